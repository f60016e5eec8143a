"""The piles on the plan, each with its number and its largest force."""

from calculations.figures.annotating import Entry, box_of, finished
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE, HIDDEN, OCHRE, OPENINGS, RED, DrawingLayer
from calculations.figures.shapes import Label, Polygon
from calculations.lazy import shapely
from calculations.plan.layout import Plan
from calculations.plan.shapes import Corner, Rect, X, Y, point_on
from calculations.plan.walls import PlanWall
from calculations.sheet import Text, magnitude
from calculations.shelter.foundations.piles.founding import Founded
from calculations.shelter.foundations.piles.sharing import walls_over

_HOLDS = DrawingLayer("PILES", OCHRE, 0.7, OCHRE)
_FAILS = DrawingLayer("OVERLOADED_PILES", RED, 0.7, RED)
_GAP = 4  # page units


def _corners(rect: Rect) -> list[Corner]:
    (west, south), (east, north) = rect
    return [(west, south), (east, south), (east, north), (west, north)]


def pile_plan(
    title: Text, plan: Plan, founded: Founded, forces: list[float], fail: list[bool]
) -> Drawing:
    low, high = Rect.around([*plan.outer_outline, *founded.places])
    view = View.fitting(low, high, top_centre=(PAGE_WIDTH / 2, 0), within=(PAGE_WIDTH - 130, 330))
    walls = shapely.union_all(
        [shapely.box(*it.footprint.low, *it.footprint.high) for it in plan.walls]
    )
    for part in shapely.get_parts(walls):
        view.add(
            Polygon(
                CONCRETE, list(part.exterior.coords), [list(it.coords) for it in part.interiors]
            )
        )
    for wall in plan.walls:
        for hole in wall.openings:
            ends = (
                point_on(wall.axis, wall.side.start + it, wall.centre)
                for it in (hole.start, hole.end)
            )
            rect = Rect.around(ends).grown(*point_on(wall.axis, 0, magnitude(wall.thickness) / 2))
            view.add(Polygon(OPENINGS, _corners(rect)))
    half = founded.pile.width / 2
    for under, group in founded.columns.values():
        cap = Rect(under.column.at, under.column.at).grown(group.sides[X] / 2, group.sides[Y] / 2)
        view.add(
            Polygon(HIDDEN, _corners(cap)), Polygon(CONCRETE, _corners(under.column.footprint))
        )
        own = [n for n, key in enumerate(founded.owners) if key == under.column.key]
        name = (
            f"{own[0] + 1}–{own[-1] + 1}"
            if own[1:] and own[-1] - own[0] < len(own)
            else ", ".join(str(n + 1) for n in own)
        )
        view.add(
            *_labels(name, max(forces[n] for n in own), (cap.centre[X], cap.high[Y]), (0, 1), 0)
        )
    for n, (at, key) in enumerate(zip(founded.places, founded.owners, strict=True)):
        view.add(Polygon(_FAILS if fail[n] else _HOLDS, _corners(Rect(at, at).grown(half, half))))
        if not key:
            over = walls_over(plan.walls, at)
            reach = max(half, *(magnitude(it.thickness) / 2 for it in over)) * view.scale
            view.add(*_labels(str(n + 1), forces[n], at, _free_way(over), reach))
    legend = [
        Entry(
            _HOLDS,
            Text(
                "Pile, largest force in kN, accidental cases included",
                "Påle, största kraft i kN, inklusive olyckslastfall",
            ),
        )
    ]
    if founded.columns:
        legend.append(Entry(HIDDEN, Text("Cap", "Pålfundament")))
    if any(fail):
        legend.append(Entry(_FAILS, Text("Overloaded", "Överbelastad")))
    return finished(title, [view], box_of(view, (low[X], high[X]), (low[Y], high[Y])), legend)


def _free_way(over: list[PlanWall]) -> Corner:
    """From a pile under these walls to where none of them goes."""
    first, *others = sorted(over, key=lambda it: (it.is_inner, it.axis))
    other = next((it for it in others if it.axis != first.axis), None)
    is_hemmed_in = other and (first.is_inner or first.is_re_entrant_with(other))
    along = (other.side.outwards or 1) if other and is_hemmed_in else 0
    return point_on(first.axis, along, first.side.outwards or 1)


def _labels(name: str, force: float, at: Corner, way: Corner, reach: float) -> list[Label]:
    number, kn = Text.verbatim(name), Text.verbatim(str(round(force / 1000)))
    if way[X]:
        both = Text.verbatim(f"{name}: {round(force / 1000)}")
        return [
            Label(
                both,
                at,
                (way[X] * (reach + _GAP), way[Y] * (reach + 2 * _GAP)),
                "start" if way[X] > 0 else "end",
            )
        ]
    middle = way[Y] * (reach + _GAP + 10)
    return [Label(number, at, (0, middle + 5.5), bold=True), Label(kn, at, (0, middle - 5.5))]
