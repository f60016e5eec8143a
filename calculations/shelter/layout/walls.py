"""The walls where they stand, the panels of roof between them, and what each wall carries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from calculations.inputs.fields import enter
from calculations.rules.sources import d03, d04
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, total
from calculations.sheet.units import MM, M
from calculations.shelter.inputs import WALL, Shelter, Wall
from calculations.shelter.parts import SIDES, WALL_NAMES, InnerWall, SharedWall

Role = Literal["enclosing", "shared", "inner"]


@dataclass(slots=True)
class Support(Traced):
    """One wall on the plan."""

    side: str  # as an opening names it
    member: str  # the member that designs it
    thickness: Value
    centre: float  # from the inner south-west corner, across the wall

    @property
    def is_inner(self) -> bool:
        return self.side not in SIDES

    @property
    def label(self) -> Text:
        return WALL_NAMES[self.side]


@dataclass(slots=True)
class Panel(Traced):
    key: str
    label: Text
    south: Support
    north: Support
    span: Value
    clear: Value


@dataclass(slots=True)
class Plan(Traced):
    lengthwise: list[Support]  # from the south
    west: Support
    east: Support
    panels: list[Panel]

    @property
    def supports(self) -> list[Support]:
        return [*self.lengthwise, self.west, self.east]

    def support(self, side: str) -> Support:
        return next(each for each in self.supports if each.side == side)

    def beside(self, support: Support) -> list[Panel]:
        return [each for each in self.panels if support.side in (each.south.side, each.north.side)]

    @property
    def widest(self) -> Panel:
        return max(self.panels, key=lambda each: magnitude(each.span))


@dataclass(slots=True)
class Bearer(Traced):
    """A member that is a wall: all the enclosing walls, or one shared or inner wall."""

    key: str
    label: Text
    role: Role
    path: str  # in the document
    given: Wall | InnerWall | SharedWall
    thickness: Value


@dataclass(slots=True)
class Reaction(Traced):
    """What the middle zone of a panel on four sides hands to a wall. Lists are by situation."""

    support: Support
    panel: Panel
    width: Value  # of roof whose load is the reaction at equal support moments
    moments: list[Value]  # that the roof counts on there
    shifts: list[Value]  # from unequal support moments


def _both(first: Value, second: Value) -> Value:
    return 2 * first if first is second else first + second


def outer_size(inner: Value, first: Support, second: Support) -> Value:
    return inner + _both(first.thickness, second.thickness)


def between_centres(inner: Value, first: Support, second: Support) -> Value:
    if first.member == second.member:
        return inner + first.thickness
    return inner + (first.thickness + second.thickness) / 2


def write_bearers(sheet: Sheet, shelter: Shelter, thickness: Value) -> list[Bearer]:
    bearers = [Bearer("wall", WALL, "enclosing", "wall", shelter.wall, thickness)]

    def add(role: Role, number: int, given: InnerWall | SharedWall, label: Text, mark: str) -> None:
        key, path = f"{role}{number}", f"{role}_walls.{number - 1}"
        text = Text("{member}, thickness", "{member}, tjocklek", member=label)
        own = (
            sheet.under(key)
            .by(f"{path}.side")
            .given(
                "thickness",
                f"t_{mark}{number}",
                given.thickness_mm,
                MM,
                text,
                f"{path}.thickness_mm",
            )
        )
        bearers.append(Bearer(key, label, role, path, given, own))

    for number, shared in enumerate(shelter.shared_walls, 1):
        side = SIDES[shared.side].lowered()
        add("shared", number, shared, Text("Shared {s}", "Gemensamma {s}", s=side), "g")
    for number, inner in enumerate(shelter.inner_walls, 1):
        add("inner", number, inner, WALL_NAMES[f"inner{number}"], "i")
    return bearers


def write_plan(sheet: Sheet, bearers: Sequence[Bearer], width: Value, length: Value) -> Plan:
    def outer(side: str, face: float, outwards: int) -> Support:
        shared = (
            it for it in bearers if isinstance(it.given, SharedWall) and it.given.side == side
        )
        bearer = next(shared, bearers[0])
        centre = face + outwards * magnitude(bearer.thickness) / 2
        return Support(side, bearer.key, bearer.thickness, centre)

    south, north = outer("south", 0, -1), outer("north", magnitude(width), 1)
    west, east = outer("west", 0, -1), outer("east", magnitude(length), 1)
    inner: list[tuple[Support, Value]] = []
    for bearer in bearers:
        if isinstance(bearer.given, InnerWall):
            label = Text(
                "{member}, centre line from the south wall",
                "{member}, mittlinje från södra väggen",
                member=bearer.label,
            )
            place, field = bearer.given.centre_mm, f"{bearer.path}.centre_mm"
            symbol = f"y_{len(inner) + 1}"
            centre = sheet.under(bearer.key).given("centre", symbol, place, MM, label, field)
            inner.append((Support(bearer.key, bearer.key, bearer.thickness, place), centre))
    inner.sort(key=lambda each: each[0].centre)
    lengthwise = [south, *(support for support, _ in inner), north]
    if inner:
        panels = _write_panels(sheet, lengthwise, [0.0, *(centre for _, centre in inner), width])
    else:
        label = Text("Span, between the walls' centres", "Spännvidd, mellan väggarnas mitt")
        span = between_centres(width, south, north)
        span = sheet.under("roof").line("span", "l", span, M, label, d03("2.1"))
        panels = [Panel("panel1", _panel_label(1), south, north, span, width)]
    return Plan(lengthwise, west, east, panels)


def _panel_label(number: int) -> Text:
    return Text("Panel {n}", "Fält {n}", n=number)


def _write_panels(sheet: Sheet, supports: list[Support], places: list[Value]) -> list[Panel]:
    """`places` are the inner faces of the outer walls and the centres of the inner ones."""
    panels = []
    for number, ((south, start), (north, end)) in enumerate(
        pairwise(zip(supports, places, strict=True)), 1
    ):
        span = clear = end - start
        for support in (south, north):
            if support.is_inner:
                clear = clear - support.thickness / 2
            else:
                span = span + support.thickness / 2
        key, name = f"panel{number}", _panel_label(number)
        label = Text(
            "{panel}, between the walls' centres", "{panel}, mellan väggarnas mitt", panel=name
        )
        span = sheet.under(key).line("span", f"l_{number}", span, M, label, d04("3.2"))
        label = Text("{panel}, clear width", "{panel}, fri bredd", panel=name)
        clear = sheet.under(key).line("clear", f"b_{number}", clear, M, label, d04("3.2"))
        panels.append(Panel(key, name, south, north, span, clear))
    return panels


def write_span(sheet: Sheet, plan: Plan) -> Value:
    if len(plan.panels) == 1:
        return plan.panels[0].span
    widest = largest(*(panel.span for panel in plan.panels))
    label = Text("Span of the widest panel", "Det bredaste fältets spännvidd")
    return sheet.under("roof").line("span", "l", widest, M, label, d04("3.2"))


def between_walls(plan: Plan, bearer: Bearer) -> list[Value]:
    """Half of the spans that adjoin each of the member's walls, the smallest first.

    A gable carries a third of the widest panel, and is given half where the member has no long wall.
    """
    own = [each for each in plan.lengthwise if each.member == bearer.key]
    beside = [[panel.span for panel in plan.beside(each)] for each in own] or [[plan.widest.span]]
    halves = [total(spans) / 2 for spans in beside]
    if own and bearer.key in (plan.west.member, plan.east.member):
        on_gable = plan.widest.span / 3
        if on_gable > max(halves, key=magnitude):
            halves.append(on_gable)
    return sorted(halves, key=magnitude)


def other_half_span(
    sheet: Sheet, plan: Plan, bearer: Bearer, shared: SharedWall, own: Value
) -> Value:
    """In the shelter beyond a shared wall."""
    if shared.other_width_mm is None:
        return own
    clear = enter(sheet, shared, "other_width_mm", bearer.path, "other_width")
    enclosing = next(each for each in plan.supports if each.member == "wall")
    return (clear + (bearer.thickness + enclosing.thickness) / 2) / 2
