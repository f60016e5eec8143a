"""Tables for the tests, and what they are read as."""

from io import BytesIO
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
    for row in rows:
        book.active.append(row)
    if change:
        change(book)
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def repacked(data, change, part="xl/worksheets/sheet1.xml"):
    file = BytesIO()
    with ZipFile(BytesIO(data)) as old, ZipFile(file, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return file.getvalue()
