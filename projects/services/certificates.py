"""The installation's authority, and the certificate that each person signs with."""

from datetime import timedelta

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from django.conf import settings
from django.db import IntegrityError, transaction
from django.utils import timezone

from projects.models import Authority, Certificate, User
from projects.signing import Credential, certify, new_authority
from projects.signing.credentials import has_address
from projects.signing.key_encryption import decrypt_key, encrypt_key

_RENEW_BEFORE = timedelta(days=1)


def current_authority() -> Authority:
    """Made at first use, and again when it expires."""
    current = Authority.objects.filter(is_current=True)
    authority = current.first()
    if authority and authority.expires_at > timezone.now() + _RENEW_BEFORE:
        return authority
    try:
        return replace_authority(authority, new_authority(timezone.now()))
    except IntegrityError:  # another process was first
        return current.get()


@transaction.atomic
def replace_authority(
    old: Authority | None, new: Credential, *, is_supplied: bool = False
) -> Authority:
    if old is not None:
        Authority.objects.filter(pk=old.pk).update(is_current=False)
    return Authority.objects.create(
        certificates="".join(_pem(each) for each in (new.certificate, *new.issuers)),
        encrypted_key=encrypt_key(new, _secret()),
        expires_at=new.certificate.not_valid_after_utc,
        is_supplied=is_supplied,
    )


def use_authority(supplied: Credential | None) -> Authority:
    """The firm's own from now on or, without one, a new one made here."""
    new = supplied or new_authority(timezone.now())
    return replace_authority(current_authority(), new, is_supplied=supplied is not None)


def own_certificate(authority: Authority) -> x509.Certificate:
    return _chain(authority.certificates)[0]


def authority_pem() -> bytes:
    return current_authority().certificates.encode()


def trusted_certificates() -> list[bytes]:
    """Of every authority that the installation has had, but not of those above them."""
    chains = Authority.objects.order_by("pk").values_list("certificates", flat=True)
    return [_pem(_chain(chain)[0]).encode() for chain in chains]


def credential_for(user: User, name: str, organisation: str) -> Credential:
    """In the names that the report prints. Raises `WrongSecret` if a key cannot be decrypted."""
    authority, now = current_authority(), timezone.now()
    issuers = _chain(authority.certificates)
    names = {"user": user, "authority": authority, "name": name, "organisation": organisation}
    kept = Certificate.objects.filter(**names, expires_at__gt=now + _RENEW_BEFORE).last()
    if kept and has_address(_chain(kept.certificate)[0], user.email):
        return _credential(kept.encrypted_key, *_chain(kept.certificate), *issuers)
    issuer = _credential(authority.encrypted_key, *issuers)
    credential = certify(issuer, name, organisation, now, user.email)
    Certificate.objects.create(
        **names,
        certificate=_pem(credential.certificate),
        encrypted_key=encrypt_key(credential, _secret()),
        expires_at=credential.certificate.not_valid_after_utc,
    )
    return credential


def _credential(
    encrypted_key: bytes | memoryview, own: x509.Certificate, *issuers: x509.Certificate
) -> Credential:
    return Credential(own, decrypt_key(bytes(encrypted_key), own, _secret()), issuers)


def _secret() -> str:
    return str(settings.KEY_ENCRYPTION_KEY)  # it is lazy


def _chain(pem: str) -> list[x509.Certificate]:
    return x509.load_pem_x509_certificates(pem.encode())


def _pem(certificate: x509.Certificate) -> str:
    return certificate.public_bytes(Encoding.PEM).decode()
