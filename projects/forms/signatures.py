"""A report to verify, and what the firm signs with."""

from typing import Any

from cryptography.hazmat.primitives.serialization import Encoding
from django import forms
from django.core.validators import URLValidator
from django.utils.translation import gettext_lazy as _

from calculations.sheet import Refused
from projects.forms.calculations import causes
from projects.forms.concurrent_edits import EditForm
from projects.models import Firm
from projects.reauthentication import ReauthenticationForm
from projects.signing import Credential
from projects.signing.credentials import read_certificates
from projects.signing.firm_certificates import read_authority

_MEGABYTE = 1_000_000


class BytesField(forms.FileField):
    def __init__(self, *, megabytes: int, accept: str, **options: Any) -> None:
        super().__init__(widget=forms.FileInput(attrs={"accept": accept}), **options)
        self.megabytes = megabytes

    def clean(self, data: Any, initial: Any = None) -> bytes:
        upload = super().clean(data, initial)
        if upload and upload.size > self.megabytes * _MEGABYTE:
            message = _("The file is larger than %(size)s MB.")
            raise forms.ValidationError(message, params={"size": self.megabytes})
        return bytes(upload.read()) if upload else b""


def _secret(label: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "new-password"})
    return forms.CharField(label=label, required=False, strip=False, max_length=500, widget=widget)


class VerifyForm(forms.Form):
    file = BytesField(
        megabytes=25,
        accept=".pdf,application/pdf",
        label=_("Report"),
        help_text=_("A PDF of at most 25 MB. It is checked on this server and is not kept."),
    )


class AuthorityForm(ReauthenticationForm, EditForm):
    """A valid one has the `authority`, or None if a new one is to be made."""

    authority: Credential | None = None
    file = BytesField(
        megabytes=1,
        accept=".p12,.pfx",
        required=False,
        label=_("The firm's own authority"),
        help_text=_("A PKCS#12 file (.p12 or .pfx) with a CA certificate and its private key."),
    )
    file_password = _secret(_("The file's password"))
    make_new = forms.BooleanField(label=_("Make a new authority here instead"), required=False)

    def clean(self) -> dict[str, Any] | None:
        given = self.cleaned_data
        if not self.errors and bool(given["file"]) == given["make_new"]:
            self.add_error("file", _("Either choose a file, or have a new authority made."))
        if not self.errors and given["file"]:
            try:
                self.authority = read_authority(
                    given["file"], given["file_password"], Firm.load().name
                )
            except Refused as refused:
                self.add_error("file", forms.ValidationError(causes(refused)))
        return super().clean()


class TimeStampForm(ReauthenticationForm, EditForm):
    url = forms.CharField(
        label=_("Address of the service"),
        required=False,
        max_length=500,
        validators=[URLValidator(schemes=("http", "https"))],
        widget=forms.URLInput,
        help_text=_("Leave it empty to sign without time stamps."),
    )
    username = forms.CharField(label=_("User name at the service"), required=False, max_length=200)
    service_password = _secret(_("Password at the service"))
    certificate = BytesField(
        megabytes=1,
        accept=".pem,.crt,.cer,.der",
        required=False,
        label=_("The service's root certificate"),
        help_text=_("PEM or DER. Without it, the certificates that it presents now are trusted."),
    )

    def clean_url(self) -> str:
        url: str = self.cleaned_data["url"]
        if url and "@" in url.split("/")[2]:
            raise forms.ValidationError(_("Give the user name and password in their own fields."))
        return url

    def clean_certificate(self) -> bytes:
        encoded = self.cleaned_data["certificate"]
        try:
            found = read_certificates(encoded) if encoded else []
        except ValueError:
            raise forms.ValidationError(_("The file is not a PEM or DER certificate.")) from None
        return b"".join(each.public_bytes(Encoding.PEM) for each in found)
