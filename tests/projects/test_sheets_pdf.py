"""The sheets as PDF, measured in the file."""

import io
import re

import numpy as np
import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

from projects.reports import Cover
from projects.reports.sheets import sheets_pdf
from tests.calculations.figures.shelters import PLAIN, model_of, sized
from tests.calculations.figures.test_sheets import exports_of

MM = 25.4 / 72


def level_lines(content):
    """Their lengths on the paper, through the page's own transformations."""
    matrices, last = [np.eye(3)], None
    for operands, operator in re.findall(r"^([-\d. ]*)(q|Q|cm|m|l)$", content, re.MULTILINE):
        numbers = [*map(float, operands.split())]
        if operator == "q":
            matrices.append(matrices[-1])
        elif operator == "Q":
            matrices.pop()
        elif operator == "cm":
            matrices[-1] = np.column_stack([np.reshape(numbers, (3, 2)), (0, 0, 1)]) @ matrices[-1]
        else:
            point = np.array([*numbers, 1]) @ matrices[-1] * MM
            if operator == "l" and abs(point[1] - last[1]) < 1e-6:
                yield abs(point[0] - last[0])
            last = point


def test_a_wall_of_5000_measures_100_on_an_a1_sheet():
    exports = exports_of(model_of(sized(PLAIN, 3000, 4300)))  # 5000 over the walls
    first = exports["sheets"][0]
    only_the_plan = exports | {"sheets": [first | {"places": first["places"][:1]}]}
    file = PdfFileReader(io.BytesIO(sheets_pdf(only_the_plan, Cover(), "sv")))
    [page] = (it.get_object() for it in file.root["/Pages"]["/Kids"])
    assert [float(it) * MM for it in page["/MediaBox"]] == pytest.approx([0, 0, 841, 594], abs=0.01)
    lengths = list(level_lines(page["/Contents"].data.decode("latin-1")))
    for on_paper in (100, 86):  # the wall outside and inside
        assert pytest.approx(on_paper, abs=0.05) in lengths
