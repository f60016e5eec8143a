"""The strip footing under the wall."""

import math

from tests.reference import loads, sections
from tests.reference.bars import Face
from tests.reference.slabs import floor_loads
from tests.reference.walls import line_loads


def _forces(design, width):
    """On the ground: in peacetime, under weapon load, under collapse load, and lasting."""
    document, values = design.document, design.values
    _, from_roof, on_top = line_loads(design)
    area = design.wall * design.height + width * document["footing"]["thickness_mm"] / 1000
    own = [loads.weight(25 * area), *loads.loads_on(document, "footing")]
    if document["ground"]["type"] == 3:
        own += [load.times(design.span / 2) for load in floor_loads(document)]
    added = loads.largest(loads.accidental(own))
    standing = from_roof + on_top + own
    return (
        loads.largest(design.ultimate(standing, "wall")),
        values["wall.n_weapon"] + added,
        values["wall.n_collapse"] + added,
        loads.largest(loads.quasi_permanent(standing)),
    )


def _ground_carries(design, width):
    peacetime, weapon, collapse, _ = _forces(design, width)
    bearing = design.document["ground"]["bearing_kpa"] * width
    return peacetime <= bearing and max(weapon, collapse) <= 2 * bearing and width < design.span


def design_footing(design):
    footing = design.document["footing"]
    narrowest = math.ceil(design.document["wall"]["thickness_mm"] / 100 + 2) * 100
    widths = [footing["width_mm"]] if "width_mm" in footing else range(narrowest, 31_000, 100)
    width = next((w / 1000 for w in widths if _ground_carries(design, w / 1000)), None)
    design.require("footing.width", width)
    if not width:
        return
    peacetime, weapon, collapse, lasting = _forces(design, width)
    accidental = max(weapon, collapse)
    toe = max(width - design.wall, 0) / 2
    arm = toe**2 / 2 / width

    def passes(bars):
        reach = max(toe - bars.d / 1000, 0) / width
        return (
            bars.area >= sections.steel_required(accidental * arm, bars.d, design.accidental)
            and bars.area >= sections.steel_required(peacetime * arm, bars.d, design.peacetime)
            and accidental * reach <= design.shear_resistance(bars)
            and peacetime * reach <= sections.eurocode_shear(bars.area, bars.d, design.peacetime)
            and design.cracks_are_fine(lasting * arm, bars, footing)
        )

    face = Face(footing, footing.get("cover_mm"), on_ground=True)
    keys = ("footing.main", "footing.cross")
    design.reinforce(keys, face, passes, peacetime * arm, is_inside=False)
    design.values |= {
        "footing.width": 1000 * width,
        "footing.n_peacetime": peacetime,
        "footing.n_weapon": weapon,
        "footing.n_collapse": collapse,
        "footing.m_accidental": accidental * arm,
    }
