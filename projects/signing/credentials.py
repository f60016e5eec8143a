"""Certificates and their keys: an authority's, and those that it issues to people."""

import re
from base64 import b64decode
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from urllib.parse import quote

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.x509.oid import NameOID

AUTHORITY_LIFE = timedelta(days=30 * 365)
PERSON_LIFE = timedelta(days=3 * 365)
FULL_NAME = x509.ObjectIdentifier("2.5.4.41")  # X.520 "name", which may be of any length
_NAME_BYTES = 64  # RFC 5280's bound on a common name or an organisation
_CLOCK_SKEW = timedelta(hours=1)
_PEM = re.compile(rb"-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----")

PrivateKey = ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey


@dataclass(frozen=True)
class Credential:
    certificate: x509.Certificate
    key: PrivateKey = field(repr=False)
    issuers: tuple[x509.Certificate, ...] = ()  # nearest first


def read_certificates(encoded: bytes) -> list[x509.Certificate]:
    """PEM, however an editor has saved it, or DER. Raises ValueError for anything else."""
    text = encoded.replace(b"\0", b"")  # UTF-16 becomes ASCII
    if blocks := _PEM.findall(text):
        return [x509.load_der_x509_certificate(b64decode(block)) for block in blocks]
    return [x509.load_der_x509_certificate(encoded)]


def new_authority(now: datetime | None = None) -> Credential:
    key = ec.generate_private_key(ec.SECP256R1())
    # The suffix tells two installations apart in a PDF reader's list of authorities.
    suffix = x509.SubjectKeyIdentifier.from_public_key(key.public_key()).digest[:4].hex().upper()
    name = _subject(f"Skyddsrum CA {suffix}", "")
    now = now or datetime.now(UTC)
    certificate = (
        _certificate_builder(name, key, now, now + AUTHORITY_LIFE, is_authority=True)
        .issuer_name(name)
        .sign(key, hashes.SHA256())
    )
    return Credential(certificate, key)


def certify(
    authority: Credential,
    name: str,
    organisation: str = "",
    now: datetime | None = None,
    address: str = "",
) -> Credential:
    """A new key, and a certificate that binds it to a person's name and e-mail address."""
    key = ec.generate_private_key(ec.SECP256R1())
    now = now or datetime.now(UTC)
    expiry = min(now + PERSON_LIFE, authority.certificate.not_valid_after_utc)
    subject = _subject(name, organisation, address)
    draft = (
        _certificate_builder(subject, key, now, expiry, is_authority=False)
        .issuer_name(authority.certificate.subject)
        .add_extension(_key_identifier(authority), critical=False)
    )
    if address:  # RFC 5280 wants it here; PDF readers show the subject's
        names = x509.SubjectAlternativeName([x509.RFC822Name(_in_ascii(address))])
        draft = draft.add_extension(names, critical=False)
    certificate = draft.sign(authority.key, hashes.SHA256())
    return Credential(certificate, key, (authority.certificate, *authority.issuers))


def has_address(certificate: x509.Certificate, address: str) -> bool:
    found = certificate.subject.get_attributes_for_oid(NameOID.EMAIL_ADDRESS)
    return [each.value for each in found] == ([_in_ascii(address)] if address else [])


def _in_ascii(address: str) -> str:
    """A certificate takes no other letters, so byrån.se is written as the DNS has it."""
    mailbox, _, domain = address.rpartition("@")
    with suppress(UnicodeError):
        domain = domain.encode("idna").decode()
    return quote(f"{mailbox}@{domain}", safe="@!#$%&'*+/=?^`{|}")


def _certificate_builder(
    subject: x509.Name, key: PrivateKey, start: datetime, end: datetime, *, is_authority: bool
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        content_commitment=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(start - _CLOCK_SKEW)
        .not_valid_after(end)
        .add_extension(x509.BasicConstraints(is_authority, 0 if is_authority else None), True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False)
    )


def _key_identifier(authority: Credential) -> x509.AuthorityKeyIdentifier:
    """The authority's own identifier where it has one, since there are many ways to derive it."""
    try:
        own = authority.certificate.extensions.get_extension_for_class(x509.SubjectKeyIdentifier)
    except x509.ExtensionNotFound:
        return x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    return x509.AuthorityKeyIdentifier.from_issuer_subject_key_identifier(own.value)


def _subject(name: str, organisation: str, address: str = "") -> x509.Name:
    parts = [x509.NameAttribute(NameOID.COMMON_NAME, _shortened(name))]
    if organisation:
        parts.insert(0, x509.NameAttribute(NameOID.ORGANIZATION_NAME, _shortened(organisation)))
    if _shortened(name) != name:
        parts.append(x509.NameAttribute(FULL_NAME, name))
    if address:
        parts.append(x509.NameAttribute(NameOID.EMAIL_ADDRESS, _in_ascii(address)))
    return x509.Name(parts)


def _shortened(text: str) -> str:
    encoded = text.encode()
    if len(encoded) <= _NAME_BYTES:
        return text
    return encoded[: _NAME_BYTES - len("…".encode())].decode(errors="ignore") + "…"
