"""The forms that projects.duplicate_submissions remembers."""

from django.db import models


class Submission(models.Model):
    key = models.CharField(max_length=64, primary_key=True)  # a keyed hash of all that was sent
    answer = models.BinaryField(default=b"")  # encrypted; empty while it is being made
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
