"""The wall's strip, and the building with its resultant."""

from dataclasses import dataclass

from calculations.blast.strip import Strip
from calculations.figures import layers
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import DrawingLayer
from calculations.figures.shapes import (
    Arrow,
    Dimension,
    Label,
    Polygon,
    Polyline,
    SpreadLoad,
    rectangle,
)
from calculations.sheet import Text, magnitude
from calculations.sheet.units import KN, KN_PER_M2, MM2_PER_M, M

_ALLOWED = DrawingLayer("ALLOWED", layers.GREEN, 0.7, "#d5eadf")
_RESULTANT = DrawingLayer("RESULTANT", layers.BLUE, 1.4)
_FAILED_RESULTANT = DrawingLayer("RESULTANT", layers.RED, 1.4)
_MOST_SLABS_DRAWN = 40


def strip(wall: Strip) -> Drawing:
    a, h = magnitude(wall.basis.span), magnitude(wall.section.thickness)
    bars = h - magnitude(wall.section.depth)
    view = View.fitting((0, 0), (a, h), top_centre=(300, 44), within=(420, 110))
    unit = 1 / view.scale
    steel = "{area} mm²/m"
    area = MM2_PER_M.from_base(magnitude(wall.section.area))
    view.add(
        Polygon(layers.CONCRETE, rectangle(0, 0, a, h)),
        Polyline(layers.REINFORCEMENT, [(0, bars), (a, bars)]),
        SpreadLoad((0, h), (a, h), 22),
        Label(Text.verbatim("p(t)"), (a / 2, h), (0, 32), layer=layers.LOADS),
        Label(Text(steel, steel, area=area), (a / 2, 0), (0, -10), layer=layers.REINFORCEMENT),
        Dimension((0, 0), (a, 0), -38),
        Dimension((0, 0), (0, h), 24),
        Dimension((a, bars), (a, h), -30),
    )
    for x in (0, a):
        corners = [(x, 0), (x - 6 * unit, -10 * unit), (x + 6 * unit, -10 * unit)]
        view.add(Polygon(layers.SYMBOLS, corners))
    return Drawing(Text("Wall strip", "Väggstrimla"), 92 + h * view.scale, [view])


@dataclass(frozen=True, slots=True)
class Body:
    """A building as a rigid body, in N and mm."""

    depth: float
    height: float
    slabs: int
    thickness: float
    pressure: float
    weight: float
    eccentricity: float
    limit: float
    passed: bool


def building(body: Body) -> Drawing:
    """Seen from the side, with the blast from the left. x is 0 in the middle of the base."""
    half, height = body.depth / 2, body.height
    # A resultant that is far outside is drawn at the edge, without its line of action.
    reach = min(body.eccentricity, 3 * half)
    right = max(half, reach)
    view = View.fitting((-half, 0), (right, height), top_centre=(300, 36), within=(340, 190))
    unit = 1 / view.scale
    view.add(
        Polygon(layers.GROUND, rectangle(-half - 70 * unit, -9 * unit, right + 70 * unit, 0)),
        Polyline(layers.GROUND_LEVEL, [(-half - 70 * unit, 0), (right + 70 * unit, 0)]),
        Polygon(layers.SYMBOLS, rectangle(-half, 0, half, height)),
        *_slabs(body),
        Polygon(_ALLOWED, rectangle(-body.limit, -9 * unit, body.limit, 0)),
        SpreadLoad((-half, 0), (-half, height), 30),
        Dimension((-half, height), (half, height), 16),
        Dimension((-half, 0), (-half, height), 78),
    )
    pressure = _value("p = {value} kPa", KN_PER_M2.from_base(body.pressure))
    view.add(Label(pressure, (-half, height / 2), (-42, 0), upright=True, layer=layers.LOADS))
    pen = _RESULTANT if body.passed else _FAILED_RESULTANT
    if reach == body.eccentricity:
        view.add(Polyline(layers.HIDDEN, [(0, height / 2), (reach, 0)]))
    view.add(
        Polyline(layers.CUTTING_PLANE, [(0, height), (0, -14 * unit)]),
        Arrow(pen, (reach, 0), (0, -44)),
        *_notes(body, reach, pen),
    )
    title = Text("The building and its resultant", "Byggnaden och dess resultant")
    return Drawing(title, 36 + height * view.scale + 86, [view])


def _slabs(body: Body) -> list[Polygon]:
    if body.slabs > _MOST_SLABS_DRAWN:
        return []
    half, thickness = body.depth / 2, min(body.thickness, body.height / max(body.slabs, 1))
    rise = (body.height - thickness) / max(body.slabs - 1, 1)
    return [
        Polygon(layers.CONCRETE, rectangle(-half, level, half, level + thickness))
        for level in (body.height - thickness - rise * n for n in range(body.slabs))
    ]


def _notes(body: Body, reach: float, pen: DrawingLayer) -> list[Label]:
    verdict = Text("within the limit", "inom gränsen")
    if not body.passed:
        verdict = Text("outside the limit", "utanför gränsen")
    if reach < body.eccentricity:
        verdict = Text("far outside, not to scale", "långt utanför, ej i skala")
    place = Text(
        "e = {e} m, {verdict}",
        "e = {e} m, {verdict}",
        e=M.from_base(body.eccentricity),
        verdict=verdict,
    )
    weight = Text("Resultant, {g} kN", "Resultant, {g} kN", g=KN.from_base(body.weight))
    limit = Text("Limit ±{e} m", "Gräns ±{e} m", e=M.from_base(body.limit))
    return [
        Label(limit, (0, 0), (-8, -21), "end", layer=_ALLOWED),
        Label(weight, (reach, 0), (0, -56), bold=True, layer=pen),
        Label(place, (reach, 0), (0, -70), layer=pen),
    ]


def _value(pattern: str, value: float) -> Text:
    return Text(pattern, pattern, value=value)
