"""The firm's OpenID Connect provider. Authlib checks the state, the nonce and the ID token."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import gettext as _
from joserfc.errors import JoseError
from requests import RequestException

from projects.oidc_vendors import vendor

_TIMEOUT_S = 10

logger = logging.getLogger(__name__)


class SignInRefused(Exception):
    """The message is for the user."""


def is_set_up() -> bool:
    return bool(settings.OIDC_ISSUER)


def begin(request: HttpRequest, callback: str, **parameters: str) -> tuple[str, str]:
    """Gives the address to send the browser to, and the state that it will come back with."""
    with _explained():
        client = _client()
        asked = client.create_authorization_url(callback, **parameters)
        client.save_authorize_data(request, redirect_uri=callback, **asked)
    return asked["url"], asked["state"]


def finish(request: HttpRequest) -> tuple[str, dict[str, Any]]:
    """The account's lasting name, and the ID token's claims.

    If the token lacks one of the claims on the address, user-info gives them all.
    """
    on_address = vendor().address_claims
    expected = {
        "iss": {"essential": True, "values": vendor().issuers()},
        "aud": {"essential": True, "values": [settings.OIDC_CLIENT_ID]},
    }
    with _explained():
        client = _client()
        token = client.authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise ValueError("the answer has no ID token")
        claims = dict(token["userinfo"])
        if on_address - claims.keys() and "userinfo_endpoint" in client.server_metadata:
            more = client.userinfo(token=token)
            if more.get("sub") == claims["sub"]:
                claims |= {name: more.get(name) for name in on_address}
        return vendor().subject(claims), claims


def _client() -> Any:
    """A new one each time, so that the provider's keys are never stale."""
    issuer = settings.OIDC_ISSUER.removesuffix("/")
    client = OAuth().register(
        "firm",
        client_id=settings.OIDC_CLIENT_ID,
        client_secret=settings.OIDC_CLIENT_SECRET,
        server_metadata_url=f"{issuer}/.well-known/openid-configuration",
        client_kwargs={
            "scope": vendor().scope,
            "code_challenge_method": "S256",
            "default_timeout": _TIMEOUT_S,
        },
    )
    metadata = client.load_server_metadata()
    if fault := vendor().fault_in(metadata):
        logger.error("The OpenID Connect provider is set up wrongly: %s", fault)
        raise SignInRefused(
            _("The firm's sign-in service is set up wrongly. The cause is in the server's log.")
        )
    # A provider may also offer unsigned tokens, or such as are signed with the shared secret.
    metadata["id_token_signing_alg_values_supported"] = [
        f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)
    ]
    return client


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except RequestException as error:
        logger.warning("The OpenID Connect provider cannot be reached: %r", error)
        message = _("The firm's sign-in service cannot be reached. Try again in a moment.")
        raise SignInRefused(message) from None
    except (AuthlibBaseError, JoseError, KeyError, RuntimeError, ValueError) as error:
        logger.warning("The OpenID Connect provider's answer is refused: %r", error)
        raise SignInRefused(unconfirmed()) from None


def unconfirmed() -> str:
    return _("The firm's sign-in service did not confirm who you are. Try again.")
