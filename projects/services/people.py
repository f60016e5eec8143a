"""What an administrator does to people's accounts. All of it goes into their history."""

import re
import secrets
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX, make_password
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from projects import lockout
from projects.models import AccountEvent, ApiToken, Certificate, Firm, User
from projects.services import api_tokens
from projects.services.accounts import change_account, record
from projects.services.history import Change, differences

Action = AccountEvent.Action
_SIGNED = ("full_name", "email", "expert_certificate")


class AddressTaken(Exception):
    """Someone else has this e-mail address."""


class NameTaken(Exception):
    def __init__(self, namesake: User) -> None:
        self.namesake = namesake


class SelfChangeRefused(Exception):
    """What an administrator signs with is changed by another, where the firm has one."""

    def __init__(self, fields: list[str]) -> None:
        self.fields = fields


class LastAdministrator(Exception):
    """The change would leave nobody who can sign in as an administrator."""


def invite(by: User, *, is_namesake: bool = False, **details: Any) -> User:
    """They have no password until they follow their link."""
    with _one_at_a_time():
        person = User.objects.create_user(**details)
        given = [(name, None, getattr(person, name)) for name in details]
        changes = [change for change in given if change[2]]
        record(by, person, Action.CREATED, changes + _claim_name(person, is_namesake))
    return person


def change_person(by: User, pk: int, *, is_namesake: bool = False, **details: Any) -> None:
    with _one_at_a_time():
        person = User.objects.get(pk=pk)
        is_needed = person.is_administrator and not _administrators().exclude(pk=pk).exists()
        if "email" in details:
            details["email"] = details["email"].lower()
            if details["email"] != person.email and person != by:
                details["work_account"] = ""  # the old address may have let in the wrong person
        before = {name: getattr(person, name) for name in details}
        changes = list(differences(before, details))
        changed = {name for name, _before, _after in changes}
        signed = [name for name in _SIGNED if name in changed]
        if signed and person == by and not is_needed:
            raise SelfChangeRefused(signed)
        # Also on the way back in, for those whom an earlier release deactivated.
        ends_access = changed & {"is_active", "work_account"} or (
            "email" in changed and person != by
        )
        change_account(person, **details, **(_new_salts() if ends_access else {}))
        if is_needed and (ends_access or "is_administrator" in changed) and not _administrators():
            raise LastAdministrator
        if "full_name" in changed:
            changes += _claim_name(person, is_namesake and person != by)
        if "is_active" in changed:  # their tries while deactivated count as wrong passwords
            lockout.unlock(person.email)
        if changes:
            record(by, person, Action.CHANGED, changes)
        if ends_access:
            api_tokens.revoke(by, person.api_tokens.all())


@transaction.atomic
def unlock(by: User, person: User) -> None:
    if person.email in lockout.locked_addresses():
        record(by, person, Action.UNLOCKED)
    lockout.unlock(person.email)


def allow_passwords(by: User | None, is_allowed: bool) -> None:
    """Turning them off erases them, so that turning them on again lets no old one in."""
    with _one_at_a_time():
        if Firm.objects.exclude(has_passwords=is_allowed).update(has_passwords=is_allowed):
            if not is_allowed:
                User.objects.update(password=make_password(None), **_new_salts())
                api_tokens.revoke(by, ApiToken.objects.all())
            record(by, None, Action.CHANGED, [("has_passwords", not is_allowed, is_allowed)])


def plain_name(name: str) -> str:
    """The same for names that differ only in case, spaces, punctuation or invisible signs."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold()) or name


def _claim_name(person: User, is_namesake: bool) -> list[Change]:
    """Two may share a name, but only when an administrator says that they are two."""
    wanted = plain_name(person.full_name)
    for pk, name in _present_and_past_names():
        if pk != person.pk and plain_name(name) == wanted:
            namesake = User.objects.get(pk=pk)
            if not is_namesake:
                raise NameTaken(namesake)
            return [("namesake", None, namesake.email)]
    return []


def _present_and_past_names() -> Iterator[tuple[int, str]]:
    """Earlier ones too, since they stand on reports."""
    yield from User.objects.values_list("pk", "full_name")
    yield from Certificate.objects.values_list("user", "name")
    for pk, changes in AccountEvent.objects.values_list("person", "changes"):
        yield from ((pk, old) for field, old, _new in changes if field == "full_name" and old)


def _administrators() -> QuerySet[User]:
    """Those who have a way to sign in."""
    active = User.objects.filter(is_administrator=True, is_active=True)
    if not Firm.load().has_passwords:
        return active.exclude(work_account="")
    return active.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX, work_account="")


def _new_salts() -> dict[str, str]:
    return dict.fromkeys(("session_salt", "link_salt"), secrets.token_hex(16))


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Or two administrators could remove each other, or give out the same name."""
    try:
        with transaction.atomic():
            Firm.objects.select_for_update().get(pk=Firm.load().pk)
            yield
    except IntegrityError:
        raise AddressTaken from None
