"""The floor: on the ground, and spanning between the walls against uplift."""

from calculations.analysis.combinations import combine
from calculations.concrete.creep import creep_coefficient
from calculations.rules import editions as rules
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, largest
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import FLOOR, Shelter
from calculations.shelter.slab import (
    SlabDesign,
    design_slab,
    face_of,
    write_case,
    write_long_term_moment,
)
from calculations.shelter.strip import Service, Strip


def is_suspended(shelter: Shelter) -> bool:
    """Soft clay or a void cannot be trusted to carry the floor."""
    return shelter.ground.type == 3


def design_floor(sheet: Sheet, c: Conditions) -> SlabDesign:
    floor, box, loads, materials = c.shelter.floor, c.box, c.floor, c.materials
    forces, suspended = sheet.at("forces.floor"), is_suspended(c.shelter)
    clear = largest(*(panel.clear for panel in box.plan.panels))
    forces.say(
        Text(
            "On ground type 3 the floor spans between the long walls, downwards under its peacetime "
            "load and upwards under the weapon load.",
            "Vid grundtyp 3 spänner golvplattan mellan långväggarna, både för fredslasten nedåt och "
            "för vapenlasten uppåt.",
        )
        if suspended
        else Text(
            "The ground carries the peacetime load. Against uplift the floor spans between the long walls.",
            "Marken bär fredslasten. För uppåtriktad last spänner golvplattan mellan långväggarna.",
        ),
        d03("2.3"),
    )
    if c.shelter.inner_walls:
        forces.say(
            Text(
                "The inner walls support it too. Each panel is taken as simply supported, and all "
                "get the bars of the widest.",
                "Även innerväggarna är upplag. Varje fält räknas som fritt upplagt, och alla "
                "armeras som det bredaste.",
            )
        )
    sheet.say(
        Text(
            "Uplift puts the top in tension. The bottom is cast against the ground.",
            "Uppåtriktad last ger drag i överkant. Underkanten gjuts mot mark.",
        ),
        d03("3.3"),
    )
    uplift = write_case(
        forces,
        "uplift",
        Text("uplift", "uppåtriktad vapenlast"),
        loads.uplift,
        box.span,
        materials.accidental,
    )
    top = Strip(face_of("floor", floor, box.floor, "top", inside=True), (uplift,), clear / 2)
    underside = face_of(
        "floor", floor, box.floor, "bottom", inside=False, cast_against=floor.cast_against
    )
    bottom = Strip(underside, (), clear / 2)

    if suspended or loads.water:
        creep = creep_coefficient(
            sheet,
            c.shelter.materials,
            materials.properties.f_ck,
            box.floor,
            floor.creep_coefficient,
            "floor.creep_coefficient",
        )
        if loads.water:
            label = Text("water pressure", "vattentryck")
            top.cases += (
                write_case(forces, "water", label, loads.water, box.span, materials.peacetime),
            )
            lasting = largest(0, c.applied.water_under_floor - loads.characteristic.permanent)
            moment = write_long_term_moment(forces, "m_water_quasi_permanent", lasting, box.span)
            top.service = Service(moment, creep, None)
        if suspended:
            peacetime = materials.peacetime
            bottom.cases = (
                write_case(
                    forces, "peacetime", peacetime.label, loads.peacetime, box.span, peacetime
                ),
            )
            lasting = combine(sheet, QUASI_PERMANENT, loads.characteristic)
            moment = write_long_term_moment(forces, "m_quasi_permanent", lasting, box.span)
            bottom.service = Service(moment, creep, box.span)
        if c.shelter.inner_walls:  # it runs on past them, and there the other face cracks
            moment = max(it.service.moment for it in (top, bottom) if it.service)
            top.service = Service(moment, creep, None)
            bottom.service = Service(moment, creep, box.span if suspended else None)

    thinnest = rules.THICK_FLOOR if c.weapon.needs_thick_floor else rules.THIN_FLOOR
    upper, lower = design_slab(sheet, c, FLOOR, top, bottom, thinnest)
    return SlabDesign(lower, upper)
