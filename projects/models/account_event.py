"""The history of people's accounts. The database refuses to change it."""

from django.db import models
from django.utils import timezone

from projects.models.people import User


class AccountEvent(models.Model):
    class Action(models.TextChoices):
        CREATED = "created"
        CHANGED = "changed"
        LINK_SENT = "link_sent"
        LINK_SHOWN = "link_shown"
        UNLOCKED = "unlocked"
        TOKEN_CREATED = "token_created"
        TOKEN_REVOKED = "token_revoked"

    # None: it concerns the whole firm.
    person = models.ForeignKey(User, models.PROTECT, null=True, related_name="account_events")
    # None: a command on the server.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=30)  # an `Action`; a new one needs no migration
    changes = models.JSONField(default=list)  # [field, before, after] for each

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.action} {self.person_id}"
