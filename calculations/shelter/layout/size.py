"""The size of a shelter, and the places that it holds."""

import math

from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import M2, MM, ONE
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import Box
from calculations.shelter.layout.lost_area import write_lost_area
from calculations.shelter.layout.zone import FULL_ZONE_M, NARROWEST_ZONE_M, write_zone_area


def check_size(sheet: Sheet, shelter: Shelter, edition: Edition, box: Box) -> list[Value]:
    """Gives the lines that sum it up."""
    clause = edition.clause("5:22")
    sheet.heading(Text("Size", "Storlek"))
    net = box.inner_area
    for key, zone_m, label in (
        (
            "area_max_base",
            FULL_ZONE_M,
            Text(
                "Largest net area at the lowest weapon load",
                "Största nettoarea vid lägsta vapenlast",
            ),
        ),
        (
            "area_max",
            NARROWEST_ZONE_M,
            Text(
                "Largest net area without a dynamic analysis",
                "Största nettoarea utan dynamisk beräkning",
            ),
        ),
    ):
        zone = write_zone_area(sheet, box.outside, zone_m, clause)
        most = sheet.constant(rules.ZONE_AREA_M2, M2) - (box.outer_area - net) - zone
        sheet.line(key, f"A_max,{zone_m}", most, M2, label, clause)
    places = _check_places(sheet, shelter, edition, box, net)
    _check_height(sheet, clause, box.height)
    if box.plan.beams:
        _check_under_beams(sheet, clause, box)
    return [net, places, box.zone]


def _check_under_beams(sheet: Sheet, clause: str, box: Box) -> None:
    deepest = max(box.plan.beams, key=lambda it: magnitude(it.height))
    label = Text(
        "Clear height under {it}, the deepest",
        "Fri höjd under {it}, den högsta",
        it=deepest.label.lowered(),
    )
    clear = sheet.line(
        "under_beams", "h_fri", box.height + box.roof - deepest.height, MM, label, clause
    )
    label = Text("Clear height under beams", "Fri höjd under balkar")
    sheet.at_least("under_beams", clear, sheet.constant(rules.LOWEST_UNDER_BEAM, MM), label, clause)


def _check_height(sheet: Sheet, clause: str, height: Value) -> None:
    lowest, highest = rules.LOWEST_ROOM, rules.HIGHEST_ROOM
    sheet.at_least(
        "least_height",
        height,
        sheet.constant(lowest, MM),
        Text("Minimum room height", "Minsta rumshöjd"),
        clause,
    )
    sheet.at_most(
        "most_height",
        height,
        sheet.constant(highest, MM),
        Text("Maximum room height", "Största rumshöjd"),
        clause,
    )
    if lowest <= magnitude(height) < rules.ADVISED_ROOM:
        sheet.warn(
            Text(
                "SR 15 advises a room height of at least 2400 mm.",
                "SR 15 rekommenderar en rumshöjd på minst 2400 mm.",
            )
        )


def places_that_fit(edition: Edition, usable_m2: float) -> int:
    return max(
        0,
        *(
            min(most, math.floor((usable_m2 - equipment) / rules.AREA_PER_PLACE_M2 + 1e-9))
            for most, equipment in edition.equipment_area
        ),
    )


def usable_area(shelter: Shelter, box: Box) -> float:
    """In m². `box` is on plain numbers."""
    lost = total(write_lost_area(Sheet(), "", box))
    return M2.from_base(magnitude(box.inner_area - lost)) - shelter.other_area_m2


def _check_places(sheet: Sheet, shelter: Shelter, edition: Edition, box: Box, net: Value) -> Value:
    clause = edition.clause("5:21")
    own = enter(sheet, shelter, "other_area_m2", "", "other_area") if shelter.other_area_m2 else 0.0
    lost = write_lost_area(sheet, clause, box)
    other = own + total(lost)
    narrower = min(box.width, box.length, key=magnitude)
    is_wide = magnitude(narrower) >= rules.NARROWEST_SPACE
    fit = places_that_fit(edition, M2.from_base(magnitude(net - other))) if is_wide else 0
    label = Text("Places that fit, at 0.75 m² each", "Platser som ryms, med 0,75 m² per plats")
    fitting = sheet.by("other_area_m2").solved(
        "places_fit", "Q_max", fit, ONE, label, clause, [net, own, *lost]
    )
    if shelter.places is None:
        label = Text("Room for at least 30 places", "Plats för minst 30 personer")
        sheet.at_least("least_places", fitting, rules.FEWEST_PLACES, label, clause)
        return fitting
    places = enter(sheet, shelter, "places", "", "places")
    if shelter.places > rules.MOST_PLACES:
        label = Text("At most 120 places", "Högst 120 platser")
        sheet.at_most("most_places", places, rules.MOST_PLACES, label, clause)
    counted = min(shelter.places, rules.MOST_PLACES)
    equipment = sheet.tabled(
        "equipment_area",
        "A_eq",
        next(area for most, area in edition.equipment_area if counted <= most),
        M2,
        Text("Area for equipment", "Utrustningsarea"),
        clause,
        [places],
    )
    needed = sheet.constant(rules.AREA_PER_PLACE_M2, M2) * places + equipment + other
    least = sheet.by("other_area_m2").line(
        "area_min", "A_min", needed, M2, Text("Minimum net area", "Minsta nettoarea"), clause
    )
    sheet.at_least(
        "area",
        net,
        least,
        Text("Area for the places", "Area för platserna"),
        clause,
    )
    sheet.at_least(
        "least_width",
        narrower,
        sheet.constant(rules.NARROWEST_SPACE, MM),
        Text("Width of a space that gives places", "Bredd hos utrymme som ger platser"),
        clause,
    )
    return places
