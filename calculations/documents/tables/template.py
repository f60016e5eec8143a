"""A list as a workbook to fill in, with a sheet that explains its columns."""

import json
from collections.abc import Iterator, Sequence

from calculations.documents.tables.columns import AXES, column_heading, column_specs, omitted_specs
from calculations.documents.tables.defaults import applies, start_of
from calculations.documents.tables.values import shown_value
from calculations.documents.wording import option_label
from calculations.documents.workbook import Column, Value, Worksheet, write_workbook
from calculations.inputs.editing import as_data
from calculations.inputs.fields import Inputs, Spec, specs, typed_number
from calculations.sheet import Language, Text
from calculations.sheet.numbers import as_typed

_MOST_ROWS_OF_POINTS = 5000  # past them, an entry's points share a cell
_POINTS = Text(
    "One row for each point. Leave the other columns empty after an entry's first row.",
    "En rad för varje punkt. Lämna övriga kolumner tomma efter postens första rad.",
)
_KEPT = Text(
    "Leave the cell as it is, and the row keeps this when it is brought back.",
    "Lämna cellen som den är, så behåller raden detta när den läses in igen.",
)
_GUIDE = (
    (Text("Column", "Kolumn"), 40),
    (Text("If empty", "Om tom"), 24),
    (Text("Allowed", "Tillåtet"), 60),
    (Text("Explanation", "Förklaring"), 110),
)


def write_template(spec: Spec, entries: Sequence[Inputs], language: Language) -> bytes:
    """`spec` is a list field. With entries, the workbook reads back as them."""
    assert spec.model is not None
    fields = column_specs(spec.model)
    places = [(each, axis) for each in fields for axis in _axes(each, entries)]
    kept = [each for each in omitted_specs(spec.model) if any(holds(e, each) for e in entries)]
    places += [(each, None) for each in kept]
    headings = [column_heading(each, axis).to(language) for each, axis in places]
    table = Worksheet(
        spec.ask.label.to(language),
        [Column(heading, max(len(heading) + 4, 16)) for heading in headings],
        (row for entry in entries for row in _rows(entry, places, language)),
    )
    guide = Worksheet(
        Text("Guide", "Anvisning").to(language),
        [Column(heading.to(language), width) for heading, width in _GUIDE],
        [[text.to(language) for text in _explained(spec.model, each)] for each in fields]
        + [[column_heading(each).to(language), None, None, _KEPT.to(language)] for each in kept],
    )
    return write_workbook(table, guide)


def holds(entry: Inputs, spec: Spec) -> bool:
    """Something other than the field's default."""
    return bool(getattr(entry, spec.name) != spec.default)


def _axes(spec: Spec, entries: Sequence[Inputs]) -> Sequence[int | None]:
    if spec.shape != "points":
        return [None]
    count = sum(len(getattr(entry, spec.name) or ()) for entry in entries)
    return range(len(AXES)) if count <= _MOST_ROWS_OF_POINTS else [None]


def _rows(
    entry: Inputs, places: Sequence[tuple[Spec, int | None]], language: Language
) -> Iterator[list[Value]]:
    points = next((getattr(entry, spec.name) for spec, axis in places if axis is not None), None)
    for number, point in enumerate(points or [(None, None)]):
        yield [
            _exact(point[axis], language)
            if axis is not None
            else None
            if number
            else _cell(entry, spec, language)
            for spec, axis in places
        ]


def _cell(entry: Inputs, spec: Spec, language: Language) -> Value:
    value = getattr(entry, spec.name)
    if value is None:  # an empty cell would get the form's start
        return (
            "–" if start_of(spec) is not None and applies(type(entry), spec, vars(entry)) else None
        )
    if spec.model:
        return json.dumps(as_data(value), ensure_ascii=False) if holds(entry, spec) else None
    if spec.shape in ("point", "points"):
        points = [value] if spec.shape == "point" else value
        pairs = ("; ".join(_digits(each, language) for each in point) for point in points)
        return " ".join(f"({pair})" for pair in pairs)
    if spec.shape in ("choice", "flag"):
        return shown_value(spec, value).to(language)
    return _exact(value, language)


def _exact(value: Value, language: Language) -> Value:
    """A spreadsheet keeps 15 digits of a number, and all of a text."""
    if isinstance(value, float) and float(f"{value:.15g}") != value:
        return _digits(value, language)
    return value


def _digits(number: float, language: Language) -> str:
    """So that 1.250 is not taken for thousands."""
    digits = as_typed(number)
    digits += "0" if len(digits.partition(".")[2]) == len("000") else ""
    return digits.replace(".", ",") if language == "sv" else digits


def _explained(model: type[Inputs], spec: Spec) -> list[Text]:
    ask, nothing = spec.ask, Text.verbatim("")
    if spec.required:
        empty = Text("must be given", "måste anges")
    else:
        default = spec.default if start_of(spec) is None else start_of(spec)
        empty = (ask.empty or nothing) if default is None else shown_value(spec, default)
    allowed = Text.joined([option_label(spec, option) for option in spec.options], "; ")
    if spec.shape == "flag":
        allowed = Text.joined([shown_value(spec, each) for each in (True, False)], "; ")
    elif ask.least is not None and ask.most is not None:
        allowed = Text.joined([typed_number(ask.least), typed_number(ask.most)], " – ")
    sentences = [_POINTS] if spec.shape == "points" else []
    sentences += [ask.help] if ask.help else []
    if ask.when:
        sibling = specs(model)[ask.when[0]]
        sentences.append(
            Text(
                "Applies when “{field}” is: {values}.",
                "Gäller när ”{field}” är: {values}.",
                field=sibling.ask.label,
                values=Text.joined([shown_value(sibling, value) for value in ask.when[1]], "; "),
            )
        )
    if ask.also_with:
        other = specs(model)[ask.also_with].ask.label
        sentences.append(Text("Also with “{field}”.", "Även med ”{field}”.", field=other))
    return [column_heading(spec), empty, allowed, Text.joined(sentences, " ")]
