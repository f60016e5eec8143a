"""The check that no load is lost on its way to the ground.

The loads are summed from the box and the load cases, and not from any member's share of them.
"""

from collections.abc import Mapping

from calculations.analysis.combinations import Loads, combine, concrete_weight, name_variables
from calculations.rules.codes import ACCIDENTAL
from calculations.rules.sources import ec0
from calculations.sheet import Sheet, Text, Value, largest, total
from calculations.sheet.units import KN_PER_M, ONE, M
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.floor import is_suspended
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.walls.member import WallDesign

LOAD_PATH = Text("Load path", "Lastnedföring")
_SOURCE = ec0("6.4.2")


def check_load_path(
    sheet: Sheet,
    c: Conditions,
    walls: Mapping[str, WallDesign],
    footings: Mapping[str, FootingDesign],
) -> None:
    sheet.say(
        Text(
            "All load on a slice across the shelter, one metre long, is held against what the "
            "footings in that slice are designed for. They may take more, but never less.",
            "All last på en meterlång skiva tvärs skyddsrummet jämförs med det som grundsulorna i "
            "skivan är dimensionerade för. De får bära mer, men aldrig mindre.",
        ),
        _SOURCE,
    )
    supports = c.box.plan.lengthwise
    shared = [(it, other) for it in supports if (other := walls[it.member].loads.other)]
    own = c.box.outer_width - total(support.thickness / 2 for support, _ in shared)
    others = total(other.width for _, other in shared)
    label = Text("Width of roof", "Takets bredd")
    width = sheet.line("roof_width", "B_r", own + others, M, label, _SOURCE)
    count = sheet.constant(len(supports), ONE, "n")

    concrete = c.box.height * total(each.thickness for each in supports) + total(
        footings[each.member].width * footings[each.member].bottom.face.thickness
        for each in supports
    )
    label = Text("Own weight of the walls and footings", "Väggarnas och sulornas egentyngd")
    weight = sheet.line("own", "G_w", concrete_weight(sheet) * concrete, KN_PER_M, label, _SOURCE)
    fallen = c.roof.characteristic.over(width) + Loads(weight)
    fallen += c.applied.footing.over(count)
    if is_suspended(c.shelter):
        fallen += c.floor.characteristic.over(total(it.span for it in c.box.plan.panels) + others)
    whole = fallen + c.applied.wall_top.over(count)
    label = Text("Permanent load, with own weight", "Permanent last, med egentyngd")
    permanent = sheet.line("g", "G", whole.permanent, KN_PER_M, label, _SOURCE)
    whole = Loads(permanent, name_variables(sheet, whole, "Q", KN_PER_M, _SOURCE))

    standing = combine(sheet, ACCIDENTAL, whole.without_wind())
    weapon = standing + own * c.weapon.towards + total(it.width * it.weapon for _, it in shared)
    collapse = standing + width * c.collapse
    if c.applied.has_load_on_walls:
        collapse = combine(sheet, ACCIDENTAL, fallen.without_wind()) + width * c.collapse
        if c.neighbours_collapse:
            label = Text("All load, without that on the walls", "All last, utom den på väggarna")
            collapse = sheet.line("load_fallen", "F_1", collapse, KN_PER_M, label, _SOURCE)
            collapse = largest(collapse, standing + width * c.neighbours_collapse)
    factor = walls["wall"].loads.class_factor
    peacetime = factor * largest(*(combine(sheet, rule, whole) for rule in c.code.ultimate))
    for name, case, load in (
        ("peacetime", Text("peacetime", "fredslast"), peacetime),
        ("weapon", Text("weapon load", "vapenlast"), weapon),
        ("collapse", Text("collapse load", "raslast"), collapse),
    ):
        _check(
            sheet, name, case, load, total(getattr(footings[it.member], name) for it in supports)
        )


def _check(sheet: Sheet, name: str, case: Text, load: Value, carried: Value) -> None:
    label = Text("All load, {case}", "All last, {case}", case=case)
    load = sheet.line(f"load_{name}", "F", load, KN_PER_M, label, _SOURCE)
    label = Text("On the footings, {case}", "På grundsulorna, {case}", case=case)
    carried = sheet.line(f"carried_{name}", "R", carried, KN_PER_M, label, _SOURCE)
    label = Text("The footings carry all load, {case}", "Sulorna bär all last, {case}", case=case)
    sheet.at_least(name, carried, load, label, _SOURCE)
