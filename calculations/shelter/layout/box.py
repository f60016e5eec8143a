"""The box and its zone."""

import math
from dataclasses import dataclass

from calculations.inputs.fields import enter
from calculations.plan.layout import Plan
from calculations.plan.walls import outer_size
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, pi_times, refusal, sqrt
from calculations.sheet.units import M2, MM, ONE, M
from calculations.shelter.inputs import FLOOR, FOOTING, ROOF, WALL, Shelter
from calculations.shelter.layout.wall_types import (
    WallType,
    write_plan,
    write_span,
    write_wall_types,
)

NARROWEST_ZONE_M = rules.WEAPON_LOADS[0][0]
FULL_ZONE_M = rules.WEAPON_LOADS[-1][0]


@dataclass(slots=True)
class Box(Traced):
    width: Value  # inner
    length: Value
    height: Value
    roof: Value  # thickness
    wall: Value  # where a side has none of its own
    floor: Value
    footing: Value
    wall_types: list[WallType]
    plan: Plan
    span: Value  # of the widest panel
    outer_width: Value
    outer_length: Value
    outer_area: Value
    perimeter: Value
    zone: Value


def write_box(sheet: Sheet, shelter: Shelter, edition: Edition) -> Box:
    size, clause = sheet.under("size"), edition.clause("5:22")
    sheet.say(
        Text(
            "The shelter is a rectangular box of concrete cast in place, on strip footings. The "
            "long walls face south and north.",
            "Skyddsrummet är en rektangulär, platsgjuten betongkonstruktion på grundsulor. "
            "Långväggarna vetter mot söder och norr.",
        )
    )
    b, length, height = (
        enter(size, shelter.geometry, f"inner_{name}_mm", "geometry", name)
        for name in ("width", "length", "height")
    )

    def thickness(name: str, symbol: str, member: Text) -> Value:
        label = Text("{member}, thickness", "{member}, tjocklek", member=member)
        number, field = getattr(shelter, name).thickness_mm, f"{name}.thickness_mm"
        return sheet.under(name).given("thickness", symbol, number, MM, label, field)

    roof, t = thickness("roof", "h_r", ROOF), thickness("wall", "t", WALL)
    floor, footing = thickness("floor", "h_g", FLOOR), thickness("footing", "h_s", FOOTING)
    types = write_wall_types(sheet, shelter, t)
    plan = write_plan(sheet, types, shelter.openings, b, length)
    span = write_span(sheet, plan)
    width = size.line(
        "outer_width",
        "B",
        outer_size(b, plan.wall("south"), plan.wall("north")),
        M,
        Text("Outer width", "Utvändig bredd"),
        clause,
    )
    outer = size.line(
        "outer_length",
        "L_o",
        outer_size(length, plan.wall("west"), plan.wall("east")),
        M,
        Text("Outer length", "Utvändig längd"),
        clause,
    )
    area = size.line(
        "outer_area", "A_o", width * outer, M2, Text("Outer plan area", "Utvändig planarea"), clause
    )
    perimeter = size.line(
        "perimeter",
        "u",
        2 * (width + outer),
        M,
        Text("Outer perimeter", "Utvändig omkrets"),
        clause,
    )
    zone = _write_zone(sheet.under("zone"), edition, area, perimeter)
    sizes = (b, length, height, roof, t, floor, footing)
    return Box(*sizes, types, plan, span, width, outer, area, perimeter, zone)


def zone_area(perimeter: Value, zone: Value) -> Value:
    return perimeter * zone + pi_times(zone**2)


def _write_zone(sheet: Sheet, edition: Edition, area: Value, perimeter: Value) -> Value:
    whole = sheet.constant(rules.ZONE_AREA_M2, M2)
    if area + zone_area(perimeter, sheet.constant(NARROWEST_ZONE_M, M)) > whole:
        raise refusal(
            "geometry.inner_length_mm",
            Text(
                "The shelter is so large that its zone boundary lies less than 2 m from the walls. "
                "SR 15 (6:12) then demands a dynamic analysis. Make it shorter or narrower.",
                "Skyddsrummet är så stort att zongränsen ligger närmare väggarna än 2 m. SR 15 "
                "(6:12) kräver då en dynamisk beräkning. Minska längden eller bredden.",
            ),
        )
    root = sqrt(perimeter**2 + 4 * pi_times(whole - area))
    zone = (root - perimeter) / (2 * sheet.constant(math.pi, ONE, "pi"))
    label = Text(
        "Zone boundary: shelter and zone cover 440 m²", "Zongräns: skyddsrum och zon täcker 440 m²"
    )
    return sheet.line("width", "r", zone, M, label, edition.clause("5:22"))
