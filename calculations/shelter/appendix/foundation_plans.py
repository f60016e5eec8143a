"""The plans of footings and pads, and of piles."""

from calculations.figures.annotating import Entry, chain
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE, FACES, HIDDEN, OLD_CONCRETE
from calculations.figures.shapes import Polygon, Tag
from calculations.sheet import Text
from calculations.shelter.appendix.faces import lay_out
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.alike import alike_caps, on_alike_pads
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.spans import X, Y, size
from calculations.shelter.figures.cutting import ages_key, box, concrete_of
from calculations.shelter.figures.from_above import (
    footings_in_plan,
    merged,
    piles_in_plan,
    slab_in_plan,
)
from calculations.shelter.figures.plan_view import (
    grid_lines,
    north_arrow,
    pile_key,
    plan_frame,
)

_MOST_PILE_LINES = 14  # beyond that their dimensions would crowd


def _tag_pads(view: View, built: Built) -> list[Entry]:
    """Each by its kind. Gives their key."""
    tags, key = [], []
    for number, columns in enumerate(on_alike_pads(built), 1):
        if pad := columns[0].pad:
            tag, inset = Text.verbatim(f"G{number}"), 0.4 * pad.width
            tags += [(tag, (it.at[X] + inset, it.at[Y] + inset)) for it in columns]
            pattern = "Pad {w} × {w} × {h}, {n} in all", "Platta {w} × {w} × {h}, {n} st"
            key.append(Entry(tag, Text(*pattern, w=pad.width, h=pad.thickness, n=len(columns))))
    for number, caps in enumerate(alike_caps(built), 1):
        (x, y), h = map(size, caps[0].rect), caps[0].footing.thickness
        tag, sizes = Text.verbatim(f"G{number}"), "{x} × {y} × {h}, {n}"
        tags += [(tag, (it.rect[X][1], it.rect[Y][1])) for it in caps]
        text = Text(f"Cap {sizes} in all", f"Fundament {sizes} st", x=x, y=y, h=h, n=len(caps))
        key.append(Entry(tag, text))
    view.tags += [Tag(*it) for it in tags]
    return key


def footing_plan(marked: Marked) -> Drawing:
    built = marked.built
    view, _ = plan_frame(built)
    footings = [footing for footing, _ in built.footings() if not built.is_old(footing.key)]
    view.add(*merged(HIDDEN, (built.rect(wall) for wall in built.walls if not wall.footing)))
    view.add(*footings_in_plan(built, FACES), *piles_in_plan(built))
    for layer in (OLD_CONCRETE, CONCRETE) if built.new else ():
        own = (rect for it, rect in built.footings() if concrete_of(built, it.key) is layer)
        view.add(*merged(layer, own))
    view.add(*(Polygon(HIDDEN, box(*rect)) for it in built.columns for rect in it.rects))
    north_arrow(view, built)
    for axis, offset in ((Y, 14.0), (X, -20.0)):
        at, toes = (
            built.bounds(1 - axis)[0],
            [toe for wall in built.crossing(axis) for toe in wall.toes],
        )
        beyond = chain(view, toes, at, offset, upright=axis == Y)
        if lines := grid_lines(built, axis):
            beyond = chain(view, [*built.bounds(axis), *lines], at, beyond, upright=axis == Y)
        chain(view, built.bounds(axis), at, beyond, upright=axis == Y)
    keys = {footing.key for footing in footings}
    sets = [bars for bars in marked.sets if bars.member in keys]
    shown = lay_out(view, sets, (X, Y), with_rows=False)
    pads = _tag_pads(view, built)
    marked.tag(view, shown, once=False)
    covers = sorted({footing.bars.cover for footing in footings})
    cover = Text("Cover {c}", "Täckskikt {c}", c=" / ".join(f"{it:g}" for it in covers))
    title = Text("Footings, plan", "Grundsulor, plan")
    if built.caps:
        title = Text("Pile caps, plan", "Pålfundament, plan")
    return marked.drawing(title, [view], [*ages_key(built), *marked.key(sets), *pads], cover)


def pile_plan(marked: Marked) -> Drawing:
    """Under the floor, with their numbers."""
    built = marked.built
    view, _ = plan_frame(built)
    view.add(*slab_in_plan(built, built.floor), *piles_in_plan(built))
    north_arrow(view, built)
    for axis, offset in ((Y, 14.0), (X, -20.0)):
        at, lines = built.bounds(1 - axis)[0], {round(pile.at[axis]) for pile in built.piles}
        places = [*built.outer(axis), *(lines if len(lines) <= _MOST_PILE_LINES else ())]
        chain(view, places, at, offset, upright=axis == Y)
    tags = [(Text.verbatim(str(number)), pile.at) for number, pile in enumerate(built.piles, 1)]
    view.tags += [Tag(*it) for it in tags]
    return marked.drawing(Text("Piles, plan", "Pålar, plan"), [view], pile_key(built))
