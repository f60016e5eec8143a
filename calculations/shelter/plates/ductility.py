"""A plate's supports may not be much stronger than its spans (6:24)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.concrete.bars import Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.layers import notation
from calculations.plan.runs import met_from
from calculations.plan.shapes import Rect, Segment, band, point_on
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, total, untraced
from calculations.sheet.units import KNM_PER_M, M
from calculations.shelter.plates.slab import PlateSlab
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import LocalBars, check_ductility

_IN_A_ROW = 2  # depths that a column may stand off a line, and still be in its row


class Hinge(NamedTuple):
    """A line of supports, and the bars that cross it."""

    where: Text
    is_flat: bool  # through columns
    general: Placed
    length: float = 0.0
    local: tuple[tuple[Placed, float], ...] = ()  # each with the length that it covers

    def resistance(self, rules: ShelterRules) -> float:
        """The mean."""
        general, *local = (
            magnitude(_resistance(untraced(it), rules.plain))
            for it in (self.general, *(placed for placed, _ in self.local))
        )
        more = ((own - general) * it for own, (_, it) in zip(local, self.local, strict=True))
        return general + (sum(more) / self.length if self.local else 0.0)


def _resistance(placed: Placed, rules: ShelterRules) -> Value:
    return moment_resistance(placed.area, placed.depth, rules.accidental)


def _covering(
    line: Segment, axis: int, local: Sequence[LocalBars]
) -> tuple[float, tuple[tuple[Placed, float], ...]]:
    """The line's length, and the bars along `axis` that are the heaviest somewhere on it."""
    (start, end), level = (it[1 - axis] for it in line), line[0][axis]
    crossing = [
        (it.rectangle[1 - axis], it.rectangle[3 - axis], it)
        for it in local
        if it.rectangle[axis] <= level <= it.rectangle[axis + 2]
    ]
    edges = sorted({start, end, *(it for own in crossing for it in own[:2] if start < it < end)})
    lengths, placed = defaultdict[str, float](float), {}
    for first, last in pairwise(edges):
        there = (bars for low, high, bars in crossing if low <= first and last <= high)
        if heaviest := max(there, key=lambda it: magnitude(it.placed.area), default=None):
            lengths[heaviest.name] += last - first
            placed[heaviest.name] = heaviest.placed
    return end - start, tuple((placed[name], lengths[name]) for name in sorted(lengths))


def _rows_of_columns(plate: PlateSlab, axis: int) -> Iterator[tuple[Text, Segment]]:
    """Each from half-way to the wall or beam at one end, to half-way to that at the other."""
    across = 1 - axis
    named = [
        *((it.label, it.at) for it in plate.columns),
        *((it.label, it.at) for it in plate.piles),
    ]
    for label, at in named:
        clear = [it for it in plate.bearers if not band(it.line, it.width).holds(at)]
        met = [next(met_from(clear, at, across, way), None) for way in (-1, 1)]
        if not (met[0] and met[1]):
            continue
        low, high = met[0].at, met[1].at
        near = (it for it in plate.points if abs(it[axis] - at[axis]) <= _IN_A_ROW * plate.depth)
        row = [it[across] for it in near if low < it[across] < high]
        ends = (low + min(row)) / 2, (max(row) + high) / 2
        yield label, Rect.around(point_on(axis, at[axis], it) for it in ends)


def strongest_hinges(
    plate: PlateSlab, axis: int, general: Placed, local: Sequence[LocalBars]
) -> list[Hinge]:
    """Over walls and beams, and then through columns if there are any."""
    rules = plate.slab.rules
    local = [it for it in local if (it.side, it.axis) == (plate.outside, axis) and not it.is_extra]
    over = [Hinge(Text("at the walls", "vid väggarna"), False, general)]
    for bearer in plate.crossed_by(axis):
        where = Text("over {it}", "över {it}", it=bearer.label.lowered())
        over.append(Hinge(where, False, general, *_covering(bearer.line, axis, local)))
    through = []
    for label, line in _rows_of_columns(plate, axis):
        where = Text("through {it}", "genom {it}", it=label.lowered())
        through.append(Hinge(where, True, general, *_covering(line, axis, local)))
    return [max(it, key=lambda each: round(each.resistance(rules))) for it in (over, through) if it]


def least_in_span(rules: ShelterRules, hinges: Sequence[Hinge]) -> float:
    return max(
        it.resistance(rules) / (1 if it.is_flat else editions.SUPPORT_TO_SPAN) for it in hinges
    )


def check_hinges(
    sheet: Sheet, rules: ShelterRules, way: Text, hinges: Sequence[Hinge], span: Value
) -> None:
    clause = rules.clause("6:24")
    label = Text(
        "Moment resistance, general support bars", "Momentkapacitet, grundarmering vid stöd"
    )
    general = _resistance(hinges[0].general, rules)
    general = sheet.line("m_rd_support", "m_Rd,s", general, KNM_PER_M, label, ec2("6.1"))
    for hinge in hinges:
        own, where = (
            sheet.within("flat") if hinge.is_flat else sheet,
            Text.joined([way, hinge.where]),
        )
        support = _write_mean(own, rules, hinge, general) if hinge.local else general
        if hinge.is_flat:
            label = Text(
                "Flat slab: mean support against span, {it}",
                "Pelardäck: stödens medelvärde mot fält, {it}",
                it=where,
            )
            own.at_most("support_to_span", support, span, label, clause)
        else:
            check_ductility(own, rules, support, span, where)


def _write_mean(sheet: Sheet, rules: ShelterRules, hinge: Hinge, general: Value) -> Value:
    clause, more = rules.clause("6:24"), []
    label = Text("Length of the line {it}", "Linjens längd {it}", it=hinge.where)
    length = sheet.solved("hinge_length", "b", hinge.length, M, label, clause)
    for n, (placed, covered) in enumerate(hinge.local, 1):
        bars = notation(placed)
        label = Text("Of that, with {bars}", "Därav med {bars}", bars=bars)
        part = sheet.solved(f"hinge_part{n}", f"b_{n}", covered, M, label, clause, [length])
        label = Text("Moment resistance, {bars}", "Momentkapacitet, {bars}", bars=bars)
        own = _resistance(placed, rules)
        own = sheet.line(f"m_rd_part{n}", f"m_Rd,{n}", own, KNM_PER_M, label, ec2("6.1"))
        more.append((own - general) * part)
    label = Text(
        "Mean moment resistance {it}", "Genomsnittlig momentkapacitet {it}", it=hinge.where
    )
    return sheet.line(
        "m_rd_mean", "m_Rd,m", general + total(more) / length, KNM_PER_M, label, clause
    )
