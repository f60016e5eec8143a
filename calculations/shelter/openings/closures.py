"""The rules on closures. A document names none, so these rules only warn."""

from collections.abc import Iterator

from calculations.rules import closures as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, magnitude
from calculations.shelter.layout.closures import likely_closure, may_be_door
from calculations.shelter.layout.wall_types import Role
from calculations.shelter.openings.placement import OpeningInWall

_UNNAMED = Text(
    "The openings' closures are not named, so their sizes, the escape routes and the distance "
    "between those are not checked (SR 15 5:3, 5:4, 6:31).",
    "Öppningarnas igensättningar är inte angivna, så deras mått, utrymningsvägarna och avståndet "
    "mellan dessa är inte kontrollerade (SR 15 5:3, 5:4, 6:31).",
)


def warn_of_closure(
    sheet: Sheet, edition: Edition, place: OpeningInWall, role: Role, name: Text
) -> None:
    if sheet.is_traced and role != "inner":
        sheet.warn(_UNNAMED)
        for doubt in _doubts(edition, place, role):
            sheet.warn(Text("{name}: {doubt}", "{name}: {doubt}", name=name, doubt=doubt))


def _doubts(edition: Edition, place: OpeningInWall, role: Role) -> Iterator[Text]:
    opening, closure = place.given, likely_closure(place.given)
    if role == "shared" and not may_be_door(opening):
        yield Text(
            "it is too small for a door, so the shared wall need not be 485 mm. No emergency exit "
            "may stand in such a wall.",
            "den är för liten för en dörr, så den gemensamma väggen behöver inte vara 485 mm. "
            "Ingen reservutgång får sitta i en sådan vägg.",
        )
    if closure is None:
        yield Text(
            "no certified closure in SR 15 table E:1b is {b} × {h} mm.",
            "ingen certifierad igensättning i SR 15 tabell E:1b är {b} × {h} mm.",
            b=opening.width,
            h=opening.height,
        )
        return
    if closure.leaves > 1:
        yield Text(
            "it is taken as a door with two leaves, of which only the nearer counts at a corner.",
            "den räknas som pardörr, där bara det närmaste dörrbladet räknas vid ett hörn.",
        )
    if magnitude(place.room_height) < closure.lowest_room:
        yield Text(
            "a door of this size needs a room height of {h} mm.",
            "en dörr med dessa mått kräver rumshöjden {h} mm.",
            h=closure.lowest_room,
        )
    if closure.kind != "plate" and opening.sill_mm > rules.HIGHEST_SILL:
        yield Text(
            "the sill of a door or an emergency exit may be at most 1000 mm above the floor.",
            "underkanten på en dörr eller reservutgång får ligga högst 1000 mm över golvet.",
        )
    from_corner = min(opening.offset_mm, magnitude(place.wall.length) - opening.end_mm)
    if (
        closure.kind == "exit"
        and edition.exit_clears_corner
        and from_corner < rules.EXIT_FROM_CORNER
    ):
        yield Text(
            "an emergency exit must keep 1000 mm clear of an inner corner.",
            "en reservutgång ska ha 1000 mm fritt till ett innerhörn.",
        )
