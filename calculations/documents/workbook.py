"""Spreadsheets (.xlsx) in which a number is a number, and text is never a formula."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from io import BytesIO
from typing import Any, TypeAlias

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Value: TypeAlias = str | float | bool | date | None

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLE = re.compile(r"[\[\]:*?/\\]")
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as "A"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_BOLD = Font(name="Calibri", size=11, bold=True)


@dataclass(frozen=True, slots=True)
class Column:
    heading: str
    width: float = 14  # in characters
    number_format: str = ""  # such as "0.00"; the cell holds every digit all the same


@dataclass(frozen=True, slots=True)
class Worksheet:
    title: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Value]]  # read once, a row at a time
    preamble: Sequence[Sequence[Value]] = ()  # rows above the headings


def write_workbook(*worksheets: Worksheet) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Skyddsrum"
    for worksheet in worksheets:
        title = _NOT_IN_TITLE.sub(" ", _NOT_IN_XML.sub(" ", worksheet.title))[:31].strip("' ")
        _fill(workbook.create_sheet(title or None), worksheet)
    file = BytesIO()
    workbook.save(file)
    return file.getvalue()


def _fill(sheet: Any, worksheet: Worksheet) -> None:
    columns, top = worksheet.columns, len(worksheet.preamble) + 1
    for place, column in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(place)].width = column.width
    sheet.freeze_panes = f"A{top + 1}"
    for row in worksheet.preamble:
        sheet.append([_cell(sheet, value) for value in row])
    headings = [_cell(sheet, column.heading) for column in columns]
    for cell in headings:
        cell.font = _BOLD
    sheet.append(headings)
    bottom = top
    for row in worksheet.rows:
        pairs = zip(row, columns, strict=True)
        sheet.append([_cell(sheet, value, column.number_format) for value, column in pairs])
        bottom += 1
    sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(columns))}{bottom}"


def _cell(sheet: Any, value: Value, number_format: str = "") -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value).replace("inf", "∞")  # a spreadsheet has no such number
    if isinstance(value, datetime):
        value = value.replace(tzinfo=None)  # nor time zones: the clock's reading is kept
    if not isinstance(value, str):
        cell = WriteOnlyCell(sheet, value)
        if number_format:
            cell.number_format = number_format
        return cell
    cell = WriteOnlyCell(sheet, _ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", value)))
    cell.data_type = "s"
    if value.startswith(_FORMULA_STARTS):
        cell.quotePrefix = True  # so that it stays text when someone edits the cell
    return cell
