"""Enclosing, shared and inner walls: strips pinned at floor and roof, and their joints."""

import math

from scipy.optimize import brentq

from tests.reference import loads, sections
from tests.reference.bars import Face, least_ratio, most_ratio
from tests.reference.forces import Forces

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


class WallDesign:
    def __init__(self, design, wall):
        self.design, self.wall, document = design, wall, design.document
        self.member = {k: v for k, v in document["wall"].items() if not isinstance(v, dict)}
        self.member |= wall.given
        self.thickness, q_1 = self.member["thickness_mm"], design.values["weapon.q_towards"]
        on_face = loads.loads_on(document, "wall_face") if wall.kind == "wall" else []
        self.peacetime, self.earth = design.ultimate(on_face, "wall"), loads.accidental(on_face)
        other = wall.given.get("other_q_kpa", q_1)
        q = {"wall": q_1, "shared": 2 * max(q_1, other), "inner": 0}[wall.kind]
        self.weapon = [(q + t, q + b) for t, b in self.earth] if design.year == 2019 else [(q, q)]
        self.m_peacetime, self.m_earth, self.m_weapon, self.m_lasting = (
            span_moment(p, design.height)
            for p in (self.peacetime, self.earth, self.weapon, loads.quasi_permanent(on_face))
        )
        self.forces = Forces(design, wall)
        self.take_loads()
        self.creep = design.creep(self.member) * self.member.get("creep_moment_ratio", 0.7)
        self.is_central = wall.kind == "inner"
        self.most_without_links = self.thickness * (20 if self.is_central else 10)  # 9.6.4
        self.face = Face(self.member, self.member.get("cover_mm"), is_central=self.is_central)
        keys = (f"{wall.name}.vertical", f"{wall.name}.horizontal")
        self.bars = design.reinforce(keys, self.face, self.passes, self.least_horizontal)
        self.has_bars = keys[0] in design.bars

    def take_loads(self):
        """From the reactions that are known so far."""
        design, forces = self.design, self.forces
        self.n_peacetime, self.n_weapon = forces.peacetime(), forces.weapon()
        self.n_collapse = max(forces.collapses())
        self.accidental_cases = [
            (0, self.m_weapon, design.accidental),
            (self.n_peacetime, self.m_weapon, design.accidental),
            *((n, self.m_earth, design.accidental) for n in (self.n_weapon, *forces.collapses())),
        ]
        self.cases = [
            *self.accidental_cases,
            (self.n_peacetime, self.m_peacetime, design.peacetime),
            (forces.permanent(), self.m_peacetime, design.peacetime),
        ]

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
            self.least_steel(bars) <= bars.area <= self.most_without_links
            and (self.is_central or design.has_tension_steel(bars, self.member))
            and shear(self.weapon + self.earth, design.height, bars.d)
            <= design.shear_resistance(bars)
            and shear(self.peacetime, design.height, bars.d)
            <= sections.eurocode_shear(bars.area, bars.d, design.peacetime)
            and design.cracks_are_fine(self.m_lasting, bars, self.member)
            and all(self.reserve(bars.area, bars.d, *case) >= 0 for case in self.cases)
            and bars.area + self.joint_area(bars) <= self.most_steel(bars)
        )

    def section(self, bars):
        """The area that the ratios of steel are taken on."""
        return 1000 * (self.thickness if self.is_central else bars.d)

    def least_steel(self, bars):
        """By SR 15, and in a central layer the 0.2 % of EN 1992-1-1 9.6.2."""
        by_rules = least_ratio(self.design.year, self.design.f_ck) * self.section(bars)
        return max(by_rules, 2 * self.thickness * self.is_central)

    def least_horizontal(self, vertical):
        """EN 1992-1-1 9.6.3."""
        return max(vertical.area / 4, self.thickness / (1 if self.is_central else 2))

    def most_steel(self, bars):
        return most_ratio(self.design.year, self.design.accidental) * self.section(bars)

    def needed(self, bars, cases):
        """The steel that bending needs at the depth of `bars`, and at least the minimum reinforcement."""

        def reserve(area):
            return min(self.reserve(area, bars.d, *case) for case in cases)

        least = self.least_steel(bars)
        return least if reserve(least) >= 0 else brentq(reserve, least, bars.area, xtol=0.01)

    def for_roof(self, bars, case):
        """What the roof's support moment needs without axial force, up to the steel provided."""
        moment, strengths = self.wall.support_moments.get(case, 0), getattr(self.design, case)
        return min(sections.steel_required(moment, bars.d, strengths), bars.area)

    def cut_off(self):
        """The steel that an opening must replace."""
        for_roof = (self.for_roof(self.bars, case) for case in ("peacetime", "accidental"))
        return max(self.needed(self.bars, self.cases), *for_roof)

    def joint_area(self, bars):
        share = joint_share(self.design)
        return share and share * max(
            self.needed(bars, self.accidental_cases), self.for_roof(bars, "accidental")
        )


def joint_share(design):
    is_plain = design.document.get("joints") == "plain"
    return 0.25 * (is_plain + (design.year == 2019))


def record_wall(design, wall):
    found = design.walls[wall.name]
    bars, height, accidental = found.bars, design.height, design.accidental
    found.take_loads()
    if found.has_bars:
        design.require(f"{wall.name}.shifted", found.passes(bars))
        found.has_bars = found.passes(bars)
    if found.has_bars and not found.is_central:
        design.check_loops(wall.name, found.thickness, [design.faces[f"{wall.name}.vertical"]] * 2)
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
            "as_min": found.least_steel(bars),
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
