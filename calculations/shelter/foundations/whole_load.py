"""All that stands on the foundation, summed from the box and the load cases."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.rules.sources import ec0
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, total
from calculations.sheet.units import KN, M2, M
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied
from calculations.shelter.walls.loads import LoadedWall, OtherRoof

SOURCE = ec0("6.4.2")


@dataclass(slots=True)
class WallTotal(Traced):
    """The walls of one member. Loads are per length."""

    length: Value  # of their centre lines
    staying: Loads  # with their own weight
    on_top: Loads  # which falls with the building above
    other: OtherRoof | None


@dataclass(slots=True)
class WholeLoad(Traced):
    roof_area: Value
    walls: dict[str, WallTotal]
    columns: dict[str, float]  # the weight of each
    beams: Value  # their weight below the roof
    placed: Loads
    staying: Loads  # of the walls and the columns
    on_top: Loads


def write_whole_load(
    sheet: Sheet,
    box: Box,
    applied: Applied,
    walls: Mapping[str, tuple[LoadedWall, OtherRoof | None]],
    storeys: int,
) -> WholeLoad:
    """`storeys` is 2 under another shelter."""
    weight, plan, totals = concrete_weight(sheet), box.plan, {}
    area = box.outer_area
    for key, (wall, other) in walls.items():
        name, t = wall.type.label.lowered(), wall.type.thickness
        label = Text("Length of the centre line, {w}", "Mittlinjens längd, {w}", w=name)
        centres = math.fsum(math.dist(*it.centre_line) for it in plan.of_member(key))
        length = sheet.solved(
            f"{key}_length", "l_w", centres, M, label, "", [box.length, box.width]
        )
        own = Loads(storeys * (weight * t * box.height)) + wall.applied.footing
        totals[key] = WallTotal(length, own, wall.applied.top, other)
        if other:
            area = area + (other.width - t / 2) * length
    area = sheet.line("roof_area", "A_r", area, M2, Text("Area of roof", "Takarea"), SOURCE)

    def write_weight(key: str, symbol: str, volume: float, label: Text) -> Value:
        force = storeys * magnitude(weight) * volume
        return sheet.solved(key, symbol, force, KN, label, "", [box.height]) if force else 0.0

    roof, height = magnitude(box.roof), magnitude(box.height)
    below = {
        it.key: 0.0 if it.is_mountable else magnitude(it.width) * magnitude(it.depth) * height
        for it in plan.columns
    }
    label = Text("Own weight of the columns", "Pelarnas egentyngd")
    columns = write_weight("g_columns", "G_p", math.fsum(below.values()), label)
    volume = math.fsum(
        magnitude(it.width) * (magnitude(it.height) - roof) * math.dist(*it.centre_line)
        for it in plan.beams
    )
    label = Text("Own weight of the beams, below the roof", "Balkarnas egentyngd, under taket")
    beams = write_weight("g_beams", "G_b", volume, label)

    def write(name: str, letter: str, parts: list[Loads], label: Text) -> Loads:
        own, loads = sheet.within(name), sum(parts, Loads())
        permanent = loads.permanent and own.line(
            "g", f"G_{letter}", loads.permanent, KN, label, SOURCE
        )
        return Loads(permanent, name_variables(own, loads, f"Q_{letter}", KN, SOURCE))

    label = Text("Permanent line and point loads", "Permanenta linje- och punktlaster")
    placed = write("placed", "l", [it.whole.over(storeys) for it in applied.placed], label)
    label = Text(
        "Walls, columns and permanent load at the walls' foot",
        "Väggar, pelare och permanent last vid väggarnas fot",
    )
    parts = [*(it.staying.over(it.length) for it in totals.values()), Loads(columns)]
    staying = write("walls", "w", parts, label)
    label = Text("Permanent load on top of the walls", "Permanent last på väggarnas överkant")
    on_top = write("top", "t", [it.on_top.over(it.length) for it in totals.values()], label)
    each = {key: storeys * magnitude(weight) * volume for key, volume in below.items()}
    return WholeLoad(area, totals, each, beams, placed, staying, on_top)


def other_weapon_load(whole: WholeLoad, own: Value) -> Value:
    """What the roofs beyond shared walls add to it, where their weapon load is another."""
    return total(
        (it.other.weapon - own) * it.other.width * it.length
        for it in whole.walls.values()
        if it.other and magnitude(it.other.weapon) != magnitude(own)
    )
