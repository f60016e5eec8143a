"""The rules on an opening's closure. Where they cannot be checked, they only warn."""

from collections.abc import Iterator

from calculations.rules import closures as rules
from calculations.rules.closures import CLOSURE_TABLE, Closure
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import MM
from calculations.shelter.layout.closures import likely_closure, may_be_door
from calculations.shelter.layout.lookup import forbid
from calculations.shelter.layout.wall_types import Role
from calculations.shelter.openings.placement import Hole, OpeningInWall

_UNNAMED = Text(
    "The openings' closures are not named, so their sizes, the escape routes and the distance "
    "between those are not checked (SR 15 5:3, 5:4, 6:31).",
    "Öppningarnas igensättningar är inte angivna, så deras mått, utrymningsvägarna och avståndet "
    "mellan dessa är inte kontrollerade (SR 15 5:3, 5:4, 6:31).",
)


def check_closure(sheet: Sheet, edition: Edition, hole: Hole, role: Role, name: Text) -> None:
    closure = hole.given.fitted
    if closure and edition.routes:
        sheet.heading(Text("Closure: {c}", "Igensättning: {c}", c=closure.name))
        named = sheet.by(f"{hole.place.path}.closure", f"{hole.place.path}.wall")
        _check_size(named, hole, closure)
        if closure.kind == "door":
            _check_door(named, edition, hole, closure, role)
        if closure.kind != "plate":
            label = Text("Height of the sill", "Underkantens höjd över golvet")
            highest = named.constant(rules.HIGHEST_SILL, MM)
            sheet.at_most("sill", hole.sill, highest, label, edition.clause("5:41"))
    elif sheet.is_traced and role != "inner":
        if not closure:
            sheet.warn(_UNNAMED)
        for doubt in _doubts(edition, hole.place, role):
            sheet.warn(Text("{name}: {doubt}", "{name}: {doubt}", name=name, doubt=doubt))


def _check_size(sheet: Sheet, hole: Hole, closure: Closure) -> None:
    if hole.given.width_mm is None and hole.given.height_mm is None:
        return
    sizes = ((hole.width, closure.width, "b_k"), (hole.height, closure.height, "h_k"))
    off = total(_apart(size, sheet.constant(its, MM, symbol)) for size, its, symbol in sizes)
    label = Text(
        "Difference from the closure's clear size", "Avvikelse från igensättningens fria mått"
    )
    off = sheet.line("size_difference", "e_k", off, MM, label, CLOSURE_TABLE)
    label = Text("The opening has its closure's size", "Öppningen har igensättningens mått")
    sheet.at_most("closure_size", off, sheet.constant(0, MM), label, CLOSURE_TABLE)


def _apart(first: Value, second: Value) -> Value:
    return first - second if magnitude(first) >= magnitude(second) else second - first


def _check_door(sheet: Sheet, edition: Edition, hole: Hole, door: Closure, role: Role) -> None:
    label = Text("Room height for the door", "Rumshöjd för dörren")
    lowest = sheet.constant(door.lowest_room, MM, "h_min")
    sheet.at_least("room_height", hole.place.room_height, lowest, label, CLOSURE_TABLE)
    if role == "shared":
        label = Text("Doors without G in a shared wall", "Dörrar utan G i gemensam vägg")
        forbid(sheet, "door_type", not door.is_for_shared_wall, label, CLOSURE_TABLE)
    elif door.is_for_shared_wall:
        label = Text(
            "Doors with G in a wall that is not shared", "Dörrar med G i vägg som inte är gemensam"
        )
        forbid(sheet, "door_type", 1, label, CLOSURE_TABLE)
    if role == "enclosing":
        path = hole.place.path
        label = Text(
            "Doors that are neither S nor protected", "Dörrar utan S som inte sitter i skyddat läge"
        )
        is_exposed = not (door.is_shielded or hole.given.protected)
        own = sheet.by(f"{path}.closure", f"{path}.protected")
        forbid(own, "shielding", is_exposed, label, edition.clause("6:31"))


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
    if (opening.width, opening.height) != (closure.width, closure.height) and opening.closure:
        yield Text("its size is not that of {c}.", "dess mått är inte de för {c}.", c=closure.name)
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
