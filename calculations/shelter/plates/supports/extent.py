"""How far local bars reach."""

import math
from collections.abc import Sequence

import numpy as np

from calculations.analysis.plate import Mesh
from calculations.analysis.plate.model import Mask
from calculations.concrete.bars import Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.punching_links import BEYOND_LAST_ROW, LinkRows
from calculations.eurocode.punching import BASIC_DISTANCE
from calculations.plan.shapes import Corner, Rect, point_on
from calculations.rules.editions import POOR_BOND
from calculations.sheet import magnitude
from calculations.shelter.plates.supports.demands import Demands
from calculations.shelter.plates.supports.sites import Site
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import LocalBars

_BESIDE = 3  # depths on each side, over which 6.4.4(1) takes the ratio of steel
_STEP = 50  # mm


def anchorage(rules: ShelterRules, diameter: float, side: str) -> float:
    good = magnitude(rules.plain.anchorage_in_diameters) * diameter
    return good / POOR_BOND if side == "top" else good


def needed_at(
    site: Site, axis: int, depth: float, links: LinkRows | None, demands: Demands
) -> Rect:
    """Over the outermost control perimeter and the bands, before anchorage."""
    west, south, east, north = site.area(depth).perimeters.hull.bounds
    reach = BASIC_DISTANCE * depth
    if links:
        reach = max(reach, links.distances[-1] + BEYOND_LAST_ROW * depth)
    beside = point_on(axis, reach, max(reach, _BESIDE * depth))
    corners = [*Rect((west, south), (east, north)).grown(*beside)]
    for moment in demands.moments([site], axis, depth).ultimate:
        band = moment.band
        corners += (point_on(axis, site.at[axis], end) for end in (band.start, band.end))
        corners += Rect(site.at, site.at).grown(*point_on(axis, 0, band.core_width / 2))
    return Rect.around(corners)


def overloaded(
    site: Site,
    axis: int,
    depth: float,
    rules: ShelterRules,
    general: Placed,
    others: Sequence[LocalBars],
    demands: Demands,
) -> list[Corner]:
    """The corners of the part round a site where the general bars are too weak.

    `others` are the bars that lie in this layer over walls and beams.
    """
    low, high = site.surroundings(depth)
    corners: list[Corner] = []
    for case in demands.cases:
        mesh, moments = case.field.mesh, case.field.design_moments
        faces = (moments.top_x, moments.top_y), (moments.bottom_x, moments.bottom_y)
        strengths = rules.plain.situations[case.situation]
        resistance = moment_resistance(magnitude(general.area), magnitude(general.depth), strengths)
        is_over = faces[demands.sign < 0][axis] > magnitude(resistance)
        is_over &= _inside(mesh, *low, *high)
        for bars in others:
            is_over &= ~_inside(mesh, *bars.rectangle)
        if is_over.any():  # the moment falls below the resistance somewhere before the next node
            (west, east), (south, north) = (
                lines[np.clip([places.min() - 1, places.max() + 1], 0, len(lines) - 1)].tolist()
                for lines, places in zip(mesh.lines, np.nonzero(is_over), strict=True)
            )
            found = Rect((west, south), (east, north))
            corners += found.grown(*point_on(axis, depth, 0))  # the shift of 9.3.1.1(4)
    return corners


def _inside(mesh: Mesh, west: float, south: float, east: float, north: float) -> Mask:
    return np.outer((mesh.x >= west) & (mesh.x <= east), (mesh.y >= south) & (mesh.y <= north))


def rectangle_of(
    rect: Rect, about: Corner, axis: int, beyond: float, plate: Rect
) -> tuple[float, float, float, float]:
    """With the length `beyond` at both ends, in whole steps from `about`, within the plate."""
    low, high = rect.grown(*point_on(axis, beyond, 0))

    def stepped(distance: float) -> float:
        return math.ceil(round(distance / _STEP, 6)) * _STEP

    west, south = (max(about[k] - stepped(about[k] - low[k]), plate.low[k]) for k in (0, 1))
    east, north = (min(about[k] + stepped(high[k] - about[k]), plate.high[k]) for k in (0, 1))
    return west, south, east, north
