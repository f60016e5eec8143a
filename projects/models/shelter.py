"""A shelter's facts as columns, for the archive. They follow its document and its result."""

from django.db import models
from django.db.models.functions import Coalesce, Greatest

from calculations.inputs.fields import typed_number
from calculations.shelter.facts import ACTIONS, ACTS_ON, LOAD_KINDS
from projects.language import current_language
from projects.models.calculation import Calculation


class Shelter(models.Model):
    calculation = models.OneToOneField(
        Calculation, models.CASCADE, primary_key=True, related_name="shelter"
    )
    code = models.CharField(max_length=20)
    inner_width_mm = models.FloatField(null=True)
    inner_length_mm = models.FloatField(null=True)
    inner_height_mm = models.FloatField()
    roof_thickness_mm = models.FloatField()
    wall_thickness_mm = models.FloatField()
    floor_thickness_mm = models.FloatField()
    concrete = models.CharField(max_length=20)
    ground_type = models.PositiveSmallIntegerField(db_index=True)
    places = models.PositiveIntegerField(null=True, db_index=True)
    weapon_load_kpa = models.FloatField(null=True, db_index=True)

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
    load_kn = models.FloatField(null=True)
    largest_kpa = models.GeneratedField(  # a pressure that varies is searched by its larger end
        expression=Greatest("load_kpa", Coalesce("bottom_kpa", "load_kpa")),
        output_field=models.FloatField(null=True),
        db_persist=True,
    )

    class Meta:
        ordering = ("position",)
        constraints = (
            models.UniqueConstraint(fields=("shelter", "position"), name="one_load_case_a_place"),
        )
        indexes = (
            models.Index(fields=("on", "largest_kpa"), name="area_loads"),
            models.Index(fields=("on", "load_kn_m"), name="line_loads"),
            models.Index(
                fields=("load_kn",), name="point_loads", condition=models.Q(load_kn__isnull=False)
            ),
        )

    def __str__(self) -> str:
        """Such as “Earth: 5–25 kN/m² (Face of the wall, Permanent)”."""
        language = current_language()
        kind = next(it for it in LOAD_KINDS.values() if getattr(self, it.field) is not None)
        given = (getattr(self, kind.field), self.bottom_kpa)
        ends = [typed_number(end).to(language) for end in dict.fromkeys(given) if end is not None]
        action = f"{ACTIONS[self.action].to(language)} {self.category}".strip()
        load = f"{'–'.join(ends)}\N{NO-BREAK SPACE}{kind.unit.shown}"
        told = f"{load} ({ACTS_ON[self.on].to(language)}, {action})"
        return f"{self.name}: {told}" if self.name else told
