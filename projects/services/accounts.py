"""The first account, people's own details, and the firm's."""

from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from projects.models import Firm, User
from projects.services import search


class AlreadySetUp(Exception):
    """The one-time link has been used."""


def first_account_path() -> str | None:
    """The path of the one-time link, or None once it has been used."""
    return reverse("first-account", args=[_token()]) if awaits_first_account() else None


def awaits_first_account() -> bool:
    return not User.objects.exists() and not Firm.objects.filter(is_set_up=True).exists()


def opens_first_account(token: str) -> bool:
    return constant_time_compare(token, _token()) and awaits_first_account()


@transaction.atomic
def create_first_account(user: User, firm_name: str) -> None:
    """Of several at once, only one finds the firm's row unclaimed."""
    unclaimed = Firm.objects.filter(pk=Firm.load().pk, is_set_up=False)
    if not unclaimed.update(is_set_up=True, name=firm_name):
        raise AlreadySetUp
    user.is_administrator = user.is_designer = user.is_reviewer = True
    user.save()


@transaction.atomic
def change_account(user: User, **details: object) -> None:
    old_name = user.full_name
    for name, value in details.items():
        setattr(user, name, value)
    user.save(update_fields=details)
    if user.full_name != old_name:
        search.index_work_of(user)


def change_firm(firm: Firm, name: str, logo: bytes | None) -> None:
    """None keeps the logo, and no bytes remove it."""
    columns = {"name": name} if logo is None else {"name": name, "logo": logo}
    Firm.objects.filter(pk=firm.pk).update(**columns)


def change_numbering(firm: Firm, pattern: str, digits: int, next_number: int | None) -> None:
    counter = {} if next_number is None else {"last_document_number": next_number - 1}
    Firm.objects.filter(pk=firm.pk).update(number_pattern=pattern, number_digits=digits, **counter)


def _token() -> str:
    """Made from the secret key, so every process agrees on it and the database never holds it."""
    return salted_hmac("skyddsrum.first-account", "", algorithm="sha256").hexdigest()[:40]
