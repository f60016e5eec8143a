"""An issued report: everything that it was made from, frozen, and the signed PDF."""

import json
import re
import zlib
from string import ascii_uppercase
from typing import Any, ClassVar, NoReturn

from django.db import models
from django.utils import timezone

from calculations.sheet import Result
from calculations.sheet.storage import freeze, thaw
from projects.models.calculation import Calculation
from projects.models.people import LANGUAGES, User

HEAVY = ("document", "result", "logo", "pdf")


class RevisionIsFinal(Exception):
    """A revision is never changed or deleted; a new one follows it."""


def letter_of(number: int) -> str:
    """1 is A, 26 is Z and 27 is AA."""
    rest, last = divmod(number - 1, 26)
    return (letter_of(rest) if rest else "") + ascii_uppercase[last]


def pack(result: Result) -> bytes:
    """Not a JSON column, which cannot hold the infinite utilisation of a zero capacity."""
    return zlib.compress(json.dumps(freeze(result), separators=(",", ":")).encode())


class RevisionQuerySet(models.QuerySet["Revision"]):
    def update(self, **fields: Any) -> NoReturn:
        raise RevisionIsFinal

    def delete(self) -> NoReturn:
        raise RevisionIsFinal

    def set_pdf_once(self, **columns: Any) -> int:
        return models.QuerySet.update(self.filter(signed_at=None), **columns)


class RevisionManager(models.Manager["Revision"]):
    def get_queryset(self) -> RevisionQuerySet:
        return RevisionQuerySet(self.model, using=self._db).defer(*HEAVY)


class Revision(models.Model):
    """Triggers refuse changes too; a migration that rebuilds the table must put them back."""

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
    # Written once, by the worker. A later signature only appends to these bytes.
    pdf = models.BinaryField(default=b"")
    pdf_sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    signed_at = models.DateTimeField(null=True)

    objects: ClassVar[RevisionManager] = RevisionManager()

    class Meta:
        ordering = ("-number",)
        constraints = (
            models.UniqueConstraint(fields=("calculation", "number"), name="one_revision_a_letter"),
            models.CheckConstraint(
                condition=models.Q(signed_at=None, pdf_sha256="")
                | (models.Q(signed_at__isnull=False) & ~models.Q(pdf_sha256="")),
                name="signed_revision_has_a_hash",
            ),
        )

    def __str__(self) -> str:
        return f"{self.cover['document_number']} {self.letter}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise RevisionIsFinal
        kwargs["force_insert"] = True  # or a new object with an old id would overwrite
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise RevisionIsFinal

    @property
    def letter(self) -> str:
        return letter_of(self.number)

    @property
    def note(self) -> str:
        return str(self.cover["note"])

    @property
    def is_signed(self) -> bool:
        return self.signed_at is not None

    @property
    def pdf_bytes(self) -> bytes:
        return bytes(self.pdf)

    @property
    def document_bytes(self) -> bytes:
        return bytes(self.document)

    @property
    def file_name(self) -> str:
        return re.sub(r"[^A-Za-z0-9]+", "-", str(self)).strip("-") + ".pdf"

    def thawed(self) -> Result:
        return thaw(json.loads(zlib.decompress(self.result)))
