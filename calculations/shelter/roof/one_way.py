"""The roof, simply supported across the width."""

from calculations.concrete.creep import creep_coefficient
from calculations.concrete.links import PlacedLinks
from calculations.rules import editions as rules
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Value
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import ROOF, Shelter
from calculations.shelter.layers import Face
from calculations.shelter.slab import (
    SlabDesign,
    design_slab,
    face_of,
    write_case,
    write_long_term_moment,
)
from calculations.shelter.strip import Service, Strip


def thinnest_roof(shelter: Shelter) -> float:
    above = shelter.building_above
    return rules.ROOF_UNDER_CONCRETE if above and above.concrete else rules.ROOF_OTHERWISE


def write_creep(sheet: Sheet, c: Conditions) -> Value:
    given, f_ck = c.shelter.roof.creep_coefficient, c.materials.properties.f_ck
    return creep_coefficient(
        sheet, c.shelter.materials, f_ck, c.box.roof, given, "roof.creep_coefficient"
    )


def faces_of_roof(c: Conditions, links: PlacedLinks | None) -> tuple[Face, Face]:
    roof, thickness = c.shelter.roof, c.box.roof
    return (
        face_of("roof", roof, thickness, "bottom", inside=True, links=links),
        face_of("roof", roof, thickness, "top", inside=False, links=links),
    )


def design_one_way(sheet: Sheet, c: Conditions, links: PlacedLinks | None) -> SlabDesign:
    box, loads, materials = c.box, c.roof, c.materials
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
    service = Service(long_term, write_creep(sheet, c), box.span)
    lower, upper = faces_of_roof(c, links)
    bottom = Strip(lower, downward, box.width / 2, service)
    top = Strip(upper, (suction,), box.width / 2)
    return SlabDesign(*design_slab(sheet, c, ROOF, bottom, top, thinnest_roof(c.shelter)))
