"""How wide the strips beside an opening are. No concrete counts for two openings."""

from calculations.inputs.fields import enter
from calculations.rules.sources import d07
from calculations.sheet import Sheet, Text, Value, magnitude, smallest
from calculations.sheet.units import MM
from calculations.shelter.inputs import Opening
from calculations.shelter.inputs.openings import NARROWEST_STRIP
from calculations.shelter.openings.placement import Hole, OpeningInWall

USUAL_STRIP, WIDEST_STRIP = 500, 1.5  # the widest in thicknesses
_SOURCE = d07("2.4")


def write_strip_width(sheet: Sheet, hole: Hole) -> Value:
    given, label = hole.given, Text("Width of a strip", "Strimlans bredd")
    place, widest = hole.place, WIDEST_STRIP * hole.place.wall.thickness
    if given.strip_mm is None:
        usual, found = smallest(sheet.constant(USUAL_STRIP, MM), widest), _strip_width(place, given)
        if found < magnitude(usual):
            label = Text(
                "Width of a strip: what there is room for", "Strimlans bredd: det som ryms"
            )
            width = sheet.solved("strip_width", "b_f", found, MM, label, _SOURCE, [hole.offset])
        else:
            width = sheet.line("strip_width", "b_f", usual, MM, label, _SOURCE)
    else:
        width = enter(sheet, given, "strip_mm", place.path, "strip_width")
        text = Text("Widest strip", "Största strimlebredd")
        widest = sheet.line("strip_width_max", "b_f,max", widest, MM, text, _SOURCE)
        sheet.at_most("strip_width", width, widest, label, _SOURCE)
    if given.strip_mm is not None or _to_end(place, given) < NARROWEST_STRIP:
        text = Text("The strips end within the wall", "Strimlorna ryms i väggen")
        sheet.at_most(
            "strip_in_wall", width, sheet.constant(_to_end(place, given), MM), text, _SOURCE
        )
    for number, other in place.others.items():
        both = width + sheet.constant(_strip_width(place, other), MM, f"b_f{number}")
        pier = given.cutout.pier_to(other.cutout)
        if pier is not None and pier < max(magnitude(both), 2 * USUAL_STRIP):
            text = Text(
                "This strip and that of opening {n}",
                "Denna strimla och den vid öppning {n}",
                n=number,
            )
            both = sheet.line(f"strips_to_opening{number}", "b_ff", both, MM, text, _SOURCE)
            text = Text(
                "Room for both strips, at opening {n}",
                "Plats för båda strimlorna, vid öppning {n}",
                n=number,
            )
            sheet.at_most(
                f"pier_to_opening{number}", both, sheet.constant(pier, MM, "a_d"), text, _SOURCE
            )
    return width


def _strip_width(place: OpeningInWall, opening: Opening) -> float:
    """Of any in this wall: as given, or else the usual width or its share of a narrower pier."""
    if opening.strip_mm is not None:
        return opening.strip_mm
    to_end = max(_to_end(place, opening), NARROWEST_STRIP)
    room = [USUAL_STRIP, WIDEST_STRIP * magnitude(place.wall.thickness), to_end]
    for other in (place.given, *place.others.values()):
        if pier := opening.cutout.pier_to(other.cutout):
            share = pier / 2 if other.strip_mm is None else pier - other.strip_mm
            room.append(max(share, NARROWEST_STRIP))
    return min(room)


def _to_end(place: OpeningInWall, opening: Opening) -> float:
    """To the nearer end of the wall, through the adjoining one."""
    first, last = place.past_ends
    after = magnitude(place.wall.length) - opening.end_mm
    return min(opening.offset_mm + first, after + last)
