"""The walls that are designed alike, and the plan that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from calculations.inputs.located import Located
from calculations.rules.editions import BACK_FILLED_WITHIN
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import MM
from calculations.shelter.inputs import FOOTING, SIDES, WALL, WALL_NAMES, Shelter, SideWall

Role = Literal["enclosing", "shared", "inner"]
GABLES = ("west", "east")
# An inner or a shared wall and its footing have bars of their own.
_OWN = ("vertical", "horizontal", "joint", "main", "cross", "width_mm")


@dataclass(slots=True)
class WallType(Traced):
    """Walls that are as `wall` says and have the same ground, or one that differs from them."""

    key: str
    label: Text
    role: Role
    sides: Sequence[str]  # the names of its walls
    given: Located
    footing: Located
    thickness: Value
    ground_level: float | None = None  # at least 0; None where no surroundings give it
    is_the_rest: bool = False  # the usual walls, where some differ

    @property
    def named(self) -> Text:
        """Such as "south wall, east gable"."""
        return Text.joined([WALL_NAMES[side].lowered() for side in self.sides])

    @property
    def has_gable(self) -> bool:
        return any(side in GABLES for side in self.sides)

    @property
    def is_gable_apart(self) -> bool:
        """One gable or both, parted from the long walls because a wall differs."""
        is_apart = self.is_the_rest or (self.role == "enclosing" and not self.is_usual)
        return is_apart and all(side in GABLES for side in self.sides)

    @property
    def is_usual(self) -> bool:
        return self.key == "wall"

    def is_back_filled(self, height: Value) -> bool:
        if self.ground_level is not None:
            return self.ground_level >= magnitude(height) - BACK_FILLED_WITHIN
        return self.role == "enclosing" and self.given["back_filled"]

    @property
    def footing_key(self) -> str:
        return "footing" if self.is_usual else f"{self.key.removesuffix('_wall')}_footing"

    @property
    def footing_label(self) -> Text:
        if self.is_usual:
            return FOOTING
        return Text("Footing, {wall}", "Grundsula, {wall}", wall=self.label.lowered())


def write_wall_types(sheet: Sheet, shelter: Shelter, thickness: Value) -> list[WallType]:
    """The enclosing walls first. `thickness` is that of `wall`."""
    wall, footing = Located(shelter.wall, "wall"), Located(shelter.footing, "footing")
    loaded = {case.side for case in shelter.load_cases}
    enclosing = shelter.enclosing_sides
    own = [side for side in enclosing if getattr(shelter.walls, side) or side in loaded]
    types = []

    def level(side: str) -> float | None:
        return max(0, shelter.surroundings.ground_level(side)) if shelter.surroundings else None

    plain = [side for side in enclosing if side not in own]
    lowest = min(map(level, plain), key=lambda it: it or 0, default=None)
    if usual := [side for side in plain if level(side) == lowest]:
        types.append(WallType("wall", WALL, "enclosing", usual, wall, footing, thickness, lowest))
        types[0].is_the_rest = usual != enclosing

    def add(key: str, label: Text, role: Role, side: str, group: Any, path: str, mark: str) -> None:
        kept = () if role == "enclosing" else _OWN
        given, own = Located(group, path, wall, kept), thickness
        if group.thickness_mm is not None:
            text = Text("{member}, thickness", "{member}, tjocklek", member=label)
            place = sheet.under(key) if role == "enclosing" else sheet.under(key).by(f"{path}.side")
            own = place.given(
                "thickness", f"t_{mark}", group.thickness_mm, MM, text, f"{path}.thickness_mm"
            )
        is_new = role == "inner" and group.new
        like = Located(shelter.new_footing, "footing") if is_new else footing
        under = Located(group.footing, f"{path}.footing", like, kept)
        types.append(WallType(key, label, role, [side], given, under, own))

    for side in (side for side in enclosing if side not in usual):
        alike = [side] if side in own else [it for it in plain if level(it) == level(side)]
        if side == alike[0]:
            group, label = getattr(shelter.walls, side) or SideWall(), _label_of(alike)
            add(f"{side}_wall", label, "enclosing", side, group, f"walls.{side}", mark_of(side))
            types[-1].sides, types[-1].ground_level = alike, level(side)
    for n, shared in enumerate(shelter.shared_walls, 1):
        swedish = "Gemensamma {s}" if shared.side in SIDES else "Gemensam vägg, {s}"
        label = Text("Shared {s}", swedish, s=WALL_NAMES[shared.side].lowered())
        add(f"shared{n}", label, "shared", shared.side, shared, f"shared_walls.{n - 1}", f"g{n}")
    for n, inner in enumerate(shelter.inner_walls, 1):
        key = f"inner{n}"
        add(key, WALL_NAMES[key], "inner", key, inner, f"inner_walls.{n - 1}", f"i{n}")
    return types


def mark_of(side: str) -> str:
    """For symbols: "S" of the south wall, and "s3" of side 3."""
    return side[0].upper() if side in SIDES else side.replace("side", "s")


def _label_of(sides: Sequence[str]) -> Text:
    *others, last = WALL_NAMES[sides[0]], *(WALL_NAMES[side].lowered() for side in sides[1:])
    return Text("{a} and {b}", "{a} och {b}", a=Text.joined(others), b=last) if others else last
