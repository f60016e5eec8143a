"""What a slab hands to its walls. A width of slab stands for any load that covers it evenly."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate import Along
from calculations.plan.layout import Plan
from calculations.plan.panels import Panel
from calculations.plan.walls import PlanWall
from calculations.sheet import Traced, Value, magnitude, total

_STEPS = 40  # along a wall


@dataclass(slots=True)
class EdgeReaction(Traced):
    """Of the middle zone of a panel on four sides. Lists are by situation."""

    wall: PlanWall
    panel: Panel
    width: Value  # at equal support moments
    moments: list[Value]  # that the slab counts on there
    shifts: list[Value]  # from unequal support moments


@dataclass(slots=True)
class Reactions(Traced):
    """On the walls of one member, from the slab between their centre lines."""

    lightest: Value
    heaviest: Value
    at_edges: Sequence[EdgeReaction] = ()


def simply_supported(plan: Plan, member: str) -> Reactions:
    """Half of each span that ends on a wall.

    An end wall carries a third of the widest panel, and is given half if the member has no other.
    """
    if not plan.panels:
        return Reactions(0.0, 0.0)
    walls = plan.of_member(member)
    beside = [plan.spanning_to(wall) for wall in walls]
    halves = [total(it.span for it in panels) / 2 for panels in beside if panels]
    if not halves:
        halves = [plan.widest.span / 2]
    elif len(halves) < len(walls) and (third := plan.widest.span / 3) > max(halves, key=magnitude):
        halves.append(third)
    halves.sort(key=magnitude)
    return Reactions(halves[0], halves[-1])


def even_widths(plan: Plan, outside: float) -> dict[str, float]:
    """The width of slab on each wall, by name, so that the walls together take all of it once.

    The panels are parted at 45°. `outside` is the area beyond the outer walls' centre lines.
    """
    lengths = {wall.name: math.dist(*wall.centre_line) for wall in plan.walls}
    outer = {it.name: magnitude(it.thickness) for it in plan.walls if not it.is_inner}
    strip = sum(thickness * lengths[name] for name, thickness in outer.items())
    widths = {name: outer.get(name, 0) * outside / strip for name in lengths}
    for panel in plan.panels:
        span, length = magnitude(panel.span), magnitude(panel.long_span)
        at_an_end = min(span, length) ** 2 / 4
        for wall in panel.ends:
            widths[wall.name] += at_an_end / lengths[wall.name]
        for wall in panel.supports:
            widths[wall.name] += (span * length / 2 - at_an_end) / lengths[wall.name]
    return widths


def uneven_part(plan: Plan, wall: PlanWall) -> Along:
    """The area to add to a wall's even width, which makes triangles and trapezoids of it. Its sum is 0."""
    start, end = (it[wall.axis] for it in wall.centre_line)
    stations, summed = np.linspace(start, end, _STEPS + 1), np.zeros(_STEPS + 1)
    for panel in plan.panels:
        for own, others in ((panel.supports, panel.ends), (panel.ends, panel.supports)):
            if any(it.name == wall.name for it in own):
                low, high = sorted(it.centre for it in others)
                ramp, at = (
                    min(magnitude(panel.span), magnitude(panel.long_span)) / 2,
                    stations.clip(low, high),
                )
                missing = (low + ramp - at).clip(0) ** 2 - ramp**2 - (at - high + ramp).clip(0) ** 2
                summed += ramp * (at - low) + missing / 2
    return Along(stations, summed - np.linspace(0, summed[-1], _STEPS + 1))
