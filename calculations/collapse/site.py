"""The collapse load on a roof, from the building above and from the neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.collapse import arching
from calculations.collapse.building import BuildingLoad, write_building
from calculations.collapse.inputs import Building, Neighbour
from calculations.collapse.neighbour import (
    NeighbourLoad,
    Roof,
    neighbour_source,
    write_neighbour,
)
from calculations.figures.shapes import XY
from calculations.rules.codes import Code
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2

ABOVE = Text("Building above", "Ovanliggande byggnad")
LEAST = Text("Minimum collapse load", "Minsta raslast")
NOTHING = Text("No building reaches the roof", "Ingen byggnad når taket")


@dataclass(slots=True)
class Site(Traced):
    load: Value  # collapse.q
    buildings: list[BuildingLoad]  # those that reach the roof, each with its largest load there
    above: BuildingLoad | None
    neighbours: list[NeighbourLoad]
    roof: tuple[float, float]  # the outer length and width, in metres
    outline: tuple[XY, ...]  # the roof's, likewise
    least: float

    @property
    def everywhere(self) -> float:
        """The load where no neighbour gives more."""
        return max(self.least, magnitude(self.above.load) if self.above else 0.0)

    @property
    def everywhere_from(self) -> Text:
        if self.above and magnitude(self.above.load) >= self.least:
            return ABOVE
        return LEAST if self.least else NOTHING

    @property
    def governing(self) -> NeighbourLoad | None:
        """None where no neighbour gives more than the load that acts everywhere."""
        worst = max(self.neighbours, key=lambda each: magnitude(each.on_roof), default=None)
        return worst if worst and magnitude(worst.on_roof) > self.everywhere else None

    @property
    def governed_by(self) -> Text:
        governing = self.governing
        return governing.title if governing else self.everywhere_from


def write_reduced_load(sheet: Sheet, edition: Edition, site: Site, span: Value | None) -> Value:
    """`q_reduced` under the sheet's own keys, between bearing walls `span` apart, if any."""
    return arching.write_reduced_load(sheet, edition, site.buildings, span, site.load)


def write_above(
    sheet: Sheet, edition: Edition, code: Code, above: Building | None, area: Value
) -> BuildingLoad | None:
    if above is None:
        text = Text(
            "No building stands above the shelter.", "Ingen byggnad står ovanpå skyddsrummet."
        )
        sheet.say(text, edition.clause("6:14"))
        return None
    sheet.say(
        Text(
            "The building above may fall on the roof. The debris arches between the bearing "
            "walls, which can relieve the roof but not the walls.",
            "Den ovanliggande byggnaden kan rasa på taket. Kupolverkan i rasmassorna mellan de "
            "bärande väggarna kan avlasta taket, men inte väggarna.",
        ),
        edition.clause("6:14"),
    )
    sheet = sheet.under("collapse")
    return write_building(sheet, edition, code, above, "building_above", area, "_above")


def write_neighbours(
    sheet: Sheet,
    edition: Edition,
    code: Code,
    neighbours: Sequence[Neighbour],
    roof: Roof,
) -> list[NeighbourLoad]:
    if neighbours:
        sheet.say(
            Text(
                "A nearby building loads the roof within the reach of its debris: in full up to "
                "5 m from its facade, and less beyond. Its load is largest where it is nearest.",
                "En näraliggande byggnad belastar taket inom rasavståndet: fullt ut till 5 m från "
                "fasaden, och mindre därefter. Lasten är störst där avståndet är kortast.",
            ),
            neighbour_source(edition),
        )
    return [
        write_neighbour(sheet, edition, code, given, number, roof)
        for number, given in enumerate(neighbours, 1)
    ]


def write_largest(
    sheet: Sheet,
    edition: Edition,
    above: BuildingLoad | None,
    nearby: list[NeighbourLoad],
    roof: Roof,
) -> Site:
    buildings = [above] if above else []
    buildings += [
        BuildingLoad(each.fallen.height, each.on_roof, number=each.number)
        for each in nearby
        if each.on_roof
    ]
    if nearby:
        sheet.say(
            Text(
                "The loads of several buildings are never added: the largest acts. The largest "
                "anywhere on the roof is taken over all of it.",
                "Laster från flera byggnader summeras aldrig: den största verkar. Den största "
                "lasten någonstans på taket räknas över hela taket.",
            ),
            neighbour_source(edition),
        )
    if len(buildings) > arching.MOST_IN_A_FORMULA:
        sheet.say(
            Text(
                "Of the {count} buildings that load the roof, each formula shows the {n} that give most.",
                "Av de {count} byggnader som belastar taket visar varje formel de {n} som ger mest.",
                count=len(buildings),
                n=arching.MOST_IN_A_FORMULA,
            )
        )
    load = arching.write_collapse_load(
        sheet.under("collapse").by("rules.shelter"), edition, buildings
    )
    return Site(
        load,
        buildings,
        above,
        nearby,
        roof.size,
        roof.outline,
        KN_PER_M2.to_base(edition.minimum_collapse_kpa),
    )


def tabulate_buildings(sheet: Sheet, site: Site) -> None:
    rows: list[list[Entry]] = []
    if above := site.above:
        rows.append([ABOVE, above.height, above.load, None, None, above.load])
    rows += [
        [each.title, each.fallen.height, each.fallen.load, each.reach, each.distance, each.on_roof]
        for each in site.neighbours
    ]
    head = [
        Text("Building", "Byggnad"),
        Text("Height", "Höjd"),
        Text("Full load", "Full last"),
        Text("Reach", "Rasavstånd"),
        Text("Distance", "Avstånd"),
        Text("On the roof", "På taket"),
    ]
    sheet.table(
        Text("Collapse load of each building", "Raslast från varje byggnad"), head, rows, live=True
    )
