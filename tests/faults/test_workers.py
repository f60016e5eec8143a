import signal

import pytest

from projects.models import Approval, Job, Review, Status
from projects.services import issuing, jobs, reviews, worker
from projects.services.calculations import create_calculation
from tests.faults.steps import assert_signed, queue_is_empty, wait_until
from tests.projects.review_steps import anew, let_time_pass, one_page_report, submitted

__all__ = ["one_page_report"]
pytestmark = pytest.mark.usefixtures("transactional_db", "one_page_report")


@pytest.mark.parametrize(
    "death",
    [
        ("die", "projects.services.jobs.Attempt.report"),
        ("die", "projects.signing.sign"),
        ("die", "projects.models.final.FinalQuerySet.set_pdf_once"),
    ],
    ids=["rendering", "signing", "storing"],
)
def test_a_killed_workers_report_is_finished_by_another(start, calculation, user, death):
    revision = issuing.issue(calculation, user, version=1, language="en")
    assert start("worker", *death).wait(120) == -signal.SIGKILL
    assert not anew(revision).is_signed
    assert Job.objects.get().state == Job.State.RUNNING
    assert jobs.claim_next(worker.HANDLERS) is None  # while its lease lasts

    let_time_pass()
    assert worker.run_pending() == 1
    assert_signed(revision, "Designer One")
    assert queue_is_empty()


def test_a_worker_killed_while_storing_an_approval_leaves_it_to_another(
    start, calculation, user, reviewer
):
    revision = submitted(calculation, user)
    reviews.approve(revision, reviewer)
    assert (
        start("worker", "die", "projects.services.review_status.set_status").wait(120)
        == -signal.SIGKILL
    )
    assert not Approval.objects.get().pdf
    assert Review.objects.get().status != Status.APPROVED

    let_time_pass()
    worker.run_pending()
    assert_signed(Approval.objects.get(), "Designer One", "Reviewer")
    assert Review.objects.get().status == Status.APPROVED


def test_two_workers_on_one_queue_render_each_report_once(start, project, user, document):
    workers = start("worker"), start("worker")
    calculations = [create_calculation(project, user, document) for _ in range(6)]
    revisions = [issuing.issue(each, user, version=1, language="en") for each in calculations]
    wait_until(queue_is_empty)
    for each in workers:
        each.terminate()
    rendered = [each.stdout.read().split()[1::2] for each in workers]
    assert sorted(rendered[0] + rendered[1]) == [each.document_number for each in calculations]
    for revision in revisions:
        assert_signed(revision, "Designer One")
