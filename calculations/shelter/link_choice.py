"""The search for links, and the limits that all links meet."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import groupby

from calculations.concrete.bars import Bars, Choice, candidates
from calculations.concrete.links import PlacedLinks
from calculations.eurocode.detailing import closest_spacing
from calculations.inputs.concrete import GivenBars
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, passes
from calculations.sheet.sheet import Rejected
from calculations.sheet.units import MM
from calculations.shelter.detailing.bends import mandrel

LINK_DIAMETERS = (10, 12, 16)


def choose_links(sheet: Sheet, given: GivenBars, check: Callable[[Sheet, Bars], object]) -> Choice:
    """The smallest diameter at the widest spacing that passes. Closer links never do harm.

    Each trial may hold a whole search for bars, so few are made.
    """
    listed = list(candidates(given, LINK_DIAMETERS, rules.WIDEST_SPACING))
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


def check_links(sheet: Sheet, edition: Edition, links: PlacedLinks, narrowest: Value) -> None:
    """That they can be made and placed. `narrowest` is their shortest side, between centres."""
    own, diameter, clause = sheet.within("link"), links.diameter, edition.clause("6:42")
    label = Text("Thinnest link", "Minsta bygeldiameter")
    thinnest = sheet.constant(edition.thinnest_link, MM)
    own.at_least("least_diameter", diameter, thinnest, label, edition.clause("6:25"))
    label = Text("Clear distance between links", "Fritt avstånd mellan byglar")
    closest = sheet.constant(closest_spacing(magnitude(diameter)), MM, "s_min")
    own.at_least("clear_distance", links.spacing, closest, label, ec2("8.2"))
    label = Text("Narrowest link that can be bent", "Smalaste bygel som går att bocka")
    bent = own.line(
        "width_min", "b_v,min", mandrel(diameter, link=True) + diameter, MM, label, clause
    )
    own.at_least("least_width", narrowest, bent, label, clause)
