"""The mail that has not gone out, for an administrator. What a mail is about is not shown."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Now
from django.utils import translation
from django.utils.translation import gettext as _

from projects.language import current_language
from projects.models import Job, User
from projects.services import jobs, mail, notifications, password_links

KINDS = (notifications.JOB, password_links.JOB)
_SLOW = timedelta(minutes=2)


@dataclass(frozen=True)
class StuckMail:
    pk: int
    recipient: User | None
    is_password_link: bool
    queued_at: datetime
    due_at: datetime
    state: str  # a job's, or "unconfirmed"
    cause: str


def stuck() -> QuerySet[Job]:
    unsent = (Job.State.WAITING, Job.State.RUNNING, Job.State.FAILED)
    is_late = ~Q(error={}) | Q(created_at__lt=Now() - _SLOW)
    return Job.objects.filter(is_late, kind__in=KINDS, state__in=unsent).order_by("-pk")


def described(found: list[Job]) -> list[StuckMail]:
    people = User.objects.in_bulk({_recipient_of(job) for job in found})
    return [
        StuckMail(
            pk=job.pk,
            recipient=people.get(_recipient_of(job)),
            is_password_link=job.kind == password_links.JOB,
            queued_at=job.created_at,
            due_at=job.due_at,
            state="unconfirmed" if _is_unconfirmed(job) else job.state,
            cause=job.error.get(current_language(), ""),
        )
        for job in found
    ]


def _recipient_of(job: Job) -> int:
    return int(
        job.arguments["to"] if job.kind == notifications.JOB else job.subject.partition(".")[0]
    )


def _is_unconfirmed(job: Job) -> bool:
    return job.state == Job.State.FAILED and bytes(job.checkpoint) == mail.HANDED_OVER


@transaction.atomic
def retry(pk: int) -> bool:
    """False if it has been sent or discarded meanwhile, or is being sent."""
    job = stuck().filter(pk=pk).exclude(state=Job.State.RUNNING).select_for_update().first()
    if job:
        stuck().filter(pk=pk, state=Job.State.FAILED).update(checkpoint=b"")
        jobs.retry(job.kind, job.subject)
    return job is not None


def retry_waiting() -> int:
    """Not what was refused or may have arrived: each of those is a decision of its own."""
    return stuck().filter(state=Job.State.WAITING).update(due_at=Now())


def discard(pk: int) -> bool:
    idle = stuck().filter(pk=pk).exclude(state=Job.State.RUNNING)
    return bool(idle.update(state=Job.State.DONE, **jobs.NOTHING_LEFT))


def send_test(person: User) -> None:
    with translation.override(person.language):
        subject = _("A test from Skyddsrum")
        body = _("You asked for this test. Mail from Skyddsrum reaches you.")
    mail.deliver(person.email, subject, body + "\n")
