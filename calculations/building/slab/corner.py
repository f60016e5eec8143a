"""The bars against twisting in a slab's corners (9.3.1.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.building.basis import Basis
from calculations.building.fit import FaceBars, check_room, check_spacing
from calculations.building.layers import DIAMETERS, check_given_cover, cover_of
from calculations.building.slab.inputs import SLAB, Slab
from calculations.concrete.bars import Bars, choose_bars
from calculations.concrete.layers import diameter_of, layer_of, record, write_area
from calculations.concrete.section_rules import AMOUNTS, check_maximum, check_minimum
from calculations.eurocode.detailing import maximum_reinforcement
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.units import MM, M

_UNUSED = Text(
    "No corner of this slab twists, so the given corner bars are not used.",
    "Inget hörn av denna platta vrids, så den angivna hörnarmeringen används inte.",
)


@dataclass(slots=True)
class Corner:
    bars: Bars
    size: Value


def design_corner(
    sheet: Sheet,
    slab: Slab,
    basis: Basis,
    span: Value,
    span_steel: Value,
    widest: Value,
    faces: Sequence[FaceBars],
) -> Corner | None:
    """A corner between two fixed edges has no twisting moment."""
    if slab.one_way or len(slab.fixed_edges) == 4:
        if slab.corner.diameter_mm or slab.corner.spacing_mm:
            sheet.warn(_UNUSED)
        return None
    layer, clause = layer_of(basis.given, "corner"), ec2("9.3.1.3")
    both_pinned = slab.fixed_long_edges < 2 and slab.fixed_short_edges < 2
    least = (0.75 if both_pinned else 0.375) * span_steel

    def check(sheet: Sheet, bars: Bars, basis: Basis, least: Value, widest: Value) -> None:
        own, area = (
            layer.keys(sheet),
            write_area(sheet, layer, bars, diameter_of(sheet, layer, bars))[1],
        )
        check_minimum(own, layer.label, area, least, clause)
        check_maximum(own, layer.label, area, maximum_reinforcement(basis.thickness), AMOUNTS)
        check_spacing(own, basis, layer.label, bars, widest, AMOUNTS)

    plain = untraced((basis, least, widest))
    choice = choose_bars(
        sheet,
        slab.corner,
        lambda trial, bars: check(trial, bars, *plain),
        DIAMETERS,
        magnitude(widest),
    )
    record(sheet, layer, choice, SLAB)
    sheet.say(
        Text(
            "A corner at a pinned edge is held down, and twists. It needs these bars both ways, at "
            "the top and at the bottom; other bars there count towards them. The amount is 3/4 of "
            "the short span's steel where two pinned edges meet, else half of that.",
            "Ett hörn vid en fritt upplagd kant hålls ned och vrids. Det behöver denna armering i "
            "båda riktningar, i överkant och underkant; övrig armering där får räknas in. Mängden "
            "är 3/4 av fältarmeringen i korta riktningen där två fritt upplagda kanter möts, "
            "annars hälften av det.",
        ),
        clause,
    )
    own = sheet.within("corner")
    check(sheet, choice.bars, basis, least, widest)
    _check_fit(own, basis, choice.bars.diameter, faces)
    text = Text("Side of the corner area", "Hörnområdets sida")
    return Corner(choice.bars, own.line("size", "l_c", span / 5, M, text, clause))


def _check_fit(sheet: Sheet, basis: Basis, diameter: float, faces: Sequence[FaceBars]) -> None:
    """The bars lie in the four layers, so only thicker ones than theirs take up more room."""
    if all(diameter <= size for face in faces for size in (face.outer, face.inner)):
        return
    label = Text("Minimum cover, corners", "Minsta täckskikt, hörn")
    check_given_cover(sheet, basis, label, faces[0].cover, diameter, diameter)
    cover = sheet.constant(cover_of(basis, diameter, diameter), MM, "c")
    thicker = [
        FaceBars(max(face.cover, cover), max(face.outer, diameter), max(face.inner, diameter))
        for face in faces
    ]
    label = Text("Room for all layers in the corners", "Plats för alla lager i hörnen")
    check_room(sheet, basis, label, thicker)
