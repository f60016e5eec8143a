"""Valid shelters of any plan, each from a seed, and the same shelter mirrored, turned or moved.

All are plain data. Walls, columns, beams and loads keep their names and numbers when a plan is
transformed, so two results can be compared key by key.
"""

import copy
from random import Random

from calculations.documents import validate
from calculations.plan.shapes import Rect, encloses
from calculations.sheet import Refused

SHAPES = ("rectangle", "L", "T", "U", "Z")
FEATURES = ("inner_walls", "columns", "beams", "loads")
_BASE = {
    "format": 1,
    "kind": "shelter",
    "rules": {"shelter": "SR15-2025", "code": "BFS2024:6"},
    "ground": {"type": 2, "bearing_kpa": 300},
    "roof": {"thickness_mm": 350, "safety_class": 2},
    "wall": {"thickness_mm": 350, "safety_class": 3},
    "floor": {"thickness_mm": 200, "safety_class": 1},
    "footing": {"thickness_mm": 400},
    "load_cases": [
        {"on": "roof", "action": "permanent", "load_kpa": 1.0},
        {"on": "roof", "action": "imposed", "category": "A", "load_kpa": 2.0},
    ],
}
L_SHAPE = [[0, 0], [10000, 0], [10000, 8000], [6000, 8000], [6000, 12700], [0, 12700]]  # D01-102
U_SHAPE = [
    [0, 0], [11000, 0], [11000, 8000], [7000, 8000], [7000, 4000], [4000, 4000], [4000, 8000], [0, 8000],
]  # fmt: skip


def on_outline(corners, **fields):
    """A plain shelter with these corners."""
    geometry = {"outline_mm": corners, "inner_height_mm": 2500}
    return copy.deepcopy(_BASE | {"name": "Plan", "geometry": geometry} | fields)


def seeded_outline(random, shape):
    a, b, c = (random.randrange(3000, 4600, 50) for _ in range(3))
    d, e = (random.randrange(3000, 4800, 50) for _ in range(2))
    x1, x2, x3, y1, y2 = a, a + b, a + b + c, d, d + e
    corners = {
        "rectangle": [(0, 0), (x3, 0), (x3, y1 + 2000), (0, y1 + 2000)],
        "L": [(0, 0), (x3, 0), (x3, y1), (x1, y1), (x1, y2), (0, y2)],
        "T": [(0, 0), (x3, 0), (x3, y1), (x2, y1), (x2, y2), (x1, y2), (x1, y1), (0, y1)],
        "U": [(0, 0), (x3, 0), (x3, y2), (x2, y2), (x2, y1), (x1, y1), (x1, y2), (0, y2)],
        "Z": [(0, 0), (x2, 0), (x2, y1 - 1000), (x3, y1 - 1000), (x3, y2), (x1, y2), (x1, y1 + 1000), (0, y1 + 1000)],
    }[shape]  # fmt: skip
    first = random.randrange(len(corners))
    return [list(it) for it in (corners[first:] + corners[:first])[:: random.choice((1, -1))]]


def seeded_plan(seed, shape=None, features=None):
    """`features` are those of FEATURES that it must have. Left out, the seed picks them."""
    random = Random(seed)
    shape = shape or SHAPES[seed % len(SHAPES)]
    if features is None:
        features = [it for it in FEATURES if random.random() < 0.5]
    data = on_outline(seeded_outline(random, shape), name=f"Plan {seed}")
    data["geometry"]["inner_height_mm"] = random.choice((2400, 2500, 2600))
    if random.random() < 0.6:
        height = random.choice((6, 10, 16))
        data["building_above"] = {"height_m": height, "concrete": True, "mass_kpa": 2.4 * height}
    for feature in (it for it in FEATURES if it in features):
        field, make = _MAKERS[feature]
        wanted = len(data.get(field, ())) + random.randint(1, 3 if feature == "columns" else 2)
        for _ in range(200):
            trial = data | {field: [*data.get(field, ()), make(random, data)]}
            if _is_roomy(trial) and _is_valid(trial):
                data = trial
            if len(data.get(field, ())) == wanted:
                break
    return turned(data) if random.random() < 0.5 else data


def _is_valid(data):
    try:
        validate(data)
    except Refused:
        return False
    return True


def _is_roomy(data, clear=1000):
    """Nothing stands so near anything else, or a corner, that no engineer would draw it."""
    corners = data["geometry"]["outline_mm"]
    lines = [it for name in ("inner_walls", "beams") for it in data.get(name, ())]
    columns = [it["at_mm"] for it in data.get("columns", ())]
    for axis in (0, 1):
        own = [it["from_mm"][axis] for it in lines if it["from_mm"][axis] == it["to_mm"][axis]]
        fixed = {it[axis] for it in corners}
        for n, at in enumerate([*own, *(it[axis] for it in columns)]):
            if any(abs(at - other) < clear for other in (*fixed, *own[:n])):
                return False
    return all(
        max(abs(a[0] - b[0]), abs(a[1] - b[1])) >= 1.5 * clear
        for n, a in enumerate(columns)
        for b in columns[:n]
    )


def _point(random, data):
    corners = data["geometry"]["outline_mm"]
    while True:
        at = [
            random.randrange(low, high, 50) for low, high in zip(*Rect.around(corners), strict=True)
        ]
        if encloses(corners, at):
            return at


def _across(random, data, share=1):
    """A line from one wall towards the wall opposite."""
    corners, at, axis = data["geometry"]["outline_mm"], _point(random, data), random.randrange(2)
    ends = []
    for way in random.sample((-50, 50), 2):
        end = list(at)
        while encloses(corners, [it + way * (n == axis) for n, it in enumerate(end)]):
            end[axis] += way
        ends.append(end)
    ends[1][axis] = ends[0][axis] + round((ends[1][axis] - ends[0][axis]) * share / 50) * 50
    return {"from_mm": ends[0], "to_mm": ends[1]}


def _inner_wall(random, data):
    line = _across(random, data, random.choice((1, 0.5, 0.6)))
    return line | {"thickness_mm": random.choice((160, 200, 250))}


def _column(random, data):
    if random.random() < 0.35:
        return {"at_mm": _point(random, data), "mountable": "133/6.3 S420"}
    width, depth = (random.choice((300, 350, 400)) for _ in range(2))
    return {"at_mm": _point(random, data), "width_mm": width, "depth_mm": depth}


def _beam(random, data):
    return _across(random, data) | {"width_mm": random.choice((400, 500)), "height_mm": 800}


def _load(random, data):
    action = random.choice(({"action": "permanent"}, {"action": "imposed", "category": "A"}))
    if random.random() < 0.5:
        return {
            "on": "roof",
            "load_kn": random.randrange(40, 200, 10),
            "at_mm": _point(random, data),
        } | action
    return (
        {"on": "roof", "load_kn_m": random.randrange(5, 30)} | _across(random, data, 0.7) | action
    )


_MAKERS = {
    "inner_walls": ("inner_walls", _inner_wall),
    "columns": ("columns", _column),
    "beams": ("beams", _beam),
    "loads": ("load_cases", _load),
}


def as_outline(data):
    """A rectangle given by its corners: south, east, north and west become side1 to side4."""
    data, names = (
        copy.deepcopy(data),
        {"south": "side1", "east": "side2", "north": "side3", "west": "side4"},
    )
    room = data["geometry"]
    if "outline_mm" in room:
        return data
    x, y = room.pop("inner_length_mm"), room.pop("inner_width_mm")
    room["outline_mm"] = [[0, 0], [x, 0], [x, y], [0, y]]
    for wall in (it for it in data.get("inner_walls", ()) if "centre_mm" in it):
        at = wall.pop("centre_mm")
        wall |= {"from_mm": [0, at], "to_mm": [x, at]}
    for group in (it for it in ("walls", "surroundings") if data.get(it)):
        data[group] = {names.get(name, name): it for name, it in data[group].items()}
    for rows, field in (("openings", "wall"), ("shared_walls", "side"), ("load_cases", "side")):
        for row in (it for it in data.get(rows, ()) if it.get(field) in names):
            row[field] = names[row[field]]
    return data


def mirrored(data):
    """From east to west."""
    return _transformed(data, lambda x, y: [-x, y])


def turned(data):
    """A quarter turn anticlockwise, so that results along x and along y change places."""
    data = _transformed(data, lambda x, y: [-y, x])
    for column in (it for it in data.get("columns", ()) if "width_mm" in it):
        column["width_mm"], column["depth_mm"] = column["depth_mm"], column["width_mm"]
    return data


def moved(data, east, north):
    return _transformed(data, lambda x, y: [x + east, y + north])


def _transformed(data, move):
    data = as_outline(data)
    before = validate(data)
    data["geometry"]["outline_mm"] = [move(*it) for it in data["geometry"]["outline_mm"]]
    for name in ("inner_walls", "columns", "beams", "load_cases"):
        for row in data.get(name, ()):
            row |= {it: move(*row[it]) for it in ("at_mm", "from_mm", "to_mm") if it in row}
    if places := (data.get("piles") or {}).get("at_mm"):
        data["piles"]["at_mm"] = [move(*it) for it in places]
    walls = before.wall_lines
    for row, opening in zip(data.get("openings", ()), before.openings, strict=True):
        start, end = (move(*it) for it in walls[opening.wall].centre_line)
        if start > end:
            row["offset_mm"] = before.length_of(opening.wall) - opening.end_mm
    # A site plan's origin is the south-west corner of the outside, over all.
    outside = [it for wall in walls.values() for it in wall.footprint]
    old, new = Rect.around(outside).low, Rect.around(move(*it) for it in outside).low
    for neighbour in data.get("neighbours", ()):
        corners = (move(1000 * x + old[0], 1000 * y + old[1]) for x, y in neighbour["footprint_m"])
        neighbour["footprint_m"] = [[(x - new[0]) / 1000, (y - new[1]) / 1000] for x, y in corners]
    return data
