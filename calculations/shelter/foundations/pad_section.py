"""A pad's bars: the same both ways, checked in the inner layer, and its punching."""

from dataclasses import dataclass, replace

from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.concrete.bars import IN_STEP_WITHOUT_AXIAL_FORCE, Bars, Choice
from calculations.concrete.face_design import choose, refuse_if_no_room
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main
from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching import LoadedArea, PunchingCase, check_punching
from calculations.concrete.strip import Service, Strip, check_strip, too_little_steel
from calculations.inputs.located import Located
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, smallest, untraced
from calculations.sheet.functions import not_negative
from calculations.sheet.units import KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.section_rules import ShelterRules

SOURCE = ec2("9.8.2")


@dataclass(slots=True)
class Pressed(Traced):
    """What presses on a pad's middle."""

    sides: tuple[Value, Value]
    beta: Value
    forces: list[Value]  # by situation
    lasting: Value


@dataclass(slots=True)
class PadSection(Traced):
    strip: Strip
    area: LoadedArea
    punching: list[PunchingCase]


def write_section(
    sheet: Sheet,
    key: str,
    rules: ShelterRules,
    given: Located,
    on_top: Pressed,
    width: Value,
    thickness: Value,
) -> PadSection:
    forces, layer = sheet.at(f"forces.{key}"), layer_of(given, "main", first=True)
    face = Face(
        key,
        Text("bottom", "underkant"),
        thickness,
        layer,
        layer,
        given,
        given["cover_mm"],
        is_inside=False,
        cast_against=given["cast_against"],
    )
    refuse_if_no_room(rules, face)
    label = Text("Longer overhang", "Största utkragning")
    overhang = not_negative(width - smallest(*on_top.sides)) / 2
    overhang = forces.line("overhang", "a", overhang, MM, label, SOURCE)
    cases, punching = [], []
    for situation, force in zip(Situation, on_top.forces, strict=True):
        if not force:
            continue
        name, case = situation.key, situation.label
        label = Text(
            "Ground pressure without the pad's weight, {case}",
            "Grundtryck utan plattans tyngd, {case}",
            case=case,
        )
        net = forces.line(
            f"net_{name}", f"sigma_n,{name[0]}", force / width**2, KN_PER_M2, label, SOURCE
        )
        label = Text("Moment at the column, {case}", "Moment vid pelaren, {case}", case=case)
        moment = forces.line(
            f"m_{name}", f"M_Ed,{name[0]}", net * overhang**2 / 2, KNM_PER_M, label, SOURCE
        )
        cases.append(Case(name, case, situation, moment, EvenShear(net, overhang)))
        if overhang:
            punching.append(PunchingCase(name, case, situation, force, net))
    service = None
    if on_top.lasting:
        label = Text("Quasi-permanent moment", "Kvasipermanent moment")
        lasting = on_top.lasting / width**2 * overhang**2 / 2
        lasting = forces.line("m_quasi_permanent", "M_qp", lasting, KNM_PER_M, label, SOURCE)
        service = Service(lasting, rules.write_creep(sheet, thickness))
    area = LoadedArea.on_pad(on_top.sides, (width, width), on_top.beta)
    if magnitude(on_top.sides[0]) == magnitude(on_top.sides[1]):
        # Round a square, the worst perimeter never reaches the edge, and cutting there is slow.
        area.perimeters = Perimeters(area.perimeters.loaded)
    return PadSection(Strip(face, layer, tuple(cases), service), area, punching)


def choose_pad_bars(
    sheet: Sheet, rules: ShelterRules, section: PadSection, *, for_punching: bool
) -> Choice:
    rules, section = rules.plain, untraced(section)
    section, strip = section if for_punching else replace(section, punching=[]), section.strip
    hopeless = too_little_steel(rules, strip, strip.face.thickness)
    return choose(
        sheet,
        rules,
        strip.layer,
        lambda it, bars: check_pad_bars(it, rules, section, bars),
        hopeless,
        IN_STEP_WITHOUT_AXIAL_FORCE,
    )


def check_pad_bars(
    sheet: Sheet, rules: ShelterRules, section: PadSection, bars: Bars
) -> Reinforced:
    strip, face = section.strip, section.strip.face
    outer = place_main(sheet, face, bars)
    lower = sheet.within("lower")
    named = replace(face.main, label=Text("Lower layer", "Undre lagret"))
    rules.check_reinforcement(lower, face, named, outer, is_bent=True)
    label = Text("Effective depth of the upper layer", "Effektiv höjd för det övre lagret")
    depth = sheet.line("d_upper", "d_2", outer.depth - outer.diameter, MM, label, ec2("6.1"))
    inner = replace(outer, depth=depth)
    check_strip(sheet, rules, strip, replace(inner, cover=outer.cover + outer.diameter))
    if section.punching:
        sheet.heading(Text("Punching", "Genomstansning"))
        check_punching(sheet, rules, (outer, inner), section.area, section.punching)
    return Reinforced(face, outer, inner)
