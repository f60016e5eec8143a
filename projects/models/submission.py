"""The forms that projects.duplicate_submissions remembers, and the requests of services.retries."""

from django.db import models


class Submission(models.Model):
    key = models.CharField(max_length=64, primary_key=True)  # a hash of what was sent
    answer = models.BinaryField(default=b"")  # a form's is encrypted; empty while it is being made
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
