"""Openings: their place, the strips beside them and the beam above. Lengths in mm."""

import math
from itertools import combinations

from tests.reference import sections
from tests.reference.bars import Bars, most_ratio
from tests.reference.links import Links
from tests.reference.walls import joint_share, shear

LIGHTEST = math.pi * 25 * 5  # φ10s200


def _area(bars):
    return bars["count"] * math.pi * bars["diameter_mm"] ** 2 / 4


def check_openings(design, offered):
    openings = list(enumerate(design.document.get("openings", []), 1))
    for number, opening in openings:
        name = f"opening{number}"
        wall = design.walls[design.plan.at[opening["wall"]].name]
        _check_place(design, name, opening)
        if wall.has_bars:
            _check_strips(design, name, opening, wall, offered)
        else:
            design.unchecked.add(name)
        _check_beam(design, name, opening, wall, offered)
    for (_, first), (number, second) in combinations(openings, 2):
        if first["wall"] == second["wall"]:
            design.require(f"opening{number}.apart", _are_apart(first, second))


def _are_apart(*pair):
    left, right = sorted(pair, key=lambda each: each["offset_mm"])
    sideways = right["offset_mm"] - left["offset_mm"] - left["width_mm"]
    lower, upper = sorted(pair, key=lambda each: each.get("sill_mm", 0))
    upwards = upper.get("sill_mm", 0) - lower.get("sill_mm", 0) - lower["height_mm"]
    narrower, lowest = (min(each[key] for each in pair) for key in ("width_mm", "height_mm"))
    return sideways >= narrower or upwards >= lowest


def _check_place(design, name, opening):
    plan, start = design.plan, opening["offset_mm"]
    if opening["wall"] in ("west", "east"):
        centres = plan.centres
    else:
        centres = {
            "west": -plan.at["west"].thickness / 2,
            "east": plan.length + plan.at["east"].thickness / 2,
        }
    for side, centre in centres.items():
        distance = max(start - 1000 * centre, 1000 * centre - start - opening["width_mm"])
        least = max(opening["width_mm"] / 2, 500 * plan.at[side].thickness + 200)  # figure 6:31b
        design.require(f"{name}.from_wall", distance >= least - 1e-6)


def _check_strips(design, name, opening, wall, offered):
    width, bars = opening["width_mm"], offered[f"{name}.strip"]
    strip = opening.get("strip_mm", min(500, 1.5 * wall.thickness))
    needed, loaded = max(wall.needed(wall.bars, wall.cases), LIGHTEST), (2 * strip + width) / 2000
    design.values[f"{name}.as_strip"] = needed * loaded
    design.values[f"{name}.as_above"] = needed * width / 4000
    design.require(f"{name}.strip_width", strip <= 1.5 * wall.thickness)
    design.require(f"{name}.strip", _area(bars) >= needed * loaded * 0.999)
    design.require(f"{name}.above", _area(offered[f"{name}.above"]) >= needed * width / 4004)
    placed = wall.face.bars(bars["diameter_mm"], strip / bars["count"], None)
    most = most_ratio(design.year, design.accidental) * wall.section(placed)
    through_joint = (1 + joint_share(design)) * needed * loaded * bars["count"] / _area(bars)
    densest = placed.area * max(math.ceil(through_joint) / bars["count"], 1)
    design.require(f"{name}.most_steel", densest <= most)
    design.require(f"{name}.spacing", placed.spacing <= 200)
    for load, strengths in _axial_forces(design, wall).values():
        concrete = strengths.f_cd * strip * wall.thickness / 1000
        design.require(f"{name}.crushing", load * loaded <= concrete)
    if wall.is_central:
        return
    design.require(f"{name}.cover", placed.cover >= wall.face.least_cover(placed.diameter))
    resistance = design.shear_resistance(placed) * strip / 1000
    design.values[f"{name}.strip_resistance_accidental"] = resistance
    design.values[f"{name}.strip_v_weapon"] = loaded * shear(wall.weapon, design.height, placed.d)
    design.require(
        f"{name}.shear",
        loaded * shear(wall.weapon + wall.earth, design.height, placed.d) <= resistance
        and loaded * shear(wall.peacetime, design.height, placed.d)
        <= sections.eurocode_shear(placed.area, placed.d, design.peacetime) * strip / 1000,
    )


def _axial_forces(design, wall):
    return {
        "peacetime": (wall.n_peacetime, design.peacetime),
        "accidental": (max(wall.n_weapon, wall.n_collapse), design.accidental),
    }


def _check_beam(design, name, opening, wall, offered):
    bars, given = offered[f"{name}.beam"], offered[f"{name}.links"]
    span, breadth = opening["width_mm"] / 1000, wall.thickness
    height = 1000 * design.height + design.document["roof"]["thickness_mm"]
    height = min(height - opening.get("sill_mm", 0) - opening["height_mm"], 1000 * span)
    diameter, link = bars["diameter_mm"], given["diameter_mm"]
    cover = wall.face.least_cover(16)  # the thickest link that is chosen
    if not wall.is_central:
        cover = wall.member.get("cover_mm", cover)
    d = height - cover - link - diameter / 2
    placed = Bars(diameter, breadth / bars["count"], cover, d)
    links = Links(link, given["spacing_mm"], breadth - 2 * cover - link, breadth)
    design.values[f"{name}.beam_height"] = height
    least = max(wall.face.least_cover(link), wall.face.least_cover(diameter) - link)
    design.require(f"{name}.cover", cover >= least)
    for case, (load, strengths) in _axial_forces(design, wall).items():
        resistance = sections.bending_resistance(placed.area, d, strengths) * breadth / 1000
        design.values[f"{name}.beam_m_{case}"] = load * span**2 / 8
        design.values[f"{name}.beam_m_rd_{case}"] = resistance
        ties, struts = (each * breadth / 1000 for each in links.resistances(d, strengths))
        design.values[f"{name}.beam_v_rd_{case}"] = ties
        design.require(f"{name}.bending", load * span**2 / 8 <= resistance)
        design.require(f"{name}.shear", load * (span / 2 - d / 1000) <= ties)
        design.require(f"{name}.struts", load * span / 2 <= struts)
