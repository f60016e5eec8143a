"""The section across the width, seen from the east, with its bars."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from calculations.figures.annotating import Entry, add_tags, box_of, chain, finished
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import EXTRA_BARS, LINKS, LOOPS
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, Dimension, Leader
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built, Mesh, Span, Wall, X, Y, Z
from calculations.shelter.figures.bar_shapes import cut_bars, shapes_of
from calculations.shelter.figures.cutting import clear_cut, cut_upright, rooms
from calculations.shelter.figures.ground_view import GROUND_BEYOND, ground_key, ground_shapes

_TITLE = Text("Section A–A with reinforcement", "Sektion A–A med armering")
_UNITS = Text("Section A–A. Dimensions in mm", "Sektion A–A. Mått i mm")
_SLAB_FACES = (
    Text("Roof, top", "Tak, ök"),
    Text("Roof, bottom", "Tak, uk"),
    Text("Floor, top", "Golv, ök"),
    Text("Floor, bottom", "Golv, uk"),
)
_WALL = Text("Wall, each face", "Vägg, båda sidor")
_FOOTING = Text("Footing, bottom", "Grundsula, uk")
_LOOPS = Text("Loops and anchors in the corners", "Slingor och förankring i hörnen")

_ROOM_FOR_NOTES = (225, 112)  # in page units


class _Note(NamedTuple):
    heading: Text
    lines: list[Text]
    target: XY


def section(built: Built, sets: Sequence[BarSet]) -> Drawing:
    across, up = built.bounds(Y), built.bounds(Z)
    has_side_notes = built.lengthwise[-1].role == "enclosing"
    centre, width = (
        (270 - 10 * bool(built.ground), 410 - 20 * bool(built.ground))
        if has_side_notes
        else (315, 480)
    )
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.fitting(low, high, top_centre=(centre, 0), within=(width, 270))
    frame, cut = box_of(view, across, up), clear_cut(built, X)

    view.add(
        *ground_shapes(built, Y, view.scale),
        *cut_upright(built, cut),
        *shapes_of(cut_bars(sets, cut)),
    )

    room = max(rooms(built), key=lambda each: each[1] - each[0])
    notes = list(_slab_notes(built, room, view.scale))
    size = (room[1] - room[0]) * view.scale, built.inner[Z] * view.scale
    if size[0] >= _ROOM_FOR_NOTES[0] and size[1] >= _ROOM_FOR_NOTES[1]:
        for place, (heading, lines, target) in enumerate(notes):
            shelf = size[1] - 22 if place < 2 else 35
            view.add(Leader(heading, lines, target, (0, shelf - target[1] * view.scale)))
        notes = []
    walls = {wall.member: wall for wall in built.lengthwise}
    if has_side_notes:
        _side_notes(view, built, walls.pop(built.lengthwise[-1].member))
    section_dimensions(view, built, Y)
    notes += [note for wall in walls.values() for note in _wall_notes(built, wall)]

    letters = [Text.verbatim(letter) for letter in ascii_lowercase[: len(notes)]]
    tags = [(letter, note.target) for letter, note in zip(letters, notes, strict=True)]
    room_for_tags = Box(frame.left - 10, frame.top - 70, 598, frame.bottom + 70)
    add_tags(view, tags, room_for_tags, concrete_boxes(view, built, Y))
    key = [
        Entry(letter, Text("{a}: {b}", "{a}: {b}", a=note.heading, b=Text.joined(note.lines)))
        for letter, note in zip(letters, notes, strict=True)
    ]
    return finished(_TITLE, [view], frame, [*key, *_pens(built), *ground_key(built, Y)], _UNITS)


def concrete_boxes(view: View, built: Built, axis: int) -> list[Box]:
    """What a tag must not hide in a section."""
    boxes = [box_of(view, built.outer(axis), slab.levels) for slab in (built.floor, built.roof)]
    for wall in built.crossing(axis):
        boxes.append(box_of(view, wall.faces, (0, built.inner[Z])))
        boxes.append(box_of(view, wall.toes, built.footing_levels(wall)))
    return boxes


def section_dimensions(view: View, built: Built, axis: int, for_tags: float = 0) -> None:
    walls, (left, _), (level, top) = built.crossing(axis), built.outer(axis), built.outer(Z)
    faces = [face for wall in walls for face in wall.faces]
    aside = (left - built.bounds(axis)[0]) * view.scale + 18
    levels = (built.footing_levels(walls[0])[0], level, 0, built.inner[Z], top)
    chain(view, (level, top), left, chain(view, levels, left, aside, upright=True), upright=True)
    chain(view, built.outer(axis), top, chain(view, faces, top, 14 + for_tags))
    toes = [toe for wall in walls[:-1] for toe in wall.toes]
    is_like_the_first = walls[-1].member == walls[0].member
    toes += [] if is_like_the_first else walls[-1].toes
    chain(view, toes, built.bounds(Z)[0], -25 - for_tags)


def _both_ways(mesh: Mesh) -> list[Text]:
    return [
        Text("{bars} across", "{bars} tvärs", bars=mesh.main.notation),
        Text("{bars} along", "{bars} längs", bars=mesh.cross.notation),
    ]


def _upright_and_level(mesh: Mesh) -> list[Text]:
    return [
        Text("{bars} vertical", "{bars} vertikalt", bars=mesh.main.notation),
        Text("{bars} horizontal", "{bars} horisontellt", bars=mesh.cross.notation),
    ]


def _slab_notes(built: Built, room: Span, scale: float) -> Iterator[_Note]:
    names, width = iter(_SLAB_FACES), room[1] - room[0]
    shift = min(40 / scale, width / 6)
    for slab in (built.roof, built.floor):
        low, high = slab.levels
        upper = room[0] + width / 4 - shift, high - slab.top.main.inset
        lower = room[1] - width / 4 - shift, low + slab.bottom.main.inset
        yield _Note(next(names), _both_ways(slab.top), upper)
        yield _Note(next(names), _both_ways(slab.bottom), lower)


def _targets(built: Built, wall: Wall) -> tuple[XY, XY]:
    """On the wall's bars and on its footing's."""
    level = built.footing_levels(wall)[0] + wall.footing.bars.main.inset
    on_wall = wall.faces[1] - wall.bars.main.inset, 0.6 * built.inner[Z]
    return on_wall, (wall.centre + wall.footing.width / 4, level)


def _wall_notes(built: Built, wall: Wall) -> Iterator[_Note]:
    on_wall, on_footing = _targets(built, wall)
    footing = wall.footing
    name = Text("Footing, h = {h}", "Sula, h = {h}", h=footing.thickness)
    yield _Note(wall.label, _upright_and_level(wall.bars), on_wall)
    yield _Note(name, _both_ways(footing.bars), on_footing)


def _side_notes(view: View, built: Built, wall: Wall) -> None:
    (x, y), on_footing = _targets(built, wall)
    face, far = wall.faces[1], built.bounds(Y)[1]
    rise = max(12, 56 - (y + built.floor.thickness) * view.scale)  # clear of the footing's note
    aside = 10 if rise == 12 else 10 + min(24, (far - face) * view.scale)
    if built.ground:
        aside = (far - face) * view.scale + GROUND_BEYOND
    shift = ((face - x) * view.scale + aside, rise)
    is_own = wall.role == "enclosing" and wall.member != "wall"
    view.add(Leader(wall.label if is_own else _WALL, _upright_and_level(wall.bars), (x, y), shift))

    (x, y), (bottom, top) = on_footing, built.footing_levels(wall)
    shift = ((far - x) * view.scale + 36, (built.bounds(Z)[0] - y) * view.scale - 28)
    view.add(Leader(_FOOTING, _both_ways(wall.footing.bars), (x, y), shift))
    if wall.footing.thickness != built.lengthwise[0].footing.thickness:
        view.add(Dimension((wall.toes[1], bottom), (wall.toes[1], top), -26))


def _pens(built: Built) -> Iterator[Entry]:
    yield Entry(LOOPS, _LOOPS)
    roof = built.roof
    if roof.top_inner:
        text = Text(
            "{b} in the top, over inner walls",
            "{b} i ök över innerväggar",
            b=roof.top_inner.notation,
        )
        yield Entry(EXTRA_BARS, text)
    if joints := {it.joint.notation for it in built.lengthwise if it.joint}:
        bars = joints.pop() if len(joints) == 1 else Text("Extra bars", "Extra stänger")
        yield Entry(EXTRA_BARS, Text("{b} through the joints", "{b} genom gjutfogarna", b=bars))
    if roof.links:
        yield Entry(LINKS, Text("Links {b}", "Byglar {b}", b=roof.links.notation))
