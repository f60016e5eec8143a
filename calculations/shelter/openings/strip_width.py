"""How wide the strips beside an opening are. No concrete counts for two openings."""

from calculations.inputs.fields import enter
from calculations.rules.sources import d07
from calculations.sheet import Sheet, Text, Value, magnitude, smallest
from calculations.sheet.units import MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.openings.placement import Hole, in_the_same_wall
from calculations.shelter.parts import Opening

USUAL_STRIP, WIDEST_STRIP, NARROWEST_STRIP = 500, 1.5, 100  # the widest in thicknesses
_SOURCE = d07("2.4")


def write_strip_width(sheet: Sheet, c: Conditions, hole: Hole, thickness: Value) -> Value:
    given, label = hole.given, Text("Width of a strip", "Strimlans bredd")
    widest = WIDEST_STRIP * thickness
    if given.strip_mm is None:
        usual, found = smallest(sheet.constant(USUAL_STRIP, MM), widest), strip_width(c, given)
        if found < magnitude(usual):
            label = Text(
                "Width of a strip: what there is room for", "Strimlans bredd: det som ryms"
            )
            width = sheet.solved("strip_width", "b_f", found, MM, label, _SOURCE, [hole.offset])
        else:
            width = sheet.line("strip_width", "b_f", usual, MM, label, _SOURCE)
    else:
        width = enter(sheet, given, "strip_mm", hole.path, "strip_width")
        text = Text("Widest strip", "Största strimlebredd")
        widest = sheet.line("strip_width_max", "b_f,max", widest, MM, text, _SOURCE)
        sheet.at_most("strip_width", width, widest, label, _SOURCE)
        text = Text("The strips end within the wall", "Strimlorna ryms i väggen")
        sheet.at_most("strip_in_wall", width, sheet.constant(_to_end(c, given), MM), text, _SOURCE)
    for number, other in in_the_same_wall(c, hole):
        both = width + sheet.constant(strip_width(c, other), MM, f"b_f{number}")
        pier = _pier(given, other)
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


def strip_width(c: Conditions, opening: Opening) -> float:
    """As given, or else the usual width or this opening's share of a narrower pier."""
    if opening.strip_mm is not None:
        return opening.strip_mm
    thickness = magnitude(c.box.plan.support(opening.wall).thickness)
    room = [USUAL_STRIP, WIDEST_STRIP * thickness, _to_end(c, opening)]
    for other in c.shelter.openings:
        if other.wall == opening.wall and (pier := _pier(opening, other)):
            share = pier / 2 if other.strip_mm is None else pier - other.strip_mm
            room.append(max(share, NARROWEST_STRIP))
    return min(room)


def _pier(opening: Opening, other: Opening) -> float | None:
    """The wall between the two. Strips run from floor to roof, so their levels do not matter.

    None where one lies within the other's width, whose strips then stand in for both.
    """
    if (opening.offset_mm - other.offset_mm) * (opening.end_mm - other.end_mm) <= 0:
        return None
    return max(opening.gaps_to(other)[0], 0)


def _to_end(c: Conditions, opening: Opening) -> float:
    """To the nearer end of the wall, through the adjoining one."""
    plan = c.box.plan
    is_gable = opening.wall in ("west", "east")
    first, last = (plan.lengthwise[0], plan.lengthwise[-1]) if is_gable else (plan.west, plan.east)
    after = c.shelter.length_of(opening.wall) - opening.end_mm
    return min(opening.offset_mm + magnitude(first.thickness), after + magnitude(last.thickness))
