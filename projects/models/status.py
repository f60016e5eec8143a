from django.db import models
from django.utils.translation import pgettext_lazy


class Status(models.TextChoices):
    """Where a revision stands in its review."""

    DRAFT = "draft", pgettext_lazy("review status", "Draft")
    SUBMITTED = "submitted", pgettext_lazy("review status", "Submitted")
    CHANGES_REQUESTED = "changes_requested", pgettext_lazy("review status", "Changes requested")
    APPROVED = "approved", pgettext_lazy("review status", "Approved")
    SUPERSEDED = "superseded", pgettext_lazy("review status", "Superseded")
