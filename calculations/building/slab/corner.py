"""The bars against twisting in a slab's corners (9.3.1.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.building.basis import Basis
from calculations.building.fit import Face, check_room, check_spacing
from calculations.building.layers import (
    DIAMETERS,
    check_cover,
    check_least_steel,
    check_most_steel,
    cover_of,
    label_of_layer,
    record,
    write_area,
)
from calculations.building.slab.inputs import Slab
from calculations.building.slab.layers import AMOUNTS
from calculations.concrete.bars import Bars, choose_bars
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
    faces: Sequence[Face],
) -> Corner | None:
    """A corner between two fixed edges has no twisting moment."""
    if slab.one_way or len(slab.fixed_edges) == 4:
        if slab.corner.diameter_mm or slab.corner.spacing_mm:
            sheet.warn(_UNUSED)
        return None
    label, clause = label_of_layer(slab, "corner"), ec2("9.3.1.3")
    both_pinned = slab.fixed_long_edges < 2 and slab.fixed_short_edges < 2
    least = (0.75 if both_pinned else 0.375) * span_steel

    def check(sheet: Sheet, bars: Bars, basis: Basis, least: Value, widest: Value) -> None:
        area = write_area(sheet, "corner", bars)[2]
        check_least_steel(sheet, label, area, least, clause)
        check_most_steel(sheet, label, area, 0.04 * basis.thickness, AMOUNTS)
        check_spacing(sheet, basis, label, bars, widest, AMOUNTS)

    plain = untraced((basis, least, widest))
    choice = choose_bars(
        sheet,
        slab.corner,
        lambda trial, bars: check(trial, bars, *plain),
        DIAMETERS,
        magnitude(widest),
    )
    record(sheet, "corner", label, choice)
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
    check(own, choice.bars, basis, least, widest)
    _check_fit(own, basis, choice.bars.diameter, faces)
    text = Text("Side of the corner area", "Hörnområdets sida")
    return Corner(choice.bars, own.line("size", "l_c", span / 5, M, text, clause))


def _check_fit(sheet: Sheet, basis: Basis, diameter: float, faces: Sequence[Face]) -> None:
    """The bars lie in the four layers, so only thicker ones than theirs take up more room."""
    if all(diameter <= size for face in faces for size in (face.outer, face.inner)):
        return
    label = Text("Least cover, corners", "Minsta täckskikt, hörn")
    check_cover(sheet, basis, label, faces[0].cover, diameter, diameter)
    cover = sheet.constant(cover_of(basis, diameter, diameter), MM, "c")
    thicker = [
        Face(max(face.cover, cover), max(face.outer, diameter), max(face.inner, diameter))
        for face in faces
    ]
    label = Text("Room for all layers in the corners", "Plats för alla lager i hörnen")
    check_room(sheet, basis, label, thicker)
