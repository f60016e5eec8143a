"""What the outer walls hold of the support moments of a roof on four sides."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations.analysis.strip_method import SlabForces
from calculations.concrete.bars import Choice
from calculations.concrete.compression import Column, Failure, resistance_at, tabulate_states
from calculations.concrete.section_rules import SectionRules
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Value


class Restraint(NamedTuple):
    """An outer wall's vertical bars, which the roof counts on, and its section with them."""

    choice: Choice
    column: Column


def write_wall_moments(
    sheet: Sheet, rules: SectionRules, forces: SlabForces, walls: Mapping[str, Column]
) -> None:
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
        for end in (each for each in strip.ends if not each.wall.is_inner):
            side, column = end.wall.name, walls[end.wall.member]
            for effect in strip.effects:
                strengths = rules.situations[effect.situation]
                name = Text.joined([strip.panel.label, strip.place_of(end), strengths.label])
                sheet.say(name.with_ending(":"))
                ending = f"_{side}_wall_{strengths.name}"
                failure = resistance_at(own, ending, column, strengths, effect.reaction)
                end.holds.append(failure.moment)
                states.append((name, effect.reaction, failure))
    tabulate_states(sheet, states)
