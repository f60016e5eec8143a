"""The counts behind projects.guards.rate_limits."""

from django.db import models


class Tally(models.Model):
    key = models.CharField(max_length=64, primary_key=True)  # a keyed hash of what and who
    count = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
