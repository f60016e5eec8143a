from django.db import models

from projects.models.calculation import Calculation
from projects.models.people import LANGUAGES


class DraftReport(models.Model):
    """An unsigned report on its way from the worker to the browser. It is kept for a day."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="+")
    fingerprint = models.CharField(max_length=64)  # of all that it is made from
    language = models.CharField(max_length=2, choices=LANGUAGES)
    cover = models.JSONField()
    logo = models.BinaryField(default=b"")
    document = models.BinaryField()
    pdf = models.BinaryField(default=b"")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("calculation", "fingerprint"), name="one_draft_each"),
        )

    def __str__(self) -> str:
        return f"Draft of {self.calculation_id}"
