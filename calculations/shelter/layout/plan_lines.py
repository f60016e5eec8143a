"""The plan, with the lines that say where its walls, columns and beams stand."""

from collections.abc import Sequence

from calculations.inputs.fields import enter, enter_inline, fields_of, typed_point
from calculations.plan.frame import PlanBeam, PlanColumn
from calculations.plan.joining import moved_out
from calculations.plan.layout import Plan, main_axis_of
from calculations.plan.panels import Panel, write_only_panel, write_panels
from calculations.plan.shapes import X
from calculations.plan.walls import PlanWall
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.sheet import Entry
from calculations.sheet.units import MM, M
from calculations.shelter.inputs import WALL_NAMES, Shelter
from calculations.shelter.inputs.common import AT, FROM, THICKNESS, TO, numbered
from calculations.shelter.inputs.frame import BEAM, COLUMN, HEAD_PLATE_MM
from calculations.shelter.layout.wall_types import WallType

OUTLINE = "geometry.outline_mm"


def write_plan(
    sheet: Sheet, shelter: Shelter, types: Sequence[WallType], width: Value, length: Value
) -> Plan:
    """`width` and `length` are the room's, over all."""
    type_of = {name: each for each in types for name in each.sides}
    walls = {}
    for name, (side, centre_line, footprint) in shelter.wall_lines.items():
        own, cut = type_of[name], [it.cutout for it in shelter.openings if it.wall == name]
        inside = length if side.axis == X else width
        if fields := _placing(shelter, own):
            label = Text("{wall}, clear length", "{wall}, fri längd", wall=WALL_NAMES[name])
            symbol = f"l_{name.replace('side', '').replace('inner', 'i')}"
            place = sheet.under("size").by(*fields).unlisted()
            inside = place.solved(f"length_{name}", symbol, side.end - side.start, M, label, "")
        walls[name] = PlanWall(
            name,
            WALL_NAMES[name],
            own.key,
            side,
            inside,
            own.thickness,
            centre_line,
            footprint,
            cut,
        )
    inner = [
        (walls[each.key], _write_centre(sheet, each, number))
        for number, each in enumerate((it for it in types if it.role == "inner"), 1)
        if each.given["centre_mm"] is not None
    ]
    ring = list(shelter.outer_strips.values())
    plan = Plan(
        shelter.corners,
        list(walls.values()),
        [] if shelter.is_plate else _write_panels(sheet, walls, inner, width),
        moved_out(ring, 0.5),
        moved_out(ring, 1),
        _write_columns(sheet, shelter),
        _write_beams(sheet, shelter),
    )
    if shelter.is_plate:
        plan.main_axis = main_axis_of(plan, [it.place for it in shelter.load_cases if it.is_placed])
        _tabulate(sheet, shelter, plan)
    return plan


def _placing(shelter: Shelter, wall: WallType) -> list[str]:
    """The fields that give a wall's length, where that is not the room's width or length."""
    outline = [OUTLINE] if shelter.geometry.outline_mm else []
    if wall.role == "inner" and wall.given["from_mm"]:
        return [*fields_of(wall.given.path, "from_mm", "to_mm"), *outline]
    return outline


def _write_centre(sheet: Sheet, wall: WallType, number: int) -> Value:
    label = Text(
        "{member}, centre line from the south wall",
        "{member}, mittlinje från södra väggen",
        member=wall.label,
    )
    at, field = wall.given["centre_mm"], wall.given.field("centre_mm")
    return sheet.under(wall.key).given("centre", f"y_{number}", at, MM, label, field)


def _write_panels(
    sheet: Sheet, walls: dict[str, PlanWall], inner: list[tuple[PlanWall, Value]], width: Value
) -> list[Panel]:
    """Of a rectangle, with its inner walls along its whole length."""
    south, north, ends = walls["south"], walls["north"], (walls["west"], walls["east"])
    if not inner:
        return [write_only_panel(sheet.under("roof"), (south, north), ends)]
    inner = sorted(inner, key=lambda each: each[0].centre)
    return write_panels(sheet, [(south, 0.0), *inner, (north, width)], ends)


def _write_columns(sheet: Sheet, shelter: Shelter) -> list[PlanColumn]:
    columns = []
    for number, given in enumerate(shelter.columns, 1):
        key, path = f"column{number}", f"columns.{number - 1}"
        own = sheet.under(key).by(f"{path}.at_mm").unlisted()
        if given.mountable:
            width = depth = sheet.by(f"{path}.mountable").constant(HEAD_PLATE_MM, MM)
        else:
            width, depth = (enter(own, given, f"{it}_mm", path, it) for it in ("width", "depth"))
        label, is_mountable = numbered(COLUMN, number), bool(given.mountable)
        columns.append(PlanColumn(key, label, given.at, width, depth, is_mountable, given.count))
    return columns


def _write_beams(sheet: Sheet, shelter: Shelter) -> list[PlanBeam]:
    beams = []
    for number, (given, line) in enumerate(zip(shelter.beams, shelter.beam_lines, strict=True), 1):
        key, path = f"beam{number}", f"beams.{number - 1}"
        own = sheet.under(key).by(*fields_of(path, "from_mm", "to_mm")).unlisted()
        width, height = (enter(own, given, f"{it}_mm", path, it) for it in ("width", "height"))
        beams.append(PlanBeam(key, numbered(BEAM, number), line, width, height))
        if given.new:
            beams[-1].old_roof = enter_inline(sheet, shelter.roof, "thickness_mm", "roof", "h_t")
    return beams


def _tabulate(sheet: Sheet, shelter: Shelter, plan: Plan) -> None:
    if not sheet.is_traced:
        return
    rows: list[list[Entry]] = [
        [it.label, *map(typed_point, it.centre_line), it.length, it.thickness]
        for it in map(plan.wall, shelter.wall_names)
    ]
    head = [Text("Wall", "Vägg"), FROM, TO, Text("Clear length", "Fri längd"), THICKNESS]
    sheet.table(
        Text("The walls' centre lines (x; y), in mm", "Väggarnas mittlinjer (x; y), i mm"),
        head,
        rows,
    )
    if plan.columns:
        rows = [
            [it.label, typed_point(it.at), _made_of(given.mountable, it.count), it.width, it.depth]
            for it, given in zip(plan.columns, shelter.columns, strict=True)
        ]
        sizes = Text("Along x", "Längs x"), Text("Along y", "Längs y")
        title = Text("Columns, at (x; y) in mm", "Pelare, i (x; y) mm")
        sheet.table(title, [COLUMN, AT, Text("Type", "Typ"), *sizes], rows)
    if plan.beams:
        rows = [
            [it.label, *map(typed_point, it.centre_line), it.width, it.height] for it in plan.beams
        ]
        title = Text("The beams' centre lines (x; y), in mm", "Balkarnas mittlinjer (x; y), i mm")
        sheet.table(title, [BEAM, FROM, TO, Text("Width", "Bredd"), Text("Height", "Höjd")], rows)


def _made_of(mountable: str | None, count: int) -> Text:
    if mountable is None:
        return Text("Concrete", "Betong")
    return Text(
        "{n} × {tube}, with head plate", "{n} × {tube}, med topplåt", n=count, tube=mountable
    )
