"""Rows that are never changed or deleted. projects.triggers makes the database refuse too."""

from typing import Any, NoReturn, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


class RevisionIsFinal(Exception):
    """A revision or its approval is never changed or deleted; a new revision follows it."""


class FinalQuerySet(models.QuerySet[Row]):
    def update(self, **fields: Any) -> NoReturn:
        raise RevisionIsFinal

    def delete(self) -> NoReturn:
        raise RevisionIsFinal

    def set_pdf_once(self, **columns: Any) -> int:
        return models.QuerySet.update(self.filter(signed_at=None), **columns)


class FinalWithPdf(models.Model):
    """Inserted without its PDF, which the worker then writes once."""

    pdf = models.BinaryField(default=b"")
    pdf_sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    signed_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise RevisionIsFinal
        kwargs["force_insert"] = True  # or a new object with an old id would overwrite
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise RevisionIsFinal

    @property
    def is_signed(self) -> bool:
        return self.signed_at is not None

    @property
    def pdf_bytes(self) -> bytes:
        return bytes(self.pdf)


HAS_HASH_IF_SIGNED = models.Q(signed_at=None, pdf_sha256="") | (
    models.Q(signed_at__isnull=False) & ~models.Q(pdf_sha256="")
)
