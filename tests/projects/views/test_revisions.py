import subprocess

import pytest

from projects.models import Calculation, Event, Job, Revision
from projects.services.calculations import save_inputs
from projects.services.worker import run_pending
from projects.signing import verify
from tests.projects.services.test_calculations import save

GIVEN = {"version": 1, "language": "sv", "note": "For the permit"}


@pytest.fixture
def path(calculation):
    return f"/calculations/{calculation.pk}/"


@pytest.fixture
def issued(signed_in, path, short_report):
    return signed_in.post(path + "issue/", GIVEN).url


@pytest.mark.sqlite_only
def test_a_draft_is_unsigned_and_leaves_no_revision(signed_in, calculation, path, short_report):
    waiting = signed_in.get(path + "draft.pdf")
    assert (waiting.status_code, "<progress" in waiting.text) == (202, True)
    assert "hx-get" in signed_in.get(path + "draft/progress/").text
    assert run_pending() == 1
    assert "Download the draft" in signed_in.get(path + "draft/progress/").text
    pdf = signed_in.get(path + "draft.pdf").content
    text = subprocess.check_output(["pdftotext", "-l", "1", "-", "-"], input=pdf).decode()
    assert calculation.document_number in text
    assert not verify(pdf).is_signed
    assert not Revision.objects.exists()


@pytest.mark.sqlite_only
def test_issuing_polls_until_the_report_is_signed(signed_in, path, issued):
    assert "hx-get" in signed_in.get(issued).text
    assert signed_in.get(issued + "report.pdf").status_code == 404
    run_pending()
    finished = signed_in.get(issued + "progress/").text
    assert "hx-get" not in finished
    assert issued + "report.pdf" in finished
    assert verify(signed_in.get(issued + "report.pdf").content).is_whole
    assert "For the permit" in signed_in.get(path + "revisions/").text


@pytest.mark.sqlite_only
def test_the_brief_report_is_previewed_and_issued_apart(signed_in, path, issued):
    def first_page(pdf):
        return subprocess.check_output(["pdftotext", "-l", "1", "-", "-"], input=pdf).decode()

    address = path + "draft.pdf?language=sv&extent=brief"
    assert "extent=brief" in signed_in.get(address).text
    brief = signed_in.post(path + "issue/", GIVEN | {"is_brief": "yes"}).url
    assert run_pending() == 3
    assert "Kortfattad" in first_page(signed_in.get(address).content)
    assert signed_in.get(path + "draft.pdf?language=sv").status_code == 202
    later, earlier = Revision.objects.order_by("-number")
    assert "Kortfattad" in first_page(later.final_pdf)
    assert "Kortfattad" not in first_page(earlier.final_pdf)
    assert verify(later.final_pdf).is_whole
    assert later.document_bytes == earlier.document_bytes
    assert "Brief report" in signed_in.get(brief).text
    assert "Full report" in signed_in.get(issued).text


def test_a_failed_job_is_shown_and_can_be_retried(signed_in, issued):
    Job.objects.update(state="failed", error={"en": "The disk is full.", "sv": "Disken är full."})
    page = signed_in.get(issued).text
    assert "The disk is full." in page
    assert issued + "retry/" in page
    signed_in.post(issued + "retry/")
    assert Job.objects.get().state == "waiting"


def test_a_revision_is_shown_from_what_it_stored(signed_in, calculation, user, path):
    issued = signed_in.post(path + "issue/", GIVEN).url
    before = signed_in.get(issued).context["sheet"]
    save(calculation, user, roof={"thickness_mm": 437})
    assert signed_in.get(issued).context["sheet"] == before
    assert signed_in.get(issued + "document.json").json()["roof"]["thickness_mm"] == 300
    assert "Edited since" in signed_in.get(calculation.project.get_absolute_url()).text


def test_an_older_revision_points_to_the_latest(signed_in, path, issued):
    signed_in.post(path + "issue/", GIVEN | {"language": "en"})
    assert "There is a later revision, B." in signed_in.get(issued).text


def test_a_version_that_moved_is_not_issued(signed_in, calculation, colleague, path):
    save(calculation, colleague, name="Changed")
    response = signed_in.post(path + "issue/", GIVEN)
    assert response.status_code == 409
    assert "For the permit" in response.text
    assert not Revision.objects.exists()


def test_invalid_inputs_give_no_report(signed_in, calculation, user, path):
    save_inputs(calculation, user, 1, {"name": ""}, None, None)
    assert signed_in.get(path + "draft.pdf").status_code == 409
    assert signed_in.get(path + "issue/").status_code == 409
    assert signed_in.post(path + "issue/", GIVEN | {"version": 2}).status_code == 409
    assert not Revision.objects.exists()


def test_a_failing_check_is_shown_before_signing(signed_in, calculation, user, path):
    thin = {"thickness_mm": 150, "bottom_main": {"diameter_mm": 10, "spacing_mm": 200}}
    save(calculation, user, roof=thin)
    assert "These checks fail" in signed_in.get(path + "issue/").text


def test_an_issued_calculation_cannot_be_deleted(signed_in, path, issued):
    assert signed_in.post(path + "delete/").status_code == 409
    assert Calculation.objects.exists()
    assert not Event.objects.filter(action="deleted").exists()
