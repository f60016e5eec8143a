"""Which person an account at the firm's provider belongs to.

An address can pass to someone else, so it decides only the first time.
"""

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from projects.models import AccountEvent, User
from projects.oidc import SignInRefused
from projects.services.accounts import change_account, record


@transaction.atomic
def person_with(subject: str, address: str) -> User:
    """`address` is one that the provider vouches for."""
    issuer = f"{settings.OIDC_ISSUER} "
    people = User.objects.select_for_update(no_key=True)
    # Outside ASCII, lower case can turn one person's address into another's.
    known = address.lower() if address.isascii() else address
    person = (
        people.filter(work_account=issuer + subject).first() or people.filter(email=known).first()
    )
    if person is None or not person.is_active:
        message = _(
            "%(address)s has no active account here. Ask an administrator for an invitation."
        )
        raise SignInRefused(message % {"address": address})
    if person.work_account == issuer + subject:
        return person
    if person.work_account.startswith(issuer):
        message = _(
            "%(address)s has signed in here with another work account. "
            "If this one replaces it, ask an administrator to disconnect the old."
        )
        raise SignInRefused(message % {"address": address})
    change = ("work_account", person.work_account, issuer + subject)
    change_account(person, work_account=issuer + subject)
    record(person, person, AccountEvent.Action.CHANGED, [change])
    return person
