"""The link with which a person chooses a password: an invitation, or a reset."""

import logging
import secrets
import time
from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from calculations.sheet import Text
from projects import oidc
from projects.models import Firm, User
from projects.services import jobs, mail

JOB = "password-link"
_QUIET_S = 600  # one mail to a person in this time, however often it is asked for

logger = logging.getLogger(__name__)


class _Tokens(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        return super()._make_hash_value(user, timestamp) + str(user.link_salt)


TOKENS = _Tokens()


def path_for(person: User) -> str:
    """A new link, which cancels the earlier. While passwords are off, the sign-in page."""
    person.link_salt = secrets.token_hex(16)
    person.save(update_fields=["link_salt"])
    return present_path(person)


def present_path(person: User) -> str:
    """It works until it is used, they sign in, or `PASSWORD_RESET_TIMEOUT` has passed."""
    if not Firm.load().has_passwords:
        return reverse("sign-in")
    key = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("password-set", args=[key, TOKENS.make_token(person)])


def send(person: User, origin: str) -> Text | None:
    """Gives the cause if it failed. `origin` is such as "https://example.com"."""
    try:
        _deliver(person, origin, path_for(person))
    except (jobs.JobFailed, jobs.ServiceUnavailable) as error:
        logger.warning("A password link could not be sent to %s: %s", person.email, error)
        return error.message
    return None


def ask_for(address: str, origin: str) -> None:
    """Left to the worker, so that a slow answer does not tell who has an account."""
    if person := User.objects.filter(email=address.lower(), is_active=True).first():
        subject = f"{person.pk}.{int(time.time() // _QUIET_S)}"
        jobs.enqueue(JOB, subject, origin=origin, replaces=person.link_salt)


def send_asked_for(attempt: jobs.Attempt) -> None:
    """Every attempt has the same salt, and none cancels a link that was made after the request."""
    salt, asked = attempt.job.subject, attempt.job.arguments
    active = User.objects.filter(pk=salt.partition(".")[0], is_active=True)
    if active.filter(link_salt__in=(salt, asked.get("replaces", ""))).update(link_salt=salt):
        person = active.get()
        _deliver(person, asked["origin"], present_path(person), attempt)


def _deliver(person: User, origin: str, path: str, attempt: jobs.Attempt | None = None) -> None:
    """The link is made as it is sent, so the database never holds one."""
    is_new = not person.has_usable_password()
    context = {
        "person": person,
        "firm": Firm.load(),
        "is_new": is_new,
        "link": origin + path,
        "sign_in": oidc.is_set_up() and origin + reverse("sign-in"),
    }
    with translation.override(person.language):
        subject = _("Your account in Skyddsrum") if is_new else _("A new password for Skyddsrum")
        body = render_to_string("people/link_mail.html", context)
    mail.deliver(person.email, subject, body, attempt)
