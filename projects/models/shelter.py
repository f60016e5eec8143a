"""A shelter's document as columns, to search by. They are written only from the document."""

from django.db import models

from projects.models.calculation import Calculation


class Shelter(models.Model):
    calculation = models.OneToOneField(
        Calculation, models.CASCADE, primary_key=True, related_name="shelter"
    )
    code = models.CharField(max_length=20)
    inner_width_mm = models.FloatField()
    inner_length_mm = models.FloatField()
    inner_height_mm = models.FloatField()
    roof_thickness_mm = models.FloatField()
    wall_thickness_mm = models.FloatField()
    floor_thickness_mm = models.FloatField()
    concrete = models.CharField(max_length=20)
    ground_type = models.PositiveSmallIntegerField()
    places = models.PositiveIntegerField(null=True)  # from the result, if there is one

    def __str__(self) -> str:
        return str(self.calculation)


class LoadCase(models.Model):
    shelter = models.ForeignKey(Shelter, models.CASCADE, related_name="load_cases")
    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=200, blank=True)
    on = models.CharField(max_length=20)
    action = models.CharField(max_length=20)
    category = models.CharField(max_length=4, blank=True)
    load_kpa = models.FloatField(null=True)
    bottom_kpa = models.FloatField(null=True)
    load_kn_m = models.FloatField(null=True)

    class Meta:
        ordering = ("position",)
        constraints = (
            models.UniqueConstraint(fields=("shelter", "position"), name="one_load_case_a_place"),
        )

    def __str__(self) -> str:
        return self.name
