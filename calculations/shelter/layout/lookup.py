"""Two kinds of line that the rules on openings and routes share."""

from collections.abc import Sequence
from itertools import pairwise

from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import ONE, M


def write_by_persons(
    sheet: Sheet,
    key: str,
    symbol: str,
    table: Sequence[tuple[int, float]],
    persons: Value,
    label: Text,
    source: str,
) -> Value:
    """A length in metres from a table, interpolated. Its first and last rows hold beyond them."""
    count = min(max(magnitude(persons), table[0][0]), table[-1][0])
    if exact := [length for row, length in table if row == count]:
        return sheet.tabled(key, symbol, exact[0], M, label, source, [persons])
    (few, low), (many, high) = next(rows for rows in pairwise(table) if count < rows[1][0])
    first, step = sheet.constant(low, M), sheet.constant(round(high - low, 6), M)
    share = (persons - sheet.constant(few, ONE)) / sheet.constant(many - few, ONE)
    return sheet.line(key, symbol, first + step * share, M, label, source)


def forbid(sheet: Sheet, key: str, count: int, label: Text, source: str) -> None:
    """A rule that allows none of something. The label says what is counted."""
    found = sheet.unlisted().solved(f"{key}_count", "n", int(count), ONE, label, source)
    sheet.at_most(key, found, 0, label, source)
