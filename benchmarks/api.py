"""A calculation through the API against the engine's alone.

Run as `python -m benchmarks.api`. The request goes through Django's whole stack, without a socket,
with its token in a new SQLite file. The engine starts from a validated document and prints nothing.
"""

import sys
from functools import partial

from django.test import Client

from benchmarks.live_edit import new_database
from benchmarks.real_shelter import box_for_120
from benchmarks.timing import fastest, verdict
from calculations.documents import examples, write_document
from calculations.kinds import calculate


def post(client: Client, body: bytes) -> None:
    if client.post("/api/v1/calculate", body, "application/json").status_code != 200:
        raise RuntimeError("The document was not calculated")


def measure() -> bool:
    from projects.models import User
    from projects.services import api_tokens

    user = User.objects.create(email="designer@example.com", full_name="Designer")
    secret = api_tokens.create(user, "Benchmark", may_write=False)
    client = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {secret}"})
    documents = {
        "D03-101": examples()["d03-101"].document,
        "The box for 120": box_for_120(),
        "D01-103": examples()["d01-103"].document,
    }
    held = []
    for name, document in documents.items():
        engine, api = fastest(
            partial(calculate, document), partial(post, client, write_document(document))
        )
        print(f"{name}: engine {engine * 1e3:.1f} ms, API {api * 1e3:.1f} ms")
        held.append(verdict("API over engine", api / engine, most=2))
    small = examples()["d02-101"].document
    engine, api = fastest(partial(calculate, small), partial(post, client, write_document(small)))
    print(f"D02-101, mostly the request's own cost: {engine * 1e3:.1f} ms, API {api * 1e3:.1f} ms")
    return all(held)


def main() -> int:
    with new_database():
        return 0 if measure() else 1


if __name__ == "__main__":
    sys.exit(main())
