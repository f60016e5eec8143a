"""An issued report: everything that it was made from, frozen, and the signed PDF."""

from __future__ import annotations

import json
import re
import zlib
from string import ascii_uppercase
from typing import TYPE_CHECKING, Any, ClassVar

from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.documents import InputRow, input_rows, read_document
from calculations.kinds import KINDS
from calculations.sheet import Result
from calculations.sheet.storage import freeze, thaw
from projects.models.calculation import Calculation, Verdict
from projects.models.completeness import WithCompleteness
from projects.models.final import HAS_HASH_IF_SIGNED, FinalQuerySet, FinalWithPdf
from projects.models.people import LANGUAGES, User
from projects.models.status import Status

if TYPE_CHECKING:
    from projects.models.review import Approval

HEAVY = ("document", "result", "logo", "pdf")


def letter_of(number: int) -> str:
    """1 is A, 26 is Z and 27 is AA."""
    rest, last = divmod(number - 1, 26)
    return (letter_of(rest) if rest else "") + ascii_uppercase[last]


def pack(result: Result, borrowed_letters: str = "") -> bytes:
    """Not a JSON column, which cannot hold the infinite utilisation of a zero capacity.

    The letters that the machine had a font for go with it.
    """
    frozen = freeze(result) | {"borrowed_letters": borrowed_letters}
    return zlib.compress(json.dumps(frozen, separators=(",", ":")).encode())


class RevisionManager(models.Manager["Revision"]):
    def get_queryset(self) -> FinalQuerySet[Revision]:
        return FinalQuerySet(self.model, using=self._db).defer(*HEAVY)


class Revision(FinalWithPdf, WithCompleteness):
    """Its `pdf` is the designer's. The reviewer's signature appends to those bytes."""

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    calculation_version = models.PositiveIntegerField()
    language = models.CharField(max_length=2, choices=LANGUAGES)
    passed = models.BooleanField()
    utilisation = models.FloatField(null=True)  # of the governing check
    engine_version = models.CharField(max_length=40)
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField(default=timezone.now)
    cover = models.JSONField()  # the facts on the first page, as they were that day
    logo = models.BinaryField(default=b"")
    document = models.BinaryField()  # as attached to the PDF
    result = models.BinaryField()

    objects: ClassVar[RevisionManager] = RevisionManager()

    class Meta:
        ordering = ("-number",)
        constraints = (
            models.UniqueConstraint(fields=("calculation", "number"), name="one_revision_a_letter"),
            models.CheckConstraint(condition=HAS_HASH_IF_SIGNED, name="signed_revision_has_a_hash"),
        )

    def __str__(self) -> str:
        return f"{self.cover['document_number']} {self.letter}"

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    @property
    def letter(self) -> str:
        return letter_of(self.number)

    @property
    def note(self) -> str:
        return str(self.cover["note"])

    @property
    def is_brief(self) -> bool:
        return bool(self.cover.get("is_brief"))

    @property
    def verdict(self) -> Verdict:
        if not self.passed:
            return Verdict.FAIL
        # Every check that passes has a utilisation.
        return Verdict.NO_CHECK if self.utilisation is None else Verdict.PASS

    @property
    def is_submission(self) -> bool:
        return KINDS[self.calculation.kind].is_submission

    @property
    def status(self) -> Status:
        return Status(self.review.status)

    @property
    def signed_approval(self) -> Approval | None:
        approval: Approval | None = getattr(self, "approval", None)
        return approval if approval and approval.is_signed else None

    @property
    def final_pdf(self) -> bytes:
        """With every signature that it has; empty until the designer's is made."""
        return (self.signed_approval or self).pdf_bytes

    @property
    def document_bytes(self) -> bytes:
        return bytes(self.document)

    @property
    def file_name(self) -> str:
        return re.sub(r"[^A-Za-z0-9]+", "-", str(self)).strip("-") + ".pdf"

    def thawed(self) -> Result:
        return thaw(self._unpacked())

    def input_rows(self) -> list[InputRow]:
        return list(self.thawed().inputs()) or input_rows(read_document(self.document_bytes))

    def borrowed_letters(self) -> str:
        return str(self._unpacked().get("borrowed_letters", ""))

    def _unpacked(self) -> Any:
        return json.loads(zlib.decompress(self.result))
