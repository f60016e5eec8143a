"""Where an opening may stand (6:31)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calculations.inputs.fields import enter, specs
from calculations.plan.walls import PlanWall
from calculations.rules.closures import CLOSURE_TABLE, FROM_THE_FACE
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, smallest
from calculations.sheet.units import MM
from calculations.shelter.inputs import Opening
from calculations.shelter.layout.closures import leaves_of


@dataclass(slots=True)
class OpeningInWall(Traced):
    number: int
    given: Opening
    others: Mapping[int, Opening]  # in the same wall, by their numbers
    wall: PlanWall
    adjoining: list[PlanWall]  # in their order along it
    past_ends: tuple[float, float]  # see `Plan.past_ends`
    slab_way: str  # the slabs' layer that runs into its wall: "main" or "cross"
    room_height: Value
    roof_thickness: Value

    @property
    def path(self) -> str:
        return f"openings.{self.number - 1}"


@dataclass(slots=True)
class Hole(Traced):
    """An opening's size and place, as lines."""

    place: OpeningInWall
    offset: Value
    width: Value
    height: Value
    sill: Value

    @property
    def given(self) -> Opening:
        return self.place.given


def write_hole(sheet: Sheet, opening: OpeningInWall) -> Hole:
    given, path = opening.given, opening.path

    def write(name: str) -> Value:
        if getattr(given, f"{name}_mm") is not None:
            return enter(sheet, given, f"{name}_mm", path, name)
        ask = specs(Opening)[f"{name}_mm"].ask
        label = Text("{size}, {c}", "{size}, {c}", size=ask.label, c=str(given.closure))
        named = sheet.by(f"{path}.closure")
        return named.tabled(name, ask.symbol, getattr(given, name), MM, label, CLOSURE_TABLE)

    return Hole(opening, *map(write, ("offset", "width", "height", "sill")))


def check_place(sheet: Sheet, edition: Edition, hole: Hole) -> None:
    sheet.heading(Text("Placement", "Placering"))
    if hole.place.adjoining:
        _check_corner(sheet, edition, hole)
    for number, other in hole.place.others.items():
        _check_apart(sheet, edition, hole, number, other)


def is_at_start(hole: Hole, wall: PlanWall) -> bool:
    """The offset is measured from this adjoining wall's face."""
    return math.isclose(
        hole.place.wall.place_of(wall), -magnitude(wall.thickness) / 2, abs_tol=1e-3
    )


def to_centre_line(sheet: Sheet, hole: Hole, wall: PlanWall) -> Value:
    """From the opening's nearer edge to an adjoining wall's."""
    place = hole.place.wall.place_of(wall)
    centre = sheet.constant(abs(place), MM, "x_w")
    if place < 0:
        return hole.offset + (wall.thickness / 2 if is_at_start(hole, wall) else centre)
    if place < hole.given.offset_mm + hole.given.width / 2:
        return hole.offset - centre
    return centre - hole.offset - hole.width


def _check_corner(sheet: Sheet, edition: Edition, hole: Hole) -> None:
    clause, given = edition.clause("6:31"), hole.given
    leaves = leaves_of(given)

    def distance(wall: PlanWall) -> Value:
        return to_centre_line(sheet, hole, wall)

    def needed(wall: PlanWall) -> Value:
        return largest(
            hole.width / (2 * leaves), wall.thickness / 2 + sheet.constant(FROM_THE_FACE, MM)
        )

    nearest = min(hole.place.adjoining, key=lambda wall: magnitude(distance(wall) - needed(wall)))
    name = nearest.label.lowered()
    label = Text(
        "To the centre line of the nearest wall: {w}",
        "Till mittlinjen i närmaste vägg: {w}",
        w=name,
    )
    found = sheet.by(f"{hole.place.path}.wall").line(
        "to_wall", "a_w", distance(nearest), MM, label, clause
    )
    label = Text(
        "Half the {whose} width, and at least 200 mm from that wall's face",
        "Halva {whose} bredd, och minst 200 mm från den väggens sida",
        whose=Text("leaf's", "dörrbladets") if leaves > 1 else Text("opening's", "öppningens"),
    )
    least = sheet.line("to_wall_min", "a_w,min", needed(nearest), MM, label, clause)
    label = Text("Distance to the adjoining wall", "Avstånd till anslutande vägg")
    sheet.at_least("from_wall", found, least, label, clause)


def _check_apart(sheet: Sheet, edition: Edition, hole: Hole, number: int, other: Opening) -> None:
    given, clause = hole.given, edition.clause("6:31")
    sideways, in_height = given.cutout.gaps_to(other.cutout)
    narrower, lower = min(given.width, other.width), min(given.height, other.height)
    if sideways / narrower >= in_height / lower:
        start, size, its_start, its_size = hole.offset, hole.width, other.offset_mm, other.width
        label = Text("Sideways to opening {n}", "I sidled till öppning {n}", n=number)
        rule = Text("The narrower opening's width", "Den smalare öppningens bredd")
    else:
        start, size, its_start, its_size = hole.sill, hole.height, other.sill_mm, other.height
        label = Text("In height to opening {n}", "I höjdled till öppning {n}", n=number)
        rule = Text("The smaller of their heights", "Den mindre av deras höjder")
    first, extent = sheet.constant(its_start, MM), sheet.constant(its_size, MM)
    gap = first - start - size if its_start > magnitude(start) else start - first - extent
    gap = sheet.line(f"to_opening{number}", "a_d", gap, MM, label, clause)
    least = sheet.line(
        f"to_opening{number}_min", "a_d,min", smallest(size, extent), MM, rule, clause
    )
    label = Text("Distance to opening {n}", "Avstånd till öppning {n}", n=number)
    sheet.at_least(f"from_opening{number}", gap, least, label, clause)
