"""The box: its sizes, its plan and its areas."""

from dataclasses import dataclass

from calculations.inputs.fields import enter
from calculations.plan.layout import Plan
from calculations.plan.shapes import X, Y
from calculations.plan.walls import between_centres, outer_size
from calculations.rules.editions import Edition
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Traced, Value, largest
from calculations.sheet.units import M2, MM, M
from calculations.shelter.inputs import FLOOR, FOOTING, ROOF, WALL, Shelter
from calculations.shelter.layout.areas import (
    CENTRE_AREA,
    NET_AREA,
    OUTER_AREA,
    PERIMETER,
    Areas,
    write_outline_areas,
)
from calculations.shelter.layout.plan_lines import OUTLINE, write_plan
from calculations.shelter.layout.wall_types import WallType, write_wall_types
from calculations.shelter.layout.zone import Outside, write_zone

_OUTER_WIDTH = Text("Outer width", "Utvändig bredd")
_OUTER_LENGTH = Text("Outer length", "Utvändig längd")
_FOUNDED = {
    "strips": Text("on strip footings", "på grundsulor"),
    "raft": Text("on a raft", "på hel bottenplatta"),
    "piles": Text("on piles", "på pålar"),
}


@dataclass(slots=True)
class Box(Traced):
    width: Value  # inner, from south to north over all
    length: Value  # from west to east; an outline's may be less than its width
    height: Value
    roof: Value  # thickness
    wall: Value  # where a side has none of its own
    floor: Value
    footing: Value
    wall_types: list[WallType]
    plan: Plan
    span: Value  # of the widest panel; of a plate, its shorter side over all
    outer_width: Value
    outer_length: Value
    inner_area: Value
    centre_area: Value  # within the walls' centre lines; a line only where the roof is a plate
    outer_area: Value
    perimeter: Value
    zone: Value

    @property
    def outside(self) -> Outside:
        return Outside.of(self.plan.outer_outline, self.outer_area, self.perimeter)


def write_box(sheet: Sheet, shelter: Shelter, edition: Edition) -> Box:
    size, clause = sheet.under("size"), edition.clause("5:22")
    _describe(sheet, shelter)
    b, length = _write_inner_size(size, shelter)
    height = enter(size, shelter.geometry, "inner_height_mm", "geometry", "height")

    def thickness(name: str, symbol: str, member: Text) -> Value:
        label = Text("{member}, thickness", "{member}, tjocklek", member=member)
        number, field = getattr(shelter, name).thickness_mm, f"{name}.thickness_mm"
        return sheet.under(name).given("thickness", symbol, number, MM, label, field)

    roof, t = thickness("roof", "h_r", ROOF), thickness("wall", "t", WALL)
    floor, footing = thickness("floor", "h_g", FLOOR), thickness("footing", "h_s", FOOTING)
    types = write_wall_types(sheet, shelter, t)
    plan = write_plan(sheet, shelter, types, b, length)
    span = _write_span(sheet, plan, (length, b))
    width = size.line(
        "outer_width", "B", outer_size(b, *plan.outermost(X)), M, _OUTER_WIDTH, clause
    )
    outer = size.line(
        "outer_length", "L_o", outer_size(length, *plan.outermost(Y)), M, _OUTER_LENGTH, clause
    )
    if shelter.geometry.outline_mm:
        ring = [plan.wall(name) for name in shelter.geometry.side_names]
        areas, field = write_outline_areas(size, plan, ring, clause), OUTLINE
    else:
        areas = _write_rectangle_areas(size, plan, (length, b), (outer, width), clause)
        field = "geometry.inner_length_mm"
    outside = Outside.of(plan.outer_outline, areas.outer, areas.perimeter)
    zone = write_zone(
        sheet.under("zone"), outside, field, clause, is_existing=bool(shelter.existing)
    )
    sizes = (b, length, height, roof, t, floor, footing)
    return Box(*sizes, types, plan, span, width, outer, *areas, zone)


def _describe(sheet: Sheet, shelter: Shelter) -> None:
    founded, outline = _FOUNDED[shelter.foundation], shelter.geometry.outline_mm
    if shelter.floor.shared:
        founded = Text("on another shelter", "på ett annat skyddsrum")
    if not outline:
        text = Text(
            "The shelter is a rectangular box of concrete cast in place, {founded}. The "
            "long walls face south and north.",
            "Skyddsrummet är en rektangulär, platsgjuten betongkonstruktion {founded}. "
            "Långväggarna vetter mot söder och norr.",
            founded=founded,
        )
    else:
        text = Text(
            "The shelter is of concrete cast in place, {founded}. Its outline has {n} corners. "
            "x runs to the east and y to the north.",
            "Skyddsrummet är en platsgjuten betongkonstruktion {founded}. Konturen har {n} hörn. "
            "x går åt öster och y åt norr.",
            founded=founded,
            n=len(shelter.corners),
        )
    sheet.say(text)
    if outline and len(shelter.corners) < len(set(map(tuple, outline))):
        sheet.warn(
            Text(
                "Sides of the outline that lie in a straight line are one wall, with the lowest of "
                "their numbers. Openings are placed from that whole wall's west or south end.",
                "Sidor i konturen som ligger i rät linje är en vägg, med det lägsta av deras "
                "nummer. Öppningar måttsätts från hela den väggens västra eller södra ände.",
            )
        )


def _write_inner_size(sheet: Sheet, shelter: Shelter) -> tuple[Value, Value]:
    room = shelter.geometry
    if not room.outline_mm:
        width = enter(sheet, room, "inner_width_mm", "geometry", "width")
        return width, enter(sheet, room, "inner_length_mm", "geometry", "length")
    label = Text("Inner size over all, south to north", "Invändigt totalmått, söder till norr")
    width = sheet.by(OUTLINE).solved("width", "b", room.width, MM, label, "")
    label = Text("Inner size over all, west to east", "Invändigt totalmått, väster till öster")
    return width, sheet.by(OUTLINE).solved("length", "L", room.length, MM, label, "")


def _write_span(sheet: Sheet, plan: Plan, inner: tuple[Value, Value]) -> Value:
    if not plan.panels:
        span = between_centres(inner[plan.main_axis], *plan.outermost(1 - plan.main_axis))
        label = Text(
            "Shorter side, between the walls' centres", "Kortare sidan, mellan väggarnas mitt"
        )
        return sheet.under("size").line("span", "l", span, M, label, d04("3.2"))
    if len(plan.panels) == 1:
        return plan.panels[0].span
    widest = largest(*(panel.span for panel in plan.panels))
    label = Text("Span of the widest panel", "Det bredaste fältets spännvidd")
    return sheet.under("roof").line("span", "l", widest, M, label, d04("3.2"))


def _write_rectangle_areas(
    sheet: Sheet, plan: Plan, inner: tuple[Value, Value], outer: tuple[Value, Value], clause: str
) -> Areas:
    """Each pair of sizes is along x and along y."""
    net = sheet.line("net_area", "A_S", inner[Y] * inner[X], M2, NET_AREA, clause)
    length, width = (between_centres(inner[axis], *plan.outermost(1 - axis)) for axis in (X, Y))
    centre = width * length
    if not plan.panels:
        centre = sheet.line("centre_area", "A_m", centre, M2, CENTRE_AREA, clause)
    area = sheet.line("outer_area", "A_o", outer[Y] * outer[X], M2, OUTER_AREA, clause)
    perimeter = sheet.line("perimeter", "u", 2 * (outer[Y] + outer[X]), M, PERIMETER, clause)
    return Areas(net, centre, area, perimeter)
