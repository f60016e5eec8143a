from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

import calculations
from calculations.kinds import KINDS, Kind
from calculations.sheet import Result
from projects.language import current_language
from projects.models.completeness import WithCompleteness
from projects.models.people import User
from projects.models.project import Project
from projects.models.status import Status


class Verdict(models.TextChoices):
    PASS = "pass", _("All checks pass")
    FAIL = "fail", _("A check fails")
    NO_CHECK = "no_check", _("No check was made")
    REFUSED = "refused", _("Cannot be calculated")

    @classmethod
    def of(cls, result: Result) -> "Verdict":
        if not result.checks:
            return cls.NO_CHECK
        return cls.PASS if result.passed else cls.FAIL


def engine_version() -> str:
    return calculations.__version__


class Calculation(WithCompleteness):
    """The working copy. `inputs` is the truth; the other columns follow it, for lists."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="calculations")
    kind = models.CharField(max_length=40, db_index=True)
    name = models.CharField(max_length=200)
    document_number = models.CharField(max_length=60, unique=True)
    inputs = models.JSONField()  # the last valid document
    draft = models.JSONField(default=dict, blank=True)  # field to typed text; empty until edited
    has_errors = models.BooleanField(default=False)  # what is typed gives no result
    version = models.PositiveIntegerField(default=1)
    edition = models.CharField(max_length=20, blank=True)  # of the shelter rules, if any apply
    verdict = models.CharField(max_length=10, choices=Verdict)
    engine_version = models.CharField(max_length=40, default=engine_version)  # that gave it
    # Of its latest revision, so never superseded.
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT, db_index=True)
    utilisation = models.FloatField(null=True)  # of the governing check
    span_m = models.FloatField(null=True, db_index=True)
    collapse_load_kpa = models.FloatField(null=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    updated_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    updated_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        indexes = (
            # With what a search needs besides, so that the wide rows of the table stay unread.
            models.Index(
                fields=("collapse_load_kpa", "status", "project", "id"), name="collapse_loads"
            ),
        )

    def __str__(self) -> str:
        return f"{self.document_number} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("workbench", args=[self.pk])

    @property
    def verdict_warning(self) -> str:
        """What a list says in place of a verdict that cannot be relied on."""
        if self.has_errors:
            return gettext("Inputs need correcting")
        if self.verdict == Verdict.PASS and self.engine_version != engine_version():
            return gettext("Not yet recalculated")
        return ""

    @property
    def is_submission(self) -> bool:
        is_new = KINDS[self.kind].is_submission and not self.is_assessment
        return is_new and self.verdict != Verdict.REFUSED

    @property
    def capabilities(self) -> Kind:
        return KINDS[self.kind].for_document(self.inputs)

    @property
    def kind_label(self) -> str:
        return KINDS[self.kind].label.to(current_language())


class SearchText(models.Model):
    """All that a calculation is searched by, in one letter case.

    A table of its own, so that saving an edit does not touch its index.
    """

    calculation = models.OneToOneField(
        Calculation, models.CASCADE, primary_key=True, related_name="search"
    )
    text = models.TextField()

    def __str__(self) -> str:
        return self.text
