"""The visible sheets of an Excel workbook."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, suppress
from io import BytesIO
from typing import Any
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from calculations.documents.tables.grid import Cell, Grid, Percentage, Row, Unreadable, quoted
from calculations.sheet import Refused, Text, refusal

MOST_UNPACKED_BYTES = 10_000_000
MOST_LEVELS = 50
MOST_ELEMENTS = 300_000
# With the empty ones before and between them, which cost time though they take no bytes.
_MOST_CELLS = 3_000_000
_CELLS_IN_A_ROWS_TIME = 10

_MERGED = re.compile(rb"mergeCell\s+ref=\"([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})\"")
_LITERALS = re.compile(r'"[^"]*"|\\.')
NOT_A_WORKBOOK = Text(
    "The file is damaged, protected by a password, or of another format. Save it as .xlsx or CSV.",
    "Filen är skadad, lösenordsskyddad eller i ett annat format. Spara den som .xlsx eller CSV.",
)
_TOO_MANY_CELLS = Text(
    "The workbook has too many cells. Copy the table to a workbook of its own.",
    "Arbetsboken har för många celler. Kopiera tabellen till en egen arbetsbok.",
)
_DATE = Text(
    "The spreadsheet has made a date or a time of this. Format the cell as a number or as text, "
    "and type it again.",
    "Kalkylbladet har gjort ett datum eller en tid av detta. Formatera cellen som tal eller text "
    "och skriv om den.",
)
_UNCALCULATED = Text(
    "The formula has no saved result. Open the file in a spreadsheet and save it again.",
    "Formeln saknar sparat resultat. Öppna filen i ett kalkylprogram och spara den igen.",
)


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that are not read
            return list(_Reader(_unpacked(data)).grids())
    except Refused:
        raise
    except Exception as error:  # a damaged file can make zipfile and openpyxl raise anything
        raise refusal("", NOT_A_WORKBOOK) from error


def _unpacked(data: bytes) -> bytes:
    """The same archive without compression, so that no part can grow past its stated size."""
    plain, elements = BytesIO(), 0
    with ZipFile(BytesIO(data)) as packed, ZipFile(plain, "w") as copy:
        if sum(part.file_size for part in packed.infolist()) > MOST_UNPACKED_BYTES:
            message = Text(
                "The file is larger than 10 MB when unpacked.",
                "Filen är större än 10 MB uppackad.",
            )
            raise refusal("", message)
        for part in packed.infolist():
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise refusal("", NOT_A_WORKBOOK)
            with packed.open(part) as file:
                content = file.read(part.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):  # which could grow in turn
                raise refusal("", NOT_A_WORKBOOK)
            elements = _counted(content, elements)
            copy.writestr(part.filename, content)
    return plain.getvalue()


def _counted(part: bytes, elements: int) -> int:
    """Adds its XML elements to those before it. Refuses too many, or too deep."""
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth, elements
        depth, elements = depth + 1, elements + 1
        if elements > MOST_ELEMENTS:
            raise refusal("", _TOO_MANY_CELLS)
        if depth > MOST_LEVELS:
            message = Text(
                "The workbook has more than {n} levels of nesting.",
                "Arbetsboken har fler än {n} nivåer.",
                n=MOST_LEVELS,
            )
            raise refusal("", message)

    def leave(_: object) -> None:
        nonlocal depth
        depth -= 1

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    with suppress(expat.ExpatError):  # a picture, or damage that openpyxl meets if it matters
        parser.Parse(part, True)
    return elements


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._cells_left = _MOST_CELLS

    def grids(self) -> Iterator[Grid]:
        with self._open(results=True) as values, self._open(results=False) as formulas:
            for sheet in values.worksheets:
                if sheet.sheet_state == "visible":
                    yield self._grid(sheet, formulas[sheet.title])

    def _open(self, *, results: bool) -> Any:
        file = BytesIO(self._data)
        return closing(load_workbook(file, read_only=True, data_only=results, keep_links=False))

    def _grid(self, sheet: Any, formulas: Any) -> Grid:
        rows: dict[int, dict[int, Cell]] = {}
        for number, row in self._rows(sheet):
            read = ((n, _read(cell)) for n, cell in enumerate(row) if cell.value is not None)
            if cells := {n: cell for n, cell in read if cell != ""}:
                rows[number] = cells
        with sheet._get_source() as source:  # openpyxl streams no merged cells
            markup = source.read()
        if re.search(rb"<(\w+:)?f[\s>/]", markup):
            self._mark_uncalculated(sheet, formulas, rows)
        for merged in _MERGED.findall(markup):
            column, top, _, bottom = range_boundaries(merged.decode())
            self._spend(bottom - top)
            if (value := rows.get(top, {}).get(column - 1)) is not None:
                for below in filter(None, map(rows.get, range(top + 1, bottom + 1))):
                    below[column - 1] = value
        return Grid([Row(number, rows[number]) for number in sorted(rows)], sheet.title)

    def _mark_uncalculated(
        self, sheet: Any, formulas: Any, rows: dict[int, dict[int, Cell]]
    ) -> None:
        """Such a cell would else count as empty. A result that is empty text has a type."""
        for (number, results), (_, written) in zip(
            self._rows(sheet), self._rows(formulas), strict=True
        ):
            for column, (result, cell) in enumerate(zip(results, written, strict=True)):
                if cell.data_type == "f" and result.value is None and result.data_type == "n":
                    rows.setdefault(number, {})[column] = Unreadable(_UNCALCULATED)

    def _rows(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # some programs state them wrongly
        for number, row in enumerate(sheet.iter_rows(), 1):
            self._spend(len(row) + _CELLS_IN_A_ROWS_TIME)
            yield number, row

    def _spend(self, cells: int) -> None:
        self._cells_left -= max(cells, 0)
        if self._cells_left < 0:
            raise refusal("", _TOO_MANY_CELLS)


def _read(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        cause = Text(
            "The cell holds the error {e}.", "Cellen innehåller felet {e}.", e=quoted(value)
        )
        return Unreadable(cause)
    if isinstance(value, str):
        return str(unescape(value)).strip()
    if isinstance(value, bool):
        return value
    if not isinstance(value, int | float):
        return Unreadable(_DATE)
    number = float(f"{value:.15g}")  # what the spreadsheet shows, without a formula's noise
    return Percentage(number) if "%" in _LITERALS.sub("", cell.number_format) else number
