"""A shelter member's layers of bars: where they lie, and the rules that all of them follow."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calculations.eurocode.bars import (
    Bars,
    Choice,
    Placed,
    bar_area,
    choose_bars,
    closest_spacing,
    least_cover,
)
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import Inputs, specs
from calculations.rules import editions as rules
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, refusal, untraced
from calculations.sheet.units import MM, MM2_PER_M
from calculations.shelter.conditions import Conditions

DIAMETERS = (10, 12, 16, 20, 25, 32)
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
    exposure: str
    cover_mm: float | None
    is_inside: bool
    against_ground: bool = False


@dataclass(slots=True)
class Reinforced(Traced):
    face: Face
    main: Placed
    cross: Placed


def refuse_if_no_room(face: Face) -> None:
    """Every depth must be positive, whichever bars are tried."""
    main, cross = (layer.given.diameter_mm or DIAMETERS[-1] for layer in (face.main, face.cross))
    least = least_cover(Sheet(), main, face.exposure, against_ground=face.against_ground)
    if (face.cover_mm or magnitude(least)) + main + cross / 2 >= magnitude(face.thickness):
        raise refusal(
            f"{face.member}.{'cover_mm' if face.cover_mm else 'thickness_mm'}",
            Text(
                "The cover leaves no room for the bars in a thickness of {h} mm.",
                "Täckskiktet lämnar ingen plats för armeringen i tjockleken {h} mm.",
                h=magnitude(face.thickness),
            ),
        )


def choose(sheet: Sheet, layer: Layer, check: Callable[[Sheet, Bars], object]) -> Choice:
    return choose_bars(sheet, layer.given, check, DIAMETERS, rules.WIDEST_SPACING)


def record(sheet: Sheet, layer: Layer, choice: Choice, member: Text) -> None:
    """Notes the bars, and heads their calculation."""
    if not sheet.is_traced:
        return
    diameter, spacing = choice.bars
    sheet.bars(layer.name, layer.label, diameter, spacing, chosen=choice.is_chosen)
    pattern = "{layer}: φ{d}s{s}"
    sheet.heading(Text(pattern, pattern, layer=layer.label, d=diameter, s=spacing))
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
    diameter = sheet.constant(bars.diameter, MM, "phi")
    label = Text("Cover, {face}", "Täckskikt, {face}", face=face.label)
    if face.cover_mm is None:
        least = least_cover(sheet, diameter, face.exposure, against_ground=face.against_ground)
        cover = depths.line("cover", "c", least, MM, label, ec2("4.4.1"))
    else:
        cover = depths.given("cover", "c", face.cover_mm, MM, label, f"{face.member}.cover_mm")
    return _place(sheet, face.main, bars, diameter, cover, face.thickness - cover - diameter / 2)


def place_cross(sheet: Sheet, face: Face, main: Placed, bars: Bars) -> Placed:
    diameter = sheet.constant(bars.diameter, MM, "phi_2")
    depth = face.thickness - main.cover - main.diameter - diameter / 2
    return _place(sheet, face.cross, bars, diameter, main.cover, depth)


def _place(
    sheet: Sheet, layer: Layer, bars: Bars, diameter: Value, cover: Value, depth: Value
) -> Placed:
    own = layer.keys(sheet)
    label = Text("Effective depth: {layer}", "Effektiv höjd: {layer}", layer=layer.label.lowered())
    d = own.at(DEPTHS).line("d", "d", depth, MM, label, ec2("6.1"))
    spacing = sheet.constant(bars.spacing, MM, "s")
    label = Text("Steel provided", "Inlagd armering")
    area = own.line("as_provided", "A_s", bar_area(diameter, spacing), MM2_PER_M, label, ec2("6.1"))
    return Placed(diameter, spacing, cover, d, area)


def check_amount(sheet: Sheet, c: Conditions, layer: Layer, placed: Placed) -> None:
    own, clause, name = layer.keys(sheet), c.edition.clause("6:25"), layer.label.lowered()
    least = c.materials.least_steel * placed.depth
    least = own.line(
        "as_min", "A_s,min", least, MM2_PER_M, Text("Least steel", "Minimiarmering"), clause
    )
    label = Text("Least steel: {layer}", "Minimiarmering: {layer}", layer=name)
    own.at_least("least_steel", placed.area, least, label, clause)
    most = c.materials.most_steel * placed.depth
    most = own.line(
        "as_max", "A_s,max", most, MM2_PER_M, Text("Most steel", "Maximiarmering"), clause
    )
    label = Text("Most steel: {layer}", "Maximiarmering: {layer}", layer=name)
    own.at_most("most_steel", placed.area, most, label, clause)


def design_cross(
    sheet: Sheet, c: Conditions, member: Text, face: Face, main: Placed, peacetime_steel: Value
) -> Reinforced:
    """`peacetime_steel` is what the main bars need in peacetime; the cross bars need a fifth."""

    def check(
        sheet: Sheet, bars: Bars, face: Face, main: Placed, steel: Value, c: Conditions
    ) -> Placed:
        placed = place_cross(sheet, face, main, bars)
        check_amount(sheet, c, face.cross, placed)
        if steel:
            own, clause = face.cross.keys(sheet), ec2("9.3.1.1")
            label = Text(
                "A fifth of the main steel needed in peacetime",
                "En femtedel av huvudarmeringen för fredslast",
            )
            fifth = own.line("as_secondary", "A_s,sec", 0.2 * steel, MM2_PER_M, label, clause)
            label = Text(
                "Secondary steel: {layer}",
                "Sekundärarmering: {layer}",
                layer=face.cross.label.lowered(),
            )
            own.at_least("secondary_steel", placed.area, fifth, label, clause)
        return placed

    plain = (*untraced((face, main, peacetime_steel)), c.plain)
    choice = choose(sheet, face.cross, lambda trial, bars: check(trial, bars, *plain))
    record(sheet, face.cross, choice, member)
    return Reinforced(face, main, check(sheet, choice.bars, face, main, peacetime_steel, c))


def check_detailing(
    sheet: Sheet, c: Conditions, faces: Sequence[Reinforced], thinnest: float | None
) -> None:
    """The rules that do not steer the choice of bars."""
    clause, thickness = c.edition.clause("6:25"), faces[0].face.thickness
    sheet.heading(Text("Detailing", "Detaljutformning"))
    if thinnest is not None:
        label = Text("Least thickness", "Minsta tjocklek")
        sheet.at_least("least_thickness", thickness, sheet.constant(thinnest, MM), label, clause)
    layers = [layer for each in faces for layer in (each.main, each.cross)]
    sheet.at_least(
        "least_diameter",
        min(layer.diameter for layer in layers),
        sheet.constant(rules.THINNEST_BAR, MM),
        Text("Thinnest bar", "Minsta stångdiameter"),
        clause,
    )
    sheet.at_most(
        "widest_spacing",
        max(layer.spacing for layer in layers),
        sheet.constant(rules.WIDEST_SPACING, MM),
        Text("Widest spacing", "Största centrumavstånd"),
        clause,
    )
    tightest = min(
        layers, key=lambda each: magnitude(each.spacing) / closest_spacing(magnitude(each.diameter))
    )
    sheet.at_least(
        "clear_distance",
        tightest.spacing,
        sheet.constant(closest_spacing(magnitude(tightest.diameter)), MM, "s_min"),
        Text("Clear distance between bars", "Fritt avstånd mellan stänger"),
        ec2("8.2"),
    )
    taken = sum(
        magnitude(each.main.cover + each.main.diameter + each.cross.diameter) for each in faces
    )
    if taken > magnitude(thickness):
        label = Text("Room for the covers and all layers", "Plats för täckskikt och alla lager")
        sheet.at_least("room", thickness, sheet.constant(taken, MM), label, ec2("8.2"))
    for each in {each.face.main.name: each for each in faces}.values():
        _check_given_cover(sheet, c, each.face, each.main)


def _check_given_cover(sheet: Sheet, c: Conditions, face: Face, main: Placed) -> None:
    """A cover that is not given is the least allowed, and never above 50 mm."""
    if face.cover_mm is None:
        return
    own, clause = face.main.keys(sheet), ec2("4.4.1")
    label = Text("Least cover, {face}", "Minsta täckskikt, {face}", face=face.label)
    least = least_cover(sheet, main.diameter, face.exposure, against_ground=face.against_ground)
    least = own.line("cover_min", "c_nom", least, MM, label, clause)
    advice = Text(
        "A cover of {c} mm is enough for these bars.",
        "Täckskiktet {c} mm räcker för dessa stänger.",
        c=magnitude(least),
    )
    own.at_least("least_cover", main.cover, least, label, clause, advice)
    if face.is_inside or c.edition.cover_limited_outside:
        own.at_most(
            "most_cover",
            main.cover,
            sheet.constant(rules.LARGEST_COVER, MM),
            Text("Greatest cover, {face}", "Största täckskikt, {face}", face=face.label),
            c.edition.clause("6:25"),
            Text("A cover of 50 mm is the most allowed.", "Täckskiktet får vara högst 50 mm."),
        )
