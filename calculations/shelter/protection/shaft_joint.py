"""The joint between a shaft's side wall and the shelter's wall (6:16, 6:22, 6:42)."""

from calculations.concrete.bars import Placed
from calculations.eurocode import shear
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN, MM, MPA, ONE
from calculations.shelter.detailing.bends import mandrel
from calculations.shelter.protection.shaft_forces import Sizes
from calculations.shelter.section_rules import ShelterRules

_COHESION, _FRICTION = 0.2, 0.6  # of a smooth surface: 6.2.5(2)
_JOINT = Text(
    "One side wall takes the whole force. The joint is cleaned and roughened, and counted as "
    "smooth, with its cohesion not halved. The moment uses the bars of one face, so only those of "
    "the other count here.",
    "En sidovägg tar hela kraften. Fogen rengörs och ruggas, och räknas som slät, utan att "
    "kohesionen halveras. Momentet tar den ena sidans stänger i anspråk, så bara den andras räknas.",
)
_STARTERS = Text(
    "Starter bars, the same as the horizontal bars of each face, carry the moment at the root. "
    "They are anchored for their yield force: at the far side of the shelter's wall they bend "
    "away from the exit.",
    "Anslutningsjärn, lika med vardera sidans horisontella stänger, för över inspänningsmomentet. "
    "De förankras för sin flytkraft: vid skyddsrumsväggens bortre sida bockas de bort från "
    "reservutgången.",
)


def check_joint(
    sheet: Sheet, rules: ShelterRules, sizes: Sizes, force: Value, bars: Placed
) -> None:
    strengths, clause, t = rules.accidental, ec2("6.2.5"), sizes.thickness
    sheet.heading(Text("The joint with the shelter", "Fogen mot skyddsrummet"))
    sheet.say(_JOINT, f"{rules.clause('6:22')}; {clause}")
    label = Text("Bars through the joint", "Armeringsinnehåll genom fogen")
    ratio = sheet.factor("joint_ratio", "rho", bars.area / t, label, clause)
    label = Text("Reduction for cracked concrete", "Reduktion för sprucken betong")
    nu = shear.cracked_reduction(rules.properties.f_ck)
    nu = sheet.factor("joint_nu", "nu", nu, label, ec2("(6.6N)"))
    surface = sheet.constant(_COHESION, ONE, "c"), sheet.constant(_FRICTION, ONE, "mu")
    stress = shear.joint_strength(
        *surface, strengths.f_ctd, ratio, strengths.f_yd, nu, strengths.f_cd
    )
    label = Text("Shear strength of the joint", "Fogens skjuvhållfasthet")
    stress = sheet.line("joint_strength", "v_Rdi", stress, MPA, label, ec2("(6.25)"))
    label = Text("Resistance of the joint", "Fogens bärförmåga")
    resistance = sheet.line("joint_resistance", "F_Rd", stress * t * sizes.joint, KN, label, clause)
    sheet.check("joint", force, resistance, Text("Shear in the joint", "Skjuvning i fogen"), clause)


def check_starters(
    sheet: Sheet, rules: ShelterRules, sizes: Sizes, bars: Placed, wall: Value, beside: Value
) -> None:
    """`wall` is the shelter's wall's thickness, and `beside` how far it goes on past the shaft."""
    clause, diameter = rules.clause("6:41"), bars.diameter
    sheet.say(_STARTERS, rules.clause("6:42"))
    cover = sheet.constant(editions.LARGEST_COVER, MM, "c_max")
    label = Text("Their depth in the shelter's wall", "Deras djup i skyddsrummets vägg")
    depth = sheet.line("starter_depth", "l_w", wall - cover, MM, label, clause)
    length = write_anchorage(sheet, rules, bars)
    if magnitude(length) > magnitude(depth):
        label = Text("Depth that the bend takes", "Djup som bocken tar")
        bend = sheet.line(
            "starter_bend", "l_m", mandrel(diameter) / 2 + diameter, MM, label, clause
        )
        label = Text("Room to bend the starter bars", "Plats att bocka anslutningsjärnen")
        sheet.at_least("starter_bend", depth, bend, label, rules.clause("6:42"))
    label = Text("Anchorage that the wall has room for", "Förankring som ryms i väggen")
    room = depth + max(beside + bars.cover - cover, 0.0)
    room = sheet.line("starter_room", "l_b", room, MM, label, clause)
    label = Text("Anchorage of the starter bars", "Anslutningsjärnens förankring")
    sheet.at_most("starter_anchorage", length, room, label, clause)
    check_lap(sheet, rules, sizes, bars, length)


def write_anchorage(sheet: Sheet, rules: ShelterRules, bars: Placed) -> Value:
    poor = sheet.constant(editions.POOR_BOND, ONE, "eta")
    length = rules.anchorage_in_diameters / poor * bars.diameter
    label = Text("Anchorage", "Förankringslängd")
    return sheet.line("starter_anchorage", "l_bd", length, MM, label, rules.clause("6:41"))


def check_lap(
    sheet: Sheet, rules: ShelterRules, sizes: Sizes, bars: Placed, anchorage: Value
) -> None:
    clause = rules.clause("6:41")
    label = Text("Lap, all bars in one section", "Skarvlängd, alla stänger i samma snitt")
    factor = sheet.constant(editions.LAP_FACTOR_ABOVE, ONE, "alpha_6")
    lap = sheet.line("lap", "l_0", factor * anchorage, MM, label, clause)
    label = Text("Room for a lap in the shortest wall", "Plats för skarv i den kortaste väggen")
    room = min(sizes.width, sizes.depth) + sizes.thickness - bars.cover
    room = sheet.line("lap_room", "l_s", room, MM, label, clause)
    sheet.at_most("lap", lap, room, label, clause)
