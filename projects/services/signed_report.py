"""The job that turns a frozen revision into its signed PDF."""

from hashlib import sha256
from typing import cast

from django.utils import timezone

from calculations.sheet import Language, Text
from projects import reports, signing
from projects.models import Revision
from projects.services import certificates, covers
from projects.services.jobs import Attempt, JobFailed
from projects.signing.vault import WrongSecret

_RENDERING_SHARE = 0.9
_WRONG_SECRET = Text(
    "The signing keys cannot be decrypted. An administrator must restore the installation's "
    "key-encryption.key, or SKYDDSRUM_KEY_ENCRYPTION_KEY.",
    "Signeringsnycklarna går inte att dekryptera. En administratör måste återställa "
    "installationens key-encryption.key eller SKYDDSRUM_KEY_ENCRYPTION_KEY.",
)
_NOT_VERIFIED = Text(
    "The signed report did not pass verification, and was not stored. Check the server's clock.",
    "Den signerade rapporten klarade inte verifieringen och sparades inte. "
    "Kontrollera serverns klocka.",
)


def render_and_sign(attempt: Attempt) -> None:
    revision = Revision.objects.get(pk=attempt.job.subject)
    language = cast(Language, revision.language)
    cover = covers.frozen_cover(revision)
    unsigned = bytes(attempt.job.checkpoint) or _render(attempt, revision, cover, language)

    attempt.report("signing", _RENDERING_SHARE)
    try:
        credential = certificates.credential_for(
            revision.issued_by, cover.designer, cover.firm_name
        )
    except WrongSecret:
        raise JobFailed(_WRONG_SECRET) from None
    moment = timezone.localtime().replace(microsecond=0)
    pdf = signing.sign(unsigned, "designer", credential, language, moment)
    # What is stored can never be mended, so it is checked first.
    verification = signing.verify(pdf, certificates.trusted_certificates())
    if not (verification.is_whole and verification.is_trusted):
        raise JobFailed(_NOT_VERIFIED)

    with attempt.finishing():
        Revision.objects.get_queryset().filter(pk=revision.pk).set_pdf_once(
            pdf=pdf, pdf_sha256=sha256(pdf).hexdigest(), signed_at=moment
        )


def _render(
    attempt: Attempt, revision: Revision, cover: reports.Cover, language: Language
) -> bytes:
    def show(share: float) -> None:
        attempt.report("rendering", share * _RENDERING_SHARE)

    show(0)
    rendered = reports.render_report(
        revision.thawed(), revision.document_bytes, cover, language, show
    )
    pdf = signing.add_signature_fields(rendered.pdf, rendered.signature_boxes, language)
    attempt.keep(pdf)
    return pdf
