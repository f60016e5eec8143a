"""The roof and the floor as plates, solved once for all their cases."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Any

from calculations.analysis.combinations import combine
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, concrete_weight
from calculations.analysis.plate import AreaLoad, Field, Mesh, Plate, PlateModel
from calculations.inputs.fields import fields_of
from calculations.plan.frame import PlanBeam
from calculations.plan.layout import Plan
from calculations.plan.runs import bearers_of
from calculations.plan.shapes import Rect
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT, Code
from calculations.sheet import Sheet, Text, Value, largest, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, KNM, ONE, M
from calculations.shelter.loads.arching import ArchedPart, fields_placing
from calculations.shelter.loads.cases import PlacedLoad
from calculations.shelter.loads.slabs import FloorLoads, RoofLoads
from calculations.shelter.member import Designer, Step
from calculations.shelter.plates.account import (
    SOURCE,
    begin_account,
    check_account,
    converged,
    draw_moments,
)
from calculations.shelter.plates.cases import (
    FloorForces,
    PlateCase,
    RoofForces,
)
from calculations.shelter.plates.figure import model_plan
from calculations.shelter.plates.loading import (
    LoadedPlate,
    by_action,
)
from calculations.shelter.plates.model import described, plate_model
from calculations.shelter.plates.roof_cases import LASTING, RoofCases
from calculations.shelter.slab import SlabOnWalls

_MOST_TERMS = 5  # that a sum shows
_PEACETIME, _ACCIDENTAL = Situation
_WHOLE_LOAD = Text("Sum of all loads", "Summa av alla laster")
_ALL_OVER = Text(
    "Every area load covers the whole roof. Line and point loads stay in every case; with weapon "
    "or collapse load, each variable one has its frequent value.",
    "Varje ytlast täcker hela taket. Linje- och punktlaster finns kvar i alla lastfall; med vapen- "
    "eller raslast har varje variabel sådan last sitt frekventa värde.",
)


@dataclass(slots=True)
class PlateOnPlan:
    slab: SlabOnWalls
    plan: Plan
    area: Value  # within the walls' centre lines
    is_roof: bool
    solved: dict[str, Any]  # as in `Conditions`

    @property
    def model(self) -> PlateModel:
        modulus = self.slab.rules.properties.e_cm
        return plate_model(self.plan, self.slab.thickness, modulus, is_roof=self.is_roof)

    @property
    def names(self) -> dict[str, Text]:
        names = {it.name: it.label for it in bearers_of(self.plan, with_beams=True)}
        return names | {it.key: it.label for it in self.plan.columns}

    def draw(self, sheet: Sheet, mesh: Mesh, placed: Sequence[PlacedLoad] = ()) -> None:
        caption = Text(
            "{it}: the model and its mesh",
            "{it}: beräkningsmodell och elementnät",
            it=self.slab.label,
        )
        draw = partial(model_plan, caption, mesh, self.names, placed)
        sheet.figure(f"{self.slab.key}_model", caption, draw)

    def write_model(self, sheet: Sheet, *, is_raft: bool = False) -> list[Value]:
        """The lines through which every result leads back to the plan."""
        plan, model, h = self.plan, self.model, self.slab.thickness
        poisson = sheet.constant(model.poisson, ONE, "nu")
        stiffness = self.slab.rules.properties.e_cm * h**3 / (12 * (1 - poisson**2))
        label = Text("The plate's bending stiffness", "Plattans böjstyvhet")
        stiffness = sheet.line("stiffness", "D", stiffness, KNM, label, SOURCE)
        fields = fields_placing(plan, with_beams=self.is_roof)
        has_all = self.is_roof or is_raft
        columns = [n for n, it in enumerate(plan.columns) if has_all or not it.is_mountable]
        for index in columns:
            fields += fields_of(f"columns.{index}", "at_mm", "mountable")
        sizes = [it.thickness for it in plan.walls if not it.is_inner]
        sizes += [size for it in plan.beams if self.is_roof for size in (it.width, it.height)]
        count = len(model.walls) + len(model.beams) + len(columns)
        label = Text(
            "Walls, beams and columns that hold it", "Väggar, balkar och pelare som bär den"
        )
        held = sheet.by(*fields).solved("supports", "n_s", count, ONE, label, SOURCE, sizes)
        return [stiffness, held, self.area]


class RoofAnalysis(Step[RoofForces]):
    key = "roof"

    def __init__(
        self, roof: PlateOnPlan, code: Code, loads: RoofLoads, placed: Sequence[PlacedLoad]
    ) -> None:
        self.roof, self.placed, self._loads = roof, placed, loads
        self._cases = RoofCases(code, roof.slab.given["safety_class"], loads)

    def design(self, sheet: Sheet, designer: Designer) -> RoofForces:
        sheet, roof, loads = sheet.at("forces.roof").under("plate"), self.roof, self._loads
        lines = roof.write_model(sheet)
        placed = [*self.placed, *(self._write_web(sheet, it) for it in roof.plan.beams)]
        if known := roof.solved.get(self.key):
            return self._cases.solved(known, placed, lines)
        mountable = [it.key for it in roof.plan.columns if it.is_mountable]
        actions = by_action(placed)
        is_collapse = loads.collapse.reduced > loads.weapon
        governing = self._cases.accidental("collapse" if is_collapse else "weapon")
        plate, coarse = converged(
            Plate(roof.model, list(chain(*actions.values()))),
            lambda it: LoadedPlate(it, actions, mountable).field(governing),
            sign=1,
        )
        lines += chain.from_iterable(map(_lines_of, placed))
        loaded = LoadedPlate(plate, actions, mountable)
        if roof.slab.rules.is_existing:
            roof.solved[self.key] = loaded
        forces = self._cases.solved(loaded, placed, lines)
        case = forces.accidental

        title = Text("The roof as a plate", "Taket som platta")
        model = described(plate.model, mountable, [_ALL_OVER] if placed else [])
        account = begin_account(sheet, "plate", title, model, case, coarse)
        roof.draw(sheet, plate.mesh, self.placed)
        load = self._write_load(sheet, placed, loads.collapse.lighter if is_collapse else [])
        check_account(account, case, coarse, load, roof.names)
        draw_moments(sheet, roof.slab.label, self.key, case, live=True)
        if mountable or placed:  # else it is a fraction of the other
            heaviest = max(forces.peacetime, key=lambda it: it.field.load_total)
            if mountable:
                without = Text(", without the mountable columns", ", utan de monterbara pelarna")
                heaviest = replace(heaviest, label=heaviest.label.with_ending(without))
            draw_moments(sheet, roof.slab.label, self.key, heaviest, live=False)
        return forces

    def _write_web(self, sheet: Sheet, beam: PlanBeam) -> PlacedLoad:
        below = largest(0, beam.height - self.roof.slab.thickness)
        label = Text(
            "{beam}: own weight below the roof", "{beam}: egentyngd under taket", beam=beam.label
        )
        weight = concrete_weight(sheet) * beam.width * below
        own, place = sheet.within(beam.key), Rect(*beam.centre_line)
        weight = own.line("g", f"G_b{beam.key[4:]}", weight, KN_PER_M, label, SOURCE)
        length = sheet.constant(M.from_base(place.size(beam.axis)), M, f"l_b{beam.key[4:]}")
        return PlacedLoad(beam.key, beam.label, place, length, Loads(weight), is_line=True)

    def _write_load(
        self, sheet: Sheet, placed: Sequence[PlacedLoad], lighter: Sequence[ArchedPart]
    ) -> Value:
        """Of the governing accidental case, from the inputs."""
        loads = self._loads
        label = Text("Largest area load", "Största ytlast")
        area_load = sheet.line("q_accidental", "q_d,a", loads.accidental, KN_PER_M2, label, SOURCE)
        load = area_load * self.roof.area
        if lighter:
            label = Text(
                "Less on the parts with a shorter arch", "Avgår på delar med kortare kupol"
            )
            less = [(loads.collapse.reduced - it.load) * it.area for it in lighter]
            lines = [line for it in lighter for line in (it.load, it.area)]
            load = load - _write_sum(sheet, "load_relief", "F_red", less, label, lines)
        counted = (combine(sheet, ACCIDENTAL, it.whole.without_wind()) for it in placed)
        if forces := [it for it in counted if it]:
            label = Text("Line and point loads", "Linje- och punktlaster")
            lines = [line for it in placed for line in _lines_of(it)]
            load = load + _write_sum(sheet, "load_placed", "F_p", forces, label, lines)
        return sheet.line("load_total", "F_tot", load, KN, _WHOLE_LOAD, SOURCE)


def _lines_of(placed: PlacedLoad) -> list[Value]:
    return [placed.size, placed.loads.permanent, *(it.value for it in placed.loads.variable)]


def _write_sum(
    sheet: Sheet, key: str, symbol: str, forces: list[Value], label: Text, lines: list[Value]
) -> Value:
    if len(forces) <= _MOST_TERMS:
        return sheet.line(key, symbol, total(forces), KN, label, SOURCE)
    return sheet.solved(key, symbol, sum(map(magnitude, forces)), KN, label, SOURCE, lines)


class FloorAnalysis(Step[FloorForces]):
    key = "floor"

    def __init__(self, floor: PlateOnPlan, loads: FloorLoads) -> None:
        self.floor, self._loads = floor, loads

    def design(self, sheet: Sheet, designer: Designer) -> FloorForces:
        sheet, floor, loads = sheet.at("forces.floor").under("floor_plate"), self.floor, self._loads
        sheet.say(_SUSPENDED if loads.is_suspended else _ON_THE_GROUND, SOURCE)
        (plate, coarse, unit), lines = self._solved(), floor.write_model(sheet)

        def case(name: str, label: Text, load: Value | None, sign: int) -> PlateCase | None:
            if not load:
                return None
            situation = _ACCIDENTAL if name in ("uplift", "weapon") else _PEACETIME
            area = sign * magnitude(load)
            return PlateCase(name, label, situation, area * unit, (load, *lines), area, {})

        forces = FloorForces(
            case("uplift", Text("uplift", "uppåtriktad vapenlast"), loads.uplift, -1),
            case("water", Text("water pressure", "vattentryck"), loads.water, -1),
            case("suspended", _PEACETIME.label, loads.peacetime if loads.is_suspended else None, 1),
            list(filter(None, self._lasting(sheet, case))),
            unit,
            case("weapon", Text("weapon load from above", "vapenlast uppifrån"), loads.downward, 1),
        )
        if not forces.ultimate:
            sheet.say(Text("No load bends the floor.", "Ingen last böjer golvet."))
            return forces
        worst = max(forces.ultimate, key=lambda it: abs(it.area_load))
        title, coarse = Text("The floor as a plate", "Golvet som platta"), worst.area_load * coarse
        model = described(plate.model, [], [])
        account = begin_account(sheet, "floor_plate", title, model, worst, coarse)
        load = worst.based_on[0] * floor.area
        load = sheet.line("load_total", "F_tot", load, KN, _WHOLE_LOAD, SOURCE)
        check_account(account, worst, coarse, load, floor.names)
        draw_moments(sheet, floor.slab.label, self.key, worst, live=False)
        return forces

    def _solved(self) -> tuple[Plate, Field, Field]:
        """With its fields under a unit load, on the coarser mesh and on its own."""
        floor, even = self.floor, [AreaLoad(1.0)]
        if (known := floor.solved.get(self.key)) is None:
            plate, coarse = converged(Plate(floor.model), lambda it: it.solve(even), sign=1)
            known = plate, coarse, plate.solve(even)
        if floor.slab.rules.is_existing:
            floor.solved[self.key] = known
        return known

    def _lasting(
        self, sheet: Sheet, case: Callable[[str, Text, Value, int], PlateCase | None]
    ) -> Iterator[PlateCase | None]:
        loads, source = self._loads, QUASI_PERMANENT.source
        if loads.water:
            label = Text("lasting water pressure", "varaktigt vattentryck")
            net = largest(0, loads.water_pressure - loads.characteristic.permanent)
            net = sheet.line(
                "q_lasting_water", "q_qp,w", net, KN_PER_M2, label.capitalised(), source
            )
            yield case("lasting_water", label, net, -1)
        if loads.is_suspended:
            load, label = combine(sheet, QUASI_PERMANENT, loads.characteristic), LASTING
            load = sheet.line("q_lasting", "q_qp", load, KN_PER_M2, label.capitalised(), source)
            yield case("quasi_permanent", label, load, 1)


_ON_THE_GROUND = Text(
    "The ground carries the peacetime load. Against uplift the floor is a plate, held by the walls "
    "and by any concrete columns.",
    "Marken bär fredslasten. För uppåtriktad last är golvet en platta, som hålls av väggarna och "
    "av eventuella betongpelare.",
)
_SUSPENDED = Text(
    "The ground is not trusted to carry the floor. It is a plate on the walls and on any concrete "
    "columns, loaded downwards in peacetime and upwards by the weapon load.",
    "Marken räknas inte bära golvet. Det är en platta på väggarna och på eventuella betongpelare, "
    "belastad nedåt av fredslast och uppåt av vapenlast.",
)
