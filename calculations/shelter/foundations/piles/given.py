"""The piles that the document places: which stand under a wall, and which under each column."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from calculations.inputs.fields import typed_point
from calculations.plan.layout import Plan
from calculations.plan.shapes import Corner
from calculations.plan.walls import PlanWall
from calculations.sheet import Problem, Refused, Text, refusal
from calculations.shelter.foundations.piles.pile import Pile
from calculations.shelter.foundations.piles.sharing import shares_in_cap, walls_over

_FIELD = "piles.at_mm"
_REACH = 2.2  # in spacings: to the corner of four by four
_SHORTEST_REACH, _MOST_OFF = 1500, 10  # mm


def owners_of(plan: Plan, places: Sequence[Corner], pile: Pile) -> list[str | None]:
    """The key of each pile's column, or None under a wall. Refuses what nothing stands on."""
    owners: list[str | None] = []
    problems, reach = [], max(_REACH * pile.spacing, _SHORTEST_REACH)
    for index, at in enumerate(places):
        near = sorted((math.dist(at, it.at), it.key) for it in plan.columns)
        is_under_wall = bool(walls_over(plan.walls, at))
        is_clear = near and near[0][0] <= reach and not (near[1:] and near[1][0] - near[0][0] < 1)
        owners.append(near[0][1] if is_clear and not is_under_wall else None)
        if not (is_under_wall or is_clear):
            text = Text(
                "Pile {n}, at {at}, stands neither under a wall nor in the group of one column. The "
                "floor is not calculated on piles of its own: move it, or put a column on it.",
                "Påle {n}, i {at}, står varken under en vägg eller i gruppen under en pelare. Golvet "
                "beräknas inte på egna pålar: flytta den, eller ställ en pelare på den.",
                n=index + 1,
                at=typed_point(at),
            )
            problems.append(Problem(f"{_FIELD}.{index}", text))
    if problems := problems or list(_column_problems(plan, places, owners)):
        raise Refused(*problems)
    return owners


def _column_problems(
    plan: Plan, places: Sequence[Corner], owners: Sequence[str | None]
) -> Iterator[Problem]:
    for column in plan.columns:
        own = [at for at, owner in zip(places, owners, strict=True) if owner == column.key]
        if not own:
            text = Text(
                "{it}, at {at}, has no pile under it.",
                "{it}, i {at}, har ingen påle under sig.",
                it=column.label,
                at=typed_point(column.at),
            )
            yield Problem(_FIELD, text)
        elif shares_in_cap(np.array(own, float) - column.at)[1] > _MOST_OFF:
            text = Text(
                "{it}, at {at}, stands beside its piles, so its cap would tip. Put it on one pile, "
                "on a row of them, or within a group.",
                "{it}, i {at}, står vid sidan av sina pålar, så fundamentet skulle stjälpa. Ställ "
                "den på en påle, på en rad av pålar eller inom en grupp.",
                it=column.label,
                at=typed_point(column.at),
            )
            yield Problem(f"{_FIELD}.{owners.index(column.key)}", text)


def mechanism(walls: Sequence[PlanWall]) -> Refused:
    text = Text(
        "The piles leave a mechanism: these walls can sink or turn: {walls}. Each wall must be held "
        "at two points, by piles or by walls that are held themselves.",
        "Pålarna ger en mekanism: dessa väggar kan sjunka eller vrida sig: {walls}. Varje vägg måste "
        "hållas i två punkter, av pålar eller av väggar som själva hålls.",
        walls=Text.joined([it.label.lowered() for it in walls]),
    )
    return refusal(_FIELD, text)
