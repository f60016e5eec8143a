"""A beam as a member: its forces from the roof's plate, and where it bears on the walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from calculations.analysis.diagrams import WHOLE, envelope, show_diagrams
from calculations.analysis.forces import Case, Situation
from calculations.concrete.layers import Face, Layer
from calculations.concrete.link_choice import LINK_DIAMETERS
from calculations.figures.diagrams import Diagrams, Row
from calculations.inputs.concrete import GivenBars
from calculations.inputs.located import Located
from calculations.plan.frame import PlanBeam
from calculations.plan.shapes import Rect
from calculations.plan.walls import PlanWall
from calculations.rules.sources import ec2
from calculations.sheet import Result, Sheet, Text, Value, largest, magnitude, refusal
from calculations.sheet.units import KN, KNM, MM
from calculations.shelter.frame.beam import BeamDesign
from calculations.shelter.frame.beam_section import BeamFace, LoadedBeam, design_section
from calculations.shelter.frame.cover import cover_to_links
from calculations.shelter.frame.forces import SOURCE
from calculations.shelter.inputs import THICKEST_MM
from calculations.shelter.member import Designer, Member, Step
from calculations.shelter.plates.cases import PlateCase, RoofForces
from calculations.shelter.roof.member import RoofMember
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import SlabDesign

BEAMS = Text("Beams", "Balkar")
_SPAN, _SUPPORT = Text("in the span", "i fält"), Text("at the supports", "vid stöd")
_FIXITY = 0.15  # of the span moment, at an end that is designed as pinned: 9.2.1.2(1)
_WIDER = 600  # mm that advice may add
_NOISE = 1e-6  # of the largest moment
_FORCES = Text(
    "The forces are the largest along the beam in the analysis of the roof, with the collapse load "
    "unreduced. They are not reduced for the width of a support.",
    "Snittkrafterna är de största längs balken i takets analys, med oreducerad raslast. De "
    "reduceras inte för stödens bredd.",
)
_ENVELOPES = (
    Text("envelopes, from west to east", "enveloper, från väster till öster"),
    Text("envelopes, from south to north", "enveloper, från söder till norr"),
)
_SECTION = Text(
    "The beam is a rectangle, without help from the slab as a flange. Its bars and closed links "
    "are the same along its whole length, and its top bars lie under the roof's.",
    "Balken räknas som en rektangel, utan medverkande fläns. Stänger och slutna byglar är lika "
    "längs hela balken, och överkantsarmeringen ligger under takets.",
)

_UNDER_OLD_ROOF = Text(
    "The beam is the rectangle below the old roof, which gives it no help. Its bars and closed "
    "links are the same along its whole length.",
    "Balken är rektangeln under det gamla taket, som inte medverkar. Stänger och slutna byglar är "
    "lika längs hela balken.",
)


@dataclass(slots=True)
class BeamUnderRoof:
    place: PlanBeam
    given: Located
    walls: Sequence[PlanWall]
    tallest: float  # that leaves the height that is asked below it
    of_walls: ShelterRules  # that it bears on


class BeamMember(Member[BeamDesign]):
    group = BEAMS

    def __init__(
        self, beam: BeamUnderRoof, rules: ShelterRules, roof: RoofMember, forces: Step[RoofForces]
    ) -> None:
        self.key, self.label, self.given = beam.place.key, beam.place.label, beam.given
        self._beam, self._rules, self._roof, self._forces = beam, rules, roof, forces

    @property
    def size(self) -> Text:
        return Text(
            "{b} × {h} mm", "{b} × {h} mm", b=self.given["width_mm"], h=self.given["height_mm"]
        )

    def design(self, sheet: Sheet, designer: Designer) -> BeamDesign:
        rules, place, roof = self._rules, self._beam.place, designer.design(self._forces)
        fallen = roof.collapse if self._roof.given["shared"] else roof.collapse_unreduced
        accidental = [roof.weapon, fallen, *filter(None, [roof.suction])]
        cases = [roof.peacetime, accidental]
        forces = sheet.at(f"forces.{self.key}")
        forces.say(_FORCES, rules.clause("6:15"))
        span, support, shears = zip(
            *(_write_forces(forces, self.key, it, cases[it]) for it in Situation), strict=True
        )
        lasting = [
            _write_moment(
                forces,
                self.key,
                sign,
                "quasi_permanent",
                roof.quasi_permanent.label,
                [roof.quasi_permanent],
            )
            for sign in (1, -1)
        ]
        show_diagrams(forces, self.key, _ENVELOPES[place.axis], partial(_diagrams, self.key, cases))
        sheet.say(_SECTION if place.old_roof is None else _UNDER_OLD_ROOF, ec2("9.2"))
        height = place.height
        if place.old_roof is not None:
            label = Text("Height below the old roof", "Höjd under det gamla taket")
            height = sheet.line("own_height", "h", place.own_height, MM, label, ec2("9.2"))
        covers = self._write_covers(sheet, designer.design(self._roof).slab)
        label = Text("Notional size", "Ekvivalent tjocklek")
        notional = place.width * height / (place.width + height)
        creep = rules.write_creep(
            sheet, sheet.line("h_0", "h_0", notional, MM, label, ec2("(B.6)"))
        )
        layer = Layer("bottom", self.label, GivenBars(), "")
        face = Face(self.key, self.label, height, layer, layer, self._roof.given, None)
        bottom = BeamFace("bottom", _SPAN, covers[0], list(span), lasting[0])
        top = BeamFace("top", _SUPPORT, covers[1], list(support), lasting[1])
        loaded = LoadedBeam(
            self.label,
            self.given,
            place.width,
            height,
            face,
            creep,
            bottom,
            top,
            list(shears),
        )
        design = design_section(sheet, rules, loaded)
        _check_bearings(sheet, self._beam.of_walls, self._beam, cases)
        sheet.summary(self.label.lowered())
        return design

    def _write_covers(self, sheet: Sheet, slab: SlabDesign) -> tuple[Value, Value]:
        """At the bottom and the sides, and at the top. Neither waits for the choice of bars."""
        given, place = self.given, self._beam.place
        link = given["links"].diameter_mm or LINK_DIAMETERS[-1]
        bar = max(given[it].diameter_mm or ShelterRules.diameters[-1] for it in ("bottom", "top"))
        thickest = sheet.constant(bar, MM, "phi_max"), sheet.constant(link, MM, "phi_v,max")
        label = Text("Cover to the links", "Täckskikt till byglarna")
        cover = cover_to_links(sheet, self._roof.given, *thickest)
        cover = sheet.line("cover", "c", cover, MM, label, ec2("4.4.1"))
        above = [slab.top.main, slab.top.cross] + [
            it.placed
            for it in slab.local
            if it.side == "top"
            and Rect(it.rectangle[:2], it.rectangle[2:]).depth_in(place.footprint) > 0
        ]
        lowest = min((it.depth - it.diameter / 2 for it in above), key=magnitude)
        label = Text(
            "The same at the top, under the roof's bars", "Samma i överkant, under takets armering"
        )
        top = largest(cover, slab.top.face.thickness - lowest)
        if place.old_roof is not None:
            top, label = cover, Text("The same at the top", "Samma i överkant")
        top = sheet.line("top_cover", "c_t", top, MM, label, ec2("4.4.1"))
        room = {"width_mm": place.width - 2 * cover, "height_mm": place.own_height - cover - top}
        for name, left in room.items():
            if magnitude(left) <= 2 * link + (4 * bar if name == "height_mm" else 0):
                text = Text(
                    "The cover and the links leave no room for the bars in this beam.",
                    "Täckskiktet och byglarna lämnar ingen plats för stängerna i balken.",
                )
                raise refusal(given.own_field(name), text)
        return cover, top

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        yield self.given.own_field("height_mm"), self.given["height_mm"], int(self._beam.tallest)
        width = self.given["width_mm"]  # each trial solves the plate, so few are made
        yield self.given.own_field("width_mm"), width, min(int(width) + _WIDER, THICKEST_MM)

    def given_sizes(self) -> list[str]:
        return []

    def is_beyond_help(self, result: Result) -> bool:
        """It bears over an opening."""
        check = result.checks.get(f"{self.key}.clear_of_openings")
        return bool(check and not check.passed)


def _write_forces(
    sheet: Sheet, key: str, situation: Situation, cases: Sequence[PlateCase]
) -> tuple[Case, Case, Case]:
    """In the span, at the supports, and in shear."""
    name, case = situation.key, situation.label
    span, support = (_write_moment(sheet, key, sign, name, case, cases) for sign in (1, -1))
    if situation is Situation.PEACETIME and support < _FIXITY * span:
        label = Text("Partial fixity at the ends", "Delvis inspänning vid ändarna")
        support = sheet.line("m_fixity", "M_Ed,e", _FIXITY * span, KNM, label, ec2("9.2.1.2"))
    worst = max(cases, key=lambda it: it.field.beam(key).largest_shear)
    label = Text("Largest shear, {case}", "Största tvärkraft, {case}", case=case)
    force = worst.field.beam(key).largest_shear
    shear = sheet.solved(f"v_{name}", f"V_Ed,{name[0]}", force, KN, label, SOURCE, _basis(cases))
    return (
        Case(name, case, situation, span),
        Case(name, case, situation, support),
        Case(name, case, situation, shear=shear),
    )


def _diagrams(key: str, cases: Sequence[Sequence[PlateCase]]) -> Diagrams:
    diagrams = [
        envelope(it.label, [case.field.beam(key) for case in cases[it]]) for it in Situation
    ]
    return Diagrams([Row(diagrams, ())], WHOLE)


def _basis(cases: Sequence[PlateCase]) -> list[Value]:
    return [line for case in cases for line in case.based_on]


def _write_moment(
    sheet: Sheet, key: str, sign: int, name: str, case: Text, cases: Sequence[PlateCase]
) -> Value:
    """Sagging for the sign 1, and hogging for −1."""
    moments = [it.field.beam(key).moment for it in cases]
    moment = max(float((sign * it).max()) for it in moments)
    if moment < _NOISE * max(float(abs(it).max()) for it in moments):
        moment = 0.0
    part, where, mark = ("span", _SPAN, "f") if sign > 0 else ("support", _SUPPORT, "s")
    label = Text(
        "Largest moment {where}, {case}",
        "Största moment {where}, {case}",
        where=where,
        case=case.lowered(),
    )
    return sheet.solved(
        f"m_{part}_{name}", f"M_{mark},{name[0]}", moment, KNM, label, SOURCE, _basis(cases)
    )


def _check_bearings(
    sheet: Sheet, rules: ShelterRules, beam: BeamUnderRoof, cases: Sequence[Sequence[PlateCase]]
) -> None:
    place = beam.place
    walls = [
        it
        for it in beam.walls
        if Rect.around(it.centre_line).depth_in(Rect.around(place.centre_line)) >= 0
    ]
    if not walls:
        return
    sheet.heading(Text("Bearing on the walls", "Upplag på väggarna"))
    for situation in Situation:
        name, clause, own = situation.key, ec2("6.7"), cases[situation]
        reactions = [(max(_reaction(place, wall, it) for it in own), wall) for wall in walls]
        force, wall = max(reactions, key=lambda it: it[0] / magnitude(it[1].thickness))
        label = Text(
            "Reaction on the wall that is pressed most, {case}",
            "Reaktion på den mest tryckta väggen, {case}",
            case=situation.label,
        )
        reaction = sheet.solved(
            f"r_{name}", "R_Ed", max(force, 0.0), KN, label, SOURCE, _basis(own)
        )
        most = place.width * wall.thickness * rules.situations[situation].f_cd
        label = Text("Resistance of the wall under the beam", "Väggens bärförmåga under balken")
        most = sheet.line(f"f_rd_{name}", "F_Rdu", most, KN, label, clause)
        label = Text("Bearing, {case}", "Prägling, {case}", case=situation.label)
        sheet.check(f"bearing_{name}", reaction, most, label, clause)
    _check_openings(sheet, rules, place, walls)


def _reaction(beam: PlanBeam, wall: PlanWall, case: PlateCase) -> float:
    """The largest step in the shear, where the beam lies on the wall."""
    forces, under = case.field.beam(beam.key), Rect.around(wall.centre_line)
    low, high, stations = under.low[beam.axis], under.high[beam.axis], forces.stations
    away = abs(stations - stations.clip(low, high))
    return float((forces.shear_after - forces.shear_before)[away <= away.min() + 1e-6].max())


def _check_openings(
    sheet: Sheet, rules: ShelterRules, beam: PlanBeam, walls: Sequence[PlanWall]
) -> None:
    """The wall above an opening is designed for an even load only."""
    overlaps = [
        min(
            beam.footprint.high[wall.axis] - wall.side.start - it.start,
            wall.side.start + it.end - beam.footprint.low[wall.axis],
        )
        for wall in walls
        for it in wall.openings
    ]
    if overlaps:
        label = Text(
            "Part of the bearing that lies over an opening",
            "Del av upplaget som ligger över en öppning",
        )
        clause = rules.clause("6:24")
        over = sheet.solved(
            "over_opening", "b_o", max(0.0, *overlaps), MM, label, clause, [beam.width]
        )
        label = Text("The beam bears beside the openings", "Balken vilar vid sidan av öppningarna")
        advice = Text("Move the beam or the opening.", "Flytta balken eller öppningen.")
        sheet.at_most("clear_of_openings", over, sheet.constant(0, MM), label, clause, advice)
