"""Fire resistance, by the tables of EN 1992-1-2. It does not steer the choice of bars."""

import math

from calculations.building.inputs import FIRE, Fire
from calculations.building.layers import enough_cover
from calculations.building.wall.inputs import WallFire
from calculations.eurocode.bars import Placed
from calculations.inputs.fields import enter, label_of
from calculations.rules import fire as tables
from calculations.sheet import Sheet, Text, Value, largest, magnitude, smallest
from calculations.sheet.units import MM, ONE

_THICKNESS = Text("Least thickness in fire", "Minsta tjocklek vid brand")
_AXIS = Text("Least axis distance in fire", "Minsta centrumavstånd till ytan vid brand")


def check_slab_fire(
    sheet: Sheet, fire: Fire, thickness: Value, bottom: Placed, ratio: Value | None
) -> None:
    """`ratio` is that of the spans, or None for a slab that spans one way."""
    row, source = tables.SLAB[fire.minutes], tables.SLAB_SOURCE
    if ratio is None:
        axis, column = row.one_way, Text("a one-way slab", "enkelspänd platta")
    else:
        is_square = ratio <= tables.NEARLY_SQUARE
        axis = row.nearly_square if is_square else row.oblong
        column = Text(
            "a two-way slab with a ratio of spans up to {r}",
            "korsarmerad platta med spännviddsförhållande upp till {r}",
            r=tables.NEARLY_SQUARE if is_square else 2,
        )
    sheet = sheet.section("design.fire", FIRE).within("fire")
    sheet.say(
        Text(
            "{rei}, for {column}. The axis distance is that of the lowest bars.",
            "{rei}, för {column}. Avståndet till ytan gäller de understa stängerna.",
            rei=label_of(fire, "minutes"),
            column=column,
        ),
        source,
    )
    least = sheet.tabled("thickness_min", "h_min", row.thickness, MM, _THICKNESS, source)
    _check_thickness(sheet, thickness, least, source)
    least = sheet.tabled("axis_distance_min", "a_min", axis, MM, _AXIS, source)
    _check_axis_distance(sheet, thickness, bottom, bottom.cover, least, source)


def check_wall_fire(
    sheet: Sheet,
    fire: WallFire,
    height: Value,
    thickness: Value,
    layers: tuple[Placed, Placed] | None,
) -> None:
    """`layers` are the vertical and the horizontal bars; a plain wall has none."""
    source, sheet = tables.WALL_SOURCE, sheet.section("design.fire", FIRE).within("fire")
    sheet.say(
        Text(
            "{rei}, with fire on {sides}. The table is interpolated between its two load levels.",
            "{rei}, med brand från {sides}. Tabellen interpoleras mellan sina två lastnivåer.",
            rei=label_of(fire, "minutes"),
            sides=label_of(fire, "exposed_sides").lowered(),
        ),
        source,
    )
    level = enter(sheet, fire, "mu_fi", "fire", "mu")
    _check_table_holds(sheet, level, height, thickness)
    lowest, highest = tables.LOW_LOAD_LEVEL, tables.HIGH_LOAD_LEVEL
    if not lowest <= level <= highest:
        level = largest(lowest, smallest(level, highest))
    low, high = tables.WALL[fire.minutes, fire.exposed_sides]

    def between(key: str, symbol: str, first: float, last: float, label: Text) -> Value:
        start, end = sheet.constant(first, MM), sheet.constant(last, MM)
        value = start + (end - start) * (level - lowest) / (sheet.constant(highest, ONE) - lowest)
        return sheet.line(key, symbol, value, MM, label, source)

    least = between("thickness_min", "h_min", low.thickness, high.thickness, _THICKNESS)
    _check_thickness(sheet, thickness, least, source)
    if layers:
        vertical, horizontal = layers
        least = between("axis_distance_min", "a_min", low.axis_distance, high.axis_distance, _AXIS)
        _check_axis_distance(sheet, thickness, vertical, horizontal.cover, least, source)


def _check_table_holds(sheet: Sheet, level: Value, height: Value, thickness: Value) -> None:
    clause = "EN 1992-1-2 5.4.2"
    sheet.at_most(
        "load_level",
        level,
        tables.HIGH_LOAD_LEVEL,
        Text("Load level within the fire table", "Lastnivå inom brandtabellen"),
        clause,
        Text(
            "The table ends at 0.7. Strengthen the wall, or calculate its fire resistance.",
            "Tabellen slutar vid 0,7. Förstärk väggen, eller beräkna dess brandmotstånd.",
        ),
    )
    label = Text("Height over thickness", "Höjd genom tjocklek")
    ratio = sheet.factor("height_ratio", "r_h", height / thickness, label, clause)
    label = Text("Height within the fire table", "Höjd inom brandtabellen")
    advice = _enough_thickness(magnitude(height) / tables.TALLEST_WALL)
    sheet.at_most("height", ratio, tables.TALLEST_WALL, label, clause, advice)


def _enough_thickness(least: float) -> Text:
    return Text(
        "A thickness of {h} mm meets this rule.",
        "Tjockleken {h} mm uppfyller regeln.",
        h=math.ceil(round(least, 6)),
    )


def _check_thickness(sheet: Sheet, thickness: Value, least: Value, source: str) -> None:
    advice = _enough_thickness(magnitude(least))
    sheet.at_least("thickness", thickness, least, _THICKNESS, source, advice)


def _check_axis_distance(
    sheet: Sheet, thickness: Value, layer: Placed, cover: Value, least: Value, source: str
) -> None:
    label = Text("From the bars' axis to the face", "Från stängernas centrum till ytan")
    axis = sheet.line("axis_distance", "a", thickness - layer.depth, MM, label, source)
    advice = enough_cover(magnitude(cover) + magnitude(least) - magnitude(axis))
    sheet.at_least("axis_distance", axis, least, _AXIS, source, advice)
