"""Chapter 1: everything that the members are designed from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from calculations.collapse.roof_load import write_site
from calculations.collapse.site import Site
from calculations.collapse.taken import write_taken_site
from calculations.rules.codes import CODES
from calculations.rules.editions import EDITIONS, Edition
from calculations.sheet import Quantity, Sheet, Text, Value, untraced
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import Box, check_size, write_box
from calculations.shelter.loads.arching import write_panel_loads
from calculations.shelter.loads.cases import write_load_cases
from calculations.shelter.loads.slabs import (
    Basis,
    FloorLoads,
    RoofLoads,
    write_floor_loads,
    write_roof_loads,
)
from calculations.shelter.loads.weapon import write_weapon_load
from calculations.shelter.materials import ShelterMaterials, write_materials


@dataclass
class Conditions(Basis):
    roof: RoofLoads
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
    site = _write_site(values, shelter, box)
    reduced = write_panel_loads(values, shelter, edition, box.plan, site)
    collapse = site.load, *_parts_of_collapse(values, edition, site)
    given = (shelter, edition, code, box, applied, weapon, *collapse, *reduced)
    basis = Basis(*given)

    def on(member: str, english: str, swedish: str) -> Sheet:
        title = Text(f"Design load on the {english}", f"Dimensionerande last {swedish}")
        return loads.section(f"loads.{member}", title).under(member)

    roof = write_roof_loads(on("roof", "roof slab", "takplatta"), basis)
    # A wall's loads are written once the roof has given its reactions.
    on("wall", "enclosing wall", "begränsningsvägg")
    floor = write_floor_loads(on("floor", "floor slab", "golvplatta"), basis)
    for bearer in box.bearers[1:]:
        title = Text("Design load: {w}", "Dimensionerande last: {w}", w=bearer.label.lowered())
        loads.section(f"loads.{bearer.key}", title)

    section = sheet.section("materials", Text("Material values", "Materialvärden"))
    member = section.member("material", Text("Materials", "Material"))
    materials = write_materials(member, shelter.materials, edition, code)
    return Conditions(*given, roof, floor, materials, size)


def site_of(shelter: Shelter) -> Site:
    """The buildings and their load, without the rest of the calculation."""
    sheet = Sheet()
    return _write_site(sheet, shelter, write_box(sheet, shelter, EDITIONS[shelter.rules.shelter]))


def _write_site(sheet: Sheet, shelter: Shelter, box: Box) -> Site:
    edition, code = EDITIONS[shelter.rules.shelter], CODES[shelter.rules.code]
    buildings = (shelter.building_above, shelter.neighbours)
    outer = (box.outer_length, box.outer_width, box.outer_area)
    site = write_site(sheet, edition, code, *buildings, *outer)
    if shelter.site_plan and sheet.is_traced:
        write_taken_site(sheet, shelter.site_plan, site, edition)
    return site


def _parts_of_collapse(sheet: Sheet, edition: Edition, site: Site) -> tuple[Value, Value]:
    """The load when no neighbour falls, and when only the worst of them does."""
    least = sheet.constant(edition.least_collapse_kpa, KN_PER_M2)
    above = max(site.above.load, least) if site.above else least
    worst = max((each.on_roof for each in site.neighbours), default=0.0)
    return above, max(worst, least) if worst else 0.0
