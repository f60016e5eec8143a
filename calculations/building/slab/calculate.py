"""The whole slab."""

from functools import partial

from calculations.advice import advised
from calculations.analysis.coefficients import LARGEST_RATIO
from calculations.building.advice import Adviser
from calculations.building.basis import conclude_materials, rules_of
from calculations.building.fire import check_slab_fire
from calculations.building.fit import check_laps
from calculations.building.layers import (
    ALWAYS_NOT_COVERED,
    begin_laps,
    tabulate_bars,
    tabulate_depths,
)
from calculations.building.slab import figures
from calculations.building.slab.design import SlabDesign, design_slab, fire_ratio
from calculations.building.slab.diagrams import show_slab_diagrams
from calculations.building.slab.forces import tabulate_reactions
from calculations.building.slab.inputs import TIE, Slab
from calculations.building.slab.tie import TieDesign, design_tie
from calculations.concrete.bars import Bars, note_large_bars
from calculations.concrete.bond import GOOD_BOND_HEIGHT, Lengths, write_lengths
from calculations.concrete.layers import notation
from calculations.rules.sources import ec2
from calculations.sheet import (
    Result,
    Sheet,
    Text,
    TracedSheet,
    Value,
    largest,
    magnitude,
    passes,
    untraced,
)
from calculations.sheet.units import M

NOT_COVERED = (
    Text("Point loads, line loads and punching", "Punktlaster, linjelaster och genomstansning"),
    Text("Openings, free edges and cantilevers", "Hål, fria kanter och konsoler"),
    Text(
        "Pattern loading, and unequal support moments of adjoining slabs",
        "Farligaste lastställning, och olika stödmoment hos angränsande plattor",
    ),
    Text("Uplift: every load acts downwards", "Lyftkrafter: all last verkar nedåt"),
    Text(
        "Shrinkage, vibration, sound, and deflection under brittle partitions",
        "Krympning, svikt, ljud och nedböjning under spröda mellanväggar",
    ),
    Text(
        "Inner ties, ties to walls, and the slab as a diaphragm",
        "Inre dragband, förankring till väggar och skivverkan",
    ),
    Text(
        "Room for the anchorage at the supports, and bent bars",
        "Plats för förankringen vid upplagen, och bockade stänger",
    ),
    *ALWAYS_NOT_COVERED,
)
_CONTINUITY_IN_FIRE = Text(
    "The rules on top bars of a continuous slab in fire (EN 1992-1-2 5.7.3)",
    "Reglerna om överkantsarmering i kontinuerlig platta vid brand (EN 1992-1-2 5.7.3)",
)


def calculate_slab(slab: Slab) -> Result:
    return advised(slab, _work_out, Adviser(_work_out, _check_section).proposals)


def _check_section(sheet: Sheet, slab: Slab) -> None:
    design = design_slab(sheet, slab)
    _check_tie_and_fire(sheet, slab, design, 1)


def _check_tie_and_fire(sheet: Sheet, slab: Slab, design: SlabDesign, alpha_6: Value) -> TieDesign:
    is_thin = slab.thickness_mm <= GOOD_BOND_HEIGHT
    tie = design_tie(sheet, slab.tie, design, alpha_6, good_bond=is_thin)
    if slab.fire:
        bottom, ratio = design.layers["bottom_short"].placed, fire_ratio(slab, design.forces)
        check_slab_fire(sheet, slab.fire, design.basis.thickness, bottom, ratio)
    return tie


def _work_out(slab: Slab) -> Result:
    result = Result(Text("Design of a slab", "Dimensionering av bjälklag"), rules_of(slab))
    design = design_slab(TracedSheet(result), slab)
    sheet, basis, forces = design.sheet, design.basis, design.forces
    conclude_materials(sheet, slab, basis)

    chapter = sheet.at("design")
    laps = chapter.section("design.laps", Text("Anchorage and laps", "Förankring och skarvning"))
    alpha_6 = begin_laps(laps, slab)
    is_thin = slab.thickness_mm <= GOOD_BOND_HEIGHT
    lengths, reaches = _write_lengths(laps, design, alpha_6, is_thin=is_thin)
    tie = _check_tie_and_fire(chapter, slab, design, alpha_6)

    draw = partial(figures.plan, slab, design, reaches)
    sheet.at("geometry").figure("plan", figures.PLAN, draw, live=True)
    draw = partial(figures.reactions, slab, forces)
    sheet.at("forces.reactions").figure("reactions", figures.REACTIONS, draw, live=True)
    tabulate_reactions(sheet.at("forces.reactions"), forces)
    sheet.at("geometry").summary(
        Text("geometry", "geometri"), [forces.short, forces.long, forces.thickness, forces.ratio]
    )
    show_slab_diagrams(sheet, slab, forces)
    sheet.at("forces.moments").summary(Text("moments", "moment"), list(forces.moments.values()))
    tabulate_depths(sheet, [(each.label, each.placed) for each in design.layers.values()])
    rows: list[list[Text | Value | None]] = [
        [each.label, notation(each.placed), each.placed.cover, *lengths[name]]
        for name, each in design.layers.items()
    ]
    if corner := result.layers.get("slab.corner"):
        rows.append([corner.label, Text.verbatim(corner.notation), None, None, None])
    tabulate_bars(sheet, [*rows, [TIE, tie.notation, None, None, tie.lap]])
    result.not_covered += NOT_COVERED
    if slab.fire and slab.fixed_edges:
        sheet.not_covered(_CONTINUITY_IN_FIRE)
    note_large_bars(result)
    return result


def _write_lengths(
    sheet: Sheet, design: SlabDesign, alpha_6: Value, *, is_thin: bool
) -> tuple[dict[str, Lengths], dict[str, Value]]:
    """Also gives how far the top bars of each way reach into the slab."""
    forces, strengths = design.forces, design.basis.strengths
    lengths, reaches = {}, {}
    for name, layer in design.layers.items():
        (face, way), own = name.split("_"), sheet.within(name)
        sheet.heading(Text.joined([layer.label, notation(layer.placed)], ": "))
        good_bond = face == "bottom" or is_thin
        found = lengths[name] = write_lengths(
            own, layer.placed, strengths.f_yd, strengths.f_ctd, alpha_6, good_bond=good_bond
        )
        bars = Bars(magnitude(layer.placed.diameter), magnitude(layer.placed.spacing))
        if not passes(check_laps, untraced(design.basis), layer.label, bars):
            sheet.warn(
                Text(
                    "The bars ({layer}) lie too close to be lapped (EN 1992-1-1 8.7.2).",
                    "Stängerna ({layer}) ligger för tätt för att skarvas (EN 1992-1-1 8.7.2).",
                    layer=layer.label.lowered(),
                )
            )
        if face == "top" and {f"{way}_span", f"{way}_support"} & forces.moments.keys():
            # In a longer slab, the long way bends only near the short edges.
            span = (
                forces.short if way == "short" else min(forces.long, LARGEST_RATIO * forces.short)
            )
            reach = 0.2 * span
            if f"{way}_support" in forces.moments:
                # Past the point of zero moment, by the shift and the anchorage.
                reach = largest(reach, forces.short / 4 + layer.placed.depth + found.anchorage)
            label = Text("Reach from the face of the support", "Längd från upplagskanten")
            reaches[way] = own.line("reach", "l_top", reach, M, label, ec2("9.3.1.2"))
    return lengths, reaches
