"""The check that no load is lost on its way to the ground.

The loads are summed from the box and the load cases, and not from any member's share of them.
"""

from collections.abc import Mapping, Sequence
from operator import attrgetter

from calculations.analysis.combinations import combine
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.plan.walls import X
from calculations.rules.codes import ACCIDENTAL, Code
from calculations.rules.sources import ec0
from calculations.sheet import Sheet, Text, Value, largest, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, M3, ONE, M, Unit
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.foundations.pad import PadDesign
from calculations.shelter.foundations.takedown import TakenDown
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied
from calculations.shelter.loads.slabs import FloorLoads, RoofLoads
from calculations.shelter.walls.member import WallDesign

LOAD_PATH = Text("Load path", "Lastnedföring")
_SOURCE = ec0("6.4.2")
_PEACETIME = Text("peacetime", "fredslast")
_WEAPON, _COLLAPSE = Text("weapon load", "vapenlast"), Text("collapse load", "raslast")
_PADS = Text("Volume of the pads", "Grundplattornas volym")
_ROUND_OFF = 0.999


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

    height = 2 * box.height if roof.is_shared else box.height
    concrete = height * total(each.thickness for each in supports) + total(
        footings[each.member].width * footings[each.member].bottom.face.thickness
        for each in supports
    )
    label = Text("Own weight of the walls and footings", "Väggarnas och sulornas egentyngd")
    weight = sheet.line("own", "G_w", concrete_weight(sheet) * concrete, KN_PER_M, label, _SOURCE)
    fallen = roof.on_supports.over(width) + Loads(weight)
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
        ("peacetime", _PEACETIME, peacetime),
        ("weapon", _WEAPON, weapon),
        ("collapse", _COLLAPSE, collapse),
    ):
        carried = total(getattr(footings[it.member], name) for it in supports)
        _check(sheet, name, case, load, carried, KN_PER_M)


def check_plan_load_path(
    sheet: Sheet,
    taken: TakenDown,
    floor: Loads,
    footings: Mapping[str, FootingDesign],
    pads: Sequence[PadDesign],
) -> None:
    """Under a plate, for the whole shelter. `floor` is all of it that the footings carry."""
    sheet.say(
        Text(
            "All load on the shelter is held against what its footings and pads are designed for. "
            "They may take more, but never less.",
            "All last på skyddsrummet jämförs med det som grundsulor och grundplattor är "
            "dimensionerade för. De får bära mer, men aldrig mindre.",
        ),
        _SOURCE,
    )
    lengths = {key: wall.length for key, wall in taken.whole.walls.items()}
    strips = total(
        it.width * it.bottom.face.thickness * lengths[key] for key, it in footings.items()
    )
    volume = strips + _summed(
        sheet, "pad_volume", "V_p", M3, _PADS, [it.width**2 * it.thickness for it in pads]
    )
    label = Text("Own weight of the footings", "Grundsulornas egentyngd")
    below = (
        Loads(sheet.line("own", "G_s", concrete_weight(sheet) * volume, KN, label, _SOURCE)) + floor
    )
    for name, label, cases in (
        ("peacetime", _PEACETIME, taken.peacetime),
        ("weapon", _WEAPON, [taken.weapon]),
        ("collapse", _COLLAPSE, taken.collapse),
    ):
        load = max(it.total + it.weighing.of(sheet, below) for it in cases)
        carried = total(getattr(it, name) * lengths[key] for key, it in footings.items())
        text = Text("On the pads, {case}", "På grundplattorna, {case}", case=label)
        carried += _summed(
            sheet, f"pads_{name}", "R_p", KN, text, [getattr(it.loads, name) for it in pads]
        )
        _check(sheet, name, label, load, carried, KN)


def _summed(
    sheet: Sheet, key: str, symbol: str, unit: Unit, label: Text, parts: Sequence[Value]
) -> Value:
    """There may be too many to print."""
    if not parts:
        return 0.0
    return sheet.solved(key, symbol, sum(map(magnitude, parts)), unit, label, _SOURCE, parts)


def check_handed_down(sheet: Sheet, taken: TakenDown) -> None:
    """Where there are no footings: the walls and the columns bring all load to the floor."""
    sheet.say(
        Text(
            "All load on the shelter is held against the sum of what its walls and columns hand on.",
            "All last på skyddsrummet jämförs med summan av det som väggar och pelare för vidare.",
        ),
        _SOURCE,
    )
    peacetime, collapse = (
        max(it, key=attrgetter("carried")) for it in (taken.peacetime, taken.collapse)
    )
    for name, case, at_floor in (
        ("peacetime", _PEACETIME, peacetime),
        ("weapon", _WEAPON, taken.weapon),
        ("collapse", _COLLAPSE, collapse),
    ):
        label = Text("From walls and columns, {case}", "Från väggar och pelare, {case}", case=case)
        carried = sheet.solved(f"carried_{name}", "R", at_floor.carried, KN, label, _SOURCE)
        label = Text("All load, {case}", "All last, {case}", case=case)
        load = sheet.line(f"load_{name}", "F", at_floor.total, KN, label, _SOURCE)
        label = Text("No load is lost, {case}", "Ingen last går förlorad, {case}", case=case)
        least = sheet.unlisted().line(
            f"least_{name}", "F_min", _ROUND_OFF * load, KN, label, _SOURCE
        )
        sheet.at_least(name, carried, least, label, _SOURCE)


def _check(sheet: Sheet, name: str, case: Text, load: Value, carried: Value, unit: Unit) -> None:
    label = Text("All load, {case}", "All last, {case}", case=case)
    load = sheet.line(f"load_{name}", "F", load, unit, label, _SOURCE)
    label = Text("On the footings, {case}", "På grundsulorna, {case}", case=case)
    carried = sheet.line(f"carried_{name}", "R", carried, unit, label, _SOURCE)
    label = Text("The footings carry all load, {case}", "Sulorna bär all last, {case}", case=case)
    sheet.at_least(name, carried, load, label, _SOURCE)
