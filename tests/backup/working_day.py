"""Uses an installation restored from a release's folder: python -m tests.backup.working_day FOLDER"""

import json
import sys
from hashlib import sha256
from pathlib import Path
from unittest.mock import patch

import pytest
from django.db import IntegrityError, connection
from django.test import Client
from django.urls import reverse

from calculations.documents import read_document
from config.cli import main
from config.cli.database import start_django


def work(expected):
    from projects import reports
    from projects.models import Calculation, Revision, User
    from projects.services import recalculating, verifying
    from projects.services.copies import create_from_file
    from tests.projects.review_steps import approved
    from tests.projects.signing import samples

    client = Client(headers={"host": "localhost"})
    account = {"username": "designer@example.com", "password": expected["password"]}
    assert client.post(reverse("sign-in"), account).status_code == 302

    for pk, digest in expected["pdf_sha256"].items():
        assert client.get(reverse("revision", args=[pk])).status_code == 200
        pdf = client.get(reverse("revision-pdf", args=[pk])).getvalue()
        assert sha256(pdf).hexdigest() == digest
        answer = verifying.check(pdf, Revision.objects.all())
        assert (answer.is_genuine, answer.has_reviewer, answer.is_archived) == (True, True, True)

    drafts = Calculation.objects.filter(revisions=None)
    assert sorted(draft.kind for draft in drafts) == expected["draft_kinds"]
    for draft in drafts:
        assert client.get(draft.get_absolute_url()).status_code == 200
    found = client.get(reverse("archive"), {"q": "växjö"})
    assert all(draft.document_number in found.text for draft in drafts)

    backlog = recalculating.Backlog()
    while backlog.work_on():
        pass
    like = {"places_from": 30, "weapon_from": 50, "case_on": "roof", "case_from": "0,1"}
    assert drafts.get(kind="shelter").document_number in client.get(reverse("archive"), like).text

    designer, reviewer = User.objects.order_by("pk")
    stored = Revision.objects.filter(approval__isnull=False).first()
    upload = create_from_file(
        stored.calculation.project, reviewer, read_document(stored.document_bytes)
    )
    assert upload.events.filter(user=stored.issued_by, action="original_copied").exists()
    upload.delete()
    with (
        patch("projects.signing.stamp._Stamp._render_inner_content", lambda _: []),
        patch.object(reports, "render_report") as render,
    ):
        render.return_value = reports.Rendered(samples.rendered(), samples.BOXES, 1)
        assert approved(drafts.get(kind="wall"), designer, reviewer).signed_approval

    with connection.cursor() as cursor:
        with pytest.raises(IntegrityError, match="the record is final"):
            cursor.execute("UPDATE projects_revision SET language = 'xx'")
        if connection.vendor == "postgresql":
            indexes = connection.introspection.get_constraints(cursor, "projects_searchtext")
            assert "search_trigrams" in indexes


if __name__ == "__main__":
    start_django()
    work(json.loads(Path(sys.argv[1], "expected.json").read_text()))
    sys.exit(main(["audit"]))
