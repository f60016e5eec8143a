"""A member's faces and their layers of bars: what they are called, and where they lie."""

from dataclasses import dataclass

from calculations.concrete.bars import Bars, Choice, Placed, Spaced, bar_area, minimum_cover
from calculations.concrete.links import PlacedLinks
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import specs
from calculations.inputs.located import Located
from calculations.rules.materials import USUAL_COVER_ON_GROUND
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.result import NO_BARS
from calculations.sheet.units import MM, MM2_PER_M

DEPTHS = "depths"  # the section of covers and effective depths


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer as the document names it. The member's first has keys without a prefix."""

    name: str
    label: Text
    given: GivenBars
    field: str
    is_first: bool = False
    depth_key: str = ""  # where that is not "d" with the layer's prefix

    def keys(self, sheet: Sheet) -> Sheet:
        return sheet if self.is_first else sheet.within(self.name)


def layer_of(member: Located, name: str, *, first: bool = False, depth_key: str = "") -> Layer:
    label, given = specs(type(member.group))[name].ask.label, member[name]
    is_chosen = given.diameter_mm is None or given.spacing_mm is None
    field = member.own_field(name) if is_chosen else member.field(name)
    return Layer(name, label, given, field, first, depth_key)


@dataclass(slots=True)
class Face(Traced):
    """A face of a member, with its main bars outermost and its cross bars inside them."""

    member: str
    label: Text
    thickness: Value
    main: Layer
    cross: Layer
    given: Located  # for its exposure and its crack limit
    cover_mm: float | None
    is_inside: bool = True
    cast_against: str = "form"
    is_central: bool = False  # the one layer of an inner wall
    links: PlacedLinks | None = None  # round the main bars

    @property
    def link(self) -> Value:
        return self.links.diameter if self.links else 0.0

    @property
    def field_that_takes_room(self) -> str:
        return self.given.field("cover_mm" if self.cover_mm else "thickness_mm")

    def minimum_cover(self, sheet: Sheet, diameter: Value) -> Value:
        """To the outermost bars. A link covers the main bar too."""
        outermost = largest(self.link, diameter - self.link) if self.links else diameter
        exposed = self.given.holder("exposure")
        return minimum_cover(sheet, outermost, exposed["exposure"], self.cast_against, exposed.path)

    def usual_cover(self, sheet: Sheet, diameter: Value) -> Value:
        minimum = self.minimum_cover(sheet, diameter)
        if self.cast_against != "prepared_ground":
            return minimum
        return largest(minimum, sheet.constant(USUAL_COVER_ON_GROUND, MM))


@dataclass(slots=True)
class Reinforced(Traced):
    face: Face
    main: Placed
    cross: Placed


def add_depths_section(sheet: Sheet, order: Text) -> None:
    """`order` says which bars lie outermost."""
    title = Text("Cover and effective depth", "Täckande betongskikt och effektiv höjd")
    sheet.section(DEPTHS, title).say(order, ec2("4.4.1"))


def record(sheet: Sheet, layer: Layer, choice: Choice, member: Text) -> None:
    """Notes the bars, and heads their calculation."""
    if not sheet.is_traced:
        return
    sheet.bars(layer.name, layer.label, *choice.bars, chosen=choice.is_chosen, field=layer.field)
    if choice.set_by_shear:
        sheet.warn(
            Text(
                "{member}: shear sets the bars ({layer}). Links or a thicker section would allow lighter ones.",
                "{member}: tvärkraften bestämmer armeringen ({layer}). Byglar eller ett tjockare tvärsnitt skulle medge mindre armering.",
                member=member,
                layer=layer.label.lowered(),
            )
        )


def diameter_of(sheet: Sheet, layer: Layer, bars: Bars, symbol: str = "phi") -> Value:
    return sheet.of_bars(layer.name).constant(bars.diameter, MM, symbol)


def place_main(sheet: Sheet, face: Face, bars: Bars) -> Placed:
    depths, diameter = face.main.keys(sheet).at(DEPTHS), diameter_of(sheet, face.main, bars)
    label = Text("Cover, {face}", "Täckskikt, {face}", face=face.label)
    if face.is_central:
        cover = depths.line("cover", "c", (face.thickness - diameter) / 2, MM, label, ec2("4.4.1"))
        return place(sheet, face.main, bars, diameter, cover, face.thickness / 2)
    if face.cover_mm is None:
        cover = depths.line(
            "cover", "c", face.usual_cover(sheet, diameter), MM, label, ec2("4.4.1")
        )
    else:
        cover = depths.given("cover", "c", face.cover_mm, MM, label, face.given.field("cover_mm"))
    depth = face.thickness - cover - face.link - diameter / 2
    return place(sheet, face.main, bars, diameter, cover, depth)


def place_cross(sheet: Sheet, face: Face, main: Placed, bars: Bars) -> Placed:
    diameter = diameter_of(sheet, face.cross, bars, "phi_2")
    depth = face.thickness - main.cover - face.link - main.diameter - diameter / 2
    return place(sheet, face.cross, bars, diameter, main.cover, depth)


def place(
    sheet: Sheet, layer: Layer, bars: Bars, diameter: Value, cover: Value, depth: Value
) -> Placed:
    depths = (sheet if layer.depth_key else layer.keys(sheet)).at(DEPTHS)
    label = Text("Effective depth: {layer}", "Effektiv höjd: {layer}", layer=layer.label.lowered())
    d = depths.line(layer.depth_key or "d", "d", depth, MM, label, ec2("6.1"))
    spacing, area = write_area(sheet, layer, bars, diameter)
    return Placed(diameter, spacing, cover, d, area)


def write_area(sheet: Sheet, layer: Layer, bars: Bars, diameter: Value) -> tuple[Value, Value]:
    """The spacing and the area."""
    spacing = sheet.of_bars(layer.name).constant(bars.spacing, MM, "s")
    label, area = Text("Steel provided", "Inlagd armering"), bar_area(diameter, spacing)
    return spacing, layer.keys(sheet).line("as_provided", "A_s", area, MM2_PER_M, label, ec2("6.1"))


def check_cover(sheet: Sheet, cover: Value, minimum: Value, label: Text) -> None:
    clause, text = ec2("4.4.1"), Text("Minimum cover", "Minsta täckskikt")
    minimum = sheet.line("cover_min", "c_nom", minimum, MM, text, clause)
    sheet.at_least("least_cover", cover, minimum, label, clause)


def notation(bars: Spaced) -> Text:
    if not bars.diameter:
        return NO_BARS
    return Text("φ{d}s{s}", "φ{d}s{s}", d=magnitude(bars.diameter), s=magnitude(bars.spacing))
