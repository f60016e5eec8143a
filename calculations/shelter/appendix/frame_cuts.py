"""The drawings of columns and beams, each with only its own bars."""

from collections.abc import Iterator, Sequence

from calculations.figures.annotating import Entry
from calculations.figures.drawing import DETAILS, PLANS, Drawing
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import Pane, beside, longest_lap, panes_of
from calculations.shelter.construction.alike import alike_columns, name_of
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import HEAD_PLATE, Beam, Column
from calculations.shelter.construction.spans import (
    Span,
    X,
    Y,
    Z,
    covering,
    holds,
    middle,
    overlaps,
    shrunk,
    size,
    without,
)
from calculations.shelter.figures.bar_shapes import Shown, Window, cut_bars, profile_bars, shapes_of
from calculations.shelter.figures.cutting import Cut, profile
from calculations.shelter.figures.frame_notes import beam_bars, beam_size, column_bars, column_size
from calculations.shelter.figures.from_above import column_in_plan

_MARGIN = 150  # mm of what adjoins
_LONGEST_DETAIL = 12000  # mm, which is as much as an A1 sheet holds


def frame_drawings(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    """Columns that are alike share theirs. A section is a drawing of its own, at a larger scale."""
    built = marked.built
    for beam in (it for it in built.beams if not built.is_old(it.key)):
        yield beam.key, _beam_elevation(marked, beam)
        yield f"{beam.key}_section", _beam_section(marked, beam)
    for columns in alike_columns(built):
        yield columns[0].key, _column_elevation(marked, columns)
        if columns[0].bars or len(columns[0].places) > 1:
            yield f"{columns[0].key}_section", _column_section(marked, columns)


def _own(marked: Marked, key: str) -> list[BarSet]:
    return [bars for bars in marked.sets if bars.member == key]


def _pane(marked: Marked, key: str, cut: Cut, window: Window) -> tuple[Pane, list[Shown]]:
    ratio = PLANS if size(window[0]) > _LONGEST_DETAIL else DETAILS
    [pane], met = panes_of([window], ratio), profile(marked.built, cut)
    shown = profile_bars(_own(marked, key), met, window)
    pane.show(met.shapes, shown)
    return pane, shown


def _finished(
    marked: Marked,
    pane: Pane,
    shown: Sequence[Shown],
    title: Text,
    key: Sequence[Entry],
    *notes: Text,
) -> Drawing:
    marked.tag(pane.view, shown)
    return marked.drawing(title, [pane.view], key, *notes)


def _section_of(name: Text) -> Text:
    return Text("{name}, section", "{name}, sektion", name=name)


def _cover(cover: float) -> Text:
    return Text("Cover to the links {c}", "Täckskikt till byglarna {c}", c=cover)


def _column_elevation(marked: Marked, columns: Sequence[Column]) -> Drawing:
    built, column = marked.built, columns[0]
    sets, axis, up = _own(marked, column.key), built.main_axis, built.outer(Z)
    spans = [column.rect[axis], *(it.span_along(axis) for it in sets if axis in it.axes)]
    across, cut = shrunk(covering(spans), -2 * _MARGIN), Cut(1 - axis, column.places[0][1 - axis])
    pane, shown = _pane(marked, column.key, cut, (across, up))
    beside(pane, (*up, 0, column.height, built.height), across[0], -1, upright=True)
    lap = longest_lap(sets, column.key, "anchor_vertical")
    beside(pane, (0, lap), column.rect[axis][1], 1, upright=True)
    notes = [
        Text(
            "Column: {it}",
            "Pelare: {it}",
            it=Text.joined([column_size(column), *column_bars(column)]),
        )
    ]
    if column.mountable:
        pattern = "Head plate {b} × {b} × {t}", "Topplåt {b} × {b} × {t}"
        notes.append(Text(*pattern, b=column.sizes[X], t=HEAD_PLATE))
    key = marked.key(bars for each in columns for bars in _own(marked, each.key))
    return _finished(marked, pane, shown, name_of(built, columns), key, *notes)


def _column_section(marked: Marked, columns: Sequence[Column]) -> Drawing:
    column = columns[0]
    [pane] = panes_of([column.rect])
    shown = cut_bars(_own(marked, column.key), Cut(Z, marked.built.height / 2))
    pane.view.add(*column_in_plan(column), *shapes_of(shown))
    for axis, span in enumerate(column.rect):
        centres = [place[axis] for place in column.places if column.mountable]
        beside(pane, [*span, *centres], column.rect[1 - axis][0], -1, upright=axis == Y)
    notes = [_cover(column.bars.cover)] if column.bars else []
    return _finished(marked, pane, shown, _section_of(name_of(marked.built, columns)), (), *notes)


def _supports(built: Built, beam: Beam) -> list[Span]:
    """Along it: the columns under it, and the walls and beams that it meets."""
    rects = [column.rect for column in built.columns]
    rects += [built.rect(wall) for wall in built.crossing(beam.along)]
    rects += [other.rect for other in built.beams if other.along != beam.along]
    met = (it[beam.along] for it in rects if overlaps(it[1 - beam.along], beam.faces))
    return [span for span in met if overlaps(span, beam.reach)]


def _beam_elevation(marked: Marked, beam: Beam) -> Drawing:
    built, up = marked.built, (beam.levels[0] - _MARGIN, beam.levels[1])
    cut = Cut(1 - beam.along, middle(beam.faces))
    pane, shown = _pane(marked, beam.key, cut, (beam.reach, up))
    places = [end for span in _supports(built, beam) for end in span if holds(beam.reach, end)]
    beside(pane, [*beam.reach, *places], up[0], -1, upright=False)
    note = Text("Beam {it}", "Balk {it}", it=Text.joined([beam_size(beam), *beam_bars(beam)]))
    key = marked.key(_own(marked, beam.key))
    return _finished(marked, pane, shown, built.members[beam.key], key, note)


def _beam_section(marked: Marked, beam: Beam) -> Drawing:
    built, across = marked.built, shrunk(beam.faces, -_MARGIN)
    span = max(without(beam.clear, _supports(built, beam)), key=size, default=beam.clear)
    pane, shown = _pane(marked, beam.key, Cut(beam.along, middle(span)), (across, beam.levels))
    beside(pane, beam.faces, beam.levels[0], -1, upright=False)
    beside(pane, (*beam.levels, built.height), across[0], -1, upright=True)
    return _finished(
        marked, pane, shown, _section_of(built.members[beam.key]), (), _cover(beam.cover)
    )
