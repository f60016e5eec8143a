"""Anchorage and lap lengths of every layer (6:41)."""

from dataclasses import dataclass
from itertools import pairwise

from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.sheet import Entry
from calculations.sheet.units import MM, ONE, PERCENT
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.bends import mandrel
from calculations.shelter.inputs import ROOF
from calculations.shelter.members import Design
from calculations.shelter.openings.strips import opening_label


@dataclass(slots=True)
class Lengths:
    """In diameters, for a straight bar with good bond and with poor."""

    anchorages: tuple[Value, Value]
    lap_factor: Value

    def anchorage(self, diameter: Value, *, poor_bond: bool) -> Value:
        return self.anchorages[poor_bond] * diameter

    def lap(self, diameter: Value, *, poor_bond: bool) -> Value:
        return self.lap_factor * self.anchorage(diameter, poor_bond=poor_bond)


def write_lengths(sheet: Sheet, c: Conditions) -> Lengths:
    edition, strengths, clause = c.edition, c.materials.accidental, c.edition.clause("6:41")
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
    good = edition.anchorage_factor * strengths.f_yd / strengths.f_ctd
    good = sheet.factor("anchorage_good", "k_b1", good, label, clause)
    label = Text("The same, poorer bond", "Samma, sämre vidhäftning")
    poor = good / sheet.constant(rules.POOR_BOND, ONE, "eta")
    poor = sheet.factor("anchorage_poor", "k_b2", poor, label, clause)
    return Lengths((good, poor), _write_lap_factor(sheet, c))


def _write_lap_factor(sheet: Sheet, c: Conditions) -> Value:
    clause, percent = c.edition.clause("6:41"), c.shelter.lapped_percent
    label = Text("Lap over anchorage", "Skarvlängd genom förankringslängd")
    if not c.edition.lengths_follow_shape:
        return sheet.tabled("lap_factor", "alpha_6", 1, ONE, label, clause)
    share = enter(sheet, c.shelter, "lapped_percent", "", "lapped")
    for (low, first), (high, second) in pairwise(rules.LAP_FACTORS):
        if low < percent < high:
            start, end = sheet.constant(low, PERCENT), sheet.constant(high, PERCENT)
            rise = sheet.constant(second, ONE) - first
            factor = first + rise * (share - start) / (end - start)
            return sheet.factor("lap_factor", "alpha_6", factor, label, clause)
    factor = next((it for most, it in rules.LAP_FACTORS if percent <= most), rules.LAP_FACTOR_ABOVE)
    return sheet.tabled("lap_factor", "alpha_6", factor, ONE, label, clause, [share])


@dataclass(slots=True)
class _Row:
    member: str
    name: str
    label: Text
    diameter: Value
    poor_bond: bool
    is_link: bool = False


def _rows(design: Design) -> list[_Row]:
    def named(member: Text, layer: Text) -> Text:
        return Text("{a}: {b}", "{a}: {b}", a=member, b=layer.lowered())

    rows = {}
    for member, bars in design.faces:
        for layer, placed in ((bars.face.main, bars.main), (bars.face.cross, bars.cross)):
            is_poor = layer.name.startswith(("top", "horizontal"))
            row = _Row(
                bars.face.member, layer.name, named(member, layer.label), placed.diameter, is_poor
            )
            rows[row.member, row.name] = row
    listed, links = list(rows.values()), Text("links", "byglar")
    if design.roof.links:
        listed.append(
            _Row("roof", "links", named(ROOF, links), design.roof.links.diameter, True, True)
        )
    for key, wall in design.walls.items():
        if wall.joint:
            label = named(wall.loads.bearer.label, Text("through the joints", "genom gjutfogarna"))
            listed.append(_Row(key, "joint", label, wall.joint.diameter, False))
    for each in design.openings:
        key, name = f"opening{each.hole.number}", opening_label(each.hole.number)
        listed += [
            _Row(key, "strip", named(name, Text("strips", "strimlor")), each.strip.diameter, False),
            _Row(key, "above", named(name, Text("above", "ovanför")), each.above.diameter, True),
            _Row(key, "beam", named(name, Text("beam", "balk")), each.lintel.bars.diameter, True),
            _Row(key, "links", named(name, links), each.lintel.links.diameter, True, True),
        ]
    return listed


def tabulate_lengths(sheet: Sheet, design: Design, lengths: Lengths) -> None:
    edition = design.conditions.edition
    clause, table = edition.clause("6:41"), list[list[Entry]]()
    anchorage_label, lap_label = Text("Anchorage", "Förankringslängd"), Text("Lap", "Skarvlängd")
    mandrel_label = Text("Least mandrel", "Minsta dorn")
    for row in _rows(design):
        own = sheet.unlisted().under(row.member).within(row.name)
        anchorage = lengths.anchorage(row.diameter, poor_bond=row.poor_bond)
        anchorage = own.line("anchorage", "l_bd", anchorage, MM, anchorage_label, clause)
        lap = own.line("lap", "l_0", lengths.lap_factor * anchorage, MM, lap_label, clause)
        bend = mandrel(row.diameter, link=row.is_link)
        bend = own.line("mandrel", "phi_m", bend, MM, mandrel_label, edition.clause("6:42"))
        table.append(
            [row.label, row.diameter, lengths.anchorages[row.poor_bond], anchorage, lap, bend]
        )
    text = Text(
        "The anchorage is the bar's diameter times its factor, and the lap is the factor above times that. ",
        "Förankringslängden är stångens diameter gånger dess faktor, och skarvlängden är faktorn ovan gånger den. ",
    )
    bent = Text(
        "A bar that is bent 90° or more, and lies over six diameters from the next, needs only "
        "{k} times its anchorage.",
        "En stång som bockas minst 90° och ligger mer än sex diametrar från nästa behöver bara "
        "{k} gånger förankringslängden.",
        k=rules.BENT_ANCHORAGE,
    )
    sheet.say(text.with_ending(bent if edition.lengths_follow_shape else ""), clause)
    head = [Text("Bars", "Armering"), Text("Diameter", "Diameter"), Text("Factor", "Faktor")]
    title = Text("Lengths and bends", "Längder och bockning")
    sheet.table(title, [*head, anchorage_label, lap_label, mandrel_label], table)
