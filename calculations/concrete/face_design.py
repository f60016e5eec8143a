"""The choice of a face's bars, one layer after the other."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calculations.concrete.bars import (
    IN_STEP,
    IN_STEP_WITHOUT_AXIAL_FORCE,
    Bars,
    Choice,
    Placed,
    choose_bars,
)
from calculations.concrete.layers import Face, Layer, Reinforced, place_cross, place_main, record
from calculations.concrete.section_rules import SectionRules
from calculations.concrete.strip import CheckedStrip, Strip, check_strip, too_little_steel
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, refusal, untraced
from calculations.sheet.units import MM2_PER_M


def refuse_if_no_room(rules: SectionRules, face: Face) -> None:
    """Every depth must be positive, whichever bars are tried."""
    sizes = (it.given.diameter_mm for it in (face.main, face.cross))
    main, cross = (rules.diameters[-1] if it is None else it for it in sizes)
    usual = replace(face, links=None).usual_cover(Sheet(), main)
    cover = (face.cover_mm or magnitude(usual)) + magnitude(face.link)
    if cover + main + cross / 2 >= magnitude(face.thickness):
        raise refusal(
            face.field_that_takes_room,
            Text(
                "The cover leaves no room for the bars in a thickness of {h} mm.",
                "Täckskiktet lämnar ingen plats för armeringen i tjockleken {h} mm.",
                h=magnitude(face.thickness),
            ),
        )


def choose(
    sheet: Sheet,
    rules: SectionRules,
    layer: Layer,
    check: Callable[[Sheet, Bars], object],
    hopeless_below: float = 0,
    in_step: tuple[str, ...] = IN_STEP,
) -> Choice:
    sizes = rules.diameters, rules.widest_spacing
    return choose_bars(sheet, layer.given, check, *sizes, hopeless_below, in_step)


def check_main(sheet: Sheet, rules: SectionRules, strip: Strip, bars: Bars) -> CheckedStrip:
    return check_strip(sheet, rules, strip, place_main(sheet, strip.face, bars))


def choose_main(
    sheet: Sheet,
    rules: SectionRules,
    strip: Strip,
    check: Callable[[Sheet, SectionRules, Strip, Bars], object] = check_main,
) -> Choice:
    rules, strip = rules.plain, untraced(strip)
    thinnest = Bars(strip.layer.given.diameter_mm or rules.diameters[0], rules.widest_spacing)
    hopeless = too_little_steel(rules, strip, place_main(Sheet(), strip.face, thinnest).depth)
    return choose(
        sheet,
        rules,
        strip.layer,
        lambda it, bars: check(it, rules, strip, bars),
        hopeless,
        IN_STEP_WITHOUT_AXIAL_FORCE,
    )


@dataclass(slots=True)
class Secondary(Traced):
    """What cross bars need, as a share of some reinforcement in the main direction."""

    share: float
    steel: Value
    label: Text
    clause: str


def fifth_of(peacetime_steel: Value) -> Secondary:
    label = Text(
        "A fifth of the main steel needed in peacetime",
        "En femtedel av huvudarmeringen för fredslast",
    )
    return Secondary(0.2, peacetime_steel, label, ec2("9.3.1.1"))


def quarter_of(vertical_steel: Value) -> Secondary:
    label = Text("A quarter of the vertical steel", "En fjärdedel av den vertikala armeringen")
    return Secondary(0.25, vertical_steel, label, ec2("9.6.3"))


def design_cross(
    sheet: Sheet, rules: SectionRules, member: Text, face: Face, main: Placed, needed: Secondary
) -> Reinforced:
    plain = (rules.plain, *untraced((face, main, needed)))
    choice = choose(sheet, rules, face.cross, lambda it, bars: _check_cross(it, *plain, bars))
    record(sheet, face.cross, choice, member)
    return Reinforced(face, main, _check_cross(sheet, rules, face, main, needed, choice.bars))


def _check_cross(
    sheet: Sheet, rules: SectionRules, face: Face, main: Placed, needed: Secondary, bars: Bars
) -> Placed:
    placed, own = place_cross(sheet, face, main, bars), face.cross.keys(sheet)
    rules.check_reinforcement(sheet, face, face.cross, placed, is_bent=False)
    if needed.steel:
        steel = needed.share * needed.steel
        steel = own.line("as_secondary", "A_s,sec", steel, MM2_PER_M, needed.label, needed.clause)
        label = Text(
            "Secondary reinforcement: {layer}",
            "Sekundärarmering: {layer}",
            layer=face.cross.label.lowered(),
        )
        own.at_least("secondary_steel", placed.area, steel, label, needed.clause)
    return placed
