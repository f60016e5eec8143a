"""One nearby building, and its largest load on the roof."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from calculations.collapse.building import BuildingLoad, write_building
from calculations.collapse.inputs import Neighbour
from calculations.collapse.spread import (
    FULL_LOAD_WITHIN,
    LoadSpread,
    is_within,
    reach_of,
    reduction,
    unknown_plan_length,
)
from calculations.figures.shapes import XY
from calculations.inputs.fields import enter
from calculations.rules.codes import Code
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, sqrt
from calculations.sheet.units import KN_PER_M2, M2, ONE, M

if TYPE_CHECKING:
    from calculations.collapse.footprint import Footprint


@dataclass(slots=True)
class NeighbourLoad(Traced):
    number: int
    given: Neighbour
    footprint: "Footprint"
    fallen: BuildingLoad
    reach: Value
    length: Value  # the equivalent length b
    distance: Value
    on_roof: Value

    @property
    def key(self) -> str:
        return f"neighbour{self.number}"

    @property
    def title(self) -> Text:
        return title_of(self.given, self.number)

    @property
    def spread(self) -> LoadSpread:
        numbers = map(magnitude, (self.fallen.load, self.length, self.reach))
        return LoadSpread(self.footprint, *numbers)


def title_of(neighbour: Neighbour, number: int) -> Text:
    if name := neighbour.name.strip():
        return Text("Building {n} ({name})", "Byggnad {n} ({name})", n=number, name=name)
    return Text("Building {n}", "Byggnad {n}", n=number)


def neighbour_source(edition: Edition) -> str:
    """In 2019, η, the reach above 90 m and the use of a known mass are D02-101's."""
    return "D02-101 2.2" if edition.collapse_formulas == "2019" else edition.clause("6:14")


class Roof(NamedTuple):
    """Seen from above, with the origin at its westernmost and its southernmost face."""

    sides: tuple[Value, Value]  # its length and its width, over all
    corners: tuple[XY, ...] = ()  # in mm; none for a rectangle

    @property
    def size(self) -> XY:
        """In metres, as is its outline."""
        return M.from_base(magnitude(self.sides[0])), M.from_base(magnitude(self.sides[1]))

    @property
    def outline(self) -> tuple[XY, ...]:
        x, y = self.size
        given = tuple((M.from_base(east), M.from_base(north)) for east, north in self.corners)
        return given or ((x, 0), (x, y), (0, y), (0, 0))


def write_neighbour(
    sheet: Sheet,
    edition: Edition,
    code: Code,
    given: Neighbour,
    number: int,
    roof: Roof,
) -> NeighbourLoad:
    from calculations.collapse.footprint import footprint_of

    sheet, path = sheet.under(f"neighbour{number}"), f"neighbours.{number - 1}"
    source, footprint = neighbour_source(edition), footprint_of(given.footprint_m)
    sheet.heading(title_of(given, number))
    label = Text("Area of the footprint, from its corners", "Byggnadsarea, ur hörnens koordinater")
    outlined = sheet.by(f"{path}.footprint_m")
    area = outlined.solved("footprint_area", "A", M2.to_base(footprint.area), M2, label, source)
    fallen = write_building(sheet, edition, code, given, path, area, number=number, source=source)
    label = Text("Reach of the debris", "Rasavstånd")
    reach = sheet.line("reach", f"x_ras,{number}", reach_of(fallen.height), M, label, source)
    length = sheet.by(f"{path}.plan_known").line(
        "b_equivalent",
        f"b_ekv,{number}",
        _equivalent_length(sheet, given, number, area, fallen.height),
        M,
        Text("Equivalent length", "Ekvivalent längd")
        if given.plan_known
        else Text("Equivalent length, unknown shape", "Ekvivalent längd, okänd utformning"),
        source,
    )
    label = Text("Shortest distance in plan to the roof", "Kortaste avstånd i plan till taket")
    shortest = M.to_base(round(footprint.distance_to_roof(roof.outline), 12))
    distance = outlined.solved("distance", f"x_{number}", shortest, M, label, source, roof.sides)
    on_roof = _write_on_roof(sheet, number, fallen.load, length, reach, distance, source)
    return NeighbourLoad(number, given, footprint, fallen, reach, length, distance, on_roof)


def _equivalent_length(
    sheet: Sheet, given: Neighbour, number: int, area: Value, height: Value
) -> Value:
    path = f"neighbours.{number - 1}"
    if sum([not given.plan_known, bool(given.plan_area_m2), bool(given.volume_m3)]) > 1:
        sheet.warn(
            Text(
                "{building}: the plan is given in several ways. An unknown shape goes before the "
                "area of a storey, and that before the volume.",
                "{building}: planen är angiven på flera sätt. Okänd utformning går före "
                "våningsplanets area, och den före volymen.",
                building=title_of(given, number),
            )
        )
    if not given.plan_known:
        return unknown_plan_length(height)
    if given.plan_area_m2 is not None:
        return sqrt(enter(sheet, given, "plan_area_m2", path, "plan_area"))
    if given.volume_m3 is not None:
        return sqrt(enter(sheet, given, "volume_m3", path, "volume") / height)
    return sqrt(area)


def _write_on_roof(
    sheet: Sheet,
    number: int,
    load: Value,
    length: Value,
    reach: Value,
    distance: Value,
    source: str,
) -> Value:
    symbol, eta_symbol = f"q_tak,{number}", f"eta_n,{number}"
    if not is_within(distance, reach):
        label = Text("No load: the roof is out of reach", "Ingen last: taket är utom rasavståndet")
        return sheet.tabled("q_on_roof", symbol, 0, KN_PER_M2, label, source, [distance, reach])
    if is_within(distance, FULL_LOAD_WITHIN):
        label = Text("No reduction within 5 m", "Ingen reduktion inom 5 m")
        eta = sheet.tabled("eta", eta_symbol, 1, ONE, label, source, [distance])
    else:
        label = Text("Reduction with distance", "Reduktion med avståndet")
        eta = sheet.factor("eta", eta_symbol, reduction(distance, length), label, source)
    label = Text("Its largest load on the roof", "Dess största last på taket")
    return sheet.line("q_on_roof", symbol, eta * load, KN_PER_M2, label, source)
