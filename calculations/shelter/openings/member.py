"""An opening in a wall, with a strip on each side and extra bars above (D07-103)."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from calculations.concrete.bars import Bars
from calculations.concrete.groups import Group
from calculations.concrete.layers import Reinforced
from calculations.inputs.editing import Changes, tried
from calculations.inputs.located import Located
from calculations.sheet import Check, Result, Sheet, Text, Traced, Value, magnitude
from calculations.shelter.detailing.bends import check_loop, room_for_loops
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.remedies import nearest_offsets
from calculations.shelter.member import Designer, Member, OtherBars, TrialsOf
from calculations.shelter.openings.above import design_above
from calculations.shelter.openings.closures import check_closure
from calculations.shelter.openings.exits import Beyond, check_way_out
from calculations.shelter.openings.lintel import Lintel, design_lintel
from calculations.shelter.openings.placement import Hole, OpeningInWall, check_place, write_hole
from calculations.shelter.openings.strip_width import write_strip_width
from calculations.shelter.openings.strips import design_strips
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.member import WallDesign, WallMember

_ADDED_THICKNESS = 300  # mm at most: beyond that nobody would thicken a whole wall or roof
_MOST_MOVES = 120
_LONG_MOVE_MM = 3000
_OF_PLACE = ("from_wall", "from_opening", "pier_to_opening")


@dataclass(slots=True)
class OpeningDesign(Traced):
    hole: Hole
    wall: WallDesign
    strip_width: Value
    strip: Group  # in each face of each strip
    joint: Group | None  # all its bars through a joint, where that takes more
    above: Group  # in each face
    lintel: Lintel

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        return [
            OtherBars("strip", Text("strips", "strimlor"), self.strip.diameter, False),
            OtherBars("above", Text("above", "ovanför"), self.above.diameter, True),
            OtherBars("beam", Text("beam", "balk"), self.lintel.bars.diameter, True),
            OtherBars("links", Text("links", "byglar"), self.lintel.links.diameter, True, True),
        ]


def opening_label(number: int) -> Text:
    return Text("Opening {n}", "Öppning {n}", n=number)


class OpeningMember(Member[OpeningDesign]):
    def __init__(self, opening: OpeningInWall, wall: WallMember, beyond: Beyond) -> None:
        self.key, self.label = f"opening{opening.number}", opening_label(opening.number)
        self.given = Located(opening.given, opening.path)
        self._opening, self._wall, self._rules = opening, wall, wall.loaded.rules
        self._beyond = beyond

    @property
    def size(self) -> Text:
        given = self._opening.given
        pattern = f"{given.closure or '{b} × {h} mm'}, {{wall}}"
        wall = self._opening.wall.label.lowered()
        return Text(pattern, pattern, b=given.width, h=given.height, wall=wall)

    def design(self, sheet: Sheet, designer: Designer) -> OpeningDesign:
        wall, rules = designer.design(self._wall), self._rules
        hole, width = self.place(sheet)
        bars, joint = design_strips(sheet, rules, hole, wall, width)
        lintel = design_lintel(sheet, rules, hole, wall, width)
        above = design_above(sheet, rules, hole, wall, lintel, width)
        return OpeningDesign(hole, wall, width, bars, joint, above, lintel)

    def place(self, sheet: Sheet) -> tuple[Hole, Value]:
        """Checks that it may stand where it does. Also gives the width of its strips."""
        hole, edition = write_hole(sheet, self._opening), self._rules.edition
        check_place(sheet, edition, hole)
        width, role = write_strip_width(sheet, hole), self._wall.loaded.type.role
        check_closure(sheet, edition, hole, role, self.label)
        check_way_out(sheet, edition, hole, role, self._beyond)
        return hole, width

    def conclude(
        self, sheet: Sheet, design: OpeningDesign, floor: SlabDesign, roof: SlabDesign
    ) -> None:
        """The strips' bars go on as loops, in the wall and in both slabs."""
        bars, strip = design.wall.bars, design.strip
        if not bars.face.is_central:
            sheet.heading(Text("The strips' loops", "Strimlornas slingor"))
            lapped = Bars(magnitude(strip.diameter), magnitude(design.strip_width / strip.count))
            way = self._opening.slab_way
            for key, where, room in (
                ("wall", Text("wall", "vägg"), room_for_loops(bars, bars, "main")),
                ("floor", Text("floor", "golv"), room_for_loops(floor.bottom, floor.top, way)),
                ("roof", Text("roof", "tak"), room_for_loops(roof.bottom, roof.top, way)),
            ):
                own = sheet.within(f"strip_loop_{key}")
                check_loop(own, lapped, room, where, self._rules.clause("6:42"))
        sheet.summary(self.label.lowered())

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        roof = "roof.thickness_mm", magnitude(self._opening.roof_thickness)
        for field, present in (roof, next(self._wall.thicknesses())[:2]):
            yield field, present, int(present) + _ADDED_THICKNESS

    def given_sizes(self) -> list[str]:
        return self._wall.given_sizes() + self.given.fields_giving("strip_mm")

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterable[Changes] | None:
        shelter, name = trials_of(self.key).document, check.key.partition(".")[2]
        if name.startswith(_OF_PLACE):
            return self._moves(shelter, bool)
        if not name.startswith("strip_loop_"):
            return None
        where = name.split("_")[2]
        holder = self._wall.given if where == "wall" else Located(getattr(shelter, where), where)
        deeper = holder["thickness_mm"] + (check.demand.value - check.capacity.value)
        return [{holder.own_field("thickness_mm"): math.ceil(deeper / 10) * 10}]

    def other_places(self, trials_of: TrialsOf, result: Result) -> Iterable[Changes]:
        trials = trials_of(self.key)
        is_narrowed = result.lines[f"{self.key}.strip_width"].origin == "solver"
        return self._moves(trials.document, trials.passes) if is_narrowed else ()

    def _moves(self, shelter: Shelter, mends: Callable[[Changes], bool]) -> Iterator[Changes]:
        """The shortest move along the wall after which the opening and its strips have room."""
        given, field = self._opening.given, self.given.field("offset_mm")
        # A later opening that it crowds fails too, and may get clear with a much shorter move.
        is_followed = any(
            number > self._opening.number and given.cutout.gaps_to(it.cutout)[0] < given.width
            for number, it in self._opening.others.items()
        )
        for offset in nearest_offsets(shelter, given, self._opening.number - 1)[:_MOST_MOVES]:
            if is_followed and abs(offset - given.offset_mm) > _LONG_MOVE_MM:
                return
            if tried(shelter, {field: offset}) and mends({field: offset}):
                yield {field: offset}
                return
