"""The jobs that sign: a frozen revision becomes its PDF, and an approval is added to it."""

from hashlib import sha256
from typing import Any, cast

from django.utils import timezone

from calculations.sheet import Language, Text
from projects import reports, signing
from projects.models import Approval, Revision, Status, User
from projects.services import certificates, covers, notifications, review_status, time_stamps
from projects.services.jobs import Attempt, JobFailed, ServiceUnavailable
from projects.signing.key_encryption import WrongSecret
from projects.signing.time_stamps import NoTimeStamp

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
_STAMP_NOT_TRUSTED = Text(
    "The time stamp did not verify. If the service has a new certificate, an administrator must "
    "save its settings again.",
    "Tidsstämpeln gick inte att verifiera. Om tjänsten har ett nytt certifikat måste en "
    "administratör spara dess inställningar igen.",
)


def render_and_sign(attempt: Attempt) -> None:
    revision = Revision.objects.get(pk=attempt.job.subject)
    language = cast(Language, revision.language)
    cover = covers.frozen_cover(revision)
    unsigned = bytes(attempt.job.checkpoint) or _render(attempt, revision, cover, language)

    attempt.report("signing", _RENDERING_SHARE)
    signer = (revision.issued_by, cover.designer, cover.firm_name)
    columns = _signed(unsigned, "designer", signer, language)
    with attempt.finishing():
        Revision.objects.get_queryset().filter(pk=revision.pk).set_pdf_once(**columns)


def sign_approval(attempt: Attempt) -> None:
    approval = Approval.objects.get(pk=int(attempt.job.subject))
    revision, reviewer = Revision.objects.get(pk=approval.pk), approval.approved_by
    attempt.report("signing", 0.5)
    capacity = signing.Capacity(
        expert_certificate=approval.expert_certificate, is_finding=approval.is_finding
    )
    signer = (reviewer, approval.name, approval.organisation)
    language = cast(Language, revision.language)
    columns = _signed(revision.pdf_bytes, "reviewer", signer, language, capacity)
    with attempt.finishing(), review_status.locked_review(revision) as review:
        Approval.objects.get_queryset().filter(pk=approval.pk).set_pdf_once(**columns)
        review_status.set_status(review, Status.APPROVED)
        designers, site = (review.submitted_by, revision.issued_by), attempt.job.arguments["site"]
        notifications.notify(designers, revision, Status.APPROVED, reviewer, site)


def _signed(
    pdf: bytes,
    role: str,
    signer: tuple[User, str, str],
    language: Language,
    capacity: signing.Capacity | None = None,
) -> dict[str, Any]:
    """The columns to store. They can never be mended, so the PDF is verified first."""
    try:
        credential, stamper = certificates.credential_for(*signer), time_stamps.time_stamper()
        moment = timezone.localtime().replace(microsecond=0)
        pdf = signing.sign(pdf, role, credential, language, moment, stamper, capacity)
    except WrongSecret:
        raise JobFailed(_WRONG_SECRET) from None
    except NoTimeStamp as missing:
        raise ServiceUnavailable(missing.message) from None
    found = signing.verify(
        pdf, certificates.trusted_certificates(), time_stamps.trusted_certificates()
    )
    if not found.is_checked:
        raise JobFailed(found.summary)
    if stamper and found.is_signed and not found.signatures[-1].is_time_stamped:
        raise ServiceUnavailable(_STAMP_NOT_TRUSTED)
    if not (found.is_whole and found.is_trusted):
        raise JobFailed(_NOT_VERIFIED)
    return {"pdf": pdf, "pdf_sha256": sha256(pdf).hexdigest(), "signed_at": moment}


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
