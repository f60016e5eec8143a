"""One layer of a slab: where it lies, its section's checks, and whether it fits."""

from dataclasses import dataclass, replace

from calculations.building.basis import Basis
from calculations.building.fit import check_laps, check_spacing
from calculations.building.layers import place_under, write_cover, write_inner_cover
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.layers import DEPTHS, Face, layer_of
from calculations.concrete.section_rules import AMOUNTS
from calculations.concrete.strip import Strip, check_strip
from calculations.sheet import Sheet, Text, Traced, Value, magnitude

FACES = {"bottom": Text("bottom", "underkant"), "top": Text("top", "överkant")}
_DEPTH_KEYS = {
    "bottom_short": "d_short",
    "bottom_long": "d_long",
    "top_short": "d_top_short",
    "top_long": "d_top_long",
}


@dataclass(slots=True)
class SlabLayer(Traced):
    strip: Strip
    widest: Value
    is_cross: bool = False  # lies across the main bars of a one-way slab
    is_lapped: bool = False
    outer: Placed | None = None  # the layer that lies outside it
    inner: float = 0  # the diameter of the layer that lies inside it

    def inside(self, outer: Placed) -> "SlabLayer":
        strip = replace(self.strip, secondary=0.2 * outer.area) if self.is_cross else self.strip
        return replace(self, strip=strip, outer=outer)


@dataclass(slots=True)
class Checked:
    label: Text
    placed: Placed
    required: Value


def face_of(basis: Basis, side: str) -> Face:
    short, long = (
        layer_of(basis.given, name, first=name == "bottom_short", depth_key=_DEPTH_KEYS[name])
        for name in (f"{side}_short", f"{side}_long")
    )
    return Face("slab", FACES[side], basis.thickness, short, long, basis.given, basis.cover_mm)


def check_layer(sheet: Sheet, basis: Basis, own: SlabLayer, bars: Bars) -> Checked:
    layer, placed = own.strip.layer, _place(sheet, basis, own, bars)
    checked = check_strip(sheet, basis.rules, own.strip, placed)
    check_spacing(layer.keys(sheet), basis, layer.label, bars, own.widest, AMOUNTS)
    if own.is_lapped:
        check_laps(layer.keys(sheet), basis, layer.label, bars)
    return Checked(layer.label, placed, checked.peacetime_steel)


def _place(sheet: Sheet, basis: Basis, own: SlabLayer, bars: Bars) -> Placed:
    layer = own.strip.layer
    depths = layer.keys(sheet).at(DEPTHS)
    if outer := own.outer:
        cover = write_inner_cover(
            depths, basis, layer.label, outer.cover, magnitude(outer.diameter)
        )
    else:
        label = Text("Cover, {face}", "Täckskikt, {face}", face=own.strip.face.label)
        cover = write_cover(depths, basis, label, bars.diameter, own.inner)
    return place_under(sheet, basis, layer, cover, bars)
