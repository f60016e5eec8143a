"""Personal tokens for the API: making, recognising and revoking them."""

import secrets
from datetime import timedelta
from hashlib import sha256

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.models import AccountEvent, ApiToken, Firm, User
from projects.services.accounts import record

_PREFIX = "skyddsrum_"  # so that a scanner for leaked secrets can know one
_USE_NOTED_EVERY = timedelta(minutes=1)  # or every read would be a write


class TokenRefused(Exception):
    """The message is for the caller."""


@transaction.atomic
def create(owner: User, name: str, *, may_write: bool, days: int | None = None) -> str:
    """Gives the secret, which cannot be had again."""
    secret = _PREFIX + secrets.token_hex(32)
    ApiToken.objects.create(
        owner=owner,
        name=name,
        digest=_digest(secret),
        may_write=may_write,
        expires_at=timezone.now() + timedelta(days=days) if days else None,
    )
    changes = [("token", None, name), ("token_may_write", None, may_write)]
    record(owner, owner, AccountEvent.Action.TOKEN_CREATED, changes)
    return secret


def held_by(owner: User) -> QuerySet[ApiToken]:
    return owner.api_tokens.filter(revoked_at=None)


@transaction.atomic
def revoke(by: User | None, tokens: QuerySet[ApiToken]) -> None:
    for token in tokens.filter(revoked_at=None).select_for_update():
        token.revoked_at = timezone.now()
        token.save(update_fields=["revoked_at"])
        record(by, token.owner, AccountEvent.Action.TOKEN_REVOKED, [("token", None, token.name)])


def use(secret: str) -> ApiToken:
    """The token with this secret, if it holds now. Raises `TokenRefused`."""
    held = ApiToken.objects.filter(revoked_at=None, owner__is_active=True).select_related("owner")
    try:
        token, now = held.get(digest=_digest(secret)), timezone.now()
    except ApiToken.DoesNotExist:
        raise TokenRefused(_("The token is unknown or revoked.")) from None
    if token.has_expired:
        raise TokenRefused(_("The token has expired. Make a new one on your account's page."))
    if awaits_sign_in(token):
        raise TokenRefused(_("The token is paused until you sign in with your work account again."))
    if token.last_used_at is None or now - token.last_used_at >= _USE_NOTED_EVERY:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token


def awaits_sign_in(token: ApiToken) -> bool:
    """Where only the firm's provider lets someone in, a token lasts no longer than a session.

    Nobody tells us when the provider shuts a person out.
    """
    owner = token.owner
    shown_at = max(token.created_at, owner.last_login or token.created_at)
    if timezone.now() - shown_at < timedelta(seconds=settings.SESSION_COOKIE_AGE):
        return False
    return not (owner.has_usable_password() and Firm.load().has_passwords)


def _digest(secret: str) -> str:
    """The secret is 256 random bits, so a slow or salted hash would add nothing."""
    return sha256(secret.encode(errors="replace")).hexdigest()
