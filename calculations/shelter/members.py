"""The shelter's members, each handed what it uses of the conditions and of the others."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from calculations.analysis.reactions import simply_supported
from calculations.inputs.located import Located
from calculations.plan.shapes import Rect
from calculations.rules.editions import LOWEST_UNDER_BEAM, THINNEST_SHARED_SLAB
from calculations.sheet import magnitude
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.checks import Thinnest
from calculations.shelter.foundations.floor import FloorMember, PlateFloorMember, thinnest_floor
from calculations.shelter.foundations.footing import FootingMember, FootingWidth
from calculations.shelter.foundations.pad_member import PadMember
from calculations.shelter.foundations.pad_size import PadSite, PadSize, pad_of
from calculations.shelter.foundations.piles.beam_member import DeepBeamMember
from calculations.shelter.foundations.piles.cap_member import CapMember
from calculations.shelter.foundations.piles.founding import Above, Founding, PileSite
from calculations.shelter.foundations.piles.member import PilesMember
from calculations.shelter.foundations.raft import RaftFloorMember, RaftMember
from calculations.shelter.foundations.takedown import Takedown
from calculations.shelter.frame.beam_member import BeamMember, BeamUnderRoof
from calculations.shelter.frame.column_member import ColumnMember, RoofAbove, standing
from calculations.shelter.frame.concrete_column import BetweenSlabs, ConcreteColumn
from calculations.shelter.frame.forces import SafetyClass
from calculations.shelter.frame.mountable import MountableColumn
from calculations.shelter.inputs import FLOOR, OUTER_WALLS, ROOF
from calculations.shelter.inputs.piles import Piles
from calculations.shelter.inputs.shaft_places import shaft_place
from calculations.shelter.layout.wall_types import WallType
from calculations.shelter.member import Member
from calculations.shelter.openings.exits import Beyond
from calculations.shelter.openings.member import OpeningMember
from calculations.shelter.openings.placement import OpeningInWall
from calculations.shelter.plates.analysis import FloorAnalysis, PlateOnPlan, RoofAnalysis
from calculations.shelter.protection.escape_slab import EscapeSlabMember
from calculations.shelter.protection.shaft import ShaftAtWall, ShaftMember
from calculations.shelter.roof.member import PlateRoofMember, RoofMember, thinnest_roof
from calculations.shelter.slab import SlabOnWalls
from calculations.shelter.walls.loads import LoadedWall
from calculations.shelter.walls.member import EdgeWall, Plates, WallMember


@dataclass(slots=True)
class Members:
    roof: RoofMember
    floor: FloorMember
    walls: dict[str, WallMember]  # by the wall's key, the enclosing walls first
    footings: dict[str, FootingMember]  # likewise; none on a raft, on piles or on a shelter
    openings: list[OpeningMember]
    shafts: list[ShaftMember]
    escape_slabs: list[EscapeSlabMember]
    takedown: Takedown
    beams: list[BeamMember] = field(default_factory=list)  # as in `Plan.beams`
    columns: list[ColumnMember] = field(default_factory=list)  # as in `Plan.columns`
    pads: list[PadMember] = field(default_factory=list)  # one under each column, or none
    raft: RaftMember | None = None
    piles: PilesMember | None = None
    deep_beams: list[DeepBeamMember] = field(default_factory=list)  # on piles, as in `Plan.walls`
    caps: list[CapMember] = field(default_factory=list)  # on piles, one under each column

    def __iter__(self) -> Iterator[Member[Any]]:
        """In the order of the report."""
        yield self.roof
        for place, (key, wall) in enumerate(self.walls.items()):
            yield wall
            if not place:
                yield from filter(None, (self.raft, self.floor))
            if self.footings:
                yield self.footings[key]
        yield from self.beams
        yield from self.columns
        yield from self.pads
        yield from self.on_piles
        yield from self.openings
        yield from self.shafts
        yield from self.escape_slabs

    @property
    def on_piles(self) -> list[Member[Any]]:
        return [self.piles, *self.deep_beams, *self.caps] if self.piles else []

    def by_key(self) -> dict[str, Member[Any]]:
        return {member.key: member for member in self}


def members_of(conditions: Conditions) -> Members:
    shelter, plan = conditions.shelter, conditions.box.plan
    loaded = {each.key: _loaded_wall(conditions, each) for each in conditions.box.wall_types}
    analyses = _analyses(conditions) if shelter.is_plate else None
    is_held = shelter.is_two_way and not analyses
    holding = [wall for wall in loaded.values() if is_held and wall.type.role != "inner"]
    edges = {wall.type.key: EdgeWall(wall) for wall in holding}
    roof = RoofMember(_roof_slab(conditions), conditions.roof, edges)
    floor = FloorMember(_floor_slab(conditions), conditions.floor)
    plates = None
    if analyses:
        roof = PlateRoofMember(analyses[0], conditions.roof)
        floor = PlateFloorMember(analyses[1], conditions.floor)
        suspended = analyses[1] if conditions.floor.is_suspended else None
        plates = Plates(analyses[0], conditions.box.roof, suspended)
    walls = {key: WallMember(wall, plates or roof, edges.get(key)) for key, wall in loaded.items()}
    ground = Located(shelter.ground, "ground")
    on_footings = conditions.floor.characteristic if conditions.floor.is_suspended else None
    widths = {
        key: FootingWidth(wall, ground, on_footings, conditions.box.footing, conditions.box.span)
        for key, wall in walls.items()
        if shelter.has_footings
    }
    footings = {key: FootingMember(width, widths, plan) for key, width in widths.items()}
    openings = [
        OpeningMember(
            _surroundings(conditions, number),
            walls[plan.wall(given.wall).member],
            _beyond(conditions, given.wall),
        )
        for number, given in enumerate(shelter.openings, 1)
    ]
    takedown = _takedown(conditions, walls, plates)
    members = Members(roof, floor, walls, footings, openings, [], [], takedown)
    if analyses:
        members.beams = _beams(conditions, roof, analyses[0])
        members.columns = _columns(conditions, *analyses)
        members.pads = _pads(conditions, members.columns, analyses[1], widths) if widths else []
    if shelter.foundation == "raft":
        lifted = (analyses or _analyses(conditions))[1]
        loads = conditions.floor, conditions.box.outer_area
        members.raft = RaftMember(lifted.floor, ground, takedown, *loads)
        members.floor = RaftFloorMember(lifted, conditions.floor, members.raft)
    if shelter.piles:
        _put_on_piles(conditions, members, shelter.piles, analyses[1] if analyses else None)
    if shelter.existing or not conditions.rules.edition.routes:
        return members
    members.escape_slabs = [
        EscapeSlabMember(number, given, conditions.rules, conditions.code, conditions.buildings)
        for number, given in enumerate(shelter.escape_slabs, 1)
    ]
    members.shafts = _shafts(conditions, walls)
    return members


def _beams(conditions: Conditions, roof: RoofMember, forces: RoofAnalysis) -> list[BeamMember]:
    box, given = conditions.box, conditions.shelter.beams
    tallest = magnitude(box.height + box.roof) - LOWEST_UNDER_BEAM
    beams = (
        BeamUnderRoof(
            it, Located(given[index], f"beams.{index}"), box.plan.walls, tallest, conditions.rules
        )
        for index, it in enumerate(box.plan.beams)
    )
    return [BeamMember(it, conditions.rules_of(it.place.key), roof, forces) for it in beams]


def _safety_of_frame(conditions: Conditions) -> SafetyClass:
    """The highest of the roof's and the walls'."""
    groups = [
        Located(conditions.shelter.roof, "roof"),
        *(it.given for it in conditions.box.wall_types),
    ]
    return SafetyClass(conditions.code, max(groups, key=lambda it: it["safety_class"]))


def _columns(
    conditions: Conditions, roof: RoofAnalysis, floor: FloorAnalysis
) -> list[ColumnMember]:
    shelter, box, rules = conditions.shelter, conditions.box, conditions.rules_of
    columns = [
        standing(it, Located(shelter.columns[index], f"columns.{index}"), box)
        for index, it in enumerate(box.plan.columns)
    ]
    above, mountable = (
        RoofAbove(roof, conditions.roof),
        [it for it in columns if it.place.is_mountable],
    )
    slabs = BetweenSlabs(above, floor, Located(shelter.roof, "roof"), _safety_of_frame(conditions))
    return [
        MountableColumn(it, rules(it.place.key), above, mountable)
        if it.place.is_mountable
        else ConcreteColumn(it, rules(it.place.key), slabs)
        for it in columns
    ]


def _pads(
    conditions: Conditions,
    columns: list[ColumnMember],
    floor: FloorAnalysis,
    strips: dict[str, FootingWidth],
) -> list[PadMember]:
    shelter, safety = conditions.shelter, _safety_of_frame(conditions)
    on_floor = conditions.floor.characteristic if conditions.floor.is_suspended else None
    ground, footing = Located(shelter.ground, "ground"), Located(shelter.footing, "footing")
    site = PadSite(conditions.rules, safety, ground, footing, floor, on_floor)
    anew = site._replace(
        rules=conditions.new_rules, footing=Located(shelter.new_footing, "footing")
    )
    sizes = [PadSize(n, it, anew if it.given["new"] else site) for n, it in enumerate(columns, 1)]
    return [PadMember(size, sizes, strips, conditions.box.plan) for size in sizes]


def _put_on_piles(
    conditions: Conditions, members: Members, given: Piles, floor: FloorAnalysis | None
) -> None:
    shelter, box = conditions.shelter, conditions.box
    footing = Located(shelter.footing, "footing")
    caps = [pad_of(it.given, footing) for it in members.columns]
    site = PileSite(
        given,
        conditions.rules,
        box,
        conditions.floor,
        shelter.ground,
        caps,
        footing["thickness_mm"],
    )
    above = Above(
        members.takedown, members.roof, members.floor, floor, members.walls, members.openings
    )
    founding = Founding(site, above)
    members.piles = PilesMember(founding)
    members.deep_beams = [
        DeepBeamMember(it.name, it.label, members.walls[it.member], founding)
        for it in box.plan.walls
    ]
    members.caps = [CapMember(index, founding) for index in range(len(caps))]


def _analyses(conditions: Conditions) -> tuple[RoofAnalysis, FloorAnalysis]:
    plan, area = conditions.box.plan, conditions.box.centre_area
    roof = PlateOnPlan(_roof_slab(conditions), plan, area, True, conditions.solved)
    floor = PlateOnPlan(_floor_slab(conditions), plan, area, False, conditions.solved)
    return (
        RoofAnalysis(roof, conditions.code, conditions.roof, conditions.applied.placed),
        FloorAnalysis(floor, conditions.floor),
    )


def _takedown(
    conditions: Conditions, walls: dict[str, WallMember], plates: Plates | None
) -> Takedown:
    # Footings each have their wall's safety class; a raft or piles serve all the walls.
    class_factor = min if conditions.shelter.has_footings else max
    loads = conditions.applied, conditions.roof, conditions.floor.characteristic
    roof = plates.roof if plates else None
    return Takedown(conditions.code, conditions.box, *loads, walls, roof, class_factor)


def _shafts(conditions: Conditions, walls: dict[str, WallMember]) -> list[ShaftMember]:
    shelter, box, shafts = conditions.shelter, conditions.box, list[ShaftMember]()
    for number, opening in enumerate(shelter.openings, 1):
        if place := shaft_place(opening, shelter.surroundings):
            side, wall = opening.wall, box.plan.wall(opening.wall)
            outside = shelter.surroundings.outside(side) if shelter.surroundings else None
            at = ShaftAtWall(
                number=number,
                opening=opening,
                place=place,
                wall=wall,
                ends=[it for it in box.plan.at_ends(wall) if it],
                wall_given=walls[wall.member].given,
                roof_top=box.height + box.roof,
                ground=Located(outside, f"surroundings.{side}") if outside else None,
                soil=shelter.ground,
            )
            shafts.append(ShaftMember(at, conditions.rules, conditions.code, shafts))
    return shafts


def _roof_slab(conditions: Conditions) -> SlabOnWalls:
    shelter, box = conditions.shelter, conditions.box
    thinnest = Thinnest(thinnest_roof(shelter.building_above), ("building_above.concrete",))
    given = Located(shelter.roof, "roof")
    if shelter.roof.shared:
        thinnest = Thinnest(THINNEST_SHARED_SLAB, ("roof.shared",))
    return SlabOnWalls(ROOF, given, conditions.rules, box.roof, thinnest, box.plan.panels, box.span)


def _floor_slab(conditions: Conditions) -> SlabOnWalls:
    box, given = conditions.box, Located(conditions.shelter.floor, "floor")
    thinnest = thinnest_floor(conditions.weapon)
    if given["shared"]:
        thinnest = Thinnest(THINNEST_SHARED_SLAB, ("floor.shared",))
    return SlabOnWalls(
        FLOOR, given, conditions.rules, box.floor, thinnest, box.plan.panels, box.span
    )


def _loaded_wall(conditions: Conditions, wall: WallType) -> LoadedWall:
    shelter, box = conditions.shelter, conditions.box
    return LoadedWall(
        type=wall,
        rules=conditions.rules_of(wall.key),
        code=conditions.code,
        height=box.height,
        openings=[it for it in shelter.openings if it.wall in wall.sides],
        applied=conditions.applied.on_wall(wall.sides[0]),
        roof=conditions.roof,
        weapon=conditions.weapon.towards,
        reactions=simply_supported(box.plan, wall.key),
        half_roof=box.outer_width / 2 if len(box.wall_types) == 1 else None,
        usual_thickness=box.wall,
        panels=len(box.plan.panels),
        is_deep_beam=shelter.piles is not None,
        lacks_building_load=bool(shelter.building_above and not conditions.applied.has_load_on_top),
    )


def _beyond(conditions: Conditions, wall: str) -> Beyond:
    shelter, plan = conditions.shelter, conditions.box.plan
    around = shelter.surroundings
    ground = around.ground_level(wall) if around and wall in OUTER_WALLS else None
    origin = Rect.around(plan.outer_outline).low
    return Beyond(ground, shelter.building_above is not None, shelter.neighbours, origin)


def _surroundings(conditions: Conditions, number: int) -> OpeningInWall:
    box, openings = conditions.box, conditions.shelter.openings
    given = openings[number - 1]
    wall = box.plan.wall(given.wall)
    others = {n: it for n, it in enumerate(openings, 1) if it.wall == given.wall and n != number}
    ends = box.plan.meeting(wall), box.plan.past_ends(wall)
    way = "cross" if wall.axis == box.plan.main_axis else "main"
    roof = 0.0 if wall.member in conditions.rules.new_members else box.roof  # as part of its beam
    return OpeningInWall(number, given, others, wall, *ends, way, box.height, roof)
