"""A raft's cases: each with the floor's whole load, and with the least where that bends it more."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculations.analysis.loads import Loads
from calculations.analysis.plate import Along, Field, Overturns, Peak, Raft
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.foundations.raft.solving import governing, solve
from calculations.shelter.foundations.takedown import AtFloor
from calculations.shelter.foundations.whole_load import SOURCE
from calculations.shelter.loads.slabs import FloorLoads
from calculations.shelter.plates.cases import PlateCase


@dataclass(slots=True)
class RaftCase:
    standing: AtFloor
    floor_load: Value
    plate: PlateCase

    @property
    def pressure(self) -> Peak:
        """It follows the settlement, which has a limit everywhere as the mesh shrinks."""
        return largest_pressure(self.plate.field)


def largest_pressure(field: Field) -> Peak:
    return field.largest(field.ground_pressure, field.mesh.elements_at_nodes > 0)


def floor_load(case: AtFloor, floor: FloorLoads) -> float:
    return magnitude(case.weighing.of(Sheet(), untraced(floor.characteristic)))


def worth_solving(cases: Sequence[AtFloor], floor: FloorLoads) -> list[AtFloor]:
    return governing([(it, floor_load(it, floor)) for it in cases])


def with_more(case: AtFloor, force: float) -> AtFloor:
    """Spread evenly along all the walls."""
    even = force / sum(it.length for it in case.walls.values())
    walls = {
        name: Along(it.stations, it.summed + even * (it.stations - it.stations[0]))
        for name, it in case.walls.items()
    }
    return replace(case, walls=walls)


@dataclass
class Solver:
    sheet: Sheet
    raft: Raft
    floor: FloorLoads
    above: float  # the weight that is counted against water only
    lines: Sequence[Value]  # of the model

    def __post_init__(self) -> None:
        self.without_rest: list[Text] = []

    def loaded(self, case: AtFloor, field: Field | None = None) -> RaftCase:
        load = case.weighing.of(self.sheet, self.floor.characteristic)
        label = Text("The floor's load, {case}", "Golvets last, {case}", case=case.label)
        load = self.sheet.line(f"q_{case.name}", "q_g", load, KN_PER_M2, label, SOURCE)
        return self._case(case, load, field or solve(self.raft, case, magnitude(load)))

    def lightened(self, loaded: RaftCase) -> RaftCase | None:
        """None where it bends the raft no more: an even load does not, until the raft lifts."""
        case, water = loaded.standing, self.floor.water_pressure
        least = case.weighing.of(self.sheet, Loads(self.floor.characteristic.permanent - water))
        less = magnitude(loaded.floor_load) - magnitude(least)
        if less <= np.nanmin(loaded.plate.field.ground_pressure) + 1e-9:
            return None
        ending = (
            Text("with water", "med vatten") if water else Text("empty floor", "obelastat golv")
        )
        if water and self.above and case.name != "collapse":
            case = with_more(case, magnitude(case.weighing.of(Sheet(), Loads(self.above))))
        case = replace(case, name=f"{case.name}_light", label=Text.joined([case.label, ending]))
        try:
            field = solve(self.raft, case, magnitude(least))
        except Overturns:
            self.without_rest.append(case.label)
            return None
        label = Text("The floor's load, {case}", "Golvets last, {case}", case=case.label)
        load = self.sheet.line(f"q_{case.name}", "q_g", least, KN_PER_M2, label, SOURCE)
        return self._case(case, load, field)

    def _case(self, case: AtFloor, load: Value, field: Field) -> RaftCase:
        upwards, based_on = -case.carried / field.mesh.shape.area, (case.total, load, *self.lines)
        plate = PlateCase(
            f"raft_{case.name}", case.label, case.situation, field, based_on, upwards, {}
        )
        plate.is_on_ground = True
        return RaftCase(case, load, plate)
