"""The strip footing under a wall."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from calculations.analysis.combinations import combine
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads
from calculations.analysis.one_way import write_cantilever
from calculations.concrete.face_design import (
    check_main,
    choose_main,
    design_cross,
    fifth_of,
    refuse_if_no_room,
)
from calculations.concrete.layers import Face, Reinforced, layer_of, record
from calculations.concrete.strip import Service, Strip, summarise_forces
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.plan.layout import Plan
from calculations.plan.walls import PlanWall, X, Y
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import d03
from calculations.sheet import Result, Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.functions import not_negative
from calculations.sheet.units import KNM_PER_M, MM
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.foundations.bearing import (
    RAFT,
    LoadedFooting,
    as_raft,
    check_ground,
    width_needed,
)
from calculations.shelter.member import Designer, Member, OtherBars, Step, TrialsOf
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.member import WallMember

_SOURCE = d03("2.4")


@dataclass(slots=True)
class FootingDesign(Traced):
    width: Value
    bottom: Reinforced
    peacetime: Value  # on the ground, per metre
    weapon: Value
    collapse: Value

    def faces(self) -> list[Reinforced]:
        return [self.bottom]

    def other_bars(self) -> list[OtherBars]:
        return []


@dataclass(eq=False)
class FootingWidth(Step[float]):
    """As given, or else the least that the ground carries. The footings beside it need it too."""

    wall: WallMember
    ground: Located
    floor: Loads | None  # of a suspended floor
    usual_thickness: Value
    span: Value

    def __post_init__(self) -> None:
        self.key = self.wall.loaded.type.footing_key

    def design(self, sheet: Sheet, designer: Designer) -> float:
        given = self.wall.loaded.type.footing
        if given["width_mm"] is not None:
            return float(given["width_mm"])
        plain = untraced(self.loaded(designer, given["thickness_mm"]))
        return width_needed(plain, magnitude(self.span))

    def loaded(self, designer: Designer, thickness: Value) -> LoadedFooting:
        wall, loads = self.wall.loaded, designer.design(self.wall).loads
        applied = wall.applied.footing
        if self.floor:
            applied = applied + self.floor.over(loads.half_spans)
        sizes = thickness, wall.type.thickness, wall.height
        return LoadedFooting(self.key, wall.rules, wall.code, self.ground, *sizes, loads, applied)


class FootingMember(Member[FootingDesign]):
    def __init__(self, own: FootingWidth, widths: Mapping[str, FootingWidth], plan: Plan) -> None:
        """`widths` are those of all the footings, by their walls' keys."""
        wall = own.wall.loaded.type
        self.key, self.label, self.given = own.key, wall.footing_label, wall.footing
        self._own, self._widths, self._plan = own, widths, plan

    @property
    def size(self) -> None:
        """It is not known before its width is."""

    def design(self, sheet: Sheet, designer: Designer) -> FootingDesign:
        widths = {wall: designer.design(each) for wall, each in self._widths.items()}
        forces, given, thickness = (
            sheet.at(f"forces.{self.key}"),
            self.given,
            self._own.usual_thickness,
        )
        self.begin(sheet)
        if given.field("thickness_mm") != "footing.thickness_mm":
            thickness = given.enter(forces, "thickness_mm", "thickness")
        footing = self._own.loaded(designer, thickness)
        _describe(sheet, forces, footing.rules)
        if given["width_mm"] is None:
            label = Text(
                "Width: the least multiple of 100 mm that the ground carries",
                "Bredd: minsta multipel av 100 mm som marken bär",
            )
            based_on = [footing.wall.peacetime, footing.wall.weapon, footing.wall.collapse]
            width = forces.solved(
                "width", "w", widths[self._own.wall.key], MM, label, _SOURCE, based_on
            )
        else:
            width = given.enter(forces, "width_mm", "width")
        ground = check_ground(sheet, footing, width)
        _check_apart(sheet, self._plan, self._own.wall.key, width, widths)
        if given["width_mm"] is not None:
            label = Text("As wide as the wall", "Minst väggens bredd")
            sheet.at_least("least_width", width, footing.wall_thickness, label, _SOURCE)
        sizes = thickness, width, footing.wall_thickness
        lasting = combine(sheet, QUASI_PERMANENT, ground.loads) / width
        bottom = reinforce_footing(
            sheet, footing.rules, self.key, self.label, given, *sizes, ground.pressures, lasting
        )
        return FootingDesign(width, bottom, *ground.forces)

    def given_sizes(self) -> list[str]:
        return super().given_sizes() + self.given.fields_giving("width_mm")

    def other_places(self, trials_of: TrialsOf, result: Result) -> Iterable[Changes]:
        return as_raft(self._own.ground) if self.is_beyond_help(result) else ()

    def is_beyond_help(self, result: Result) -> bool:
        """The ground carries no width that there is room for, and a thicker footing weighs more."""
        return self.given["width_mm"] is None and any(
            not check.passed and check.key.partition(".")[2].startswith(("ground", "apart"))
            for check in result.checks_of(self.key)
        )


def reinforce_footing(
    sheet: Sheet,
    rules: ShelterRules,
    key: str,
    name: Text,
    given: Located,
    thickness: Value,
    width: Value,
    wall: Value,
    pressures: Sequence[Value],
    lasting: Value,
) -> Reinforced:
    """Under a wall of this thickness. The ground's pressures are by situation, and quasi-permanent."""
    forces = sheet.at(f"forces.{key}")
    overhang = not_negative(width - wall) / 2
    overhang = forces.line("overhang", "a", overhang, MM, Text("Overhang", "Utkragning"), _SOURCE)
    face = Face(
        key,
        Text("bottom", "underkant"),
        thickness,
        layer_of(given, "main", first=True),
        layer_of(given, "cross"),
        given,
        given["cover_mm"],
        is_inside=False,
        cast_against=given["cast_against"],
    )
    refuse_if_no_room(rules, face)
    cases = tuple(
        write_cantilever(forces, situation, pressures[situation], overhang)
        for situation in Situation
    )
    lasting = lasting * overhang**2 / 2
    label = Text("Quasi-permanent moment", "Kvasipermanent moment")
    lasting = forces.line("m_quasi_permanent", "M_qp", lasting, KNM_PER_M, label, _SOURCE)
    strip = Strip(
        face, face.main, cases, Service(lasting, rules.write_creep(sheet, face.thickness))
    )
    choice = choose_main(sheet, rules, strip)
    record(sheet, face.main, choice, name)
    main = check_main(sheet, rules, strip, choice.bars)
    secondary = fifth_of(main.peacetime_steel)
    bottom = design_cross(sheet, rules, name, face, main.placed, secondary)
    check_detailing(sheet, rules, [bottom], None)
    sheet.summary(name.lowered(), [width])
    summarise_forces(forces, name, [(strip, main)])
    return bottom


def _facing(sheet: Sheet, plan: Plan) -> list[tuple[PlanWall, PlanWall, Value]]:
    """The walls that stand side by side, with the distance between their centres."""
    if plan.panels:
        ends = *plan.panels[0].ends, plan.panels[0].long_span
        return [*((*panel.supports, panel.span) for panel in plan.panels), ends]
    return [
        (first, second, sheet.constant(second.centre - first.centre, MM, "l"))
        for axis in (X, Y)
        for first, second in combinations(plan.along(axis), 2)
        if first.faces(second)
    ]


def _check_apart(
    sheet: Sheet, plan: Plan, wall: str, width: Value, widths: Mapping[str, float]
) -> None:
    """Two footings that meet fail alike."""
    limits = []
    for first, second, span in _facing(sheet, plan):
        if first.member == second.member == wall:
            limits.append(span)
        elif wall in (first.member, second.member):
            other = widths[second.member if first.member == wall else first.member]
            limits.append(2 * span - sheet.constant(other, MM, "w_2"))
    if not limits:
        return
    label = Text("Width at which the footings all but meet", "Bredd då sulorna nästan möts")
    widest = min(limits) - sheet.constant(1, MM)
    widest = sheet.line("width_max", "w_max", widest, MM, label, _SOURCE)
    label = Text("The footings do not meet", "Sulorna möts inte")
    sheet.at_most("apart", width, widest, label, _SOURCE, RAFT)


def _describe(sheet: Sheet, forces: Sheet, rules: ShelterRules) -> None:
    forces.say(
        Text(
            "The footing carries the wall's load, the wall and itself. Under weapon and collapse "
            "load the ground may take twice its usual pressure.",
            "Grundsulan bär väggens last, väggen och sig själv. Vid vapenlast och raslast får "
            "marken ta dubbla det vanliga grundtrycket.",
        ),
        rules.clause("6:23"),
    )
    sheet.say(
        Text(
            "The footing cantilevers from the wall under an even ground pressure.",
            "Grundsulan kragar ut från väggen och belastas av ett jämnt grundtryck.",
        ),
        d03("3.4"),
    )
