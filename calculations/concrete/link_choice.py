"""The search for links."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import groupby

from calculations.concrete.bars import Bars, Choice, candidates
from calculations.concrete.section_rules import SectionRules
from calculations.inputs.concrete import GivenBars
from calculations.sheet import Sheet, passes
from calculations.sheet.sheet import Rejected

LINK_DIAMETERS = (10, 12, 16)


def choose_links(
    sheet: Sheet, rules: SectionRules, given: GivenBars, check: Callable[[Sheet, Bars], object]
) -> Choice:
    """The smallest diameter at the widest spacing that passes. Closer links never do harm.

    Each trial may hold a whole search for bars, so few are made.
    """
    listed = list(candidates(given, LINK_DIAMETERS, rules.widest_spacing))
    if len(listed) == 1:
        return Choice(listed[0], is_chosen=False)
    if passes(check, listed[0]):
        return Choice(listed[0], is_chosen=True)
    by_diameter = [list(row) for _, row in groupby(listed, key=lambda bars: bars.diameter)]
    for row in by_diameter:
        if passes(check, row[-1]):
            place = bisect_left(row, True, key=lambda bars: passes(check, bars))
            return Choice(row[place], is_chosen=True)
    if sheet.fail_fast:
        raise Rejected

    def failures(bars: Bars) -> int:
        trial = Sheet()
        check(trial, bars)
        return len(trial.failed)

    return Choice(min((listed[0], by_diameter[0][-1]), key=failures), is_chosen=True)
