"""A shelter member's layers of bars: where they lie, and the rules that all of them follow."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calculations.concrete.bars import (
    Bars,
    Choice,
    Placed,
    bar_area,
    choose_bars,
    least_cover,
)
from calculations.concrete.links import PlacedLinks
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import Inputs, specs
from calculations.rules import editions as rules
from calculations.rules.materials import USUAL_COVER_ON_GROUND
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, refusal, untraced
from calculations.sheet.numbers import NOISE
from calculations.sheet.units import MM, MM2_PER_M
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import Footing, Slab, Wall

DIAMETERS = (10, 12, 16, 20, 25, 32)
_LEAST_VERTICAL = 0.002  # of a wall's section
DEPTHS = "depths"  # the section of covers and effective depths


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer as the document names it. The member's first has keys without a prefix."""

    name: str
    label: Text
    given: GivenBars
    is_first: bool

    def keys(self, sheet: Sheet) -> Sheet:
        return sheet if self.is_first else sheet.within(self.name)


def layer_of(member: Inputs, name: str, *, first: bool = False) -> Layer:
    return Layer(name, specs(type(member))[name].ask.label, getattr(member, name), first)


@dataclass(slots=True)
class Face(Traced):
    """A face of a member, with its main bars outermost and its cross bars inside them."""

    member: str
    label: Text
    thickness: Value
    main: Layer
    cross: Layer
    given: Slab | Wall | Footing  # for its exposure and its crack limit
    cover_mm: float | None
    is_inside: bool
    cast_against: str = "form"
    is_central: bool = False  # the one layer of an inner wall
    links: PlacedLinks | None = None  # round the main bars
    cover_field: str = ""  # where the document gives these, if not in the member's own group
    thickness_field: str = ""

    def field(self, name: Literal["cover", "thickness"]) -> str:
        elsewhere = self.cover_field if name == "cover" else self.thickness_field
        return elsewhere or f"{self.member}.{name}_mm"

    @property
    def path(self) -> str:
        """Of the group that gives its cover, exposure and crack limit."""
        return self.field("cover").partition(".")[0]

    @property
    def link(self) -> Value:
        return self.links.diameter if self.links else 0.0

    def least_cover(self, sheet: Sheet, diameter: Value) -> Value:
        """To the outermost bars. A link covers the main bar too."""
        outermost = largest(self.link, diameter - self.link) if self.links else diameter
        return least_cover(sheet, outermost, self.given.exposure, self.cast_against, self.path)

    def usual_cover(self, sheet: Sheet, diameter: Value) -> Value:
        least = self.least_cover(sheet, diameter)
        if self.cast_against != "prepared_ground":
            return least
        return largest(least, sheet.constant(USUAL_COVER_ON_GROUND, MM))


@dataclass(slots=True)
class Reinforced(Traced):
    face: Face
    main: Placed
    cross: Placed


@dataclass(slots=True)
class Share(Traced):
    """The least that cross bars must have, as a share of some steel in the main direction."""

    share: float
    steel: Value
    label: Text
    clause: str


def fifth_of(peacetime_steel: Value) -> Share:
    label = Text(
        "A fifth of the main steel needed in peacetime",
        "En femtedel av huvudarmeringen för fredslast",
    )
    return Share(0.2, peacetime_steel, label, ec2("9.3.1.1"))


def refuse_if_no_room(face: Face) -> None:
    """Every depth must be positive, whichever bars are tried."""
    main, cross = (layer.given.diameter_mm or DIAMETERS[-1] for layer in (face.main, face.cross))
    least = replace(face, links=None).usual_cover(Sheet(), main)
    cover = (face.cover_mm or magnitude(least)) + magnitude(face.link)
    if cover + main + cross / 2 >= magnitude(face.thickness):
        raise refusal(
            face.field("cover" if face.cover_mm else "thickness"),
            Text(
                "The cover leaves no room for the bars in a thickness of {h} mm.",
                "Täckskiktet lämnar ingen plats för armeringen i tjockleken {h} mm.",
                h=magnitude(face.thickness),
            ),
        )


def choose(
    sheet: Sheet, layer: Layer, check: Callable[[Sheet, Bars], object], hopeless_below: float = 0
) -> Choice:
    return choose_bars(sheet, layer.given, check, DIAMETERS, rules.WIDEST_SPACING, hopeless_below)


def record(sheet: Sheet, layer: Layer, choice: Choice, member: Text) -> None:
    """Notes the bars, and heads their calculation."""
    if not sheet.is_traced:
        return
    diameter, spacing = choice.bars
    sheet.bars(layer.name, layer.label, diameter, spacing, chosen=choice.is_chosen)
    if choice.set_by_shear:
        sheet.warn(
            Text(
                "{member}: shear sets the bars ({layer}). Links or a thicker section would allow lighter ones.",
                "{member}: tvärkraften bestämmer armeringen ({layer}). Byglar eller ett tjockare tvärsnitt skulle medge mindre armering.",
                member=member,
                layer=layer.label.lowered(),
            )
        )


def place_main(sheet: Sheet, face: Face, bars: Bars) -> Placed:
    depths = face.main.keys(sheet).at(DEPTHS)
    diameter = sheet.of_bars(face.main.name).constant(bars.diameter, MM, "phi")
    label = Text("Cover, {face}", "Täckskikt, {face}", face=face.label)
    if face.is_central:
        cover = depths.line("cover", "c", (face.thickness - diameter) / 2, MM, label, ec2("4.4.1"))
        return _place(sheet, face.main, bars, diameter, cover, face.thickness / 2)
    if face.cover_mm is None:
        cover = depths.line(
            "cover", "c", face.usual_cover(sheet, diameter), MM, label, ec2("4.4.1")
        )
    else:
        cover = depths.given("cover", "c", face.cover_mm, MM, label, face.field("cover"))
    depth = face.thickness - cover - face.link - diameter / 2
    return _place(sheet, face.main, bars, diameter, cover, depth)


def place_cross(sheet: Sheet, face: Face, main: Placed, bars: Bars) -> Placed:
    diameter = sheet.of_bars(face.cross.name).constant(bars.diameter, MM, "phi_2")
    depth = face.thickness - main.cover - face.link - main.diameter - diameter / 2
    return _place(sheet, face.cross, bars, diameter, main.cover, depth)


def _place(
    sheet: Sheet, layer: Layer, bars: Bars, diameter: Value, cover: Value, depth: Value
) -> Placed:
    own = layer.keys(sheet)
    label = Text("Effective depth: {layer}", "Effektiv höjd: {layer}", layer=layer.label.lowered())
    d = own.at(DEPTHS).line("d", "d", depth, MM, label, ec2("6.1"))
    spacing = sheet.of_bars(layer.name).constant(bars.spacing, MM, "s")
    label = Text("Steel provided", "Inlagd armering")
    area = own.line("as_provided", "A_s", bar_area(diameter, spacing), MM2_PER_M, label, ec2("6.1"))
    return Placed(diameter, spacing, cover, d, area)


def link_factor(links: PlacedLinks, height: Value, depth: Value) -> Value:
    """On the most steel, for closed links of this height: formula 6:25c."""
    around = height + links.width
    return 1 + 500 * links.leg_area * around / (links.served * depth * links.spacing)


def check_amount(
    sheet: Sheet, c: Conditions, face: Face, layer: Layer, placed: Placed
) -> tuple[Value, Value]:
    """Gives the least steel and the most."""
    own, clause, name = layer.keys(sheet), c.edition.clause("6:25"), layer.label.lowered()
    depth = face.thickness if face.is_central else placed.depth
    least, source = c.materials.least_steel * depth, clause
    if face.is_central and layer is face.main:  # 6:25 asks less in all but the strongest concrete
        least, source = largest(least, _LEAST_VERTICAL * depth), f"{clause}; {ec2('9.6.2')}"
    least = own.line(
        "as_min", "A_s,min", least, MM2_PER_M, Text("Least steel", "Minimiarmering"), source
    )
    label = Text("Least steel: {layer}", "Minimiarmering: {layer}", layer=name)
    own.at_least("least_steel", placed.area, least, label, source)
    most = c.materials.most_steel * depth
    if links := face.links:
        height = face.thickness - 2 * placed.cover - links.diameter
        raised = link_factor(links, largest(0, height), depth)
        label = Text("Closed links allow more steel", "Slutna byglar medger mer armering")
        most = own.factor("link_factor", "k_v", raised, label, clause) * most
    most = own.line(
        "as_max", "A_s,max", most, MM2_PER_M, Text("Most steel", "Maximiarmering"), clause
    )
    label = Text("Most steel: {layer}", "Maximiarmering: {layer}", layer=name)
    own.at_most("most_steel", placed.area, most, label, clause)
    return least, most


def check_tension_steel(
    sheet: Sheet, c: Conditions, face: Face, name: Text, placed: Placed
) -> None:
    """Eurocode 2's minimum in a section that is bent, where it asks for more than 6:25 does."""
    properties, clause = c.materials.properties, ec2("9.2.1.1, 7.3.2")
    # k_c = 0.4 in bending, on half the thickness, and k at its largest.
    least = largest(0.26 * placed.depth, 0.2 * face.thickness) * properties.f_ctm / properties.f_yk
    if np.all(magnitude(least) <= magnitude(c.materials.least_steel * placed.depth) * (1 + NOISE)):
        return
    label = Text("Least steel in tension: {it}", "Minsta dragarmering: {it}", it=name.lowered())
    least = sheet.line("as_min_tension", "A_s,min,t", least, MM2_PER_M, label, clause)
    sheet.at_least("least_tension_steel", placed.area, least, label, clause)


def design_cross(
    sheet: Sheet, c: Conditions, member: Text, face: Face, main: Placed, least: Share
) -> Reinforced:
    def check(
        sheet: Sheet, bars: Bars, face: Face, main: Placed, least: Share, c: Conditions
    ) -> Placed:
        placed, own = place_cross(sheet, face, main, bars), face.cross.keys(sheet)
        check_amount(sheet, c, face, face.cross, placed)
        if least.steel:
            steel = least.share * least.steel
            steel = own.line("as_secondary", "A_s,sec", steel, MM2_PER_M, least.label, least.clause)
            label = Text(
                "Secondary steel: {layer}",
                "Sekundärarmering: {layer}",
                layer=face.cross.label.lowered(),
            )
            own.at_least("secondary_steel", placed.area, steel, label, least.clause)
        return placed

    plain = (*untraced((face, main, least)), c.plain)
    choice = choose(sheet, face.cross, lambda trial, bars: check(trial, bars, *plain))
    record(sheet, face.cross, choice, member)
    return Reinforced(face, main, check(sheet, choice.bars, face, main, least, c))
