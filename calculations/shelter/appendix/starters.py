"""The bars that stand up out of one pour into the next."""

from collections import Counter
from collections.abc import Iterator

from calculations.figures.annotating import Entry
from calculations.figures.drawing import Drawing
from calculations.sheet import Text
from calculations.shelter.appendix import tables
from calculations.shelter.appendix.faces import slab_frame
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.spans import Z
from calculations.shelter.figures.bar_shapes import cut_bars, shapes_of
from calculations.shelter.figures.cutting import Cut

_JUST_ABOVE = 1  # mm
_FOOTING, _FLOOR = Text("Footings", "Grundsulor"), Text("Floor slab", "Golvplatta")


def _crossing(marked: Marked, level: float) -> Iterator[BarSet]:
    for bars in marked.sets:
        if (
            Z in bars.axes
            and bars.span_along(Z)[0] < level - _JUST_ABOVE < level < bars.span_along(Z)[1]
        ):
            yield bars


def starter_plan(marked: Marked) -> Drawing:
    """Cut just above the floor."""
    built = marked.built
    view = slab_frame(built, built.floor, with_cuts=False)
    shown = cut_bars(_crossing(marked, 0), Cut(Z, _JUST_ABOVE))
    view.add(*shapes_of(shown))
    marked.tag(view, shown, once=False)
    heights = {marked.schedule.mark_of(it.bars): it.bars.span_along(Z)[1] for it in shown}
    pattern = "stands {h} above the floor", "sticker upp {h} över golvet"
    key = [
        Entry(Text.verbatim(mark), Text(*pattern, h=heights[mark]))
        for mark in sorted(heights, key=lambda mark: int(mark[1:]))
    ]
    note = Text(
        "These are cast in with the floor, and are counted with their wall, opening or column",
        "Dessa gjuts in med golvet och räknas under sin vägg, öppning eller pelare",
    )
    title = Text("Starter bars in the floor, plan", "Anslutningsjärn i golvet, plan")
    return marked.drawing(title, [view], key, note)


def starter_list(marked: Marked) -> tables.Listing:
    """An extract of the schedule, by the pour that they must be in place for."""
    items, rows = {it.mark: it for it in marked.schedule.items}, list[list[tables.Entry]]()
    for pour, level in ((_FOOTING, marked.built.floor.underside), (_FLOOR, 0)):
        counts = Counter[str]()
        for bars in _crossing(marked, level):
            counts[marked.schedule.mark_of(bars)] += bars.number
        rows += [
            [pour, Text.verbatim(mark), marked.schedule.name_of(it), it.bend.diameter, counts[mark]]
            for mark, it in items.items()
            if counts[mark]
        ]
    names = (
        ("Cast in with", "Gjuts in med"),
        ("Mark", "Littera"),
        ("Listed under", "Förtecknad under"),
        ("φ, mm", "φ, mm"),
        ("Count", "Antal"),
    )
    title = Text("Starter bars, an extract", "Anslutningsjärn, utdrag")
    return tables.Listing(title, [(Text(*it), None) for it in names], rows)
