"""Adding PAdES signatures to a finished report, and nothing else."""

from collections.abc import Mapping
from datetime import datetime
from io import BytesIO

from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.signers.pdf_signer import PdfSigningSession
from pyhanko.sign.timestamps import TimeStamper
from pyhanko_certvalidator.registry import SimpleCertificateStore

from calculations.sheet import Language, Text
from projects.signing.credentials import Credential
from projects.signing.event_loop import wait_for
from projects.signing.findings import ROLES, name_in
from projects.signing.reading import Reader
from projects.signing.signature_container import ChainSigner
from projects.signing.stamp import Capacity, StampStyle

Box = tuple[int, float, float, float, float]  # page index, then x1, y1, x2, y2 in points


class _Appender(IncrementalPdfFileWriter):
    def __init__(self, pdf: bytes) -> None:
        reader = Reader(pdf)
        super().__init__(reader.stream, reader)

    def _update_meta(self) -> None:
        """Leaves the metadata as rendered, and with it the PDF/A declaration."""


def add_signature_fields(pdf: bytes, boxes: Mapping[str, Box], language: Language) -> bytes:
    """All of them at once: after the first signature a new field counts as a change."""
    writer = _Appender(pdf)
    for role, (page, *corners) in boxes.items():
        x1, y1, x2, y2 = (round(each) for each in corners)
        spec = fields.SigFieldSpec(
            role, page, (x1, y1, x2, y2), readable_field_name=ROLES[role].to(language)
        )
        fields.append_signature_field(writer, spec)
    output = BytesIO()
    writer.write(output)  # type: ignore[no-untyped-call]
    return output.getvalue()


def sign(
    pdf: bytes,
    role: str,
    credential: Credential,
    language: Language,
    moment: datetime,
    time_stamper: TimeStamper | None = None,
    capacity: Capacity | None = None,
) -> bytes:
    """Fills the field `role`; the result begins with `pdf`. The stamp shows `moment`'s zone."""
    writer = _Appender(pdf)
    signer = _signer(credential)
    assert signer.signing_cert is not None
    name = name_in(signer.signing_cert.subject)
    capacity = capacity or Capacity()
    metadata = signers.PdfSignatureMetadata(
        field_name=role,
        name=name,
        reason=Text.joined([ROLES[role], *capacity.remarks], ". ").to(language),
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        # The first signature tells PDF readers that only the other fields may be filled.
        certify=not writer.prev.embedded_signatures,
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    stamp = StampStyle(name=name, moment=moment, language=language, capacity=capacity)
    pdf_signer = _SignerAt(metadata, signer, timestamper=time_stamper, stamp_style=stamp)
    pdf_signer.moment = moment
    output = BytesIO()
    wait_for(pdf_signer.async_sign_pdf(writer, existing_fields_only=True, output=output))
    return output.getvalue()


class _SignerAt(signers.PdfSigner):
    """Records the very time that the stamp shows."""

    moment: datetime

    def init_signing_session(
        self, pdf_out: BasePdfFileWriter, existing_fields_only: bool = False
    ) -> PdfSigningSession:
        session = super().init_signing_session(pdf_out, existing_fields_only)
        session.system_time = self.moment
        return session


def _signer(credential: Credential) -> ChainSigner:
    own, *issuers = (
        x509.Certificate.load(each.public_bytes(Encoding.DER))
        for each in (credential.certificate, *credential.issuers)
    )
    key = credential.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    store = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    store.register_multiple(issuers)
    return ChainSigner(own, keys.PrivateKeyInfo.load(key), store)
