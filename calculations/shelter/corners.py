"""The loops that join walls, floor and roof (6:42), and the construction joints (6:43)."""

import math
from dataclasses import dataclass

from calculations.eurocode.bars import SPACING_STEP, Bars, Placed, bar_area, closest_spacing
from calculations.rules import editions as rules
from calculations.sheet import Sheet, Text, Value, largest, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import MM, MM2_PER_M
from calculations.shelter.inputs import FLOOR, ROOF
from calculations.shelter.layers import DIAMETERS, Reinforced
from calculations.shelter.lengths import Lengths, mandrel
from calculations.shelter.members import Design


@dataclass(frozen=True, slots=True)
class Loop:
    """A U-bar at a member's edge, lapped with the bars of both its faces."""

    bars: Bars
    outside: float  # across its legs
    lap: float


Loops = dict[tuple[str, str], Loop]  # by member, and "main" or "cross"


def _loop_bars(heavier: Placed, outside: float) -> Bars | None:
    """The heavier layer's bars, or thinner ones closer together if they cannot be bent so tight."""
    own = Bars(magnitude(heavier.diameter), magnitude(heavier.spacing))
    for diameter in (own.diameter, *(it for it in reversed(DIAMETERS) if it < own.diameter)):
        spacing = own.spacing * (diameter / own.diameter) ** 2
        if diameter < own.diameter:
            spacing = math.floor(spacing / SPACING_STEP + 1e-9) * SPACING_STEP
        if mandrel(diameter) + 2 * diameter <= outside and spacing >= closest_spacing(diameter):
            return Bars(diameter, spacing)
    return None


def write_corners(sheet: Sheet, design: Design, lengths: Lengths) -> Loops:
    clause = design.conditions.edition.clause("6:42")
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
    walls = [(wall.loads.bearer.label, wall.bars) for wall in design.walls.values()]
    members += [(label, bars, bars) for label, bars in walls if not bars.face.is_central]
    loops: Loops = {}
    rows = [
        _write_loop(sheet, clause, lengths, loops, member, way)
        for member in members
        for way in ("main", "cross")
    ]
    head = [
        Text("Loops", "Slingor"),
        Text("Steel required", "Erforderlig armering"),
        Text("Bars", "Stänger"),
        Text("Steel provided", "Inlagd armering"),
        Text("Lap", "Skarvlängd"),
    ]
    sheet.table(Text("Loops in the corners", "Slingor i hörnen"), head, rows)
    if design.conditions.shelter.inner_walls:
        sheet.say(
            Text(
                "An inner wall's central bars are anchored in floor, roof and gables, by their "
                "anchorage length with the bend included.",
                "En innerväggs centriska stänger förankras i golv, tak och gavlar, med "
                "förankringslängden inklusive den krökta delen.",
            ),
            clause,
        )
    return loops


_WAYS = {
    (False, "main"): Text("across", "tvärs"),
    (False, "cross"): Text("along", "längs"),
    (True, "main"): Text("vertical", "vertikalt"),
    (True, "cross"): Text("horizontal", "horisontellt"),
}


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
    name = Text("{a}, {b}", "{a}, {b}", a=label, b=_WAYS[is_wall, way])
    layers: list[Placed] = [getattr(face, way) for face in (first, second)]
    heavier = max(layers, key=lambda each: magnitude(each.area))
    outside = sum(magnitude(it.depth + it.diameter / 2) for it in layers)
    outside -= magnitude(first.face.thickness)
    bars = _loop_bars(heavier, outside)
    if bars is None:
        bars = Bars(magnitude(heavier.diameter), magnitude(heavier.spacing))
        sheet.warn(
            Text(
                "{name}: no loops with enough steel can be bent within {h} mm. The corner needs a "
                "detail of its own, or a thicker member.",
                "{name}: inga slingor med tillräcklig armering går att bocka inom {h} mm. Hörnet "
                "kräver en egen detalj, eller en tjockare byggnadsdel.",
                name=name,
                h=outside,
            )
        )
    own = sheet.unlisted().under(key).within(f"loop_{way}")
    text = Text("Steel required in the loops", "Erforderlig armering i slingorna")
    required: Value = heavier.area if is_wall else largest(*(each.area for each in layers))
    required = own.line("as", "A_s,req", required, MM2_PER_M, text, clause)
    diameter, spacing = (
        sheet.constant(bars.diameter, MM, "phi"),
        sheet.constant(bars.spacing, MM, "s"),
    )
    text = Text("Steel provided", "Inlagd armering")
    provided = own.line("as_provided", "A_s", bar_area(diameter, spacing), MM2_PER_M, text, clause)
    # The heavier bars must reach their yield too.
    lap = lengths.lap(
        max(diameter, *(it.diameter for it in layers)), poor_bond=not is_wall or way == "cross"
    )
    lap = own.line("lap", "l_0", lap, MM, Text("Lap", "Skarvlängd"), clause)
    loops[key, way] = Loop(bars, outside, magnitude(lap))
    notation = Text("φ{d}s{s}", "φ{d}s{s}", d=bars.diameter, s=bars.spacing)
    return [name, required, notation, provided, lap]


def write_joints(sheet: Sheet, design: Design) -> None:
    c = design.conditions
    clause, share = c.edition.clause("6:43"), c.edition.joint_steel[c.shelter.joints]
    sheet.heading(Text("Construction joints", "Gjutfogar"))
    parts = [
        Text(
            "The joints lie where the walls meet floor and roof.",
            "Gjutfogarna ligger där väggarna möter golv och tak.",
        )
    ]
    if c.shelter.joints == "keyed":
        keys = [
            Text(
                "{a}–{b} mm ({wall})",
                "{a}–{b} mm ({wall})",
                a=math.ceil(rules.KEY_WIDTH[0] * magnitude(bearer.thickness) - 1e-9),
                b=math.floor(rules.KEY_WIDTH[1] * magnitude(bearer.thickness) + 1e-9),
                wall=bearer.label.lowered(),
            )
            for bearer in c.box.bearers
        ]
        parts.append(
            Text(
                "Each has a central key, at least {d} mm deep and 30–40 % of the thickness wide: {w}.",
                "Varje fog har en centrisk förtagning, minst {d} mm djup och 30–40 % av tjockleken bred: {w}.",
                d=rules.KEY_DEPTH,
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
