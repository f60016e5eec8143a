"""A pattern that was made for one line gives every other of its shape that line's own text."""

import pytest
from hypothesis import given, reject

from calculations.documents import examples
from calculations.kinds import calculate
from calculations.sheet import largest, patterns
from calculations.sheet.notation import to_ascii
from calculations.sheet.patterns import in_ascii
from calculations.sheet.units import MM, ONE, M
from tests.calculations.sheet.expressions import NAME, formulas, seeded, traced, worked


def from_trees(line):
    return tuple(tree and to_ascii(tree) for tree in (line.formula, line.substitution))


@seeded
@given(formulas())
def test_any_formula_reads_as_its_trees(case):
    sheet = traced()
    try:
        line = sheet.line("result", "r", worked(case[0], sheet, {}), case[1], NAME, "")
    except ZeroDivisionError:
        reject()
    assert in_ascii(line) == from_trees(line)


def test_so_does_every_line_of_the_gallery():
    for example in examples().values():
        for line in calculate(example.document).lines.values():
            assert in_ascii(line) == from_trees(line), line.key


@pytest.mark.parametrize("most", [1, 100])
def test_lines_that_look_alike_keep_their_own_brackets_digits_and_units(most, monkeypatch):
    monkeypatch.setattr(patterns, "_MOST_PATTERNS", most)
    monkeypatch.setattr(patterns, "_patterns", {})

    def text(a, b, unit=MM):
        sheet = traced()
        x, y = (
            sheet.solved("x", "x", a, MM, NAME, ""),
            sheet.solved("y", "y_a,b", b, unit, NAME, ""),
        )
        return in_ascii(sheet.line("z", "z", x - y, MM, NAME, ""))

    assert text(5, 3) == ("x - y_a_b", "5 - 3")
    assert text(7, 2)[1] == "7 - 2"
    assert text(5, -3)[1] == "5 - (-3)"
    assert text(1.00012, 1)[1] == "1.00012 - 1"
    assert text(5000, 3000, M)[1] == "5000 - 3 * 10**3"
    assert len(patterns._patterns) == min(most, 2)


def test_a_zero_without_a_unit_is_not_scaled():
    def text(least):
        sheet = traced()
        ratio = sheet.constant(2, M) / sheet.constant(500, MM)
        return in_ascii(sheet.line("z", "z", largest(least, ratio) * 2, ONE, NAME, ""))[1]

    assert text(1) == "max(1, 2 * 10**3 / 500) * 2"
    assert text(0) == "max(0, 2 / 500) * 2 * 10**3"
