"""The walls that are designed alike, and the plan that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from calculations.inputs.located import Located
from calculations.plan.layout import Plan, rectangle
from calculations.plan.panels import write_only_panel, write_panels
from calculations.plan.walls import PlanWall, Side, X, sides_of
from calculations.rules.editions import BACK_FILLED_WITHIN
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.units import MM, M
from calculations.shelter.inputs import FOOTING, SIDES, WALL, WALL_NAMES, Opening, Shelter, SideWall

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
        under = Located(group.footing, f"{path}.footing", footing, kept)
        types.append(WallType(key, label, role, [side], given, under, own))

    for side in (side for side in enclosing if side not in usual):
        alike = [side] if side in own else [it for it in plain if level(it) == level(side)]
        if side == alike[0]:
            group, label = getattr(shelter.walls, side) or SideWall(), _label_of(alike)
            add(f"{side}_wall", label, "enclosing", side, group, f"walls.{side}", side[0].upper())
            types[-1].sides, types[-1].ground_level = alike, level(side)
    for n, shared in enumerate(shelter.shared_walls, 1):
        label = Text("Shared {s}", "Gemensamma {s}", s=SIDES[shared.side].lowered())
        add(f"shared{n}", label, "shared", shared.side, shared, f"shared_walls.{n - 1}", f"g{n}")
    for n, inner in enumerate(shelter.inner_walls, 1):
        key = f"inner{n}"
        add(key, WALL_NAMES[key], "inner", key, inner, f"inner_walls.{n - 1}", f"i{n}")
    return types


def _label_of(sides: Sequence[str]) -> Text:
    *others, last = SIDES[sides[0]], *(SIDES[side].lowered() for side in sides[1:])
    return Text("{a} and {b}", "{a} och {b}", a=Text.joined(others), b=last) if others else last


def write_plan(
    sheet: Sheet,
    types: Sequence[WallType],
    openings: Sequence[Opening],
    width: Value,
    length: Value,
) -> Plan:
    """A rectangle, with its inner walls along its whole length."""
    type_of = {name: each for each in types for name in each.sides}

    def wall(name: str, side: Side) -> PlanWall:
        cut, own = [it.cutout for it in openings if it.wall == name], type_of[name]
        inside = length if side.axis == X else width
        return PlanWall(name, WALL_NAMES[name], own.key, side, inside, own.thickness, cut)

    corners = rectangle(magnitude(length), magnitude(width))
    south, east, north, west = map(wall, ("south", "east", "north", "west"), sides_of(corners))
    inner: list[tuple[PlanWall, Value]] = []
    for number, each in enumerate((it for it in types if it.role == "inner"), 1):
        label = Text(
            "{member}, centre line from the south wall",
            "{member}, mittlinje från södra väggen",
            member=each.label,
        )
        at, field = each.given["centre_mm"], each.given.field("centre_mm")
        centre = sheet.under(each.key).given("centre", f"y_{number}", at, MM, label, field)
        inner.append((wall(each.key, Side(X, at, 0, magnitude(length))), centre))
    inner.sort(key=lambda each: each[0].centre)
    if inner:
        panels = write_panels(sheet, [(south, 0.0), *inner, (north, width)], (west, east))
    else:
        panels = [write_only_panel(sheet.under("roof"), (south, north), (west, east))]
    return Plan(corners, [south, east, north, west, *(each for each, _ in inner)], panels)


def write_span(sheet: Sheet, plan: Plan) -> Value:
    if len(plan.panels) == 1:
        return plan.panels[0].span
    widest = largest(*(panel.span for panel in plan.panels))
    label = Text("Span of the widest panel", "Det bredaste fältets spännvidd")
    return sheet.under("roof").line("span", "l", widest, M, label, d04("3.2"))
