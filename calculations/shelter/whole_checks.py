"""The checks that belong to no one member: water, routes and protection."""

from calculations.sheet import Sheet, Text, Value
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.foundations.groundwater import (
    FLOTATION,
    GROUNDWATER,
    check_flotation,
    check_groundwater,
    warn_of_high_water,
)
from calculations.shelter.inputs.fixings import FIXINGS
from calculations.shelter.layout.access import ACCESS, access_in_short, check_access, has_access
from calculations.shelter.layout.escape import (
    ESCAPE,
    check_escape,
    points_of,
    scoring_openings,
    warn_of_unchecked_routes,
)
from calculations.shelter.layout.obstacles import warn_of_obstacles
from calculations.shelter.protection.equipment import EQUIPMENT, write_equipment
from calculations.shelter.protection.fixings import check_fixings, warn_of_unchecked_fixings
from calculations.shelter.protection.radiation import (
    NOT_NEEDED,
    RADIATION,
    check_radiation,
    is_buried,
)


def check_whole(
    sheet: Sheet, conditions: Conditions, footings: dict[str, FootingDesign], piles: Value = 0.0
) -> None:
    """`piles` is what they hold the shelter down with."""
    warn_of_high_water(sheet, conditions.shelter.load_cases, conditions.box.floor)
    check_water_level(sheet, conditions)
    check_uplift(sheet, conditions, footings, piles)
    check_routes(sheet, conditions)
    warn_of_obstacles(sheet, conditions.box.plan, conditions.shelter.openings)
    check_protection(sheet, conditions)


def check_water_level(sheet: Sheet, conditions: Conditions) -> None:
    if conditions.applied.has_level:
        own = member_section(sheet, "groundwater", GROUNDWATER)
        check_groundwater(own, conditions.shelter.ground, conditions.rules.clause("5:13"))


def check_uplift(
    sheet: Sheet, conditions: Conditions, footings: dict[str, FootingDesign], piles: Value = 0.0
) -> None:
    if conditions.applied.water_under_floor:
        own, roof = member_section(sheet, "flotation", FLOTATION), conditions.roof.characteristic
        ground = conditions.shelter.ground
        check_flotation(
            own, conditions.box, conditions.applied, roof.permanent, footings, ground, piles
        )


def check_routes(sheet: Sheet, conditions: Conditions) -> None:
    shelter, edition, places = conditions.shelter, conditions.rules.edition, conditions.places
    if (routes := edition.routes) is None:
        warn_of_unchecked_routes(sheet, edition, shelter)
        return
    if has_access(shelter):
        own = member_section(sheet, "access", ACCESS, access_in_short(shelter))
        check_access(own, edition, routes, shelter, places)
    if points := points_of(scoring_openings(shelter)):
        own = member_section(sheet, "escape", ESCAPE, Text("points: {n}", "poäng: {n}", n=points))
        check_escape(own, edition, routes, shelter, conditions.box.plan, places)


def check_protection(sheet: Sheet, conditions: Conditions) -> None:
    shelter, edition, box = conditions.shelter, conditions.rules.edition, conditions.box

    def section(key: str, label: Text) -> Sheet:
        return sheet.at("design").section(f"design.{key}", label).under(key)

    if shelter.surroundings and is_buried(box, is_under_building=bool(shelter.building_above)):
        section("radiation", RADIATION).say(NOT_NEEDED, edition.clause("6:32"))
    elif shelter.surroundings:
        own = member_section(sheet, "radiation", RADIATION)
        check_radiation(own, box, shelter.surroundings, shelter.openings)
    if not edition.routes:
        warn_of_unchecked_fixings(sheet, edition, shelter.fixings)
        return
    if shelter.fixings is not None:
        own = section("fixings", FIXINGS)
        check_fixings(own, edition, shelter.fixings, conditions.weapon.towards)
    if sheet.is_traced and shelter.begins_submission and not shelter.existing:
        own = section("equipment", EQUIPMENT)
        write_equipment(own, conditions.places, shelter.openings, shelter.columns)


def member_section(
    sheet: Sheet, key: str, label: Text, size: Text | None = None, path: str = ""
) -> Sheet:
    return sheet.at("design").section(f"design.{key}", label).member(key, label, size, path)
