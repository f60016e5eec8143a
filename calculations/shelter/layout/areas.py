"""The areas and the perimeter of a room whose plan is an outline."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.plan.layout import Plan
from calculations.plan.shapes import X, Y, rectangles_of
from calculations.plan.walls import PlanWall
from calculations.sheet import Sheet, Text, Value, total
from calculations.sheet.units import M2, M
from calculations.shelter.layout.plan_lines import OUTLINE

NET_AREA = Text("Net area", "Nettoarea")
CENTRE_AREA = Text("Area within the walls' centre lines", "Area innanför väggarnas mittlinjer")
OUTER_AREA = Text("Outer plan area", "Utvändig planarea")
PERIMETER = Text("Outer perimeter", "Utvändig omkrets")


class Areas(NamedTuple):
    inner: Value
    centre: Value
    outer: Value
    perimeter: Value  # of the outside


def write_outline_areas(sheet: Sheet, plan: Plan, ring: Sequence[PlanWall], clause: str) -> Areas:
    """`ring` holds the walls round the room, in the order of its corners."""
    given = sheet.by(OUTLINE)
    parts = (
        given.constant(M.from_base(it.size(X)), M) * given.constant(M.from_base(it.size(Y)), M)
        for it in rectangles_of(plan.corners)
    )
    inner = sheet.line("net_area", "A_S", total(parts), M2, NET_AREA, clause)
    label = Text("Inner perimeter", "Invändig omkrets")
    around = sheet.line("inner_perimeter", "u_i", total(it.length for it in ring), M, label, clause)
    alike: dict[int, list[PlanWall]] = {}
    for wall in ring:
        alike.setdefault(id(wall.thickness), []).append(wall)
    along = total(
        walls[0].thickness * (around if len(alike) == 1 else total(it.length for it in walls))
        for walls in alike.values()
    )
    label = Text("The walls, along their inner faces", "Väggarna, längs sina insidor")
    walls = sheet.line("walls_area", "A_w", along, M2, label, clause)
    turns = list(_turns(ring))
    label = Text(
        "The walls' outer corners, less the re-entrant ones",
        "Väggarnas ytterhörn, minus de inåtgående hörnen",
    )
    squares = _signed_sum([(n, a**2 if a is b else a * b) for n, a, b in turns])
    corners = sheet.line("corners_area", "A_c", squares, M2, label, clause)
    longer = _signed_sum([(2 * n, a) if a is b else (n, a + b) for n, a, b in turns], around)
    return Areas(
        inner,
        sheet.line("centre_area", "A_m", inner + walls / 2 + corners / 4, M2, CENTRE_AREA, clause),
        sheet.line("outer_area", "A_o", inner + walls + corners, M2, OUTER_AREA, clause),
        sheet.line("perimeter", "u", longer, M, PERIMETER, clause),
    )


def _turns(ring: Sequence[PlanWall]) -> Iterator[tuple[int, Value, Value]]:
    """For each pair of thicknesses: its outer corners less its re-entrant ones, and the two."""
    thicknesses = {id(it.thickness): it.thickness for it in ring}
    places, counts = list(thicknesses), Counter[tuple[int, ...]]()
    for wall, before in zip(ring, [ring[-1], *ring], strict=False):
        pair = sorted((id(wall.thickness), id(before.thickness)), key=places.index)
        counts[tuple(pair)] += 1 if wall.side.turns_outwards(before.side) else -1
    for (first, second), count in counts.most_common():
        if count:
            yield count, thicknesses[first], thicknesses[second]


def _signed_sum(terms: Sequence[tuple[int, Value]], start: Value = 0.0) -> Value:
    for count, value in terms:
        term = value if abs(count) == 1 else abs(count) * value
        start = start + term if count > 0 else start - term
    return start
