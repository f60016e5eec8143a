"""What an emergency exit and an escape route of class C ask of their place (5:41, 5:42)."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.collapse.inputs import Neighbour
from calculations.collapse.neighbour import title_of
from calculations.plan.walls import PlanWall, X
from calculations.rules.closures import EXIT_FROM_CORNER
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM, M
from calculations.shelter.inputs import Opening
from calculations.shelter.layout.escape import fields_placing
from calculations.shelter.layout.lookup import forbid
from calculations.shelter.layout.wall_types import Role
from calculations.shelter.openings.placement import Hole, is_at_start, to_centre_line


@dataclass(frozen=True, slots=True)
class Beyond:
    """What lies outside an opening."""

    ground_mm: float | None  # above the floor; None where it is not given
    is_under_building: bool
    neighbours: Sequence[Neighbour]
    origin: tuple[float, float]  # of their coordinates, on the plan


def check_way_out(sheet: Sheet, edition: Edition, hole: Hole, role: Role, beyond: Beyond) -> None:
    given, path, clause = hole.given, hole.place.path, edition.clause("5:41")
    if not edition.routes:
        return
    named = sheet.by(f"{path}.closure", f"{path}.wall")
    if given.kind == "exit" and edition.exit_clears_corner and hole.place.adjoining:
        _check_corner(named, clause, hole)
    if given.kind == "exit" and role == "shared":
        label = Text("Emergency exits in a shared wall", "Reservutgångar i gemensam vägg")
        forbid(named, "exit_in_shared_wall", 1, label, clause)
    if role == "enclosing" and beyond.ground_mm is not None:
        _check_ground(sheet, clause, hole, beyond.ground_mm)
    if given.escape == "C":
        _check_class_c(sheet, edition.clause("5:42"), hole, beyond)


def _check_corner(sheet: Sheet, clause: str, hole: Hole) -> None:
    def clear(wall: PlanWall) -> Value:
        own = hole.place.wall
        if own.is_re_entrant_with(wall):  # the room's corner is at the far face of that wall
            is_first = wall.side.at == own.side.start
            return hole.offset if is_first else own.length - hole.offset - hole.width
        if is_at_start(hole, wall):
            return hole.offset
        return to_centre_line(sheet, hole, wall) - wall.thickness / 2

    nearest = min(hole.place.adjoining, key=lambda wall: magnitude(clear(wall)))
    label = Text(
        "Clear to the nearest inner corner: {w}",
        "Fritt till närmaste innerhörn: {w}",
        w=nearest.label.lowered(),
    )
    found = sheet.line("to_corner", "a_h", clear(nearest), MM, label, clause)
    label = Text("The exit's distance to an inner corner", "Reservutgångens avstånd till innerhörn")
    sheet.at_least("from_corner", found, sheet.constant(EXIT_FROM_CORNER, MM), label, clause)


def _check_ground(sheet: Sheet, clause: str, hole: Hole, ground_mm: float) -> None:
    given = hole.given
    if given.kind == "exit" and not given.shaft:
        label = Text("Ground outside, above the floor", "Marken utanför, över golvet")
        field = f"surroundings.{given.wall}.ground_level_mm"
        ground = sheet.given("ground_level", "z_g", ground_mm, MM, label, field)
        label = Text(
            "With no shaft, the ground is no higher than the sill",
            "Utan stigschakt får marken inte ligga över underkanten",
        )
        sheet.at_most("needs_shaft", ground, hole.sill, label, clause)
    elif given.kind == "door" and given.sill_mm < ground_mm:
        sheet.warn(
            Text(
                "Opening {n}: the ground on this side lies above the door's sill. The door opens "
                "outwards, so it needs a room or an open stair outside it.",
                "Öppning {n}: marken på denna sida ligger över dörrens underkant. Dörren öppnas "
                "utåt, så den behöver ett rum eller en öppen källartrappa utanför.",
                n=hole.place.number,
            )
        )


def _check_class_c(sheet: Sheet, clause: str, hole: Hole, beyond: Beyond) -> None:
    place = hole.place
    label = Text("Class C: buildings above the shelter", "Alternativ C: ovanliggande byggnader")
    forbid(
        sheet.by(f"{place.path}.escape"), "class_c_above", beyond.is_under_building, label, clause
    )
    if not beyond.neighbours:
        return

    def nearest(further_out: float) -> tuple[int, float]:
        """The neighbour that is nearest for its height, and the distance to it in metres."""
        found = _distances(hole.given, place.wall, beyond, further_out)
        index = min(range(len(found)), key=lambda n: found[n] / beyond.neighbours[n].height_m)
        return index, found[index]

    index, metres = nearest(0)
    name = title_of(beyond.neighbours[index], index + 1)
    fields = fields_placing(place.number)
    for n in range(len(beyond.neighbours)):
        fields += [f"neighbours.{n}.footprint_m", f"neighbours.{n}.height_m"]
    label = Text(
        "{b}: distance in plan from the opening's outer centre",
        "{b}: avstånd i plan från öppningens yttre centrum",
        b=name,
    )
    distance = sheet.by(*fields).solved(
        "to_neighbour", "x_n", M.to_base(metres), M, label, clause, [place.wall.thickness]
    )
    height = sheet.by(f"neighbours.{index}.height_m").constant(
        beyond.neighbours[index].height_m, M, "h_n"
    )
    label = Text("A third of its height", "En tredjedel av dess höjd")
    least = sheet.line("to_neighbour_min", "x_n,min", height / 3, M, label, clause)
    label = Text("Class C: no building nearby", "Alternativ C: ingen näraliggande byggnad")
    if sheet.at_least("class_c_neighbour", distance, least, label, clause) and hole.given.shaft:
        index, metres = nearest(hole.given.shaft.depth_mm)
        if metres < beyond.neighbours[index].height_m / 3:
            sheet.warn(
                Text(
                    "Opening {n}: its shaft comes nearer to a building than a third of that "
                    "building's height. Consider class B.",
                    "Öppning {n}: stigschaktet når närmare en byggnad än en tredjedel av "
                    "byggnadens höjd. Överväg alternativ B.",
                    n=place.number,
                )
            )


def _distances(opening: Opening, wall: PlanWall, beyond: Beyond, further_out: float) -> list[float]:
    """In metres, from before the opening's centre in the wall's outer face to each neighbour."""
    from calculations.collapse.footprint import footprint_of

    along = wall.side.start + opening.offset_mm + opening.width / 2
    across = wall.side.at + wall.side.outwards * (magnitude(wall.thickness) + further_out)
    x, y = (along, across) if wall.axis == X else (across, along)
    point = M.from_base(x - beyond.origin[0]), M.from_base(y - beyond.origin[1])
    return [round(footprint_of(it.footprint_m).distance_to(point), 9) for it in beyond.neighbours]
