import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django import db as database
from django.utils import translation

from projects import signing
from projects.models import Approval, Calculation, Comment, Event, Job, Reply, Review, User
from projects.services import certificates, comments, inbox, issuing, jobs, reviews, worker
from projects.services.calculations import save_inputs
from projects.services.review_status import ReviewStepRefused
from projects.services.signed_report import sign_approval
from tests.projects.review_steps import (
    WEAK_ROOF,
    anew,
    approved,
    edit,
    issued,
    let_time_pass,
    submitted,
)
from tests.projects.signing import samples

pytestmark = pytest.mark.usefixtures("one_page_report", "short_report", "reviewer")


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def revision(calculation, user):
    return submitted(calculation, user)


@pytest.fixture
def second_reviewer(make_user):
    return make_user("second", is_reviewer=True)


def statuses():
    ordered = Review.objects.order_by("revision__number").values_list("status", flat=True)
    return [*ordered, Calculation.objects.get().status]


def at_once(*steps):
    """Each in a thread with a connection of its own. Returns the refusals."""
    together = threading.Barrier(len(steps))

    def take(step):
        try:
            database.connection.ensure_connection()
            together.wait(20)
            step()
        except ReviewStepRefused as refused:
            return refused
        finally:
            database.connections.close_all()

    with ThreadPoolExecutor(len(steps)) as pool:
        return list(filter(None, pool.map(take, steps)))


def assert_approved_once(revision):
    revision = anew(revision)
    found = signing.verify(revision.final_pdf, certificates.trusted_certificates())
    assert (found.is_whole, found.is_trusted, revision.status) == (True, True, "approved")
    assert [each.name for each in found.signatures] == ["Designer One", revision.approval.name]
    assert revision.final_pdf.startswith(revision.pdf_bytes)
    assert Approval.objects.count() == Event.objects.filter(action="approved").count() == 1


def test_from_draft_to_superseded(calculation, user, reviewer):
    first = issued(calculation, user)
    assert statuses() == ["draft", "draft"]
    reviews.submit(first, user, reviewer)
    assert statuses() == ["submitted", "submitted"]
    reviews.request_changes(first, reviewer, "Name the client.")
    assert statuses() == ["changes_requested", "changes_requested"]
    second = submitted(calculation, user, "Client named")
    assert statuses() == ["superseded", "submitted", "submitted"]
    comments.answer(second, Comment.objects.get(), reviewer, "", resolved=True)
    reviews.approve(second, reviewer)
    assert statuses() == ["superseded", "submitted", "submitted"]  # until it is signed
    worker.run_pending()
    assert_approved_once(second)
    third = submitted(calculation, user, "For construction")
    assert statuses() == ["superseded", "approved", "submitted", "submitted"]
    reviews.approve(third, reviewer)
    worker.run_pending()
    assert statuses() == ["superseded", "superseded", "approved", "approved"]


def test_only_the_latest_submitted_revision_is_decided_on(calculation, user, reviewer):
    first = issued(calculation, user)
    with pytest.raises(ReviewStepRefused, match="not been submitted"):
        reviews.approve(first, reviewer)
    reviews.submit(first, user)
    with pytest.raises(ReviewStepRefused, match="what should change"):
        reviews.request_changes(first, reviewer)
    reviews.request_changes(first, reviewer, "Why?")
    with pytest.raises(ReviewStepRefused, match="submit it again"):
        reviews.approve(first, reviewer)
    unsigned = issuing.issue(calculation, user, version=1, language="sv")
    for step in (reviews.submit, reviews.approve, reviews.request_changes):
        with pytest.raises(ReviewStepRefused, match="later revision"):
            step(first, reviewer)
    reviews.submit(unsigned, user)
    comments.answer(unsigned, Comment.objects.get(), reviewer, "", resolved=True)
    with pytest.raises(ReviewStepRefused, match="signature is not made"):
        reviews.approve(unsigned, reviewer)


def test_nobody_approves_their_own_work(calculation, user, make_user, reader):
    """`user`, who is an administrator, created the calculation."""
    User.objects.filter(pk=user.pk).update(is_reviewer=True)
    user.refresh_from_db()
    editor, typist, issuer, latecomer = (
        make_user(name, is_designer=True, is_reviewer=True, is_administrator=True)
        for name in ("editor", "typist", "issuer", "latecomer")
    )
    edit(calculation, editor, roof={"thickness_mm": 400})
    issued(calculation, editor)  # an earlier revision's inputs are still in the next
    save_inputs(Calculation.objects.get(), typist, 2, {"roof.thickness_mm": "41O"}, None, None)
    edit(calculation, issuer, roof={"thickness_mm": 400})  # changes nothing
    revision = submitted(calculation, issuer)
    edit(calculation, latecomer, roof={"thickness_mm": 450})

    why = {user: "inputs", editor: "inputs", typist: "inputs", issuer: "issued", reader: "Only a"}
    for person, cause in why.items():
        for step in (reviews.approve, reviews.request_changes):
            with pytest.raises(ReviewStepRefused, match=cause):
                step(revision, person)
        with pytest.raises(ReviewStepRefused, match="no part"):
            reviews.submit(revision, issuer, person)
        assert not inbox.to_review(person)
    assert inbox.to_review(latecomer)
    reviews.approve(revision, latecomer)
    assert Approval.objects.get().approved_by == latecomer


def test_a_failing_revision_is_approved_only_as_a_finding(
    calculation, user, reviewer, tmp_path, lettered_stamps
):
    edit(calculation, user, roof=WEAK_ROOF)
    revision = submitted(calculation, user)
    with pytest.raises(ReviewStepRefused, match="only as a finding"):
        reviews.approve(revision, reviewer)
    reviews.approve(revision, reviewer, as_finding=True)
    worker.run_pending()
    text = samples.poppler(tmp_path, anew(revision).final_pdf, "pdftotext", after=["-"])
    assert "Approved as a finding, not as a design" in text
    assert "Shelter expert, certificate SRG 1234" in text


def test_open_comments_block_approval_also_of_the_next_revision(
    revision, calculation, user, reviewer, second_reviewer
):
    for _click in range(2):
        comment = comments.add(revision, reviewer, "Too thin?", "input:roof.thickness_mm")
    assert comment.quote.endswith("300\N{NO-BREAK SPACE}mm")
    with pytest.raises(ReviewStepRefused, match="no such line"):
        comments.add(revision, reviewer, "Where?", "roof.nothing")
    following = submitted(calculation, user, "Again")
    for _click in range(2):
        comments.answer(following, comment, user, "It is the least allowed.")
    with pytest.raises(ReviewStepRefused, match="independent reviewer"):
        comments.answer(following, comment, user, "Done.", resolved=True)
    assert Reply.objects.count() == 1
    comments.answer(following, comment, reviewer, "", resolved=True)
    comments.answer(following, comment, reviewer, "On second thoughts…", resolved=False)
    with pytest.raises(ReviewStepRefused, match="1 open comment blocks"):
        reviews.approve(following, second_reviewer)
    comments.answer(following, comment, second_reviewer, "", resolved=True)
    reviews.approve(following, reviewer)
    with pytest.raises(ReviewStepRefused, match="already approved"):
        comments.answer(following, comment, reviewer, "", resolved=False)


@pytest.mark.django_db(transaction=True)
def test_two_clicks_and_two_reviewers_give_one_approval(revision, reviewer, second_reviewer):
    clicks = [lambda who=who: reviews.approve(revision, who) for who in (reviewer, second_reviewer)]
    assert len(at_once(*clicks, *clicks)) == 2
    at_once(worker.run_pending, worker.run_pending)
    assert_approved_once(revision)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("rival", [comments.add, reviews.request_changes])
def test_of_an_approval_and_an_objection_only_one_wins(
    revision, reviewer, second_reviewer, rival, monkeypatch
):
    """The objection comes just when the approval has found nothing against it."""
    objections, why_no_approval = [], reviews.why_no_approval
    thread = threading.Thread(
        target=lambda: objections.extend(at_once(lambda: rival(revision, second_reviewer, "Wait.")))
    )

    def look_and_pause(*arguments):
        found = why_no_approval(*arguments)
        thread.start()
        thread.join(0.5)
        return found

    monkeypatch.setattr(reviews, "why_no_approval", look_and_pause)
    reviews.approve(revision, reviewer)
    thread.join()
    assert (len(objections), Comment.objects.count(), Approval.objects.count()) == (1, 0, 1)


def test_a_worker_that_dies_or_stalls_gives_one_approval(revision, reviewer, monkeypatch):
    reviews.approve(revision, reviewer)
    with monkeypatch.context() as dying:
        dying.setattr("projects.services.notifications.notify", lambda *_: sys.exit())
        with pytest.raises(SystemExit):
            worker.run_pending()
    assert (anew(revision).status, anew(revision).signed_approval) == ("submitted", None)

    let_time_pass()
    stalled, sign = jobs.claim_next([reviews.JOB]), signing.sign

    def sign_while_another_takes_over(*arguments):
        monkeypatch.setattr(signing, "sign", sign)
        let_time_pass()
        assert worker.run_pending() == 1
        return sign(*arguments)

    monkeypatch.setattr(signing, "sign", sign_while_another_takes_over)
    with pytest.raises(jobs.LeaseLost):
        sign_approval(stalled)
    assert_approved_once(revision)


def test_an_approval_that_is_signed_late_does_not_unseat_a_later_one(
    revision, calculation, user, reviewer
):
    reviews.approve(revision, reviewer)
    late = jobs.claim_next([reviews.JOB])
    approved(calculation, user, reviewer, "Later")
    sign_approval(late)
    assert statuses() == ["superseded", "approved", "approved"]
    assert anew(revision).signed_approval


def test_the_inbox_follows_who_is_asked(revision, user, reviewer, second_reviewer, restrict):
    def counts():
        return [inbox.count(each) for each in (user, reviewer, second_reviewer)]

    assert counts() == [0, 1, 1]
    reviews.submit(revision, user, reviewer)
    assert (counts(), len(inbox.with_others(second_reviewer))) == ([0, 1, 0], 1)
    User.objects.filter(pk=reviewer.pk).update(is_active=False)
    assert inbox.count(second_reviewer) == 1
    User.objects.update(is_active=True)
    restrict(revision.calculation.project, user, second_reviewer)
    assert counts() == [0, 0, 1]
    with pytest.raises(ReviewStepRefused):
        reviews.approve(revision, reviewer)
    reviews.request_changes(revision, second_reviewer, "Why?")
    assert counts() == [1, 0, 0]
    assert not Job.objects.filter(kind="notice").exists()  # mail is not set up
