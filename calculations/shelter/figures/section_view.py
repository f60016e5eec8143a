"""The section across the width, with its bars. (0, 0) is the middle of the floor's top."""

from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import GROUND, GROUND_LEVEL, REINFORCEMENT
from calculations.figures.shapes import (
    XY,
    Dimension,
    Dots,
    Label,
    Leader,
    Polygon,
    Polyline,
    rectangle,
)
from calculations.sheet import Text
from calculations.shelter.figures.built import Built, Rebar, SlabBars, cut_concrete

_TITLE = Text("Section A–A with reinforcement", "Sektion A–A med armering")
_UNITS = Text("Section A–A. Dimensions in mm", "Sektion A–A. Mått i mm")
_ROOF = (Text("Roof, top", "Tak, ök"), Text("Roof, bottom", "Tak, uk"))
_FLOOR = (Text("Floor, top", "Golv, ök"), Text("Floor, bottom", "Golv, uk"))
_WALL = Text("Wall, each face", "Vägg, båda sidor")
_FOOTING = Text("Footing, bottom", "Grundsula, uk")

# In page units: the room that four notes need, and the strip that two take when it is smaller.
_ROOM_FOR_NOTES = (225, 112)
_NOTES = 44


def section(built: Built) -> Drawing:
    far = built.width / 2 + built.wall + max(built.toe, 0)
    top, bottom = built.height + built.roof, -built.floor - built.footing
    view = View.fitting((-far, bottom), (far, top), top_centre=(270, 56), within=(410, 270))
    inside = (
        built.width * view.scale >= _ROOM_FOR_NOTES[0]
        and built.height * view.scale >= _ROOM_FOR_NOTES[1]
    )
    if not inside:
        view.origin = (view.origin[0], view.origin[1] + _NOTES)

    edge, level = far + 10 / view.scale, -built.floor
    view.add(
        Polygon(GROUND, rectangle(-edge, bottom - 8 / view.scale, edge, level)),
        Polyline(GROUND_LEVEL, [(-edge, level), (edge, level)]),
        *cut_concrete(built),
    )
    _slab_bars(view, built, built.roof_bars, built.height, top)
    _slab_bars(view, built, built.floor_bars, level, 0)
    for side in (-1, 1):
        _wall_bars(view, built, side)
        _footing_bars(view, built, side)
    _dimensions(view, built)
    (_notes_inside if inside else _notes_outside)(view, built)
    _side_notes(view, built, far)

    below = 60 if inside else 68 + _NOTES
    view.add(Label(_UNITS, (0, bottom), (0, -below)))
    return Drawing(_TITLE, view.on_page((0, bottom))[1] + below + 9, [view])


def _cut_bars(bars: Rebar, start: XY, direction: XY, length: float) -> Dots:
    """As many bars as the length takes at their spacing, centred on it."""
    gaps = max(int((length - bars.diameter) / bars.spacing), 0)
    margin = (length - gaps * bars.spacing) / 2
    first = (start[0] + direction[0] * margin, start[1] + direction[1] * margin)
    step = (direction[0] * bars.spacing, direction[1] * bars.spacing)
    return Dots(REINFORCEMENT, first, step, gaps + 1, bars.diameter)


def _main_levels(bars: SlabBars, underside: float, top: float) -> tuple[float, float]:
    """The centres of the top and the bottom main bars."""
    return (
        top - bars.top_cover - bars.top_main.diameter / 2,
        underside + bars.bottom_cover + bars.bottom_main.diameter / 2,
    )


def _slab_bars(view: View, built: Built, bars: SlabBars, underside: float, top: float) -> None:
    end = built.width / 2 + built.wall - built.wall_cover
    upper, lower = _main_levels(bars, underside, top)
    for y, main, cross, inwards in (
        (upper, bars.top_main, bars.top_cross, -1),
        (lower, bars.bottom_main, bars.bottom_cross, 1),
    ):
        behind = y + inwards * (main.diameter + cross.diameter) / 2
        view.add(
            Polyline(REINFORCEMENT, [(-end, y), (end, y)]),
            _cut_bars(cross, (-end, behind), (1, 0), 2 * end),
        )


def _wall_bars(view: View, built: Built, side: int) -> None:
    vertical, horizontal = built.wall_vertical, built.wall_horizontal
    top = built.height + built.roof - built.roof_bars.top_cover
    bottom = built.floor_bars.bottom_cover - built.floor
    for face, inwards in ((built.width / 2, 1), (built.width / 2 + built.wall, -1)):
        x = face + inwards * (built.wall_cover + vertical.diameter / 2)
        behind = x + inwards * (vertical.diameter + horizontal.diameter) / 2
        view.add(
            Polyline(REINFORCEMENT, [(side * x, bottom), (side * x, top)]),
            _cut_bars(horizontal, (side * behind, 0), (0, 1), built.height),
        )


def _footing_level(built: Built) -> float:
    return built.footing_cover + built.footing_main.diameter / 2 - built.floor - built.footing


def _footing_bars(view: View, built: Built, side: int) -> None:
    length = max(built.footing_width - 2 * built.footing_cover, 0)
    left, y = side * (built.width + built.wall) / 2 - length / 2, _footing_level(built)
    behind = y + (built.footing_main.diameter + built.footing_cross.diameter) / 2
    view.add(
        Polyline(REINFORCEMENT, [(left, y), (left + length, y)]),
        _cut_bars(built.footing_cross, (left, behind), (1, 0), length),
    )


def _dimensions(view: View, built: Built) -> None:
    inner, x = built.width / 2, built.width / 2 + built.wall
    top, level, bottom = built.height + built.roof, -built.floor, -built.floor - built.footing
    toe, aside = built.toe, max(built.toe, 0) * view.scale + 27
    view.add(
        Dimension((-x, top), (-inner, top), 16, "start"),
        Dimension((-inner, top), (inner, top), 16, None),
        Dimension((inner, top), (x, top), 16),
        Dimension((-x, top), (x, top), 37),
        Dimension((-x, level), (-x, 0), aside, "start"),
        Dimension((-x, 0), (-x, built.height), aside, None),
        Dimension((-x, built.height), (-x, top), aside),
        Dimension((-x, level), (-x, top), aside + 21),
        Dimension((x + toe, bottom), (x + toe, level), -26),
        Dimension((-x - toe, bottom), (-inner + toe, bottom), -25, "start"),
    )


def _both_ways(main: Rebar, cross: Rebar) -> list[Text]:
    return [
        Text("{bars} across", "{bars} tvärs", bars=main.notation),
        Text("{bars} along", "{bars} längs", bars=cross.notation),
    ]


def _slab_notes(built: Built) -> list[tuple[Text, list[Text], float]]:
    """Heading, bars and level of the roof's top and bottom, then the floor's."""
    notes = []
    for names, bars, underside, top in (
        (_ROOF, built.roof_bars, built.height, built.height + built.roof),
        (_FLOOR, built.floor_bars, -built.floor, 0),
    ):
        upper, lower = _main_levels(bars, underside, top)
        notes.append((names[0], _both_ways(bars.top_main, bars.top_cross), upper))
        notes.append((names[1], _both_ways(bars.bottom_main, bars.bottom_cross), lower))
    return notes


def _notes_inside(view: View, built: Built) -> None:
    for place, (heading, lines, y) in enumerate(_slab_notes(built)):
        x = -built.width / 4 - 40 / view.scale + place % 2 * built.width / 2
        shelf = built.height * view.scale - 22 if place < 2 else 35
        view.add(Leader(heading, lines, (x, y), (0, shelf - y * view.scale)))


def _notes_outside(view: View, built: Built) -> None:
    above = (built.height + built.roof) * view.scale + 36 + _NOTES
    below = -(built.floor + built.footing) * view.scale - 24 - _NOTES
    for place, (heading, lines, y) in enumerate(_slab_notes(built)):
        side = 1 if place % 2 else -1
        shift = (0, (above if place < 2 else below) - y * view.scale)
        view.add(Leader(heading, lines, (side * 19 / view.scale, y), shift, leftwards=side < 0))


def _side_notes(view: View, built: Built, far: float) -> None:
    face = built.width / 2 + built.wall
    x = face - built.wall_cover - built.wall_vertical.diameter / 2
    lines = [
        Text("{bars} vertical", "{bars} vertikalt", bars=built.wall_vertical.notation),
        Text("{bars} horizontal", "{bars} horisontellt", bars=built.wall_horizontal.notation),
    ]
    y = 0.6 * built.height
    rise = max(12, 56 - (y + built.floor) * view.scale)  # clear of the footing's dimension
    aside = 10 if rise == 12 else 10 + min(24, (far - face) * view.scale)  # and of the wall's
    view.add(Leader(_WALL, lines, (x, y), ((face - x) * view.scale + aside, rise)))

    x, y = face - built.wall / 2 + built.footing_width / 4, _footing_level(built)
    shift = ((far - x) * view.scale + 12, (-built.floor - built.footing - y) * view.scale - 28)
    view.add(Leader(_FOOTING, _both_ways(built.footing_main, built.footing_cross), (x, y), shift))
