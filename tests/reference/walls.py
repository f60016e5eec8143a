"""Enclosing, shared and inner walls: strips pinned at floor and roof, and their joints."""

import math

from scipy.optimize import brentq

from tests.reference import loads, sections
from tests.reference.bars import Face, least_ratio, most_ratio
from tests.reference.slabs import roof_loads

STATIONS = [index / 200 for index in range(201)]


def span_moment(pressures, height):
    """The largest moment of any of the linearly varying pressures, found by sampling."""
    return height**2 * max(
        top * s * (1 - s) / 2 + (bottom - top) * s * (1 - s * s) / 6
        for top, bottom in pressures
        for s in STATIONS
    )


def shear(pressures, height, d):
    ends = (d / 1000 / height, 1 - d / 1000 / height)
    return height * max(
        abs(top * (0.5 - s) + (bottom - top) * (1 - 3 * s * s) / 6)
        for top, bottom in pressures
        for s in ends
    )


def line_loads(design, wall):
    """What a wall carries: from the roof, and from the building on its top."""
    from_roof = [load.times(wall.share) for load in roof_loads(design.document)]
    return from_roof, loads.loads_on(design.document, "wall_top")


class WallDesign:
    def __init__(self, design, wall):
        self.design, self.wall, document = design, wall, design.document
        self.member = {k: v for k, v in document["wall"].items() if not isinstance(v, dict)}
        self.member |= wall.given
        self.thickness, height = self.member["thickness_mm"], design.height
        q_1 = design.values["weapon.q_towards"]
        from_roof, on_top = line_loads(design, wall)
        self.n_peacetime = loads.largest(design.ultimate(from_roof + on_top, "wall"))
        self.n_weapon = loads.largest(loads.accidental(from_roof + on_top)) + wall.share * q_1
        self.n_collapse = loads.largest(loads.accidental(from_roof))
        self.n_collapse += wall.share * design.values["collapse.q"]

        on_face = loads.loads_on(document, "wall_face") if wall.kind == "wall" else []
        self.peacetime, self.earth = design.ultimate(on_face, "wall"), loads.accidental(on_face)
        other = wall.given.get("other_q_kpa", q_1)
        q = {"wall": q_1, "shared": 2 * max(q_1, other), "inner": 0}[wall.kind]
        self.weapon = [(q + t, q + b) for t, b in self.earth] if design.year == 2019 else [(q, q)]
        m_peacetime, m_earth, m_weapon, self.m_lasting = (
            span_moment(p, height)
            for p in (self.peacetime, self.earth, self.weapon, loads.quasi_permanent(on_face))
        )
        self.m_peacetime, self.m_earth, self.m_weapon = m_peacetime, m_earth, m_weapon
        self.accidental_cases = [
            (0, m_weapon, design.accidental),
            (self.n_peacetime, m_weapon, design.accidental),
            (self.n_weapon, m_earth, design.accidental),
            (self.n_collapse, m_earth, design.accidental),
        ]
        self.cases = [
            *self.accidental_cases,
            (self.n_peacetime, m_peacetime, design.peacetime),
            (loads.permanent(from_roof + on_top), m_peacetime, design.peacetime),
        ]
        self.creep = design.creep(self.member) * self.member.get("creep_moment_ratio", 0.7)
        self.is_central = wall.kind == "inner"
        self.face = Face(self.member, self.member.get("cover_mm"), is_central=self.is_central)
        keys = (f"{wall.name}.vertical", f"{wall.name}.horizontal")
        self.bars = design.reinforce(keys, self.face, self.passes, m_peacetime)
        self.has_bars = keys[0] in design.bars

    def resistance(self, axial, area, d, strengths):
        each = area / 2 if self.is_central else area
        return sections.moment_resistance(axial, each, d, self.thickness, strengths)

    def reserve(self, area, d, axial, moment, strengths):
        each, height = area / 2 if self.is_central else area, self.design.height
        moment += axial * height / 300 + sections.second_order_moment(
            axial, each, d, self.thickness, 1000 * height, self.creep, strengths
        )
        least = axial * max(self.thickness / 30, 20) / 1000
        return self.resistance(axial, area, d, strengths) - max(moment, least)

    def passes(self, bars):
        design = self.design
        return (
            shear(self.weapon + self.earth, design.height, bars.d) <= design.shear_resistance(bars)
            and shear(self.peacetime, design.height, bars.d)
            <= sections.eurocode_shear(bars.area, bars.d, design.peacetime)
            and design.cracks_are_fine(self.m_lasting, bars, self.member)
            and all(self.reserve(bars.area, bars.d, *case) >= 0 for case in self.cases)
            and bars.area + self.joint_area(bars) <= self.most_steel(bars)
        )

    def section(self, bars):
        """The area that the ratios of steel are taken on."""
        return 1000 * (self.thickness if self.is_central else bars.d)

    def most_steel(self, bars):
        return most_ratio(self.design.year, self.design.accidental) * self.section(bars)

    def needed(self, bars, cases):
        """The steel that bending needs at the depth of `bars`, and at least the least steel."""

        def reserve(area):
            return min(self.reserve(area, bars.d, *case) for case in cases)

        least = least_ratio(self.design.year, self.design.f_ck) * self.section(bars)
        return least if reserve(least) >= 0 else brentq(reserve, least, bars.area, xtol=0.01)

    def joint_area(self, bars):
        share = joint_share(self.design)
        return share and share * self.needed(bars, self.accidental_cases)


def joint_share(design):
    is_plain = design.document.get("joints") == "plain"
    return 0.25 * (is_plain + (design.year == 2019))


def design_wall(design, wall):
    found = design.walls[wall.name] = WallDesign(design, wall)
    bars, height, accidental = found.bars, design.height, design.accidental
    values = {
        "n_peacetime": found.n_peacetime,
        "n_weapon": found.n_weapon,
        "n_collapse": found.n_collapse,
        "slenderness": height * math.sqrt(12) / wall.thickness,
        "m0_collapse": found.m_earth + found.n_collapse * height / 300,
    }
    if not found.is_central:
        values["m0_weapon"] = found.m_weapon + found.n_peacetime * height / 300
    if found.has_bars:
        values |= {
            "d": bars.d,
            "as_min": least_ratio(design.year, design.f_ck) * found.section(bars),
            "m_rd_collapse": found.resistance(found.n_collapse, bars.area, bars.d, accidental),
        }
        if joint_share(design):
            values["as_joint"] = found.joint_area(bars)
    if found.has_bars and not found.is_central:
        values |= {
            "m_rd_unloaded": found.resistance(0, bars.area, bars.d, accidental),
            "v_weapon": shear(found.weapon, height, bars.d),
            "v_rd_accidental": design.shear_resistance(bars),
        }
    design.values |= {f"{wall.name}.{key}": value for key, value in values.items()}
