"""The layers of a slab or a wall: where they lie, and the rules that all of them follow."""

from collections.abc import Sequence

from calculations.building.basis import Basis
from calculations.concrete.bars import Bars, Choice, Placed, bar_area, least_cover
from calculations.concrete.bond import write_lap_factor
from calculations.inputs.fields import Inputs, enter, specs
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude, number_in, refusal
from calculations.sheet.units import MM, MM2_PER_M, PERCENT

DIAMETERS = (8, 10, 12, 16, 20, 25, 32)
DEPTHS = "depths"  # the section of covers and effective depths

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


def label_of_layer(member: Inputs, name: str) -> Text:
    return specs(type(member))[name].ask.label


def notation(layer: Placed) -> Text:
    return Text("φ{d}s{s}", "φ{d}s{s}", d=magnitude(layer.diameter), s=magnitude(layer.spacing))


def add_depths_section(sheet: Sheet, basis: Basis, order: Text) -> None:
    title = Text("Cover and effective depth", "Täckande betongskikt och effektiv höjd")
    if basis.code.ribs != 1:
        order = order.with_ending(
            Text(
                " With its ribs a bar takes up {n} diameters.",
                " Med kammarna upptar en stång {n} diametrar.",
                n=basis.code.ribs,
            )
        )
    sheet.section(DEPTHS, title).say(order, ec2("4.4.1"))


def cover_needed(sheet: Sheet, basis: Basis, outer: float, inner: float = 0) -> Value:
    """To the outer bars. Much thicker bars inside them need cover of their own."""
    diameter = sheet.constant(outer, MM, "phi")
    cover = least_cover(sheet, diameter, basis.exposure)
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


def write_area(sheet: Sheet, name: str, bars: Bars) -> tuple[Value, Value, Value]:
    """The diameter, the spacing and the area."""
    sizes = sheet.of_bars(name)
    diameter, spacing = (
        sizes.constant(bars.diameter, MM, "phi"),
        sizes.constant(bars.spacing, MM, "s"),
    )
    label = Text("Steel provided", "Inlagd armering")
    area = sheet.line(
        "as_provided", "A_s", bar_area(diameter, spacing), MM2_PER_M, label, ec2("6.1")
    )
    return diameter, spacing, area


def place(
    sheet: Sheet,
    name: str,
    depths: Sheet,
    key: str,
    label: Text,
    basis: Basis,
    cover: Value,
    bars: Bars,
) -> Placed:
    """`cover` is to this layer's own bars, and `key` is that of its depth."""
    diameter, spacing, area = write_area(sheet, name, bars)
    depth = basis.thickness - cover - basis.code.ribs * diameter / 2
    text = Text("Effective depth: {layer}", "Effektiv höjd: {layer}", layer=label.lowered())
    return Placed(
        diameter, spacing, cover, depths.line(key, "d", depth, MM, text, ec2("6.1")), area
    )


def write_inner_cover(sheet: Sheet, basis: Basis, label: Text, cover: Value, outer: float) -> Value:
    text = Text("Cover: {layer}", "Täckskikt: {layer}", layer=label.lowered())
    inner = cover + basis.code.ribs * sheet.constant(outer, MM, "phi_1")
    return sheet.line("inner_cover", "c_2", inner, MM, text, ec2("4.4.1"))


def record(sheet: Sheet, name: str, label: Text, choice: Choice) -> None:
    """Notes the bars, and heads their calculation."""
    diameter, spacing = choice.bars
    sheet.bars(name, label, diameter, spacing, chosen=choice.is_chosen)
    if choice.set_by_shear:
        sheet.warn(
            Text(
                "Shear sets the bars ({layer}). Links or a thicker slab would allow lighter ones.",
                "Tvärkraften bestämmer armeringen ({layer}). Byglar eller en tjockare platta "
                "skulle medge mindre armering.",
                layer=label.lowered(),
            )
        )


def check_least_steel(sheet: Sheet, label: Text, area: Value, least: Value, source: str) -> None:
    text = Text("Least steel", "Minimiarmering")
    least = sheet.line("as_min", "A_s,min", least, MM2_PER_M, text, source)
    text = Text("Least steel: {layer}", "Minimiarmering: {layer}", layer=label.lowered())
    sheet.at_least("least_steel", area, least, text, source)


def check_most_steel(sheet: Sheet, label: Text, area: Value, most: Value, source: str) -> None:
    text = Text("Most steel", "Maximiarmering")
    most = sheet.line("as_max", "A_s,max", most, MM2_PER_M, text, source)
    text = Text("Most steel: {layer}", "Maximiarmering: {layer}", layer=label.lowered())
    sheet.at_most("most_steel", area, most, text, source)


def check_cover(
    sheet: Sheet, basis: Basis, label: Text, cover: Value, outer: float, inner: float
) -> None:
    """Of a given cover. This does not steer the choice of bars."""
    if basis.cover_mm is None:
        return
    least = cover_needed(sheet, basis, outer, inner)
    least = sheet.line("cover_min", "c_nom", least, MM, label, ec2("4.4.1"))
    sheet.at_least("least_cover", cover, least, label, ec2("4.4.1"))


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
