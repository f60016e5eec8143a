"""Punching (6.4) of a slab, a pad or a raft, under a column, a pile, a wall's end or a load."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Placed
from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching_links import LinkRows, PlacedRows, check_rows
from calculations.concrete.section_rules import SectionRules
from calculations.eurocode import punching, shear
from calculations.lazy import shapely
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.functions import not_negative
from calculations.sheet.units import KN, M2, MM, MPA

_STEP = 10  # mm between the perimeters that are tried within 2d
_LAYERS = Text("outer layer", "yttre lagret"), Text("inner layer", "inre lagret")


@dataclass(slots=True)
class LoadedArea(Traced):
    perimeters: Perimeters
    beta: Value  # `punching.PINNED` or `punching.INNER_COLUMN`, unless it is calculated
    sides: tuple[Value, ...] = ()  # the two of a rectangle
    head_plate: Value = 0.0  # cast in, so it comes off the depth
    based_on: tuple[Value, ...] = ()  # what else its shape follows from
    furthest: float = math.inf  # to a perimeter: past a pad's edge it is shear one way

    @classmethod
    def on_pad(cls, sides: Sequence[Value], pad: Sequence[Value], beta: Value) -> Self:
        """A rectangle in the middle of a pad. Both are given by their sides along x and y."""
        loaded, edge = (
            shapely.box(-x / 2, -y / 2, x / 2, y / 2)
            for x, y in (map(magnitude, sides), map(magnitude, pad))
        )
        perimeters, room = Perimeters(loaded, edge=edge), loaded.distance(edge.exterior)
        return cls(perimeters, beta, tuple(sides), based_on=tuple(pad), furthest=max(room - 1, 1))


@dataclass(slots=True)
class PunchingCase(Traced):
    """With `pressure` or `relief`, the worst perimeter within 2d is checked (6.4.4(2))."""

    name: str
    label: Text
    situation: Situation
    force: Value  # a line, not negative
    pressure: Value = 0.0  # of the ground against it, less the slab's own weight
    # By the distance to a perimeter: other forces against it inside, and the force outside the
    # links where that is another, as it is at a wall.
    relief: Callable[[float], float] | None = None
    further_out: Callable[[float], float] | None = None
    is_printed: bool = True


class Punched(NamedTuple):
    """One case on its governing perimeter. All but the distance, in mm, are lines."""

    distance: float
    perimeter: Value
    force: Value
    stress: Value
    strength: Value
    face_stress: Value
    face_strength: Value


@dataclass(slots=True)
class _Section:
    area: LoadedArea
    beta: Value
    depth: Value
    k: Value
    ratio: Value
    face: Value
    basic: Value
    rows: PlacedRows | None = None


def check_punching(
    sheet: Sheet,
    rules: SectionRules,
    layers: Sequence[Placed],
    area: LoadedArea,
    cases: Sequence[PunchingCase],
    links: LinkRows | None = None,
    key: str = "punching",
    links_of: Sheet | None = None,
) -> list[Punched]:
    """`layers` are the two in tension. Every key starts with `key`.

    The constants of `links_of` lead back to the links. They need a slab that goes on past 2d.
    """
    own = sheet.within(key)
    section = _write_section(own, layers, area)
    if links:
        section.rows = check_rows(
            own, links, links_of or own, area.perimeters, section.depth, rules.properties
        )
    return [
        _check_case(sheet if case.is_printed else sheet.unprinted(), key, rules, section, case)
        for case in cases
    ]


def _write_section(sheet: Sheet, layers: Sequence[Placed], area: LoadedArea) -> _Section:
    depths, ratios, clause = [], [], ec2("6.4.4(1)")
    for number, (layer, name) in enumerate(zip(layers, _LAYERS, strict=True), 1):
        label = Text("Effective depth, {it}", "Effektiv höjd, {it}", it=name)
        depths.append(
            sheet.unlisted().line(f"d{number}", f"d_{number}", layer.depth, MM, label, "")
        )
        label = Text("Ratio of tension steel, {it}", "Armeringsinnehåll, {it}", it=name)
        ratio = layer.area / depths[-1]
        ratios.append(sheet.factor(f"rho{number}", f"rho_{number}", ratio, label, clause))
    label = Text("Ratio of tension steel, both ways", "Armeringsinnehåll, båda riktningarna")
    ratio = sheet.factor("rho", "rho_l", punching.mean_ratio(*ratios), label, clause)
    label = Text("Mean effective depth", "Effektiv medelhöjd")
    if area.head_plate:
        label = label.with_ending(Text(", less the head plate", ", minus topplåten"))
    depth = punching.mean_depth(*depths) - area.head_plate
    depth = sheet.line("d", "d", depth, MM, label, ec2("(6.32)"))
    label = Text("Size factor", "Storleksfaktor")
    k = sheet.factor("k", "k", shear.size_factor(depth), label, clause)
    label = Text("Factor for eccentricity", "Excentricitetsfaktor")
    beta = sheet.factor("beta", "beta", area.beta, label, ec2("6.4.3"))
    label, clause = (
        Text("Perimeter of the loaded area", "Den belastade ytans omkrets"),
        ec2("6.4.5"),
    )
    if area.sides and area.perimeters.is_whole(0):
        face = sheet.line("u0", "u_0", 2 * (area.sides[0] + area.sides[1]), MM, label, clause)
    else:
        length, based_on = area.perimeters.length(0), [*area.sides, *area.based_on]
        face = sheet.solved("u0", "u_0", length, MM, label, clause, based_on)
    distance = punching.BASIC_DISTANCE * depth
    label = Text("Basic control perimeter, at 2d", "Grundkontrollsnitt, på avståndet 2d")
    if area.perimeters.passes_edge(magnitude(distance)):  # it is only for the limit at the face
        basic = punching.control_perimeter(face, distance)
        basic = sheet.line("u1", "u_1", basic, MM, label, ec2("6.4.2"))
    else:
        basic = _write_perimeter(sheet, "u1", "u_1", label, area, face, distance, depth)
    return _Section(area, beta, depth, k, ratio, face, basic)


def _write_perimeter(
    sheet: Sheet,
    key: str,
    symbol: str,
    label: Text,
    area: LoadedArea,
    face: Value,
    distance: Value,
    line: Value,
) -> Value:
    """`line` is the one that the distance follows from."""
    if area.perimeters.is_whole(magnitude(distance)):
        length = punching.control_perimeter(face, distance)
        return sheet.line(key, symbol, length, MM, label, ec2("6.4.2"))
    label = label.with_ending(Text(", cut by walls or edges", ", avskuret av väggar eller kanter"))
    length = _length(area.perimeters, magnitude(distance))
    return sheet.solved(key, symbol, length, MM, label, ec2("6.4.2"), [face, line, *area.based_on])


def _length(perimeters: Perimeters, distance: float) -> float:
    """The face's own perimeter is there even where walls or edges leave nothing further out."""
    return max(perimeters.length(distance), perimeters.length(0))


def _net_force(perimeters: Perimeters, case: PunchingCase, distance: float) -> float:
    relief = case.relief(distance) if case.relief else 0.0
    return magnitude(case.force) - magnitude(case.pressure) * perimeters.area(distance) - relief


def _worst_distance(area: LoadedArea, case: PunchingCase, depth: float) -> float:
    basic = punching.BASIC_DISTANCE * depth
    if not (case.pressure or case.relief):
        return basic
    perimeters, furthest = area.perimeters, min(basic, area.furthest)
    return max(
        (furthest, *range(_STEP, math.ceil(furthest), _STEP)),
        key=lambda a: _net_force(perimeters, case, a) * a / _length(perimeters, a),
    )


def _write_net_force(
    sheet: Sheet, name: str, section: _Section, case: PunchingCase, distance: Value
) -> Value:
    area, force, clause = section.area, case.force, ec2("(6.48)")
    if not (case.pressure or case.relief):
        return force
    based_on = [distance, section.face, *area.based_on]
    if case.pressure:
        label = Text("Area inside the perimeter", "Area innanför snittet")
        inside = area.perimeters.area(magnitude(distance))
        force -= case.pressure * sheet.solved(
            f"area_{name}", "A", inside, M2, label, clause, based_on
        )
    if case.relief:
        label = Text("Opposing force inside the perimeter", "Motriktad kraft innanför snittet")
        against = case.relief(magnitude(distance))
        force -= sheet.solved(f"relief_{name}", "V_in", against, KN, label, clause, based_on)
    label = Text("Net force through the perimeter", "Nettokraft genom snittet")
    return sheet.line(f"v_net_{name}", "V_Ed,red", not_negative(force), KN, label, clause)


def _check_case(
    sheet: Sheet, key: str, rules: SectionRules, section: _Section, case: PunchingCase
) -> Punched:
    own, name, depth = sheet.within(key), case.name, section.depth
    strengths, perimeters = rules.situations[case.situation], section.area.perimeters
    own.say(case.label.capitalised().with_ending(":"))
    label = Text("Punching strength without links", "Stanshållfasthet utan byglar")
    f_ck = rules.properties.f_ck
    static = shear.strength_without_links(section.k, section.ratio, f_ck, strengths.gamma_c)
    static = own.line(f"v_rd_c_{name}", "v_Rd,c", static, MPA, label, ec2("(6.47)"))
    factor, clause = rules.punching_factor(strengths)
    concrete = static
    if factor != 1:
        label = Text("The same under a dynamic load", "Samma vid dynamisk last")
        concrete = own.line(f"v_rd_dyn_{name}", "v_Rd,c,dyn", factor * static, MPA, label, clause)
    at_face = _write_net_force(own, f"face_{name}", section, case, 0.0)

    distance = _worst_distance(section.area, case, magnitude(depth))
    net = max(_net_force(perimeters, case, distance), 0)
    stress: Value = magnitude(section.beta) * net / _length(perimeters, distance) / magnitude(depth)
    is_enough = stress <= punching.near_strength(magnitude(concrete), magnitude(depth), distance)
    force, perimeter, strength = at_face, section.basic, concrete
    if section.rows and not is_enough:  # links are counted against the force at the face
        distance = punching.BASIC_DISTANCE * magnitude(depth)
        strength = _write_links(own, name, section, section.rows, static, strengths.f_yd)
        _check_outside(own, section, section.rows, case, force, concrete)
    elif case.pressure or case.relief:
        label = Text("To the worst perimeter within 2d", "Till det farligaste snittet inom 2d")
        a = own.solved(f"a_{name}", "a", distance, MM, label, ec2("6.4.4(2)"), [depth, force])
        label = Text("That perimeter", "Det snittets längd")
        perimeter = _write_perimeter(own, f"u_{name}", "u", label, section.area, section.face, a, a)
        force = _write_net_force(own, name, section, case, a)
        label = Text("Strength on that perimeter", "Hållfasthet i det snittet")
        strength = punching.near_strength(concrete, depth, a)
        strength = own.line(f"v_rd_{name}", "v_Rd", strength, MPA, label, ec2("(6.50)"))
    label = Text("Shear stress on the control perimeter", "Skjuvspänning i kontrollsnittet")
    stress = punching.punching_stress(section.beta, force, perimeter, depth)
    stress = own.line(f"v_ed_{name}", "v_Ed", stress, MPA, label, ec2("(6.38)"))
    label = Text("Punching, {case}", "Genomstansning, {case}", case=case.label)
    sheet.check(f"{key}_{name}", stress, strength, label, clause)
    face = _check_face(own, section, case, at_face, static, strengths.f_cd, f_ck)
    return Punched(distance, perimeter, force, stress, strength, *face)


def _check_face(
    sheet: Sheet,
    section: _Section,
    case: PunchingCase,
    force: Value,
    static: Value,
    f_cd: Value,
    f_ck: Value,
) -> tuple[Value, Value]:
    name, clause = case.name, ec2("6.4.5(3)")
    label = Text("Shear stress at the face", "Skjuvspänning vid den belastade ytans kant")
    stress = punching.punching_stress(section.beta, force, section.face, section.depth)
    stress = sheet.line(f"v_ed_face_{name}", "v_Ed,0", stress, MPA, label, ec2("(6.53)"))
    label = Text("Most at the face", "Högsta spänning vid kanten")
    nu = shear.cracked_reduction(f_ck)
    most = punching.face_strength(nu, f_cd, static, section.basic, section.face)
    most = sheet.line(f"v_rd_max_{name}", "v_Rd,max", most, MPA, label, clause)
    label = Text(
        "Punching at the face, {case}", "Genomstansning vid kanten, {case}", case=case.label
    )
    sheet.check(f"face_{name}", stress, most, label, clause)
    return stress, most


def _write_links(
    sheet: Sheet, name: str, section: _Section, rows: PlacedRows, static: Value, f_yd: Value
) -> Value:
    label = Text("Effective strength of the links", "Byglarnas effektiva hållfasthet")
    f_ef = punching.link_strength(section.depth, f_yd)
    f_ef = sheet.line(f"f_ywd_{name}", "f_ywd,ef", f_ef, MPA, label, ec2("6.4.5(1)"))
    label = Text("Punching strength with links", "Stanshållfasthet med byglar")
    strength = punching.strength_with_links(static, rows.area, rows.spacing, f_ef, section.basic)
    return sheet.line(f"v_rd_cs_{name}", "v_Rd,cs", strength, MPA, label, ec2("(6.52)"))


def _check_outside(
    sheet: Sheet,
    section: _Section,
    rows: PlacedRows,
    case: PunchingCase,
    force: Value,
    concrete: Value,
) -> None:
    name, area, clause = case.name, section.area, ec2("6.4.5(4)")
    if case.further_out:
        label = Text("Net force outside the links", "Nettokraft utanför byglarna")
        further = max(case.further_out(magnitude(rows.reach)), 0)
        force = sheet.solved(
            f"v_out_{name}", "V_Ed,out", further, KN, label, clause, [force, rows.reach]
        )
    label = Text("Perimeter that needs no links", "Kontrollsnitt som inte kräver byglar")
    needed = punching.outer_perimeter(section.beta, force, concrete, section.depth)
    needed = sheet.line(f"u_out_{name}", "u_out", needed, MM, label, ec2("(6.54)"))
    label = Text("Perimeter 1.5d outside the last row", "Kontrollsnitt 1,5d utanför sista raden")
    there = _write_perimeter(
        sheet, f"u_ef_{name}", "u_ef", label, area, section.face, rows.reach, rows.reach
    )
    label = Text(
        "The links reach far enough, {case}",
        "Byglarna når tillräckligt långt, {case}",
        case=case.label,
    )
    sheet.at_most(f"outside_{name}", needed, there, label, clause)
