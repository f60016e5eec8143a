"""A wall's elevation with its buckling shape, its section, and its interaction diagram."""

import math

import numpy as np

from calculations.building.basis import Basis
from calculations.building.edges import draw_support
from calculations.building.wall.forces import Forces
from calculations.building.wall.inputs import Wall
from calculations.building.wall.plain import Plain, reduction_factor
from calculations.building.wall.reinforced import Reinforced
from calculations.concrete.layers import notation
from calculations.eurocode.walls import section_factor
from calculations.figures.drawing import Drawing, View
from calculations.figures.interaction import Curve, Point, interaction_diagram
from calculations.figures.layers import (
    CONCRETE,
    CUTTING_PLANE,
    HIDDEN,
    LOADS,
    RED,
    REINFORCEMENT,
    DrawingLayer,
)
from calculations.figures.shapes import (
    Arrow,
    Dimension,
    Dots,
    Label,
    Leader,
    Polygon,
    Polyline,
    rectangle,
)
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.line import holds
from calculations.sheet.result import Picture
from calculations.sheet.units import KNM_PER_M

BUCKLING = Text("Held edges and buckling shape", "Stagade kanter och knäckningsform")
SECTION = Text("Horizontal section", "Horisontalsnitt")
INTERACTION = Text("The wall's interaction diagram", "Väggens interaktionsdiagram")

_BUCKLED = DrawingLayer("BUCKLING_SHAPE", RED, 1.6)
_TOP, _LOWEST, _TALLEST, _BOW = 64.0, 110.0, 170.0, 26.0
_POINTS = 48


def buckling(wall: Wall, forces: Forces) -> Drawing:
    height, length = wall.height_mm, wall.length_mm or wall.height_mm
    face = View.fitting((0, 0), (length, height), top_centre=(190, _TOP), within=(290, _TALLEST))
    corners = rectangle(0, 0, length, height)
    face.add(Polygon(CONCRETE, corners), Dimension((0, 0), (0, height), 22))
    for place in (0, 2, 3, 1)[: wall.held_edges]:
        draw_support(face, corners[place], corners[(place + 1) % 4], hatched=True)
    if wall.length_mm:
        face.add(Dimension((0, 0), (length, 0), -26))
    face.add(Label(Text("Elevation", "Vy"), (length / 2, height), (0, 50), bold=True))
    # Lines of equal deflection, where the ends hold the wall back.
    for level in (0.35, 0.65, 0.9):
        face.add(*(Polyline(HIDDEN, line) for line in _contour(wall, length, level)))
    tall = max(height * face.scale, _LOWEST)
    return Drawing(BUCKLING, _TOP + tall + 44, [face, _side_view(wall, forces, tall)])


def _waves(wall: Wall) -> int:
    """A narrow wall that is held at both ends buckles in several, one above the other."""
    if wall.held_edges < 4 or not wall.length_mm:
        return 1
    return min(max(1, round(wall.height_mm / wall.length_mm)), 8)


def _contour(wall: Wall, length: float, level: float) -> list[list[tuple[float, float]]]:
    """Where the deflection is this share of the greatest."""
    waves, first = _waves(wall), math.asin(level) / math.pi
    wave, lines = wall.height_mm / waves, []
    for base in (wave * number for number in range(waves)):
        if wall.held_edges == 2:
            lines += [[(0, base + y * wave), (length, base + y * wave)] for y in (first, 1 - first)]
            continue
        ups = 0.5 - (0.5 - first) * np.cos(np.linspace(0, math.pi, 25))
        shares = np.minimum(level / np.sin(math.pi * ups), 1)
        along = length * (shares if wall.held_edges == 3 else np.arcsin(shares) / math.pi)
        line = list(zip(along.tolist(), (base + ups * wave).tolist(), strict=True))
        if wall.held_edges == 4:
            line += [(length - x, y) for x, y in reversed(line)]
        lines.append(line)
    return lines


def _side_view(wall: Wall, forces: Forces, tall: float) -> View:
    height, half = wall.height_mm, wall.thickness_mm / 2
    view = View.fitting((-half, 0), (half, height), top_centre=(440, _TOP), within=(70, tall))
    # The wall bows away from the side that the larger eccentricity is on.
    away = -1 if max(wall.e_top_mm, wall.e_bottom_mm, key=abs) > 0 else 1
    bow, waves = away * _BOW / view.scale, _waves(wall)
    shape = [
        (bow * math.sin(waves * math.pi * step / _POINTS), height * step / _POINTS)
        for step in range(_POINTS + 1)
    ]
    view.add(
        Polygon(CONCRETE, rectangle(-half, 0, half, height)),
        Polyline(CUTTING_PLANE, [(0, 0), (0, height)]),
        Polyline(_BUCKLED, shape),
        Label(Text("Section", "Sektion"), (0, height), (0, 50), bold=True),
    )
    axial = Text("N = {n} kN/m", "N = {n} kN/m", n=magnitude(forces.axial))
    for y, eccentricity, out in ((height, wall.e_top_mm, 1), (0, wall.e_bottom_mm, -1)):
        x = max(-40 / view.scale, min(eccentricity, 40 / view.scale))
        offset = Text("e = {e} mm", "e = {e} mm", e=eccentricity)
        view.add(
            Arrow(LOADS, (x, y), (0, 34 * out)),
            Label(axial, (x, y), (8, 22 * out + 6.5), "start", layer=LOADS),
            Label(offset, (x, y), (8, 22 * out - 6.5), "start", layer=LOADS),
        )
    facts = (
        Text("h = {h} mm", "h = {h} mm", h=wall.thickness_mm),
        Text("l₀ = {l} mm", "l₀ = {l} mm", l=magnitude(forces.length)),
        Text("λ = {s}", "λ = {s}", s=magnitude(forces.slenderness)),
    )
    for row, text in enumerate(facts):
        view.add(Label(text, (0, height / 2), (46, 14 - 14 * row), "start"))
    return view


def section(thickness: float, design: Reinforced) -> Drawing:
    vertical, horizontal = untraced((design.column.layer, design.horizontal))
    spacing, size = magnitude(vertical.spacing), magnitude(vertical.diameter)
    count = max(3, round(5 * thickness / spacing))
    length = count * spacing
    view = View.fitting((0, 0), (length, thickness), top_centre=(250, 14), within=(380, 90))
    view.add(
        Polygon(CONCRETE, rectangle(0, 0, length, thickness)),
        Dimension((0, 0), (0, thickness), 16),
    )
    outer, inner = magnitude(horizontal.depth), magnitude(vertical.depth)
    bar = DrawingLayer(
        "REINFORCEMENT", REINFORCEMENT.colour, round(magnitude(horizontal.diameter) * view.scale, 1)
    )
    for y_outer, y_inner in ((outer, inner), (thickness - outer, thickness - inner)):
        view.add(
            Polyline(bar, [(0, y_outer), (length, y_outer)]),
            Dots(REINFORCEMENT, (spacing / 2, y_inner), (spacing, 0), count, size),
        )
    last, low = length - spacing / 2, (thickness - outer) * view.scale
    view.add(
        Leader(
            Text("Vertical", "Vertikalt"),
            [notation(vertical)],
            (last, inner),
            (spacing / 2 * view.scale + 14, 0),
        ),
        Leader(
            Text("Horizontal", "Horisontellt"),
            [notation(horizontal)],
            (length - spacing / 4, thickness - outer),
            (spacing / 4 * view.scale + 14, -low - 16),
        ),
    )
    return Drawing(SECTION, view.on_page((0, 0))[1] + 36, [view])


def _point(label: Text, axial: Value, moment: Value, *, passed: bool) -> Point:
    return Point(label, magnitude(axial), KNM_PER_M.from_base(magnitude(moment)), passed)


def reinforced_interaction(basis: Basis, forces: Forces, design: Reinforced) -> Picture:
    axial, moment = design.column.strip(basis.strengths).curve()
    passed = design.failure.state != () and holds(
        magnitude(design.moment), magnitude(design.failure.moment)
    )
    point = _point(
        Text("Design forces", "Snittkrafter"), forces.axial, design.moment, passed=passed
    )
    curve = Curve(Text("Resistance", "Bärförmåga"), axial, moment / KNM_PER_M.to_base(1), [point])
    return interaction_diagram([curve])


def plain_interaction(basis: Basis, forces: Forces, design: Plain) -> Picture:
    """Each eccentricity gives a resistance, and with it a moment."""
    basis, forces = untraced((basis, forces))
    h, axial = magnitude(basis.thickness), magnitude(forces.axial)
    squash, creep = magnitude(design.f_cd) * h, magnitude(design.effective_creep)
    steps = np.linspace(h / 2, 0, _POINTS)
    buckled = [reduction_factor(Sheet(), basis, forces.length, e, creep) for e in steps.tolist()]
    at_end = [section_factor(h, e) for e in steps.tolist()]
    curves = []
    for label, factors, eccentricity, resistance in (
        (Text("Buckling", "Knäckning"), buckled, design.eccentricity, design.resistance),
        (Text("End section", "Ändsnitt"), at_end, forces.larger, design.end_resistance),
    ):
        resisted, passed = squash * np.array(factors), holds(axial, magnitude(resistance))
        point = _point(label, axial, axial * magnitude(eccentricity), passed=passed)
        curves.append(Curve(label, resisted, resisted * steps / KNM_PER_M.to_base(1), [point]))
    return interaction_diagram(curves)
