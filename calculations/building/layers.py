"""The layers of a slab or a wall: where they lie, and the rules that all of them follow."""

from collections.abc import Sequence

from calculations.building.basis import Basis
from calculations.concrete.bars import Bars, Placed, minimum_cover
from calculations.concrete.bond import write_lap_factor
from calculations.concrete.layers import (
    DEPTHS,
    Layer,
    add_depths_section,
    check_cover,
    diameter_of,
    place,
)
from calculations.concrete.section_rules import SectionRules
from calculations.inputs.fields import Inputs, enter
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude, number_in, refusal
from calculations.sheet.units import MM, PERCENT

DIAMETERS = SectionRules.diameters

ALWAYS_NOT_COVERED = (
    Text(
        "Limits on stresses in service (EN 1992-1-1 7.2), and cracks from restraint",
        "Spänningsgränser i bruksstadiet (EN 1992-1-1 7.2), och sprickor av tvång",
    ),
    Text(
        "The staggering of laps and their transverse bars, and clear distances that the aggregate "
        "asks for",
        "Förskjutning av skarvar och deras tvärarmering, och fria avstånd som ballasten kräver",
    ),
)

_COVER = Text("Cover", "Täckskikt")
_PLAIN = Sheet()


def begin_depths(sheet: Sheet, basis: Basis, order: Text) -> None:
    if basis.code.ribs != 1:
        order = order.with_ending(
            Text(
                " With its ribs a bar takes up {n} diameters.",
                " Med kammarna upptar en stång {n} diametrar.",
                n=basis.code.ribs,
            )
        )
    add_depths_section(sheet, order)


def cover_needed(sheet: Sheet, basis: Basis, outer: float, inner: float = 0) -> Value:
    """To the outer bars. Much thicker bars inside them need cover of their own."""
    diameter = sheet.constant(outer, MM, "phi")
    cover = minimum_cover(sheet, diameter, basis.exposure)
    if inner + 10 - outer > magnitude(cover):
        return largest(
            cover, sheet.constant(inner, MM, "phi_2") + sheet.constant(10, MM) - diameter
        )
    return cover


def write_cover(sheet: Sheet, basis: Basis, label: Text, outer: float, inner: float = 0) -> Value:
    if basis.cover_mm is not None:
        return sheet.given("cover", "c", basis.cover_mm, MM, label, "cover_mm")
    return sheet.line(
        "cover", "c", cover_needed(sheet, basis, outer, inner), MM, label, ec2("4.4.1")
    )


def thinnest_cover(basis: Basis) -> float:
    """Whatever the bars."""
    return basis.cover_mm or magnitude(cover_needed(_PLAIN, basis, 0))


def cover_of(basis: Basis, outer: float, inner: float) -> float:
    return basis.cover_mm or magnitude(cover_needed(_PLAIN, basis, outer, inner))


def is_covered(basis: Basis, outer: float, inner: float) -> bool:
    return cover_of(basis, outer, inner) >= magnitude(cover_needed(_PLAIN, basis, outer, inner))


def room_taken(basis: Basis, outer: float, inner: float) -> float:
    """By one face's cover and both of its layers."""
    return cover_of(basis, outer, inner) + basis.code.ribs * (outer + inner)


def has_room(sheet: Sheet, basis: Basis, taken: float) -> bool:
    """Without room there is no depth to calculate with, so a candidate has no capacity at all."""
    return taken <= magnitude(basis.thickness) or sheet.check("room", taken, 0.0, _COVER, "")


def refuse_if_no_room(basis: Basis, taken: float) -> None:
    if taken > magnitude(basis.thickness):
        raise refusal(
            "cover_mm" if basis.cover_mm else "thickness_mm",
            Text(
                "The cover and the bars take up {taken} mm, and the thickness is {h} mm.",
                "Täckskikt och armering upptar {taken} mm, och tjockleken är {h} mm.",
                taken=taken,
                h=magnitude(basis.thickness),
            ),
        )


def place_under(sheet: Sheet, basis: Basis, layer: Layer, cover: Value, bars: Bars) -> Placed:
    """`cover` is to this layer's own bars."""
    diameter = diameter_of(sheet, layer, bars)
    depth = basis.thickness - cover - basis.code.ribs * diameter / 2
    return place(sheet, layer, bars, diameter, cover, depth)


def write_inner_cover(sheet: Sheet, basis: Basis, label: Text, cover: Value, outer: float) -> Value:
    text = Text("Cover: {layer}", "Täckskikt: {layer}", layer=label.lowered())
    inner = cover + basis.code.ribs * sheet.constant(outer, MM, "phi_1")
    return sheet.line("inner_cover", "c_2", inner, MM, text, ec2("4.4.1"))


def check_given_cover(
    sheet: Sheet, basis: Basis, label: Text, cover: Value, outer: float, inner: float
) -> None:
    """This does not steer the choice of bars."""
    if basis.cover_mm is not None:
        check_cover(sheet, cover, cover_needed(sheet, basis, outer, inner), label)


def warn_of_fire(sheet: Sheet, label: Text) -> None:
    sheet.warn(
        Text(
            "Fire sets the bars ({layer}). A larger cover would allow lighter ones.",
            "Branden bestämmer armeringen ({layer}). Ett större täckskikt skulle medge mindre "
            "armering.",
            layer=label.lowered(),
        )
    )


def begin_laps(sheet: Sheet, member: Inputs) -> Value:
    """Gives α₆."""
    sheet.say(
        Text(
            "The lengths are for straight bars at their full design stress. Transverse bars and "
            "transverse pressure are not counted, so α₁, α₃ and α₅ are 1.",
            "Längderna gäller raka stänger med full dimensionerande spänning. Tvärarmering och "
            "tvärtryck räknas inte, så α₁, α₃ och α₅ är 1.",
        ),
        ec2("8.4.4"),
    )
    share = enter(sheet, member, "lapped_percent", "", "lapped_percent")
    return write_lap_factor(sheet, number_in(share, PERCENT))


def tabulate_depths(sheet: Sheet, layers: Sequence[tuple[Text, Placed]]) -> None:
    sheet.at(DEPTHS).table(
        Text("Summary: cover and effective depth", "Sammanfattning täckskikt och effektiv höjd"),
        [Text("Layer", "Lager"), _COVER, Text("Effective depth", "Effektiv höjd")],
        [[label, layer.cover, layer.depth] for label, layer in layers],
        ends_section=True,
    )


def tabulate_bars(sheet: Sheet, rows: Sequence[Sequence[Text | Value | None]]) -> None:
    head = [
        Text("Layer", "Lager"),
        Text("Bars", "Armering"),
        _COVER,
        Text("Anchorage", "Förankring"),
        Text("Lap", "Skarv"),
    ]
    title = Text("Summary: results", "Sammanfattning beräkningsresultat")
    sheet.at("summary").table(title, head, rows, ends_section=True)
