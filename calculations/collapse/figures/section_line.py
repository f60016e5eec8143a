"""Section A–A: where it runs, and the load along it."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from calculations.collapse.figures.shading import loads_at
from calculations.collapse.site import Site
from calculations.figures.axes import Numbers
from calculations.figures.shapes import XY
from calculations.plan.shapes import encloses, rectangles_of
from calculations.sheet import magnitude
from calculations.sheet.units import KN_PER_M2

_SAMPLES = 241
_STEP = 0.03  # of the larger load; a smaller change between two samples is a slope
_MOST_STEPS = 8
_ON_THE_EDGE = 1e-9  # m


@dataclass(frozen=True, slots=True)
class SectionLine:
    """Parallel to a side of the roof, through a point where the load is largest."""

    axis: int  # 0 along x, 1 along y
    peak: XY

    @classmethod
    def of(cls, site: Site) -> "SectionLine":
        centre = max(rectangles_of(site.outline), key=lambda it: it.area).centre
        if (governing := site.governing) is None:
            return cls(0, centre)
        (x, y), facade = governing.footprint.shortest_line(site.outline)
        dx, dy = facade[0] - x, facade[1] - y
        if not (dx or dy):
            dx, dy = governing.footprint.direction_from(centre)
        axis = int(abs(dy) > abs(dx))
        middle = (centre[0], y) if axis else (x, centre[1])
        there = loads_at(site, np.array(middle[:1]), np.array(middle[1:]))[0]
        is_as_high = there >= KN_PER_M2.from_base(magnitude(site.load)) * (1 - 1e-9)
        return cls(axis, middle if is_as_high and encloses(site.outline, middle) else (x, y))

    def point(self, along: float) -> XY:
        return (self.peak[0], along) if self.axis else (along, self.peak[1])

    def loads(self, site: Site, along: Numbers) -> Numbers:
        """0 where it passes a notch."""
        across = np.full(along.shape, self.peak[1 - self.axis])
        loads = loads_at(site, *((across, along) if self.axis else (along, across)))
        if len(site.outline) == 4:
            return loads
        parts = [it.grown(_ON_THE_EDGE, _ON_THE_EDGE) for it in rectangles_of(site.outline)]
        return loads * [any(it.holds(self.point(at)) for it in parts) for at in along.tolist()]

    def profile(self, site: Site) -> tuple[list[XY], list[XY]]:
        """The load along it, and the points worth a number: the peak, the ends and the steps."""
        along = np.union1d(np.linspace(0, site.roof[self.axis], _SAMPLES), [self.peak[self.axis]])
        loads = self.loads(site, along)
        curve = cast("list[XY]", list(zip(along.tolist(), loads.tolist(), strict=True)))
        marked = [curve[int(np.searchsorted(along, self.peak[self.axis]))], curve[0], curve[-1]]
        changes = abs(np.diff(loads)) - _STEP * np.maximum(loads[:-1], loads[1:])
        for place in np.argsort(-changes)[:_MOST_STEPS].tolist():
            if changes[place] > 0:
                sides = self._step_between(site, along[place], along[place + 1])
                curve += sides
                marked += sides
        return sorted(curve), marked

    def _step_between(self, site: Site, start: float, end: float) -> list[XY]:
        """The last point before a step and the first after it. None, if it was a steep slope."""
        for _ in range(2):
            along = np.linspace(start, end, 200)
            loads = self.loads(site, along)
            place = int(abs(np.diff(loads)).argmax())
            start, end = along[place : place + 2].tolist()
        before, after = loads[place : place + 2].tolist()
        is_step = abs(after - before) > _STEP / 2 * max(before, after)
        return [(start, before), (end, after)] if is_step else []
