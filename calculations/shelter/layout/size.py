"""The size of a shelter, and the places that it holds."""

import math

from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import M2, MM, ONE
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import Box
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
    return [net, places, box.zone]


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


def _write_lost_area(sheet: Sheet, clause: str, box: Box) -> Value:
    """Inner walls, and the panels that are too narrow for places."""
    walls = [each.thickness for each in box.wall_types if each.role == "inner"]
    if not walls:
        return 0.0
    narrow = [it.clear for it in box.plan.panels if magnitude(it.clear) < rules.NARROWEST_SPACE]
    label = Text("Area of the inner walls", "Innerväggarnas area")
    if narrow:
        label = label.with_ending(
            Text(", and of space under 1.5 m wide", " och utrymmen smalare än 1,5 m")
        )
    return sheet.line("inner_area", "A_i", total(walls + narrow) * box.length, M2, label, clause)


def _check_places(sheet: Sheet, shelter: Shelter, edition: Edition, box: Box, net: Value) -> Value:
    clause = edition.clause("5:21")
    own = enter(sheet, shelter, "other_area_m2", "", "other_area") if shelter.other_area_m2 else 0.0
    lost = _write_lost_area(sheet, clause, box)
    other = own + lost
    is_wide = magnitude(box.width) >= rules.NARROWEST_SPACE
    fit = places_that_fit(edition, M2.from_base(magnitude(net - other))) if is_wide else 0
    label = Text("Places that fit, at 0.75 m² each", "Platser som ryms, med 0,75 m² per plats")
    fitting = sheet.by("other_area_m2").solved(
        "places_fit", "Q_max", fit, ONE, label, clause, [net, own, lost]
    )
    if shelter.places is None:
        label = Text("Room for at least 30 places", "Plats för minst 30 personer")
        sheet.at_least("least_places", fitting, rules.FEWEST_PLACES, label, clause)
        return fitting
    places = enter(sheet, shelter, "places", "", "places")
    equipment = sheet.tabled(
        "equipment_area",
        "A_eq",
        next(area for most, area in edition.equipment_area if shelter.places <= most),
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
        box.width,
        sheet.constant(rules.NARROWEST_SPACE, MM),
        Text("Width of a space that gives places", "Bredd hos utrymme som ger platser"),
        clause,
    )
    return places
