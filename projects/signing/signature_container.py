"""The one stretch of a signed file that its signature cannot cover: the signature itself.

A PDF reader overlooks changes to its padding, its version numbers and its attached certificates.
They alter no page, but "unchanged" should mean every byte. So our signatures name all their
certificates among the signed attributes, and the rest of the envelope has only one right form.
"""

from typing import Any

from asn1crypto import cms, tsp
from pyhanko.sign.general import as_signing_certificate_v2
from pyhanko.sign.signers import SimpleSigner
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

_CERTIFICATES = "signing_certificate_v2"
_STAMP = "signature_time_stamp_token"


class ChainSigner(SimpleSigner):
    """Lists the issuers after the signer's own certificate, as RFC 5035 allows."""

    async def signed_attrs(self, *args: Any, **kwargs: Any) -> Any:
        attributes = await super().signed_attrs(*args, **kwargs)
        chain = (self.signing_cert, *self.cert_registry)
        listed = tsp.SigningCertificateV2(
            {"certs": [as_signing_certificate_v2(each)["certs"][0] for each in chain]}
        )
        others = [each for each in attributes if each["type"].native != _CERTIFICATES]
        return cms.CMSAttributes([*others, {"type": _CERTIFICATES, "values": [listed]}])


def is_untouched(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    _, gap_start, gap_end, _ = signature.byte_range
    gap = pdf[gap_start:gap_end]
    encoded: bytes = cms.ContentInfo.load(signature.pkcs7_content).dump()
    listed = _listed_certificates(signature)
    is_ours = (
        signature.sig_object_type == "/Sig"
        and len(listed) > 1
        and signature.signer_cert.public_key.algorithm == "ec"
    )
    expected = b"<" + encoded.hex().encode().ljust(len(gap) - 2, b"0") + b">"
    if gap not in (expected.upper(), expected):
        return False
    if not is_ours:
        return True
    attached = [each.chosen for each in signature.signed_data["certificates"]]
    return {each.sha256 for each in attached} == listed and encoded == _rebuilt(signature, attached)


def _listed_certificates(signature: EmbeddedPdfSignature) -> set[bytes]:
    return {
        each["cert_hash"].native
        for attribute in signature.signer_info["signed_attrs"]
        if attribute["type"].native == _CERTIFICATES
        for each in attribute["values"][0]["certs"]
    }


def _rebuilt(signature: EmbeddedPdfSignature, certificates: list[Any]) -> bytes:
    found, signer = signature.signer_info, signature.signer_cert
    digest = {"algorithm": "sha256"}
    signer_info = {
        "version": "v1",
        "sid": cms.SignerIdentifier(
            "issuer_and_serial_number",
            {"issuer": signer.issuer, "serial_number": signer.serial_number},
        ),
        "digest_algorithm": digest,
        "signed_attrs": cms.CMSAttributes(list(found["signed_attrs"])),
        "signature_algorithm": {"algorithm": "sha256_ecdsa"},
        "signature": found["signature"].native,
    }
    if stamps := [each for each in found["unsigned_attrs"] or () if each["type"].native == _STAMP]:
        signer_info["unsigned_attrs"] = stamps
    content = {
        "version": "v1",
        "digest_algorithms": [digest],
        "encap_content_info": {"content_type": "data"},
        "certificates": certificates,
        "signer_infos": [signer_info],
    }
    return bytes(cms.ContentInfo({"content_type": "signed_data", "content": content}).dump())
