"""Chapters 2 and 3: every member designed, and the checks of the whole."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

from calculations.concrete.layers import Reinforced, add_depths_section
from calculations.sheet import Sheet, Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.foundations.groundwater import (
    FLOTATION,
    GROUNDWATER,
    check_flotation,
    check_groundwater,
    warn_of_high_water,
)
from calculations.shelter.foundations.load_path import LOAD_PATH, check_load_path
from calculations.shelter.inputs.fixings import FIXINGS
from calculations.shelter.layout.access import ACCESS, access_in_short, check_access, has_access
from calculations.shelter.layout.escape import (
    ESCAPE,
    check_escape,
    points_of,
    scoring_openings,
    warn_of_unchecked_routes,
)
from calculations.shelter.member import Designed, Designer, Member, MemberDesign
from calculations.shelter.members import Members, members_of
from calculations.shelter.openings.member import OpeningDesign
from calculations.shelter.protection.equipment import EQUIPMENT, write_equipment
from calculations.shelter.protection.fixings import check_fixings, warn_of_unchecked_fixings
from calculations.shelter.protection.radiation import (
    NOT_NEEDED,
    RADIATION,
    check_radiation,
    is_buried,
)
from calculations.shelter.roof.member import RoofDesign
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.member import WallDesign

_ORDER = Text(
    "The main bars lie outermost and the cross bars inside them. Each layer is calculated "
    "at its true depth, with the bars of chapter 3.",
    "Huvudarmeringen ligger ytterst och den andra riktningen innanför. Varje lager räknas "
    "med sin verkliga effektiva höjd, för stängerna i kapitel 3.",
)


@dataclass(slots=True)
class Design:
    conditions: Conditions
    members: Members
    by_key: dict[str, Any]  # each member's `MemberDesign`

    def of(self, member: Member[Designed]) -> Designed:
        return cast("Designed", self.by_key[member.key])

    @property
    def roof(self) -> RoofDesign:
        return self.of(self.members.roof)

    @property
    def floor(self) -> SlabDesign:
        return self.of(self.members.floor)

    @property
    def walls(self) -> dict[str, WallDesign]:
        return {key: self.of(wall) for key, wall in self.members.walls.items()}

    @property
    def footings(self) -> dict[str, FootingDesign]:
        """By their walls' keys."""
        return {key: self.of(footing) for key, footing in self.members.footings.items()}

    @property
    def openings(self) -> list[OpeningDesign]:
        return [self.of(opening) for opening in self.members.openings]

    def __iter__(self) -> Iterator[tuple[Member[Any], MemberDesign]]:
        """In the order of the report."""
        return ((member, self.of(member)) for member in self.members)

    @property
    def faces(self) -> list[tuple[Text, Reinforced]]:
        """Every reinforced face, with its member's name."""
        return [(member.label, face) for member, design in self for face in design.faces()]


def design_members(sheet: Sheet, conditions: Conditions) -> Design:
    add_depths_section(sheet, _ORDER)
    members, sheets = members_of(conditions), {}
    for member in members:
        sheet.at("forces").section(f"forces.{member.key}", member.label)
        sheets[member.key] = _section_of(
            sheet, member.key, member.label, member.size, member.given.path
        )
    designer = Designer(sheets.__getitem__)
    top_down: list[Member[Any]] = [members.roof, *members.walls.values(), members.floor]
    top_down += [*members.footings.values(), *members.openings]
    top_down += [*members.shafts, *members.escape_slabs]
    design = Design(conditions, members, {it.key: designer.design(it) for it in top_down})
    for opening in members.openings:
        opening.conclude(sheets[opening.key], design.of(opening), design.floor, design.roof.slab)
    _check_whole(sheet, design)
    check_routes(sheet, conditions)
    check_protection(sheet, conditions)
    return design


def _check_whole(sheet: Sheet, design: Design) -> None:
    conditions, walls, footings = design.conditions, design.walls, design.footings
    box, applied, roof, floor = (
        conditions.box,
        conditions.applied,
        conditions.roof,
        conditions.floor,
    )
    own = _section_of(sheet, "load_path", LOAD_PATH)
    check_load_path(own, conditions.code, box, applied, roof, floor, walls, footings)
    warn_of_high_water(sheet, conditions.shelter.load_cases, box.floor)
    check_water_level(sheet, conditions)
    check_uplift(sheet, conditions, footings)


def check_water_level(sheet: Sheet, conditions: Conditions) -> None:
    if conditions.applied.has_level:
        own = _section_of(sheet, "groundwater", GROUNDWATER)
        check_groundwater(own, conditions.shelter.ground, conditions.rules.clause("5:13"))


def check_uplift(sheet: Sheet, conditions: Conditions, footings: dict[str, FootingDesign]) -> None:
    if conditions.applied.water_under_floor:
        own, roof = _section_of(sheet, "flotation", FLOTATION), conditions.roof.characteristic
        ground = conditions.shelter.ground
        check_flotation(own, conditions.box, conditions.applied, roof.permanent, footings, ground)


def check_routes(sheet: Sheet, conditions: Conditions) -> None:
    shelter, edition, places = conditions.shelter, conditions.rules.edition, conditions.places
    if (routes := edition.routes) is None:
        warn_of_unchecked_routes(sheet, edition, shelter)
        return
    if has_access(shelter):
        own = _section_of(sheet, "access", ACCESS, access_in_short(shelter))
        check_access(own, edition, routes, shelter, places)
    if points := points_of(scoring_openings(shelter)):
        own = _section_of(sheet, "escape", ESCAPE, Text("points: {n}", "poäng: {n}", n=points))
        check_escape(own, edition, routes, shelter, conditions.box.plan, places)


def check_protection(sheet: Sheet, conditions: Conditions) -> None:
    shelter, edition, box = conditions.shelter, conditions.rules.edition, conditions.box

    def section(key: str, label: Text) -> Sheet:
        return sheet.at("design").section(f"design.{key}", label).under(key)

    if shelter.surroundings and is_buried(box, is_under_building=bool(shelter.building_above)):
        section("radiation", RADIATION).say(NOT_NEEDED, edition.clause("6:32"))
    elif shelter.surroundings:
        own = _section_of(sheet, "radiation", RADIATION)
        check_radiation(own, box, shelter.surroundings, shelter.openings)
    if not edition.routes:
        warn_of_unchecked_fixings(sheet, edition, shelter.fixings)
        return
    if shelter.fixings is not None:
        own = section("fixings", FIXINGS)
        check_fixings(own, edition, shelter.fixings, conditions.weapon.towards)
    if sheet.is_traced and shelter.begins_submission:
        write_equipment(section("equipment", EQUIPMENT), conditions.places, shelter.openings)


def _section_of(
    sheet: Sheet, key: str, label: Text, size: Text | None = None, path: str = ""
) -> Sheet:
    return sheet.at("design").section(f"design.{key}", label).member(key, label, size, path)
