"""The raft's analysis with the checks of the ground, and the floor's bars for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

from calculations.analysis.forces import Situation
from calculations.analysis.plate import Field, pressure_plan
from calculations.concrete.layers import Reinforced
from calculations.inputs.located import Located
from calculations.sheet import Result, Sheet, Text, Value, magnitude
from calculations.sheet.numeric import OnBothMeshes
from calculations.sheet.units import KN, KN_PER_M2, ONE
from calculations.shelter.foundations.bearing import write_bearing
from calculations.shelter.foundations.floor import FloorMember
from calculations.shelter.foundations.raft import words
from calculations.shelter.foundations.raft.cases import (
    RaftCase,
    Solver,
    floor_load,
    largest_pressure,
    with_more,
    worth_solving,
)
from calculations.shelter.foundations.raft.solving import (
    ground_total,
    raft_of,
    solve,
    standing_loads,
)
from calculations.shelter.foundations.raft.tipping import HEAVIER, check_tipping
from calculations.shelter.foundations.raft.walls import NOT_COVERED, tabulate_walls
from calculations.shelter.foundations.takedown import AtFloor, Takedown
from calculations.shelter.loads.slabs import FloorLoads
from calculations.shelter.member import Designer, Member, OtherBars
from calculations.shelter.plates.account import (
    SOURCE,
    begin_account,
    check_span_moments,
    converged,
    draw_moments,
    place_of,
)
from calculations.shelter.plates.analysis import FloorAnalysis, PlateOnPlan
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.demands import PlateDemands
from calculations.shelter.plates.design import design_plate_slab
from calculations.shelter.plates.slab import PlateSlab
from calculations.shelter.slab import SlabDesign

_PRESSURE_PERCENT = 3
_TOO_SOFT = Text(
    "No raft was found that this ground carries. Use piles.",
    "Ingen bottenplatta hittades som marken bär. Använd pålar.",
)


@dataclass(slots=True)
class RaftForces:
    """Its bars are the floor's."""

    ultimate: list[PlateCase]
    lasting: list[PlateCase]

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        return []


class RaftMember(Member[RaftForces]):
    key, label = "raft", words.RAFT

    def __init__(
        self,
        floor: PlateOnPlan,
        ground: Located,
        takedown: Takedown,
        loads: FloorLoads,
        area: Value,
    ) -> None:
        self.given, self._floor, self._ground = floor.slab.given, floor, ground
        self._takedown, self._loads, self._area = takedown, loads, area

    def design(self, sheet: Sheet, designer: Designer) -> RaftForces:
        taken, forces, loads = designer.design(self._takedown), sheet.at("forces.raft"), self._loads
        forces.say(words.INTRODUCTION, self._floor.slab.rules.clause("6:23"))
        modulus = self._ground.enter(forces, "modulus_kn_m3", "modulus")
        lines = [modulus, *self._floor.write_model(forces, is_raft=True)[:2], self._area]
        heaviest, *others = worth_solving([taken.weapon, *taken.collapse], loads)
        solved = cache(partial(solve, case=heaviest, floor_load=floor_load(heaviest, loads)))
        raft, coarse = converged(raft_of(self._floor, magnitude(modulus)), solved, sign=-1)
        above = self._write_above(forces)
        solver = Solver(forces, raft, loads, magnitude(above), lines)
        loaded = [solver.loaded(heaviest, solved(raft))]
        loaded += map(solver.loaded, [*others, *worth_solving(taken.peacetime, loads)])
        lasting = solver.loaded(taken.quasi_permanent)
        light = list(filter(None, map(solver.lightened, loaded)))
        light_lasting = solver.lightened(lasting)
        self._write_account(forces, loaded[0], coarse)
        if sheet.is_traced:
            tabulate_walls(forces, self._floor.plan.walls, [*loaded, *light])
        for text in NOT_COVERED:
            sheet.not_covered(text)
        pressures = self._check_ground(sheet, loaded)
        if taken.permanent:
            self._check_tipping(sheet, solver, taken.permanent, above)
        sheet.summary(self.label.lowered(), pressures)
        return RaftForces(
            [it.plate for it in (*loaded, *light)],
            [it.plate for it in (lasting, light_lasting) if it],
        )

    def _write_above(self, sheet: Sheet) -> Value:
        if self._ground["counted_above_kpa"] is None or not self._loads.water_pressure:
            return 0.0
        above = self._ground.enter(sheet, "counted_above_kpa", "counted_above") * self._area
        label = Text(
            "More weight against water, spread along the walls",
            "Mer tyngd mot vatten, fördelad längs väggarna",
        )
        return sheet.line("above", "G_b", above, KN, label, SOURCE)

    def _write_account(self, sheet: Sheet, case: RaftCase, coarse: Field) -> None:
        plate, title = case.plate, Text("The raft as a plate", "Bottenplattan som platta")
        model = words.described(plate.field.mesh.model)
        account = begin_account(sheet, self.key, title, model, plate, coarse)
        load = case.standing.total + case.floor_load * self._area
        label = Text("Sum of all loads", "Summa av alla laster")
        load = sheet.line("load_total", "F_tot", load, KN, label, SOURCE)
        label = Text("Sum of the ground pressure", "Summa av grundtrycket")
        total = ground_total(plate.field)
        reaction = account.result("reaction_total", "R_tot", total, KN, label, plate.based_on)
        account.check_equilibrium("load", plate.label, load, reaction)
        check_span_moments(account, plate, coarse)
        label = Text("Largest ground pressure", "Största grundtryck")
        most = case.pressure.value
        line = account.result("pressure", "sigma", most, KN_PER_M2, label, plate.based_on)
        both = OnBothMeshes("pressure", line, largest_pressure(coarse).value)
        what = Text("the ground pressure", "grundtrycket")
        account.check_convergence("pressure", what, [both], _PRESSURE_PERCENT)
        draw_moments(sheet, self.label, self.key, plate, live=False)

    def _check_ground(self, sheet: Sheet, cases: Sequence[RaftCase]) -> list[Value]:
        rules, pressures = self._floor.slab.rules, []
        sheet.say(
            Text(
                "The largest pressure anywhere under the raft is checked. Under weapon and collapse "
                "load the ground may take twice its usual pressure.",
                "Det största trycket någonstans under plattan kontrolleras. Vid vapenlast och "
                "raslast får marken ta dubbla det vanliga grundtrycket.",
            ),
            rules.clause("6:23"),
        )
        capacities = write_bearing(sheet, rules, self._ground)
        for situation, source in zip(
            Situation, ("EN 1997-1 6.5.2", rules.clause("6:23")), strict=True
        ):
            own = (it for it in cases if it.plate.situation is situation)
            case, name = max(own, key=lambda it: it.pressure.value), situation.key
            plate, peak = case.plate, case.pressure
            label = Text("Mean pressure, {case}", "Medeltryck, {case}", case=plate.label)
            mean = case.standing.total / self._area + case.floor_load
            sheet.line(f"mean_{name}", f"sigma_m,{name[0]}", mean, KN_PER_M2, label, source)
            label = Text(
                "Largest pressure, {case}, at {at} mm",
                "Största tryck, {case}, i {at} mm",
                case=plate.label,
                at=place_of(peak.at),
            )
            key, symbol = f"pressure_{name}", f"sigma_{name[0]}"
            most = sheet.solved(key, symbol, peak.value, KN_PER_M2, label, SOURCE, plate.based_on)
            label = Text("Ground pressure, {case}", "Grundtryck, {case}", case=plate.label)
            sheet.check(f"ground_{name}", most, capacities[situation], label, source, _TOO_SOFT)
            draw = partial(pressure_plan, label, plate.field)
            sheet.figure(f"raft_{key}", label, draw, live=True)
            pressures.append(most)
        return pressures

    def _check_tipping(self, sheet: Sheet, solver: Solver, case: AtFloor, above: Value) -> None:
        loads, area = self._loads, self._area
        standing = standing_loads(solver.raft, with_more(case, magnitude(above)))
        weights = case.total + above, loads.characteristic.permanent * area
        outline = self._floor.plan.outer_outline
        holds = check_tipping(sheet, outline, standing, weights, loads.water_pressure * area)
        if solver.without_rest and holds:
            label = Text(
                "Cases in which it finds no rest: {it}",
                "Lastfall där den inte finner jämvikt: {it}",
                it=Text.joined(solver.without_rest, "; "),
            )
            count = sheet.solved("cases_tipping", "n", len(solver.without_rest), ONE, label, SOURCE)
            sheet.at_most("at_rest", count, sheet.constant(0, ONE), label, SOURCE, HEAVIER)

    def is_beyond_help(self, result: Result) -> bool:
        """A thicker raft evens out the pressure, but adds to its mean."""
        return any(
            result.lines[f"raft.mean_{it.key}"].value
            > result.checks[f"raft.ground_{it.key}"].capacity.value
            for it in Situation
        )

    def given_bars(self) -> list[str]:
        return []

    def given_sizes(self) -> list[str]:
        return []


class RaftFloorMember(FloorMember):
    def __init__(self, lifted: FloorAnalysis, loads: FloorLoads, raft: RaftMember) -> None:
        super().__init__(lifted.floor.slab, loads)
        self._lifted, self._raft = lifted, raft

    def design(self, sheet: Sheet, designer: Designer) -> SlabDesign:
        raft, lifted = designer.design(self._raft), designer.design(self._lifted)
        self.begin(sheet)
        sheet.say(words.AS_A_FLOOR, self._slab.rules.clause("6:13"))
        cases = [*raft.ultimate, *lifted.ultimate], [*raft.lasting, *lifted.lasting]
        plate = PlateSlab(self._slab, self._lifted.floor.plan, False, *cases)
        return design_plate_slab(sheet, PlateDemands(plate))
