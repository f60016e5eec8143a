"""A design, traced or plain, as the geometry that is built."""

from dataclasses import replace
from itertools import chain

from calculations.plan.layout import Plan
from calculations.plan.walls import PlanWall
from calculations.rules import editions as rules
from calculations.sheet import Text, magnitude
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.frame_as_built import beams_of, columns_of
from calculations.shelter.construction.parts import (
    Bond,
    EscapeSlab,
    Opening,
    Patch,
    PunchingLinks,
    Rebar,
    Shaft,
    Slab,
    Wall,
    WallEnd,
)
from calculations.shelter.construction.piles_as_built import add_ties, caps_of, piles_of
from calculations.shelter.construction.plain_bars import counted, footing_of, mesh_of, spaced, whole
from calculations.shelter.construction.spans import (
    Y,
    around,
    common,
    middle,
    oriented,
    shrunk,
    size,
    up_to_ten,
)
from calculations.shelter.design import Design
from calculations.shelter.detailing.bends import loop_bars, room_for_loops
from calculations.shelter.details.corners import Loops
from calculations.shelter.details.section import Details
from calculations.shelter.openings.member import OpeningDesign
from calculations.shelter.protection.escape_slab import EscapeSlabDesign
from calculations.shelter.protection.shaft import ShaftDesign
from calculations.shelter.slab import LocalBars, SlabDesign

_ALL_THE_WAY = -1e9, 1e9


def as_built(design: Design, details: Details) -> Built:
    conditions, box = design.conditions, design.conditions.box
    good, poor = map(magnitude, details.lengths.anchorages)
    # Every bar of a row is lapped in one section, whatever stagger the calculation counts on.
    lap_factor = rules.LAP_FACTOR_ABOVE if conditions.rules.edition.lengths_follow_shape else 1
    staggered = magnitude(details.lengths.lap_factor)
    loops = {
        key: replace(it, lap=it.lap * lap_factor / staggered) for key, it in details.loops.items()
    }
    plan, shelter = box.plan, conditions.shelter
    roof = _slab("roof", design.roof.slab, magnitude(box.height), loops, plan.main_axis)
    if inner := design.roof.slab.top_inner:
        bars = mesh_of(inner).main
        longer = (lap_factor - staggered) * poor * max(bars.diameter, roof.top.main.diameter)
        reach = up_to_ten(magnitude(details.top_inner_reach) + longer)
        room = 0, magnitude(box.width)
        spans = (common(around(it.centre, 2 * reach), room) for it in plan.walls if it.is_inner)
        roof.patches = [Patch("top_inner", True, Y, (_ALL_THE_WAY, it), bars) for it in spans]
    if links := design.roof.links:
        roof.links, roof.link_width = spaced(links), magnitude(links.width)
    names = {member.key: member.label for member in design.members}
    escape_slabs = [_escape_slab(it.key, design.of(it)) for it in design.members.escape_slabs]
    for key in (it.key for it in escape_slabs if it.is_per_metre):
        names[key] = Text.joined([names[key], Text("per metre", "per meter")])
    site, walls = shelter.surroundings, [_wall(design, loops, each) for each in plan.walls]
    add_ties(design, walls)
    return Built(
        height=magnitude(box.height),
        roof=roof,
        floor=_slab("floor", design.floor, -magnitude(box.floor), loops, plan.main_axis),
        walls=walls,
        columns=columns_of(design),
        beams=beams_of(design),
        piles=piles_of(design),
        caps=caps_of(design),
        end_cover=max(
            magnitude(it.bars.main.cover)
            for it in design.walls.values()
            if it.type.role == "enclosing"
        ),
        bond=Bond((good, poor), lap_factor),
        spanning="plate" if shelter.is_plate else "two_way" if shelter.is_two_way else "one_way",
        is_keyed=shelter.joints == "keyed" and not shelter.existing,
        members=names,
        shafts=[_shaft(design.of(it), plan) for it in design.members.shafts],
        escape_slabs=escape_slabs,
        ground={it: site.ground_level(it) for it in shelter.enclosing_sides} if site else None,
        groundwater=getattr(shelter.ground, shelter.ground.water_field) if site else None,
        new=shelter.new_members if shelter.existing else None,
    )


def _shaft(design: ShaftDesign, plan: Plan) -> Shaft:
    place, bars, given = design.place, design.bars, design.place.shaft
    loops = loop_bars(design.choice.bars, magnitude(room_for_loops(bars, bars, "main")))
    sizes = given.width_mm, given.depth_mm, given.thickness_mm
    return Shaft(
        design.number,
        design.side,
        plan.wall(design.side).side.start + place.centre,
        *sizes,
        place.levels,
        mesh_of(bars),
        Rebar(*loops),
        design.landings,
    )


def _escape_slab(key: str, design: EscapeSlabDesign) -> EscapeSlab:
    given = design.given
    sizes = given.span_mm, given.thickness_mm, given.wall_thickness_mm, given.height_mm
    length = given.length_mm or 1000, given.length_mm is None
    return EscapeSlab(key, *sizes, *length, mesh_of(design.bottom), mesh_of(design.walls))


def _slab(key: str, slab: SlabDesign, underside: float, loops: Loops, main_axis: int) -> Slab:
    own = loops[key, "main"], loops[key, "cross"]
    thickness = magnitude(slab.top.face.thickness)
    built = Slab(key, main_axis, underside, thickness, mesh_of(slab.bottom), mesh_of(slab.top), own)
    built.patches = [_patch(each, thickness) for each in slab.local]
    built.punching_links = [
        PunchingLinks(it.rows.diameter, it.rows.width, it.height, [*chain.from_iterable(it.legs)])
        for it in slab.shear_steel
    ]
    return built


def _patch(local: LocalBars, thickness: float) -> Patch:
    west, south, east, north = local.rectangle
    spans = [around(middle(it), up_to_ten(size(it))) for it in ((west, east), (south, north))]
    # A general bar on its very edge runs on, whichever way the plan is turned.
    covered = oriented(local.axis, spans[local.axis], shrunk(spans[1 - local.axis], 0.01))
    bars, is_top = (
        spaced(local.placed, thickness - magnitude(local.placed.depth)),
        local.side == "top",
    )
    return Patch(f"{local.side}_local", is_top, local.axis, covered, bars, local.is_extra)


def _wall(design: Design, loops: Loops, support: PlanWall) -> Wall:
    key, plan = support.member, design.conditions.box.plan
    wall, footing = design.walls[key], design.footings.get(key)
    openings = (it for it in design.openings if it.hole.given.wall == support.name)
    (start, end), (first, last) = (
        (it[support.axis] for it in support.centre_line),
        plan.at_ends(support),
    )
    return Wall(
        side=support.name,
        label=support.label,
        member=key,
        role=wall.type.role,
        along=support.axis,
        at=support.side.at,
        outwards=support.side.outwards,
        thickness=magnitude(support.thickness),
        ends=(_end(plan, support, start, first), _end(plan, support, end, last)),
        bars=mesh_of(wall.bars),
        loops=None if support.is_inner else (loops[key, "main"], loops[key, "cross"]),
        reentrant_loops=loops.get((key, "reentrant")),
        joint=spaced(wall.joint) if wall.joint else None,
        footing=footing_of(footing.bottom, footing.width) if footing else None,
        openings=[_opening(it, support.side.start) for it in openings],
    )


def _end(plan: Plan, wall: PlanWall, at: float, other: PlanWall | None) -> WallEnd:
    if not other:
        return WallEnd("free", at)
    if not wall.is_inner:
        is_outer = wall.side.turns_outwards(other.side)
        return WallEnd("outer" if is_outer else "reentrant", at, other.name)
    ends_too = other.is_inner and any(it is wall for it in plan.at_ends(other))
    return WallEnd("outer" if ends_too else "tee", at, other.name)


def _opening(opening: OpeningDesign, start: float) -> Opening:
    given, lintel, strip = opening.hole.given, opening.lintel, counted(opening.strip)
    return Opening(
        number=opening.hole.place.number,
        sides=(start + given.offset_mm, start + given.end_mm),
        levels=(given.sill_mm, given.top_mm),
        strip_width=magnitude(opening.strip_width),
        strip=strip,
        extra_in_joints=whole(opening.joint.count) - strip.number if opening.joint else 0,
        above=counted(opening.above),
        beam=counted(lintel.bars),
        beam_height=magnitude(lintel.height),
        beam_cover=magnitude(lintel.cover),
        links=spaced(lintel.links),
        inner_links=lintel.inner_links,
        closure=given.fitted,
        escape=given.escape,
        hinge=given.hinge == "far",
    )
