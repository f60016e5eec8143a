"""What hangs on a revision: its review, the comments, and the approval."""

from __future__ import annotations

from typing import ClassVar

from django.db import models
from django.utils import timezone

from projects.language import current_language
from projects.models.final import HAS_HASH_IF_SIGNED, FinalQuerySet, FinalWithPdf
from projects.models.people import User
from projects.models.revision import Revision
from projects.models.status import Status


class Review(models.Model):
    """Made with its revision. projects.services.review_status moves it."""

    revision = models.OneToOneField(
        Revision, models.PROTECT, primary_key=True, related_name="review"
    )
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT, db_index=True)
    changed_at = models.DateTimeField(default=timezone.now)
    submitted_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reviewer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: anyone
    message = models.TextField(blank=True)  # to the reviewer

    def __str__(self) -> str:
        return f"{self.revision} {self.status}"


class ApprovalManager(models.Manager["Approval"]):
    def get_queryset(self) -> FinalQuerySet[Approval]:
        return FinalQuerySet(self.model, using=self._db).defer("pdf")


class Approval(FinalWithPdf):
    """The reviewer's decision; its key allows one for a revision. It counts once it is signed."""

    revision = models.OneToOneField(
        Revision, models.PROTECT, primary_key=True, related_name="approval"
    )
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    approved_at = models.DateTimeField(default=timezone.now)
    is_finding = models.BooleanField()  # a check fails, so it is no design
    # As they were that day.
    name = models.TextField()
    organisation = models.TextField(blank=True)
    expert_certificate = models.TextField(blank=True)

    objects: ClassVar[ApprovalManager] = ApprovalManager()

    class Meta:
        base_manager_name = "objects"  # so that `revision.approval` leaves the PDF unread
        constraints = (
            models.CheckConstraint(condition=HAS_HASH_IF_SIGNED, name="signed_approval_has_a_hash"),
        )

    def __str__(self) -> str:
        return f"{self.revision} {self.name}"


class Comment(models.Model):
    """While it is open, it blocks the approval of this revision and of every later one."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    # A line's key, "check:" and a check's, "input:" and an input's path, or empty for the whole.
    anchor = models.CharField(max_length=200, blank=True)
    quotes = models.JSONField(default=dict)  # language to what stood there
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    resolved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    resolved_at = models.DateTimeField(null=True)
    # The last to write in it, or to reopen it, spoke as a reviewer.
    awaits_designer = models.BooleanField(default=True, db_default=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text

    @property
    def is_open(self) -> bool:
        return self.resolved_at is None

    @property
    def quote(self) -> str:
        return str(self.quotes.get(current_language(), ""))


class Reply(models.Model):
    comment = models.ForeignKey(Comment, models.PROTECT, related_name="replies")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text
