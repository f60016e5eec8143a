"""The proposals beside the present design, as one table for the page and the command line."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calculations.inputs.fields import typed_number
from calculations.optimise.found import Found, Tally
from calculations.optimise.prices import GOALS, UNITS, Goal, Prices
from calculations.optimise.space import VARIABLES
from calculations.sheet import Result, Sheet, Text
from calculations.sheet.numbers import localised
from calculations.sheet.submission import INCOMPLETE
from calculations.shelter.calculate import calculate_shelter, design_shelter
from calculations.shelter.construction.quantities import Amount, quantities_of
from calculations.shelter.inputs import OUTER_WALLS, Shelter

_NONE = Text.verbatim("–")


@dataclass(frozen=True, slots=True)
class Priced:
    shelter: Shelter
    result: Result
    amount: Amount
    scores: dict[Goal, float]


def priced(shelter: Shelter, prices: Prices) -> Priced:
    """By the ordinary calculation and its bar schedule."""
    amount = quantities_of(design_shelter(Sheet(), shelter)).total
    scores = {goal: prices.rates(goal, shelter.materials.concrete).of(amount) for goal in GOALS}
    return Priced(shelter, calculate_shelter(shelter), amount, scores)


@dataclass(frozen=True, slots=True)
class Cell:
    text: Text
    note: Text | None = None
    passed: bool | None = None  # where it is a utilisation
    is_changed: bool = False  # from the present design


class Row(NamedTuple):
    label: Text
    cells: list[Cell]


@dataclass(frozen=True, slots=True)
class Comparison:
    proposals: list[Priced]
    heads: list[Text]  # the present design first
    groups: list[tuple[Text, list[Row]]]
    verdict: Text
    doubt: Text | None
    account: Text


def compare(shelter: Shelter, found: Found, prices: Prices, goal: Goal) -> Comparison:
    """Raises `Refused` where the present design cannot be calculated."""
    present, proposals = priced(shelter, prices), [priced(it, prices) for it in found.designs]
    columns = [present, *proposals]
    heads = [Text("Proposal {n}", "Förslag {n}", n=n) for n in range(1, len(columns))]
    groups = [
        (Text("In all", "Totalt"), list(_totals(columns, goal))),
        (Text("Design", "Utformning"), _marked(_design(columns))),
        (Text("Quantities", "Mängder"), list(_quantities(columns))),
        (Text("Bars", "Armering"), _marked(_bars(columns))),
    ]
    return Comparison(
        proposals,
        [Text("Present design", "Nuvarande utformning"), *heads],
        groups,
        _with_open_items(_verdict(present, proposals, goal), proposals),
        _doubt(found, is_guessed=prices.guesses_pieces_of(present.amount)),
        _account(found.tally),
    )


def _number(value: float, decimals: int = 0, unit: str = "", sign: str = "") -> Text:
    written = f"{value:{sign},.{decimals}f} {unit}".strip().replace(",", "\xa0").replace("-", "−")
    return Text(localised(written, "en"), localised(written, "sv"))


def _row(label: Text, columns: Sequence[Priced], text_of: Callable[[Priced], Text]) -> Row:
    return Row(label, [Cell(text_of(column)) for column in columns])


def _marked(rows: Iterator[Row]) -> list[Row]:
    return [
        Row(label, [replace(cell, is_changed=cell.text != cells[0].text) for cell in cells])
        for label, cells in rows
    ]


def _totals(columns: Sequence[Priced], first: Goal) -> Iterator[Row]:
    for goal in sorted(GOALS, key=lambda each: each != first):
        now, *others = (column.scores[goal] for column in columns)
        changes = [_number(100 * (it / now - 1), 1, "%", "+") if now else None for it in others]
        pairs = zip((now, *others), (None, *changes), strict=True)
        yield Row(GOALS[goal], [Cell(_number(it, 0, UNITS[goal]), note) for it, note in pairs])
    yield Row(Text("Governing check", "Dimensionerande kontroll"), list(map(_governing, columns)))
    yield Row(Text("Submission", "Handlingar"), list(map(_completeness, columns)))
    known = columns[0].result.warnings
    new = [[it for it in column.result.warnings if it not in known] for column in columns]
    if any(new):
        cells = [Cell(Text.verbatim(""), Text.joined(it, " ")) if it else Cell(_NONE) for it in new]
        yield Row(Text("New warnings", "Nya varningar"), cells)


def _governing(column: Priced) -> Cell:
    if (check := column.result.governing()) is None:
        return Cell(_NONE)
    printed = Text(localised(check.printed, "en"), localised(check.printed, "sv"))
    note = Text.joined([column.result.members[check.member].label, check.label], " · ")
    return Cell(printed, note, check.passed)


def _completeness(column: Priced) -> Cell:
    submission = column.result.submission
    if submission is None or submission.is_complete:
        return Cell(Text("Complete", "Kompletta"))
    return Cell(Text("Incomplete", "Ofullständiga"), submission.missing)


def _millimetres(*sizes: float, between: str = " × ") -> Text:
    return Text.joined([typed_number(size) for size in sizes], between).with_ending(" mm")


def _design(columns: Sequence[Priced]) -> Iterator[Row]:
    def size(column: Priced) -> Text:
        box = column.shelter.geometry
        if box.outline_mm:
            return Text(
                "{size} over all", "{size} totalt", size=_millimetres(box.width, box.length)
            )
        return _millimetres(box.width, box.length)

    def inner_walls(column: Priced) -> Text:
        if column.shelter.is_plate and (given := column.shelter.inner_walls):
            return _millimetres(*(it.thickness_mm for it in given), between="; ")
        walls = [
            Text("{t} at {y} mm", "{t} vid {y} mm", t=_millimetres(it.width), y=it.centre)
            for it in column.shelter.inner_strips.values()
        ]
        return Text.joined(walls, "; ") if walls else Text("None", "Inga")

    def spans(column: Priced) -> Text:
        if column.shelter.is_plate:
            return Text("As a plate", "Som platta")
        if column.shelter.is_two_way:
            return Text("On four sides", "Fyrsidigt upplagt")
        return Text("One way", "Enkelspänt")

    def line(label: Text, key: str, written: Callable[[float], Text] = _millimetres) -> Row:
        return _row(label, columns, lambda it: written(it.result.lines[key].number))

    yield _row(VARIABLES["size"], columns, size)
    yield line(Text("Places that fit", "Platser som ryms"), "size.places_fit", _number)
    yield _row(VARIABLES["inner_walls"], columns, inner_walls)
    yield _row(
        VARIABLES["concrete"], columns, lambda it: Text.verbatim(it.shelter.materials.concrete)
    )
    yield _row(VARIABLES["spans"], columns, spans)
    for name in ("roof", "wall", "floor", *(["footing"] * columns[0].shelter.has_footings)):
        yield line(VARIABLES[name], f"{name}.thickness")
    lines, width = columns[0].result.lines, Text("Width of the footing", "Grundsulans bredd")
    if "footing.width" in lines:  # not where every side has a footing of its own
        yield line(width, "footing.width")
    for side, wall in OUTER_WALLS.items():
        if f"{side}_wall.thickness" in lines:
            yield line(wall, f"{side}_wall.thickness")
        if f"{side}_footing.width" in lines:
            yield line(Text.joined([width, wall.lowered()]), f"{side}_footing.width")


def _quantities(columns: Sequence[Priced]) -> Iterator[Row]:
    yield _row(
        Text("Concrete", "Betong"), columns, lambda it: _number(it.amount.concrete_m3, 1, "m³")
    )
    yield _row(Text("Steel", "Armering"), columns, lambda it: _number(it.amount.steel_kg, 0, "kg"))
    yield _row(
        Text("Formwork", "Form"), columns, lambda it: _number(it.amount.formwork_m2, 1, "m²")
    )
    if any(it.amount.piles for it in columns):
        yield _row(Text("Piles", "Pålar"), columns, lambda it: _number(it.amount.piles))
    if any(it.amount.mountable_columns for it in columns):
        label = Text("Mountable columns", "Monterbara pelare")
        yield _row(label, columns, lambda it: _number(it.amount.mountable_columns))


def _bars(columns: Sequence[Priced]) -> Iterator[Row]:
    labels: dict[str, dict[str, Text]] = {}  # by member, so that its rows stand together
    for result in (column.result for column in columns):
        for key, layer in result.layers.items():
            names = [result.members[layer.member].label, layer.label.lowered()]
            labels.setdefault(layer.member, {})[key] = Text.joined(names, ": ")
    for key, label in (each for member in labels.values() for each in member.items()):
        layers = [column.result.layers.get(key) for column in columns]
        yield Row(label, [Cell(Text.verbatim(it.notation) if it else _NONE) for it in layers])


def _verdict(present: Priced, proposals: Sequence[Priced], goal: Goal) -> Text:
    if not proposals:
        return Text(
            "No design was found that passes.", "Ingen utformning som klarar kraven hittades."
        )
    if not present.result.passed:
        return Text(
            "The present design fails. Proposal 1 is the best that passes.",
            "Nuvarande utformning klarar inte kraven. Förslag 1 är det bästa som gör det.",
        )
    now = present.scores[goal]
    if (saved := now - proposals[0].scores[goal]) < 0.5:
        return Text(
            "No proposal is better than the present design.",
            "Inget förslag är bättre än nuvarande utformning.",
        )
    return Text(
        "Proposal 1 saves {amount}, or {share}.",
        "Förslag 1 sparar {amount}, eller {share}.",
        amount=_number(saved, 0, "kg CO₂e" if goal == "co2e" else UNITS[goal]),
        share=_number(100 * saved / now, 1, "%"),
    )


def _with_open_items(verdict: Text, proposals: Sequence[Priced]) -> Text:
    submission = proposals[0].result.submission if proposals else None
    if submission is None or submission.is_complete:
        return verdict
    return Text.joined([verdict, INCOMPLETE], " ")


def _doubt(found: Found, *, is_guessed: bool) -> Text | None:
    parts = []
    if found.tally.is_downhill:
        parts.append(
            Text(
                "The plan, the columns and the beams stay as they are. The search went step by step "
                "from the present design, so a quite different one may be better.",
                "Planen, pelarna och balkarna är oförändrade. Sökningen gick stegvis från nuvarande "
                "utformning, så en helt annan kan vara bättre.",
            )
        )
    if is_guessed:
        parts.append(
            Text(
                "A placeholder stands in for the rate of a pile or a mountable column.",
                "En platshållare ersätter priset eller utsläppet för en påle eller en monterbar pelare.",
            )
        )
    if not found.tally.is_complete:
        parts.append(
            Text(
                "The search stopped at its limit, so it may have missed a better design. Lock "
                "more, or take longer steps.",
                "Sökningen stannade vid sin gräns och kan ha missat en bättre utformning. Lås "
                "mer, eller ta längre steg.",
            )
        )
    if not found.designs and found.obstacle:
        pattern = "What stopped most of them: {what}", "Det som stoppade de flesta: {what}"
        parts.append(Text(*pattern, what=found.obstacle))
    return Text.joined(parts, " ") if parts else None


def _account(tally: Tally) -> Text:
    if tally.is_downhill:
        return Text(
            "Of {all} candidates, {begun} were tried, and {finished} of those passed.",
            "Av {all} kandidater prövades {begun}, och {finished} av dem klarade kraven.",
            all=_number(tally.candidates),
            begun=_number(tally.begun),
            finished=_number(tally.finished),
        )
    return Text(
        "Of {all} candidates, {begun} were designed in part, sharing {members} member designs, "
        "and {finished} of those in full.",
        "Av {all} kandidater dimensionerades {begun} delvis, med {members} gemensamma beräkningar "
        "av byggnadsdelar, och {finished} av dem fullt ut.",
        all=_number(tally.candidates),
        begun=_number(tally.begun),
        members=_number(tally.member_designs),
        finished=_number(tally.finished),
    )
