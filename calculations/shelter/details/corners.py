"""The loops that join walls, floor and roof (6:42), and the construction joints (6:43)."""

import math
from dataclasses import dataclass

from calculations.concrete.bars import SPACING_STEP, Bars, Placed, bar_area
from calculations.concrete.layers import Reinforced, notation
from calculations.eurocode.detailing import closest_spacing
from calculations.plan.layout import Plan
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import MM, MM2_PER_M, ONE
from calculations.shelter.design import Design
from calculations.shelter.detailing.bends import (
    WAYS,
    check_loop,
    heavier_bars,
    loop_bars,
    room_for_loops,
)
from calculations.shelter.details.lengths import Lengths
from calculations.shelter.inputs import FLOOR, ROOF


@dataclass(frozen=True, slots=True)
class Loop:
    """A U-bar at a member's edge, lapped with the bars of both its faces."""

    bars: Bars
    outside: float  # across its legs
    lap: float


Loops = dict[tuple[str, str], Loop]  # by member, and "main", "cross" or "reentrant"

_REENTRANT = Text(
    "The load opens a re-entrant corner, so its loops have 35 % more steel. They cross in the "
    "corner, and no bar is bent round its inside.",
    "Lasten öppnar ett inåtgående hörn, så dess slingor har 35 % mer armering. De korsar varandra "
    "i hörnet, och ingen stång bockas runt dess insida.",
)


def write_corners(sheet: Sheet, design: Design, lengths: Lengths) -> Loops:
    clause = design.conditions.rules.clause("6:42")
    sheet.heading(Text("Corners", "Hörn"))
    sheet.say(
        Text(
            "Walls, floor and roof join by loops that meet in the corner. A loop laps the bars of "
            "both faces of its member, and has at least the steel of the heavier. Where those bars "
            "cannot be bent within the thickness, the loops are thinner and closer.",
            "Väggar, golv och tak ansluts med slingor som möts i hörnet. En slinga skarvas mot "
            "stängerna i båda sidor av sin byggnadsdel, och har minst lika mycket armering som den "
            "kraftigare. Går de stängerna inte att bocka inom tjockleken blir slingorna klenare och "
            "tätare.",
        ),
        clause,
    )
    roof, floor = design.roof.slab, design.floor
    members = [(ROOF, roof.bottom, roof.top), (FLOOR, floor.bottom, floor.top)]
    walls = [(wall.type.label, wall.bars) for wall in design.walls.values()]
    members += [(label, bars, bars) for label, bars in walls if not bars.face.is_central]
    loops: Loops = {}
    rows = [
        _write_loop(sheet, clause, lengths, loops, member, way)
        for member in members
        for way in ("main", "cross")
    ]
    reentrant = _at_reentrant_corners(design.conditions.box.plan)
    reentrant = [key for key in reentrant if design.walls[key].bars.cross.diameter]
    rows += [_write_reentrant_loop(sheet, clause, loops, design, key) for key in reentrant]
    head = [
        Text("Loops", "Slingor"),
        Text("Steel required", "Erforderlig armering"),
        Text("Bars", "Stänger"),
        Text("Steel provided", "Inlagd armering"),
        Text("Lap", "Skarvlängd"),
    ]
    sheet.table(Text("Loops in the corners", "Slingor i hörnen"), head, rows)
    if reentrant:
        sheet.say(_REENTRANT, clause)
    if design.conditions.shelter.inner_walls:
        sheet.say(
            Text(
                "An inner wall's central bars are anchored in floor, roof and walls, by their "
                "anchorage length with the bend included.",
                "En innerväggs centriska stänger förankras i golv, tak och väggar, med "
                "förankringslängden inklusive den krökta delen.",
            ),
            clause,
        )
    return loops


def _write_loop(
    sheet: Sheet,
    clause: str,
    lengths: Lengths,
    loops: Loops,
    member: tuple[Text, Reinforced, Reinforced],
    way: str,
) -> list[Entry]:
    label, first, second = member
    key, is_wall = first.face.member, first is second
    name = Text("{a}, {b}", "{a}, {b}", a=label, b=WAYS[is_wall, way])
    layers: list[Placed] = [getattr(face, way) for face in (first, second)]
    outside = magnitude(room_for_loops(first, second, way))
    bars = loop_bars(heavier_bars(first, second, way), outside)
    own = sheet.unlisted().under(key).within(f"loop_{way}")
    required: Value = layers[0].area if is_wall else largest(*(each.area for each in layers))
    required, provided = _write_steel(own, clause, required, bars)
    diameter = sheet.constant(bars.diameter, MM, "phi")
    # The heavier bars must reach their yield too.
    lap = lengths.lap(
        max(diameter, *(it.diameter for it in layers)), poor_bond=not is_wall or way == "cross"
    )
    lap = own.line("lap", "l_0", lap, MM, Text("Lap", "Skarvlängd"), clause)
    loops[key, way] = Loop(bars, outside, magnitude(lap))
    return [name, required, notation(bars), provided, lap]


def _write_steel(sheet: Sheet, clause: str, required: Value, bars: Bars) -> tuple[Value, Value]:
    """Required and provided."""
    text = Text("Steel required in the loops", "Erforderlig armering i slingorna")
    required = sheet.line("as", "A_s,req", required, MM2_PER_M, text, clause)
    area = bar_area(sheet.constant(bars.diameter, MM, "phi"), sheet.constant(bars.spacing, MM, "s"))
    text = Text("Steel provided", "Inlagd armering")
    return required, sheet.line("as_provided", "A_s", area, MM2_PER_M, text, clause)


def _at_reentrant_corners(plan: Plan) -> list[str]:
    """The members."""
    members = (
        wall.member
        for wall in plan.walls
        for other in (() if wall.is_inner else plan.at_ends(wall))
        if other and not wall.side.turns_outwards(other.side)
    )
    return list(dict.fromkeys(members))


def _write_reentrant_loop(
    sheet: Sheet, clause: str, loops: Loops, design: Design, key: str
) -> list[Entry]:
    """The horizontal bars' loops, closer together. They must still fit, which the wall answers for."""
    member, level, usual = (
        design.members.walls[key],
        design.walls[key].bars.cross,
        loops[key, "cross"],
    )
    steps = math.floor(magnitude(level.spacing) / editions.REENTRANT_LOOPS / SPACING_STEP + 1e-9)
    closer = Bars(magnitude(level.diameter), max(steps, 1) * SPACING_STEP)
    bars, where = loop_bars(closer, usual.outside), Text("re-entrant corner", "inåtgående hörn")
    loops[key, "reentrant"] = Loop(bars, usual.outside, usual.lap)

    own = sheet.of_member(key).within("loop_reentrant")
    name, faces = Text.joined([member.label, where]), design.walls[key].bars
    check_loop(own, closer, room_for_loops(faces, faces, "cross"), name.lowered(), clause)
    spacing = own.of_bars(f"{key}.horizontal").constant(bars.spacing, MM, "s")
    label = Text(
        "Clear distance between the loops, {it}", "Fritt avstånd mellan slingorna, {it}", it=where
    )
    closest = sheet.constant(closest_spacing(bars.diameter), MM, "s_min")
    own.at_least("clear_distance", spacing, closest, label, ec2("8.2"))
    required = sheet.constant(editions.REENTRANT_LOOPS, ONE) * level.area
    required, provided = _write_steel(own.unlisted(), clause, required, bars)
    return [name, required, notation(bars), provided, sheet.constant(usual.lap, MM)]


def write_joints(sheet: Sheet, design: Design) -> None:
    conditions = design.conditions
    clause, share = conditions.rules.clause("6:43"), conditions.rules.joint_share
    sheet.heading(Text("Construction joints", "Gjutfogar"))
    parts = [
        Text(
            "The joints lie where the walls meet floor and roof.",
            "Gjutfogarna ligger där väggarna möter golv och tak.",
        )
    ]
    if conditions.shelter.joints == "keyed":
        keys = [
            Text(
                "{a}–{b} mm ({wall})",
                "{a}–{b} mm ({wall})",
                a=math.ceil(editions.KEY_WIDTH[0] * magnitude(wall.thickness) - 1e-9),
                b=math.floor(editions.KEY_WIDTH[1] * magnitude(wall.thickness) + 1e-9),
                wall=wall.label.lowered(),
            )
            for wall in conditions.box.wall_types
        ]
        parts.append(
            Text(
                "Each has a central key, at least {d} mm deep and 30–40 % of the thickness wide: {w}.",
                "Varje fog har en centrisk förtagning, minst {d} mm djup och 30–40 % av tjockleken bred: {w}.",
                d=editions.KEY_DEPTH,
                w=Text.joined(keys),
            )
        )
    else:
        parts.append(Text("They have no key.", "De saknar förtagning."))
    parts.append(
        Text(
            "They need {p} % more steel, which is given with each wall.",
            "De kräver {p} % mer armering, som redovisas för varje vägg.",
            p=100 * share,
        )
        if share
        else Text("They need no extra steel.", "De kräver ingen extra armering.")
    )
    sheet.say(Text.joined(parts, " "), clause)
