"""Where the sections are cut, and what they meet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.figures.annotating import Entry
from calculations.figures.layers import (
    CONCRETE,
    FACES,
    HIDDEN,
    OLD_CONCRETE,
    OPENINGS,
    STEEL,
    STRIPS,
    DrawingLayer,
)
from calculations.figures.shapes import XY, Polygon, Polyline, Shape, rectangle
from calculations.rules import editions as rules
from calculations.sheet import Text
from calculations.shelter.construction.built import Built, Run
from calculations.shelter.construction.parts import HEAD_PLATE, PILE_SHOWN, TUBE, Column, Wall
from calculations.shelter.construction.spans import (
    Footprint,
    Span,
    X,
    Y,
    Z,
    around,
    covering,
    middle,
    overlaps,
    shrunk,
    size,
    without,
)
from calculations.shelter.construction.wall_bars import strips_of


class Cut(NamedTuple):
    """A plane square to an axis. The other two, in their order, run right and up on the page."""

    axis: int
    at: float

    @property
    def axes(self) -> tuple[int, int]:
        return ((Y, Z), (X, Z), (X, Y))[self.axis]

    def meets(self, rect: Footprint) -> bool:
        return rect[self.axis][0] <= self.at < rect[self.axis][1]


def box(across: Span, up: Span) -> list[XY]:
    return rectangle(across[0], up[0], across[1], up[1])


def concrete_of(built: Built, member: str) -> DrawingLayer:
    return OLD_CONCRETE if built.is_old(member) else CONCRETE


def ages_key(built: Built) -> list[Entry]:
    if not built.new:
        return []
    return [
        Entry(OLD_CONCRETE, Text("Existing concrete", "Befintlig betong")),
        Entry(CONCRETE, Text("New concrete", "Ny betong")),
    ]


def section_cuts(built: Built) -> dict[str, Cut]:
    """By their letters: A across the shelter, and B along it."""
    return {
        "A": _telling_cut(built, 1 - built.main_axis),
        "B": _telling_cut(built, built.main_axis),
    }


def _telling_cut(built: Built, axis: int) -> Cut:
    """Through the most columns and beams, where a concrete column counts twice."""
    walls = [it for it in built.walls if it.along == axis]
    if built.columns:
        centre = middle(built.outer(axis))

        def worth(cut: Cut) -> tuple[int, float]:
            met = [it for it in built.columns if any(map(cut.meets, it.rects))]
            beams = sum(cut.meets(it.rect) for it in built.beams)
            return sum(2 if it.bars else 1 for it in met) + beams, -abs(cut.at - centre)

        return max((Cut(axis, it.places[0][axis]) for it in built.columns), key=worth)
    spans = [beam.clear for beam in built.beams if beam.along == axis]
    spans = spans or [built.clear(wall) for wall in walls if not wall.outwards]
    widest = max(built.runs(1 - axis, None), key=lambda run: size(run.clear) * size(run.band))
    return _clear_cut(built, axis, walls, max(spans, key=size, default=widest.band))


def cut_through(built: Built, wall: Wall) -> Cut:
    return _clear_cut(built, wall.along, [wall], built.clear(wall))


def level_cut(built: Built, walls: Sequence[Wall]) -> Cut:
    holes = [it.levels for wall in walls for it in wall.openings]
    near = [shrunk(hole, -500) for hole in holes]
    return _in_widest_gap(Z, (0, built.height), [near, holes], has_holes=bool(holes))


def _clear_cut(built: Built, axis: int, walls: Sequence[Wall], whole: Span) -> Cut:
    """Where the walls are most ordinary: clear of openings and their strips, if that can be."""
    holes = [it.sides for wall in walls for it in wall.openings]
    beside = [wall.faces for wall in built.crossing(axis)]
    beside += [beam.faces for beam in built.beams if beam.along != axis]
    footings = beside + [wall.toes for wall in built.crossing(axis)]
    near = [strip for wall in walls for it in wall.openings for strip in strips_of(built, wall, it)]
    sides = {wall.side for wall in walls}
    near += [around(it.centre, 2 * it.half) for it in built.shafts if it.side in sides]
    wishes = [footings + holes + near, footings + holes, footings, beside]
    return _in_widest_gap(axis, whole, wishes, has_holes=bool(holes))


def _in_widest_gap(axis: int, whole: Span, wishes: Sequence[list[Span]], *, has_holes: bool) -> Cut:
    gaps = next(filter(None, (without(whole, wish) for wish in wishes)), [whole])
    start, end = max(gaps, key=size)
    return Cut(axis, start + (end - start) * (0.5 if has_holes else 0.25))


@dataclass(slots=True)
class Profile:
    """What an upright plane meets, from left to right."""

    cut: Cut
    runs: list[Run]  # of the slabs: more than one where it leaves the shelter and comes back
    walls: list[Wall]  # that it goes across
    lengthwise: set[str]  # the members and walls that it goes along
    shapes: list[Polygon]
    across: Span  # with the footings
    up: Span

    @property
    def outer(self) -> Span:
        return covering(run.outer for run in self.runs)

    @property
    def rooms(self) -> list[Span]:
        walls = [wall.faces for wall in self.walls]
        return [room for run in self.runs for room in without(run.clear, walls)]


def profile(built: Built, cut: Cut) -> Profile:
    """Each member is its own outline, so the construction joints show."""
    axis = cut.axes[0]
    runs = [it for it in built.runs(axis) if it.band[0] <= cut.at < it.band[1]]
    runs.sort(key=lambda run: run.outer)
    met = [wall for wall in built.walls if cut.meets(built.rect(wall))]
    walls = [it for it in built.crossing(axis) if it in met or any(it in run.ends for run in runs)]
    shapes = [*_piles(built, cut)]
    shapes += [
        Polygon(concrete_of(built, footing.key), box(rect[axis], built.levels_of(footing)))
        for footing, rect in built.footings()
        if cut.meets(rect)
    ]
    for slab in (built.floor, built.roof):
        shapes += [
            Polygon(concrete_of(built, slab.key), box(run.outer, slab.levels)) for run in runs
        ]
    beams = [it for it in built.beams if cut.meets(it.rect)]
    shapes += [
        Polygon(concrete_of(built, it.key), box(it.rect[axis], (it.levels[0], built.height)))
        for it in beams
    ]
    shapes += [shape for column in built.columns for shape in _column(built, column, cut)]
    shapes += [shape for wall in met for shape in _wall(built, wall, cut)]
    lengthwise = {it.side for it in met if it.along == axis}
    lengthwise |= {it.key for it in beams if it.along == axis}
    lengthwise |= {it.key for it in built.columns if cut.meets(it.rect)}
    xs, zs = zip(*(point for shape in shapes for point in shape.points), strict=True)
    return Profile(cut, runs, walls, lengthwise, shapes, (min(xs), max(xs)), (min(zs), max(zs)))


def _piles(built: Built, cut: Cut) -> Iterator[Polygon]:
    """The heads of those that it meets, in front of those that are seen."""
    bottom, layers = built.bounds(Z)[0] - PILE_SHOWN, {}
    for pile in sorted(built.piles, key=lambda it: cut.meets(it.rect)):
        layers[pile.rect[cut.axes[0]]] = CONCRETE if cut.meets(pile.rect) else FACES
    for span, layer in layers.items():
        yield Polygon(layer, box(span, (bottom, built.floor.underside)))


def _column(built: Built, column: Column, cut: Cut) -> Iterator[Polygon]:
    """Of a group, those beyond the plane too."""
    for span in sorted({rect[cut.axes[0]] for rect in column.rects if cut.meets(column.rect)}):
        if not column.mountable:
            yield Polygon(concrete_of(built, column.key), box(span, (0, built.height)))
            continue
        top = column.height
        yield Polygon(STEEL, box(around(middle(span), TUBE), (HEAD_PLATE, top - HEAD_PLATE)))
        yield from (
            Polygon(STEEL, box(span, it)) for it in ((0, HEAD_PLATE), (top - HEAD_PLATE, top))
        )


def _wall(built: Built, wall: Wall, cut: Cut) -> Iterator[Polygon]:
    whole, layer = (0, built.height), concrete_of(built, wall.member)
    if wall.along == cut.axis:
        holes = [it.levels for it in wall.openings if it.sides[0] < cut.at < it.sides[1]]
        yield from (Polygon(layer, _keyed(built, wall, it)) for it in without(whole, holes))
    else:
        yield Polygon(layer, box(built.extent(wall), whole))
        yield from (Polygon(OPENINGS, box(it.sides, it.levels)) for it in wall.openings)


def key_width(wall: Wall) -> float:
    return round(middle(rules.KEY_WIDTH) * wall.thickness, -1)


def _keyed(built: Built, wall: Wall, levels: Span) -> list[XY]:
    points: list[XY] = []
    for level, sign in zip(levels, (-1, 1), strict=True):
        face, key = (wall.centre + sign * it / 2 for it in (wall.thickness, key_width(wall)))
        far_face, far_key = 2 * wall.centre - face, 2 * wall.centre - key
        points.append((face, level))
        if built.is_keyed and level in (0, built.height):
            tip = level + sign * rules.KEY_DEPTH
            points += [(key, level), (key, tip), (far_key, tip), (far_key, level)]
        points.append((far_face, level))
    return points


def wall_face(built: Built, wall: Wall) -> list[Shape]:
    """A wall seen from the south or the east, with the slabs' edges and what adjoins it."""
    along, height = built.reach(wall), (0, built.height)
    shapes: list[Shape] = [Polygon(FACES, box(along, height))]
    shapes += [
        Polygon(concrete_of(built, slab.key), box(along, slab.levels))
        for slab in (built.floor, built.roof)
    ]
    for opening in wall.openings:
        shapes += [Polygon(STRIPS, box(strip, height)) for strip in strips_of(built, wall, opening)]
    others = (it for it in built.crossing(wall.along) if overlaps(built.reach(it), wall.faces))
    faces = sorted({face for other in others for face in other.faces if along[0] < face < along[1]})
    shapes += [Polyline(HIDDEN, [(face, 0), (face, height[1])]) for face in faces]
    shapes += [
        Polygon(HIDDEN, box(beam.faces, (beam.levels[0], built.height)))
        for beam in built.beams
        if beam.along == wall.across
        and overlaps(beam.reach, wall.faces)
        and overlaps(beam.faces, along)
    ]
    return shapes + [Polygon(OPENINGS, box(it.sides, it.levels)) for it in wall.openings]
