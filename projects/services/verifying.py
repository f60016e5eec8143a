"""What the signatures and the archive together say of a PDF."""

from dataclasses import dataclass
from hashlib import sha256

from django.db.models import QuerySet

from projects import signing
from projects.models import Revision, Status
from projects.services import certificates, time_stamps
from projects.signing.isolated import verify_in_subprocess


@dataclass(frozen=True)
class ReportCheck:
    verification: signing.Verification
    revision: Revision | None  # that the file is, or was made from
    is_archived: bool  # byte for byte, but for time stamps and validation data added since

    @property
    def is_genuine(self) -> bool:
        return self.verification.is_whole and self.verification.is_trusted

    @property
    def has_reviewer(self) -> bool:
        return any(each.field == "reviewer" for each in self.verification.signatures)

    @property
    def later(self) -> Revision | None:
        """The latest approved of the later revisions, or else the latest."""
        if self.revision is None:
            return None
        later = self.revision.calculation.revisions.filter(number__gt=self.revision.number)
        return later.filter(review__status=Status.APPROVED).first() or later.first()


UNCHECKED = ReportCheck(signing.Verification(signing.Finding.UNCHECKED), None, is_archived=False)


def check(pdf: bytes, visible: QuerySet[Revision]) -> ReportCheck:
    """A revision outside `visible` is answered for exactly as one that does not exist."""
    trusted = certificates.trusted_certificates(), time_stamps.trusted_certificates()
    found = verify_in_subprocess(pdf, *trusted)
    if not found.is_checked:
        return UNCHECKED
    states = [each.file_sha256 for each in found.signatures]
    # In a whole file, only time stamps and validation data follow the last signature.
    digest = states[-1] if found.is_whole else sha256(pdf).hexdigest()
    for column in ("pdf_sha256", "approval__pdf_sha256"):  # apart, each uses its index
        if own := visible.filter(**{column: digest}).first():
            return ReportCheck(found, own, is_archived=True)
    return ReportCheck(found, visible.filter(pdf_sha256__in=states).first(), is_archived=False)
