"""Who signed a PDF, and whether it has changed since."""

from collections.abc import Iterable
from hashlib import sha256
from io import BytesIO

from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import async_validate_pdf_signature
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from projects.signing.credentials import read_certificates
from projects.signing.envelope import is_untouched
from projects.signing.findings import Finding, Signature, Verification, name_in, printable
from projects.signing.loop import wait_for

_HARMLESS = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)


def verify(
    pdf_bytes: bytes,
    trusted_certificates: Iterable[bytes] = (),
    time_stamp_certificates: Iterable[bytes] = (),
) -> Verification:
    """Answers for any bytes. Raises ValueError only if a certificate is neither PEM nor DER.

    The time-stamp certificates vouch for times alone, never for a name.
    """
    trusted, clocks = _parsed(trusted_certificates), _parsed(time_stamp_certificates)
    try:
        return wait_for(_verify(pdf_bytes, trusted, trusted + clocks))
    except Exception:  # a damaged file can fail in any way, at any depth of the parsers
        return Verification(Finding.UNREADABLE)


def _parsed(files: Iterable[bytes]) -> list[asn1.Certificate]:
    found = (each for encoded in files for each in read_certificates(encoded))
    return [asn1.Certificate.load(each.public_bytes(Encoding.DER)) for each in found]


async def _verify(
    pdf: bytes, trusted: list[asn1.Certificate], clocks: list[asn1.Certificate]
) -> Verification:
    embedded = PdfFileReader(BytesIO(pdf), strict=True).embedded_regular_signatures
    if not embedded:
        return Verification(Finding.UNSIGNED)
    # A file that goes on past its last signature cannot be whole, and analysing what was added
    # to a long report can take longer than the verify page waits.
    is_covered = embedded[-1].evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
    checked = [await _check(pdf, each, trusted, clocks, analyse=is_covered) for each in embedded]
    signatures = tuple(signature for signature, _ in checked)
    if not all(signature.is_intact for signature in signatures):
        return Verification(Finding.CHANGED, signatures)
    is_whole = is_covered and all(only_signatures_follow for _, only_signatures_follow in checked)
    return Verification(Finding.WHOLE if is_whole else Finding.APPENDED, signatures)


async def _check(
    pdf: bytes,
    embedded: EmbeddedPdfSignature,
    trusted: list[asn1.Certificate],
    clocks: list[asn1.Certificate],
    *,
    analyse: bool,
) -> tuple[Signature, bool]:
    """The signature, and whether the difference analysis accepts what came after it."""
    signed_at, certificate = embedded.self_reported_timestamp, embedded.signer_cert
    # Judged as of the day of signing, so that a report outlives its certificates.
    of_names, of_times = (
        ValidationContext(trust_roots=roots, moment=signed_at, allow_fetching=False)
        for roots in (trusted, clocks)
    )
    status = await async_validate_pdf_signature(embedded, of_names, of_times, skip_diff=not analyse)
    stamp = status.timestamp_validity
    is_intact = (
        status.intact
        and status.valid
        and (stamp is None or (stamp.intact and stamp.valid))
        and is_untouched(pdf, embedded)
    )
    is_trusted = is_intact and status.trusted
    is_time_stamped = False
    if stamp is not None and stamp.trusted:
        signed_at, is_time_stamped = stamp.timestamp, True
        is_trusted &= certificate.not_valid_before <= signed_at <= certificate.not_valid_after
    _, _, last_start, last_length = embedded.byte_range
    signature = Signature(
        field=printable(embedded.field_name),
        name=name_in(certificate.subject),
        organisation=printable(certificate.subject.native.get("organization_name", "")),
        authority=name_in(certificate.issuer),
        authority_fingerprint=_authority_fingerprint(embedded),
        signed_at=signed_at,
        is_time_stamped=is_time_stamped,
        is_intact=is_intact,
        is_trusted=is_trusted,
        remarks=printable(embedded.sig_object.get("/Reason", "")).partition(". ")[2],
        file_sha256=sha256(pdf[: last_start + last_length]).hexdigest(),
    )
    return signature, bool(status.docmdp_ok) and status.modification_level in _HARMLESS


def _authority_fingerprint(embedded: EmbeddedPdfSignature) -> str:
    """Only of a certificate that really issued the signer's: anyone can attach a famous one."""
    for candidate in embedded.other_embedded_certs:
        try:
            signer = x509.load_der_x509_certificate(embedded.signer_cert.dump())
            signer.verify_directly_issued_by(x509.load_der_x509_certificate(candidate.dump()))
        except (ValueError, TypeError, InvalidSignature):
            continue
        return str(candidate.sha256.hex())
    return ""
