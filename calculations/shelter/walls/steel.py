"""The steel that a wall needs, which sets the extra bars at its joints and openings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calculations.analysis.forces import Situation
from calculations.analysis.reactions import EdgeReaction
from calculations.concrete.bars import Bars, Choice, Placed, bar_area
from calculations.concrete.layers import Face, layer_of, record
from calculations.concrete.materials import Strengths
from calculations.eurocode.detailing import closest_spacing
from calculations.inputs.concrete import GivenBars
from calculations.rules import editions
from calculations.rules.sources import d04, d07, ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    largest,
    magnitude,
    passes,
    smallest,
    sqrt,
    total,
    untraced,
)
from calculations.sheet.functions import not_negative
from calculations.sheet.units import MM, MM2_PER_M, ONE
from calculations.shelter.detailing.checks import check_face_cover
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.section import Vertical, WallStrip, check_situation

_PRECISION = 1e-4
_HEAVIEST = 0.04  # of the section: where the search for steel gives up
_FURTHEST_APART = 1000


@dataclass(slots=True)
class Joint(Traced):
    diameter: Value
    spacing: Value


def _area_needed(wall: WallStrip, vertical: Vertical, strengths: Strengths) -> float:
    """By bisection, at the depth of the wall's bars. All on plain numbers."""

    def suffices(area: float) -> bool:
        layer = replace(vertical.placed, area=area / 2 if wall.face.is_central else area)
        return passes(check_situation, wall, wall.column(layer), strengths)

    low, high = magnitude(vertical.minimum), magnitude(vertical.placed.area)
    if suffices(low):
        return low
    if high <= low or not suffices(high):
        high = max(low, _HEAVIEST * magnitude(wall.face.thickness))
    while high - low > _PRECISION * high:
        middle = (low + high) / 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high


def write_needed(
    sheet: Sheet,
    rules: ShelterRules,
    plain: WallStrip,
    vertical: Vertical,
    reactions: Sequence[EdgeReaction],
    situation: Situation,
) -> Value:
    """For the wall's own load cases, and for the support moments that the roof counts on."""
    strengths, clause = rules.situations[situation], ec2("6.1")
    area = _area_needed(plain, untraced(vertical), untraced(strengths))
    label = Text(
        "The minimum reinforcement, or what just keeps every case inside the curve: {case}",
        "Minimiarmeringen, eller det som precis håller alla lastfall innanför kurvan: {case}",
        case=strengths.label,
    )
    name, mark = strengths.name, strengths.name[0]
    based_on = [vertical.minimum, vertical.placed.depth]
    key = f"as_cases_{name}" if reactions else f"as_needed_{name}"
    own = sheet.solved(key, f"A_s,{mark}", area, MM2_PER_M, label, clause, based_on)
    if not reactions:
        return own
    moment, placed = max(each.moments[situation] for each in reactions), vertical.placed
    relative = moment / (placed.depth**2 * strengths.f_cd)
    omega = 1 - sqrt(not_negative(1 - 2 * relative))
    label = Text(
        "For the roof's support moment without axial force, at most the steel provided",
        "För takets stödmoment utan normalkraft, högst inlagd armering",
    )
    holding = smallest(omega * placed.depth * strengths.f_cd / strengths.f_yd, placed.area)
    holding = sheet.line(f"as_roof_{name}", "A_s,r", holding, MM2_PER_M, label, d04("4.4.5"))
    label = Text("Steel needed, {case}", "Erforderlig armering, {case}", case=strengths.label)
    return sheet.line(
        f"as_needed_{name}", f"a_s,{mark}", largest(own, holding), MM2_PER_M, label, clause
    )


def write_for_openings(sheet: Sheet, accidental: Value, peacetime: Value) -> Value:
    lightest = bar_area(
        sheet.constant(editions.THINNEST_BAR, MM), sheet.constant(editions.WIDEST_SPACING, MM)
    )
    label = Text(
        "Steel that an opening cuts off, at least φ10s200",
        "Armering som en öppning kapar, minst φ10s200",
    )
    needed = largest(accidental, peacetime, lightest)
    return sheet.line("as_needed", "a_s", needed, MM2_PER_M, label, d07("2.4.1"))


def _joint_bars(given: GivenBars, spacing: float) -> Iterator[Bars]:
    """Beside every vertical bar, or every second, third and so on."""
    for diameter in ShelterRules.diameters if given.diameter_mm is None else (given.diameter_mm,):
        if given.spacing_mm is not None:
            yield Bars(diameter, given.spacing_mm)
        else:
            steps = range(int(_FURTHEST_APART // spacing), 0, -1)
            yield from (Bars(diameter, step * spacing) for step in steps)


def design_joint(
    sheet: Sheet, rules: ShelterRules, wall: Text, face: Face, vertical: Vertical, needed: Value
) -> Joint:
    clause, layer = rules.clause("6:43"), layer_of(face.given, "joint")
    extra = sheet.by("joints").constant(rules.joint_share, ONE) * needed
    given = GivenBars.absent() if rules.is_existing and not layer.given.is_begun else layer.given
    listed = list(_joint_bars(given, magnitude(vertical.placed.spacing)))
    bars = next((it for it in listed if bar_area(*it) >= magnitude(extra)), listed[-1])
    record(sheet, layer, Choice(bars, is_chosen=len(listed) > 1), wall)
    sheet.say(
        Text(
            "These bars cross the joints at floor and roof, and run a lap length each way.",
            "Stängerna korsar gjutfogarna vid golv och tak, och går en skarvlängd åt varje håll.",
        ),
        clause,
    )
    label = Text("Extra steel through a joint", "Extra armering genom gjutfog")
    extra = sheet.line("as_joint", "A_s,j", extra, MM2_PER_M, label, clause)
    joint = Joint(
        sheet.of_bars("joint").constant(bars.diameter, MM, "phi_j"),
        sheet.of_bars("joint").constant(bars.spacing, MM, "s_j"),
    )
    text = Text("Steel provided", "Inlagd armering")
    area = bar_area(joint.diameter, joint.spacing)
    area = sheet.line("joint_as_provided", "A_s,x", area, MM2_PER_M, text, clause)
    sheet.at_least("joint_steel", area, extra, label, clause)
    label = Text("All steel through a joint", "All armering genom gjutfog")
    whole = sheet.line(
        "joint_as_total", "A_s,tot", vertical.placed.area + area, MM2_PER_M, label, clause
    )
    label = Text("Maximum reinforcement through a joint", "Maximiarmering genom gjutfog")
    sheet.at_most("joint_most_steel", whole, vertical.maximum, label, clause)
    if bars.diameter:
        _check_joint_bars(sheet.within("joint"), rules, face, vertical.placed, joint)
    return joint


def _check_joint_bars(
    sheet: Sheet, rules: ShelterRules, face: Face, own: Placed, joint: Joint
) -> None:
    """They lie in the layer of the vertical bars, between them."""
    label = Text("Thinnest bar through a joint", "Minsta stångdiameter genom gjutfog")
    thinnest = sheet.constant(editions.THINNEST_BAR, MM)
    sheet.at_least("least_diameter", joint.diameter, thinnest, label, rules.clause("6:25"))
    taken = total(
        sheet.constant(closest_spacing(magnitude(it.diameter)), MM, "s_min") / it.spacing
        for it in (own, joint)
    )
    label = Text(
        "Share of the joint that the bars take, with their clear distances",
        "Andel av fogen som stängerna tar, med sina fria avstånd",
    )
    taken = sheet.factor("taken", "r_s", taken, label, ec2("8.2"))
    sheet.at_most("room", taken, 1, Text("Room in a joint", "Plats i gjutfog"), ec2("8.2"))
    if joint.diameter > own.diameter and not face.is_central:
        label = Text("Cover through a joint", "Täckskikt genom gjutfog")
        check_face_cover(sheet, face, own.cover, joint.diameter, label)
