"""The roof, simply supported across the width."""

from calculations.eurocode.creep import creep_coefficient
from calculations.rules import editions as rules
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import ROOF
from calculations.shelter.slab import (
    SlabDesign,
    design_slab,
    face_of,
    write_case,
    write_long_term_moment,
)
from calculations.shelter.strip import Service, Strip


def design_roof(sheet: Sheet, c: Conditions) -> SlabDesign:
    roof, box, loads, materials = c.shelter.roof, c.box, c.roof, c.materials
    forces = sheet.at("forces.roof")
    forces.say(
        Text(
            "The roof spans across the width, simply supported on the long walls. The gable walls "
            "would relieve it, and are not counted.",
            "Takplattan är enkelspänd och fritt upplagd på långväggarna. Gavelväggarna avlastar "
            "den, men räknas inte med.",
        ),
        d03("2.1"),
    )
    downward = tuple(
        write_case(forces, strengths.name, strengths.label, load, box.span, strengths)
        for load, strengths in (
            (loads.peacetime, materials.peacetime),
            (loads.accidental, materials.accidental),
        )
    )
    suction = write_case(
        forces, "suction", Text("suction", "sug"), loads.suction, box.span, materials.accidental
    )
    long_term = write_long_term_moment(forces, "m_quasi_permanent", loads.long_term, box.span)

    sheet.say(
        Text(
            "The bottom bars carry the downward loads and the top bars the suction. All bars run "
            "the full span, without curtailment.",
            "Underkantsarmeringen bär de nedåtriktade lasterna och överkantsarmeringen suget. Alla "
            "stänger går över hela spännvidden, utan avkortning.",
        ),
        c.edition.clause("6:25"),
    )
    creep = creep_coefficient(
        sheet,
        c.shelter.materials,
        materials.properties.f_ck,
        box.roof,
        roof.creep_coefficient,
        "roof.creep_coefficient",
    )
    service = Service(long_term, creep, box.span)
    bottom = Strip(
        face_of("roof", roof, box.roof, "bottom", inside=True), downward, box.width / 2, service
    )
    top = Strip(face_of("roof", roof, box.roof, "top", inside=False), (suction,), box.width / 2)
    above = c.shelter.building_above
    thinnest = rules.ROOF_UNDER_CONCRETE if above and above.concrete else rules.ROOF_OTHERWISE
    return SlabDesign(*design_slab(sheet, c, ROOF, bottom, top, thinnest))
