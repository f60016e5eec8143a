"""Bars that are counted, not spaced: those of a beam, or round an opening."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.concrete.bars import CLOSEST_USUAL_SPACING
from calculations.concrete.section_rules import SectionRules
from calculations.eurocode.detailing import closest_spacing
from calculations.inputs.concrete import GivenCount
from calculations.inputs.fields import Inputs, specs
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, passes, pi_times
from calculations.sheet.result import NO_BARS
from calculations.sheet.sheet import Rejected
from calculations.sheet.units import MM, MM2, ONE

_FEWEST, _MOST = 2, 60


class Count(NamedTuple):
    diameter: float
    number: int


@dataclass(slots=True)
class Group(Traced):
    diameter: Value
    count: Value
    area: Value


def counted(group: Group) -> Text:
    if not group.diameter:
        return NO_BARS
    return Text("{n}φ{d}", "{n}φ{d}", n=magnitude(group.count), d=magnitude(group.diameter))


def _candidates(
    given: GivenCount,
    diameters: Sequence[float],
    width: float,
    least_area: float,
    layers: int,
    least: int,
) -> Iterator[Count]:
    """The smallest diameter that fits at the usual spacing; failing that, closer, then in layers."""
    diameters = diameters if given.diameter_mm is None else (given.diameter_mm,)
    if given.count is not None:
        yield from (Count(diameter, given.count) for diameter in diameters)
        return
    usual = max(least, int(width // CLOSEST_USUAL_SPACING))
    closer: list[Count] = []
    layered: list[Count] = []
    for diameter in diameters:
        fewest = min(max(least, math.floor(least_area / (math.pi * diameter**2 / 4))), _MOST)
        most = max(fewest, min(int(width // closest_spacing(diameter)) + 1, _MOST))
        yield from (Count(diameter, n) for n in range(fewest, min(usual, most) + 1))
        closer += [Count(diameter, n) for n in range(max(fewest, usual + 1), most + 1)]
        in_layers = min(layers * (int(width // closest_spacing(diameter)) + 1), _MOST)
        layered += [Count(diameter, n) for n in range(most + 1, in_layers + 1)]
    yield from closer + layered


def choose_group(
    sheet: Sheet,
    rules: SectionRules,
    given: GivenCount,
    width: Value,
    least_area: Value,
    check: Callable[[Sheet, Count], object],
    layers: int = 1,
    fewest: int = _FEWEST,
) -> Count:
    if given.diameter_mm is not None and given.count is not None:
        return Count(given.diameter_mm, given.count)
    sizes = magnitude(width), magnitude(least_area)
    counts = _candidates(given, rules.diameters, *sizes, layers, fewest)
    return choose_count(sheet, counts, check)


def choose_count(
    sheet: Sheet, counts: Iterable[Count], check: Callable[[Sheet, Count], object]
) -> Count:
    """The first that passes `check`, which runs on plain numbers, or else the closest."""
    rejected = []
    for count in counts:
        if passes(check, count):
            return count
        rejected.append(count)
    if sheet.fail_fast:
        raise Rejected

    def worst(count: Count) -> float:
        trial = Sheet()
        check(trial, count)
        return trial.worst

    return min(rejected, key=worst)


def place_group(
    sheet: Sheet, rules: SectionRules, member: Inputs, name: str, count: Count
) -> Group:
    """Notes the bars of the member's field `name`, and heads their calculation."""
    given, label = getattr(member, name), specs(type(member))[name].ask.label
    is_chosen = given.diameter_mm is None or given.count is None
    sheet.bars(name, label, count.diameter, None, count=count.number, chosen=is_chosen)
    own = sheet.within(name)
    diameter, number = (
        sheet.of_bars(name).constant(count.diameter, MM, "phi"),
        sheet.of_bars(name).constant(count.number, ONE, "n"),
    )
    text = Text("Steel provided", "Inlagd armering")
    area = own.line("as_provided", "A_s", number * pi_times(diameter**2) / 4, MM2, text, ec2("6.1"))
    rules.check_bar_size(own, label, diameter)
    return Group(diameter, number, area)


def check_room(sheet: Sheet, name: str, group: Group, width: Value, label: Text) -> None:
    if not group.diameter:
        return
    closest = sheet.constant(closest_spacing(magnitude(group.diameter)), MM, "s_min")
    taken = (group.count - 1) * closest + group.diameter
    text = Text("Width that the bars take", "Bredd som stängerna tar")
    taken = sheet.line(f"{name}_taken", "b_s", taken, MM, text, ec2("8.2"))
    sheet.at_most(f"{name}_room", taken, width, label, ec2("8.2"))
