"""The checks of one layer of a slab."""

from dataclasses import dataclass

from calculations.building.basis import Basis
from calculations.building.layers import (
    DEPTHS,
    check_least_steel,
    check_most_steel,
    check_spacing,
    place,
    write_cover,
    write_inner_cover,
)
from calculations.eurocode import shear
from calculations.eurocode.bars import Bars, Placed
from calculations.eurocode.bending import check_bending
from calculations.eurocode.serviceability import check_deflection, crack_width
from calculations.rules.materials import widest_crack
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM

AMOUNTS = ec2("9.3.1.1")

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
    """What a layer must do. One without a moment only spreads the load."""

    name: str
    label: Text
    widest: Value
    bending: Bending | None = None
    shear: Value | None = None  # at the edges where this layer is in tension
    deflection: tuple[Value, float] | None = None  # the span, and K
    outer: Placed | None = None  # the layer that lies outside it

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
    if bending is None:
        assert duty.outer is not None
        check_least_steel(own, duty.label, placed.area, 0.2 * duty.outer.area, AMOUNTS)
    else:
        required, _ = check_bending(
            sheet, bending.name, bending.label, bending.moment, placed, basis.strengths
        )
    if bending and bending.long_term_share is not None:
        least = largest(0.26 * properties.f_ctm / properties.f_yk, 0.0013) * placed.depth
        check_least_steel(own, duty.label, placed.area, least, ec2("(9.1N)"))
        if duty.shear is not None:
            _check_shear(sheet, basis, bending, duty.shear, placed)
        if duty.deflection:
            span, system = duty.deflection
            check_deflection(own, span, placed, required, properties.f_ck, system)
        _check_cracks(own, basis, bending.label, bending.moment * bending.long_term_share, placed)
    check_most_steel(own, duty.label, placed.area, 0.04 * basis.thickness, AMOUNTS)
    check_spacing(own, duty.label, bars, duty.widest, AMOUNTS)
    return Checked(duty.label, placed, required)


def _place(sheet: Sheet, basis: Basis, duty: Duty, bars: Bars) -> Placed:
    own = duty.keys(sheet)
    if outer := duty.outer:
        diameter = magnitude(outer.diameter)
        cover = write_inner_cover(own.at(DEPTHS), basis, duty.label, outer.cover, diameter)
    else:
        label = Text("Cover, {face}", "Täckskikt, {face}", face=FACES[duty.name.split("_")[0]])
        cover = write_cover(own.at(DEPTHS), basis, label, bars.diameter)
    return place(own, sheet.at(DEPTHS), _DEPTH_KEYS[duty.name], duty.label, basis, cover, bars)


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


def _check_cracks(sheet: Sheet, basis: Basis, where: Text, moment: Value, layer: Placed) -> None:
    label, clause = Text("Quasi-permanent moment", "Kvasipermanent moment"), ec2("7.3.1")
    moment = sheet.line("m_quasi_permanent", "m_qp", moment, KNM_PER_M, label, clause)
    properties = basis.strengths.properties
    width = crack_width(sheet, moment, basis.thickness, layer, properties, basis.creep)
    label = Text("Crack width, {where}", "Sprickbredd, {where}", where=where)
    sheet.check("cracks", width, sheet.constant(widest_crack(basis.exposure), MM), label, clause)
