"""Fire resistance, by the tables of EN 1992-1-2."""

from calculations.building.inputs import FIRE, Fire
from calculations.building.wall.inputs import WallFire
from calculations.concrete.bars import Placed
from calculations.inputs.fields import enter, label_of
from calculations.rules import fire as tables
from calculations.sheet import Sheet, Text, Value, largest, smallest
from calculations.sheet.units import MM, ONE

_THICKNESS = Text("Minimum thickness in fire", "Minsta tjocklek vid brand")
_AXIS = Text("Minimum axis distance in fire", "Minsta centrumavstånd till ytan vid brand")


def slab_column(fire: Fire, ratio: Value | None) -> tuple[float, Text]:
    """The least axis distance, and whose it is. `ratio` is None for a slab that spans one way."""
    row = tables.SLAB[fire.minutes]
    if ratio is None:
        return row.one_way, Text("a one-way slab", "enkelspänd platta")
    is_square = ratio <= tables.NEARLY_SQUARE
    return row.nearly_square if is_square else row.oblong, Text(
        "a two-way slab with a ratio of spans up to {r}",
        "korsarmerad platta med spännviddsförhållande upp till {r}",
        r=tables.NEARLY_SQUARE if is_square else 2,
    )


def check_slab_fire(
    sheet: Sheet, fire: Fire, thickness: Value, bottom: Placed, ratio: Value | None
) -> None:
    row, source = tables.SLAB[fire.minutes], tables.SLAB_SOURCE
    axis, column = slab_column(fire, ratio)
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
    least = sheet.by("fire.minutes").tabled(
        "thickness_min", "h_min", row.thickness, MM, _THICKNESS, source
    )
    sheet.at_least("thickness", thickness, least, _THICKNESS, source)
    least = sheet.by("fire.minutes").tabled("axis_distance_min", "a_min", axis, MM, _AXIS, source)
    _check_axis_distance(sheet, thickness, bottom, least, source)


def check_wall_fire(
    sheet: Sheet,
    fire: WallFire,
    height: Value,
    thickness: Value,
    vertical: Placed | None,
) -> None:
    """A plain wall has no `vertical` bars."""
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
    least_thickness, least_axis = wall_entry(sheet, fire, level)
    least = sheet.by("fire.minutes", "fire.exposed_sides").line(
        "thickness_min", "h_min", least_thickness, MM, _THICKNESS, source
    )
    sheet.at_least("thickness", thickness, least, _THICKNESS, source)
    if vertical:
        least = sheet.by("fire.minutes", "fire.exposed_sides").line(
            "axis_distance_min", "a_min", least_axis, MM, _AXIS, source
        )
        _check_axis_distance(sheet, thickness, vertical, least, source)


def wall_entry(sheet: Sheet, fire: WallFire, level: Value) -> tuple[Value, Value]:
    """The least thickness and axis distance at a load level."""
    lowest, highest = tables.LOW_LOAD_LEVEL, tables.HIGH_LOAD_LEVEL
    if not lowest <= level <= highest:
        level = largest(lowest, smallest(level, highest))
    low, high = tables.WALL[fire.minutes, fire.exposed_sides]

    def between(first: float, last: float) -> Value:
        start, end = sheet.constant(first, MM), sheet.constant(last, MM)
        return start + (end - start) * (level - lowest) / (sheet.constant(highest, ONE) - lowest)

    return between(low.thickness, high.thickness), between(low.axis_distance, high.axis_distance)


def _check_table_holds(sheet: Sheet, level: Value, height: Value, thickness: Value) -> None:
    clause = "EN 1992-1-2 5.4.2"
    sheet.at_most(
        "load_level",
        level,
        tables.HIGH_LOAD_LEVEL,
        Text("Load level within the fire table", "Lastnivå inom brandtabellen"),
        clause,
        Text(
            "The table does not reach this load level, so the fire needs a calculation of its own.",
            "Tabellen når inte denna lastnivå, så branden kräver en egen beräkning.",
        ),
    )
    label = Text("Height over thickness", "Höjd genom tjocklek")
    ratio = sheet.factor("height_ratio", "r_h", height / thickness, label, clause)
    label = Text("Height within the fire table", "Höjd inom brandtabellen")
    sheet.at_most("height", ratio, tables.TALLEST_WALL, label, clause)


def _check_axis_distance(
    sheet: Sheet, thickness: Value, layer: Placed, least: Value, source: str
) -> None:
    label = Text("From the bars' axis to the face", "Från stängernas centrum till ytan")
    axis = sheet.line("axis_distance", "a", thickness - layer.depth, MM, label, source)
    sheet.at_least("axis_distance", axis, least, _AXIS, source)
