"""Moments and shears along a member, from the loads and the forces that its lines hold."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.analysis.one_way import Pressure
from calculations.analysis.strip_method import WAYS, Effect, PanelStrip, SlabForces
from calculations.figures.diagrams import Curve, Diagram, Diagrams, Row
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.units import KN, KN_PER_M, KNM, KNM_PER_M

if TYPE_CHECKING:
    from calculations.analysis.plate import BeamForces

PER_METRE, WHOLE = (KNM_PER_M, KN_PER_M), (KNM, KN)
_STEPS = 24
_AT_FACES = Text("the shear is lettered at the supports' faces", "tvärkraften anges vid stödkant")


def show_diagrams(sheet: Sheet, member: str, about: Text, draw: Callable[[], Diagrams]) -> None:
    if sheet.is_traced:
        caption = Text("Moment and shear: {what}.", "Moment och tvärkraft: {what}.", what=about)
        sheet.figure(f"diagrams.{member}", caption, draw)


def show_one_way(
    sheet: Sheet, member: str, span: Value, cases: Sequence[Case], upward: Sequence[Case] = ()
) -> None:
    """Simply supported under even loads, which press down in `cases`."""

    def draw() -> Diagrams:
        signed = [(it, 1) for it in cases] + [(it, -1) for it in upward]
        diagrams = [_of_even_load(magnitude(span), untraced(it), sign) for it, sign in signed]
        return Diagrams([Row(diagrams, (0, magnitude(span)))], PER_METRE)

    show_diagrams(sheet, member, _AT_FACES, draw)


def _of_even_load(span: float, case: Case, sign: int) -> Diagram:
    assert isinstance(case.shear, EvenShear)
    load, to_face = sign * magnitude(case.shear.load), magnitude(case.shear.to_zero)
    moment = Curve([(x, load * x * (span - x) / 2) for x in _stations(span)])
    ends = [(0.0, load * span / 2), (span, -load * span / 2)]
    return Diagram(case.label, moment, Curve(ends, [(span / 2 - to_face, load * to_face)]))


def of_pressure(label: Text, height: Value, bending: Pressure, shearing: Pressure) -> Diagram:
    """From the top down. Another combination may give the most shear than the most moment."""
    span = magnitude(height)
    bent, sheared = (untraced(it).strip(span) for it in (bending, shearing))
    kinks = [span - magnitude(it.height) for it in (*bent.bands, *sheared.bands)]
    places = _stations(span, *kinks, *([bent.place_of_largest_moment()] if bending else []))
    moments = [(x, magnitude(bent.moment_at(x))) for x in places]
    shears = []
    for x in places:
        reaches = ((it, x - span + magnitude(it.height)) for it in sheared.bands)
        above = sum(magnitude(it.load(reach)) for it, reach in reaches if reach > 0)
        shears.append((x, magnitude(sheared.reaction) - above))
    return Diagram(label, Curve(moments), Curve(shears))


def of_strips(forces: SlabForces) -> Diagrams:
    """Every panel the short way, and the long way the one that is bent the most."""
    forces = untraced(forces)
    across: list[Diagram] = []
    supports = [0.0]
    for strip in forces.short:
        across += [_of_middle_zone(strip, it, strip.span, supports[-1]) for it in strip.effects]
        supports.append(supports[-1] + magnitude(strip.span))
    short, long = max(
        zip(forces.short, forces.long, strict=True),
        key=lambda it: magnitude(it[1].effects[Situation.ACCIDENTAL].moment),
    )
    along = [_of_middle_zone(long, it, short.span, 0) for it in long.effects]
    title = long.label.lowered() if forces.long[1:] else WAYS["long"]
    rows = [Row(across, supports, WAYS["short"]), Row(along, (0, magnitude(long.span)), title)]
    return Diagrams(rows, PER_METRE)


def _of_middle_zone(strip: PanelStrip, effect: Effect, short: Value, start: float) -> Diagram:
    """It has the whole load within a third of the short span from each wall, and between them
    what remains of its reactions."""
    span, reaction = magnitude(strip.span), magnitude(effect.reaction)
    load, reach = magnitude(effect.load), magnitude(short) / 3
    if 2 * reach >= span:  # wider than it is long: only the lettered values are the method's
        moment = magnitude(effect.moment)
        return between_supports(
            effect.situation.label, span, (0, moment, 0), (reaction,) * 2, start
        )
    between = (reaction - load * reach) / (span / 2 - reach)
    moments, shears = [], []
    for x in _stations(span, reach / 3, reach, span - reach, span - reach / 3):
        near = min(x, span - x)
        past = max(near - reach, 0)
        relief = (load - between) * past
        moments.append((start + x, reaction * near - load * near**2 / 2 + relief * past / 2))
        shear = reaction - load * near + relief
        shears.append((start + x, shear if x < span / 2 else -shear))
    middle = [(start + span / 2, magnitude(effect.moment))]
    return Diagram(effect.situation.label, Curve(moments, middle), Curve(shears, shears[:1]))


def between_supports(
    label: Text,
    span: float,
    moments: tuple[float, float, float],
    reactions: tuple[float, float],
    start: float = 0.0,
) -> Diagram:
    """The parabola through the sizes of the moments at a support, in the span and at the other.

    Under an even load on a strip that carries one way, it is exact.
    """
    first, peak, last = moments
    left, right = math.sqrt(peak + first), math.sqrt(peak + last)
    top = span * left / (left + right) if left + right else span / 2
    points = [(start + x, peak - (left * (x - top) / top) ** 2) for x in _stations(span, top)]
    lettered = [(start, -first), (start + top, peak), (start + span, -last)]
    shears = [(start, reactions[0]), (start + top, 0.0), (start + span, -reactions[1])]
    return Diagram(label, Curve(points, lettered), Curve(shears))


def envelope(label: Text, cases: Sequence["BeamForces"]) -> Diagram:
    """Out along the largest values, and back along the least."""

    def around(places: Sequence[float], values: Sequence[Sequence[float]]) -> Curve:
        columns = list(zip(places, zip(*values, strict=True), strict=True))
        out = [(x, max(0.0, *each)) for x, each in columns]
        return Curve(out + [(x, min(0.0, *each)) for x, each in reversed(columns)])

    places = cases[0].stations.tolist()
    shears = [
        [float(v) for pair in zip(it.shear_before, it.shear_after, strict=True) for v in pair]
        for it in cases
    ]
    moment = around(places, [it.moment.tolist() for it in cases])
    return Diagram(label, moment, around([x for x in places for _ in range(2)], shears))


def _stations(span: float, *also: float) -> list[float]:
    return sorted({*(span * step / _STEPS for step in range(_STEPS + 1)), *also})
