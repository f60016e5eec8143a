"""A wall with equal bars in both faces, the horizontal ones outermost."""

import math
from dataclasses import dataclass
from functools import cache

from calculations.analysis.forces import AxialCase, Situation
from calculations.building.basis import Basis
from calculations.building.fire import wall_entry
from calculations.building.fit import FaceBars, check_laps, check_room, check_spacing
from calculations.building.layers import (
    DIAMETERS,
    begin_depths,
    check_given_cover,
    cover_of,
    has_room,
    is_covered,
    place_under,
    refuse_if_no_room,
    room_taken,
    thinnest_cover,
    warn_of_fire,
    write_cover,
    write_inner_cover,
)
from calculations.building.wall.cracks import check_cracks
from calculations.building.wall.forces import Forces
from calculations.building.wall.inputs import WALL, Wall
from calculations.building.wall.links import design_links
from calculations.concrete import compression
from calculations.concrete.bars import (
    Bars,
    Choice,
    Placed,
    bar_area,
    candidates,
    choose_bars,
)
from calculations.concrete.compression import Column, Failure
from calculations.concrete.layers import DEPTHS, Layer, layer_of, record
from calculations.concrete.section_rules import check_maximum, check_minimum
from calculations.concrete.wall import NEEDS_LINKS, Outcome, check_compression, tabulate_outcomes
from calculations.eurocode.compression import equivalent
from calculations.eurocode.detailing import (
    minimum_horizontal_reinforcement,
    minimum_vertical_reinforcement,
)
from calculations.eurocode.interaction import Strip
from calculations.rules.sources import ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    magnitude,
    passes,
    smallest,
    untraced,
)
from calculations.sheet.line import holds
from calculations.sheet.units import KNM_PER_M, MM, MM2_PER_M

_VERTICAL, _HORIZONTAL = ec2("9.6.2"), ec2("9.6.3")
_WIDEST = 400


@dataclass(slots=True)
class _Demands(Traced):
    basis: Basis
    forces: Forces
    effective_creep: Value
    long_term_share: Value
    vertical: Layer
    horizontal: Layer
    widest: Value
    case: AxialCase


@dataclass(slots=True)
class Reinforced:
    column: Column
    horizontal: Placed
    moment: Value
    second_order: Value
    failure: Failure


def design_reinforced(
    sheet: Sheet,
    wall: Wall,
    basis: Basis,
    forces: Forces,
    effective_creep: Value,
    long_term_share: Value,
) -> Reinforced:
    order = Text("The horizontal bars lie outermost.", "De horisontella stängerna ligger ytterst.")
    begin_depths(sheet, basis, order)
    case = _write_first_order(sheet.at("forces.first"), forces)
    sheet = sheet.at("design").section("design.wall", Text("Reinforced wall", "Armerad vägg"))
    label = Text("Widest spacing of vertical bars", "Största avstånd mellan vertikala stänger")
    widest = smallest(3 * basis.thickness, sheet.constant(_WIDEST, MM))
    widest = sheet.line("spacing_max", "s_max", widest, MM, label, _VERTICAL)
    layers = layer_of(basis.given, "vertical", first=True), layer_of(basis.given, "horizontal")
    demands = _Demands(basis, forces, effective_creep, long_term_share, *layers, widest, case)

    vertical, horizontal = _choose(sheet, wall, untraced(demands))
    record(sheet, demands.vertical, vertical, WALL)
    cover, inner = _place_vertical(sheet, demands, vertical.bars, horizontal.bars.diameter)
    column, outcome = _check_vertical(sheet, demands, vertical.bars, inner)
    tabulate_outcomes(sheet, [outcome])

    record(sheet, demands.horizontal, horizontal, WALL)
    outer = place_under(sheet, basis, demands.horizontal, cover, horizontal.bars)
    _check_horizontal(sheet, basis, demands.horizontal, horizontal.bars, outer.area, inner.area)
    sizes = horizontal.bars.diameter, vertical.bars.diameter
    check_given_cover(
        sheet.at(DEPTHS), basis, Text("Minimum cover", "Minsta täckskikt"), cover, *sizes
    )
    label = Text("Room for the covers and all layers", "Plats för täckskikt och alla lager")
    check_room(sheet, basis, label, [FaceBars(cover, *sizes)] * 2)
    if not holds(2 * magnitude(inner.area), NEEDS_LINKS * magnitude(basis.thickness)):
        design_links(sheet, basis, inner)
    if wall.held_edges == 2 and forces.width is not None:
        _check_proportions(sheet, forces.width, basis.thickness)
    return Reinforced(column, outer, outcome.moment, outcome.second_order, outcome.failure)


def _write_first_order(sheet: Sheet, forces: Forces) -> AxialCase:
    def moment(key: str, symbol: str, value: Value, label: Text, clause: str) -> Value:
        return sheet.line(key, symbol, value, KNM_PER_M, label, ec2(clause))

    label = Text("Larger end moment", "Större ändmoment")
    larger = moment("m_02", "M_02", forces.axial * forces.larger, label, "5.8.8.2")
    label = Text("Smaller end moment", "Mindre ändmoment")
    smaller = moment("m_01", "M_01", forces.axial * forces.smaller, label, "5.8.8.2")
    label = Text("Equivalent moment", "Ekvivalent moment")
    middle = moment("m_0e", "M_0e", equivalent(larger, smaller), label, "(5.32)")
    eccentricity = compression.write_minimum_eccentricity(sheet, forces.thickness)
    label = Text("Minimum moment", "Minsta moment")
    least = moment("m_min", "M_min", forces.axial * eccentricity, label, "6.1(4)")
    label = Text("Effect of the moments' distribution", "Inverkan av momentfördelningen")
    shape = 1.7 - forces.smaller / forces.larger
    shape = sheet.factor("moment_shape", "C", shape, label, ec2("5.8.3.1"))
    sheet.summary(Text("section forces", "snittkrafter"), [forces.axial, larger, smaller, middle])
    label = Text("design force", "dimensionerande kraft")
    return AxialCase("", label, Situation.PEACETIME, forces.axial, middle, (larger, least), shape)


def _check_horizontal(
    sheet: Sheet, basis: Basis, layer: Layer, bars: Bars, area: Value, vertical_area: Value
) -> None:
    sheet, label = layer.keys(sheet), layer.label
    least = minimum_horizontal_reinforcement(basis.thickness, vertical_area)
    check_minimum(sheet, label, area, least, _HORIZONTAL)
    check_spacing(sheet, basis, label, bars, sheet.constant(_WIDEST, MM), _HORIZONTAL)
    check_laps(sheet, basis, label, bars)


def _check_proportions(sheet: Sheet, length: Value, thickness: Value) -> None:
    """A shorter one that no other wall holds is a column, with rules of its own."""
    label, clause = Text("Minimum length of a wall", "Minsta längd för en vägg"), ec2("9.6.1")
    least = sheet.line("length_min", "b_min", 4 * thickness, MM, label, clause)
    label = Text("It is a wall, and not a column", "Den är en vägg, och inte en pelare")
    sheet.at_least("proportions", length, least, label, clause)


def _choose(sheet: Sheet, wall: Wall, plain: _Demands) -> tuple[Choice, Choice]:
    """Each vertical candidate is tried at the depth that its own horizontal bars leave it."""
    basis, given = plain.basis, wall.horizontal
    offered = [(magnitude(bar_area(*bars)), bars) for bars in candidates(given, DIAMETERS, _WIDEST)]

    least_axis = wall_entry(Sheet(), wall.fire, wall.fire.mu_fi)[1] if wall.fire else 0

    @cache
    def horizontal_for(least: float, thinnest: float) -> Bars:
        enough = (
            bars for area, bars in offered if holds(least, area) and bars.diameter >= thinnest
        )
        return next(enough, offered[-1][1])

    def pair_of(vertical: Bars, thinnest: float = 0) -> tuple[Bars, Bars]:
        least = magnitude(minimum_horizontal_reinforcement(basis.thickness, bar_area(*vertical)))
        return vertical, horizontal_for(least, thinnest)

    def taken(vertical: Bars, horizontal: Bars) -> float:
        return 2 * room_taken(basis, horizontal.diameter, vertical.diameter)

    def check(trial: Sheet, bars: Bars, outer: Bars) -> None:
        if has_room(trial, basis, taken(bars, outer)):
            _check_vertical(
                trial, plain, bars, _place_vertical(trial, plain, bars, outer.diameter)[1]
            )

    def resists_fire(bars: Bars, outer: Bars) -> bool:
        cover = cover_of(basis, outer.diameter, bars.diameter)
        axis = cover + basis.code.ribs * (outer.diameter + bars.diameter / 2)
        return holds(magnitude(least_axis), axis)

    def suits(bars: Bars, outer: Bars) -> bool:
        areas = bar_area(*outer), bar_area(*bars)
        return resists_fire(bars, outer) and passes(
            _check_horizontal, basis, plain.horizontal, outer, *areas
        )

    hopeless = 0.0 if wall.vertical.spacing_mm else _hopeless_below(plain, offered[0][1].diameter)
    widest = magnitude(plain.widest)
    choice = choose_bars(
        sheet,
        wall.vertical,
        lambda trial, bars: check(trial, *pair_of(bars)),
        DIAMETERS,
        widest,
        hopeless,
    )
    first = pair = pair_of(choice.bars)
    # Where no other pair suits, these bars stand, and the fire or the horizontal bars fail.
    if not suits(*first) and passes(check, *first):
        sizes = DIAMETERS if wall.fire and given.diameter_mm is None else (0,)
        verticals = list(candidates(wall.vertical, DIAMETERS, widest))
        pairs = (pair_of(bars, thinnest) for thinnest in sizes for bars in verticals)
        covered = (it for it in pairs if is_covered(basis, it[1].diameter, it[0].diameter))
        pair = next((it for it in covered if suits(*it) and passes(check, *it)), first)
        if pair != first and not resists_fire(*first):
            warn_of_fire(sheet, (plain.vertical if pair[0] != first[0] else plain.horizontal).label)
    refuse_if_no_room(basis, taken(*pair))
    is_chosen = None in (given.diameter_mm, given.spacing_mm)
    return choice._replace(bars=pair[0]), Choice(pair[1], is_chosen)


def _hopeless_below(plain: _Demands, thinnest_horizontal: float) -> float:
    """An area too small for the first-order moment, even at a depth that no bar can have."""
    basis, strengths = plain.basis, plain.basis.strengths
    h, axial = magnitude(basis.thickness), magnitude(plain.forces.axial)
    depth = max(h - thinnest_cover(basis) - thinnest_horizontal, h / 2)
    f_cd, f_yd, e_s = map(magnitude, (strengths.f_cd, strengths.f_yd, strengths.properties.e_s))
    moment = max(map(magnitude, plain.case.other_moments))
    low, high = 0.001 * h / 1.01, basis.code.maximum_wall_reinforcement * h
    for _ in range(6):
        area = math.sqrt(low * high)
        is_enough = Strip(h, depth, area, f_cd, f_yd, e_s).resistance(axial) >= moment
        low, high = (low, area) if is_enough else (area, high)
    return low


def _place_vertical(
    sheet: Sheet, given: _Demands, bars: Bars, outer: float
) -> tuple[Value, Placed]:
    """Also gives the cover of the horizontal bars, whose diameter is `outer`."""
    basis, depths = given.basis, sheet.at(DEPTHS)
    cover = write_cover(depths, basis, Text("Cover", "Täckskikt"), outer, bars.diameter)
    inner = write_inner_cover(depths, basis, given.vertical.label, cover, outer)
    return cover, place_under(sheet, basis, given.vertical, inner, bars)


def _check_vertical(
    sheet: Sheet, given: _Demands, bars: Bars, placed: Placed
) -> tuple[Column, Outcome]:
    basis, forces, strengths = given.basis, given.forces, given.basis.strengths
    h = basis.thickness
    label = Text("Steel in both faces", "Armering, båda sidor")
    both = sheet.line("as_total", "A_s,tot", 2 * placed.area, MM2_PER_M, label, _VERTICAL)
    label = Text("Vertical, both faces", "Vertikalt, båda sidor")
    check_minimum(sheet, label, both, minimum_vertical_reinforcement(h), _VERTICAL)
    check_maximum(sheet, label, both, basis.code.maximum_wall_reinforcement * h, _VERTICAL)
    check_spacing(sheet, basis, given.vertical.label, bars, given.widest, _VERTICAL)
    check_laps(sheet, basis, given.vertical.label, bars)

    sheet.heading(Text("Axial force and bending", "Normalkraft och moment"))
    column = Column(h, placed, forces.length, forces.slenderness, given.effective_creep)
    (outcome,) = check_compression(sheet, column, strengths, [given.case])
    check_cracks(sheet, basis, forces, given.long_term_share, placed)
    return column, outcome
