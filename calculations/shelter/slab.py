"""What the roof and the floor share: their faces, and the design of a slab that spans one way."""

from dataclasses import dataclass, field, replace

from calculations.analysis.forces import Situation
from calculations.analysis.reactions import EdgeReaction
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.bending import moment_resistance, write_resistance
from calculations.concrete.face_design import (
    check_main,
    choose_main,
    design_cross,
    fifth_of,
    refuse_if_no_room,
)
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main, record
from calculations.concrete.links import PlacedLinks
from calculations.concrete.punching_links import LinkRows, Point
from calculations.concrete.section_rules import SectionRules
from calculations.concrete.strip import CheckedStrip, Strip, summarise_forces
from calculations.inputs.located import Located
from calculations.plan.panels import Panel
from calculations.rules import editions
from calculations.sheet import Quantity, Sheet, Text, Traced, Value, untraced
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import Thinnest, check_detailing
from calculations.shelter.member import OtherBars
from calculations.shelter.section_rules import ShelterRules

_SIDES = {"bottom": Text("bottom", "underkant"), "top": Text("top", "överkant")}


@dataclass(slots=True)
class SlabOnWalls(Traced):
    label: Text
    given: Located
    rules: ShelterRules
    thickness: Value
    thinnest: Thinnest
    panels: list[Panel]
    span: Value  # of the widest

    @property
    def key(self) -> str:
        return self.given.path

    @property
    def is_continuous(self) -> bool:
        """It runs on past inner walls."""
        return len(self.panels) > 1

    def face(
        self,
        side: str,
        *,
        inside: bool,
        cast_against: str = "form",
        links: PlacedLinks | None = None,
    ) -> Face:
        """The face towards the room is in tension under the weapon load, so it comes first."""
        given = self.given
        layers = layer_of(given, f"{side}_main", first=inside), layer_of(given, f"{side}_cross")
        cover = given["cover_mm"] if cast_against == "form" else None
        face = Face(
            self.key, _SIDES[side], self.thickness, *layers, given, cover, inside, cast_against
        )
        face.links = links
        refuse_if_no_room(self.rules, face)
        return face

    @property
    def underside(self) -> Face:
        """Of a floor. One that is shared is the ceiling of the shelter below."""
        if self.given["shared"]:
            return replace(self.face("bottom", inside=False), is_inside=True)
        return self.face("bottom", inside=False, cast_against=self.given["cast_against"])

    def write_creep(self, sheet: Sheet) -> Value:
        return self.rules.write_creep(sheet, self.thickness, self.given)


@dataclass(slots=True)
class LocalBars(Traced):
    """Bars in a part of a plate. There they take the place of the general bars of their layer.

    The general bars lap with their ends. Of two that overlap in one layer, the heavier hold.
    """

    name: str  # of their layer in the result, which bars that are alike in several places share
    label: Text
    side: str  # "top" or "bottom"
    axis: int  # that they run along
    rectangle: tuple[float, float, float, float]  # west, south, east and north, with anchorage
    placed: Placed
    is_extra: bool = False  # they lie between the general bars instead, which run on


@dataclass(slots=True)
class ShearSteel(Traced):
    """Closed links against punching, round the inner layer of each face."""

    name: str
    label: Text
    where: str  # the key of the column, the load or the place
    rows: LinkRows
    legs: list[list[tuple[Point, Point]]]  # of each link on the plan, row by row
    height: float  # outside


@dataclass(slots=True)
class SlabDesign(Traced):
    bottom: Reinforced
    top: Reinforced
    top_inner: Reinforced | None = None  # over inner walls, in place of the top main bars
    reactions: list[EdgeReaction] = field(default_factory=list)  # of a roof on four sides
    local: list[LocalBars] = field(default_factory=list)  # of a plate
    shear_steel: list[ShearSteel] = field(default_factory=list)

    def faces(self) -> list[Reinforced]:
        return [face for face in (self.bottom, self.top, self.top_inner) if face]

    def other_bars(self) -> list[OtherBars]:
        bars = [
            OtherBars(it.name, it.label, it.placed.diameter, it.side == "top") for it in self.local
        ]
        return list({it.name: it for it in bars}.values())


def check_ductility(
    sheet: Sheet, rules: ShelterRules, support: Value, span: Value, where: Text | None = None
) -> None:
    if isinstance(span, Quantity | float) and not span:  # no bars, so its minimum fails instead
        return
    clause = rules.clause("6:24")
    label = Text(
        "Moment resistance at the support over that in the span",
        "Momentkapacitet vid stöd delad med den i fält",
    )
    ratio = sheet.factor("support_ratio", "r_M", support / span, label, clause)
    label = Text("Support against span", "Stöd i förhållande till fält")
    if where:
        label = Text("{check}, {where}", "{check}, {where}", check=label, where=where)
    sheet.at_most("support_to_span", ratio, editions.SUPPORT_TO_SPAN, label, clause)


def design_one_way_slab(
    sheet: Sheet, slab: SlabOnWalls, inner: Strip, outer: Strip
) -> tuple[Reinforced, Reinforced]:
    """The outer face is chosen first: it holds the supports, and the span must match it."""
    rules = slab.rules
    share = 0.25 if slab.is_continuous else 0.15  # 9.3.1.2: the lower is for end supports only
    for strip, other in ((inner, outer), (outer, inner)):
        moments = (it.moment for it in other.cases if it.situation is Situation.PEACETIME)
        strip.fixity = share * next(moments, 0.0)
    outer_choice = choose_main(sheet, rules, outer)
    held = place_main(Sheet(), untraced(outer.face), outer_choice.bars)
    support = moment_resistance(held.area, held.depth, rules.plain.accidental)

    def check_span(trial: Sheet, plain: SectionRules, strip: Strip, bars: Bars) -> None:
        span = check_main(trial, plain, strip, bars).resistances[Situation.ACCIDENTAL]
        check_ductility(trial, rules, support, span)

    inner_choice = choose_main(sheet, rules, inner, check_span)
    checked, faces, resistances = [], [], []
    for strip, choice in ((inner, inner_choice), (outer, outer_choice)):
        record(sheet, strip.layer, choice, slab.label)
        main = check_main(sheet, rules, strip, choice.bars)
        checked.append((strip, main))
        resistances.append(_accidental_resistance(sheet, rules, strip, main))
        secondary = fifth_of(main.peacetime_steel)
        faces.append(design_cross(sheet, rules, slab.label, strip.face, main.placed, secondary))
    check_detailing(sheet, rules, faces, slab.thinnest)
    check_loops(sheet, faces[0], faces[1], rules.clause("6:42"))
    check_ductility(sheet, rules, resistances[1], resistances[0])
    sheet.summary(slab.label.lowered())
    summarise_forces(sheet.at(f"forces.{slab.key}"), slab.label, checked)
    return faces[0], faces[1]


def _accidental_resistance(
    sheet: Sheet, rules: ShelterRules, strip: Strip, main: CheckedStrip
) -> Value:
    """Ductility asks for it even of a face that no accidental load bends."""
    if Situation.ACCIDENTAL in main.resistances:
        return main.resistances[Situation.ACCIDENTAL]
    sheet.say(Text("For support against span:", "För stöd i förhållande till fält:"))
    return write_resistance(sheet, strip.layer.name, main.placed, rules.accidental)
