"""The largest collapse load that each member carries on top of its frequent load."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from calculations.sheet.readings import Reading
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.existing.trials import OF_COLLAPSE, Loaded, worst

_PROBE, _BOUNDLESS = KN_PER_M2.to_base(100), KN_PER_M2.to_base(1e6)
_CLOSE = 1e-6  # of the utilisation, and of the load where a check jumps
_MOST_TRIALS = 80


class Capacity(NamedTuple):
    """Loads are even, and in N/mm²."""

    load: float
    governing: Reading  # at that load; it fails already if the member carries nothing
    is_reduced: bool  # it stands against the load after arching
    # When a neighbour falls and the building above stands, with its loads on the walls' tops
    beside: float


class _Point(NamedTuple):
    load: float
    readings: dict[str, Reading]

    @property
    def passed(self) -> bool:
        return all(it.passed for it in self.readings.values())


def capacities_of(loaded: Loaded) -> dict[str, Capacity]:
    """By member. One that no collapse load reaches has none."""
    found, applied = {}, loaded.conditions.applied
    for member in loaded.labels:
        if (limit := _limit(loaded, member, is_beside=False)) and (by := worst(limit.readings)):
            beside = None
            if applied.has_load_on_top and member not in loaded.takes_reduced:
                beside = _limit(loaded, member, is_beside=True)
            is_reduced = member in loaded.takes_reduced
            found[member] = Capacity(limit.load, by, is_reduced, (beside or limit).load)
    return found


def _limit(loaded: Loaded, member: str, *, is_beside: bool) -> _Point | None:
    def at(load: float, only: str | None) -> _Point:
        trial = loaded.under(loaded.even(load, is_beside=is_beside), only)
        return _Point(load, trial.of(member, *OF_COLLAPSE))

    # A neighbour's load of exactly 0 would mean that none falls.
    bare, probe = at(1e-12 * is_beside, None), at(_PROBE, None)
    if all(it == bare.readings.get(key) for key, it in probe.readings.items()):
        return None
    if loaded.is_cold_worked and member not in loaded.conditions.rules.new_members:
        return _Point(0.0, {key: it for key, it in bare.readings.items() if "cold_worked" in key})
    if not bare.passed:
        return bare._replace(load=0.0)

    def alone(load: float) -> _Point:
        """A column's punching is checked with the roof. It is linear, so it needs no trial."""
        point = at(load, member)
        for key in probe.readings.keys() - point.readings.keys():
            if "punching" in key and (first := bare.readings.get(key)):
                rise = (probe.readings[key].demand - first.demand) * load / probe.load
                point.readings[key] = probe.readings[key]._replace(demand=first.demand + rise)
        return point

    return _search(alone, bare, probe)


def _search(trial: Callable[[float], _Point], bare: _Point, probe: _Point) -> _Point | None:
    """By the secant of each check, which for a linear one is exact at once."""
    low, high = (probe, None) if probe.passed else (bare, probe)
    last, newest = bare, probe
    for _ in range(_MOST_TRIALS):
        governing = worst(low.readings)
        if governing and governing.utilisation >= 1 - _CLOSE:
            break
        if high and high.load - low.load <= _CLOSE * high.load:
            return low._replace(readings={k: low.readings.get(k, it) for k, it in _failing(high)})
        top = high.load if high else _BOUNDLESS
        roots = (it for it in _roots(last, newest) if low.load < it < top)
        load = min(roots, default=(low.load + top) / 2 if high else 4 * low.load)
        if load >= _BOUNDLESS:
            return None
        last, newest = newest, trial(load)
        low, high = (newest, high) if newest.passed else (low, newest)
    return low


def _failing(point: _Point) -> Iterator[tuple[str, Reading]]:
    return ((key, it) for key, it in point.readings.items() if not it.passed)


def _roots(first: _Point, second: _Point) -> Iterator[float]:
    for key in second.readings.keys() & first.readings.keys():
        before, after = (_excess(it.readings[key]) for it in (first, second))
        if (slope := (after - before) / (second.load - first.load)) > 0:
            yield second.load - after / slope


def _excess(reading: Reading) -> float:
    """Aimed just inside the limit, so that what is found passes."""
    return reading.demand - reading.capacity * (1 - _CLOSE / 2)
