"""Where Microsoft Entra ID and Google differ from what other OpenID Connect providers do."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.utils.translation import gettext as _

Claims = Mapping[str, Any]
_PERSONAL_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad"  # Microsoft's tenant for everyone


class Standard:
    scope = "openid email"
    address_claims = frozenset({"email", "email_verified"})  # that user-info may supply
    can_reauthenticate = True  # when asked to, and tells when
    reauthentication_parameters: Mapping[str, str] = {"prompt": "login", "max_age": "0"}

    def issuers(self) -> list[str]:
        return [settings.OIDC_ISSUER]

    def fault_in(self, metadata: Claims) -> str:
        """In the set-up, for the server's log."""
        return ""

    def subject(self, claims: Claims) -> str:
        """Its name for the account, which never changes and is never given to another."""
        return str(claims["sub"])

    def why_address_unverified(self, claims: Claims) -> str:
        """Empty if the provider vouches for the address."""
        if claims.get("email_verified") is True and isinstance(claims.get("email"), str):
            return ""
        return _("The firm's sign-in service has not verified your e-mail address.")


class Entra(Standard):
    """Its `email` can be anything that was typed in the directory, unless `xms_edov` is true."""

    scope = "openid email profile"  # `oid` comes only with the profile
    address_claims = frozenset()  # `xms_edov` speaks of the token's address alone

    def fault_in(self, metadata: Claims) -> str:
        issuer = metadata["issuer"]
        if "{tenantid}" in issuer or _PERSONAL_ACCOUNTS in issuer:
            return "SKYDDSRUM_OIDC_ISSUER must hold the ID of the firm's own tenant."
        return "" if issuer in self.issuers() else f"SKYDDSRUM_OIDC_ISSUER must be {issuer}."

    def subject(self, claims: Claims) -> str:
        """Unlike `sub`, `oid` stays when the application is registered anew."""
        if claims["tid"] not in urlsplit(settings.OIDC_ISSUER).path.split("/"):
            raise ValueError("the token is of another tenant")
        return str(claims["oid"])

    def why_address_unverified(self, claims: Claims) -> str:
        if not isinstance(claims.get("email"), str):
            return _("Your work account has no e-mail address. Ask whoever manages it to add one.")
        if "xms_edov" not in claims:
            return lacks_claim("xms_edov")
        return super().why_address_unverified({**claims, "email_verified": claims["xms_edov"]})


class Google(Standard):
    can_reauthenticate = False
    reauthentication_parameters: Mapping[str, str] = {"prompt": "select_account"}

    def issuers(self) -> list[str]:
        return [settings.OIDC_ISSUER, urlsplit(settings.OIDC_ISSUER).netloc]  # it writes either

    def why_address_unverified(self, claims: Claims) -> str:
        """A private account stays verified for a work address that its owner has long left."""
        if claims.get("hd") or str(claims.get("email")).lower().endswith("@gmail.com"):
            return super().why_address_unverified(claims)
        return _("That is a private Google account. Choose the one that the firm has given you.")


_KINDS = {"standard": Standard(), "entra": Entra(), "google": Google()}
_HOSTS = {"login.microsoftonline.com": "entra", "accounts.google.com": "google"}


def vendor() -> Standard:
    host = urlsplit(settings.OIDC_ISSUER).hostname or ""
    return _KINDS[settings.OIDC_KIND or _HOSTS.get(host, "standard")]


def lacks_claim(name: str) -> str:
    return _(
        "The firm's sign-in service does not send the claim %(name)s. "
        "Ask whoever manages it to add that to Skyddsrum's ID token."
    ) % {"name": name}
