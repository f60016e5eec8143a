"""Does the queued work. Any number of workers may share one database."""

import logging
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from django import db

from calculations.sheet import Text
from projects.services import (
    draft_reports,
    issuing,
    jobs,
    notifications,
    outbox,
    password_links,
    recalculating,
    reviews,
    signed_report,
    studies,
)

HANDLERS: dict[str, Callable[[jobs.Attempt], None]] = {
    issuing.JOB: signed_report.render_and_sign,
    reviews.JOB: signed_report.sign_approval,
    draft_reports.JOB: draft_reports.render,
    studies.JOB: studies.work,
    notifications.JOB: notifications.send,
    password_links.JOB: password_links.send_asked_for,
}
_IDLE_SECONDS = 0.3
_DATABASE_PAUSE_SECONDS = 3
_UNEXPECTED = Text(
    "An unexpected error stopped the work. The server's log has the details.",
    "Ett oväntat fel stoppade arbetet. Detaljerna finns i serverns logg.",
)
_NOT_STORED = Text(
    "The database did not take the work: its disk may be full. It is tried again by itself.",
    "Databasen tog inte emot arbetet: disken kan vara full. Ett nytt försök görs automatiskt.",
)

logger = logging.getLogger(__name__)


def run(stop: threading.Event | None = None) -> None:
    """Until `stop` is set or, in the main thread, SIGTERM comes. The job in hand is finished."""
    stop = stop or threading.Event()
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: stop.set())
    # Mail has a thread of its own, so that no report waits minutes for a slow mail server.
    mailing = threading.Thread(
        target=_repeat, args=(lambda: _run_next(outbox.KINDS), stop), name="mail", daemon=True
    )
    mailing.start()
    backlog = recalculating.Backlog()
    _repeat(lambda: _run_next(HANDLERS.keys() - outbox.KINDS) or backlog.work_on(), stop)
    mailing.join()


def _repeat(work: Callable[[], bool], stop: threading.Event) -> None:
    try:
        while not stop.is_set():
            try:
                db.close_old_connections()
                if not work():
                    stop.wait(_IDLE_SECONDS)
            except db.Error as error:
                logger.warning("The worker waits for the database: %s", error)
                db.connections.close_all()
                stop.wait(_DATABASE_PAUSE_SECONDS)
    finally:
        stop.set()  # half a worker would pass for a whole one
        db.connections.close_all()


def run_pending() -> int:
    """Works in this thread until nothing is due, and returns the number of attempts."""
    count = 0
    while _run_next(HANDLERS):
        count += 1
    backlog = recalculating.Backlog()
    while backlog.work_on():
        pass
    return count


def _run_next(kinds: Iterable[str]) -> bool:
    attempt = jobs.claim_next(kinds)
    if attempt is None:
        return False
    with suppress(jobs.LeaseLost), _heartbeat(attempt):
        _perform(attempt)
    return True


def _perform(attempt: jobs.Attempt) -> None:
    try:
        HANDLERS[attempt.job.kind](attempt)
        if not attempt.is_finished:
            with attempt.finishing():
                pass
    except (jobs.LeaseLost, KeyboardInterrupt, SystemExit):
        raise
    except jobs.ServiceUnavailable as away:
        logger.warning("The job %s waits: %s", attempt.job, away)
        attempt.postpone(away.message)
    except db.OperationalError as error:
        logger.warning("The job %s waits: %s", attempt.job, error)
        db.close_old_connections()
        attempt.postpone(_NOT_STORED)
    except jobs.JobFailed as failure:
        logger.warning("The job %s failed: %s", attempt.job, failure)
        attempt.fail(failure.message, may_pass=failure.may_pass)
    except BaseException:  # WeasyPrint's refusal to fetch is not an Exception
        logger.exception("The job %s failed", attempt.job)
        attempt.fail(_UNEXPECTED, may_pass=True)


@contextmanager
def _heartbeat(attempt: jobs.Attempt) -> Iterator[None]:
    """From a thread, since one step of the work may outlast the lease."""
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(jobs.LEASE.total_seconds() / 5):
            with suppress(jobs.LeaseLost, db.Error):
                attempt.renew()
            db.connections.close_all()

    thread = threading.Thread(target=beat, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
