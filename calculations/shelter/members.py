"""The shelter's members: which there are, and what each needs of the others."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.concrete.bars import Choice
from calculations.concrete.compression import Column
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Rejected
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.floor import design_floor
from calculations.shelter.foundations.footing import (
    FootingDesign,
    design_footing,
    footing_key,
    footing_label,
    footing_width,
)
from calculations.shelter.foundations.groundwater import (
    FLOTATION,
    check_flotation,
    warn_of_high_water,
)
from calculations.shelter.foundations.load_path import LOAD_PATH, check_load_path
from calculations.shelter.inputs import FLOOR, ROOF
from calculations.shelter.layers import DEPTHS, Reinforced
from calculations.shelter.openings.strips import (
    OpeningDesign,
    conclude_opening,
    design_opening,
    opening_label,
)
from calculations.shelter.parts import WALL_NAMES
from calculations.shelter.roof.member import RoofDesign, design_roof
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.member import WallDesign, choose_outer_wall, design_wall


class Member(NamedTuple):
    key: str
    kind: Literal["roof", "wall", "floor", "footing", "opening"]
    label: Text
    size: Text | None
    path: str  # of its group in the document
    wall: str = ""  # the member that it is, stands under, or is cut in


@dataclass(slots=True)
class Design:
    conditions: Conditions
    roof: RoofDesign
    floor: SlabDesign
    walls: dict[str, WallDesign]  # by the wall's key, the enclosing walls first
    footings: dict[str, FootingDesign]  # likewise
    openings: list[OpeningDesign]

    @property
    def faces(self) -> list[tuple[Text, Reinforced]]:
        """Every reinforced face with its member's name, in the order of the report."""
        roof = self.roof.slab
        faces = [(ROOF, face) for face in (roof.bottom, roof.top, roof.top_inner) if face]
        for key, wall in self.walls.items():
            faces.append((wall.loads.bearer.label, wall.bars))
            if key == "wall":
                faces += [(FLOOR, self.floor.bottom), (FLOOR, self.floor.top)]
            faces.append((footing_label(wall.loads.bearer), self.footings[key].bottom))
        return faces


def list_members(c: Conditions) -> list[Member]:
    """In the order of the report."""

    def thick(thickness: Value) -> Text:
        return Text("{h} mm", "{h} mm", h=magnitude(thickness))

    members = [Member("roof", "roof", ROOF, thick(c.box.roof), "roof")]
    for bearer in c.box.bearers:
        key, path = bearer.key, bearer.path
        members.append(Member(key, "wall", bearer.label, thick(bearer.thickness), path, key))
        if key == "wall":
            members.append(Member("floor", "floor", FLOOR, thick(c.box.floor), "floor"))
        path = "footing" if key == "wall" else f"{path}.footing"
        members.append(
            Member(footing_key(bearer), "footing", footing_label(bearer), None, path, key)
        )
    for number, opening in enumerate(c.shelter.openings, 1):
        pattern, name = "{b} × {h} mm, {wall}", WALL_NAMES[opening.wall].lowered()
        size = Text(pattern, pattern, b=opening.width_mm, h=opening.height_mm, wall=name)
        wall, path = c.box.plan.support(opening.wall).member, f"openings.{number - 1}"
        members.append(
            Member(f"opening{number}", "opening", opening_label(number), size, path, wall)
        )
    return members


class Designer:
    """Designs a member when it is first asked for, on the sheet that `sheet_of` gives its key."""

    def __init__(self, c: Conditions, sheet_of: Callable[[str], Sheet]) -> None:
        self._c = c
        self._sheet_of = sheet_of
        self._bearers = {bearer.key: bearer for bearer in c.box.bearers}
        self._roof: RoofDesign | None = None
        self._counted_on: dict[str, tuple[Choice, Column]] = {}
        self._walls: dict[str, WallDesign] = {}
        self._widths: dict[str, float] = {}

    def _begin(self, key: str, label: Text) -> Sheet:
        sheet = self._sheet_of(key)
        sheet.at(DEPTHS).heading(label)
        return sheet

    def _outer_wall(self, key: str) -> tuple[Choice, Column]:
        if key not in self._counted_on:
            self._counted_on[key] = choose_outer_wall(
                self._sheet_of(key), self._c, self._bearers[key]
            )
        return self._counted_on[key]

    def roof(self) -> RoofDesign:
        if self._roof is None:
            holding = (key for key in self._bearers if self._holds_the_roof(key))
            walls = {key: self._outer_wall(key)[1] for key in holding}
            self._roof = design_roof(self._begin("roof", ROOF), self._c, walls)
        return self._roof

    def _holds_the_roof(self, key: str) -> bool:
        return self._c.shelter.is_two_way and self._bearers[key].role != "inner"

    def floor(self) -> SlabDesign:
        return design_floor(self._begin("floor", FLOOR), self._c)

    def wall(self, key: str) -> WallDesign:
        if key not in self._walls:
            c, bearer = self._c, self._bearers[key]
            choice = self._outer_wall(key)[0] if self._holds_the_roof(key) else None
            reactions = self.roof().slab.reactions if c.shelter.is_two_way else []
            own = [each for each in reactions if each.support.member == key]
            self._walls[key] = design_wall(self._begin(key, bearer.label), c, bearer, own, choice)
        return self._walls[key]

    def footing(self, wall: str) -> FootingDesign:
        c, bearer = self._c, self._bearers[wall]
        if not self._widths:
            self._widths = {key: footing_width(c, self.wall(key).loads) for key in self._bearers}
        sheet = self._begin(footing_key(bearer), footing_label(bearer))
        return design_footing(sheet, c, self.wall(wall).loads, self._widths)

    def opening(self, number: int) -> OpeningDesign:
        c = self._c
        wall = self.wall(c.box.plan.support(c.shelter.openings[number - 1].wall).member)
        return design_opening(self._sheet_of(f"opening{number}"), c, number, wall)

    def member(self, member: Member) -> object:
        match member.kind:
            case "roof":
                return self.roof()
            case "floor":
                return self.floor()
            case "wall":
                return self.wall(member.wall)
            case "footing":
                return self.footing(member.wall)
            case "opening":
                return self.opening(int(member.key.removeprefix("opening")))


def member_passes(plain: Conditions, member: Member) -> bool:
    """Whatever becomes of the other members."""
    try:
        Designer(plain, lambda key: Sheet(fail_fast=key == member.key)).member(member)
    except Rejected:
        return False
    return True


def design_members(sheet: Sheet, c: Conditions) -> Design:
    depths = sheet.section(
        DEPTHS, Text("Cover and effective depth", "Täckande betongskikt och effektiv höjd")
    )
    depths.say(
        Text(
            "The main bars lie outermost and the cross bars inside them. Each layer is calculated "
            "at its true depth, with the bars of chapter 3.",
            "Huvudarmeringen ligger ytterst och den andra riktningen innanför. Varje lager räknas "
            "med sin verkliga effektiva höjd, för stängerna i kapitel 3.",
        ),
        ec2("4.4.1"),
    )
    sheets = {}
    for member in list_members(c):
        sheet.at("forces").section(f"forces.{member.key}", member.label)
        sheets[member.key] = _section_of(sheet, member.key, member.label, member.size, member.path)
    designer, keys = Designer(c, sheets.__getitem__), [bearer.key for bearer in c.box.bearers]
    roof, walls = designer.roof(), {key: designer.wall(key) for key in keys}
    floor, footings = designer.floor(), {key: designer.footing(key) for key in keys}
    openings = [designer.opening(n + 1) for n in range(len(c.shelter.openings))]
    for number, opening in enumerate(openings, 1):
        conclude_opening(sheets[f"opening{number}"], c, opening, floor, roof.slab)
    check_load_path(_section_of(sheet, "load_path", LOAD_PATH), c, walls, footings)
    warn_of_high_water(sheet, c)
    if c.applied.water_under_floor:
        check_flotation(_section_of(sheet, "flotation", FLOTATION), c, footings)
    return Design(c, roof, floor, walls, footings, openings)


def _section_of(
    sheet: Sheet, key: str, label: Text, size: Text | None = None, path: str = ""
) -> Sheet:
    return sheet.at("design").section(f"design.{key}", label).member(key, label, size, path)
