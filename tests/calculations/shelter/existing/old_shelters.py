"""Existing shelters as plain data: the example, and others from a seed."""

import copy
from random import Random

from calculations.documents import validate
from calculations.documents.gallery import examples
from calculations.documents.writing import to_data
from calculations.kinds import calculate
from tests.calculations.shelter.seeded_plans import seeded_plan

ROOFS = ("one_way", "strip", "inner_wall")


def of_1974(**changes):
    """A change's name is its path, with "__" for the dots. Ellipsis takes the field out."""
    data = to_data(examples()["existing-1974"].document)
    for path, value in changes.items():
        *steps, last = path.split("__")
        holder = data
        for step in steps:
            holder = holder.setdefault(step, {})
        if value is ...:
            del holder[last]
        else:
            holder[last] = value
    return data


def assessed(data):
    return calculate(validate(data))


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def building(height, weight=2.2):
    return {"height_m": height, "concrete": True, "unit_weight_kn_m3": weight}


class _Builder:
    def __init__(self, seed, absent):
        self.random, self.absent = Random(seed), absent

    def layer(self, *diameters):
        if self.random.random() < self.absent:
            return None
        return bars(self.random.choice(diameters), self.random.randrange(100, 260, 25))

    def group(self, *diameters):
        if self.random.random() < self.absent:
            return None
        return {"diameter_mm": self.random.choice(diameters), "count": self.random.randint(2, 5)}

    def wall(self):
        return {"vertical": self.layer(8, 10, 12), "horizontal": self.layer(6, 8, 10)}

    def footing(self):
        width = self.random.randrange(600, 1300, 100)
        return {"width_mm": width, "main": self.layer(10, 12), "cross": self.layer(8, 10)}

    def build(self, data):
        random = self.random
        data["roof"] |= {"thickness_mm": random.randrange(200, 360, 50), "cover_mm": 15}
        for name in ("bottom_main", "bottom_cross", "top_main", "top_cross"):
            data["roof"][name] = self.layer(*((14, 16, 19) if name == "bottom_main" else (10, 12)))
            data["floor"][name] = self.layer(6, 8, 10)
        data["floor"]["thickness_mm"] = random.choice((120, 150, 200))
        data["wall"] |= {"thickness_mm": random.choice((200, 250, 300))} | self.wall()
        data["footing"] |= self.footing()
        for wall in (*data.get("inner_walls", ()), *data.get("shared_walls", ())):
            wall.update(self.wall(), footing=self.footing())
        if data.get("inner_walls"):
            data["roof"]["top_inner"] = random.choice((None, bars(16, 150)))
        for opening in data.get("openings", ()):
            opening |= {name: self.group(12, 16) for name in ("strip", "above", "beam")}
            opening["links"] = random.choice((None, bars(8, 150)))
        for beam in data.get("beams", ()):
            beam |= {"bottom": self.group(20, 25), "top": self.group(16, 25)}
            beam["links"] = self.layer(8, 10)
        for column in data.get("columns", ()):
            column["pad"] = {"thickness_mm": 400, "width_mm": 1200, "main": self.layer(12, 16)}
            if not column.get("mountable"):
                column |= {"bars": {"diameter_mm": 16, "count": 4}, "links": bars(6, 200)}
        height = random.randrange(3, 20)
        data["building_above"] = building(height + random.choice((-2, 0, 3, 6)))
        data["existing"] = {
            "built": random.randrange(1940, 1990),
            "concrete": random.choice(("K250", "K300", "K35", "K400")),
            "steel": random.choice(("Ss26", "Ks40", "Ks40", "Ks60")),
            "before": {"building_above": building(height)},
        }
        return data


def seeded_rectangle(seed, roof=None, absent=0.0):
    """`absent` is the share of its layers that are not there."""
    builder = _Builder(seed, absent)
    random, roof = builder.random, roof or ROOFS[seed % len(ROOFS)]
    width = random.randrange(3000, 5200, 100) * (1.5 if roof == "inner_wall" else 1)
    data = of_1974(
        geometry__inner_width_mm=width,
        geometry__inner_length_mm=width + random.randrange(1000, 9000, 100),
        ground={"type": random.choice((1, 2, 3)), "bearing_kpa": random.choice((150, 300, 600))},
        rules__shelter=random.choice(("SR15-2025", "SR15-2025", "SR15-2024", "SR15-2019")),
    )
    if roof == "strip":
        data["roof"]["model"] = "strip"
    if roof == "inner_wall":
        data["inner_walls"] = [{"centre_mm": round(width * 0.45), "thickness_mm": 160}]
    if random.random() < 0.5:
        data["openings"] = [
            {"wall": "south", "offset_mm": 1200, "width_mm": 900, "height_mm": 1900}
        ]
    if random.random() < 0.4:
        data["load_cases"].append({"on": "wall_top", "action": "permanent", "load_kn_m": 60})
    if random.random() < 0.4:
        earth = {"on": "wall_face", "action": "permanent", "load_kpa": 2, "bottom_kpa": 22}
        data["load_cases"].append(earth)
    return builder.build(data)


def seeded_old_plan(seed, shape=None, features=None, absent=0.0):
    return _Builder(seed, absent).build(copy.deepcopy(seeded_plan(seed, shape, features)))
