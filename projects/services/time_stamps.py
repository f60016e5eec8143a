"""The firm's time-stamp service, if it has one."""

from django.conf import settings
from django.db import transaction

from calculations.sheet import Text
from projects.models import TimeStampService
from projects.signing.firm_certificates import stamps_are_trusted
from projects.signing.key_encryption import decrypt, encrypt
from projects.signing.time_stamps import HttpTimeStamper, NoTimeStamp

_NOT_TRUSTED = Text(
    "The service's time stamps do not verify against the certificate, or its clock is far from "
    "this server's.",
    "Tjänstens tidsstämplar går inte att verifiera mot certifikatet, eller så går dess klocka "
    "mycket olikt serverns.",
)


def current_service() -> TimeStampService | None:
    return TimeStampService.objects.filter(is_current=True).first()


def time_stamper() -> HttpTimeStamper | None:
    """Raises `WrongSecret` if its password cannot be decrypted."""
    if (service := current_service()) is None:
        return None
    password = b""
    if encrypted := bytes(service.encrypted_password):
        password = decrypt(encrypted, service.url.encode(), str(settings.KEY_ENCRYPTION_KEY))
    return HttpTimeStamper(service.url, service.username, password.decode())


def trusted_certificates() -> list[bytes]:
    """Of every service that the installation has had."""
    return [pem.encode() for pem in TimeStampService.objects.values_list("certificates", flat=True)]


def use_service(url: str, username: str = "", password: str = "", pem: bytes = b"") -> None:
    """Without `pem`, the certificates that it presents now are trusted.

    Raises `NoTimeStamp`, and changes nothing, unless a trial signature gets a trusted stamp.
    """
    stamper = HttpTimeStamper(url, username, password)
    pem = pem or stamper.presented_certificates()
    if not stamps_are_trusted(stamper, pem):
        raise NoTimeStamp(_NOT_TRUSTED)
    secret = str(settings.KEY_ENCRYPTION_KEY)
    with transaction.atomic():
        use_no_service()
        TimeStampService.objects.create(
            url=url,
            username=username,
            encrypted_password=encrypt(password.encode(), url.encode(), secret)
            if password
            else b"",
            certificates=pem.decode(),
        )


def use_no_service() -> None:
    TimeStampService.objects.update(is_current=False)
