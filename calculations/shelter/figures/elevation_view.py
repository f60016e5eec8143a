"""A wall with its openings and their bars, seen from the south or the east."""

from collections.abc import Iterable, Sequence

from calculations.figures.annotating import Entry, add_tags, box_of, chain, finished
from calculations.figures.drawing import PLANS, Drawing, View
from calculations.figures.layers import HIDDEN, SWING
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, Label
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Opening, Wall
from calculations.shelter.construction.spans import X, Z, middle
from calculations.shelter.figures.bar_shapes import seen, shapes_of
from calculations.shelter.figures.closures import closures_seen, names_of
from calculations.shelter.figures.cutting import wall_face
from calculations.shelter.figures.plan_view import UNITS

_ROOM_FOR_A_NUMBER = 15  # in page units
AT_OPENINGS = ("strip", "above", "beam", "links")


def seen_from(wall: Wall) -> Text:
    if wall.along == X:
        return Text("Seen from the south", "Sedd från söder")
    return Text("Seen from the east", "Sedd från öster")


def wall_frame(built: Built, wall: Wall, height: float | None = None) -> tuple[View, Box]:
    """The wall's concrete, with its dimensions and the numbers of its openings.

    It is fitted to a height, or else to scale.
    """
    across, up = built.reach(wall), built.outer(Z)
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.to_scale(PLANS)
    if height:
        view = View.fitting(low, high, top_centre=(305, 0), within=(510, height))
    view.add(*wall_face(built, wall), *closures_seen(built, wall))
    levels = {*up, 0, built.height}
    if len(with_openings := levels.union(*(it.levels for it in wall.openings))) <= 6:
        levels = with_openings
    chain(view, levels, across[0], 14, upright=True)
    sides = [side for opening in wall.openings for side in opening.sides]
    chain(view, [*across, *built.clear(wall), *sides], up[0], -20)
    frame, tags = box_of(view, across, up), list[tuple[Text, XY]]()
    texts, _ = names_of(wall.openings)
    for opening in wall.openings:
        number, centre = texts[opening.number], (middle(opening.sides), middle(opening.levels))
        has_room = min(opening.width, opening.height) * view.scale >= _ROOM_FOR_A_NUMBER
        if has_room and not opening.closure:
            view.add(Label(number, centre, bold=True))
        else:
            tags.append((number, centre))
    add_tags(view, tags, above(frame), [frame])
    return view, frame


def above(frame: Box) -> Box:
    """Where tags may stand: clear of the dimensions below and to the left."""
    return Box(frame.left, frame.top - 120, 598, frame.bottom + 4)


def elevation(built: Built, sets: Sequence[BarSet], wall: Wall) -> Drawing:
    view, frame = wall_frame(built, wall, 190)
    own = (it for it in sets if it.side == wall.side and it.purpose in AT_OPENINGS)
    view.add(*shapes_of(filter(None, (seen(it, (wall.along, Z)) for it in in_front(own, wall)))))
    key = [_described(wall, opening) for opening in wall.openings]
    key += wall_key(built, wall)
    return finished(wall.label, [view], frame, key, Text.joined([seen_from(wall), UNITS], ". "))


def wall_key(built: Built, wall: Wall) -> list[Entry]:
    """What `wall_frame` draws besides the concrete."""
    key = names_of(wall.openings)[1]
    if any(it.closure and it.closure.kind == "door" for it in wall.openings):
        text = Text(
            "A door opens outwards; the lines meet at its hinges",
            "En dörr öppnas utåt; linjerna möts vid gångjärnen",
        )
        key.append(Entry(SWING, text))
    if any(shaft.side == wall.side for shaft in built.shafts):
        key.append(
            Entry(HIDDEN, Text("Walls of a shaft, outside", "Stigschaktets väggar, på utsidan"))
        )
    return key


def in_front(sets: Iterable[BarSet], wall: Wall) -> list[BarSet]:
    """The bars of one face hide those of the other."""
    front = {}
    for bars in sets:
        start = [
            at for at, axis in zip(bars.path[0], bars.axes, strict=True) if axis != wall.across
        ]
        front[bars.member, bars.purpose, bars.row, bars.bend, *start] = bars
    return list(front.values())


def _number(opening: Opening) -> Text:
    return Text.verbatim(str(opening.number))


def _described(wall: Wall, opening: Opening) -> Entry:
    size = Text("{b} × {h}", "{b} × {h}", b=opening.width, h=opening.height)
    if sill := opening.levels[0]:
        size = Text("{size}, sill {z}", "{size}, uk {z}", size=size, z=sill)
    bars = Text(
        "{size}. Strips {strip} on {b} and {above} above{faces}. Beam {beam}, links {links}",
        "{size}. Strimlor {strip} på {b} och {above} ovanför{faces}. Balk {beam}, byglar {links}",
        size=size,
        strip=opening.strip.notation,
        b=opening.strip_width,
        above=opening.above.notation,
        faces=Text(", each face", ", per sida") if wall.loops else "",
        beam=opening.beam.notation,
        links=opening.links.notation,
    )
    return Entry(_number(opening), bars)
