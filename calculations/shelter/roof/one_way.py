"""The roof, simply supported across the width."""

from calculations.analysis.diagrams import show_one_way
from calculations.analysis.forces import Situation
from calculations.analysis.one_way import OneWay, write_long_term_moment
from calculations.concrete.links import PlacedLinks
from calculations.concrete.strip import Service, Strip
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.slab import SlabDesign, SlabOnWalls, design_one_way_slab


def design_one_way(
    sheet: Sheet, slab: SlabOnWalls, loads: RoofLoads, links: PlacedLinks | None
) -> SlabDesign:
    forces, analysis = sheet.at("forces.roof"), OneWay(slab.span, slab.panels[0].clear)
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
        analysis.write_case(forces, situation.key, situation.label, situation, load)
        for situation, load in zip(Situation, (loads.peacetime, loads.accidental), strict=True)
    )
    label = Text("suction", "sug")
    suction = analysis.write_case(forces, "suction", label, Situation.ACCIDENTAL, loads.suction)
    long_term = write_long_term_moment(forces, "m_quasi_permanent", loads.long_term, slab.span)
    show_one_way(forces, slab.key, slab.span, downward, [suction])

    sheet.say(
        Text(
            "The bottom bars carry the downward loads and the top bars the suction. All bars run "
            "the full span, without curtailment.",
            "Underkantsarmeringen bär de nedåtriktade lasterna och överkantsarmeringen suget. Alla "
            "stänger går över hela spännvidden, utan avkortning.",
        ),
        slab.rules.clause("6:25"),
    )
    service = Service(long_term, slab.write_creep(sheet), slab.span)
    lower, upper = (
        slab.face("bottom", inside=True, links=links),
        slab.face("top", inside=False, links=links),
    )
    bottom, top = Strip(lower, lower.main, downward, service), Strip(upper, upper.main, (suction,))
    return SlabDesign(*design_one_way_slab(sheet, slab, bottom, top))
