"""The bottom bars that pass through a column, and hold the slab should it punch (9.4.1(3))."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.concrete.bars import bar_area
from calculations.concrete.layers import Reinforced
from calculations.eurocode.detailing import closest_spacing
from calculations.eurocode.punching import BASIC_DISTANCE
from calculations.plan.shapes import Rect, point_on
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, magnitude
from calculations.sheet.units import MM
from calculations.shelter.plates.supports import extent
from calculations.shelter.plates.supports.sites import Columns, Site
from calculations.shelter.plates.supports.slab import SupportedSlab
from calculations.shelter.slab import LocalBars

_COUNT = 2
_LABELS = {
    "column_through_main": Text("Bottom through columns, across", "Underkant genom pelare, tvärs"),
    "column_through_cross": Text("Bottom through columns, along", "Underkant genom pelare, längs"),
}


def lay_through_columns(
    sheet: Sheet, slab: SupportedSlab, sets: Sequence[Sequence[Site]], bottom: Reinforced
) -> list[LocalBars]:
    """They are extra, since nothing says where the general bars fall."""
    columns = [it for sites in sets for it in sites if isinstance(it, Columns) and it.spans]
    plate, laid = Rect.around(slab.plan.centre_outline), []
    for which, (name, label) in enumerate(_LABELS.items()):
        axis, general = slab.plan.main_axis ^ which, (bottom.main, bottom.cross)[which]
        size = magnitude(general.diameter)
        sheet.bars(name, label, size, None, count=_COUNT, chosen=True, field="")
        diameter = sheet.of_bars(name).constant(size, MM, "phi")
        narrowest = min((it.loaded.sides[1 - axis] for it in columns), key=magnitude)
        spacing = sheet.constant(max(magnitude(narrowest) / _COUNT, closest_spacing(size)), MM, "s")
        own, clause = sheet.within(name), ec2("9.4.1(3)")
        text = Text("Width that the two bars take", "Bredd som de två stängerna tar")
        taken = own.line("taken", "b_s", spacing + diameter, MM, text, clause)
        width = own.unlisted().line(
            "width", "c", narrowest, MM, Text("Narrowest column", "Smalaste pelare"), clause
        )
        text = Text("The bars pass through the column", "Stängerna går genom pelaren")
        own.at_most("room", taken, width, text, clause)
        placed = replace(
            general, diameter=diameter, spacing=spacing, area=bar_area(diameter, spacing)
        )
        beyond = BASIC_DISTANCE * magnitude(general.depth) + extent.anchorage(
            slab.rules, size, "bottom"
        )
        for column in columns:
            half = magnitude(column.loaded.sides[axis]) / 2
            line = Rect(column.at, column.at).grown(*point_on(axis, half, 0))
            west, south, east, north = extent.rectangle_of(line, column.at, axis, beyond, plate)
            low, high = Rect((west, south), (east, north)).grown(
                *point_on(axis, 0, magnitude(spacing))
            )
            laid.append(
                LocalBars(name, label, "bottom", axis, (*low, *high), placed, is_extra=True)
            )
    return laid
