"""The room of D04-101, with other columns and beams in it."""

from calculations.documents import validate
from calculations.sheet.public import result_json
from calculations.shelter.calculate import work_out_shelter
from tests.calculations.results import changed, failing

ROOM = {
    "format": 1,
    "kind": "shelter",
    "name": "Frame",
    "geometry": {"inner_width_mm": 7350, "inner_length_mm": 11150, "inner_height_mm": 2600},
    "ground": {"type": 2, "bearing_kpa": 250},
    "roof": {"thickness_mm": 350, "safety_class": 2},
    "wall": {"thickness_mm": 350},
    "floor": {"thickness_mm": 200},
    "footing": {"thickness_mm": 400},
    "load_cases": [
        {"on": "roof", "action": "permanent", "load_kpa": 1.0},
        {"on": "roof", "action": "imposed", "category": "A", "load_kpa": 2.0},
    ],
    "building_above": {"height_m": 4, "concrete": False, "mass_kpa": 4.8},
}
Q_PERMANENT, Q_ACCIDENTAL = 9.75, 60.75  # kN/m²
F_CD, F_YD = 25 / 1.2, 500
TALL_BUILDING = {"height_m": 14, "concrete": True, "mass_kpa": 25}


def concrete(x, y=3675, width=300, depth=300, **more):
    return {"at_mm": [x, y], "width_mm": width, "depth_mm": depth, **more}


def mountable(x, y=3675, name="133/6.3 S420", **more):
    return {"at_mm": [x, y], "mountable": name, **more}


def beam(start, end, width=500, height=1000, **more):
    return {"from_mm": start, "to_mm": end, "width_mm": width, "height_mm": height, **more}


def plan(**changes):
    return changed(ROOM, **changes)


class Worked:
    """A document's result, without advice."""

    def __init__(self, data):
        self.result = work_out_shelter(validate(data))
        self.public = result_json(self.result)

    def __getitem__(self, key):
        return self.public["values"][key]["value"]

    def bars(self, key):
        return self.result.layers[key].notation

    def used(self, key):
        return self.result.checks[key].utilisation

    def failing(self, member):
        """Without the punching of the slabs at a column, which is theirs to mend."""
        keys = (key.partition(".") for key in failing(self.public))
        own = {name for owner, _, name in keys if owner == member}
        return {it for it in own if not (member.startswith("column") and "punching" in it)}
