from datetime import UTC, date, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from calculations.documents.workbook import Column, Worksheet, write_workbook


def written(value, **column):
    content = write_workbook(Worksheet("List", [Column("=Head", **column)], iter([[value]])))
    assert b"<f>" not in ZipFile(BytesIO(content)).read("xl/worksheets/sheet1.xml")
    return load_workbook(BytesIO(content))["List"]["A2"]


@pytest.mark.parametrize("text", ["=1+1", "+46 8 123", "-5", "@SUM(A1)", "#N/A", "0012", "_x0041_"])
def test_text_stays_text(text):
    cell = written(text)
    assert (unescape(cell.value), cell.data_type) == (text, "s")
    assert cell.quotePrefix == (text[0] in "=+-@")


def test_a_number_keeps_its_digits_whatever_is_shown():
    cell = written(0.123456789, number_format="0.00")
    assert (cell.value, cell.data_type, cell.number_format) == (0.123456789, "n", "0.00")


def test_what_a_spreadsheet_cannot_hold_is_still_shown():
    assert written("a\x00b\uffff").value == "a\ufffdb\ufffd"
    assert written(float("inf")).value == "∞"
    assert (
        written(datetime(2026, 3, 1, 9, 30, tzinfo=UTC)).value.isoformat() == "2026-03-01T09:30:00"
    )
    assert written(date(2026, 3, 1)).is_date


def test_the_headings_follow_the_preamble_and_stay_in_view():
    sheet = Worksheet("Bars: a/b", [Column("Mark"), Column("kg")], [["A", 2]], [["Project"], []])
    read = load_workbook(BytesIO(write_workbook(sheet))).active
    assert (read.title, read.freeze_panes, read.auto_filter.ref) == ("Bars  a b", "A4", "A3:B4")
    assert [cell.value for cell in read["A"]] == ["Project", None, "Mark", "A"]
