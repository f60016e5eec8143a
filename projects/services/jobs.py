"""A queue in the database, the same on SQLite and PostgreSQL.

django-tasks-db is not used because it has no lease: a task whose worker is killed stays "running"
for ever. Here a worker claims a job by a conditional update and keeps renewing a short lease. When
the lease runs out another worker takes over, and the first can no longer write. A job may thus be
started more than once, so it writes its outcome inside `Attempt.finishing()`, which commits once.
Times are the database's, so the workers' clocks need not agree.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.db.models import F, Q
from django.db.models.functions import Now
from django.utils import timezone

from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES
from projects.models import Job

LEASE = timedelta(seconds=45)
PAUSES = (timedelta(seconds=2), timedelta(seconds=10))  # before the second and third attempts
MOST_ATTEMPTS = len(PAUSES) + 1
SHORTEST_WAIT, LONGEST_WAIT = timedelta(seconds=15), timedelta(minutes=15)  # for a service
NOTHING_LEFT: dict[str, Any] = {"arguments": {}, "checkpoint": b"", "error": {}}
_INTERRUPTED = Text(
    "The work was interrupted several times. The server may be short of memory.",
    "Arbetet avbröts flera gånger. Servern kan ha för lite minne.",
)


class LeaseLost(Exception):
    """Another worker has the job now."""


class JobFailed(Exception):
    """A failure that can be explained to the user."""

    def __init__(self, message: Text, *, may_pass: bool = False) -> None:
        super().__init__(str(message))
        self.message = message
        self.may_pass = may_pass


class ServiceUnavailable(Exception):
    """A mail server or a time-stamp service cannot be used now. The job waits, however long."""

    def __init__(self, message: Text) -> None:
        super().__init__(str(message))
        self.message = message


@dataclass
class Attempt:
    job: Job
    is_finished: bool = False

    def report(self, stage: str, share: float) -> None:
        self._write(stage=stage, share=share, due_at=Now() + LEASE)

    def renew(self) -> None:
        self._write(due_at=Now() + LEASE)

    def keep(self, checkpoint: bytes) -> None:
        self._write(checkpoint=checkpoint)

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """What is written inside is committed together with the end of the job, or not at all."""
        with transaction.atomic():
            self._write(state=Job.State.DONE, claim=None, share=1, **NOTHING_LEFT)
            yield
        self.is_finished = True

    def fail(self, message: Text, *, may_pass: bool) -> None:
        error = _in_each_language(message)
        if may_pass and self.job.attempts < MOST_ATTEMPTS:
            due_at = Now() + PAUSES[self.job.attempts - 1]
            self._write(state=Job.State.WAITING, claim=None, error=error, due_at=due_at)
        else:
            self._write(state=Job.State.FAILED, claim=None, error=error)

    def postpone(self, message: Text) -> None:
        """It is no attempt, so the job is never given up. The longer away, the longer the wait."""
        wait = min(max((timezone.now() - self.job.created_at) / 4, SHORTEST_WAIT), LONGEST_WAIT)
        self._write(
            state=Job.State.WAITING,
            claim=None,
            attempts=0,
            error=_in_each_language(message),
            due_at=Now() + wait,
        )

    def _write(self, **columns: Any) -> None:
        if not Job.objects.filter(pk=self.job.pk, claim=self.job.claim).update(**columns):
            raise LeaseLost


def _in_each_language(message: Text) -> dict[str, str]:
    return {language: message.to(language) for language in LANGUAGES}


def enqueue(kind: str, subject: object, **arguments: Any) -> Job:
    """Call it in the transaction that makes the work necessary: then both exist, or neither."""
    return Job.objects.get_or_create(
        kind=kind, subject=str(subject), defaults={"arguments": arguments, "due_at": Now()}
    )[0]


def find(kind: str, subject: object) -> Job:
    return Job.objects.defer("checkpoint").get(kind=kind, subject=str(subject))


def retry(kind: str, subject: object) -> None:
    """Starts a failed job anew, and ends a postponed one's wait."""
    job = Job.objects.filter(kind=kind, subject=str(subject))
    job.filter(Q(state=Job.State.FAILED) | Q(state=Job.State.WAITING, attempts=0)).update(
        state=Job.State.WAITING, attempts=0, due_at=Now(), stage="", share=0, error={}
    )


def claim_next(kinds: Iterable[str]) -> Attempt | None:
    """Leaves other kinds alone: during an upgrade they belong to a newer worker."""
    due = Job.objects.filter(
        kind__in=list(kinds), state__in=(Job.State.WAITING, Job.State.RUNNING), due_at__lte=Now()
    )
    while (pk := due.order_by("due_at", "pk").values_list("pk", flat=True).first()) is not None:
        claim = uuid4()
        due.filter(pk=pk).update(
            state=Job.State.RUNNING, claim=claim, attempts=F("attempts") + 1, due_at=Now() + LEASE
        )
        if (job := Job.objects.filter(pk=pk, claim=claim).first()) is None:
            continue
        if job.attempts <= MOST_ATTEMPTS:
            return Attempt(job)
        # A job that kills its worker must not go on killing them.
        Attempt(job).fail(_INTERRUPTED, may_pass=False)
    return None
