"""The bar schedule and the quantities, as lists of plain values."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calculations.figures.drawing import Drawing
from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES, as_typed
from calculations.sheet.quantity import Term
from calculations.sheet.result import Cell, Table
from calculations.sheet.units import ONE
from calculations.shelter.construction import Amount, Model
from calculations.shelter.construction.quantities import measure
from calculations.shelter.construction.schedule import PURPOSES, Schedule

Entry = Text | float | None
_MEMBER, _TOTAL = Text("Member", "Byggnadsdel"), Text("Total", "Summa")
_DIAMETER, _STEEL = Text("φ, mm", "φ, mm"), Text("Steel, kg", "Armering, kg")


class Listing(NamedTuple):
    title: Text
    head: Sequence[tuple[Text, int | None]]  # with the decimals shown; None for all that it has
    rows: Sequence[Sequence[Entry]]

    def table(self) -> Table:
        rows = [
            [_cell(it, decimals) for it, (_, decimals) in zip(row, self.head, strict=True)]
            for row in self.rows
        ]
        return Table(self.title, [heading for heading, _ in self.head], rows)

    def exported(self) -> dict[str, Any]:
        return {
            "title": _plain(self.title),
            "head": [[_plain(heading), decimals] for heading, decimals in self.head],
            "rows": [[_plain(entry) for entry in row] for row in self.rows],
        }


def _cell(entry: Entry, decimals: int | None) -> Cell:
    if entry is None or isinstance(entry, Text):
        return entry
    return Term(entry, ONE, typed=as_typed(entry) if decimals is None else f"{entry:.{decimals}f}")


def _plain(entry: Entry) -> Any:
    return {it: entry.to(it) for it in LANGUAGES} if isinstance(entry, Text) else entry


def bar_schedule(schedule: Schedule) -> Listing:
    head: list[tuple[Text, int | None]] = [
        (_MEMBER, None),
        (Text("Mark", "Littera"), None),
        (Text("Bars", "Läge"), None),
        (Text("Shape", "Typ"), None),
        (_DIAMETER, None),
        *((Text.verbatim(f"{name}, mm"), 0) for name in "abc"),
        (Text("Mandrel, mm", "Dorn, mm"), 0),
        (Text("Cut length, mm", "Klipplängd, mm"), 0),
        (Text("Count", "Antal"), 0),
        (Text("Weight, kg", "Vikt, kg"), 1),
    ]
    rows: list[list[Entry]] = []
    for item in schedule.items:
        bend, member = item.bend, schedule.name_of(item)
        names = [
            member,
            Text.verbatim(item.mark),
            PURPOSES[item.purpose],
            Text.verbatim(bend.shape),
        ]
        sizes = [*bend.sizes, None, None][:3]
        rows.append(
            [*names, bend.diameter, *sizes, bend.mandrel or None, bend.length, item.number, item.kg]
        )
    return Listing(Text("Bar schedule", "Armeringsförteckning"), head, rows)


def sheet_list(sheets: Sequence[Mapping[str, Any]], drawings: Mapping[str, Drawing]) -> Listing:
    names = ("Sheet", "Blad"), ("Content", "Innehåll"), ("Scale", "Skala"), ("Paper", "Format")
    rows: list[list[Entry]] = []
    for number, sheet in enumerate(sheets, 1):
        ratios = {drawings[key].ratio or 0 for key, _, _ in sheet["places"]} - {0}
        scales = ", ".join(f"1:{it}" for it in sorted(ratios, reverse=True))
        title = Text(sheet["title"]["en"], sheet["title"]["sv"])
        rows.append([number, title, Text.verbatim(scales), Text.verbatim(sheet["paper"])])
    head = [(Text(*it), None) for it in names]
    return Listing(Text("List of sheets", "Ritningsförteckning"), head, rows)


def quantities(model: Model) -> Listing:
    def row(name: Text, amount: Amount) -> list[Entry]:
        return [name, amount.concrete_m3 or None, amount.formwork_m2 or None, amount.steel_kg]

    measured = measure(model.built, model.bars)
    names = model.built.members.items()  # a mountable column has no amounts
    rows = [row(name, measured.members[key]) for key, name in names if key in measured.members]
    head = [
        (_MEMBER, None),
        (Text("Concrete, m³", "Betong, m³"), 1),
        (Text("Formwork, m²", "Form, m²"), 1),
        (_STEEL, 0),
    ]
    return Listing(Text("Quantities", "Mängder"), head, [*rows, row(_TOTAL, measured.total)])


def steel_by_diameter(schedule: Schedule) -> Listing:
    items, counts = schedule.items, Counter[float]()
    for item in items:
        counts[item.bend.diameter] += item.number
    rows: list[list[Entry]] = []
    for diameter, count in sorted(counts.items()):
        own = [item for item in items if item.bend.diameter == diameter]
        metres = math.fsum(item.number * item.bend.length for item in own) / 1000
        rows.append([diameter, count, metres, math.fsum(item.kg for item in own)])
    head = [
        (_DIAMETER, None),
        (Text("Count", "Antal"), 0),
        (Text("Length, m", "Längd, m"), 0),
        (_STEEL, 0),
    ]
    return Listing(Text("Steel by diameter", "Armering per dimension"), head, rows)
