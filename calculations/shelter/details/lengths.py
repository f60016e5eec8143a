"""Anchorage and lap lengths of every layer (6:41)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calculations.inputs.fields import enter
from calculations.rules import editions
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import MM, ONE, PERCENT
from calculations.shelter.design import Design
from calculations.shelter.detailing.bends import mandrel
from calculations.shelter.inputs import Shelter
from calculations.shelter.member import Member, OtherBars
from calculations.shelter.section_rules import ShelterRules


@dataclass(slots=True)
class Lengths:
    """In diameters, for a straight bar with good bond and with poor."""

    anchorages: tuple[Value, Value]
    lap_factor: Value

    def anchorage(self, diameter: Value, *, poor_bond: bool) -> Value:
        return self.anchorages[poor_bond] * diameter

    def lap(self, diameter: Value, *, poor_bond: bool) -> Value:
        return self.lap_factor * self.anchorage(diameter, poor_bond=poor_bond)


def write_lengths(sheet: Sheet, rules: ShelterRules, shelter: Shelter) -> Lengths:
    edition, clause = rules.edition, rules.clause("6:41")
    sheet.heading(Text("Anchorage and laps", "Förankring och skarvning"))
    sheet.say(
        Text(
            "A bar must yield before its anchorage or its lap fails, with the strengths under "
            "weapon and collapse load. Top bars and horizontal wall bars have the poorer bond.",
            "En stång ska flyta innan förankringen eller skarven brister, med hållfastheterna vid "
            "vapenlast och raslast. Stänger i överkant och horisontella väggstänger har sämre "
            "vidhäftning.",
        ),
        clause,
    )
    label = Text("Anchorage in diameters, good bond", "Förankring i diametrar, god vidhäftning")
    good = sheet.factor("anchorage_good", "k_b1", rules.anchorage_in_diameters, label, clause)
    label = Text("The same, poorer bond", "Samma, sämre vidhäftning")
    poor = good / sheet.constant(editions.POOR_BOND, ONE, "eta")
    poor = sheet.factor("anchorage_poor", "k_b2", poor, label, clause)
    return Lengths((good, poor), _write_lap_factor(sheet, edition, shelter))


def _write_lap_factor(sheet: Sheet, edition: Edition, shelter: Shelter) -> Value:
    clause, percent = edition.clause("6:41"), shelter.lapped_percent
    label = Text("Lap over anchorage", "Skarvlängd genom förankringslängd")
    if not edition.lengths_follow_shape:
        return sheet.tabled("lap_factor", "alpha_6", 1, ONE, label, clause)
    share = enter(sheet, shelter, "lapped_percent", "", "lapped")
    for (low, first), (high, second) in pairwise(editions.LAP_FACTORS):
        if low < percent < high:
            start, end = sheet.constant(low, PERCENT), sheet.constant(high, PERCENT)
            rise = sheet.constant(second, ONE) - first
            factor = first + rise * (share - start) / (end - start)
            return sheet.factor("lap_factor", "alpha_6", factor, label, clause)
    factor = next(
        (it for most, it in editions.LAP_FACTORS if percent <= most), editions.LAP_FACTOR_ABOVE
    )
    return sheet.tabled("lap_factor", "alpha_6", factor, ONE, label, clause, [share])


def _all_bars(design: Design) -> Iterator[tuple[Member[Any], OtherBars]]:
    """The layers of every face, and then the rest."""
    for member, own in design:
        layers = {
            layer.name: (layer, placed)
            for bars in own.faces()
            for layer, placed in ((bars.face.main, bars.main), (bars.face.cross, bars.cross))
        }
        for name, (layer, placed) in layers.items():
            is_poor = name.startswith(("top", "horizontal"))
            yield member, OtherBars(name, layer.label, placed.diameter, is_poor)
    yield from ((member, bars) for member, own in design for bars in own.other_bars())


def tabulate_lengths(sheet: Sheet, design: Design, lengths: Lengths) -> None:
    edition = design.conditions.rules.edition
    clause, table = edition.clause("6:41"), list[list[Entry]]()
    anchorage_label, lap_label = Text("Anchorage", "Förankringslängd"), Text("Lap", "Skarvlängd")
    mandrel_label = Text("Minimum mandrel", "Minsta dorn")
    shown = set[tuple[Text | str, str, float]]()
    for member, row in _all_bars(design):
        label = Text("{a}: {b}", "{a}: {b}", a=member.group or member.label, b=row.label.lowered())
        own = sheet.unlisted().under(member.key).within(row.name)
        anchorage = lengths.anchorage(row.diameter, poor_bond=row.poor_bond)
        anchorage = own.line("anchorage", "l_bd", anchorage, MM, anchorage_label, clause)
        lap = own.line("lap", "l_0", lengths.lap_factor * anchorage, MM, lap_label, clause)
        bend = mandrel(row.diameter, link=row.is_link)
        bend = own.line("mandrel", "phi_m", bend, MM, mandrel_label, edition.clause("6:42"))
        if (alike := (member.group or member.key, row.name, magnitude(row.diameter))) not in shown:
            shown.add(alike)
            factor = lengths.anchorages[row.poor_bond]
            table.append([label, row.diameter, factor, anchorage, lap, bend])
    text = Text(
        "The anchorage is the bar's diameter times its factor, and the lap is the factor above times that. ",
        "Förankringslängden är stångens diameter gånger dess faktor, och skarvlängden är faktorn ovan gånger den. ",
    )
    bent = Text(
        "A bar that is bent 90° or more, and lies over six diameters from the next, needs only "
        "{k} times its anchorage.",
        "En stång som bockas minst 90° och ligger mer än sex diametrar från nästa behöver bara "
        "{k} gånger förankringslängden.",
        k=editions.BENT_ANCHORAGE,
    )
    sheet.say(text.with_ending(bent if edition.lengths_follow_shape else ""), clause)
    head = [Text("Bars", "Armering"), Text("Diameter", "Diameter"), Text("Factor", "Faktor")]
    title = Text("Lengths and bends", "Längder och bockning")
    sheet.table(title, [*head, anchorage_label, lap_label, mandrel_label], table)
