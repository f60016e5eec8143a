"""Whether a calculation or a revision is a complete submission, as columns for lists."""

from dataclasses import dataclass
from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from calculations.sheet import Result


@dataclass(frozen=True, slots=True)
class Completeness:
    is_complete: bool
    to_confirm: int = 0
    is_assessment: bool = False  # of what is already built, and so neither complete nor incomplete

    @classmethod
    def of(cls, result: Result) -> "Completeness | None":
        """None for a kind that is no submission."""
        if not (it := result.submission):
            return None
        return cls(it.is_complete, it.to_confirm, it.instead is not None)

    @property
    def label(self) -> str:
        if self.is_assessment:
            return _("Existing shelter")
        return _("Complete") if self.is_complete else _("Incomplete")

    @property
    def tone(self) -> str:
        return "" if self.is_assessment else "pass" if self.is_complete else "warn"

    @property
    def left(self) -> str:
        return _("%(count)d to confirm") % {"count": self.to_confirm} if self.to_confirm else ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.label, self.left)))


class WithCompleteness(models.Model):
    # None for a kind that is no submission, and where an earlier release gave the verdict.
    is_complete = models.BooleanField(null=True)
    to_confirm = models.PositiveSmallIntegerField(default=0)  # rows of the checklist
    is_assessment = models.BooleanField(default=False)

    class Meta:
        abstract = True

    @property
    def is_submission(self) -> bool:
        raise NotImplementedError

    @property
    def completeness(self) -> Completeness | None:
        """What is not known to be complete is incomplete."""
        if self.is_complete is None and not self.is_submission:
            return None
        return Completeness(bool(self.is_complete), self.to_confirm, self.is_assessment)


def completeness_columns(result: Result | None) -> dict[str, Any]:
    found = Completeness.of(result) if result else None
    return {
        "is_complete": found.is_complete if found else None,
        "to_confirm": found.to_confirm if found else 0,
        "is_assessment": bool(found and found.is_assessment),
    }
