"""The shelter's members: which there are, and what each needs of the others."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Rejected
from calculations.shelter.conditions import Conditions
from calculations.shelter.floor import design_floor
from calculations.shelter.footing import FootingDesign, design_footing, footing_key, footing_label
from calculations.shelter.inputs import FLOOR, ROOF
from calculations.shelter.layers import DEPTHS, Reinforced
from calculations.shelter.opening import OpeningDesign, design_opening, opening_label
from calculations.shelter.parts import WALL_NAMES
from calculations.shelter.roof import RoofDesign, design_roof
from calculations.shelter.slab import SlabDesign
from calculations.shelter.wall import WallDesign, design_wall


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
        self._loads = {loads.bearer.key: loads for loads in c.walls}
        self._walls: dict[str, WallDesign] = {}
        self._footings: dict[str, FootingDesign] = {}

    def roof(self) -> RoofDesign:
        c = self._c
        held_by = {
            it.member for it in c.box.plan.supports if c.shelter.is_two_way and not it.is_inner
        }
        walls = {key: self.wall(key).column for key in self._loads if key in held_by}
        return design_roof(self._sheet_of("roof"), c, walls)

    def floor(self) -> SlabDesign:
        return design_floor(self._sheet_of("floor"), self._c)

    def wall(self, key: str) -> WallDesign:
        if key not in self._walls:
            self._walls[key] = design_wall(self._sheet_of(key), self._c, self._loads[key])
        return self._walls[key]

    def footing(self, wall: str) -> FootingDesign:
        for key, loads in self._loads.items():
            if wall in self._footings:
                break
            if key not in self._footings:
                widths = {before: footing.width for before, footing in self._footings.items()}
                sheet = self._sheet_of(footing_key(loads.bearer))
                self._footings[key] = design_footing(sheet, self._c, loads, widths)
        return self._footings[wall]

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
        Designer(plain, lambda key: Sheet(hasty=key == member.key)).member(member)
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
    members, sheets = {member.key: member for member in list_members(c)}, {}
    for key, member in members.items():
        sheet.at("forces").section(f"forces.{key}", member.label)
        section = sheet.at("design").section(f"design.{key}", member.label)
        sheets[key] = section.member(key, member.label, member.size)

    def begin(key: str) -> Sheet:
        if members[key].kind != "opening":
            depths.heading(members[key].label)
        return sheets[key]

    designer, keys = Designer(c, begin), [bearer.key for bearer in c.box.bearers]
    roof, walls = designer.roof(), {key: designer.wall(key) for key in keys}
    floor, footings = designer.floor(), {key: designer.footing(key) for key in keys}
    openings = [designer.opening(n + 1) for n in range(len(c.shelter.openings))]
    return Design(c, roof, floor, walls, footings, openings)
