"""The loads that a slab's edge or a wall passes down, as load cases of the member below."""

import math
from typing import Any

from calculations.analysis.loads import Loads, Variable
from calculations.building.basis import code_of
from calculations.building.slab import forces as slab_forces
from calculations.building.slab.inputs import EDGES, Slab
from calculations.building.wall import forces as wall_forces
from calculations.building.wall.inputs import Wall
from calculations.inputs.origins import Data
from calculations.rules.codes import Code
from calculations.sheet import Sheet, Text, Value, magnitude, refusal

_PLACES = 3


def loads_on_edge(slab: Slab, edge: str, *, spread: bool) -> Loads:
    """Per metre of the edge: at the reaction's peak, or spread evenly along it."""
    if edge not in slab.supported_edges:
        raise refusal(
            "one_way",
            Text(
                "The slab spans one way, so its {edge} carries nothing.",
                "Plattan är enkelspänd, så {edge} bär ingenting.",
                edge=EDGES[edge].lowered(),
            ),
        )
    forces = slab_forces.write_forces(Sheet(), slab)
    widths = forces.tributaries[edge]
    return forces.loads.over(widths.mean if spread else widths.peak)


def loads_at_foot(wall: Wall) -> Loads:
    loads = wall_forces.write_forces(Sheet(), wall).loads
    if loads is None:
        raise refusal(
            "n_ed_kn_m",
            Text(
                "The wall has only a design force, which cannot be parted into permanent and "
                "variable load. Give it load cases.",
                "Väggen har bara en dimensionerande kraft, som inte kan delas upp i permanent och "
                "variabel last. Ge den lastfall.",
            ),
        )
    return loads


def passed_down(
    member: Slab | Wall, edge: str = "", *, spread: bool = False
) -> list[dict[str, Any]]:
    """Characteristic load cases on `wall_top`: the permanent sum, and each variable action."""
    if isinstance(member, Slab):
        loads = loads_on_edge(member, edge, spread=spread)
    else:
        loads = loads_at_foot(member)
    code = code_of(member)
    variable = [_case(each.value, _action(code, each)) for each in loads.variable if each.value]
    return [_case(loads.permanent, {"action": "permanent"}), *variable]


def _case(value: Value, action: dict[str, Any]) -> dict[str, Any]:
    """Rounded up to whole newtons a metre, since it becomes an input that is printed in full."""
    number = math.ceil(round(magnitude(value) * 10**_PLACES, 6)) / 10**_PLACES
    return {**action, "on": "wall_top", "load_kn_m": number}


def _action(code: Code, variable: Variable) -> dict[str, Any]:
    """The factors go with the load wherever the member below would not find the same."""
    factors = {f"psi_{index}": psi for index, psi in enumerate(variable.psi)}
    if variable.action == "snow":
        return {"action": "snow", **factors}
    if variable.action == "wind":
        action, tabled = {"action": "wind"}, code.wind_psi
    else:
        action = {"action": "imposed", "category": variable.action}
        tabled = code.imposed_psi[variable.action]
    return action if variable.psi == tabled else action | factors


def with_cases(data: Data, origin: str, cases: list[dict[str, Any]]) -> dict[str, Any]:
    """A member's document with these in the place of the load cases from that origin."""
    present = list(data.get("load_cases", ()))
    own = [case for case in present if case.get("origin") != origin]
    place = next((n for n, case in enumerate(present) if case.get("origin") == origin), len(own))
    changed = {**data, "load_cases": [*own[:place], *cases, *own[place:]]}
    if data["kind"] == "wall":
        # A design force gives way to load cases, and with none left a wall has its own weight.
        changed.pop("n_ed_kn_m", None)
        changed["load_cases"] = changed["load_cases"] or [{"action": "permanent", "load_kn_m": 0}]
    return changed
