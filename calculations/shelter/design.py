"""Chapters 2 and 3: every member designed, and the checks of the whole."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

from calculations.analysis.loads import Loads
from calculations.concrete.layers import Reinforced, add_depths_section
from calculations.sheet import Sheet, Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.foundations.load_path import (
    LOAD_PATH,
    check_handed_down,
    check_load_path,
    check_plan_load_path,
)
from calculations.shelter.foundations.pad import PadDesign
from calculations.shelter.foundations.piles.design import PilesDesign
from calculations.shelter.frame.beam import BeamDesign
from calculations.shelter.frame.column import ColumnDesign
from calculations.shelter.member import Designed, Designer, Member, MemberDesign
from calculations.shelter.members import Members, members_of
from calculations.shelter.openings.member import OpeningDesign
from calculations.shelter.roof.member import RoofDesign
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.member import WallDesign
from calculations.shelter.whole_checks import check_whole, member_section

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
    def beams(self) -> list[BeamDesign]:
        return [self.of(beam) for beam in self.members.beams]

    @property
    def columns(self) -> list[ColumnDesign]:
        return [self.of(column) for column in self.members.columns]

    @property
    def pads(self) -> list[PadDesign]:
        return [self.of(pad) for pad in self.members.pads]

    @property
    def piles(self) -> PilesDesign | None:
        return self.of(self.members.piles) if self.members.piles else None

    @property
    def openings(self) -> list[OpeningDesign]:
        return [self.of(opening) for opening in self.members.openings]

    def __iter__(self) -> Iterator[tuple[Member[Any], MemberDesign]]:
        """In the order of the report."""
        return ((member, self.of(member)) for member in self.members)

    @property
    def faces(self) -> list[tuple[Text, Reinforced]]:
        """Every reinforced face, with its member's name. A group has a table of its own."""
        return [(it.label, face) for it, design in self if not it.group for face in design.faces()]


def design_members(sheet: Sheet, conditions: Conditions) -> Design:
    add_depths_section(sheet, _ORDER)
    members, sheets = members_of(conditions), {}
    for member in members:
        sheet.at("forces").section(f"forces.{member.key}", member.label)
        sheets[member.key] = member_section(
            sheet, member.key, member.label, member.size, member.given.path
        )
    designer = Designer(sheets.__getitem__)
    top_down: list[Member[Any]] = [members.roof, *members.walls.values(), members.floor]
    top_down += filter(None, [members.raft])
    top_down += [*members.beams, *members.columns, *members.pads]
    top_down += [*members.footings.values(), *members.openings]
    top_down += members.on_piles
    top_down += [*members.shafts, *members.escape_slabs]
    design = Design(conditions, members, {it.key: designer.design(it) for it in top_down})
    for opening in members.openings:
        opening.conclude(sheets[opening.key], design.of(opening), design.floor, design.roof.slab)
    _check_load_path(member_section(sheet, "load_path", LOAD_PATH), design, designer)
    piles = design.piles
    check_whole(sheet, conditions, design.footings, piles.holding_down if piles else 0.0)
    return design


def _check_load_path(sheet: Sheet, design: Design, designer: Designer) -> None:
    conditions, footings = design.conditions, design.footings
    box, floor = conditions.box, conditions.floor
    if not footings:
        check_handed_down(sheet, designer.design(design.members.takedown))
    elif conditions.shelter.is_plate:
        carried = floor.characteristic.over(box.centre_area) if floor.is_suspended else Loads()
        taken = designer.design(design.members.takedown)
        check_plan_load_path(sheet, taken, carried, footings, design.pads)
    else:
        loads = conditions.applied, conditions.roof, floor
        check_load_path(sheet, conditions.code, box, *loads, design.walls, footings)
