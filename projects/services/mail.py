"""Sending mail, so that a server that is down loses nothing and a slow one gets it once."""

import secrets
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.utils.crypto import salted_hmac

from projects.mailing.causes import Cause, NotSent
from projects.mailing.message import Mailbox
from projects.services import jobs

# A job's checkpoint from just before the final dot, until the server has answered it.
HANDED_OVER = b"handed over"


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def deliver(address: str, subject: str, body: str, attempt: jobs.Attempt | None = None) -> None:
    """From a job, or without `attempt` while someone waits for a page.

    Raises JobFailed if the mail must not be sent again by itself, and otherwise ServiceUnavailable.
    """
    subject = " ".join(subject.split())
    try:
        if not is_set_up():
            raise NotSent(Cause.NO_HOST)
        if attempt:
            _send_once(address, subject, body, attempt)
        else:
            _send(address, subject, body, secrets.token_hex(), timeout=settings.EMAIL_PAGE_TIMEOUT)
    except NotSent as failure:
        if failure.cause.is_final:
            raise jobs.JobFailed(failure.message) from None
        raise jobs.ServiceUnavailable(failure.message) from None


def _send_once(address: str, subject: str, body: str, attempt: jobs.Attempt) -> None:
    """A worker that has lost its lease cannot write the checkpoint, and so sends no final dot."""
    job = attempt.job
    if bytes(job.checkpoint) == HANDED_OVER:
        raise NotSent(Cause.UNCONFIRMED)
    occasion = f"{job} {job.created_at.timestamp()}"
    try:
        _send(address, subject, body, occasion, before_final_dot=lambda: attempt.keep(HANDED_OVER))
    except NotSent as failure:
        if failure.cause is not Cause.UNCONFIRMED:
            attempt.keep(b"")
        raise


def _send(address: str, subject: str, body: str, occasion: str, **how: Any) -> None:
    headers = {"Auto-Submitted": "auto-generated", "Message-ID": _id(occasion, address, body)}
    server = get_connection(**how)
    EmailMessage(subject, body, to=[address], headers=headers, connection=server).send()


def _id(*parts: str) -> str:
    """The same for the same mail. One with a new link gets another, or it is dropped as a copy."""
    domain = "localhost"
    with suppress(ValueError):
        domain = Mailbox.read(settings.DEFAULT_FROM_EMAIL).address.rpartition("@")[2]
    return f"<{salted_hmac(__name__, repr(parts), algorithm='sha256').hexdigest()[:32]}@{domain}>"
