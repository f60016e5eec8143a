"""Chapter 1: everything that the members are designed from."""

from dataclasses import dataclass, field, replace
from typing import Any

from calculations.collapse.roof_load import write_site
from calculations.collapse.site import Site
from calculations.collapse.taken import write_taken_site
from calculations.inputs.located import Located
from calculations.rules.codes import CODES, Code
from calculations.rules.editions import EDITIONS, Edition
from calculations.sheet import Sheet, Text, Value
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import Box, write_box
from calculations.shelter.layout.size import check_size
from calculations.shelter.loads.arching import CollapseLoads, write_collapse_loads
from calculations.shelter.loads.cases import Applied, write_load_cases
from calculations.shelter.loads.site import warn_of_site, write_site_loads
from calculations.shelter.loads.slabs import (
    FloorLoads,
    RoofLoads,
    SlabLoads,
    write_floor_loads,
    write_roof_loads,
)
from calculations.shelter.loads.weapon import WeaponLoad, write_weapon_load
from calculations.shelter.materials import write_materials
from calculations.shelter.section_rules import ShelterRules

NEW_MATERIAL = "new_material"


@dataclass(slots=True)
class Conditions:
    """No member sees this. `members_of` hands each what it uses."""

    shelter: Shelter
    code: Code
    rules: ShelterRules
    box: Box
    applied: Applied
    weapon: WeaponLoad
    roof: RoofLoads
    floor: FloorLoads
    size_summary: list[Value]
    buildings: Site
    new_rules: ShelterRules  # of the members that strengthen an existing shelter; else `rules`
    # An existing shelter's plates, once solved. Trials under other accidental loads share them.
    solved: dict[str, Any] = field(default_factory=dict)

    def rules_of(self, member: str) -> ShelterRules:
        return self.new_rules if member in self.rules.new_members else self.rules

    @property
    def places(self) -> Value:
        """As given, or else those that fit."""
        return self.size_summary[1]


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
    applied = write_load_cases(values, shelter.load_cases, code, shelter.building_above)
    weapon = write_weapon_load(
        values.under("weapon"),
        edition,
        shelter.ground,
        box.zone,
        on_piles=shelter.piles is not None,
    )
    buildings = _write_site(values, shelter, edition, box)
    collapse = write_collapse_loads(
        values, edition, box.plan, buildings, is_covered=shelter.roof.shared
    )
    ground, around = shelter.ground, shelter.surroundings
    applied = write_site_loads(loads, ground, around, box, code, applied)
    warn_of_site(loads, ground, around, shelter.load_cases, box)

    def on(member: str, english: str, swedish: str) -> Sheet:
        title = Text(f"Design load on the {english}", f"Dimensionerande last {swedish}")
        return loads.section(f"loads.{member}", title).under(member)

    slab = SlabLoads(edition, code, box.roof, applied.roof, Located(shelter.roof, "roof"))
    roof = write_roof_loads(on("roof", "roof slab", "takplatta"), slab, weapon, collapse)
    # A wall's loads are written once the roof has given its reactions.
    if box.wall_types[0].is_usual:
        on("wall", "enclosing wall", "begränsningsvägg")
    slab = SlabLoads(edition, code, box.floor, applied.floor, Located(shelter.floor, "floor"))
    floor = write_floor_loads(
        on("floor", "floor slab", "golvplatta"),
        slab,
        weapon,
        applied,
        is_suspended=shelter.has_suspended_floor,
    )
    for wall in (each for each in box.wall_types if not each.is_usual):
        title = Text("Design load: {w}", "Dimensionerande last: {w}", w=wall.label.lowered())
        loads.section(f"loads.{wall.key}", title)

    section = sheet.section("materials", Text("Material values", "Materialvärden"))
    member = section.member("material", Text("Materials", "Material"))
    rules = write_materials(
        member, shelter.materials, edition, code, shelter.joints, shelter.existing
    )
    new_rules = rules
    if shelter.new_members:
        label = Text("Materials of the strengthening", "Material i förstärkningen")
        member = sheet.section("new_materials", label).member(NEW_MATERIAL, label)
        new_rules = write_materials(member, shelter.materials, edition, code, shelter.joints)
        new_rules = replace(new_rules, joint_share=0)  # no bars cross a joint with old concrete
        rules = replace(rules, new_members=shelter.new_members)
    return Conditions(
        shelter, code, rules, box, applied, weapon, roof, floor, size, buildings, new_rules
    )


def site_of(shelter: Shelter) -> Site:
    """The buildings and their load, without the rest of the calculation."""
    sheet, edition = Sheet(), EDITIONS[shelter.rules.shelter]
    return _write_site(sheet, shelter, edition, write_box(sheet, shelter, edition))


def collapse_loads_of(sheet: Sheet, shelter: Shelter, edition: Edition, box: Box) -> CollapseLoads:
    site = _write_site(sheet, shelter, edition, box)
    return write_collapse_loads(sheet, edition, box.plan, site, is_covered=shelter.roof.shared)


def _write_site(sheet: Sheet, shelter: Shelter, edition: Edition, box: Box) -> Site:
    code = CODES[shelter.rules.code]
    buildings = (shelter.building_above, shelter.neighbours)
    outer = (box.outer_length, box.outer_width, box.outer_area)
    outside = box.outside
    site = write_site(
        sheet, edition, code, *buildings, *outer, () if outside.is_rectangle else outside.corners
    )
    if shelter.neighbours and shelter.geometry.outline_mm:
        text = Text(
            "The neighbours' x and y run from the shelter's westernmost and southernmost outer faces.",
            "Grannbyggnadernas x och y räknas från skyddsrummets västligaste och sydligaste utsida.",
        )
        sheet.say(text)
    if shelter.site_plan and sheet.is_traced:
        write_taken_site(sheet, shelter.site_plan, site, edition)
    return site
