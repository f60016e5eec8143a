"""A slab that spans one way between the long walls, reinforced in both faces."""

from dataclasses import dataclass, field

from calculations.analysis.statics import span_moment
from calculations.concrete.bars import Bars
from calculations.concrete.links import PlacedLinks
from calculations.concrete.materials import Strengths
from calculations.rules import editions as rules
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, untraced
from calculations.sheet.units import KNM_PER_M
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.inputs import Slab
from calculations.shelter.layers import (
    Face,
    Reinforced,
    choose,
    design_cross,
    fifth_of,
    layer_of,
    record,
    refuse_if_no_room,
)
from calculations.shelter.layout.walls import Reaction
from calculations.shelter.strip import Case, Strip, check_main, summarise_forces, too_little_steel

_SIDES = {"bottom": Text("bottom", "underkant"), "top": Text("top", "överkant")}


@dataclass(slots=True)
class SlabDesign(Traced):
    bottom: Reinforced
    top: Reinforced
    top_inner: Reinforced | None = None  # over inner walls, in place of the top main bars
    reactions: list[Reaction] = field(default_factory=list)  # of a roof on four sides


def face_of(
    member: str,
    slab: Slab,
    thickness: Value,
    side: str,
    *,
    inside: bool,
    cast_against: str = "form",
    links: PlacedLinks | None = None,
) -> Face:
    """The face towards the room is in tension under the weapon load, so it comes first."""
    main, cross = layer_of(slab, f"{side}_main", first=inside), layer_of(slab, f"{side}_cross")
    cover = slab.cover_mm if cast_against == "form" else None
    face = Face(member, _SIDES[side], thickness, main, cross, slab, cover, inside, cast_against)
    face.links = links
    refuse_if_no_room(face)
    return face


def write_case(
    sheet: Sheet, name: str, label: Text, load: Value, span: Value, strengths: Strengths
) -> Case:
    text = Text("Span moment, {case}", "Fältmoment, {case}", case=label)
    moment = sheet.line(
        f"m_{name}", f"M_Ed,{name[0]}", span_moment(load, span), KNM_PER_M, text, d03("2.1")
    )
    return Case(name, label, load, moment, strengths)


def write_long_term_moment(sheet: Sheet, key: str, load: Value, span: Value) -> Value:
    label = Text("Quasi-permanent span moment", "Kvasipermanent fältmoment")
    return sheet.line(key, "M_qp", span_moment(load, span), KNM_PER_M, label, d03("2.1"))


def check_ductility(
    sheet: Sheet, c: Conditions, support: Value, span: Value, where: Text | None = None
) -> None:
    clause = c.edition.clause("6:24")
    label = Text(
        "Moment resistance at the support over that in the span",
        "Momentkapacitet vid stöd delad med den i fält",
    )
    ratio = sheet.factor("support_ratio", "r_M", support / span, label, clause)
    label = Text("Support against span", "Stöd i förhållande till fält")
    if where:
        label = Text("{check}, {where}", "{check}, {where}", check=label, where=where)
    sheet.at_most("support_to_span", ratio, rules.SUPPORT_TO_SPAN, label, clause)


def design_slab(
    sheet: Sheet, c: Conditions, member: Text, inner: Strip, outer: Strip, thinnest: float
) -> tuple[Reinforced, Reinforced]:
    """The outer face is chosen first: it holds the supports, and the span must match it."""
    for strip, other in ((inner, outer), (outer, inner)):
        in_peacetime = (it.moment for it in other.cases if it.strengths.name == "peacetime")
        strip.restrained = next(in_peacetime, 0.0)
    plain_inner, plain_outer = untraced((inner, outer))
    outer_choice = choose(
        sheet,
        outer.face.main,
        lambda trial, bars: check_main(trial, c.plain, plain_outer, bars),
        too_little_steel(plain_outer),
    )
    support = check_main(Sheet(), c.plain, plain_outer, outer_choice.bars).accidental_resistance

    def check_span(trial: Sheet, bars: Bars) -> None:
        span = check_main(trial, c.plain, plain_inner, bars).accidental_resistance
        check_ductility(trial, c.plain, support, span)

    inner_choice = choose(sheet, inner.face.main, check_span, too_little_steel(plain_inner))
    mains, faces = [], []
    for strip, choice in ((inner, inner_choice), (outer, outer_choice)):
        record(sheet, strip.face.main, choice, member)
        main = check_main(sheet, c, strip, choice.bars)
        mains.append(main)
        faces.append(
            design_cross(sheet, c, member, strip.face, main.placed, fifth_of(main.peacetime_steel))
        )
    check_detailing(sheet, c, faces, thinnest)
    check_loops(sheet, faces[0], faces[1], c.edition.clause("6:42"))
    check_ductility(sheet, c, mains[1].accidental_resistance, mains[0].accidental_resistance)
    sheet.summary(member.lowered())
    summarise_forces(
        sheet.at(f"forces.{inner.face.member}"),
        member,
        list(zip((inner, outer), mains, strict=True)),
    )
    return faces[0], faces[1]
