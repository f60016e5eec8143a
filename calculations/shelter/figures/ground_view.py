"""The ground and the groundwater in a section."""

from itertools import pairwise

from calculations.figures.annotating import Entry
from calculations.figures.layers import GROUND, GROUND_LEVEL, GROUNDWATER
from calculations.figures.shapes import Polygon, Polyline, Shape
from calculations.sheet import Text
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.spans import Span, shrunk
from calculations.shelter.figures.cutting import Profile, box

GROUND_BEYOND, _BELOW = 10, 8  # page units past the footings
_DIRECTIONS = (
    (Text("west", "väster"), Text("east", "öster")),
    (Text("south", "söder"), Text("north", "norr")),
)


def ground_beside(across: Span, shown: Span, ground: float, water: float | None) -> list[Shape]:
    """Between the levels that are `shown`. Water stands no higher than the ground."""
    top = min(ground, shown[1])
    shapes: list[Shape] = [Polygon(GROUND, box(across, (shown[0], top)))] if top > shown[0] else []
    levels = [(GROUND_LEVEL, ground)] + (
        [] if water is None else [(GROUNDWATER, min(water, ground))]
    )
    return shapes + [
        Polyline(layer, [(across[0], level), (across[1], level)])
        for layer, level in levels
        if shown[0] <= level <= shown[1]
    ]


def _sides(met: Profile) -> tuple[str, str]:
    return met.walls[0].side, met.walls[-1].side


def ground_shapes(built: Built, met: Profile, scale: float) -> list[Shape]:
    """A side with no level of its own ends at the floor's underside."""
    (left, right), level = shrunk(met.across, -GROUND_BEYOND / scale), built.floor.underside
    shown = met.up[0] - _BELOW / scale, met.up[1]
    if not built.ground:
        return ground_beside((left, right), shown, level, None)
    outer, water = met.outer, built.groundwater
    shapes = ground_beside(outer, shown, level, water if water and water < level else None)
    for side, across in zip(_sides(met), ((left, outer[0]), (outer[1], right)), strict=True):
        shapes += ground_beside(across, shown, built.ground.get(side, level), water)
    for before, after in pairwise(met.runs):  # a yard between two wings
        ground = built.ground.get(before.ends[1].side, level)
        shapes += ground_beside((before.outer[1], after.outer[0]), shown, ground, water)
    return shapes


def level_text(level: float) -> Text:
    sign = "+" if level > 0 else "−" if level else "±"
    return Text("{sign}{z}", "{sign}{z}", sign=sign, z=abs(level))


def water_key(built: Built) -> list[Entry]:
    if built.groundwater is None:
        return []
    level = level_text(built.groundwater)
    return [Entry(GROUNDWATER, Text("Highest groundwater {z}", "Högsta grundvatten {z}", z=level))]


def ground_key(built: Built, met: Profile) -> list[Entry]:
    """The levels are above the floor's top."""
    if not built.ground:
        return []
    levels = [
        Text.joined([name, level_text(built.ground[side])], " ")
        for side, name in zip(_sides(met), _DIRECTIONS[met.cut.axes[0]], strict=True)
        if side in built.ground
    ]
    text = Text("Ground, from the floor: {z}", "Mark, från golvet: {z}", z=Text.joined(levels))
    return ([Entry(GROUND_LEVEL, text)] if levels else []) + water_key(built)
