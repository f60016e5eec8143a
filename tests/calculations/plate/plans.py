"""Plates for the tests and the benchmark."""

from dataclasses import replace

import numpy as np
import shapely

from calculations.analysis.plate import (
    AreaLoad,
    Beam,
    LineLoad,
    PatchLoad,
    PlateModel,
    PointSupport,
    Wall,
    rigidity,
)

MODULUS, THICKNESS = 31_000, 350
D = rigidity(MODULUS, THICKNESS)
BEAM = MODULUS * 400 * 700**3 / 12
Q = 0.06075


def box(width, length):
    return [(0, 0), (width, 0), (width, length), (0, length)]


def walled(outline, inner=(), **more):
    ends = zip(outline, [*outline[1:], outline[0]], strict=True)
    walls = [Wall(f"side{number}", *each) for number, each in enumerate(ends, 1)]
    return PlateModel(outline, more.pop("stiffness", D), [*walls, *inner], **more)


def columns(*points, stiffness=float("inf")):
    return [PointSupport(f"column{n}", at, stiffness) for n, at in enumerate(points, 1)]


D04_101 = walled(box(11_500, 7700), supports=columns(*((2300 * n, 3850) for n in (1, 2, 3, 4))))
L_SHAPE = walled([(0, 0), (10_350, 0), (10_350, 8350), (6350, 8350), (6350, 13_050), (0, 13_050)])


def seeded(seed):
    """A rectangle, an L, a U or a T, with a wall, a beam, columns and loads."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(random.integers(low // 50, high // 50) * 50)

    a, b = between(7000, 11_000), between(6000, 9000)
    west, east, waist = between(2000, 3000), a - between(2000, 3000), between(3500, b - 1500)
    outline = [
        box(a, b),
        [(0, 0), (a, 0), (a, waist), (east, waist), (east, b), (0, b)],
        [(0, 0), (a, 0), (a, b), (east, b), (east, waist), (west, waist), (west, b), (0, b)],
        [
            (0, 0),
            (a, 0),
            (a, waist),
            (east, waist),
            (east, b),
            (west, b),
            (west, waist),
            (0, waist),
        ],
    ][seed % 4]
    x, y = between(1500, a - 1500), between(2200, waist - 800)
    model = walled(
        outline,
        [Wall("inner", (x, 0), (x, between(1000, 1700)))],
        beams=[Beam("beam", (0, y), (a, y), BEAM)] if seed % 3 == 0 else [],
    )
    walls = shapely.MultiLineString([(wall.start, wall.end) for wall in model.walls])
    free = shapely.Polygon(outline) - walls.buffer(500)

    def place():
        while not shapely.contains_xy(free, *(at := (between(0, a), between(0, b)))):
            pass
        return at

    loads = [
        AreaLoad(Q),
        AreaLoad(0.02, (0, 0, between(1000, a), 3000)),
        PatchLoad(between(50_000, 300_000), place(), 300),
        LineLoad(60, (500, between(500, 3000)), (a - 500, between(500, 3000))),
    ]
    return replace(model, supports=columns(place(), place())), loads


def moved(model, loads, to):
    """The same plan and loads with every point mapped."""

    def line(each):
        return replace(each, start=to(*each.start), end=to(*each.end))

    def load(each):
        if isinstance(each, LineLoad):
            return line(each)
        if isinstance(each, PatchLoad):
            return replace(each, at=to(*each.at))
        if not each.within:
            return each
        corners = shapely.multipoints([to(*each.within[:2]), to(*each.within[2:])])
        return replace(each, within=corners.bounds)

    return replace(
        model,
        outline=[to(*corner) for corner in model.outline],
        walls=[line(wall) for wall in model.walls],
        beams=[line(beam) for beam in model.beams],
        supports=[replace(each, at=to(*each.at)) for each in model.supports],
    ), [load(each) for each in loads]


def crowded():
    """16 corners, 12 inner walls, 20 beams, 60 columns and 200 loads, hardly any two in line."""
    random = np.random.default_rng(1)
    outline = [(0, 0), (20_000, 0)]
    for step in range(7):
        x, y = 20_000 - 1500 * step, 11_000 + 1500 * step
        outline += [(x, y), (x - 1500 if step < 6 else 0, y)]

    def places(count):
        return [tuple(at) for at in random.uniform(600, [19_000, 10_400], (count, 2)).round()]

    inner = [
        Wall(f"inner{n}", (x, y), (x + 500, y) if n % 2 else (x, y + 500))
        for n, (x, y) in enumerate(places(12))
    ]
    beams = [
        Beam(f"beam{n}", *(((0, y), (x, y)) if n % 2 else ((x, 0), (x, y))), BEAM)
        for n, (x, y) in enumerate(places(20))
    ]
    loads = [AreaLoad(Q), *(PatchLoad(100e3, at, 300) for at in places(199))]
    return walled(outline, inner, beams=beams, supports=columns(*places(60))), loads
