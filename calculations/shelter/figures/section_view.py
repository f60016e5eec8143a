"""The section across the width, seen from the east, with its bars."""

from collections.abc import Iterable, Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from calculations.figures.annotating import Entry, add_tags, box_of, chain, finished
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE, EXTRA_BARS, LINKS, LOOPS, OLD_CONCRETE, STEEL
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, Dimension, Leader, Polygon, Shape
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Beam, Column, Footing, Mesh, Wall
from calculations.shelter.construction.spans import Span, Z, around, middle, size, without
from calculations.shelter.figures.bar_shapes import profile_bars, shapes_of
from calculations.shelter.figures.cutting import Profile, ages_key, profile, section_cuts
from calculations.shelter.figures.frame_notes import beam_bars, beam_size, column_bars, column_size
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
    met = profile(built, section_cuts(built)["A"])
    across, up, last = met.across, met.up, met.walls[-1]
    has_side_notes = last.role == "enclosing"
    centre, width = (
        (270 - 10 * bool(built.ground), 410 - 20 * bool(built.ground))
        if has_side_notes
        else (315, 480)
    )
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.fitting(low, high, top_centre=(centre, 0), within=(width, 270))
    frame = box_of(view, across, up)
    view.add(
        *ground_shapes(built, met, view.scale), *met.shapes, *shapes_of(profile_bars(sets, met))
    )

    columns = [it for it in built.columns if met.cut.meets(it.rect)]
    beams = [it for it in built.beams if met.cut.meets(it.rect)]
    taken = [it.rect[built.main_axis] for it in columns]
    taken += [it.rect[built.main_axis] for it in beams]
    free = [gap for room in met.rooms for gap in without(room, taken)]
    room = max(free or met.rooms, key=size)
    notes = list(_slab_notes(built, room, view.scale))
    wide, tall = size(room) * view.scale, built.height * view.scale
    if wide >= _ROOM_FOR_NOTES[0] and tall >= _ROOM_FOR_NOTES[1]:
        for place, (heading, lines, target) in enumerate(notes):
            shelf = tall - 22 if place < 2 else 35
            view.add(Leader(heading, lines, target, (0, shelf - target[1] * view.scale)))
        notes = []
    walls = {wall.member: wall for wall in met.walls}
    if has_side_notes:
        _side_notes(view, built, met, walls.pop(last.member))
    section_dimensions(view, built, met)
    notes += [note for wall in walls.values() for note in _wall_notes(built, wall)]
    notes += [_beam_note(built, beam) for beam in beams]
    notes += [note for column in columns for note in _column_notes(built, column)]
    del notes[len(ascii_lowercase) :]

    letters = [Text.verbatim(letter) for letter in ascii_lowercase[: len(notes)]]
    tags = [(letter, note.target) for letter, note in zip(letters, notes, strict=True)]
    room_for_tags = Box(frame.left - 10, frame.top - 70, 598, frame.bottom + 70)
    add_tags(view, tags, room_for_tags, concrete_boxes(view, met.shapes))
    key = [
        Entry(letter, Text("{a}: {b}", "{a}: {b}", a=note.heading, b=Text.joined(note.lines)))
        for letter, note in zip(letters, notes, strict=True)
    ]
    pens = _pens(built, met) if sets else ()
    return finished(_TITLE, [view], frame, [*key, *pens, *ground_key(built, met)], _UNITS)


def concrete_boxes(view: View, shapes: Iterable[Shape]) -> list[Box]:
    """What a tag must not hide in a section."""
    return [
        box_of(view, *((min(each), max(each)) for each in zip(*shape.points, strict=True)))
        for shape in shapes
        if isinstance(shape, Polygon) and shape.layer in (CONCRETE, OLD_CONCRETE, STEEL)
    ]


def section_dimensions(view: View, built: Built, met: Profile, for_tags: float = 0) -> None:
    walls, (left, _), (level, top), axis = met.walls, met.outer, built.outer(Z), met.cut.axes[0]
    columns = [it for it in built.columns if met.cut.meets(it.rect)]
    places = [face for wall in walls for face in wall.faces] + [it.at[axis] for it in columns]
    aside = (left - met.across[0]) * view.scale + 18
    levels = [level, 0, built.height, top]
    levels += built.levels_of(walls[0].footing) if walls[0].footing else ()
    chain(view, (level, top), left, chain(view, levels, left, aside, upright=True), upright=True)
    chain(view, met.outer, top, chain(view, places, top, 14 + for_tags))
    is_like_the_first = walls[-1].member == walls[0].member
    toes = [
        toe
        for wall in walls[: -1 if is_like_the_first else None]
        if wall.footing
        for toe in wall.toes
    ]
    toes += [toe for it in columns if it.pad for toe in around(it.at[axis], it.pad.width)]
    chain(view, toes, met.up[0], -25 - for_tags)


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


def _on_wall(built: Built, wall: Wall) -> XY:
    return wall.faces[1] - wall.bars.main.inset, 0.6 * built.height


def _on_footing(built: Built, footing: Footing, centre: float) -> XY:
    return centre + footing.width / 4, built.levels_of(footing)[0] + footing.bars.main.inset


def _wall_notes(built: Built, wall: Wall) -> Iterator[_Note]:
    yield _Note(wall.label, _upright_and_level(wall.bars), _on_wall(built, wall))
    if footing := wall.footing:
        name = Text("Footing, h = {h}", "Sula, h = {h}", h=footing.thickness)
        yield _Note(name, _both_ways(footing.bars), _on_footing(built, footing, wall.centre))


def _beam_note(built: Built, beam: Beam) -> _Note:
    target = middle(beam.rect[built.main_axis]), beam.bottom[0].level
    return _Note(built.members[beam.key], [beam_size(beam), *beam_bars(beam)], target)


def _column_notes(built: Built, column: Column) -> Iterator[_Note]:
    at, lines = column.at[built.main_axis], [column_size(column), *column_bars(column)]
    yield _Note(built.members[column.key], lines, (at, 0.45 * built.height))
    if pad := column.pad:
        name = Text("Pad, h = {h}", "Grundplatta, h = {h}", h=pad.thickness)
        bars = Text.joined([pad.bars.main.notation, pad.bars.cross.notation], " + ")
        yield _Note(name, [bars], _on_footing(built, pad, at))


def _side_notes(view: View, built: Built, met: Profile, wall: Wall) -> None:
    (x, y), face, far = _on_wall(built, wall), wall.faces[1], met.across[1]
    rise = max(12, 56 - (y + built.floor.thickness) * view.scale)  # clear of the footing's note
    aside = 10 if rise == 12 else 10 + min(24, (far - face) * view.scale)
    if built.ground:
        aside = (far - face) * view.scale + GROUND_BEYOND
    shift = ((face - x) * view.scale + aside, rise)
    is_own = wall.role == "enclosing" and wall.member != "wall"
    view.add(Leader(wall.label if is_own else _WALL, _upright_and_level(wall.bars), (x, y), shift))
    if not (footing := wall.footing):
        return
    (x, y), (bottom, top) = _on_footing(built, footing, wall.centre), built.levels_of(footing)
    shift = ((far - x) * view.scale + 36, (met.up[0] - y) * view.scale - 28)
    view.add(Leader(_FOOTING, _both_ways(footing.bars), (x, y), shift))
    if (first := met.walls[0].footing) and first.thickness != footing.thickness:
        view.add(Dimension((wall.toes[1], bottom), (wall.toes[1], top), -26))


def _pens(built: Built, met: Profile) -> Iterator[Entry]:
    if built.new is not None:  # the old bars are named, but not drawn
        yield from ages_key(built)
        return
    yield Entry(LOOPS, _LOOPS)
    roof = built.roof
    if patches := [*roof.patches, *built.floor.patches]:
        text = Text("Bars at supports: see the drawings", "Armering vid stöd: se ritningarna")
        if all(it.purpose == "top_inner" for it in patches):
            pattern = "{b} in the top, over inner walls", "{b} i ök över innerväggar"
            text = Text(*pattern, b=patches[0].bars.notation)
        yield Entry(EXTRA_BARS, text)
    if joints := {it.joint.notation for it in met.walls if it.joint}:
        bars = joints.pop() if len(joints) == 1 else Text("Extra bars", "Extra stänger")
        yield Entry(EXTRA_BARS, Text("{b} through the joints", "{b} genom gjutfogarna", b=bars))
    if roof.links:
        yield Entry(LINKS, Text("Links {b}", "Byglar {b}", b=roof.links.notation))
    elif roof.punching_links or built.floor.punching_links:
        yield Entry(LINKS, Text("Links against punching", "Byglar mot genomstansning"))
