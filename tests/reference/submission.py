"""Closures, access, escape, shafts, radiation, the site, fixings and equipment. In kN and m."""

import math
from itertools import combinations

import numpy as np

from tests.reference import loads, site
from tests.reference.earth import Fill

SIDES = ("south", "east", "north", "west")
SIZES = {
    "SRD 9x19": (910, 1970),
    "SRD 9x21": (910, 2110),
    "SRD 11x19": (1110, 1970),
    "SRD 11x21": (1110, 2110),
    "SRD 23x19": (2380, 1970),
    "SRD 23x21": (2380, 2110),
    "BE 8x8": (800, 800),
    "SP 2x2": (210, 210),
    "SP 4x2": (400, 210),
    "SP 4x4": (400, 400),
    "SP 6x4": (600, 400),
}
PERSONS = (15, 30, 50, 60, 70, 85, 100, 120, 180, 240)
BASIC_WIDTHS = (0.45, 0.6, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.6, 1.9)
SHIELDING = {"concrete": 0.25, "masonry": 0.8, "none": 1.0}
_NOISE = 1e-9


class Opening:
    def __init__(self, number, given):
        self.number, self.given, self.wall = number, given, given["wall"]
        self.closure = given.get("closure", "")
        size = SIZES.get(self.closure.removesuffix(" S").removesuffix(" G"), (None, None))
        self.width = given.get("width_mm", size[0]) / 1000
        self.height = given.get("height_mm", size[1]) / 1000
        self.start, self.sill = given["offset_mm"] / 1000, given.get("sill_mm", 0) / 1000
        self.centre = self.start + self.width / 2
        self.is_door, self.is_exit = self.closure[:3] == "SRD", self.closure[:2] == "BE"
        self.route = given.get("escape")


class Submission:
    """`values` holds (value, unit) by result key, and `holds` each rule's verdict."""

    def __init__(self, document, places, footings):
        """`footings` holds the width that the design chose for each wall's footing."""
        self.document, self.places, self.footings = document, places, footings
        self.year = int(document["rules"]["shelter"][-4:])
        self.b, self.length, self.h = (
            document["geometry"][f"inner_{name}_mm"] / 1000
            for name in ("width", "length", "height")
        )
        self.shared = {it["side"]: it for it in document.get("shared_walls", [])}
        self.t = {
            side: self.shared.get(side, document["wall"])["thickness_mm"] / 1000 for side in SIDES
        }
        self.outer_width = self.b + self.t["south"] + self.t["north"]
        self.outer_length = self.length + self.t["west"] + self.t["east"]
        self.openings = [Opening(n, it) for n, it in enumerate(document.get("openings", []), 1)]
        self.outward = [it for it in self.openings if it.wall in SIDES]
        self.around = document.get("surroundings")
        self.values, self.holds = {}, {}
        self._water()
        if self.around is not None:
            self._earth()
            self._radiation()
        if self.year > 2019:
            self._closures()
            self._access()
            self._escape()
            self._shafts()
            self._escape_slabs()
            self._fixings()
            self._equipment()

    @property
    def open_items(self):
        given = {
            "closures": self.openings and all(it.closure for it in self.outward),
            "escape": any(it.route for it in self.openings),
            "access": self.document.get("access_routes"),
            "surroundings": self.around is not None,
            "fixings": "fixings" in self.document,
        }
        if self.year == 2019:  # what is not calculated stays open
            given |= dict.fromkeys(("closures", "escape", "access", "fixings"))
        return {key for key, is_given in given.items() if not is_given}

    def _at_most(self, rule, demand, limit):
        self.holds[rule] = bool(demand <= limit + _NOISE)

    def _run(self, side):
        return self.length if side in ("south", "north") else self.b

    def _level(self, side):
        return (self.around or {}).get(side, {}).get("ground_level_mm", 0) / 1000

    def _closures(self):
        for it in self.outward:
            name, is_shared = f"opening{it.number}", it.wall in self.shared
            if it.is_door:
                least = 2.16 if it.height < 2 else 2.3
                self._at_most(f"{name}.room_height", least, self.h)
                is_safe = it.closure.endswith(" S") or it.given.get("protected", False)
                self.holds[f"{name}.door_type"] = it.closure.endswith(" G") == is_shared
                self.holds[f"{name}.shielding"] = is_shared or is_safe
            if it.is_door or it.is_exit:
                self._at_most(f"{name}.sill", it.sill, 1.0)
            if it.is_exit:
                self.holds[f"{name}.exit_in_shared_wall"] = not is_shared
                if self.year == 2025:
                    self._at_most(f"{name}.from_corner", 1.0, self._clear_of_corners(it))
                if it.sill < self._level(it.wall) and not is_shared:
                    self.holds[f"{name}.needs_shaft"] = "shaft" in it.given

    def _clear_of_corners(self, opening):
        faces = [0, self._run(opening.wall)]
        if opening.wall in ("west", "east"):
            for wall in self.document.get("inner_walls", []):
                half = wall["thickness_mm"] / 2
                faces += [(wall["centre_mm"] - half) / 1000, (wall["centre_mm"] + half) / 1000]
        return min(abs(face - opening.centre) for face in faces) - opening.width / 2

    def _access(self):
        for n, route in enumerate(self.document.get("access_routes", []), 1):
            length = route.get("outdoor_m", 0) + 0.5 * route.get("under_concrete_m", 0)
            length += (2.5 if self.year == 2025 else 2.0) * route.get("stairs_m", 0)
            self.values[f"route{n}.length"] = length, "m"
            self._at_most(f"access.route{n}", length, 100)
        for n, passage in enumerate(self.document.get("passages", []), 1):
            k = {"straight_stair": 1.5, "winding_stair": 2}.get(passage["type"], 1)
            width = k * np.interp(passage["persons"], PERSONS, BASIC_WIDTHS)
            width = max(width, 0.8) if passage["type"] == "door" else width
            self.values[f"passage{n}.width_required"] = width, "m"
            self._at_most(f"access.passage{n}", width, passage["width_mm"] / 1000)
        doors = [it for it in self.outward if it.is_door and it.wall not in self.shared]
        # With neither a door nor a route in or out, the open items speak instead.
        if doors or self.document.get("passages") or not {"access", "escape"} <= self.open_items:
            capacity = sum({0.91: 60, 1.11: 85, 2.38: 240}[it.width] for it in doors)
            self.values["access.door_capacity"] = capacity, ""
            self._at_most("access.door_capacity", self.places, capacity)

    def _station(self, opening):
        """Anticlockwise from the south-west corner."""
        before = sum(self._run(side) for side in SIDES[: SIDES.index(opening.wall)])
        if opening.wall in ("south", "east"):
            return before + opening.centre
        return before + self._run(opening.wall) - opening.centre

    def _escape(self):
        scoring = [it for it in self.outward if it.route and (it.is_door or it.is_exit)]
        if not scoring:
            return
        points = sum({"A": 1, "B": 2, "C": 4}[it.route] for it in scoring)
        self.values["escape.points"] = points, ""
        self._at_most("escape.points", 6, points)
        exits = [it for it in self.outward if it.is_exit and it.wall not in self.shared]
        self.holds["escape.exits"] = len(exits) >= 2 or any(it.route == "C" for it in exits)
        through = sum(it.wall in self.shared for it in scoring)
        self._at_most("escape.through_neighbour", through, 1)
        for it in scoring:
            if it.route == "C":
                name = f"opening{it.number}.class_c"
                self.holds[f"{name}_above"] = "building_above" not in self.document
                self.holds[f"{name}_neighbour"] = self._is_in_the_open(it)
        if self.year == 2025:
            basic = np.interp(self.places, (30, 60, 120), (5, 7, 10))
            least = max(3 * basic / len(scoring), 4)
            self.values["escape.a_min"] = least, "m"
        if len(scoring) < 2:
            return
        apart = [abs(self._station(a) - self._station(b)) for a, b in combinations(scoring, 2)]
        apart = [min(each, 2 * (self.b + self.length) - each) for each in apart]
        self.values["escape.least_distance"] = min(apart), "m"
        if self.year == 2025:
            self._at_most("escape.distance", least, min(apart))
        else:
            self._at_most("escape.distance", 10, max(apart))

    def _is_in_the_open(self, opening):
        x, y = self.t["west"] + opening.centre, self.t["south"] + opening.centre
        mouth = {
            "south": (x, 0),
            "north": (x, self.outer_width),
            "west": (0, y),
            "east": (self.outer_length, y),
        }[opening.wall]
        return all(
            site.distance(mouth, it["footprint_m"]) >= it["height_m"] / 3
            for it in self.document.get("neighbours", [])
        )

    def _shafts(self):
        for it in self.openings:
            if shaft := it.given.get("shaft"):
                name = f"shaft{it.number}"
                width, depth, height, t = (
                    shaft[f"{size}_mm"] / 1000 for size in ("width", "depth", "height", "thickness")
                )
                self.values[f"{name}.m_front"] = 50 * (width + t) ** 2 / 8, "kNm/m"
                self.values[f"{name}.m_side"] = 50 * (depth + t) ** 2 / 2, "kNm/m"
                self.values[f"{name}.force"] = 50 * (depth + t) * height, "kN"
                self._at_most(f"{name}.least_width", 1.2, width)
                self._at_most(f"{name}.least_depth", 1.2, depth)
                self._at_most(f"{name}.least_thickness", 0.2, t)
                self._at_most(f"{name}.least_height", self._level(it.wall) - it.sill, height)

    def _collapse(self, span):
        """On the roof, after arching over `span`."""
        roof = {"length_m": self.outer_length, "width_m": self.outer_width}
        above, area = self.document.get("building_above"), self.outer_length * self.outer_width
        found = [loads.collapse_values(self.year, above, area, span)["collapse.q_reduced"]]
        for it in self.document.get("neighbours", []):
            corners, height = it["footprint_m"], it["height_m"]
            x = min(site.distance(point, corners) for point in site.candidates(roof, corners))
            if x <= height / 3:
                q = loads.collapse_values(self.year, it, None, span)["collapse.q_above"]
                q /= 1 if x <= 5 else 1 + 2 * x / math.sqrt(site.area(corners))
                found.append(max(q, 50) * min(3 * span / height, 1))
        return max([*found, 50 if self.year == 2025 else 0])

    def _escape_slabs(self):
        for n, slab in enumerate(self.document.get("escape_slabs", []), 1):
            name, span = f"escape_slab{n}", slab["span_mm"] / 1000
            q = 0.025 * slab["thickness_mm"] + slab.get("load_kpa", 0) + self._collapse(span)
            self.values[f"{name}.q_collapse"] = q, "kN/m2"
            self.values[f"{name}.m_collapse"] = q * span**2 / 8, "kNm/m"
            self._at_most(f"{name}.least_thickness", 200, slab["thickness_mm"])
            self._at_most(f"{name}.wall_least_thickness", 150, slab["wall_thickness_mm"])

    def _radiation(self):
        roof = self.document["roof"]["thickness_mm"] / 1000
        is_buried = all(self._level(side) >= self.h + roof for side in SIDES)
        if is_buried and "building_above" in self.document:
            return
        k = SHIELDING[self.around.get("roof_shielding", "none")]
        parts = {"roof": (k * _concrete(roof), self.b * self.length)}
        for side in SIDES:
            holes = [it for it in self.outward if it.wall == side]
            if self._level(side) >= 2.1 and not holes:
                continue
            area, own = 2.1 * self._run(side), _concrete(self.t[side])
            through = own * area
            for it in holes:
                d = 0.045 if it.is_exit else 0.081 if it.closure.endswith(" S") else 0.147
                if it.width * it.height >= 0.04:
                    through += (d - own) * it.width * min(it.height, 2.1)
            k = SHIELDING[self.around.get(side, {}).get("shielding", "none")]
            parts[side] = (0.25 if side in self.shared else k) * through / area, area
        for name, (share, _) in parts.items():
            self.values[f"{name}.radiation"] = share, ""
            self._at_most(f"radiation.{name}", share, 0.05)
        whole = sum(math.prod(it) for it in parts.values()) / sum(it[1] for it in parts.values())
        self.values["radiation.whole"] = whole, ""
        self._at_most("radiation.whole", whole, 0.025)

    def _earth(self):
        for side in SIDES:
            if self._level(side) > 0 and side not in self.shared:
                fill = Fill(self.document, side)
                pressure = fill.soil(fill.z) + fill.surcharge(fill.z) + fill.pore(fill.z)
                self.values[f"{side}.p_earth"] = fill.soil(0) + fill.surcharge(0), "kN/m2"
                self.values[f"{side}.p_water"] = fill.pore(0), "kN/m2"
                self.values[f"{side}.m_earth"] = fill.forces(pressure)[0], "kNm/m"

    def _water(self):
        ground = self.document["ground"]
        if "groundwater_mm" in ground:
            self._at_most("groundwater.level", ground["groundwater_mm"], 1000)
        level = ground.get("highest_groundwater_mm", ground.get("groundwater_mm", -math.inf))
        pressure = (level + self.document["floor"]["thickness_mm"]) / 100
        if pressure > 0:
            uplift = pressure * self.outer_length * self.outer_width
            self.values["floor.q_water"] = pressure, "kN/m2"
            self.values["flotation.uplift"] = uplift, "kN"
            self.values["flotation.weight"] = self._weight(), "kN"
            self._at_most("flotation.uplift", uplift, 0.9 * self._weight())

    def _weight(self):
        """The footings lie under water, and half of a shared wall is the other shelter's."""
        document, area = self.document, self.outer_length * self.outer_width
        slabs = (document["roof"]["thickness_mm"] + document["floor"]["thickness_mm"]) / 1000
        inner = sum(it["thickness_mm"] for it in document.get("inner_walls", [])) / 1000
        walls = (area - (self.b - inner) * self.length) * self.h
        walls -= sum(self.t[side] * self._plan_length(side) for side in self.shared) * self.h / 2
        on_roof = loads.permanent(loads.loads_on(document, "roof"))
        return 25 * (slabs * area + walls) + on_roof * area + 15 * self._footings()

    def _plan_length(self, side):
        return self.outer_length if side in ("south", "north") else self.b

    def _footings(self):
        widths = self.footings
        area = sum(
            widths[side] * self._plan_length(side) / (1 + (side in self.shared)) for side in SIDES
        )
        return (
            (area + widths.get("inner1", 0) * self.length)
            * self.document["footing"]["thickness_mm"]
            / 1000
        )

    def _fixings(self):
        towards, _ = loads.weapon_loads(loads.zone_width(self.outer_width, self.outer_length))
        factor = min(towards / 50, 2)
        for n, it in enumerate(self.document.get("fixings", []), 1):
            if "mass_kg" in it:
                force = factor * it["mass_kg"] / it["points"]
                self.values[f"fixing{n}.force"] = force, "kN"
                self._at_most(f"fixing{n}.force", force, it["resistance_kn"])
            self.holds[f"fixing{n}.type"] = {
                "screw": it.get("permanent", False),
                "hook": self.year == 2025,
                "bonded": self.year == 2025,
            }.get(it["type"], True)

    def _equipment(self):
        self.values["equipment.fans"] = math.ceil(self.places / 60), ""
        self.values["equipment.toilets"] = max(2, math.ceil(self.places / 30)), ""
        self.values["equipment.water"] = max(300, 10 * self.places), "l"


def _concrete(thickness):
    rows = ((0.4, 0.012), (0.35, 0.020), (0.3, 0.033), (0.2, 0.096), (0, 1.0))
    return next(d for least, d in rows if thickness >= least)
