"""Each member before and after the project, on plain numbers."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calculations.sheet import Text
from calculations.sheet.line import holds
from calculations.sheet.readings import Reading
from calculations.shelter.conditions import Conditions
from calculations.shelter.existing.capacity import Capacity, capacities_of
from calculations.shelter.existing.concerns import Concern, is_at_new_support
from calculations.shelter.existing.trials import OF_COLLAPSE, OF_WEAPON, Loaded, Trial, worst
from calculations.shelter.inputs import Shelter, SideWall
from calculations.shelter.layout.wall_types import GABLES
from calculations.shelter.loads.arching import CollapseLoads

FLOTATION = "flotation"


class Comparison(NamedTuple):
    """Of a member that does not carry its new load."""

    before: float  # its whole load; 0 for what is no member
    after: float
    worsened: tuple[Reading, Reading | None] | None  # a failing check that was less used before

    @property
    def holds(self) -> bool:
        return holds(self.after, self.before) and not self.worsened


@dataclass(frozen=True, slots=True)
class Verdict:
    """On one member, in peacetime or under the collapse load."""

    governing: Reading
    comparison: Comparison | None  # None where it carries its new load, or is new itself

    @property
    def passed(self) -> bool:
        return self.governing.passed if self.comparison is None else self.comparison.holds


class Assessment:
    def __init__(self, conditions: Conditions, designed: Shelter | None = None) -> None:
        """`conditions` are those after the project. Their plates are not solved again.

        `designed` is the same shelter with all that was chosen for its new members.
        """
        self.shelter = after = conditions.shelter
        self.earlier = before = after.as_before()
        self.new = after.new_members
        self.after = self.before = Loaded(designed or after, conditions.solved)
        self._choosing = Loaded(after, conditions.solved) if designed else self.after
        if self.new or before.load_cases != after.load_cases or _snow(before) != _snow(after):
            self.before = Loaded(before, {}, {it: key for key, it in after.keys_before().items()})

    @cached_property
    def capacities(self) -> dict[str, Capacity]:
        return capacities_of(self.after)

    @cached_property
    def capacities_before(self) -> dict[str, Capacity]:
        return self.capacities if self.before is self.after else capacities_of(self.before)

    @cached_property
    def collapse(self) -> dict[str, Verdict]:
        return self._collapse(self.after, self.shelter)

    def collapse_under(self, buildings: Shelter) -> dict[str, Verdict]:
        """By member, under the building above and the neighbours of a like document.

        What is not given of a new member is chosen for that load, and must then meet the rules.
        """
        loaded = self._choosing
        verdicts = self._collapse(loaded, buildings)
        for member in sorted(self.new):
            limit = worst(loaded.under(loaded.debris_of(buildings)).of(member, Concern.RULE))
            if limit and not limit.passed:
                verdicts[member] = Verdict(limit, None)
        return verdicts

    def _collapse(self, loaded: Loaded, buildings: Shelter) -> dict[str, Verdict]:
        debris, verdicts = loaded.debris_of(buildings), {}
        new, raw = loaded.under(debris), None
        for member in self.capacities:
            if (governing := worst(_under_debris(member, new, self.bare[1]))) is None:
                continue
            if member in self.new and loaded is not self.after:  # its bars must also fit
                governing = worst(new.of(member, *Concern)) or governing
            comparison = None
            if not governing.passed and member not in self.new:
                raw = raw or loaded.under(loaded.debris_of(buildings, has_least=False))
                trials = self._as_it_was, raw
                was, now = (it.loads[member].collapse for it in trials)
                checks = (_under_debris(member, *it) for it in zip(trials, self.bare, strict=True))
                worsened = _worsened(*checks) or self._newly_loaded(member, debris, *OF_COLLAPSE)
                comparison = Comparison(was, now, worsened)
            verdicts[member] = Verdict(governing, comparison)
        return verdicts

    def _newly_loaded(
        self, member: str, debris: CollapseLoads, *concerns: Concern
    ) -> tuple[Reading, None] | None:
        """A check that fails under a load that only the strengthening brings there."""
        if not self.new:
            return None
        own = self.after.under(debris).of(member, *concerns)
        own = {key: it for key, it in own.items() if is_at_new_support(it, self.new)}
        if member in self._gables:
            loaded, keys = self._gables[member]
            own = {
                key: it
                for each in keys
                for key, it in loaded.under(debris).of(each, *concerns).items()
            }
        found = worst(own)
        return (found, None) if found and not found.passed else None

    @cached_property
    def _gables(self) -> dict[str, tuple[Loaded, list[str]]]:
        """They are checked like the long walls, but carry nothing of a roof that spans one way.

        By member: the shelter with its gables as members of their own, and their keys there.
        """
        after = self.after.conditions
        if self.earlier.is_two_way:
            return {}
        walls = after.shelter.walls
        own = {it: getattr(walls, it) or SideWall() for it in GABLES}
        split = after.shelter.model_copy(update={"walls": walls.model_copy(update=own)})
        loaded, found = Loaded(split, after.solved), {}
        for wall in (it for it in after.box.wall_types if it.has_gable):
            types = loaded.conditions.box.wall_types
            gables = [it for it in types if it.has_gable and it.sides[0] in wall.sides]
            found[wall.key] = loaded, [it.key for it in gables]
            found[wall.footing_key] = loaded, [it.footing_key for it in gables]
        return found

    @cached_property
    def _as_it_was(self) -> Trial:
        return self.before.under(self.before.debris_of(self.earlier, has_least=False))

    @cached_property
    def bare(self) -> tuple[Trial, Trial]:
        """Before and after, without any accidental load."""
        return _bare(self.before), _bare(self.after)

    @cached_property
    def peacetime(self) -> dict[str, Verdict]:
        verdicts = {}
        for member in (*self.after.labels, FLOTATION):
            if governing := worst(self.bare[1].of(member, Concern.PEACETIME)):
                is_compared = not governing.passed and member not in self.new
                verdicts[member] = Verdict(
                    governing, self._in_peace(member) if is_compared else None
                )
        return verdicts

    def _in_peace(self, member: str) -> Comparison:
        was, now = (it.loads[member].peacetime if member in it.loads else 0 for it in self.bare)
        checks, none = (it.of(member, Concern.PEACETIME) for it in self.bare), self.after.even(0)
        worsened = _worsened(*checks) or self._newly_loaded(member, none, Concern.PEACETIME)
        return Comparison(was, now, worsened)

    @cached_property
    def raised(self) -> set[str]:
        """The members whose frequent load the project raises. A load on a wall's face, or on a
        part of the roof, shows only in the forces."""
        before, after = self.bare
        alike = before
        if self.new:  # the forces of two different structures cannot be compared
            alike = after
            if (
                cases := self.shelter.existing and self.shelter.existing.before.load_cases
            ) is not None:
                update = {"load_cases": cases, "building_above": self.earlier.building_above}
                alike = _bare(Loaded(self.after.conditions.shelter.model_copy(update=update), {}))

        def is_raised(member: str) -> bool:
            earlier = alike.of(member, *OF_COLLAPSE)
            forces = (
                (it.demand, earlier[key].demand if key in earlier else 0.0)
                for key, it in after.of(member, *OF_COLLAPSE).items()
                if key in earlier or "earth" in key
            )
            frequent = after.loads[member].frequent, before.loads[member].frequent
            return not all(holds(*it) for it in (frequent, *forces))

        return set() if before is after else set(filter(is_raised, self._old))

    @property
    def _old(self) -> list[str]:
        return [it for it in self.after.labels if it not in self.new]

    @cached_property
    def under_weapon(self) -> dict[str, Reading]:
        """Every check under the weapon load alone."""
        trial = self.after.under_weapon()
        own = (trial.of(member, *OF_WEAPON) for member in self._old)
        return {key: reading for each in own for key, reading in each.items()}


def _snow(shelter: Shelter) -> object:
    """The building's snow zone sets the factors on the load cases too."""
    above = shelter.building_above
    has_snow = any(it.action == "snow" for it in shelter.load_cases)
    return has_snow and above and above.snow and above.snow.ground_kpa


def _bare(loaded: Loaded) -> Trial:
    return loaded.under(loaded.even(0))


def _under_debris(member: str, trial: Trial, bare: Trial) -> dict[str, Reading]:
    """Debris may be lighter than it is taken to be, so its axial force mends no check."""
    readings = trial.of(member, *OF_COLLAPSE)
    for key, it in bare.of(member, *OF_COLLAPSE).items():
        if not it.passed and key in readings and it.utilisation > readings[key].utilisation:
            label = it.label.with_ending(Text(", with the least debris", ", med minsta rasmassa"))
            readings[key] = it._replace(label=label)
    return readings


def _worsened(
    earlier: dict[str, Reading], after: dict[str, Reading]
) -> tuple[Reading, Reading | None] | None:
    def is_worse(now: Reading) -> bool:
        if now.passed or (was := earlier.get(now.key)) is None:
            return not now.passed
        if now.capacity > 0 and was.capacity > 0:
            return not holds(now.demand / now.capacity, was.demand / was.capacity)
        return not (holds(now.demand, was.demand) and holds(max(was.capacity, 0), now.capacity))

    found = worst({key: it for key, it in after.items() if is_worse(it)})
    return (found, earlier.get(found.key)) if found else None
