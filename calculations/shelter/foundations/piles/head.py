"""The concrete over a pile's head, and the strength of a node."""

from calculations.concrete.materials import Strengths
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, number_in, smallest
from calculations.sheet.units import KN, MPA

NODES = ec2("6.5.4")


def head_resistance(width: Value, spread: Value, f_cd: Value) -> Value:
    """(6.63) for a square head under a square of side `spread`, which may be the smaller."""
    return smallest(width, spread) * smallest(spread, 3 * width) * f_cd


def check_head(
    sheet: Sheet, force: Value, width: Value, spread: Value, strengths: Strengths
) -> None:
    name, case, clause = strengths.name, strengths.label, ec2("6.7")
    label = Text("What the concrete over the head bears", "Vad betongen över påltoppen bär")
    most = head_resistance(width, spread, strengths.f_cd)
    most = sheet.line(f"f_rdu_{name}", "F_Rdu", most, KN, label, clause)
    label = Text(
        "Bearing over the pile's head, {case}", "Prägling över påltoppen, {case}", case=case
    )
    sheet.check(f"head_{name}", force, most, label, clause)


def check_node(sheet: Sheet, stress: Value, strengths: Strengths) -> None:
    """One that anchors a tie."""
    name, case = strengths.name, strengths.label
    label = Text("Stress in the node", "Spänning i noden")
    stress = sheet.line(f"node_stress_{name}", "sigma_Ed", stress, MPA, label, NODES)
    most = 0.85 * (1 - number_in(strengths.properties.f_ck, MPA) / 250) * strengths.f_cd
    label = Text("Strength of a node with a tie", "Hållfasthet för nod med dragband")
    most = sheet.line(f"node_strength_{name}", "sigma_Rd", most, MPA, label, ec2("(6.61)"))
    label = Text("The node over a pile, {case}", "Noden över en påle, {case}", case=case)
    sheet.check(f"node_{name}", stress, most, label, NODES)
