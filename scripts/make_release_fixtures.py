"""Writes tests/releases/VERSION/, which every later release must open.

    python -m scripts.make_release_fixtures

It works in a temporary installation with keys that are for tests only.
"""

import json
import os
import shutil
import sys
import tempfile
from hashlib import sha256
from pathlib import Path

import calculations
from calculations.documents import examples, write_document
from config.cli import main as skyddsrum
from config.cli.database import open_database
from config.restored_keys import KEY_FILES

_RELEASES = Path(__file__).resolve().parents[1] / "tests" / "releases"
_PASSWORD = "for-tests-only-25"
_APPROVED_EXAMPLE = "wall-plain"  # a short report


def _fill() -> dict[str, object]:
    """Returns what a test needs to know of the record."""
    from projects.models import Revision, User
    from projects.services import accounts, comments, first_start, issuing, reviews, worker
    from projects.services.calculations import create_calculation
    from projects.services.projects import create_project

    first_start.prepare()
    designer = User(email="designer@example.com", full_name="Designer", language="en")
    designer.set_password(_PASSWORD)
    accounts.create_first_account(designer, "Example Engineering")
    reviewer = User.objects.create_user(
        "reviewer@example.com", _PASSWORD, full_name="Reviewer", is_reviewer=True
    )
    project = create_project(designer, {"name": "Kvarteret Exempel", "municipality": "Växjö"})

    calculation = create_calculation(project, designer, examples()[_APPROVED_EXAMPLE].document)
    revision = issuing.issue(calculation, designer, version=calculation.version, language="sv")
    worker.run_pending()
    reviews.submit(revision, designer)
    comment = comments.add(revision, reviewer, "Kontrollera täckskiktet.")
    comments.answer(revision, comment, reviewer, "Kontrollerat.", resolved=True)
    reviews.approve(revision, reviewer, as_finding=not revision.passed)
    worker.run_pending()
    revision = Revision.objects.get(pk=revision.pk)
    if revision.signed_approval is None:
        sys.exit("The revision was not approved.")

    drafts = {example.document.kind: example.document for example in examples().values()}
    for document in drafts.values():
        create_calculation(project, designer, document)
    return {
        "password": _PASSWORD,
        "draft_kinds": sorted(drafts),
        "pdf_sha256": {str(revision.pk): sha256(revision.final_pdf).hexdigest()},
    }


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        for name in list(os.environ):
            if name.startswith(("SKYDDSRUM_", "DATABASE_URL")):
                del os.environ[name]
        os.environ["SKYDDSRUM_DATA"] = f"{scratch}/data"
        os.environ.update(
            {variable: f"for-tests-only-{file}" for variable, file in KEY_FILES.items()}
        )
        open_database()
        folder = Path(scratch, "release")
        (folder / "documents").mkdir(parents=True)
        (folder / "expected.json").write_text(json.dumps(_fill(), indent=2) + "\n")
        for key, example in examples().items():
            (folder / "documents" / f"{key}.json").write_bytes(write_document(example.document))
        if status := skyddsrum(["audit"]) or skyddsrum(["backup", str(folder / "backup.zip")]):
            return status
        target = _RELEASES / calculations.__version__
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(folder, target)
    print(f"{target} is written.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
