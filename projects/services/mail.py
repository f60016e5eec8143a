"""Sending mail from a job, so that a mail server that is down loses nothing."""

import smtplib
from collections.abc import Iterable

from django.conf import settings
from django.core.mail import EmailMessage

from calculations.sheet import Text
from projects.services import jobs

_FIRST_PERMANENT_CODE = 500


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def deliver(address: str, subject: str, body: str) -> None:
    """For a job. It is given up only if the server refuses this very message for good."""
    if not is_set_up():
        raise jobs.ServiceAway(Text.verbatim("This worker lacks SKYDDSRUM_MAIL_HOST."))
    message = EmailMessage(
        " ".join(subject.split()), body, to=[address], headers={"Auto-Submitted": "auto-generated"}
    )
    try:
        message.send()
    except OSError as error:
        cause = Text.verbatim(f"The mail was not sent: {error!r}")
        if any(code >= _FIRST_PERMANENT_CODE for code in _codes_about_the_message(error)):
            raise jobs.JobFailed(cause) from None
        raise jobs.ServiceAway(cause) from None


def _codes_about_the_message(error: OSError) -> Iterable[int]:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return (code for code, _ in error.recipients.values())
    return [error.smtp_code] if isinstance(error, smtplib.SMTPDataError) else []
