"""What each layer of a plate must carry, read from the fields once, before any bars are tried."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from calculations.analysis.forces import Situation
from calculations.analysis.plate.model import Array, Mask
from calculations.plan.runs import Bearer
from calculations.plan.shapes import Corner, X, Y
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.shear import ShearSection, middle_of, shear_sections
from calculations.shelter.plates.slab import SIDES, PlateSlab, span_side
from calculations.shelter.plates.supports.bands import over_stretch
from calculations.shelter.plates.zones import MEAN_OVER, Zones, in_span

_NOTHING = 1.0  # Nmm/mm: a smaller moment is round-off


class Demand(NamedTuple):
    value: float
    case: PlateCase
    at: Corner
    bearer: Bearer | None = None


def largest(demands: Iterable[Demand]) -> Demand | None:
    return max(demands, key=lambda it: it.value, default=None)


@dataclass(slots=True)
class Demands:
    """On one layer, in one part of the plate."""

    length: float  # that shear is spread over
    moments: list[Demand] = field(default_factory=list)
    lasting: list[Demand] = field(default_factory=list)
    sections: list[tuple[PlateCase, ShearSection]] = field(default_factory=list)
    _shears: dict[tuple[Situation, float], Demand | None] = field(default_factory=dict)

    @classmethod
    def joined(cls, parts: Sequence[Demands]) -> Demands:
        whole = cls(parts[0].length)
        for each in parts:
            whole.moments += each.moments
            whole.lasting += each.lasting
            whole.sections += each.sections
        return whole

    def moment(self, situation: Situation) -> Demand | None:
        return largest(it for it in self.moments if it.case.situation is situation)

    def shear(self, situation: Situation, distance: float) -> Demand | None:
        """At a distance from the face of the support."""
        if (situation, distance) not in self._shears:
            found = []
            for case, section in self.sections:
                if case.situation is situation:
                    value, line = section.largest(case.field, distance, self.length)
                    found.append(Demand(value, case, middle_of(line), section.bearer))
            self._shears[situation, distance] = largest(found)
        return self._shears[situation, distance]


def design_moments(case: PlateCase, side: str, axis: int) -> Array:
    moments = case.field.design_moments
    both = (moments.top_x, moments.top_y) if side == "top" else (moments.bottom_x, moments.bottom_y)
    return both[axis]


class PlateDemands:
    """`general` is by side and axis, and `over` by side and the name of an inner wall or a beam."""

    def __init__(self, plate: PlateSlab) -> None:
        self.plate, self._length = plate, MEAN_OVER * plate.depth
        self.general = defaultdict[tuple[str, int], Demands](lambda: Demands(self._length))
        self.over = defaultdict[tuple[str, str], Demands](lambda: Demands(self._length))
        if not plate.cases:
            return
        # A raft's cases have one mesh, and its uplift another.
        meshes = {case.field.mesh for case in (*plate.cases, *plate.lasting)}
        self.zones = {mesh: Zones(plate, mesh) for mesh in meshes}
        sections = list(shear_sections(plate))
        for case in plate.cases:
            self._read_moments(case, is_lasting=False)
            for section in sections:
                self._carrying(case, section).sections.append((case, section))
        for case in plate.lasting:
            self._read_moments(case, is_lasting=True)

    def _read_moments(self, case: PlateCase, *, is_lasting: bool) -> None:
        zones, span = self.zones[case.field.mesh], in_span(case.field)
        for side, axis in ((side, axis) for side in SIDES for axis in (X, Y)):
            values, general = design_moments(case, side, axis), self.general[side, axis]
            parts: list[tuple[Demands, Mask, Bearer | None]] = [(general, span, None)]
            if side != span_side(case):
                parts = [(general, zones.elsewhere[axis], None)]
                for each in self.plate.crossed_by(axis):
                    parts.append((self.over[side, each.name], zones.over[each.name], each))
            for demands, nodes, bearer in parts:
                own = values - self._rounding(case, bearer) if bearer else values
                if (peak := case.field.largest(own, nodes)).value > _NOTHING:
                    found = demands.lasting if is_lasting else demands.moments
                    found.append(Demand(peak.value, case, peak.at, bearer))
        for demands, demand in self._means(zones, case):
            (demands.lasting if is_lasting else demands.moments).append(demand)

    def _rounding(self, case: PlateCase, bearer: Bearer) -> Array | float:
        """What a new wall's thickness takes off the old roof's peak moment: 5.3.2.2(4)."""
        is_new = bearer.name in self.plate.slab.rules.new_members
        if bearer.is_beam or not (is_new and self.plate.is_roof and span_side(case) == "bottom"):
            return 0.0
        mesh, along = case.field.mesh, case.field.wall(bearer.name)
        middles = (along.stations[:-1] + along.stations[1:]) / 2
        reactions = np.interp(mesh.lines[bearer.axis], middles, along.values).clip(min=0)
        taken_off = np.expand_dims(reactions, 1 - bearer.axis) * bearer.width / 8
        return np.where(self.zones[mesh].on_centre_line(bearer), taken_off, 0.0)

    def _means(self, zones: Zones, case: PlateCase) -> Iterator[tuple[Demands, Demand]]:
        """In place of the peaks, in both faces. A site's own bars take the face that holds the span."""
        for axis in (X, Y):
            for middle, bearer, at_site in zones.stretches(axis):
                mean, twisting = over_stretch(case.field, middle, axis, self._length)
                for side, moment in zip(SIDES, (twisting + mean, twisting - mean), strict=True):
                    is_span = side == span_side(case)
                    if moment <= _NOTHING or (at_site and not is_span):
                        continue
                    if bearer and not is_span:
                        yield self.over[side, bearer.name], Demand(moment, case, middle, bearer)
                    else:
                        yield self.general[side, axis], Demand(moment, case, middle)

    def _carrying(self, case: PlateCase, section: ShearSection) -> Demands:
        """The bars that are in tension there give the resistance."""
        bearer, side = section.bearer, span_side(case)
        if not bearer.outwards:
            _, line = section.largest(case.field, self.plate.depth, self._length)
            stretched = "bottom" if case.field.moment_across(*line).mean > 0 else "top"
            if stretched != side:
                return self.over[stretched, bearer.name]
        return self.general[side, 1 - bearer.axis]
