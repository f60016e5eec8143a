"""Verifying an approved report, and signing its approval, against rendering that report.

The reports are D03-101's and that of the shelter for 120. Approving is the worker's job: it signs,
and verifies what it has signed. The verify page also starts a process, which is timed with it.
Their figures are the least CPU time of interleaved runs, that of child processes included.
Rendering is slow, so it is timed once, after the smaller report has loaded what it needs.

Growth is the ratio of the two reports' times, over the ratio of their pages.

    python -m benchmarks.signatures [runs]
"""

import gc
import os
import sys
import time
from collections.abc import Callable
from datetime import UTC, datetime

from benchmarks.real_shelter import box_for_120
from benchmarks.timing import fastest, verdict
from calculations.documents import examples, write_document
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from projects import signing
from projects.reports import Cover, render_report
from projects.signing.isolated import verify_in_subprocess

RUNS = 7
MOST_SHARE = 0.2
TASKS = ("verifying", "verifying on the page", "approving")
PERSON = signing.certify(signing.new_authority(), "Designer One", "Byrån AB")


def prepared(document: Document) -> tuple[int, float, list[Callable[[], object]]]:
    """The report's pages, the seconds that it took to render, and the tasks."""

    def sign(pdf: bytes, role: str) -> bytes:
        return signing.sign(pdf, role, PERSON, "sv", datetime.now(UTC))

    def must_be_whole(found: signing.Verification) -> None:
        if not found.is_whole:
            sys.exit(f"{document.name}: {found.summary}")

    start = time.process_time()
    rendered = render_report(calculate(document), write_document(document), Cover(), "sv")
    rendering = time.process_time() - start
    unsigned = signing.add_signature_fields(rendered.pdf, rendered.signature_boxes, "sv")
    signed = sign(unsigned, "designer")
    approved = sign(signed, "reviewer")
    return (
        rendered.page_count,
        rendering,
        [
            lambda: must_be_whole(signing.verify(approved)),
            lambda: must_be_whole(verify_in_subprocess(approved, [], [])),
            lambda: must_be_whole(signing.verify(sign(signed, "reviewer"))),
        ],
    )


def main() -> int:
    few, _, small = prepared(examples()["d03-101"].document)
    many, rendering, large = prepared(box_for_120())
    # Or a task would now and then pay for a garbage collection over all that rendering loaded.
    gc.collect()
    gc.freeze()
    rounds = int(sys.argv[1]) if sys.argv[1:] else RUNS
    seconds = fastest(*small, *large, rounds=rounds, clock=lambda: sum(os.times()[:4]))
    of_small, of_large = seconds[: len(TASKS)], seconds[len(TASKS) :]
    print(f"rendering {many} pages: {rendering:.1f} s")
    holds = []
    for task, short, long in zip(TASKS, of_small, of_large, strict=True):
        print(f"{task}: {short:.2f} s for {few} pages, {long:.2f} s for {many}")
        holds.append(verdict("  over rendering", long / rendering, most=MOST_SHARE))
        holds.append(verdict("  growth", (long / short) / (many / few), most=1))
    return 0 if all(holds) else 1


if __name__ == "__main__":
    sys.exit(main())
