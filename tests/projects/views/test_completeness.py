"""No page says that a shelter passes without saying that it is incomplete."""

import json
import zlib
from io import BytesIO

import pytest
from django.urls import reverse
from django.utils import translation
from openpyxl import load_workbook

from calculations.kinds import calculate
from calculations.sheet.storage import freeze
from projects.fingerprints import fingerprint
from projects.models import Calculation, Project, Revision
from projects.reports import Cover
from projects.reports.content import report_html
from projects.services import recalculating
from projects.services.calculations import create_calculation
from projects.services.copies import create_copy
from projects.services.notifications import _standing
from tests.calculations.shelter.submissions import complete
from tests.projects.review_steps import submitted

NOTE = {"confirmations": {"heating": {"note": "<b>V-01</b>"}}}


def archive(client, **filters):
    return client.get(reverse("archive"), filters).text.partition("<tbody")[2]


def test_every_verdict_comes_with_what_is_open(
    signed_in, client_of, calculation, user, reviewer, one_page_report, short_report, with_drawings
):
    revision = submitted(calculation, user)
    pages = [
        signed_in.get(reverse(name, args=[calculation.pk]))
        for name in ("workbench", "issue", "revisions")
    ]
    pages += [
        signed_in.get(calculation.project.get_absolute_url()),
        signed_in.get(reverse("archive")),
    ]
    reviewing = client_of(reviewer)
    pages += [
        reviewing.get(reverse(name, args=[revision.pk]))
        for name in ("revision", "revision-approve")
    ]
    pages += [reviewing.get(reverse("inbox")), reviewing.get(calculation.get_absolute_url())]
    for page in pages:
        assert "checks pass" in page.text, page.request
        assert 'class="badge warn">Incomplete<' in page.text, page.request
    drawings = signed_in.get(reverse("revision-drawings", args=[revision.pk]))
    assert "The submission is incomplete." in drawings.text
    with translation.override("en"):
        assert _standing(revision) == ["All checks pass. Incomplete."]
    book = load_workbook(BytesIO(signed_in.get(reverse("archive-export")).getvalue()))
    assert any("All checks pass. Incomplete" in row for row in book.active.values)


def test_what_an_earlier_release_stored_is_incomplete_until_it_is_recalculated(
    signed_in, project, user
):
    calculation = create_calculation(project, user, complete())
    assert ">Complete<" in archive(signed_in, submission="complete", verdict="pass")
    assert not archive(signed_in, submission="incomplete")
    Calculation.objects.update(is_complete=None, to_confirm=0)
    assert ">Incomplete<" in archive(signed_in, submission="incomplete")
    assert not archive(signed_in, submission="complete")
    assert recalculating.Backlog().work_on()
    assert f">{calculation.to_confirm} to confirm<" in archive(signed_in, submission="complete")
    assert not recalculating.Backlog().work_on()


def test_a_revision_of_an_earlier_release_is_never_complete(calculation, document):
    frozen = freeze(calculate(document))
    del frozen["submission"]
    packed = zlib.compress(json.dumps(frozen).encode())
    revision = Revision(calculation=calculation, passed=True, result=packed)
    assert revision.completeness.is_complete is False
    assert [item.key for item in revision.thawed().open_items] == ["not_assessed"]


def test_a_reviewer_sees_the_checklist_first_and_a_reader_cannot_tick_it(
    client_of, project, user, reviewer, reader, one_page_report, short_report
):
    calculation = create_calculation(project, user, complete(NOTE))
    page = client_of(reviewer).get(submitted(calculation, user).get_absolute_url()).text
    assert 'aria-controls="wb-checklist-panel" aria-selected="true"' in page
    for text in (page, client_of(reader).get(calculation.get_absolute_url()).text):
        assert "<q>&lt;b&gt;V-01&lt;/b&gt;</q>" in text
        assert "data-sets" not in text


def test_confirmations_stay_in_their_project_and_make_no_new_design(project, user):
    original = create_calculation(project, user, document := complete(NOTE))
    other = Project.objects.create(name="Elsewhere", number="1002", created_by=user)
    near, far = (create_copy(it, user, document, original) for it in (project, other))
    assert near.inputs["confirmations"] == NOTE["confirmations"]
    assert ("confirmations" in far.inputs, far.to_confirm) == (False, near.to_confirm + 1)
    assert fingerprint(far.inputs) == fingerprint(near.inputs)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, "Every check passes</div> <p>The submission is complete. Left for"),
        ({"fixings": None}, "Every check passes, but the submission is incomplete</div>"),
    ],
)
def test_the_report_says_both_and_begins_with_the_checklist(changes, said):
    document = complete(changes | NOTE)
    result = calculate(document)
    result.appendix = None
    html = " ".join(report_html(result, document, Cover(), "en").split())
    assert said in html
    assert html.index('id="checklist"') < html.index("&lt;b&gt;V-01") < html.index('id="section-1"')
    assert html.count("V-01") == 1
