"""The piles' places, as given or the fewest, and the force in each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculations.analysis.forces import Situation
from calculations.inputs.editing import Changes
from calculations.inputs.fields import enter, enter_inline, fields_of
from calculations.inputs.located import Located
from calculations.plan.shapes import Corner, Rect, edges_of
from calculations.plan.walls import PlanWall
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.units import ONE
from calculations.shelter.foundations.piles.cap import Group
from calculations.shelter.foundations.piles.deep_beam import DeepWall, Hole, check_deep_beam
from calculations.shelter.foundations.piles.given import mechanism, owners_of
from calculations.shelter.foundations.piles.groups import UnderColumn
from calculations.shelter.foundations.piles.loads import Array, OnFloor, PileLoads, write_pile_loads
from calculations.shelter.foundations.piles.pile import ACCIDENTAL_FACTOR, Pile
from calculations.shelter.foundations.piles.placing import Placing, Verdict
from calculations.shelter.foundations.piles.sharing import Loose, RigidWalls, Shared, shares_in_cap
from calculations.shelter.foundations.takedown import TakenDown
from calculations.shelter.inputs import Ground
from calculations.shelter.inputs.piles import MOST_PILES, Piles
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.slabs import FloorLoads
from calculations.shelter.member import Designer, Step
from calculations.shelter.openings.member import OpeningMember
from calculations.shelter.plates.cases import FloorForces
from calculations.shelter.roof.member import RoofMember
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.member import WallMember


class PileSite(NamedTuple):
    given: Piles
    rules: ShelterRules
    box: Box
    floor: FloorLoads
    ground: Ground
    caps: Sequence[Located]  # for each column
    thinnest_cap: float


class Above(NamedTuple):
    """The steps whose results the piles need."""

    takedown: Step[TakenDown]
    roof: RoofMember
    floor: Step[SlabDesign]
    floor_plate: Step[FloorForces] | None
    walls: Mapping[str, WallMember]
    openings: Sequence[OpeningMember]


@dataclass(slots=True)
class Founded:
    pile: Pile
    lines: tuple[Value, Value, Value]  # its width, its resistance and its resistance in tension
    count: Value
    loads: PileLoads
    walls: dict[str, DeepWall]
    columns: dict[str, tuple[UnderColumn, Group]]
    places: list[Corner]
    owners: list[str | None]  # the key of each one's column
    forces: Array  # by case and pile
    spreads: Array  # of the piles under the walls: the side of the concrete over each
    shared: Shared

    @property
    def based_on(self) -> list[Value]:
        return [
            self.count,
            *(it for case in self.loads.cases for it in (case.above.total, case.on_floor)),
        ]

    @property
    def governing(self) -> tuple[int, Text]:
        """The accidental case with most load."""
        row = int(
            np.where(
                self.loads.rows(Situation.ACCIDENTAL), self.forces.sum(axis=1), -np.inf
            ).argmax()
        )
        return row, self.loads.cases[row].above.label


class Founding(Step[Founded]):
    key = "piles"

    def __init__(self, site: PileSite, above: Above) -> None:
        self.site, self._above = site, above

    def placed_anew(self) -> Iterator[Changes]:
        if self.site.given.at_mm:
            yield {"piles.at_mm": None}

    def design(self, sheet: Sheet, designer: Designer) -> Founded:
        site, above, plan = self.site, self._above, self.site.box.plan
        sheet, given = sheet.at("forces.piles"), site.given
        width = enter(sheet, given, "width_mm", "piles", "width")
        resistance = enter(sheet, given, "resistance_kn", "piles", "resistance")
        tension = enter(sheet, given, "tension_kn", "piles", "tension") if given.tension_kn else 0.0
        pile = Pile(*map(magnitude, (width, resistance, tension)))
        unit = designer.design(above.floor_plate).unit if above.floor_plate else None
        counted: Value = 0.0
        if site.ground.counted_above_kpa:
            counted = enter_inline(sheet, site.ground, "counted_above_kpa", "ground", "g_b")
        floor = OnFloor(site.floor.characteristic, site.floor.water_pressure, counted)
        loads = write_pile_loads(sheet, site.box, designer.design(above.takedown), floor, unit)
        walls = {it.name: self._wall(designer, it, width) for it in plan.walls}
        weights = np.array([magnitude(it.weight_of_caps(Sheet(), 1.0)) for it in loads.cases])
        under = [
            UnderColumn(
                f"cap{n}", column, cap, site.thinnest_cap, site.rules.plain, pile, loads, weights
            )
            for n, (column, cap) in enumerate(zip(plan.columns, site.caps, strict=True), 1)
        ]
        rigid = RigidWalls(plan.walls, loads.walls)
        if given.at_mm:
            places = [(it[0], it[1]) for it in given.at_mm]
            owners = owners_of(plan, places, pile)
            own = (
                [at for at, key in zip(places, owners, strict=True) if key == it.column.key]
                for it in under
            )
            groups = [
                it.capped(np.array(at, float) - it.column.at)
                for it, at in zip(under, own, strict=True)
            ]
        else:
            groups = [it.fewest(plan) for it in under]
            taken = [
                (it.column.key, (round(float(x), 3), round(float(y), 3)))
                for it, group in zip(under, groups, strict=True)
                for x, y in group.offsets + it.column.at
            ]
            places = sorted(
                self._place(rigid, loads, walls, pile, [at for _, at in taken]),
                key=lambda it: it[::-1],
            )
            owners = [*(None for _ in places), *(key for key, _ in taken)]
            places += [at for _, at in taken]
        on_walls = [at for at, key in zip(places, owners, strict=True) if not key]
        try:
            shared = rigid.share(on_walls, pile.tension)
        except Loose as loose:
            raise mechanism(loose.walls) from None
        forces = np.zeros((len(loads.cases), len(places)))
        forces[:, [not key for key in owners]] = shared.forces
        for it, group in zip(under, groups, strict=True):
            shares = np.outer(it.forces(group), shares_in_cap(group.offsets)[0])
            forces[:, [key == it.column.key for key in owners]] = shares
        columns = {it.column.key: (it, group) for it, group in zip(under, groups, strict=True)}
        lines = width, resistance, tension
        count, spreads = self._write_count(sheet, len(places), lines), self._spreads(on_walls, pile)
        return Founded(
            pile, lines, count, loads, walls, columns, places, owners, forces, spreads, shared
        )

    def _write_count(self, sheet: Sheet, count: int, lines: Sequence[Value]) -> Value:
        label = Text("Number of piles, as given", "Antal pålar, som angivet")
        if not self.site.given.at_mm:
            label = Text("Number of piles, as placed", "Antal pålar, som de har placerats")
        own = sheet.by("foundation", *fields_of("piles", "at_mm", "tension_kn"))
        return own.solved("count", "n_p", count, ONE, label, "", lines)

    def _wall(self, designer: Designer, wall: PlanWall, pile: Value) -> DeepWall:
        above, plan = self._above, self.site.box.plan
        floor, roof = designer.design(above.floor), designer.design(above.roof).slab
        holes = []
        for opening in (
            it for it in map(designer.design, above.openings) if it.hole.given.wall == wall.name
        ):
            given = opening.hole.given
            under = (
                it.top
                for it in wall.openings
                if it.top <= given.sill_mm and it.start < given.end_mm and given.offset_mm < it.end
            )
            start, below = wall.side.start + given.offset_mm, given.sill_mm - max(under, default=0)
            holes.append(
                Hole(opening.hole.place.number, start, opening.hole.width, below, opening.lintel)
            )
        first, last = (magnitude(it.thickness) / 2 if it else 0 for it in plan.at_ends(wall))
        start, end = (it[wall.axis] for it in wall.centre_line)
        bars, slabs = (
            designer.design(above.walls[wall.member]).bars,
            ([it.bottom, it.top] for it in (floor, roof)),
        )
        return DeepWall(
            wall,
            (start - first, end + last),
            bars,
            self.site.box.height,
            next(slabs),
            next(slabs),
            holes,
            pile,
        )

    def _spreads(self, places: Sequence[Corner], pile: Pile) -> Array:
        """A pile's force spreads through the floor, as far as that has concrete all round."""
        box = self.site.box
        edges = np.array([Rect.around(it) for it in edges_of(box.plan.outer_outline)], float)
        at = np.array(places, float)[:, None]
        room = np.maximum(edges[:, 0] - at, at - edges[:, 1]).max(axis=2).min(axis=1)
        return np.asarray(np.minimum(2 * room, pile.width + magnitude(box.floor)))

    def _place(
        self,
        rigid: RigidWalls,
        loads: PileLoads,
        walls: Mapping[str, DeepWall],
        pile: Pile,
        taken: list[Corner],
    ) -> list[Corner]:
        rules, plain = self.site.rules.plain, untraced(list(walls.values()))
        is_accidental = loads.rows(Situation.ACCIDENTAL)
        totals = sum(it.total for it in loads.walls.values())
        needed = totals / np.where(is_accidental, ACCIDENTAL_FACTOR, 1) / pile.resistance
        governing = np.eye(len(needed))[needed.argmax()]

        def judge(places: list[Corner]) -> Verdict:
            try:
                shared = rigid.share(places, pile.tension)
            except Loose:
                return np.inf, np.inf
            spreads = self._spreads(places, pile).tolist()
            limits = {it: pile.limits(rules, it) for it in set(spreads)}
            most = np.array([limits[it] for it in spreads]).T[is_accidental.astype(int)]
            over = (shared.forces / most - 1).max(axis=0).clip(0)
            if pile.tension:  # else no number of piles holds it down
                over += (-shared.forces / pile.tension - 1).max(axis=0).clip(0)
            if over.max() > 1e-9:
                return max(float(np.linalg.norm(over)), 1e-5), np.inf
            sheets = [Sheet() for _ in plain]
            for sheet, wall in zip(sheets, plain, strict=True):
                check_deep_beam(sheet, rules, wall, loads, shared.walls[wall.place.name])
            return 0, sum(min(it.worst, 10) - 0.99 for it in sheets if not it.passed)

        along = {name: it.along(governing) for name, it in loads.walls.items()}
        return Placing(rigid, along, pile, taken).fewest(
            needed.max(), MOST_PILES - len(taken), judge
        )
