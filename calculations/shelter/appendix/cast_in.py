"""The sheet of cast-in parts (SR 15 table C:2a, item 2:11)."""

from collections.abc import Iterator

from calculations.figures.annotating import chain
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import STRIPS
from calculations.figures.listing import Cell, listing
from calculations.figures.shapes import XY, Tag
from calculations.figures.sheets import Subject
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Opening, Wall
from calculations.shelter.construction.spans import X, Y, middle
from calculations.shelter.figures.closures import (
    closures_in_plan,
    names_of,
    shafts_in_plan,
    taken_outside,
)
from calculations.shelter.figures.elevation_view import seen_from, wall_frame, wall_key
from calculations.shelter.figures.frame_notes import column_size
from calculations.shelter.figures.from_above import cut_level
from calculations.shelter.figures.plan_view import north_arrow, plan_frame, wall_dimensions
from calculations.shelter.inputs import Shelter
from calculations.shelter.protection.equipment import installations

_FRAMES = {
    "door": Text("Frame of door {it}", "Karm till dörr {it}"),
    "exit": Text("Frame of emergency exit {it}", "Karm till reservutgång {it}"),
    "plate": Text("Frame of plate {it}", "Ram till skyddsplåt {it}"),
}
_TO_BE_PLACED = Text("To be placed by the designer", "Placeras av projektören")


def openings_of(built: Built) -> list[tuple[Wall, Opening, XY]]:
    """By number, each with its middle on the plan."""
    found = []
    for wall in built.walls:
        for opening in wall.openings:
            at = middle(opening.sides), wall.centre
            found.append((wall, opening, (at[wall.along], at[wall.across])))
    return sorted(found, key=lambda it: it[1].number)


def bare_plan(built: Built) -> View:
    """The walls and shafts, with their dimensions."""
    outside = taken_outside(built)
    view, frame = plan_frame(built, outside=outside)
    view.add(*cut_level(built), *shafts_in_plan(built))
    wall_dimensions(view, built, frame, 24)
    north_arrow(view, built, outside)
    return view


def cast_in_parts(marked: Marked, shelter: Shelter) -> Subject:
    built, drawings = marked.built, {"cast_in_plan": _plan(marked)}
    head = [
        Text("No.", "Nr"),
        Text("Part", "Del"),
        Text("Place", "Läge"),
        Text("Clear size", "Fritt mått"),
        Text("Sill", "Uk över golv"),
    ]
    title = Text("List of cast-in parts", "Förteckning över ingjutningsgods")
    drawings["cast_in_list"] = listing(title, head, list(_rows(built, shelter)))
    for wall in (it for it in built.walls if it.openings):
        view, _ = wall_frame(built, wall)
        view.shapes = [it for it in view.shapes if it.layer is not STRIPS]
        key = wall_key(built, wall)
        drawings[f"cast_in_{wall.side}"] = marked.drawing(wall.label, [view], key, seen_from(wall))
    return Subject(Text("Cast-in parts", "Ingjutningsgods"), drawings)


def _plan(marked: Marked) -> Drawing:
    built = marked.built
    view, openings = bare_plan(built), openings_of(built)
    view.add(*closures_in_plan(built))
    for wall in (it for it in built.walls if it.openings):
        places = [*built.clear(wall), *(side for it in wall.openings for side in it.sides)]
        offset = 10 if (wall.inwards > 0) == (wall.along == X) else -22
        chain(view, places, wall.faces[wall.inwards > 0], offset, upright=wall.along == Y)
    names, key = names_of([opening for _, opening, _ in openings])
    view.tags += [Tag(names[opening.number], at) for _, opening, at in openings]
    view.tags += [Tag(column_size(it), it.at) for it in built.columns if it.mountable]
    note = Text(
        "Frames are symbols: cast them in to the maker's drawings and SR 15 6:44",
        "Karmarna är symboler: de gjuts in enligt tillverkarens ritningar och SR 15 6:44",
    )
    return marked.drawing(Text("Cast-in parts, plan", "Ingjutningsgods, plan"), [view], key, note)


def _rows(built: Built, shelter: Shelter) -> Iterator[list[Cell]]:
    for wall, opening, _ in openings_of(built):
        part = Text("Opening with no closure named", "Öppning utan angiven igensättning")
        if closure := opening.closure:
            part = Text(*(_FRAMES[closure.kind].to(it) for it in ("en", "sv")), it=closure.name)
        size = Text("{b} × {h}", "{b} × {h}", b=opening.width, h=opening.height)
        yield [opening.number, part, wall.label, size, opening.levels[0]]
    for column in (it for it in built.columns if it.mountable):
        pattern = "Fixing overhead for {it}", "Fäste i tak för {it}"
        place = Text("({x}; {y})", "({x}; {y})", x=column.at[X], y=column.at[Y])
        yield ["", Text(*pattern, it=column_size(column)), place, "", ""]
    fans = f"{installations(shelter.places).fans:g} × " if shelter.places else ""
    others = [
        Text("{n}air intake", "{n}uteluftskanal", n=fans),
        Text("{n}overpressure valve", "{n}övertrycksventil", n=fans),
        Text("Pipe for the pressure gauge", "Mätledning till övertrycksmätare"),
        Text("Lead-throughs for pipes and cables", "Genomföringar för rör, el, tele och antenn"),
        Text("Floor drains", "Golvbrunnar"),
    ]
    if any(it.type == "channel" for it in shelter.fixings or ()):
        others.append(Text("Anchor channels", "Ankarskenor"))
    for part in others:
        yield ["", part.capitalised(), _TO_BE_PLACED, "", ""]
