import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django import db as database
from django.db.models.functions import Now

from projects.models import Firm, Job
from projects.services import jobs, worker


@pytest.fixture
def handle(monkeypatch, db):
    monkeypatch.setattr(jobs, "PAUSES", (timedelta(0),) * len(jobs.PAUSES))
    return lambda handler: monkeypatch.setitem(worker.HANDLERS, "test", handler)


def let_leases_end():
    Job.objects.update(due_at=Now() - timedelta(seconds=1))


def test_a_job_is_queued_and_done_once(handle):
    seen = []
    handle(lambda attempt: seen.append(attempt.job.arguments))
    jobs.enqueue("test", 1, to="a")
    jobs.enqueue("test", 1, to="a")
    jobs.enqueue("of a newer release", 1)
    assert (worker.run_pending(), worker.run_pending()) == (1, 0)
    assert seen == [{"to": "a"}]
    assert jobs.find("test", 1).state == "done"
    assert jobs.find("of a newer release", 1).state == "waiting"


def test_a_failure_writes_nothing_and_is_tried_three_times(handle, firm):
    def half_way(attempt):
        with attempt.finishing():
            Firm.objects.update(name="Half done")
            raise OSError("a private detail")

    handle(half_way)
    jobs.enqueue("test", 1)
    while jobs.find("test", 1).state == "waiting":
        let_leases_end()
        worker.run_pending()
    job = jobs.find("test", 1)
    assert (job.state, job.attempts, Firm.load().name) == ("failed", 3, firm.name)
    assert "private" not in str(job.error)


def test_it_pauses_between_attempts(db, monkeypatch):
    monkeypatch.setitem(worker.HANDLERS, "test", lambda attempt: 1 / 0)
    monkeypatch.setattr(jobs, "PAUSES", (timedelta(hours=1),) * 2)
    jobs.enqueue("test", 1)
    assert worker.run_pending() == 1
    assert jobs.find("test", 1).state == "waiting"


def test_a_silent_workers_job_is_taken_over_and_it_can_write_no_more(db):
    jobs.enqueue("test", 1)
    silent = jobs.claim_next(["test"])
    silent.keep(b"so far")
    assert jobs.claim_next(["test"]) is None
    let_leases_end()
    assert bytes(jobs.claim_next(["test"]).job.checkpoint) == b"so far"
    with pytest.raises(jobs.LeaseLost), silent.finishing():
        pytest.fail("two workers finished one job")


def test_a_job_that_kills_its_workers_is_given_up(db):
    jobs.enqueue("test", 1)
    for _ in range(jobs.MOST_ATTEMPTS):
        assert jobs.claim_next(["test"])
        let_leases_end()
    assert jobs.claim_next(["test"]) is None
    assert "interrupted" in jobs.find("test", 1).error["en"]


@pytest.mark.django_db(transaction=True)
def test_the_heartbeat_renews_the_lease_during_a_long_step(handle, monkeypatch):
    renewed, renew, leases = threading.Event(), jobs.Attempt.renew, []
    monkeypatch.setattr(jobs, "LEASE", timedelta(seconds=0.1))
    monkeypatch.setattr(jobs.Attempt, "renew", lambda self: (renew(self), renewed.set()))

    def long_step(attempt):
        renewed.wait(20)
        leases.extend([attempt.job.due_at, jobs.find("test", 1).due_at])

    handle(long_step)
    jobs.enqueue("test", 1)
    worker.run_pending()
    assert leases[1] > leases[0]


@pytest.mark.django_db(transaction=True)
def test_workers_share_a_queue_and_do_each_job_once(handle):
    done = []
    handle(lambda attempt: done.append(int(attempt.job.subject)))
    for number in range(30):
        jobs.enqueue("test", number)

    def work(_):
        try:
            return worker.run_pending()
        finally:
            database.connections.close_all()

    with ThreadPoolExecutor(3) as pool:
        assert sum(pool.map(work, range(3))) == 30
    assert sorted(done) == list(range(30))


@pytest.mark.django_db(transaction=True)
def test_the_worker_outlives_a_database_that_is_away(handle, monkeypatch):
    stop, claim_next, errors = threading.Event(), jobs.claim_next, [database.OperationalError()]

    def claim_when_back(kinds):
        if errors:
            raise errors.pop()
        return claim_next(kinds)

    monkeypatch.setattr(jobs, "claim_next", claim_when_back)
    monkeypatch.setattr(worker, "_DATABASE_PAUSE_SECONDS", 0)
    handle(lambda attempt: stop.set())
    jobs.enqueue("test", 1)
    thread = threading.Thread(target=worker.run, args=[stop], daemon=True)
    thread.start()
    thread.join(20)
    assert jobs.find("test", 1).state == "done"
