"""Reads files that are past a limit, under caps on memory and CPU time, and prints the answers.

    python -m tests.guards.capped FOLDER

A file's name begins with the kind of upload that it is.
"""

import json
import math
import resource
import sys
import time
from pathlib import Path

MOST_MEMORY = 500_000_000
MOST_SECONDS = 5  # of CPU time for each file; past them the system ends the process


def readers():
    import django

    django.setup()
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.http import QueryDict

    from calculations.collapse.importing import Placing, import_footprints
    from calculations.documents import read_document
    from calculations.documents.tables import read_table
    from projects.forms.firm import FirmForm
    from projects.forms.signatures import VerifyForm
    from projects.models import Firm
    from projects.signing import verify
    from tests.calculations.documents.tables.files import LOAD_CASES

    def logo(data):
        form = FirmForm(Firm(), QueryDict("name=Firm"), {"logo": SimpleUploadedFile("a", data)})
        return form.errors["logo"][0]

    def pdf(data):
        form = VerifyForm({}, {"file": SimpleUploadedFile("a", data)})
        return verify(data, [], []).finding.name if form.is_valid() else form.errors["file"][0]

    return {
        "document": read_document,
        "table": lambda data: read_table(LOAD_CASES, data),
        "plan": lambda data: import_footprints(data, Placing(unit="m")),
        "logo": logo,
        "pdf": pdf,
    }


def main(folder):
    from django.utils import translation

    from calculations.sheet import Refused

    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    by_kind, (_, hard) = readers(), resource.getrlimit(resource.RLIMIT_CPU)
    translation.activate("en")
    for file in sorted(folder.iterdir()):
        start = time.process_time()
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(start) + MOST_SECONDS, hard))
        try:
            answer = str(by_kind[file.name.partition("-")[0]](file.read_bytes()))
        except Refused as refused:
            is_exhausted = isinstance(refused.__cause__, MemoryError)
            answer = "out of memory" if is_exhausted else refused.problems[0].message.to("en")
        print(json.dumps([file.name, answer, round(time.process_time() - start, 2)]), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
