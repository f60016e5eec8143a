"""What an administrator does to other people's accounts."""

import logging
from typing import Any

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import IntegrityError, transaction

from projects.models import Firm, User
from projects.services.accounts import change_account

logger = logging.getLogger(__name__)


class AddressTaken(Exception):
    """Someone else has this e-mail address."""


class LastAdministrator(Exception):
    """The change would leave nobody who can sign in as an administrator."""


def invite(by: User, **details: Any) -> User:
    """They have no password until they follow their link."""
    try:
        with transaction.atomic():
            person = User.objects.create_user(**details)
    except IntegrityError:
        raise AddressTaken from None
    logger.info("%s invited %s: %s", by.email, person.email, details)
    return person


def change_person(by: User, pk: int, **details: Any) -> None:
    administrators = User.objects.filter(is_administrator=True, is_active=True).exclude(
        password__startswith=UNUSABLE_PASSWORD_PREFIX
    )
    try:
        with transaction.atomic():
            # One at a time, or two administrators could remove each other.
            Firm.objects.select_for_update().get(pk=Firm.load().pk)
            person = User.objects.get(pk=pk)
            address = person.email
            change_account(person, **details)
            if not administrators.exists():
                raise LastAdministrator
    except IntegrityError:
        raise AddressTaken from None
    logger.info("%s changed %s: %s", by.email, address, details)
