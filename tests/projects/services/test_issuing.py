import threading
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

import pytest
from django import db as database
from django.db.models import ProtectedError
from django.utils import translation

from calculations.documents import read_document
from calculations.kinds import calculate
from calculations.sheet import Refused
from projects import reports, signing
from projects.models import Calculation, Event, Job, Project, Revision
from projects.models.final import RevisionIsFinal
from projects.models.revision import HEAVY, letter_of
from projects.services import certificates, issuing, worker
from tests.projects.signing import samples


@pytest.fixture
def issue(calculation, user):
    def issue(**changes):
        return issuing.issue(calculation, user, **{"version": 1, "language": "sv"} | changes)

    return issue


@pytest.fixture
def renderings(monkeypatch):
    """Puts a one-page report in place of the real one, and lists the cover and progress."""
    calls = []

    def render(result, document_bytes, cover, language, progress):
        progress(0.5)
        with translation.override("en"):
            calls.append((cover, issuing.progress_of(Revision.objects.first())))
        return reports.Rendered(samples.rendered(), samples.BOXES, 1)

    monkeypatch.setattr(reports, "render_report", render)
    return calls


def test_letters_go_on_past_z():
    assert [letter_of(n) for n in (1, 2, 26, 27, 52, 53, 702, 703)] == [
        "A", "B", "Z", "AA", "AZ", "BA", "ZZ", "AAA",
    ]  # fmt: skip


def test_the_real_report_is_rendered_and_signed(issue, short_report):
    revision = issue()
    assert worker.run_pending() == 1
    revision = Revision.objects.get()
    found = signing.verify(revision.pdf_bytes, certificates.trusted_certificates())
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert (found.signatures[0].name, found.signatures[0].signed_at) == (
        "Designer One",
        revision.signed_at,
    )
    assert revision.pdf_sha256 == sha256(revision.pdf_bytes).hexdigest()
    approved = samples.signed_by("Reviewer One", revision.pdf_bytes, "reviewer")
    assert signing.verify(approved).is_whole


def test_a_revision_holds_the_document_and_its_result(issue, document):
    revision, result = issue(note="For tender"), calculate(document)
    assert read_document(revision.document_bytes) == document
    assert [(key, line.value) for key, line in revision.thawed().lines.items()] == [
        (key, line.value) for key, line in result.lines.items()
    ]
    assert (revision.letter, revision.note, revision.passed) == ("A", "For tender", result.passed)
    assert Revision.objects.get().get_deferred_fields() == set(HEAVY)


def test_the_report_is_made_from_what_was_frozen(issue, user, renderings):
    revision = issue()
    assert issuing.progress_of(revision).state == "waiting"
    Project.objects.update(name="Renamed")
    user.full_name = "Renamed"
    user.save()
    worker.run_pending()
    [(cover, progress)] = renderings
    assert (cover.project_name, cover.revision, cover.is_draft) == ("Example block", "A", False)
    assert progress == issuing.Progress("running", "Setting the pages", 45)
    assert signing.verify(revision.pdf_bytes).signatures[0].name == "Designer One"
    assert issuing.progress_of(revision).percent == 100


def test_only_a_difference_gives_a_new_letter(issue, calculation):
    assert [issue().letter, issue().letter, issue(language="en").letter] == ["A", "A", "B"]
    Project.objects.update(client="Corrected")
    assert issue(language="en").letter == "C"
    Calculation.objects.update(version=2)
    assert issue(language="en", version=2).letter == "D"
    assert issuing.next_letter(calculation) == "E"


@pytest.mark.django_db(transaction=True)
def test_clicks_at_the_same_moment_give_one_revision(issue):
    together = threading.Barrier(3)

    def click(_):
        together.wait(20)
        try:
            return issue().pk
        finally:
            database.connections.close_all()

    with ThreadPoolExecutor(3) as pool:
        assert len(set(pool.map(click, range(3)))) == 1
    assert Job.objects.count() == Event.objects.filter(action="issued").count() == 1


def test_a_save_during_the_issuing_stops_it(issue, monkeypatch):
    def calculate_while_another_saves(document):
        Calculation.objects.update(version=2)
        return calculate(document)

    monkeypatch.setattr(issuing, "calculate", calculate_while_another_saves)
    for _ in ("changed meanwhile", "changed before"):
        with pytest.raises(issuing.StaleVersion):
            issue()
    assert (Revision.objects.count(), Job.objects.count()) == (0, 0)


def test_invalid_inputs_are_not_issued_as_the_last_valid_ones(issue):
    Calculation.objects.update(has_errors=True)
    with pytest.raises(Refused):
        issue()


def test_a_failure_is_shown_and_a_retry_does_not_render_again(issue, renderings, settings):
    certificates.current_authority()
    revision, secret = issue(), settings.KEY_ENCRYPTION_KEY
    settings.KEY_ENCRYPTION_KEY = "another secret"
    worker.run_pending()
    with translation.override("sv"):
        progress = issuing.progress_of(revision)
    assert (progress.state, progress.is_finished) == ("failed", True)
    assert "dekryptera" in progress.error
    assert Revision.objects.get().pdf_bytes == b""

    settings.KEY_ENCRYPTION_KEY = secret
    issuing.retry(revision)
    worker.run_pending()
    assert Revision.objects.get().is_signed
    assert len(renderings) == 1
    issuing.retry(revision)
    assert worker.run_pending() == 0


def test_a_revision_cannot_be_changed_or_deleted(issue, calculation):
    revision = issue()
    for change in (
        revision.save,
        revision.delete,
        calculation.revisions.all().delete,
        lambda: Revision.objects.update(passed=False),
    ):
        with pytest.raises(RevisionIsFinal):
            change()
    with pytest.raises(ProtectedError):
        calculation.delete()
