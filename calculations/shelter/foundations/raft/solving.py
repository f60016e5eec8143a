"""A raft under what the walls and the columns hand down, on plain numbers."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculations.analysis.plate import Along, AreaLoad, Field, PatchLoad, PointSupport, Raft
from calculations.analysis.plate.loads import ElementLoad, on_elements
from calculations.sheet import magnitude
from calculations.shelter.foundations.takedown import AtFloor
from calculations.shelter.plates.analysis import PlateOnPlan

_CANCELLING = 3  # how many times larger than a section force its parts are taken to be, at most


def raft_of(floor: PlateOnPlan, modulus: float) -> Raft:
    """Out to the walls' outer faces."""
    plan = floor.plan
    columns = [PointSupport(it.key, it.at, 0.0) for it in plan.columns]
    model = replace(
        floor.model, outline=plan.outer_outline, inside_rim=plan.centre_outline, supports=columns
    )
    return Raft(model, modulus)


def first_moment(along: Along) -> float:
    """About its first station."""
    middles = (along.stations[1:] + along.stations[:-1]) / 2 - along.stations[0]
    return float(np.diff(along.summed) @ middles)


def standing_loads(raft: Raft, case: AtFloor) -> list[PatchLoad]:
    """Of a rigid wall's load only the resultant counts, so it stands at the wall's two ends."""
    mesh = raft.mesh
    loads = [PatchLoad(case.columns[it.name], it.at, 0) for it in raft.model.supports]
    for name, line in zip(mesh.walls, mesh.wall_lines, strict=True):
        along, (start, end) = case.walls[name], line.coords
        far = first_moment(along) / along.length
        loads += [PatchLoad(along.total - far, start, 0), PatchLoad(far, end, 0)]
    return loads


def solve(raft: Raft, case: AtFloor, floor_load: float) -> Field:
    """Seen as any floor is: the ground pressure is a load, and walls and columns hold it down.

    Raises `Overturns`.
    """
    own = AreaLoad(floor_load)
    field = raft.solve([own, *standing_loads(raft, case)], cannot_pull=case.columns)
    loads = own, ElementLoad(-np.asarray(field.ground_forces))
    return replace(
        field,
        loads=tuple((1.0, it) for it in loads),
        element_loads=on_elements(loads, raft.mesh),
        point_reactions=-np.array([case.columns[it.name] for it in raft.model.supports]),
        ground_forces=0.0,
    )


def ground_total(field: Field) -> float:
    return -float(
        sum(it.forces[:, :, ::2, ::2].sum() for _, it in field.loads if isinstance(it, ElementLoad))
    )


def governing(cases: Sequence[tuple[AtFloor, float]]) -> list[AtFloor]:
    """Of cases with their floor loads: the heaviest first, less mere fractions of a heavier one."""
    kept: list[tuple[AtFloor, float]] = []
    for case, load in sorted(cases, key=lambda it: (-round(magnitude(it[0].total)), -it[1])):
        if not any(load <= more and _is_fraction(case, other) for other, more in kept):
            kept.append((case, load))
    return [case for case, _ in kept]


def _is_fraction(case: AtFloor, other: AtFloor) -> bool:
    """Each wall and column has so nearly the same share of its load in the other case."""
    own, others = (
        np.array([*(wall.total for wall in it.walls.values()), *it.columns.values()])
        for it in (case, other)
    )
    is_loaded = np.abs(others) > 1
    if (np.abs(own[~is_loaded]) > 1).any():
        return False
    shares = own[is_loaded] / others[is_loaded]
    return bool(shares.max() + _CANCELLING * np.ptp(shares) <= 1 + 1e-9)
