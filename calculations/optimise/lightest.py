"""The least material that a shelter can have, whatever its loads.

It is measured, by the bar schedule's own functions, on the thinnest candidate with the lightest
bars that the rules allow. A thicker member needs more, in step with its minimum reinforcement.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from calculations.concrete.bars import bar_area
from calculations.optimise.editing import changed, layers_in
from calculations.optimise.sharing import StrictSheet
from calculations.rules import editions as rules
from calculations.sheet import Sheet, magnitude
from calculations.shelter.conditions import write_conditions
from calculations.shelter.construction.as_built import as_built
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.laying import lay_bars
from calculations.shelter.construction.parts import Wall
from calculations.shelter.construction.quantities import Amount, measure
from calculations.shelter.design import design_members
from calculations.shelter.details.section import write_details
from calculations.shelter.inputs import Shelter
from calculations.shelter.whole_checks import check_routes, check_water_level

_BARS = {"diameter_mm": rules.THINNEST_BAR, "spacing_mm": rules.WIDEST_SPACING}
_NOT_ALWAYS_THERE = ("joint", "column_main", "column_cross", "punching_links")
_AREA = magnitude(bar_area(rules.THINNEST_BAR, rules.WIDEST_SPACING))
# Heavier bars lie under more cover, and a bar that needs no bend is shorter, so a neighbour's
# steel can fall a little where all else rises.
_MARGIN = 0.98


class Growth(NamedTuple):
    """In mm, over the thinnest candidate."""

    wall: float = 0
    roof: float = 0
    floor: float = 0
    footing: float = 0


class Lightest:
    def __init__(self, thinnest: Shelter) -> None:
        """Raises `MemberFails` where a check fails that no thickness mends."""
        sheet = StrictSheet()
        conditions = write_conditions(sheet, _with_lightest_bars(thinnest))
        check_routes(sheet, conditions)
        check_water_level(sheet, conditions)
        self.design = design_members(Sheet(), conditions)
        for wall in self.design.walls.values():
            wall.joint = None
        self._built = as_built(self.design, write_details(Sheet(), self.design))
        # The others have a thickness of their own, which the search leaves alone.
        self._growing = {
            it.key
            for it in conditions.box.wall_types
            if it.given.field("thickness_mm") == "wall.thickness_mm"
        }
        self._depths: dict[str, float] = {}
        for _, bars in self.design.faces:
            depth, key = magnitude(bars.cross.depth), bars.face.member
            self._depths[key] = min(depth, self._depths.get(key, depth))
        # A row's last bar may stand for only a part of a spacing, so it does not grow with the rest.
        self._kg, self._growing_kg = defaultdict[str, float](float), defaultdict[str, float](float)
        for each in lay_bars(self._built):
            self._kg[each.member] += each.number * each.bend.kg
            self._growing_kg[each.member] += (each.number - 1) * each.bend.kg

    @cached_property
    def amount_in_any_concrete(self) -> Amount:
        """Without the minimum reinforcement, which is less in a weaker concrete."""
        return self.amount(Growth(), {key: self._kg[key] for key in self._depths})

    def amount(self, growth: Growth, known_kg: Mapping[str, float]) -> Amount:
        """No candidate that is at least so thick has less. `known_kg` is by designed member."""
        amount = measure(_grown(self._built, growth, self._growing), ()).total
        ratio, by_member = magnitude(self.design.conditions.rules.minimum_ratio), growth._asdict()
        steel = dict(known_kg)
        for key, depth in self._depths.items():
            least = ratio * (depth + by_member.get(key, 0))
            steel.setdefault(key, max(self._kg[key], self._growing_kg[key] * least / _AREA))
        amount.steel_kg = _MARGIN * sum(steel.values())
        return amount


def _with_lightest_bars(shelter: Shelter) -> Shelter:
    changes: dict[str, object] = {
        path: _BARS
        for path, _ in layers_in(shelter)
        if (".shaft." in path or not path.startswith("openings"))
        and not path.endswith(_NOT_ALWAYS_THERE)
    }
    changes |= {"roof.links": None, "roof.model": None}
    return changed(shelter, changes if shelter.inner_walls else changes | {"roof.top_inner": None})


def _grown(built: Built, growth: Growth, walls: set[str]) -> Built:
    """Only its concrete is true."""

    def grown(wall: Wall) -> Wall:
        added = growth.wall if wall.member in walls else 0
        footing = wall.footing and replace(
            wall.footing, thickness=wall.footing.thickness + growth.footing
        )
        return replace(wall, thickness=wall.thickness + added, footing=footing)

    return replace(
        built,
        roof=replace(built.roof, thickness=built.roof.thickness + growth.roof),
        floor=replace(built.floor, thickness=built.floor.thickness + growth.floor),
        walls=[grown(wall) for wall in built.walls],
    )
