"""What a firm supplies: its authority, and certificates. Each is tried before it is relied on."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from io import BytesIO

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.writer import PageObject, PdfFileWriter
from pyhanko.sign.timestamps import TimeStamper

from calculations.sheet import Text, refusal
from projects.signing.credentials import Credential, certify, new_authority
from projects.signing.findings import Signature
from projects.signing.signatures import add_signature_fields, sign
from projects.signing.verification import verify

_LEAST_RSA_BITS, _LEAST_CURVE_BITS = 2048, 256
_LEAST_LIFE = timedelta(days=2)
_NOT_OPENED = Text(
    "The file could not be opened: its password is wrong, or it is not a PKCS#12 file.",
    "Filen gick inte att öppna: lösenordet är fel, eller så är det inte en PKCS#12-fil.",
)
_INCOMPLETE = Text(
    "The file must hold both a certificate and its private key.",
    "Filen måste innehålla både ett certifikat och dess privata nyckel.",
)
_WEAK = Text(
    "The key must be RSA of at least 2048 bits, or ECDSA of at least 256.",
    "Nyckeln måste vara RSA med minst 2048 bitar eller ECDSA med minst 256.",
)
_NO_AUTHORITY = Text(
    "The certificate is not an authority's (CA), so it cannot issue people's certificates.",
    "Certifikatet tillhör inte en utfärdare (CA) och kan inte utfärda personers certifikat.",
)
_UNUSABLE = Text(
    "A trial signature under this authority did not verify. Its certificate may restrict what it "
    "can issue.",
    "En provsignatur med denna utfärdare gick inte att verifiera. Certifikatet kan begränsa vad "
    "den får utfärda.",
)


def read_authority(data: bytes, password: str, organisation: str) -> Credential:
    """From PKCS#12. Raises `Refused` unless reports can be signed under it."""
    try:
        key, own, others = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise refusal("", _NOT_OPENED) from None
    if key is None or own is None:
        raise refusal("", _INCOMPLETE)
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise refusal("", _WEAK)
    least_bits = _LEAST_RSA_BITS if isinstance(key, rsa.RSAPrivateKey) else _LEAST_CURVE_BITS
    if key.key_size < least_bits:
        raise refusal("", _WEAK)
    if not _may_issue(own):
        raise refusal("", _NO_AUTHORITY)
    start, end = own.not_valid_before_utc, own.not_valid_after_utc
    if not start <= datetime.now(UTC) <= end - _LEAST_LIFE:
        dates = Text(
            "The certificate is valid only from {start} to {end}.",
            "Certifikatet gäller bara från {start} till {end}.",
            start=f"{start:%Y-%m-%d}",
            end=f"{end:%Y-%m-%d}",
        )
        raise refusal("", dates)
    authority = Credential(own, key, _issuers(own, others))
    if not any(each.is_trusted for each in _trial_signature(authority, organisation)):
        raise refusal("", _UNUSABLE)
    return authority


def stamps_are_trusted(time_stamper: TimeStamper, certificates: bytes) -> bool:
    """Raises `NoTimeStamp` if the service gives none."""
    signatures = _trial_signature(new_authority(), "", time_stamper, [certificates])
    return any(each.is_time_stamped and each.is_trusted for each in signatures)


def _may_issue(certificate: x509.Certificate) -> bool:
    extensions = [each.value for each in certificate.extensions]
    is_authority = any(isinstance(each, x509.BasicConstraints) and each.ca for each in extensions)
    usages = [each for each in extensions if isinstance(each, x509.KeyUsage)]
    return is_authority and all(each.key_cert_sign for each in usages)


def _issuers(own: x509.Certificate, others: list[x509.Certificate]) -> tuple[x509.Certificate, ...]:
    """Nearest first, whatever their order in the file, and without strangers."""
    rest = [each for each in others if each != own]
    for candidate in rest:
        try:
            own.verify_directly_issued_by(candidate)
        except (ValueError, TypeError, InvalidSignature):
            continue
        return (candidate, *_issuers(candidate, rest))
    return ()


def _trial_signature(
    authority: Credential,
    organisation: str,
    time_stamper: TimeStamper | None = None,
    time_stamp_roots: Iterable[bytes] = (),
) -> tuple[Signature, ...]:
    writer, blank = PdfFileWriter(), BytesIO()  # type: ignore[no-untyped-call]
    contents = writer.add_object(StreamObject(stream_data=b""))
    writer.insert_page(PageObject(contents, (0, 0, 300, 100)))  # type: ignore[no-untyped-call]
    writer.write(blank)  # type: ignore[no-untyped-call]
    pdf = add_signature_fields(blank.getvalue(), {"designer": (0, 0, 0, 200, 50)}, "en")
    signer = certify(authority, "Trial", organisation)
    signed = sign(pdf, "designer", signer, "en", datetime.now(UTC), time_stamper)
    root = signer.issuers[-1]  # as a recipient would, so that the whole chain's limits count
    return verify(signed, [root.public_bytes(Encoding.PEM)], time_stamp_roots).signatures
