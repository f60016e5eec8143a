"""Tables for the tests, and what they are read as."""

from io import BytesIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from calculations.collapse.inputs import Building
from calculations.documents.tables import read_table
from calculations.inputs.fields import specs
from calculations.kinds import KINDS
from calculations.sheet import Refused

LOAD_CASES = specs(KINDS["shelter"].inputs)["load_cases"]
NEIGHBOURS = specs(KINDS["collapse_load"].inputs)["neighbours"]
SLABS = specs(Building)["slabs"]

ROWS = [
    ["Name", "Action", "Category", "Acts on", "load_kpa", "load_kn_m"],
    ["Bostäder", "imposed", "A", "roof", 2.5, None],
    ["Vägg; över, norr", "permanent", None, "wall_top", None, 1200.25],
]
CASES = [
    {"name": "Bostäder", "action": "imposed", "category": "A", "on": "roof", "load_kpa": 2.5},
    {"name": "Vägg; över, norr", "action": "permanent", "on": "wall_top", "load_kn_m": 1200.25},
]


def _bytes(data):
    return data.encode() if isinstance(data, str) else data


def read(data, spec=LOAD_CASES):
    entries = read_table(spec, _bytes(data)).entries
    return [entry.inputs.model_dump(exclude_unset=True) for entry in entries]


def notes(data, spec=LOAD_CASES):
    return " ".join(map(str, read_table(spec, _bytes(data)).notes))


def refused(data, spec=LOAD_CASES):
    """The messages by their cell."""
    with pytest.raises(Refused) as caught:
        read_table(spec, _bytes(data))
    return {problem.field: str(problem.message) for problem in caught.value.problems}


def workbook(rows, change=None):
    book = Workbook()
    book.properties.creator = None
    for row in rows:
        book.active.append(row)
    if change:
        change(book)
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def ods(rows):
    """`rows` is the sheet's XML."""
    names = ("office", "table", "text")
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in names)
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Sheet">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    return file.getvalue()


def ods_row(cells, of_row="", of_cells=""):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell office:value-type={kind} {of_cells}>{text}</table:table-cell>"

    return f"<table:table-row {of_row}>{''.join(map(cell, cells))}</table:table-row>"


def lists_in(model, path):
    for name, spec in specs(model).items():
        if spec.shape == "list" and name != "notes":  # which no table gives
            yield f"{path}.{name}", spec
        if spec.model:
            yield from lists_in(spec.model, f"{path}.{name}")


# Each kind of entry once, though several kinds of calculation have it.
_LISTS = {s.model: (p, s) for k in KINDS.values() for p, s in lists_in(k.inputs, k.name)}
every_list = pytest.mark.parametrize(
    "spec", [pytest.param(spec, id=path) for path, spec in _LISTS.values()]
)


def repacked(data, change, part="xl/worksheets/sheet1.xml"):
    file = BytesIO()
    with ZipFile(BytesIO(data)) as old, ZipFile(file, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return file.getvalue()
