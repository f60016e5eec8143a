"""Where an opening may stand (6:31)."""

from dataclasses import dataclass

from calculations.inputs.fields import enter
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, smallest
from calculations.sheet.units import MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.layout.walls import Support
from calculations.shelter.openings.closures import leaves_of
from calculations.shelter.parts import Opening

FROM_THE_FACE = 200  # of the adjoining wall, in mm: figure 6:31b


@dataclass(slots=True)
class Hole(Traced):
    """An opening's size and place, as lines."""

    number: int
    given: Opening
    offset: Value
    width: Value
    height: Value
    sill: Value

    @property
    def path(self) -> str:
        return f"openings.{self.number - 1}"


def write_hole(sheet: Sheet, opening: Opening, number: int) -> Hole:
    offset, width, height, sill = (
        enter(sheet, opening, f"{name}_mm", f"openings.{number - 1}", name)
        for name in ("offset", "width", "height", "sill")
    )
    return Hole(number, opening, offset, width, height, sill)


def in_the_same_wall(c: Conditions, hole: Hole) -> list[tuple[int, Opening]]:
    numbered = enumerate(c.shelter.openings, 1)
    return [(n, it) for n, it in numbered if it.wall == hole.given.wall and n != hole.number]


def check_place(sheet: Sheet, c: Conditions, hole: Hole) -> None:
    sheet.heading(Text("Placement", "Placering"))
    _check_corner(sheet, c, hole)
    for number, other in in_the_same_wall(c, hole):
        _check_apart(sheet, c, hole, number, other)


def _check_corner(sheet: Sheet, c: Conditions, hole: Hole) -> None:
    plan, clause, given = c.box.plan, c.edition.clause("6:31"), hole.given
    adjoining = plan.lengthwise if given.wall in ("west", "east") else [plan.west, plan.east]

    leaves = leaves_of(given)

    def distance(wall: Support) -> Value:
        centre = sheet.constant(abs(wall.centre), MM, "x_w")
        if wall.centre < 0:
            return hole.offset + wall.thickness / 2
        if wall.centre < given.offset_mm + given.width_mm / 2:
            return hole.offset - centre
        return centre - hole.offset - hole.width

    def needed(wall: Support) -> Value:
        return largest(
            hole.width / (2 * leaves), wall.thickness / 2 + sheet.constant(FROM_THE_FACE, MM)
        )

    nearest = min(adjoining, key=lambda wall: magnitude(distance(wall) - needed(wall)))
    name = nearest.label.lowered()
    label = Text(
        "To the centre line of the nearest wall: {w}",
        "Till mittlinjen i närmaste vägg: {w}",
        w=name,
    )
    found = sheet.by(f"{hole.path}.wall").line(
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


def _check_apart(sheet: Sheet, c: Conditions, hole: Hole, number: int, other: Opening) -> None:
    given, clause = hole.given, c.edition.clause("6:31")
    sideways, in_height = given.gaps_to(other)
    narrower, lower = min(given.width_mm, other.width_mm), min(given.height_mm, other.height_mm)
    if sideways / narrower >= in_height / lower:
        start, size, its_start, its_size = hole.offset, hole.width, other.offset_mm, other.width_mm
        label = Text("Sideways to opening {n}", "I sidled till öppning {n}", n=number)
        rule = Text("The narrower opening's width", "Den smalare öppningens bredd")
    else:
        start, size, its_start, its_size = hole.sill, hole.height, other.sill_mm, other.height_mm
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
