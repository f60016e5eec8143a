"""The floor that gives no places: under inner walls and columns, and in narrow spaces (5:21)."""

from collections.abc import Iterator
from functools import lru_cache

from calculations.plan.layout import Plan
from calculations.plan.shapes import Corner, Rect, X, Y
from calculations.rules.editions import MOUNTABLE_COLUMN_M2, NARROWEST_SPACE
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import M2
from calculations.shelter.layout.box import Box

_SLIVER_MM2 = 1000
_INNER_WALLS = Text("Area of the inner walls", "Innerväggarnas area")


def write_lost_area(sheet: Sheet, clause: str, box: Box) -> list[Value]:
    """Gives a line for each kind that there is."""
    if box.plan.panels:
        return list(_write_between_panels(sheet, clause, box))
    return list(_write_on_any_plan(sheet, clause, box))


def _write_between_panels(sheet: Sheet, clause: str, box: Box) -> Iterator[Value]:
    walls = [each.thickness for each in box.wall_types if each.role == "inner"]
    if not walls:
        return
    narrow = [it.clear for it in box.plan.panels if magnitude(it.clear) < NARROWEST_SPACE]
    label = _INNER_WALLS
    if narrow:
        label = label.with_ending(
            Text(", and of space under 1.5 m wide", " och utrymmen smalare än 1,5 m")
        )
    yield sheet.line("inner_area", "A_i", total(walls + narrow) * box.length, M2, label, clause)


def _write_on_any_plan(sheet: Sheet, clause: str, box: Box) -> Iterator[Value]:
    plan, walls = box.plan, [it for it in box.plan.walls if it.is_inner]
    covered, narrow = _measured(
        tuple(plan.corners),
        tuple(it.footprint for it in walls),
        tuple(it.footprint for it in plan.columns if not it.is_mountable),
    )
    if walls:
        area, label = total(it.thickness * it.length for it in walls), _INNER_WALLS
        if abs(joints := round(covered - magnitude(area))) > 1:
            each = sheet.constant(M2.from_base(abs(joints)), M2)
            area = area + each if joints > 0 else area - each
            label = label.with_ending(
                Text(", with each joint once", ", med varje knutpunkt en gång")
            )
        yield sheet.line("inner_area", "A_i", area, M2, label, clause)
    if plan.columns:
        label = Text(
            "Area of the columns, 0.04 m² for a mountable one",
            "Pelarnas area, 0,04 m² för en monterbar",
        )
        yield sheet.line("column_area", "A_p", _of_columns(sheet, plan), M2, label, clause)
    if narrow > _SLIVER_MM2:
        label = Text(
            "Floor that no square of 1.5 m between the walls can cover",
            "Golv som ingen kvadrat på 1,5 m mellan väggarna kan täcka",
        )
        based_on = [box.inner_area, *(size for it in walls for size in (it.length, it.thickness))]
        yield sheet.solved("narrow_area", "A_n", narrow, M2, label, clause, based_on)


def _of_columns(sheet: Sheet, plan: Plan) -> Value:
    alike: dict[tuple[float, float], list[int]] = {}
    mountable: list[int] = []
    for index, it in enumerate(plan.columns):
        sizes = magnitude(it.width), magnitude(it.depth)
        (mountable if it.is_mountable else alike.setdefault(sizes, [])).append(index)
    terms = []
    for first, *others in alike.values():
        area = plan.columns[first].width * plan.columns[first].depth
        terms.append((len(others) + 1) * area if others else area)
    if mountable:
        counted = sheet.by(*(f"columns.{index}.count" for index in mountable))
        count = sum(plan.columns[index].count for index in mountable)
        terms.append(count * counted.constant(MOUNTABLE_COLUMN_M2, M2))
    return total(terms)


@lru_cache(maxsize=64)
def _measured(
    corners: tuple[Corner, ...], walls: tuple[Rect, ...], columns: tuple[Rect, ...]
) -> tuple[float, float]:
    """The area under the walls, and that of the narrow spaces less their columns."""
    room = Rect.around(corners)
    if len(corners) == 4 and not walls:
        return 0, room.area if min(map(room.size, (X, Y))) < NARROWEST_SPACE else 0
    import shapely  # late, since it is slow to load

    def from_corner(points: tuple[Corner, ...]) -> list[Corner]:
        return [(x - room.low[X], y - room.low[Y]) for x, y in points]

    def union(parts: tuple[Rect, ...]) -> shapely.Geometry:
        return shapely.union_all(
            [shapely.envelope(shapely.linestrings(from_corner(it))) for it in parts]
        )

    whole = shapely.Polygon(from_corner(corners))
    free, half = whole - union(walls), NARROWEST_SPACE / 2 - 0.01
    wide = free.buffer(-half, join_style="mitre").buffer(half, join_style="mitre")
    return whole.area - free.area, round((free - wide - union(columns)).area)
