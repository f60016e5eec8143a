"""The drawings of shafts and escape slabs, each on its own axes."""

from collections.abc import Sequence

from calculations.figures.annotating import Entry
from calculations.figures.drawing import Drawing
from calculations.figures.layers import CONCRETE, FACES, GROUND_LEVEL, HIDDEN, OPENINGS
from calculations.figures.shapes import Polygon, Polyline
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import Pane, beside, head_and_tag, longest_lap, panes_of
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import EscapeSlab, Opening, Shaft
from calculations.shelter.construction.spans import X, Z, shrunk
from calculations.shelter.figures.bar_shapes import Shown, cut_bars, shapes_of
from calculations.shelter.figures.closures import shaft_outline
from calculations.shelter.figures.cutting import Cut, box
from calculations.shelter.figures.ground_view import ground_beside, level_text, water_key

_MARGIN = 250  # mm of what adjoins


def escape_drawings(marked: Marked) -> dict[str, Drawing]:
    shafts = {it.key: _shaft(marked, it) for it in marked.built.shafts}
    return shafts | {it.key: _escape_slab(marked, it) for it in marked.built.escape_slabs}


def _shaft(marked: Marked, shaft: Shaft) -> Drawing:
    built, wall = marked.built, marked.built.wall(shaft.side)
    opening = next(it for it in wall.openings if it.number == shaft.number)
    sets = [bars for bars in marked.sets if bars.member == shaft.key]
    legs = (x for bars in sets if bars.purpose == "anchor_shaft" for _, x in bars.path)
    half, out = max(shaft.half + _MARGIN, *legs) + 50, (-wall.thickness, shaft.reach)
    up = built.floor.underside, max(shaft.levels[1], built.outer(Z)[1])
    plan, section = panes_of([((-half, half), out), (shrunk(out, -_MARGIN), up)])
    in_plan = _shaft_plan(plan, shaft, opening, sets)
    in_section = _shaft_section(section, built, shaft, opening, sets)
    parts = [(Text("Plan", "Plan"), in_plan), (Text("Section", "Sektion"), in_section)]
    views, key = head_and_tag(marked, [plan, section], parts), marked.key(sets)
    if built.ground:
        level = level_text(built.ground[shaft.side])
        key += [Entry(GROUND_LEVEL, Text("Ground {z}", "Mark {z}", z=level)), *water_key(built)]
    if shaft.landings:
        key.append(
            Entry(
                HIDDEN,
                Text(
                    "{n} landings, clear of the ladder",
                    "{n} vilplan, fria från stegen",
                    n=shaft.landings,
                ),
            )
        )
    notes = (
        Text("Cover {c}", "Täckskikt {c}", c=shaft.bars.cover),
        Text("Roughen the joint with the shelter", "Fogen mot skyddsrummet ruggas"),
        Text("Ladder and bottom are not shown", "Stege och botten visas inte"),
    )
    title = Text.joined([built.members[shaft.key], wall.label.lowered()])
    return marked.drawing(title, views, key, *notes)


def _shaft_plan(pane: Pane, shaft: Shaft, opening: Opening, sets: Sequence[BarSet]) -> list[Shown]:
    across, t = pane.window[0], -pane.window[1][0]
    hole = shrunk((0, 0), -opening.width / 2)
    shown = cut_bars(sets, Cut(Z, opening.levels[0] + opening.height / 4))
    pane.view.add(
        Polygon(CONCRETE, box(across, (-t, 0))),
        Polygon(OPENINGS, box(hole, (-t, 0))),
        Polygon(CONCRETE, shaft_outline(shaft)),
        *shapes_of(shown),
    )
    faces = [way * it for way in (-1, 1) for it in (shaft.half, shaft.width / 2)]
    beside(pane, faces, shaft.reach, 1, upright=False)
    beside(pane, hole, -t, -1, upright=False)
    beside(pane, (-t, 0, shaft.depth, shaft.reach), across[0], -1, upright=True)
    lap = longest_lap(sets, shaft.key, "anchor_shaft")
    beside(pane, (0, lap), shaft.half, 1, upright=True)
    return shown


def _shaft_section(
    pane: Pane, built: Built, shaft: Shaft, opening: Opening, sets: Sequence[BarSet]
) -> list[Shown]:
    """Through the exit, with a side wall seen beyond."""
    t, (bottom, top) = built.wall(shaft.side).thickness, shaft.levels
    across, up = pane.window
    if built.ground:
        ground, water = built.ground[shaft.side], built.groundwater
        pane.view.add(*ground_beside((shaft.reach, across[1]), up, ground, water))
        pane.view.add(*ground_beside((0, shaft.reach), (up[0], bottom), ground, None))
    walls = (0, opening.levels[0]), (opening.levels[1], built.height)
    shown = cut_bars(sets, Cut(X, 0))
    pane.view.add(
        Polygon(FACES, box((0, shaft.depth), shaft.levels)),
        Polygon(OPENINGS, box((-t, 0), opening.levels)),
        *(Polygon(CONCRETE, box((-t, 0), levels)) for levels in walls),
        *(Polygon(CONCRETE, box((across[0], 0), it.levels)) for it in (built.floor, built.roof)),
        Polygon(CONCRETE, box((shaft.depth, shaft.reach), shaft.levels)),
        *shapes_of(shown),
    )
    for place in range(1, shaft.landings + 1):
        level = bottom + (top - bottom) * place / (shaft.landings + 1)
        pane.view.add(Polyline(HIDDEN, [(0, level), (shaft.depth, level)]))
    beside(pane, (0, *opening.levels), across[0], -1, upright=True)
    beside(pane, (0, bottom, top), across[1], 1, upright=True)
    return shown


def _escape_slab(marked: Marked, slab: EscapeSlab) -> Drawing:
    sets = [bars for bars in marked.sets if bars.member == slab.key]
    top, half = slab.height + slab.thickness, slab.wall_thickness / 2
    [pane] = panes_of([(shrunk(slab.outer, -_MARGIN), (0, top))])
    shown = cut_bars(sets, Cut(X, slab.length / 2))
    walls = [shrunk((centre, centre), -half) for centre in (0, slab.span)]
    pane.view.add(
        *(Polygon(CONCRETE, box(faces, (0, slab.height))) for faces in walls),
        Polygon(CONCRETE, box(slab.outer, (slab.height, top))),
        *shapes_of(shown),
    )
    beside(pane, (0, slab.height, top), slab.outer[0], -1, upright=True)
    beside(pane, (*walls[0], *walls[1]), 0, -1, upright=False)
    beside(pane, (0, slab.span), top, 1, upright=False)
    views = head_and_tag(marked, [pane], [(Text("Section", "Sektion"), shown)])
    notes = [
        Text("Cover {c} bottom", "Täckskikt {c} uk", c=slab.bottom.cover),
        Text("The walls' foundations are not shown", "Väggarnas grundläggning visas inte"),
    ]
    if not slab.is_per_metre:
        notes.insert(0, Text("Length {l}", "Längd {l}", l=slab.length))
    title = marked.built.members[slab.key]
    return marked.drawing(title, views, marked.key(sets), *notes)
