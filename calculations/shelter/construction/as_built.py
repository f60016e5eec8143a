"""A design, traced or plain, as the geometry that is built."""

from dataclasses import replace

from calculations.concrete.bars import Placed
from calculations.concrete.groups import Group
from calculations.concrete.layers import Reinforced
from calculations.concrete.links import PlacedLinks
from calculations.plan.walls import PlanWall
from calculations.rules import editions as rules
from calculations.sheet import Text, Value, magnitude
from calculations.shelter.construction.built import (
    Bond,
    Built,
    Counted,
    EscapeSlab,
    Footing,
    Mesh,
    Opening,
    Rebar,
    Shaft,
    Slab,
    Wall,
    X,
    Y,
)
from calculations.shelter.design import Design
from calculations.shelter.detailing.bends import loop_bars, room_for_loops
from calculations.shelter.details.corners import Loops
from calculations.shelter.details.section import Details
from calculations.shelter.openings.member import OpeningDesign
from calculations.shelter.protection.escape_slab import EscapeSlabDesign
from calculations.shelter.protection.shaft import ShaftDesign
from calculations.shelter.slab import SlabDesign
from calculations.shelter.walls.steel import Joint


def as_built(design: Design, details: Details) -> Built:
    conditions, box = design.conditions, design.conditions.box
    good, poor = map(magnitude, details.lengths.anchorages)
    # Every bar of a row is lapped in one section, whatever stagger the calculation counts on.
    lap_factor = rules.LAP_FACTOR_ABOVE if conditions.rules.edition.lengths_follow_shape else 1
    staggered = magnitude(details.lengths.lap_factor)
    loops = {
        key: replace(it, lap=it.lap * lap_factor / staggered) for key, it in details.loops.items()
    }
    roof = _slab("roof", design.roof.slab, magnitude(box.height), loops)
    if inner := design.roof.slab.top_inner:
        roof.top_inner = _mesh(inner).main
        thicker = max(roof.top_inner.diameter, roof.top.main.diameter)
        longer = (lap_factor - staggered) * poor * thicker
        roof.top_inner_reach = magnitude(details.top_inner_reach) + longer
    if links := design.roof.links:
        roof.links, roof.link_width = _spaced(links), magnitude(links.width)
    names = {member.key: member.label for member in design.members}
    escape_slabs = [_escape_slab(it.key, design.of(it)) for it in design.members.escape_slabs]
    for key in (it.key for it in escape_slabs if it.is_per_metre):
        names[key] = Text.joined([names[key], Text("per metre", "per meter")])
    shelter, around = conditions.shelter, conditions.shelter.surroundings
    return Built(
        inner=(magnitude(box.length), magnitude(box.width), magnitude(box.height)),
        roof=roof,
        floor=_slab("floor", design.floor, -magnitude(box.floor), loops),
        lengthwise=[_wall(design, loops, each) for each in box.plan.along(X)],
        gables=[_wall(design, loops, each) for each in box.plan.along(Y)],
        end_cover=max(
            magnitude(it.bars.main.cover)
            for it in design.walls.values()
            if it.type.role == "enclosing"
        ),
        bond=Bond((good, poor), lap_factor),
        is_two_way=conditions.shelter.is_two_way,
        is_keyed=conditions.shelter.joints == "keyed",
        members=names,
        shafts=[_shaft(design.of(it)) for it in design.members.shafts],
        escape_slabs=escape_slabs,
        ground={it: around.ground_level(it) for it in shelter.enclosing_sides} if around else None,
        groundwater=getattr(shelter.ground, shelter.ground.water_field) if around else None,
    )


def _shaft(design: ShaftDesign) -> Shaft:
    place, bars, given = design.place, design.bars, design.place.shaft
    loops = loop_bars(design.choice.bars, magnitude(room_for_loops(bars, bars, "main")))
    sizes = given.width_mm, given.depth_mm, given.thickness_mm
    return Shaft(
        design.number,
        design.side,
        place.centre,
        *sizes,
        place.levels,
        _mesh(bars),
        Rebar(*loops),
        design.landings,
    )


def _escape_slab(key: str, design: EscapeSlabDesign) -> EscapeSlab:
    given = design.given
    sizes = given.span_mm, given.thickness_mm, given.wall_thickness_mm, given.height_mm
    length = given.length_mm or 1000, given.length_mm is None
    return EscapeSlab(key, *sizes, *length, _mesh(design.bottom), _mesh(design.walls))


def _spaced(bars: Placed | PlacedLinks | Joint, inset: float = 0) -> Rebar:
    return Rebar(magnitude(bars.diameter), magnitude(bars.spacing), inset)


def _counted(group: Group) -> Counted:
    return Counted(magnitude(group.diameter), _whole(group.count))


def _whole(count: Value) -> int:
    return round(magnitude(count))


def _mesh(bars: Reinforced) -> Mesh:
    thickness = magnitude(bars.face.thickness)
    main, cross = (_spaced(it, thickness - magnitude(it.depth)) for it in (bars.main, bars.cross))
    return Mesh(main, cross, magnitude(bars.main.cover))


def _slab(key: str, slab: SlabDesign, underside: float, loops: Loops) -> Slab:
    own = loops[key, "main"], loops[key, "cross"]
    thickness = magnitude(slab.top.face.thickness)
    return Slab(key, underside, thickness, _mesh(slab.bottom), _mesh(slab.top), own)


def _wall(design: Design, loops: Loops, support: PlanWall) -> Wall:
    key = support.member
    wall, footing = design.walls[key], design.footings[key]
    face = footing.bottom.face
    return Wall(
        side=support.name,
        member=key,
        role=wall.type.role,
        centre=support.centre,
        thickness=magnitude(support.thickness),
        bars=_mesh(wall.bars),
        loops=None if support.is_inner else (loops[key, "main"], loops[key, "cross"]),
        joint=_spaced(wall.joint) if wall.joint else None,
        footing=Footing(
            face.member,
            magnitude(footing.width),
            magnitude(face.thickness),
            _mesh(footing.bottom),
        ),
        openings=[_opening(it) for it in design.openings if it.hole.given.wall == support.name],
    )


def _opening(opening: OpeningDesign) -> Opening:
    given, lintel, strip = opening.hole.given, opening.lintel, _counted(opening.strip)
    return Opening(
        number=opening.hole.place.number,
        sides=(given.offset_mm, given.end_mm),
        levels=(given.sill_mm, given.top_mm),
        strip_width=magnitude(opening.strip_width),
        strip=strip,
        extra_in_joints=_whole(opening.joint.count) - strip.number if opening.joint else 0,
        above=_counted(opening.above),
        beam=_counted(lintel.bars),
        beam_height=magnitude(lintel.height),
        beam_cover=magnitude(lintel.cover),
        links=_spaced(lintel.links),
        inner_links=lintel.inner_links,
        closure=given.fitted,
        escape=given.escape,
        hinge=given.hinge == "far",
    )
