"""The drawings of columns and beams, each with only its own bars."""

from collections.abc import Iterator, Sequence

from calculations.figures.drawing import Drawing
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import beside, head_and_tag, longest_lap, panes_of
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.parts import HEAD_PLATE, Beam, Column
from calculations.shelter.construction.spans import (
    X,
    Z,
    around,
    covering,
    holds,
    middle,
    overlaps,
    shrunk,
    size,
    without,
)
from calculations.shelter.figures.bar_shapes import cut_bars, profile_bars, shapes_of
from calculations.shelter.figures.cutting import Cut, profile
from calculations.shelter.figures.frame_notes import beam_size, column_bars, column_size
from calculations.shelter.figures.from_above import column_in_plan

_MARGIN = 150  # mm of what adjoins
_ELEVATION, _SECTION = Text("Elevation", "Elevation"), Text("Section", "Sektion")


def frame_drawings(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    """Columns that are alike share one."""
    built = marked.built
    yield from ((beam.key, _beam(marked, beam)) for beam in built.beams)
    alike: dict[object, list[Column]] = {}
    for column in built.columns:
        alike.setdefault(
            (column.sizes, column.height, column.bars, column.mountable, len(column.places)), []
        ).append(column)
    yield from ((columns[0].key, _columns(marked, columns)) for columns in alike.values())


def _own(marked: Marked, key: str) -> list[BarSet]:
    return [bars for bars in marked.sets if bars.member == key]


def _columns(marked: Marked, columns: Sequence[Column]) -> Drawing:
    built, column = marked.built, columns[0]
    sets, axis = _own(marked, column.key), built.main_axis
    met = profile(built, Cut(1 - axis, column.places[0][1 - axis]))
    spans = [column.rect[axis], *(it.span_along(axis) for it in sets if axis in it.axes)]
    up = built.outer(Z)
    if pad := column.pad:
        spans, up = [*spans, around(column.at[axis], pad.width)], (built.levels_of(pad)[0], up[1])
    across, (x, y) = shrunk(covering(spans), -_MARGIN), column.rect
    upright, level = panes = panes_of(
        [(across, up), (shrunk(x, -_MARGIN), shrunk(y, -_MARGIN))], 260
    )
    shown = profile_bars(sets, met, upright.window)
    upright.show(met.shapes, shown)
    beside(
        upright,
        (*up, built.floor.underside, 0, column.height, built.height),
        across[0],
        -1,
        upright=True,
    )
    beside(
        upright,
        (0, longest_lap(sets, column.key, "anchor_vertical")),
        column.rect[axis][1],
        1,
        upright=True,
    )
    in_plan = cut_bars(sets, Cut(Z, built.height / 2))
    level.view.add(*column_in_plan(column), *shapes_of(in_plan))
    beside(level, x, y[0], -1, upright=False)
    beside(level, y, x[0], -1, upright=True)
    frame = head_and_tag(marked, panes, [(_ELEVATION, shown), (_SECTION, in_plan)])

    title, notes = built.members[column.key], [column_size(column), *column_bars(column)]
    if column.bars:
        notes.append(_cover(column.bars.cover))
    else:
        notes.append(
            Text(
                "Head plate {b} × {b} × {t}",
                "Topplåt {b} × {b} × {t}",
                b=column.sizes[X],
                t=HEAD_PLATE,
            )
        )
    if columns[1:]:
        pattern = "{a}, and {n} more alike", "{a}, och {n} till av samma slag"
        title = Text(*pattern, a=title, n=len(columns) - 1)
    key = marked.key(bars for each in columns for bars in _own(marked, each.key))
    return marked.drawing(title, [pane.view for pane in panes], frame, key, *notes)


def _cover(cover: float) -> Text:
    return Text("Cover to the links {c}", "Täckskikt till byglarna {c}", c=cover)


def _beam(marked: Marked, beam: Beam) -> Drawing:
    built, sets, across = marked.built, _own(marked, beam.key), 1 - beam.along
    up = beam.levels[0] - _MARGIN, beam.levels[1]
    along, cross = panes = panes_of([(beam.reach, up), (shrunk(beam.faces, -_MARGIN), up)], 150)
    supports = [
        it.rect[beam.along] for it in built.columns if overlaps(it.rect[across], beam.faces)
    ]
    supports += [
        it.faces for it in built.crossing(beam.along) if overlaps(built.reach(it), beam.faces)
    ]
    at = middle(max(without(beam.clear, supports), key=size, default=beam.clear))
    parts = []
    for pane, cut, heading in (
        (along, Cut(across, middle(beam.faces)), _ELEVATION),
        (cross, Cut(beam.along, at), _SECTION),
    ):
        met = profile(built, cut)
        shown = profile_bars(sets, met, pane.window)
        pane.show(met.shapes, shown)
        parts.append((heading, shown))
    places = [end for span in supports for end in span if holds(beam.reach, end)]
    beside(along, [*beam.reach, *places], up[0], -1, upright=False)
    beside(cross, beam.faces, beam.levels[0], -1, upright=False)
    beside(cross, (*beam.levels, built.height), cross.window[0][0], -1, upright=True)
    frame, notes = head_and_tag(marked, panes, parts), (beam_size(beam), _cover(beam.cover))
    views = [pane.view for pane in panes]
    return marked.drawing(built.members[beam.key], views, frame, marked.key(sets), *notes)
