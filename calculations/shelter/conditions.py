"""Chapter 1: everything that the members are designed from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from calculations.collapse.arching import write_collapse_load, write_reduced_load
from calculations.collapse.building import write_building
from calculations.rules.codes import CODES, Code
from calculations.rules.editions import EDITIONS, Edition
from calculations.sheet import Quantity, Sheet, Text, Value, untraced
from calculations.shelter.geometry import Box, check_size, write_box
from calculations.shelter.inputs import Shelter
from calculations.shelter.load_cases import write_load_cases
from calculations.shelter.loads import (
    Basis,
    FloorLoads,
    RoofLoads,
    WallLoads,
    write_floor_loads,
    write_roof_loads,
    write_wall_loads,
)
from calculations.shelter.materials import ShelterMaterials, write_materials
from calculations.shelter.weapon import write_weapon_load


@dataclass
class Conditions(Basis):
    roof: RoofLoads
    wall: WallLoads
    floor: FloorLoads
    materials: ShelterMaterials
    size_summary: list[Value]

    @cached_property
    def plain(self) -> Conditions:
        """The same on plain numbers, for searches."""
        return untraced(self) if isinstance(self.collapse, Quantity) else self


def write_conditions(sheet: Sheet, shelter: Shelter) -> Conditions:
    edition, code = EDITIONS[shelter.rules.shelter], CODES[shelter.rules.code]
    if edition.superseded:
        sheet.warn(edition.superseded)
    geometry = sheet.section("geometry", Text("Geometry", "Geometri")).member(
        "size", Text("Size", "Storlek")
    )
    box = write_box(geometry, shelter, edition)
    size = check_size(geometry, shelter, edition, box)

    loads = sheet.section("loads", Text("Loads", "Lastförutsättningar"))
    values = loads.section("loads.values", Text("Basic values", "Grundvärden"))
    applied = write_load_cases(values, shelter, code)
    weapon = write_weapon_load(values.under("weapon"), edition, shelter.ground, box.zone)
    collapse = _write_collapse(values.under("collapse"), shelter, edition, code, box)
    given = (shelter, edition, code, box, applied, weapon, *collapse)
    basis = Basis(*given)

    def on(member: str, english: str, swedish: str) -> Sheet:
        title = Text(f"Design load on the {english}", f"Dimensionerande last {swedish}")
        return loads.section(f"loads.{member}", title).under(member)

    roof = write_roof_loads(on("roof", "roof slab", "takplatta"), basis)
    wall = write_wall_loads(on("wall", "enclosing wall", "begränsningsvägg"), basis, roof)
    floor = write_floor_loads(on("floor", "floor slab", "golvplatta"), basis)

    section = sheet.section("materials", Text("Material values", "Materialvärden"))
    member = section.member("material", Text("Materials", "Material"))
    materials = write_materials(member, shelter.materials, edition, code)
    return Conditions(*given, roof, wall, floor, materials, size)


def _write_collapse(
    sheet: Sheet, shelter: Shelter, edition: Edition, code: Code, box: Box
) -> tuple[Value, Value]:
    sheet.heading(Text("Collapse load", "Raslast"))
    buildings = []
    if above := shelter.building_above:
        sheet.say(
            Text(
                "The building above may fall on the roof. The debris arches between the bearing "
                "walls, which can relieve the roof but not the walls.",
                "Den ovanliggande byggnaden kan rasa på taket. Kupolverkan i rasmassorna mellan de "
                "bärande väggarna kan avlasta taket, men inte väggarna.",
            ),
            edition.clause("6:14"),
        )
        buildings.append(
            write_building(sheet, edition, code, above, "building_above", box.outer_area, "_above")
        )
    else:
        sheet.say(
            Text(
                "No building stands above the shelter.", "Ingen byggnad står ovanpå skyddsrummet."
            ),
            edition.clause("6:14"),
        )
    load = write_collapse_load(sheet, edition, buildings)
    return load, write_reduced_load(sheet, edition, buildings, box.span, load)
