"""Section forces in panels on four sides, by the strip method (D04-102)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calculations.analysis.forces import Shear, Situation
from calculations.analysis.reactions import EdgeReaction
from calculations.plan.panels import Panel
from calculations.plan.walls import PlanWall
from calculations.rules.sources import d04
from calculations.sheet import Quantity, Sheet, Text, Traced, Value, smallest
from calculations.sheet.units import KN_PER_M, KNM_PER_M, M

WAYS = {
    "short": Text("short way", "korta riktningen"),
    "long": Text("long way", "långa riktningen"),
}


def middle_zone(way: str, load: Value, span: Value, ratio: Value) -> tuple[Value, Value]:
    """The total moment and the reaction. `span` is the short one, and `ratio` that over the long."""
    if way == "long":
        return load * span**2 / 18, load * span / 3
    moment = load * span**2 * (3 - 2 * ratio) / (6 * (4 - ratio))
    return moment, load * span * (2 - ratio) / (4 - ratio)


@dataclass(slots=True)
class Effect(Traced):
    """Of one load, in the middle zone of a strip."""

    situation: Situation
    load: Value
    moment: Value  # the span's and the supports' together
    reaction: Value  # with equal moments at the supports


@dataclass(slots=True)
class End(Traced):
    wall: PlanWall
    holds: list[Value]  # an outer wall's moment resistance under each effect


@dataclass(slots=True)
class EndShear(Shear):
    """Beside a much wider panel the shift can turn it round, so it is taken by its size."""

    reaction: Value  # at the wall's centre
    load: Value
    to_face: Value
    to_middle: Value | None  # where the section may lie past the middle

    def at(self, distance: Value) -> Value:
        reach = self.to_face + distance
        if self.to_middle is not None:
            reach = smallest(reach, self.to_middle)
        return _size_of(self.reaction - self.load * reach)

    @property
    def at_face(self) -> Value:
        return _size_of(self.reaction - self.load * self.to_face)


def _size_of(shear: Value) -> Value:
    if isinstance(shear, Quantity):
        return shear if shear >= 0 else abs(shear)
    return abs(shear)


@dataclass(slots=True)
class PanelStrip(Traced):
    panel: Panel
    way: str
    span: Value
    effects: list[Effect]  # in the order of the situations
    ends: list[End]  # only one, if both are alike

    @property
    def label(self) -> Text:
        return Text("{panel}, {way}", "{panel}, {way}", panel=self.panel.label, way=WAYS[self.way])

    def place_of(self, end: End) -> Text:
        if len(self.ends) == 2:
            return end.wall.label.lowered()
        return (
            Text("long walls", "långväggarna")
            if self.way == "short"
            else Text("gables", "gavlarna")
        )

    def shear(self, effect: Effect, held: list[Value], end: int, thickness: Value) -> EndShear:
        """At one end of a slab of this thickness, under the support moments `held`."""
        half = self.ends[end].wall.thickness / 2
        middle = self.span / 2 if self.span < 2 * half + 2 * thickness else None
        return EndShear(effect.reaction + self.shift(held, end), effect.load, half, middle)

    def shift(self, held: list[Value], end: int) -> Value:
        """What the support moments `held` add to the reaction at one end."""
        return (held[end] - held[1 - end]) / self.span if held[1:] else 0.0

    def reactions(self, held: list[list[Value]]) -> list[EdgeReaction]:
        """At each end, given the support moments of each situation."""
        width = self.effects[0].reaction / self.effects[0].load
        return [
            EdgeReaction(
                end.wall,
                self.panel,
                width,
                [moments[at] for moments in held],
                [self.shift(moments, at) for moments in held],
            )
            for at, end in enumerate(self.ends)
        ]


@dataclass(slots=True)
class SlabForces(Traced):
    short: list[PanelStrip]
    long: list[PanelStrip]
    widest_ratio: Value

    @property
    def widest(self) -> PanelStrip:
        return max(self.short, key=lambda each: each.span)


def write_strip_forces(
    sheet: Sheet, panels: Sequence[Panel], loads_on: Callable[[Sheet, int], Sequence[Value]]
) -> SlabForces:
    """`loads_on` gives the loads on a panel by situation, and may write them on its sheet."""
    sheet.say(
        Text(
            "Each panel rests on four walls, and lines at 45° from its corners divide its load "
            "among them. These are the forces in the middle zones. The edge zones, a quarter of "
            "the short span wide, take half as much and get the same bars. A moment is the total "
            "that the span and the supports carry together.",
            "Varje fält vilar på fyra väggar, och linjer i 45° från hörnen delar lasten mellan dem. "
            "Snittkrafterna gäller mittdelarna. Kantdelarna, en fjärdedel av den korta spännvidden "
            "breda, får hälften så mycket och samma armering. Ett moment är det totala, som fält "
            "och stöd bär tillsammans.",
        ),
        d04("3.4"),
    )
    label = Text("Long span, between the gables' centres", "Lång spännvidd, mellan gavlarnas mitt")
    length = sheet.line("long_span", "l_B", panels[0].long_span, M, label, d04("3.2"))
    forces = SlabForces([], [], 0.0)
    for index, panel in enumerate(panels):
        sheet.heading(panel.label)
        own, span = sheet.under(panel.key), panel.span
        label = Text("Ratio of the spans", "Spännviddsförhållande")
        ratio = span / length if span <= length else smallest(span / length, 1)
        ratio = own.factor("ratio", "k", ratio, label, d04("3.4"))
        loads = list(zip(Situation, loads_on(own, index), strict=True))
        short, long = (
            [_write_effect(own, way, situation, load, span, ratio) for situation, load in loads]
            for way in WAYS
        )
        forces.short.append(PanelStrip(panel, "short", span, short, _ends(*panel.supports)))
        forces.long.append(PanelStrip(panel, "long", length, long, _ends(*panel.ends)))
        forces.widest_ratio = max(forces.widest_ratio, ratio)
    return forces


def _ends(first: PlanWall, second: PlanWall) -> list[End]:
    alike = first.member == second.member
    return [End(wall, []) for wall in ((first,) if alike else (first, second))]


def _write_effect(
    sheet: Sheet, way: str, situation: Situation, load: Value, span: Value, ratio: Value
) -> Effect:
    (moment, force), source = middle_zone(way, load, span, ratio), d04("3.4")
    ending = "middle" if situation is Situation.ACCIDENTAL else f"middle_{situation.key}"
    mark, words = "A" if way == "short" else "B", {"way": WAYS[way], "case": situation.label}
    label = Text("Total moment, {way}, {case}", "Totalt moment, {way}, {case}", **words)
    moment = sheet.line(f"m_{way}_{ending}", f"m_{mark}", moment, KNM_PER_M, label, source)
    label = Text("Reaction, {way}, {case}", "Stödreaktion, {way}, {case}", **words)
    force = sheet.line(f"v_{way}_{ending}", f"v_{mark}", force, KN_PER_M, label, source)
    return Effect(situation, load, moment, force)
