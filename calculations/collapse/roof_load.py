"""The collapse load on a roof as a report has it: the lines, then the table and the figures."""

from collections.abc import Sequence
from functools import partial

from calculations.collapse.figures.plan import site_plan
from calculations.collapse.figures.section import load_section
from calculations.collapse.inputs import Building, Neighbour
from calculations.collapse.neighbour import Roof
from calculations.collapse.site import (
    Site,
    tabulate_buildings,
    write_above,
    write_largest,
    write_neighbours,
)
from calculations.figures.shapes import XY
from calculations.rules.codes import Code
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value


def write_site(
    sheet: Sheet,
    edition: Edition,
    code: Code,
    above: Building | None,
    neighbours: Sequence[Neighbour],
    length: Value,
    width: Value,
    area: Value,
    corners: tuple[XY, ...] = (),
) -> Site:
    """All in the sheet's section, under "collapse" and "neighbourN". The sizes are the outer."""
    roof = Roof((length, width), corners)
    sheet.heading(Text("Collapse load", "Raslast"))
    fallen = write_above(sheet, edition, code, above, area)
    nearby = write_neighbours(sheet, edition, code, neighbours, roof)
    if nearby:
        sheet.heading(Text("Collapse load on the roof", "Raslast på taket"))
    site = write_largest(sheet, edition, fallen, nearby, roof)
    if nearby and sheet.is_traced:
        tabulate_buildings(sheet, site)
        write_site_plan(sheet, site)
        write_site_section(sheet, site)
    return site


def write_site_plan(sheet: Sheet, site: Site) -> None:
    caption = Text("Site plan, with the load on the roof", "Situationsplan med lasten på taket")
    sheet.figure("site_plan", caption, partial(site_plan, site), live=True)


def write_site_section(sheet: Sheet, site: Site, points: Sequence[Sequence[float]] = ()) -> None:
    caption = Text("Collapse load along section A–A", "Raslast längs sektion A–A")
    sheet.figure("site_section", caption, partial(load_section, site, points), live=True)
