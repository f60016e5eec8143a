"""A wall: enclosing or shared, with equal bars in both faces, or inner, with one central layer."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Bars, Choice
from calculations.concrete.compression import (
    write_effective_creep,
    write_minimum_eccentricity,
    write_slenderness,
)
from calculations.concrete.face_design import (
    Secondary,
    choose,
    design_cross,
    quarter_of,
    refuse_if_no_room,
)
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main, record
from calculations.inputs.concrete import GivenBars
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.units import ONE
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import Thinnest, check_detailing
from calculations.shelter.inputs.surroundings import level_field
from calculations.shelter.layout.closures import may_be_door
from calculations.shelter.layout.wall_types import WallType
from calculations.shelter.member import Designer, Member, OtherBars, Step
from calculations.shelter.plates.cases import FloorForces, RoofForces
from calculations.shelter.roof.edges import Restraint
from calculations.shelter.roof.member import RoofMember
from calculations.shelter.walls.forces import WallForces, write_wall_forces
from calculations.shelter.walls.loads import LoadedWall, WallLoads, write_wall_loads
from calculations.shelter.walls.plate_loads import write_plate_loads
from calculations.shelter.walls.section import WallStrip, check_vertical
from calculations.shelter.walls.steel import Joint, design_joint, write_for_openings, write_needed

# C of (5.13N), for a moment that comes from load on the face or from the imperfection.
_MOMENT_SHAPE = 0.7
DEEP_BEAM_MESH = 0.001  # of the section, in each face and direction
LEAST_MESH = Text("Least mesh of a deep beam", "Minsta nätarmering i en hög balk")
_USUAL = Text(
    "The vertical bars lie outermost, and the gable walls get the same bars as the long walls.",
    "De vertikala stängerna ligger ytterst, och gavelväggarna armeras som långväggarna.",
)
_OUTERMOST = Text("The vertical bars lie outermost.", "De vertikala stängerna ligger ytterst.")
_CENTRAL = Text(
    "The vertical bars lie in the middle, and the limits on steel apply to the whole thickness.",
    "De vertikala stängerna ligger i mitten, och gränserna för armering gäller hela tjockleken.",
)


@dataclass(slots=True)
class WallDesign(Traced):
    type: WallType
    loads: WallLoads
    forces: WallForces
    bars: Reinforced
    creep: Value
    joint: Joint | None
    cut_off: Value  # the steel per metre that an opening must make up for; 0 without any

    def faces(self) -> list[Reinforced]:
        return [self.bars]

    def other_bars(self) -> list[OtherBars]:
        label = Text("through the joints", "genom gjutfogarna")
        return [OtherBars("joint", label, self.joint.diameter, False)] if self.joint else []


class EdgeWall(Step[Restraint]):
    """Before a roof on four sides, which counts on the wall's bars and then shifts its load.

    The bars are chosen under half the panels, and checked later under what the roof gives.
    """

    def __init__(self, loaded: LoadedWall) -> None:
        self.key, self._loaded = loaded.type.key, loaded

    def design(self, sheet: Sheet, designer: Designer) -> Restraint:
        wall, plain = self._loaded, untraced(self._loaded)
        strip = _write_strip(Sheet(), plain, write_wall_loads(Sheet(), plain))
        choice = _choose_vertical(sheet, wall, strip)
        placed = place_main(sheet.aside(), _face_of(wall), choice.bars)
        return Restraint(choice, replace(strip.column(placed), thickness=wall.type.thickness))


class Plates(NamedTuple):
    """What loads the walls where the roof is a plate."""

    roof: Step[RoofForces]
    thickness: Value  # of the roof
    suspended_floor: Step[FloorForces] | None


class WallMember(Member[WallDesign]):
    def __init__(
        self, loaded: LoadedWall, roof: RoofMember | Plates, edge: EdgeWall | None
    ) -> None:
        self.key, self.label, self.given = loaded.type.key, loaded.type.label, loaded.type.given
        self.loaded, self._roof, self._edge = loaded, roof, edge

    @property
    def size(self) -> Text | None:
        size, wall = super().size, self.loaded.type
        return Text.joined([size, wall.named]) if size and wall.is_the_rest else size

    def design(self, sheet: Sheet, designer: Designer) -> WallDesign:
        choice = designer.design(self._edge).choice if self._edge else None
        wall, roof, loaded = self.loaded, self._roof, sheet.at(f"loads.{self.key}")
        if isinstance(roof, Plates):
            floor = designer.design(roof.suspended_floor).unit if roof.suspended_floor else None
            loads = write_plate_loads(
                loaded, wall, designer.design(roof.roof), roof.thickness, floor
            )
        else:
            at_edges = roof.reactions_on(self.key, designer)
            wall = replace(wall, reactions=replace(wall.reactions, at_edges=at_edges))
            loads = write_wall_loads(loaded, wall)
        self.begin(sheet)
        return _design(sheet, wall, loads, choice)


def _design(sheet: Sheet, wall: LoadedWall, loads: WallLoads, choice: Choice | None) -> WallDesign:
    rules, label = wall.rules, wall.type.label
    strip = _write_strip(sheet, wall, loads)
    face, plain = strip.face, untraced(strip)
    choice = choice or _choose_vertical(sheet, wall, plain)
    record(sheet, face.main, choice, label)
    vertical = check_vertical(sheet, rules, strip, choice.bars)
    needs = [quarter_of(vertical.placed.area)]
    if wall.is_deep_beam:
        share = DEEP_BEAM_MESH * (2 if face.is_central else 1)
        needs.append(Secondary(share, face.thickness, LEAST_MESH, ec2("9.7")))
    most = max(needs, key=lambda it: it.share * magnitude(it.steel))
    bars = design_cross(sheet, rules, label, face, vertical.placed, most)
    if wall.type.is_back_filled(wall.height) and not strip.forces.has_earth_pressure:
        sheet.warn(
            Text(
                "{wall} is back-filled, but no load case gives it an earth pressure.",
                "{wall} är motfylld, men inget lastfall ger den något jordtryck.",
                wall=Text("The wall", "Väggen") if wall.type.is_usual else label,
            )
        )
    if (
        wall.type.role == "enclosing"
        and face.given["back_filled"]
        and not wall.type.is_back_filled(wall.height)
    ):
        sheet.warn(
            Text(
                "{wall} is marked as back-filled, but its ground level says that it is not. The "
                "level counts.",
                "{wall} är angiven som motfylld, men marknivån visar att den inte är det. Nivån "
                "gäller.",
                wall=label,
            )
        )
    cut_off: Value = 0.0
    joint, has_joint_bars = None, rules.joint_share > 0 or face.given["joint"].is_begun
    # Trials of an existing wall ask only what it carries, and this search is slow.
    if (wall.openings or has_joint_bars) and (sheet.is_traced or not rules.is_existing):
        sheet.heading(Text("The steel that the wall needs", "Armering som väggen behöver"))
        holding = () if face.is_central else wall.reactions.at_edges
        needed = write_needed(sheet, rules, plain, vertical, holding, Situation.ACCIDENTAL)
        if wall.openings:
            in_peacetime = write_needed(sheet, rules, plain, vertical, holding, Situation.PEACETIME)
            cut_off = write_for_openings(sheet, needed, in_peacetime)
        if has_joint_bars:
            joint = design_joint(sheet, rules, label, face, vertical, needed)
    check_detailing(sheet, rules, [bars] if face.is_central else [bars, bars], _thinnest(wall))
    if not face.is_central:
        check_loops(sheet, bars, bars, rules.clause("6:42"))
    sheet.summary(label.lowered())
    return WallDesign(wall.type, loads, strip.forces, bars, strip.creep, joint, cut_off)


def _choose_vertical(sheet: Sheet, wall: LoadedWall, plain: WallStrip) -> Choice:
    rules = wall.rules.plain
    # Given joint bars that fail must not drive the wall's own.
    has_joint_bars = rules.joint_share and wall.type.given["joint"] == GivenBars()

    def check(trial: Sheet, bars: Bars) -> None:
        vertical = check_vertical(trial, rules, plain, bars)
        is_heavy = 2 * vertical.placed.area > vertical.maximum  # lighter bars leave the joint room
        if has_joint_bars and is_heavy and not trial.failed:
            needed = write_needed(trial, rules, plain, vertical, (), Situation.ACCIDENTAL)
            design_joint(trial, rules, plain.label, plain.face, vertical, needed)

    return choose(sheet, rules, plain.face.main, check)


def _face_of(wall: LoadedWall) -> Face:
    given, is_inner = wall.type.given, wall.type.role == "inner"
    face = Face(
        wall.type.key,
        Text("central", "centriskt") if is_inner else Text("each face", "varje sida"),
        wall.type.thickness,
        layer_of(given, "vertical", first=True),
        layer_of(given, "horizontal"),
        given,
        None if is_inner else given["cover_mm"],
        is_central=is_inner,
    )
    refuse_if_no_room(wall.rules, face)
    return face


def _write_strip(sheet: Sheet, wall: LoadedWall, loads: WallLoads) -> WallStrip:
    own, t = wall.type, wall.type.thickness
    forces = write_wall_forces(sheet.at(f"forces.{own.key}"), wall, loads)
    face = _face_of(wall)
    text = Text(
        "Each load case is a point that must lie inside the section's interaction curve. ",
        "Varje lastfall är en punkt som ska ligga innanför tvärsnittets interaktionskurva. ",
    )
    is_every_side = own.is_usual and not own.is_the_rest
    layout = _CENTRAL if face.is_central else _USUAL if is_every_side else _OUTERMOST
    sheet.say(text.with_ending(layout), ec2("6.1"))
    slenderness = write_slenderness(sheet, forces.length, t)
    creep = wall.rules.write_creep(sheet, t, own.given)
    share = own.given.enter(sheet, "creep_moment_ratio", "creep_moment_ratio")
    effective, eccentricity = (
        write_effective_creep(sheet, creep, share),
        write_minimum_eccentricity(sheet, t),
    )
    for case in forces.cases:
        case.moment_shape = sheet.constant(_MOMENT_SHAPE, ONE, "C")
        case.other_moments = (case.axial * eccentricity,) if case.axial else ()
    return WallStrip(own.label, face, forces, slenderness, creep, effective)


def _thinnest(wall: LoadedWall) -> Thinnest:
    if wall.type.role == "inner":
        return Thinnest(editions.THINNEST_INNER_WALL)
    if wall.type.role == "shared":
        if any(map(may_be_door, wall.openings)):
            return Thinnest(editions.THINNEST_SHARED_WALL_WITH_DOOR)
        return Thinnest(editions.THINNEST_SHARED_WALL)
    fields: tuple[str, ...] = wall.type.given.field("back_filled"), "rules.shelter"
    if wall.type.ground_level is not None:
        fields = *map(level_field, wall.type.sides), "rules.shelter"
    if wall.type.is_back_filled(wall.height):
        return Thinnest(wall.rules.edition.thinnest_back_filled_wall, fields)
    return Thinnest(editions.THINNEST_WALL, fields)
