"""Who signed a PDF, and whether it has changed since."""

from collections.abc import Iterable
from hashlib import sha256

from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.misc import PdfDecodeLimitError
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import async_validate_pdf_signature, async_validate_pdf_timestamp
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko_certvalidator import ValidationContext

from projects.signing.credentials import read_certificates
from projects.signing.event_loop import wait_for
from projects.signing.findings import (
    Finding,
    Signature,
    TimeStamp,
    Verification,
    address_in,
    name_in,
    printable,
)
from projects.signing.long_term_validation import is_long_term_validation
from projects.signing.reading import Reader
from projects.signing.signature_container import is_untouched

_HARMLESS = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
# These tell of the machine and its limits, and nothing of the file.
_LIMITS = (MemoryError, RecursionError, OSError, ImportError, PdfDecodeLimitError)


def verify(
    pdf_bytes: bytes,
    trusted_certificates: Iterable[bytes] = (),
    time_stamp_certificates: Iterable[bytes] = (),
) -> Verification:
    """Answers for any bytes. Raises ValueError only if a certificate is neither PEM nor DER.

    The time-stamp certificates vouch for times alone, never for a name.
    """
    trusted, time_stamp_roots = _parsed(trusted_certificates), _parsed(time_stamp_certificates)
    try:
        return wait_for(_answer(pdf_bytes, trusted, trusted + time_stamp_roots))
    except (*_LIMITS, RuntimeError):  # the last, if no thread can be started
        return Verification(Finding.UNCHECKED)


def _parsed(files: Iterable[bytes]) -> list[asn1.Certificate]:
    found = (each for encoded in files for each in read_certificates(encoded))
    return [asn1.Certificate.load(each.public_bytes(Encoding.DER)) for each in found]


async def _answer(
    pdf: bytes, trusted: list[asn1.Certificate], time_stamp_roots: list[asn1.Certificate]
) -> Verification:
    try:
        return await _verify(pdf, trusted, time_stamp_roots)
    except Exception as error:  # a damaged file can fail in any way, at any depth of the parsers
        return Verification(Finding.UNCHECKED if _is_a_limit(error) else Finding.UNREADABLE)


def _is_a_limit(error: BaseException | None) -> bool:
    """pyHanko wraps some errors in its own."""
    return error is not None and (isinstance(error, _LIMITS) or _is_a_limit(error.__context__))


async def _verify(
    pdf: bytes, trusted: list[asn1.Certificate], time_stamp_roots: list[asn1.Certificate]
) -> Verification:
    reader = Reader(pdf)
    embedded, stamps = reader.embedded_regular_signatures, reader.embedded_timestamp_signatures
    if not embedded:
        return Verification(Finding.UNSIGNED)
    # If anything else follows the last signature, the file is not whole, and needs no analysis.
    ends_well = _has_only_validation_data_after(pdf, embedded[-1], stamps)
    checked = [
        await _check(pdf, each, trusted, time_stamp_roots, analyse=ends_well) for each in embedded
    ]
    timed = [await _check_stamp(pdf, each, time_stamp_roots, analyse=ends_well) for each in stamps]
    if not all(each.is_intact for each, _ in checked) or not all(it.is_intact for it, _ in timed):
        finding = Finding.CHANGED
    elif ends_well and all(is_accepted for _, is_accepted in (*checked, *timed)):
        finding = Finding.WHOLE
    else:
        finding = Finding.APPENDED
    return Verification(finding, tuple(it for it, _ in checked), tuple(it for it, _ in timed))


def _has_only_validation_data_after(
    pdf: bytes, last: EmbeddedPdfSignature, stamps: list[EmbeddedPdfSignature]
) -> bool:
    try:
        return is_long_term_validation(pdf, last, stamps)
    except Exception as error:  # what was added is damaged, but the signatures can still be told
        if _is_a_limit(error):
            raise
        return False


async def _check_stamp(
    pdf: bytes,
    embedded: EmbeddedPdfSignature,
    time_stamp_roots: list[asn1.Certificate],
    *,
    analyse: bool,
) -> tuple[TimeStamp, bool]:
    """A document time stamp, and whether the difference analysis accepts what came after it."""
    stamped_at = embedded.signed_data["encap_content_info"]["content"].parsed["gen_time"].native
    context = ValidationContext(
        trust_roots=time_stamp_roots, moment=stamped_at, allow_fetching=False
    )
    status = await async_validate_pdf_timestamp(embedded, context, skip_diff=not analyse)
    is_intact = status.intact and status.valid and is_untouched(pdf, embedded)
    stamp = TimeStamp(
        service=name_in(embedded.signer_cert.subject),
        stamped_at=stamped_at,
        is_intact=is_intact,
        is_trusted=is_intact and status.trusted,
    )
    return stamp, status.modification_level in _HARMLESS


async def _check(
    pdf: bytes,
    embedded: EmbeddedPdfSignature,
    trusted: list[asn1.Certificate],
    time_stamp_roots: list[asn1.Certificate],
    *,
    analyse: bool,
) -> tuple[Signature, bool]:
    """The signature, and whether the difference analysis accepts what came after it."""
    signed_at, certificate = embedded.self_reported_timestamp, embedded.signer_cert
    # Judged as of the day of signing, so that a report outlives its certificates.
    of_names, of_times = (
        ValidationContext(trust_roots=roots, moment=signed_at, allow_fetching=False)
        for roots in (trusted, time_stamp_roots)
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
        address=address_in(certificate.subject),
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
