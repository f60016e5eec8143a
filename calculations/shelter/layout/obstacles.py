"""Columns that stand in front of an opening."""

from collections.abc import Sequence

from calculations.plan.layout import Plan
from calculations.plan.shapes import Rect, point_on
from calculations.sheet import Sheet, Text
from calculations.shelter.inputs import Opening

_CLEAR_WAY_MM = 900  # the width of an escape route


def warn_of_obstacles(sheet: Sheet, plan: Plan, openings: Sequence[Opening]) -> None:
    for number, opening in enumerate(openings if plan.columns else (), 1):
        wall = plan.wall(opening.wall)
        axis, (low, high), start = wall.axis, wall.footprint, wall.side.start
        hole = Rect(
            point_on(axis, start + opening.offset_mm, low[1 - axis]),
            point_on(axis, start + opening.end_mm, high[1 - axis]),
        )
        way = hole.grown(*point_on(axis, 0, _CLEAR_WAY_MM))
        for column in (it for it in plan.columns if it.footprint.depth_in(way) > 0):
            sheet.warn(
                Text(
                    "{column} stands less than 0.9 m in front of opening {n}. Confirm that people "
                    "and the closure can pass.",
                    "{column} står mindre än 0,9 m framför öppning {n}. Kontrollera att människor "
                    "och igensättningen kommer förbi.",
                    column=column.label,
                    n=number,
                )
            )
