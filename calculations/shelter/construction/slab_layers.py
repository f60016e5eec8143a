"""One layer of a slab: its general bars, and the heavier ones that take their place in parts."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter

from calculations.shelter.construction.bar_sets import BarPlane, Row
from calculations.shelter.construction.built import Built, Run
from calculations.shelter.construction.parts import Patch, Rebar, Slab
from calculations.shelter.construction.spans import (
    Span,
    common,
    covering,
    holds,
    overlaps,
    shrunk,
    size,
    without,
)


def lay_layer(plane: BarPlane, built: Built, slab: Slab, runs: Sequence[Run], *, top: bool) -> None:
    """The general bars lie in one row over the whole slab, and lap the heavier ones."""
    axis, side = plane.axes[0], "top" if top else "bottom"
    general: Rebar = getattr(getattr(slab, side), slab.way(axis))
    patches = [it for it in slab.patches if (it.axis, it.is_top) == (axis, top)]
    patches.sort(key=lambda it: (it.is_extra, -(it.bars.diameter**2) / it.bars.spacing, it.bars))
    laid: list[Patch] = []
    for _, alike in groupby(patches, attrgetter("bars", "is_extra")):
        own = list(alike)
        heavier = [] if own[0].is_extra else laid
        _lay_patches(plane, built, slab, runs, own, heavier)
        heavier += own
    lap = built.bond.lap(max(it.diameter for it in (general, *(it.bars for it in laid))), top)

    def spans(run: Run, at: float) -> list[Span]:
        """The loops at the edges lap these, however little is left of them there."""
        (first, last), gaps = run.clear, _left(run.clear, _spans_at(laid, at), lap)
        if not gaps or gaps[0][0] > first:
            gaps.insert(0, (first, first))
        if gaps[-1][1] < last:
            gaps.append((last, last))
        return [common(shrunk(gap, -lap), run.clear) for gap in gaps]

    row = Row.spaced(covering(run.band for run in runs), general.spacing)
    purpose, level = f"{side}_{slab.way(axis)}", slab.level(general, top=top)
    for span, band in _pieces(runs, laid, spans):
        plane.straight(purpose, general.diameter, span, level, row.within(band), poor=top)


def _lay_patches(
    plane: BarPlane,
    built: Built,
    slab: Slab,
    runs: Sequence[Run],
    own: Sequence[Patch],
    heavier: Sequence[Patch],
) -> None:
    """Of the same bars. One that comes to the slab's edge is bent there, towards the other face."""
    bars, top = own[0].bars, own[0].is_top
    lap = built.bond.lap(max(it.bars.diameter for it in (own[0], *heavier)), top)
    other = slab.bottom if top else slab.top
    leg = slab.thickness - bars.inset + bars.diameter / 2 - other.cover
    hooked: dict[Span, Span] = {}

    def spans(run: Run, at: float) -> Iterator[Span]:
        room = shrunk(run.outer, built.end_cover)
        for whole in without(room, without(room, _spans_at(own, at))):
            for part in (
                _left(whole, _spans_at(heavier, at), lap) if overlaps(whole, run.clear) else ()
            ):
                start, end = span = common(shrunk(part, -lap), whole)
                hooked[span] = leg * (start == room[0]), leg * (end == room[1])
                yield span

    for span, band in _pieces(runs, [*own, *heavier], spans):
        if size(band) >= bars.spacing / 4:  # the rows beside a sliver cover it
            row, level = Row.spaced(band, bars.spacing), slab.level(bars, top=top)
            plane.hooked(
                own[0].purpose, bars.diameter, span, level, row, hooked[span], -1 if top else 1
            )


def _spans_at(patches: Sequence[Patch], at: float) -> list[Span]:
    return [it.covered[it.axis] for it in patches if holds(it.covered[1 - it.axis], at)]


def _left(whole: Span, taken: Sequence[Span], lap: float) -> list[Span]:
    """Bars run on through a stretch that is too short for their two laps."""
    parts: list[Span] = []
    for start, end in without(whole, taken):
        is_joined = parts and start - parts[-1][1] <= 2 * lap
        parts.append((parts.pop()[0] if is_joined else start, end))
    return parts


def _pieces(
    runs: Sequence[Run], patches: Sequence[Patch], spans: Callable[[Run, float], Iterable[Span]]
) -> Iterator[tuple[Span, Span]]:
    """Each length of bar that `spans` gives, with a band in which such bars lie side by side."""
    edges = {edge for run in runs for edge in run.band}
    edges |= {edge for it in patches for edge in it.covered[1 - it.axis]}
    bands = defaultdict[Span, list[Span]](list)
    for low, high in pairwise(sorted(edges)):
        at = (low + high) / 2
        for span in (it for run in runs if holds(run.band, at) for it in spans(run, at)):
            earlier = bands[span]
            earlier.append((earlier.pop()[0] if earlier and earlier[-1][1] == low else low, high))
    return ((span, band) for span, each in bands.items() for band in each)
