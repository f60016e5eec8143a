"""Which of a plate's nodes each kind of bars answers for."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from calculations.analysis.plate import Field, Mesh
from calculations.analysis.plate.model import JOINT, Array, Mask
from calculations.plan.runs import Bearer
from calculations.plan.shapes import Corner, Rect, X, Y, encloses, point_on
from calculations.shelter.plates.slab import PlateSlab
from calculations.shelter.plates.supports.bands import spans_from

MEAN_OVER = 4  # depths
_NEAR = 10  # mm that the mesh may have moved a wall or a beam
_SAMPLES, _SPAN_STEP = 61, 50


def in_span(field: Field) -> Mask:
    """The nodes that are clear of peaks. A column that is absent or lifted off causes none."""
    mesh = field.mesh
    bearing = [(x, y) for x, y in mesh.support_points[field.point_reactions != 0].tolist()]
    core, peaks = mesh.model.core, mesh.points(mesh.singular)
    return mesh.clear_of(peaks, core) & mesh.clear_of(bearing, core / 2) & mesh.clear_of_rim


class Stretch(NamedTuple):
    """A cut 4d long, whose mean moment stands in for a peak."""

    middle: Corner
    bearer: Bearer | None  # that it lies over
    at_site: bool  # with bars of its own


class Zones:
    def __init__(self, plate: PlateSlab, mesh: Mesh) -> None:
        self._plate, depth = plate, plate.depth
        self._peaks = mesh.points(mesh.singular)
        self._places = np.meshgrid(mesh.x, mesh.y, indexing="ij")
        ends, reach = [it.at for it in plate.tips], MEAN_OVER * depth
        self._at_columns = self._within(self._round_columns())
        at_ends = self._within([Rect(it, it).grown(reach, reach) for it in ends])
        peaks = self._within([Rect(it, it).grown(reach / 2, reach / 2) for it in ends])
        self._smooth = mesh.regular & ~peaks
        self.over: dict[str, Mask] = {}  # by an inner wall or a beam
        self.elsewhere: list[Mask] = []  # by axis: what neither those nor a support's bars cover
        for axis in (X, Y):
            over = self._over_bearers(axis)
            self.over |= over
            taken = np.any([self._at_columns, at_ends, *over.values()], axis=0)
            self.elsewhere.append(mesh.regular & ~taken)

    def stretches(self, axis: int) -> Iterator[Stretch]:
        """Through each point with a peak, and to each side of it, across the bars along the axis."""
        plate = self._plate
        half = MEAN_OVER * plate.depth / 2
        sites = [*(it.at for it in plate.tips), *plate.points]
        for peak, shift in product(self._peaks, (-half, 0, half)):
            middle = point_on(axis, peak[axis], peak[1 - axis] + shift)
            lines = ((it, Rect(*it.line).grown(_NEAR, _NEAR)) for it in plate.crossed_by(axis))
            bearer = next((it for it, line in lines if line.holds(middle)), None)
            at_site = any(Rect(it, it).grown(JOINT, JOINT).holds(peak) for it in sites)
            yield Stretch(middle, bearer, at_site)

    def _round_columns(self) -> list[Rect]:
        """Half-way to the next support, as far as the bars over a column are laid."""
        plate, found = self._plate, []
        for x, y in plate.points:
            (west, east), (south, north) = spans_from((x, y), plate.bearers, plate.points)
            found.append(Rect((x - west / 2, y - south / 2), (x + east / 2, y + north / 2)))
        return found

    def _within(self, rects: list[Rect]) -> Mask:
        (x, y), found = self._places, np.zeros(self._places[X].shape, bool)
        for (west, south), (east, north) in (it.grown(1e-6, 1e-6) for it in rects):
            found |= (x >= west) & (x <= east) & (y >= south) & (y <= north)
        return found

    def _distance(self, bearer: Bearer) -> Array:
        """Square to it, and infinite beyond its ends."""
        along, (start, end) = self._places[bearer.axis], bearer.extent
        is_beside = (along >= start - _NEAR) & (along <= end + _NEAR)
        return np.where(is_beside, np.abs(self._places[1 - bearer.axis] - bearer.at), np.inf)

    def on_centre_line(self, bearer: Bearer) -> Mask:
        return self._distance(bearer) <= _NEAR

    def _over_bearers(self, axis: int) -> dict[str, Mask]:
        """Half-way to the next line that the same bars cross."""
        plate = self._plate
        if not (inner := plate.crossed_by(axis)):
            return {}
        distances = {it.name: self._distance(it) for it in plate.bearers if it.axis != axis}
        nearest = np.min(list(distances.values()), axis=0) + 1e-6
        return {
            it.name: self._smooth
            & (distances[it.name] <= nearest)
            & (nearest < np.inf)
            & ((nearest <= plate.depth) | ~self._at_columns)
            for it in inner
        }


def clear_span(plate: PlateSlab) -> float:
    """The diameter of the largest circle with no lasting support in it: a panel's shorter span."""
    outline, whole = plate.plan.centre_outline, Rect.around(plate.plan.centre_outline)
    x, y = np.meshgrid(*(np.linspace(whole.low[k], whole.high[k], _SAMPLES) for k in (X, Y)))
    points = [it.at for it in plate.columns if not it.is_mountable] + [it.at for it in plate.piles]
    supports = [*(it.line for it in plate.bearers), *((it, it) for it in points)]
    distances = np.min(
        [
            np.hypot(x - x.clip(west, east), y - y.clip(south, north))
            for (west, south), (east, north) in supports
        ],
        axis=0,
    ).ravel()
    places = np.column_stack([x.ravel(), y.ravel()])
    widest = next(distances[n] for n in np.argsort(-distances) if encloses(outline, places[n]))
    return math.ceil(round(2 * float(widest) / _SPAN_STEP, 6)) * _SPAN_STEP
