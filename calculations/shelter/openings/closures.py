"""What an opening's size says of its closure. A document names none, so these rules only warn."""

from collections.abc import Iterator

from calculations.rules import closures as rules
from calculations.rules.closures import Closure
from calculations.sheet import Sheet, Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.parts import SIDES, Opening

_NEAR = 30  # mm: a door of 910 × 1970 is often entered as 900 × 2000
_UNNAMED = Text(
    "The openings' closures are not named, so their sizes, the escape routes and the distance "
    "between those are not checked (SR 15 5:3, 5:4, 6:31).",
    "Öppningarnas igensättningar är inte angivna, så deras mått, utrymningsvägarna och avståndet "
    "mellan dessa är inte kontrollerade (SR 15 5:3, 5:4, 6:31).",
)


def likely_closure(opening: Opening) -> Closure | None:
    def fits(it: Closure) -> bool:
        return max(abs(it.width - opening.width_mm), abs(it.height - opening.height_mm)) <= _NEAR

    return next(filter(fits, rules.CLOSURES), None)


def may_be_door(opening: Opening) -> bool:
    """Any that is larger than an emergency exit."""
    return max(opening.width_mm, opening.height_mm) > rules.EXIT.width + _NEAR


def leaves_of(opening: Opening) -> int:
    closure = likely_closure(opening)
    return closure.leaves if closure else 1


def warn_of_closure(sheet: Sheet, c: Conditions, opening: Opening, name: Text) -> None:
    if sheet.is_traced and opening.wall in SIDES:
        sheet.warn(_UNNAMED)
        for doubt in _doubts(c, opening):
            sheet.warn(Text("{name}: {doubt}", "{name}: {doubt}", name=name, doubt=doubt))


def _doubts(c: Conditions, opening: Opening) -> Iterator[Text]:
    closure, room = likely_closure(opening), c.shelter.geometry
    is_shared = any(wall.side == opening.wall for wall in c.shelter.shared_walls)
    if is_shared and not may_be_door(opening):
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
            b=opening.width_mm,
            h=opening.height_mm,
        )
        return
    if closure.leaves > 1:
        yield Text(
            "it is taken as a door with two leaves, of which only the nearer counts at a corner.",
            "den räknas som pardörr, där bara det närmaste dörrbladet räknas vid ett hörn.",
        )
    if room.inner_height_mm < closure.lowest_room:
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
    from_corner = min(opening.offset_mm, c.shelter.length_of(opening.wall) - opening.end_mm)
    if (
        closure.kind == "exit"
        and c.edition.exit_clears_corner
        and from_corner < rules.EXIT_FROM_CORNER
    ):
        yield Text(
            "an emergency exit must keep 1000 mm clear of an inner corner.",
            "en reservutgång ska ha 1000 mm fritt till ett innerhörn.",
        )
