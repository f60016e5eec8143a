"""Section forces in a roof on four sides, by the strip method, and what the walls hold of them."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculations.concrete.compression import Column, Failure, resistance_at, tabulate_states
from calculations.concrete.materials import Strengths
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Traced, Value, largest, smallest
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, M
from calculations.shelter.conditions import Conditions
from calculations.shelter.layout.walls import Panel, Reaction, Support, between_centres

WAYS = {
    "short": Text("short way", "korta riktningen"),
    "long": Text("long way", "långa riktningen"),
}


def short_moment(load: Value, span: Value, ratio: Value) -> Value:
    return load * span**2 * (3 - 2 * ratio) / (6 * (4 - ratio))


def short_reaction(load: Value, span: Value, ratio: Value) -> Value:
    return load * span * (2 - ratio) / (4 - ratio)


def long_moment(load: Value, span: Value) -> Value:
    return load * span**2 / 18


def long_reaction(load: Value, span: Value) -> Value:
    return load * span / 3


@dataclass(slots=True)
class Effect(Traced):
    """Of one load, in the middle zone of a strip."""

    strengths: Strengths
    load: Value
    moment: Value  # the span's and the supports' together
    reaction: Value  # with equal moments at the supports


@dataclass(slots=True)
class End(Traced):
    support: Support
    holds: list[Value]  # an outer wall's moment resistance under each effect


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

    def shift(self, held: list[Value], end: int) -> Value:
        """What the support moments `held` add to the reaction at one end."""
        return (held[end] - held[1 - end]) / self.span if held[1:] else 0.0

    def reactions(self, held: list[list[Value]]) -> list[Reaction]:
        """At each end, given the support moments of each situation."""
        width = self.effects[0].reaction / self.effects[0].load
        return [
            Reaction(
                end.support,
                self.panel,
                width,
                [moments[at] for moments in held],
                [self.shift(moments, at) for moments in held],
            )
            for at, end in enumerate(self.ends)
        ]


@dataclass(slots=True)
class RoofForces(Traced):
    short: list[PanelStrip]
    long: list[PanelStrip]
    widest_ratio: Value

    @property
    def widest(self) -> PanelStrip:
        return max(self.short, key=lambda each: each.span)


def write_roof_forces(sheet: Sheet, c: Conditions) -> RoofForces:
    plan = c.box.plan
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
    length = between_centres(c.box.length, plan.west, plan.east)
    length = sheet.line("long_span", "l_B", length, M, label, d04("3.2"))
    forces = RoofForces([], [], 0.0)
    for panel, collapse in zip(plan.panels, c.panel_collapse, strict=True):
        sheet.heading(panel.label)
        ratio, short, long = _write_panel(sheet.under(panel.key), c, panel, collapse, length)
        forces.short.append(
            PanelStrip(panel, "short", panel.span, short, _ends(panel.south, panel.north))
        )
        forces.long.append(PanelStrip(panel, "long", length, long, _ends(plan.west, plan.east)))
        forces.widest_ratio = max(forces.widest_ratio, ratio)
    return forces


def _ends(first: Support, second: Support) -> list[End]:
    alike = first.member == second.member
    return [End(support, []) for support in ((first,) if alike else (first, second))]


def _write_panel(
    sheet: Sheet, c: Conditions, panel: Panel, collapse: Value, length: Value
) -> tuple[Value, list[Effect], list[Effect]]:
    span, source, accidental = panel.span, d04("3.4"), c.roof.accidental
    label = Text("Ratio of the spans", "Spännviddsförhållande")
    ratio = span / length if span <= length else smallest(span / length, 1)
    ratio = sheet.factor("ratio", "k", ratio, label, source)
    if len(c.box.plan.panels) > 1:
        label = Text("Accidental design load", "Dimensionerande olyckslast")
        accidental = c.roof.accompanying + largest(c.weapon.towards, collapse)
        accidental = sheet.line("q_accidental", "q_d,a", accidental, KN_PER_M2, label, d04("4.2"))

    def effect(way: str, strengths: Strengths, load: Value, moment: Value, force: Value) -> Effect:
        ending = "middle" if strengths.name == "accidental" else f"middle_{strengths.name}"
        mark, words = "A" if way == "short" else "B", {"way": WAYS[way], "case": strengths.label}
        label = Text("Total moment, {way}, {case}", "Totalt moment, {way}, {case}", **words)
        moment = sheet.line(f"m_{way}_{ending}", f"m_{mark}", moment, KNM_PER_M, label, source)
        label = Text("Reaction, {way}, {case}", "Stödreaktion, {way}, {case}", **words)
        force = sheet.line(f"v_{way}_{ending}", f"v_{mark}", force, KN_PER_M, label, source)
        return Effect(strengths, load, moment, force)

    loads = list(zip(c.materials.situations, (c.roof.peacetime, accidental), strict=True))
    short = [
        effect("short", strengths, q, short_moment(q, span, ratio), short_reaction(q, span, ratio))
        for strengths, q in loads
    ]
    long = [
        effect("long", strengths, q, long_moment(q, span), long_reaction(q, span))
        for strengths, q in loads
    ]
    return ratio, short, long


def write_wall_moments(sheet: Sheet, forces: RoofForces, walls: Mapping[str, Column]) -> None:
    """Fills in what each outer wall holds."""
    sheet.heading(Text("What the outer walls hold", "Vad ytterväggarna kan hålla emot"))
    sheet.say(
        Text(
            "No more moment is counted at an outer wall than the wall can take, with the roof's "
            "reaction as its axial force. The wall's bars are those of its own section.",
            "Vid en yttervägg räknas inte större stödmoment än väggen kan ta, med takets "
            "stödreaktion som normalkraft. Väggens armering framgår av dess eget avsnitt.",
        ),
        d04("4.4.5"),
    )
    states: list[tuple[Text, Value, Failure]] = []
    for strip in (*forces.short, *forces.long):
        own = sheet.under(strip.panel.key)
        for end in (each for each in strip.ends if not each.support.is_inner):
            side, column = end.support.side, walls[end.support.member]
            for effect in strip.effects:
                strengths = effect.strengths
                name = Text.joined([strip.panel.label, place_of(strip, end), strengths.label])
                sheet.say(name.with_ending(":"))
                ending = f"_{side}_wall_{strengths.name}"
                failure = resistance_at(own, ending, column, strengths, effect.reaction)
                end.holds.append(failure.moment)
                states.append((name, effect.reaction, failure))
    tabulate_states(sheet, states)


def place_of(strip: PanelStrip, end: End) -> Text:
    if len(strip.ends) == 2:
        return end.support.label.lowered()
    return (
        Text("long walls", "långväggarna") if strip.way == "short" else Text("gables", "gavlarna")
    )
