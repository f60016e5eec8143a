"""The floor: on the ground, and spanning between the walls against uplift."""

from calculations.analysis.combinations import combine
from calculations.analysis.diagrams import show_one_way
from calculations.analysis.forces import Situation
from calculations.analysis.one_way import OneWay, write_long_term_moment
from calculations.concrete.strip import Service, Strip
from calculations.inputs.fields import fields_of
from calculations.rules import editions
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, largest
from calculations.shelter.detailing.checks import Thinnest
from calculations.shelter.loads.slabs import FloorLoads
from calculations.shelter.loads.stacked import FROM_ABOVE
from calculations.shelter.loads.weapon import WeaponLoad
from calculations.shelter.member import Designer, Member
from calculations.shelter.plates.analysis import FloorAnalysis
from calculations.shelter.plates.demands import PlateDemands
from calculations.shelter.plates.design import design_plate_slab
from calculations.shelter.plates.slab import PlateSlab
from calculations.shelter.slab import SlabDesign, SlabOnWalls, design_one_way_slab


def thinnest_floor(weapon: WeaponLoad) -> Thinnest:
    thickness = editions.THICK_FLOOR if weapon.needs_thick_floor else editions.THIN_FLOOR
    return Thinnest(
        thickness, (*fields_of("ground", "type", "air_space", "space_below"), "rules.shelter")
    )


class FloorMember(Member[SlabDesign]):
    def __init__(self, slab: SlabOnWalls, loads: FloorLoads) -> None:
        self.key, self.label, self.given = slab.key, slab.label, slab.given
        self._slab, self._loads = slab, loads

    def design(self, sheet: Sheet, designer: Designer) -> SlabDesign:
        slab, loads, forces = self._slab, self._loads, sheet.at("forces.floor")
        self.begin(sheet)
        _describe(sheet, slab, loads)
        analysis = OneWay(slab.span, largest(*(panel.clear for panel in slab.panels)))
        label = Text("uplift", "uppåtriktad vapenlast")
        uplift = analysis.write_case(forces, "uplift", label, Situation.ACCIDENTAL, loads.uplift)
        upper = slab.face("top", inside=True)
        lower = slab.underside
        top, bottom = Strip(upper, upper.main, (uplift,)), Strip(lower, lower.main, ())
        if loads.is_suspended or loads.water:
            _add_peacetime(sheet, slab, loads, analysis, top, bottom)
        if loads.downward:
            case = analysis.write_case(
                forces, "accidental", FROM_ABOVE, Situation.ACCIDENTAL, loads.downward
            )
            bottom.cases += (case,)
        show_one_way(forces, slab.key, slab.span, bottom.cases, top.cases)
        reinforced_top, reinforced_bottom = design_one_way_slab(sheet, slab, top, bottom)
        return SlabDesign(reinforced_bottom, reinforced_top)


class PlateFloorMember(FloorMember):
    def __init__(self, analysis: FloorAnalysis, loads: FloorLoads) -> None:
        super().__init__(analysis.floor.slab, loads)
        self._analysis = analysis

    def design(self, sheet: Sheet, designer: Designer) -> SlabDesign:
        forces, plan = designer.design(self._analysis), self._analysis.floor.plan
        self.begin(sheet)
        plate = PlateSlab(self._slab, plan, False, forces.ultimate, forces.lasting)
        return design_plate_slab(sheet, PlateDemands(plate))


def _add_peacetime(
    sheet: Sheet, slab: SlabOnWalls, loads: FloorLoads, analysis: OneWay, top: Strip, bottom: Strip
) -> None:
    forces, span, peacetime = sheet.at("forces.floor"), slab.span, Situation.PEACETIME
    creep = slab.write_creep(sheet)
    if loads.water:
        label = Text("water pressure", "vattentryck")
        top.cases += (analysis.write_case(forces, "water", label, peacetime, loads.water),)
        lasting = largest(0, loads.water_pressure - loads.characteristic.permanent)
        moment = write_long_term_moment(forces, "m_water_quasi_permanent", lasting, span)
        top.service = Service(moment, creep)
    if loads.is_suspended:
        bottom.cases = (
            analysis.write_case(forces, peacetime.key, peacetime.label, peacetime, loads.peacetime),
        )
        lasting = combine(sheet, QUASI_PERMANENT, loads.characteristic)
        moment = write_long_term_moment(forces, "m_quasi_permanent", lasting, span)
        bottom.service = Service(moment, creep, span)
    if slab.is_continuous:  # over the inner walls the other face cracks
        moment = max(it.service.moment for it in (top, bottom) if it.service)
        top.service = Service(moment, creep)
        bottom.service = Service(moment, creep, span if loads.is_suspended else None)


def _describe(sheet: Sheet, slab: SlabOnWalls, loads: FloorLoads) -> None:
    forces = sheet.at("forces.floor")
    forces.say(
        Text(
            "The ground does not carry the floor. It spans between the long walls, under its load "
            "downwards and under the weapon load upwards.",
            "Marken bär inte golvplattan. Den spänner mellan långväggarna, både för lasten nedåt "
            "och för vapenlasten uppåt.",
        )
        if loads.is_suspended
        else Text(
            "The ground carries the peacetime load. Against uplift the floor spans between the long walls.",
            "Marken bär fredslasten. För uppåtriktad last spänner golvplattan mellan långväggarna.",
        ),
        d03("2.3"),
    )
    if slab.is_continuous:
        forces.say(
            Text(
                "The inner walls support it too. Each panel is taken as simply supported, and all "
                "get the bars of the widest.",
                "Även innerväggarna är upplag. Varje fält räknas som fritt upplagt, och alla "
                "armeras som det bredaste.",
            )
        )
    if slab.given["shared"]:
        return
    sheet.say(
        Text(
            "Uplift puts the top in tension. The bottom is cast against the ground.",
            "Uppåtriktad last ger drag i överkant. Underkanten gjuts mot mark.",
        ),
        d03("3.3"),
    )
