"""A wall: enclosing or shared, with equal bars in both faces, or inner, with one central layer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.concrete.bars import Bars, Choice
from calculations.concrete.compression import (
    Column,
    least_eccentricity,
    write_effective_creep,
    write_slenderness,
)
from calculations.concrete.creep import creep_coefficient
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, untraced
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.layers import (
    Face,
    Reinforced,
    Share,
    choose,
    design_cross,
    layer_of,
    place_main,
    record,
    refuse_if_no_room,
)
from calculations.shelter.layout.walls import Bearer, Reaction
from calculations.shelter.materials import ACCIDENTAL, PEACETIME
from calculations.shelter.openings.closures import may_be_door
from calculations.shelter.parts import Opening
from calculations.shelter.walls.forces import WallForces, write_wall_forces
from calculations.shelter.walls.loads import WallLoads, write_wall_loads
from calculations.shelter.walls.section import WallStrip, check_vertical
from calculations.shelter.walls.steel import Joint, design_joint, write_for_openings, write_needed

_QUARTER = Text("A quarter of the vertical steel", "En fjärdedel av den vertikala armeringen")
_SECTIONS = {
    "enclosing": Text(
        "The vertical bars lie outermost, and the gable walls get the same bars as the long walls.",
        "De vertikala stängerna ligger ytterst, och gavelväggarna armeras som långväggarna.",
    ),
    "shared": Text("The vertical bars lie outermost.", "De vertikala stängerna ligger ytterst."),
    "inner": Text(
        "The vertical bars lie in the middle, and the limits on steel apply to the whole thickness.",
        "De vertikala stängerna ligger i mitten, och gränserna för armering gäller hela tjockleken.",
    ),
}


@dataclass(slots=True)
class WallDesign(Traced):
    loads: WallLoads
    forces: WallForces
    bars: Reinforced
    creep: Value
    joint: Joint | None
    cut_off: Value  # the steel per metre that an opening must make up for; 0 without any


def openings_in(c: Conditions, bearer: Bearer) -> list[Opening]:
    return [it for it in c.shelter.openings if c.box.plan.support(it.wall).member == bearer.key]


def choose_outer_wall(sheet: Sheet, c: Conditions, bearer: Bearer) -> tuple[Choice, Column]:
    """Before a roof on four sides, which counts on the wall's bars and then shifts its load.

    The bars are chosen under half the panels, and checked later under what the roof gives.
    """
    loads = write_wall_loads(Sheet(), c.plain, untraced(bearer))
    plain = _write_strip(Sheet(), c.plain, loads)
    choice = _choose_vertical(sheet, c, bearer, plain)
    placed = place_main(sheet.aside(), _face_of(c, bearer), choice.bars)
    return choice, replace(plain.column(placed), thickness=bearer.thickness)


def _choose_vertical(sheet: Sheet, c: Conditions, bearer: Bearer, plain: WallStrip) -> Choice:
    # Given joint bars that fail must not drive the wall's own.
    has_joint_bars = c.edition.joint_steel[c.shelter.joints] and bearer.given.joint == GivenBars()

    def check(trial: Sheet, bars: Bars) -> None:
        vertical = check_vertical(trial, c.plain, plain, bars)
        is_heavy = 2 * vertical.placed.area > vertical.most  # lighter bars leave the joint room
        if has_joint_bars and is_heavy and not trial.failed:
            needed = write_needed(trial, c.plain, plain, vertical, (), ACCIDENTAL)
            design_joint(trial, c.plain, bearer, plain.face, vertical, needed)

    return choose(sheet, plain.face.main, check)


def design_wall(
    sheet: Sheet,
    c: Conditions,
    bearer: Bearer,
    reactions: Sequence[Reaction] = (),
    choice: Choice | None = None,
) -> WallDesign:
    """`reactions` are those of a roof on four sides, and `choice` the bars that it counted on."""
    loads = write_wall_loads(sheet.at(f"loads.{bearer.key}"), c, bearer, reactions)
    wall = _write_strip(sheet, c, loads)
    face, plain = wall.face, untraced(wall)
    choice = choice or _choose_vertical(sheet, c, bearer, plain)
    record(sheet, face.main, choice, bearer.label)
    vertical = check_vertical(sheet, c, wall, choice.bars)
    quarter = Share(0.25, vertical.placed.area, _QUARTER, ec2("9.6.3"))
    bars = design_cross(sheet, c, bearer.label, face, vertical.placed, quarter)
    if bearer.role == "enclosing" and c.shelter.wall.back_filled and not wall.forces.earth:
        sheet.warn(
            Text(
                "The wall is back-filled, but no load case gives it an earth pressure.",
                "Väggen är motfylld, men inget lastfall ger den något jordtryck.",
            )
        )
    cut_off: Value = 0.0
    joint, is_opened = None, bool(openings_in(c, bearer))
    has_joint_bars = (
        c.edition.joint_steel[c.shelter.joints] > 0 or bearer.given.joint != GivenBars()
    )
    if is_opened or has_joint_bars:
        sheet.heading(Text("The steel that the wall needs", "Armering som väggen behöver"))
        holding = () if face.is_central else reactions
        needed = write_needed(sheet, c, plain, vertical, holding, ACCIDENTAL)
        if is_opened:
            in_peacetime = write_needed(sheet, c, plain, vertical, holding, PEACETIME)
            cut_off = write_for_openings(sheet, needed, in_peacetime)
        if has_joint_bars:
            joint = design_joint(sheet, c, bearer, face, vertical, needed)
    check_detailing(sheet, c, [bars] if face.is_central else [bars, bars], _thinnest(c, bearer))
    if not face.is_central:
        check_loops(sheet, bars, bars, c.edition.clause("6:42"))
    sheet.summary(bearer.label.lowered())
    return WallDesign(loads, wall.forces, bars, wall.creep, joint, cut_off)


def _face_of(c: Conditions, bearer: Bearer) -> Face:
    """Every wall takes its cover and exposure from the enclosing wall's inputs."""
    common, is_inner = c.shelter.wall, bearer.role == "inner"
    face = Face(
        bearer.key,
        Text("central", "centriskt") if is_inner else Text("each face", "varje sida"),
        bearer.thickness,
        layer_of(bearer.given, "vertical", first=True),
        layer_of(bearer.given, "horizontal"),
        common,
        None if is_inner else common.cover_mm,
        is_inside=True,
        is_central=is_inner,
        cover_field="wall.cover_mm",
        thickness_field=f"{bearer.path}.thickness_mm",
    )
    refuse_if_no_room(face)
    return face


def _write_strip(sheet: Sheet, c: Conditions, loads: WallLoads) -> WallStrip:
    bearer, common, t = loads.bearer, c.shelter.wall, loads.bearer.thickness
    forces = write_wall_forces(sheet.at(f"forces.{bearer.key}"), c, loads)
    face = _face_of(c, bearer)
    text = Text(
        "Each load case is a point that must lie inside the section's interaction curve. ",
        "Varje lastfall är en punkt som ska ligga innanför tvärsnittets interaktionskurva. ",
    )
    sheet.say(text.with_ending(_SECTIONS[bearer.role]), ec2("6.1"))
    slenderness = write_slenderness(sheet, forces.length, t)
    creep = creep_coefficient(
        sheet,
        c.shelter.materials,
        c.materials.properties.f_ck,
        t,
        common.creep_coefficient,
        "wall.creep_coefficient",
    )
    share = enter(sheet, common, "creep_moment_ratio", "wall", "creep_moment_ratio")
    effective, eccentricity = (
        write_effective_creep(sheet, creep, share),
        least_eccentricity(sheet, t),
    )
    return WallStrip(bearer.label, face, forces, slenderness, creep, effective, eccentricity)


def _thinnest(c: Conditions, bearer: Bearer) -> float:
    if bearer.role == "inner":
        return rules.THINNEST_INNER_WALL
    if bearer.role == "shared":
        if any(map(may_be_door, openings_in(c, bearer))):
            return rules.THINNEST_SHARED_WALL_WITH_DOOR
        return rules.THINNEST_SHARED_WALL
    if c.shelter.wall.back_filled:
        return c.edition.thinnest_back_filled_wall
    return rules.THINNEST_WALL
