"""A live edit against the simplest signed-in page, and its queries against the load cases.

Run as `python -m benchmarks.live_edit`. Requests go through Django's whole stack, without a
socket, to a new SQLite file. They are timed in turns, and the medians compared; the simplest
page is the quickest of three plain ones.
"""

import json
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from statistics import median

import django
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.documents import examples, to_data, validate
from calculations.inputs.fields import Document

MOST_RATIO = 10
ROUNDS = 40

Request = Callable[[], None]


def signed_in() -> Client:
    from projects.models import Firm, User

    Firm.objects.update_or_create(pk=1, defaults={"name": "Firm", "is_set_up": True})
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create(email="designer@example.com", full_name="Designer"))
    return client


def visiting(client: Client, url: str) -> Request:
    def visit() -> None:
        if client.get(url).status_code != 200:
            raise RuntimeError(f"{url} was not served")

    return visit


def editing(client: Client, document: Document, *, sheet: bool = False) -> Request:
    """Each call types a width that has not been typed before."""
    from projects.forms.draft import form_in
    from projects.models import Project, User
    from projects.services.calculations import create_calculation

    user = User.objects.get()
    project = Project.objects.create(name="Project", created_by=user)
    calculation = create_calculation(project, user, document)
    url, form = reverse("workbench-edit", args=[calculation.pk]), form_in(calculation, "sv")
    versions = count(calculation.version)

    def edit() -> None:
        version = next(versions)
        changed = {**form, "geometry.inner_width_mm": f"{5000 - 5 * version},5"}
        body = {"form": changed, "version": version, "editor": "benchmark", "sequence": version}
        sent = json.dumps(body | {"sheet": sheet})
        if client.post(url, sent, content_type="application/json").json()["problems"]:
            raise RuntimeError("the edit gave no result")

    return edit


def sketching(client: Client, document: Document) -> Request:
    """What the plan editor asks for, beside an edit that changes the plan."""
    from projects.forms.draft import form_in
    from projects.models import Project, User
    from projects.services.calculations import create_calculation

    calculation = create_calculation(Project.objects.all()[0], User.objects.get(), document)
    url = reverse("workbench-sketch", args=[calculation.pk])
    sent = json.dumps({"form": form_in(calculation, "sv")})

    def sketch() -> None:
        if not client.post(url, sent, content_type="application/json").json()["sketch"]:
            raise RuntimeError("the form gave no sketch")

    return sketch


def medians(requests: list[Request]) -> list[float]:
    times: list[list[float]] = [[] for _ in requests]
    for _ in range(ROUNDS):
        for request, taken in zip(requests, times, strict=True):
            start = time.perf_counter()
            request()
            taken.append(time.perf_counter() - start)
    return [median(taken) for taken in times]


def queries(client: Client, document: Document, load_cases: int) -> int:
    cases = [{"on": "roof", "action": "permanent", "load_kpa": 0.01}] * load_cases
    edit = editing(client, validate(to_data(document) | {"load_cases": cases}))
    with CaptureQueriesContext(connection) as made:
        edit()
    return len(made)


def measure() -> bool:
    client, document = signed_in(), examples()["d03-101"].document
    edits = [editing(client, document), editing(client, document, sheet=True)]
    edits.append(sketching(client, document))
    pages = {
        "account": reverse("account"),
        "new project": reverse("project-new"),
        "revisions": reverse("revisions", args=[1]),
    }
    edit, edit_with_sheet, sketch, *visits = medians(
        edits + [visiting(client, url) for url in pages.values()]
    )
    page, name = min(zip(visits, pages, strict=True))
    counts = [queries(client, document, load_cases) for load_cases in (2, 20, 200)]
    print(f"simplest page               {page * 1000:6.1f} ms  ({name})")
    print(f"live edit of D03-101        {edit * 1000:6.1f} ms  {edit / page:4.1f} times the page")
    ratio = edit_with_sheet / page
    print(f"with the calculation shown  {edit_with_sheet * 1000:6.1f} ms  {ratio:4.1f} times")
    print(f"the plan editor's sketch    {sketch * 1000:6.1f} ms  {sketch / page:4.1f} times")
    print(f"queries with 2, 20 and 200 load cases: {counts}")
    holds = edit <= MOST_RATIO * page and len(set(counts)) == 1
    print(f"at most {MOST_RATIO} times, with the same queries: {'holds' if holds else 'MISSED'}")
    return holds


@contextmanager
def new_database() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SKYDDSRUM_DATA=folder, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        call_command("migrate", verbosity=0)
        yield


def main() -> int:
    with new_database():
        return 0 if measure() else 1


if __name__ == "__main__":
    sys.exit(main())
