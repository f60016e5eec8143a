"""From a file, or pasted cells, to a list's entries: all of them, or none and the reasons."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from calculations.documents.decoding import ZIP, check_size, decoded
from calculations.documents.tables.delimited import delimited_grids
from calculations.documents.tables.entries import Entry, RowReader
from calculations.documents.tables.grid import Grid, letters, quoted
from calculations.documents.tables.header import Header, find_header, header_problems
from calculations.documents.tables.xlsx import NOT_A_WORKBOOK, workbook_grids
from calculations.documents.validation import MOST_PROBLEMS
from calculations.inputs.fields import Spec
from calculations.sheet import Refused, Text, refusal

MOST_ENTRIES = 1000  # of a list that states no limit of its own

_SNIFFED = 16  # a picture or another binary file has a zero among its first bytes
_LEGACY = Text(
    "The file is not Unicode and was read as Windows-1252. Check å, ä and ö.",
    "Filen är inte Unicode och lästes som Windows-1252. Kontrollera å, ä och ö.",
)


@dataclass(frozen=True, slots=True)
class ReadTable:
    entries: list[Entry]
    notes: list[Text]  # what was skipped or assumed


def read_table(spec: Spec, data: bytes) -> ReadTable:
    """`spec` is a list field. Raises `Refused`, whatever is wrong with the bytes."""
    assert spec.model is not None
    grids, notes = _grids(data)
    header = find_header(grids, spec.model, spec.ask.label)
    if header.grid.fault:
        raise Refused(header.grid.fault)
    if problems := list(islice(header_problems(header, spec.model), MOST_PROBLEMS)):
        raise Refused(*problems)
    reader = RowReader(spec.model, header)
    entries = reader.entries(spec.ask.longest or MOST_ENTRIES)
    if not entries:
        message = Text(
            "There are no rows below the headings.", "Det finns inga rader under rubrikerna."
        )
        raise refusal("", message)
    if len(grids) > 1 and header.grid.title:
        sheet = quoted(header.grid.title)
        notes.append(Text("The sheet {s} was read.", "Bladet {s} lästes.", s=sheet))
    return ReadTable(entries, [*notes, *_skipped(header), *reader.notes()])


def _grids(data: bytes) -> tuple[list[Grid], list[Text]]:
    check_size(data)
    if data.startswith(ZIP):
        return workbook_grids(data), []
    if (found := decoded(data)) is None or "\0" in found.text[:_SNIFFED]:
        raise refusal("", NOT_A_WORKBOOK)
    return delimited_grids(found.text), [_LEGACY] if found.is_legacy else []


def _skipped(header: Header) -> Iterator[Text]:
    if header.place:
        yield Text(
            "The headings are in row {n}. What stands above them is skipped.",
            "Rubrikerna står på rad {n}. Det som står ovanför hoppas över.",
            n=header.row.number,
        )
    for column, meaning in header.meanings.items():
        if meaning.is_remark:
            name = quoted(header.headings[column])
            yield Text(
                "Column {c} {name} is skipped.",
                "Kolumn {c} {name} hoppas över.",
                c=letters(column),
                name=name,
            )
