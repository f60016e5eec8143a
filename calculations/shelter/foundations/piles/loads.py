"""What the walls and the columns bring to the piles in each case, with the suspended floor."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, concrete_weight
from calculations.analysis.plate import Along, Field
from calculations.analysis.reactions import even_widths, uneven_part
from calculations.plan.walls import PlanWall
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN, KN_PER_M2, KN_PER_M3, ONE
from calculations.shelter.foundations.groundwater import FAVOURABLE
from calculations.shelter.foundations.takedown import AtFloor, TakenDown
from calculations.shelter.foundations.whole_load import SOURCE
from calculations.shelter.layout.box import Box

Array = NDArray[np.float64]


class PileCase(NamedTuple):
    above: AtFloor
    on_floor: Value  # downwards, less any water
    is_under_water: bool

    def weight_of_caps(self, sheet: Sheet, volume: Value) -> Value:
        weight = self.above.weighing.of(sheet, Loads(concrete_weight(sheet) * volume))
        if not self.is_under_water:
            return weight
        return weight - sheet.constant(WATER_WEIGHT_KN_M3, KN_PER_M3, "gamma_w") * volume


class WallLoad:
    """Along a wall's centre line. Every array has a row for each case."""

    def __init__(self, parts: list[tuple[Along, float]], floor: Along, hung_width: float) -> None:
        """Each part is what stands on the floor in one case, and the load on the floor then."""
        self._at = np.unique(np.concatenate([floor.stations, *(it.stations for it, _ in parts)]))
        unit = np.interp(self._at, floor.stations, floor.summed)
        self._summed = np.array(
            [np.interp(self._at, it.stations, it.summed) + load * unit for it, load in parts]
        )
        means = (self._summed[:, 1:] + self._summed[:, :-1]) / 2
        self._moments = np.cumsum(np.insert(means * np.diff(self._at), 0, 0, axis=1), axis=1)
        self.hung_width = hung_width  # of floor, where it is most

    @property
    def total(self) -> Array:
        return self._summed[:, -1]

    def before(self, places: Array) -> tuple[Array, Array]:
        """The load to the west or the south of each place, and its moment about that."""
        inside = places.clip(self._at[0], self._at[-1])
        last = (np.searchsorted(self._at, inside, "right") - 1).clip(0, len(self._at) - 2)
        past, start = inside - self._at[last], self._summed[:, last]
        share = past / (self._at[last + 1] - self._at[last])
        load = start + share * (self._summed[:, last + 1] - start)
        return load, self._moments[:, last] + (start + load) / 2 * past + load * (places - inside)

    def along(self, cases: Array) -> Along:
        """The sum of the cases, each times its number."""
        return Along(self._at, cases @ self._summed)


@dataclass(slots=True)
class PileLoads:
    cases: list[PileCase]
    area: Value  # of the floor
    walls: dict[str, WallLoad]
    columns: dict[str, Array]

    def rows(self, situation: Situation) -> NDArray[np.bool_]:
        return np.array([it.above.situation is situation for it in self.cases])


class OnFloor(NamedTuple):
    """Characteristic area loads."""

    loads: Loads
    water: Value
    counted_above: Value  # of the building, besides the load cases


def write_pile_loads(
    sheet: Sheet, box: Box, taken: TakenDown, floor: OnFloor, unit: Field | None
) -> PileLoads:
    """`unit` is the floor under 1 N/mm², where it is a plate."""
    cases = []
    lightest = _lightest(sheet, taken.permanent) if taken.permanent else None
    for each in (*taken.ultimate, *filter(None, [lightest])):
        is_wet = each is lightest
        loads = floor.loads + Loads(floor.counted_above) if is_wet else floor.loads
        load = each.weighing.of(sheet, loads) - (floor.water if is_wet else 0.0)
        label = Text("Load on the floor, {case}", "Last på golvet, {case}", case=each.label)
        load = sheet.line(f"floor_{each.name}", "q_g", load, KN_PER_M2, label, SOURCE)
        cases.append(PileCase(each, load, is_wet))
    on_floor = np.array([magnitude(it.on_floor) for it in cases])
    widths, walls = even_widths(box.plan, magnitude(box.outer_area - box.centre_area)), {}
    for wall in box.plan.walls:
        width = widths[wall.name]
        if other := taken.whole.walls[wall.member].other:  # the floor beyond is taken as this one
            width += magnitude(other.width) - magnitude(wall.thickness) / 2
        parts = [(it.above.walls[wall.name], magnitude(it.on_floor)) for it in cases]
        walls[wall.name] = WallLoad(parts, *_floor_on(box, wall, width, unit))
    columns = {
        it.key: np.array([case.above.columns[it.key] for case in cases])
        + (on_floor * unit.reaction(it.key) if unit and not it.is_mountable else 0)
        for it in box.plan.columns
    }
    return PileLoads(cases, taken.whole.roof_area, walls, columns)


def _lightest(sheet: Sheet, permanent: AtFloor) -> AtFloor:
    """What may be counted against the water."""
    factor, label = sheet.constant(FAVOURABLE, ONE, "gamma_G,stb"), Text("high water", "högvatten")
    text = Text("Weight above the floor, against the water", "Tyngd över golvet, mot vattnet")
    total = sheet.line("above_water", "G_stb", factor * permanent.total, KN, text, SOURCE)
    walls = {
        name: Along(it.stations, FAVOURABLE * it.summed) for name, it in permanent.walls.items()
    }
    columns = {key: FAVOURABLE * it for key, it in permanent.columns.items()}
    weighing = replace(permanent.weighing, factor=factor)
    return AtFloor("water", label, Situation.PEACETIME, total, walls, columns, weighing)


def _floor_on(box: Box, wall: PlanWall, even: float, unit: Field | None) -> tuple[Along, float]:
    """The area of floor along a wall, and its greatest width."""
    along = unit.wall(wall.name) if unit else uneven_part(box.plan, wall)
    share = (along.stations - along.stations[0]) / along.length
    along = Along(along.stations, along.summed + even * math.dist(*wall.centre_line) * share)
    if unit:
        return along, along.largest_mean(magnitude(box.height)).value
    spans = [it.span for it in box.plan.spanning_to(wall)] or [box.span]
    return along, max(even, (sum(map(magnitude, spans)) + magnitude(wall.thickness)) / 2)
