"""The loads on a roof plate: each action solved once, and the cases as sums of them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from calculations.analysis.loads import Loads
from calculations.analysis.plate import AreaLoad, Field, LineLoad, Load, PatchLoad, Plate
from calculations.plan.shapes import Rect, X
from calculations.rules.codes import Psi
from calculations.sheet import magnitude
from calculations.shelter.loads.cases import PlacedLoad

Action: TypeAlias = tuple[str, Psi] | None  # None is the permanent one


class Loading(NamedTuple):
    area: float  # all over, downwards
    factor: Callable[[Action], float]  # on the line and point loads of an action
    has_mountable: bool = False
    relief: tuple[tuple[float, Rect], ...] = ()  # what arching takes off parts of it


def action_of(loads: Loads) -> tuple[Action, float]:
    """Of a single load, with its value."""
    if not loads.variable:
        return None, magnitude(loads.permanent)
    (only,) = loads.variable
    return (only.action, only.psi), magnitude(only.value)


def by_action(placed: Sequence[PlacedLoad]) -> dict[Action, list[Load]]:
    found = defaultdict[Action, list[Load]](list)
    for each in placed:
        (action, value), place = action_of(each.loads), each.place
        found[action].append(
            LineLoad(value, *place)
            if each.is_line
            else PatchLoad(value, place.centre, place.size(X))
        )
    return found


class LoadedPlate:
    """`unit` and `placed` are without the mountable columns."""

    def __init__(
        self, plate: Plate, placed: dict[Action, list[Load]], mountable: Sequence[str]
    ) -> None:
        self.plate, self._mountable = plate, mountable
        self.unit = plate.solve([AreaLoad(1.0)], absent=mountable)
        self.placed = {it: plate.solve(loads, absent=mountable) for it, loads in placed.items()}

    def field(self, loading: Loading) -> Field:
        field = loading.area * self.unit
        for action, own in self.placed.items():
            if factor := loading.factor(action):
                field = field + factor * own
        if loading.relief:
            parts = (AreaLoad(-less, (*cell.low, *cell.high)) for less, cell in loading.relief)
            field = field + self.plate.solve(parts, absent=self._mountable)
        if loading.has_mountable and self._mountable:
            return self.plate.supported(field, cannot_pull=self._mountable)
        return field
