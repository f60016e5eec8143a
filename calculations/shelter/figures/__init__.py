"""The shelter's drawings."""

from calculations.shelter.figures.elevation_view import elevation
from calculations.shelter.figures.load_view import loads
from calculations.shelter.figures.plan_view import plan
from calculations.shelter.figures.section_view import section

__all__ = ["elevation", "loads", "plan", "section"]
