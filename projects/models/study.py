from django.db import models

from projects.models.calculation import Calculation


class Study(models.Model):
    """A search or a plot, made by the worker from one version of a calculation."""

    class Kind(models.TextChoices):
        SEARCH = "search"
        PLOT = "plot"

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    version = models.PositiveIntegerField()
    inputs = models.JSONField()
    question = models.JSONField()
    answer = models.JSONField(default=dict)  # empty until the worker is done
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.kind} of {self.calculation_id}"


class PriceList(models.Model):
    """The firm's own prices and emission factors. There is at most one."""

    prices = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)

    class Meta:
        constraints = (models.CheckConstraint(condition=models.Q(id=1), name="one_price_list"),)

    def __str__(self) -> str:
        return "Prices"
