"""The check that no load is lost on its way to the ground.

The loads are summed from the box and the load cases, and not from any member's share of them.
"""

from collections.abc import Mapping

from calculations.analysis.combinations import combine
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.plan.walls import X
from calculations.rules.codes import ACCIDENTAL, Code
from calculations.rules.sources import ec0
from calculations.sheet import Sheet, Text, Value, largest, total
from calculations.sheet.units import KN_PER_M, ONE, M
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied
from calculations.shelter.loads.slabs import FloorLoads, RoofLoads
from calculations.shelter.walls.member import WallDesign

LOAD_PATH = Text("Load path", "Lastnedföring")
_SOURCE = ec0("6.4.2")


def check_load_path(
    sheet: Sheet,
    code: Code,
    box: Box,
    applied: Applied,
    roof: RoofLoads,
    floor: FloorLoads,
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
    supports = box.plan.along(X)
    shared = [(it, other) for it in supports if (other := walls[it.member].loads.other)]
    own = box.outer_width - total(support.thickness / 2 for support, _ in shared)
    others = total(other.width for _, other in shared)
    label = Text("Width of roof", "Takets bredd")
    width = sheet.line("roof_width", "B_r", own + others, M, label, _SOURCE)
    count = sheet.constant(len(supports), ONE, "n")

    concrete = box.height * total(each.thickness for each in supports) + total(
        footings[each.member].width * footings[each.member].bottom.face.thickness
        for each in supports
    )
    label = Text("Own weight of the walls and footings", "Väggarnas och sulornas egentyngd")
    weight = sheet.line("own", "G_w", concrete_weight(sheet) * concrete, KN_PER_M, label, _SOURCE)
    fallen = roof.characteristic.over(width) + Loads(weight)
    every, single = applied.on_every_wall, [applied.on_one_wall.get(it.name) for it in supports]
    fallen = sum((it.footing for it in single if it), fallen + every.footing.over(count))
    if floor.is_suspended:
        fallen += floor.characteristic.over(total(it.span for it in box.plan.panels) + others)
    whole = sum((it.top for it in single if it), fallen + every.top.over(count))
    label = Text("Permanent load, with own weight", "Permanent last, med egentyngd")
    permanent = sheet.line("g", "G", whole.permanent, KN_PER_M, label, _SOURCE)
    whole = Loads(permanent, name_variables(sheet, whole, "Q", KN_PER_M, _SOURCE))

    standing = combine(sheet, ACCIDENTAL, whole.without_wind())
    weapon = standing + own * roof.weapon + total(it.width * it.weapon for _, it in shared)
    collapse = standing + width * roof.collapse.unreduced
    if any(it.has_load_on_top for it in (every, *single) if it):
        collapse = (
            combine(sheet, ACCIDENTAL, fallen.without_wind()) + width * roof.collapse.unreduced
        )
        if roof.collapse.from_neighbours:
            label = Text("All load, without that on the walls", "All last, utom den på väggarna")
            collapse = sheet.line("load_fallen", "F_1", collapse, KN_PER_M, label, _SOURCE)
            collapse = largest(collapse, standing + width * roof.collapse.from_neighbours)
    factor = min(walls[each.member].loads.class_factor for each in supports)
    peacetime = factor * largest(*(combine(sheet, rule, whole) for rule in code.ultimate))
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
