"""The checks of one layer of a slab."""

from dataclasses import dataclass

from calculations.building.basis import Basis
from calculations.building.fit import check_laps, check_spacing
from calculations.building.layers import (
    DEPTHS,
    check_least_steel,
    check_most_steel,
    place,
    write_cover,
    write_inner_cover,
)
from calculations.concrete import shear
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.bending import check_bending
from calculations.concrete.serviceability import check_deflection, crack_width
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, number_in, smallest
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM, MM2_PER_M

AMOUNTS = ec2("9.3.1.1")
_NO_CRACK_STEEL_UP_TO = 200  # mm of thickness: 7.3.3(1)

FACES = {"bottom": Text("bottom", "underkant"), "top": Text("top", "överkant")}
_DEPTH_KEYS = {
    "bottom_short": "d_short",
    "bottom_long": "d_long",
    "top_short": "d_top_short",
    "top_long": "d_top_long",
}


@dataclass(slots=True)
class Bending(Traced):
    name: str
    label: Text
    moment: Value
    long_term_share: Value | None  # None for the nominal moment at a pinned edge


@dataclass(slots=True)
class Duty(Traced):
    """What a layer must do."""

    name: str
    label: Text
    widest: Value
    bending: Bending | None = None
    shear: Value | None = None  # at the edges where this layer is in tension
    deflection: tuple[Value, float] | None = None  # the span, and K
    is_cross: bool = False  # lies across the main bars of a one-way slab
    is_lapped: bool = False
    outer: Placed | None = None  # the layer that lies outside it
    inner: float = 0  # the diameter of the layer that lies inside it

    def keys(self, sheet: Sheet) -> Sheet:
        return sheet if self.name == "bottom_short" else sheet.within(self.name)


@dataclass(slots=True)
class Checked:
    label: Text
    placed: Placed
    required: Value


def check_layer(sheet: Sheet, basis: Basis, duty: Duty, bars: Bars) -> Checked:
    own, placed = duty.keys(sheet), _place(sheet, basis, duty, bars)
    properties, bending = basis.strengths.properties, duty.bending
    required: Value = 0.0
    cross = [0.2 * duty.outer.area] if duty.is_cross and duty.outer else []
    if bending is None:
        check_least_steel(own, duty.label, placed.area, largest(*cross), AMOUNTS)
    else:
        required, _ = check_bending(
            sheet, bending.name, bending.label, bending.moment, placed, basis.strengths
        )
    if bending and bending.long_term_share is not None:
        least = largest(0.26 * properties.f_ctm / properties.f_yk, 0.0013) * placed.depth
        least = largest(least, *cross) if cross else least
        check_least_steel(own, duty.label, placed.area, least, ec2("(9.1N)"))
        if magnitude(basis.thickness) > _NO_CRACK_STEEL_UP_TO:
            _check_crack_steel(own, basis, duty.label, placed)
        if duty.shear is not None:
            _check_shear(sheet, basis, bending, duty.shear, placed)
        if duty.deflection:
            span, system = duty.deflection
            check_deflection(own, span, placed, required, properties.f_ck, system)
        _check_cracks(own, basis, bending.label, bending.moment * bending.long_term_share, placed)
    check_most_steel(own, duty.label, placed.area, 0.04 * basis.thickness, AMOUNTS)
    check_spacing(own, basis, duty.label, bars, duty.widest, AMOUNTS)
    if duty.is_lapped:
        check_laps(own, basis, duty.label, bars)
    return Checked(duty.label, placed, required)


def _place(sheet: Sheet, basis: Basis, duty: Duty, bars: Bars) -> Placed:
    own = duty.keys(sheet)
    if outer := duty.outer:
        diameter = magnitude(outer.diameter)
        cover = write_inner_cover(own.at(DEPTHS), basis, duty.label, outer.cover, diameter)
    else:
        label = Text("Cover, {face}", "Täckskikt, {face}", face=FACES[duty.name.split("_")[0]])
        cover = write_cover(own.at(DEPTHS), basis, label, bars.diameter, duty.inner)
    return place(
        own, duty.name, sheet.at(DEPTHS), _DEPTH_KEYS[duty.name], duty.label, basis, cover, bars
    )


def _check_shear(sheet: Sheet, basis: Basis, bending: Bending, force: Value, layer: Placed) -> None:
    name = bending.name
    stress = shear.shear_stress(sheet, name, layer.area, layer.depth, basis.strengths)
    resistance = sheet.line(
        f"v_rd_{name}", "V_Rd,c", stress * layer.depth, KN_PER_M, shear.RESISTANCE, shear.CLAUSE
    )
    sheet.check(f"shear_{name}", force, resistance, _SHEAR[name], shear.CLAUSE)


_SHEAR = {
    "short_span": Text("Shear at a pinned long edge", "Tvärkraft vid fritt upplagd långsida"),
    "long_span": Text("Shear at a pinned short edge", "Tvärkraft vid fritt upplagd kortsida"),
    "short_support": Text("Shear at a fixed long edge", "Tvärkraft vid inspänd långsida"),
    "long_support": Text("Shear at a fixed short edge", "Tvärkraft vid inspänd kortsida"),
}


def _check_crack_steel(sheet: Sheet, basis: Basis, label: Text, layer: Placed) -> None:
    """The steel does not yield when the section cracks in bending."""
    h, properties = basis.thickness, basis.strengths.properties
    k = largest(0.65, smallest(1 - 0.0007 * (number_in(h, MM) - 300), 1))
    least = 0.4 * k * properties.f_ctm * h / (2 * properties.f_yk)
    text = Text("Least steel against cracks", "Minimiarmering mot sprickor")
    least = sheet.line("as_min_cracks", "A_s,min,w", least, MM2_PER_M, text, ec2("(7.1)"))
    text = Text("{what}: {layer}", "{what}: {layer}", what=text, layer=label.lowered())
    sheet.at_least("crack_steel", layer.area, least, text, ec2("7.3.2"))


def _check_cracks(sheet: Sheet, basis: Basis, where: Text, moment: Value, layer: Placed) -> None:
    label, clause = Text("Quasi-permanent moment", "Kvasipermanent moment"), ec2("7.3.1")
    moment = sheet.line("m_quasi_permanent", "m_qp", moment, KNM_PER_M, label, clause)
    properties = basis.strengths.properties
    width = crack_width(sheet, moment, basis.thickness, layer, properties, basis.creep)
    label = Text("Crack width, {where}", "Sprickbredd, {where}", where=where)
    text, given = (
        Text("Widest crack", "Största sprickbredd"),
        sheet.by("crack_limit_mm", "exposure"),
    )
    limit = given.unlisted().tabled("crack_limit", "w_max", basis.crack_limit_mm, MM, text, clause)
    sheet.check("cracks", width, limit, label, clause)
