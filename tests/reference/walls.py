"""The wall, a strip pinned at floor and roof."""

import math

from tests.reference import loads, sections
from tests.reference.bars import Face, least_ratio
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


def line_loads(design):
    """What the wall carries: from the roof, and from the building on its top."""
    share = design.width / 2 + design.wall
    from_roof = [load.times(share) for load in roof_loads(design.document)]
    return share, from_roof, loads.loads_on(design.document, "wall_top")


def design_wall(design):
    wall, values, height = design.document["wall"], design.values, design.height
    thickness, q_1 = wall["thickness_mm"], values["weapon.q_towards"]
    share, from_roof, on_top = line_loads(design)
    n_peacetime = loads.largest(design.ultimate(from_roof + on_top, "wall"))
    n_weapon = loads.largest(loads.accidental(from_roof + on_top)) + share * q_1
    n_collapse = loads.largest(loads.accidental(from_roof)) + share * values["collapse.q"]

    on_face = loads.loads_on(design.document, "wall_face")
    peacetime, earth = design.ultimate(on_face, "wall"), loads.accidental(on_face)
    weapon = [(q_1 + t, q_1 + b) for t, b in earth] if design.year == 2019 else [(q_1, q_1)]
    m_peacetime, m_earth, m_weapon, m_lasting = (
        span_moment(p, height) for p in (peacetime, earth, weapon, loads.quasi_permanent(on_face))
    )
    cases = [
        (0, m_weapon, design.accidental),
        (n_peacetime, m_weapon, design.accidental),
        (n_weapon, m_earth, design.accidental),
        (n_collapse, m_earth, design.accidental),
        (n_peacetime, m_peacetime, design.peacetime),
        (loads.permanent(from_roof + on_top), m_peacetime, design.peacetime),
    ]
    creep = design.creep(wall) * wall.get("creep_moment_ratio", 0.7)

    def resistance(axial, bars, strengths):
        return sections.moment_resistance(axial, bars.area, bars.d, thickness, strengths)

    def carries(bars, axial, moment, strengths):
        moment += axial * height / 300 + sections.second_order_moment(
            axial, bars.area, bars.d, thickness, 1000 * height, creep, strengths
        )
        least = axial * max(thickness / 30, 20) / 1000
        return max(moment, least) <= resistance(axial, bars, strengths)

    def passes(bars):
        return (
            shear(weapon + earth, height, bars.d) <= design.shear_resistance(bars)
            and shear(peacetime, height, bars.d)
            <= sections.eurocode_shear(bars.area, bars.d, design.peacetime)
            and design.cracks_are_fine(m_lasting, bars, wall)
            and all(carries(bars, *case) for case in cases)
        )

    face = Face(wall, wall.get("cover_mm"))
    bars = design.reinforce(("wall.vertical", "wall.horizontal"), face, passes, m_peacetime)
    values |= {
        "wall.n_peacetime": n_peacetime,
        "wall.n_weapon": n_weapon,
        "wall.n_collapse": n_collapse,
        "wall.slenderness": height * math.sqrt(12) / design.wall,
        "wall.m0_weapon": m_weapon + n_peacetime * height / 300,
        "wall.m0_collapse": m_earth + n_collapse * height / 300,
    }
    if "wall.vertical" in design.bars:
        values |= {
            "wall.d": bars.d,
            "wall.as_min": least_ratio(design.year, design.f_ck) * 1000 * bars.d,
            "wall.m_rd_unloaded": resistance(0, bars, design.accidental),
            "wall.m_rd_collapse": resistance(n_collapse, bars, design.accidental),
            "wall.v_weapon": shear(weapon, height, bars.d),
            "wall.v_rd_accidental": design.shear_resistance(bars),
        }
