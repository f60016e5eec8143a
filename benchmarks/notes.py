"""A live edit with a calculation's most pictures against none, and the memory of collecting reports.

Run as `python -m benchmarks.notes`.
"""

import io
import random
import sys
import tracemalloc
from tempfile import TemporaryFile

from PIL import Image

from benchmarks.live_edit import editing, new_database, signed_in
from benchmarks.timing import fastest, verdict
from calculations.documents import examples, to_data, validate
from calculations.inputs.pictures import MOST_PICTURES, data_url, rewritten


def photograph(seed: int) -> str:
    file, side = io.BytesIO(), 400
    pixels = random.Random(seed).randbytes(3 * side**2)
    Image.frombytes("RGB", (side, side), pixels).save(file, "JPEG", quality=95)
    return data_url(rewritten(file.getvalue()))


def edits() -> float:
    client, plain = signed_in(), examples()["d03-101"].document
    note = {"section": "design.roof", "text": "word " * 100, "caption": "Sketch"}
    notes = [note | {"picture": photograph(seed)} for seed in range(MOST_PICTURES)]
    noted = validate(to_data(plain) | {"notes": notes})
    with_notes, without = fastest(editing(client, noted), editing(client, plain), rounds=15)
    return with_notes / without


def collecting() -> float:
    from projects.reports import render_draft
    from projects.reports.binding import Binder

    report = render_draft(examples()["wall-plain"].document, "sv")

    def peak(count: int) -> int:
        with TemporaryFile() as file:
            tracemalloc.start()
            binder = Binder(file)
            for _ in range(count):
                binder.add(report, "Report")
            most = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
        return most

    return peak(10) / peak(1)


def main() -> int:
    with new_database():
        held = [
            verdict("an edit with 12 pictures against none", edits(), most=1.5),
            verdict("memory of binding 10 reports against 1", collecting(), most=1.5),
        ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
