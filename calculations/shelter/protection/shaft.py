"""A shaft outside an emergency exit: three walls, with equal bars in both faces."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calculations.concrete.bars import Bars, Choice
from calculations.concrete.face_design import (
    check_main,
    choose_main,
    design_cross,
    fifth_of,
    refuse_if_no_room,
)
from calculations.concrete.layers import Face, Reinforced, layer_of, record
from calculations.concrete.section_rules import SectionRules
from calculations.concrete.strip import Service, Strip, summarise_forces
from calculations.inputs.editing import Changes
from calculations.inputs.fields import enter_inline, fields_of
from calculations.inputs.located import Located
from calculations.plan.walls import PlanWall
from calculations.rules import editions
from calculations.rules.codes import Code
from calculations.sheet import (
    Check,
    Sheet,
    Text,
    Traced,
    Value,
    ceil,
    magnitude,
    smallest,
    untraced,
)
from calculations.sheet.units import MM
from calculations.shelter.detailing.bends import check_loop, heavier_bars, room_for_loops
from calculations.shelter.detailing.checks import Thinnest, check_detailing
from calculations.shelter.inputs import Ground, Opening
from calculations.shelter.inputs.shaft_places import ShaftPlace
from calculations.shelter.inputs.shafts import SHAFT
from calculations.shelter.member import Designer, Member, OtherBars, TrialsOf
from calculations.shelter.protection.shaft_forces import (
    Sizes,
    write_earth_case,
    write_fill,
    write_weapon_forces,
)
from calculations.shelter.protection.shaft_joint import (
    check_joint,
    check_lap,
    check_starters,
    write_anchorage,
)
from calculations.shelter.section_rules import ShelterRules


@dataclass(slots=True)
class ShaftAtWall:
    number: int  # its opening's
    opening: Opening
    place: ShaftPlace
    wall: PlanWall
    ends: Sequence[PlanWall]  # the walls at its two ends
    wall_given: Located
    roof_top: Value
    ground: Located | None  # the surroundings on its side, if they are given
    soil: Ground


@dataclass(slots=True)
class ShaftDesign(Traced):
    number: int
    side: str
    place: ShaftPlace
    bars: Reinforced
    choice: Choice
    landings: int

    def faces(self) -> list[Reinforced]:
        return [self.bars]

    def other_bars(self) -> list[OtherBars]:
        return []


class ShaftMember(Member[ShaftDesign]):
    def __init__(
        self, at: ShaftAtWall, rules: ShelterRules, code: Code, earlier: Iterable[ShaftMember]
    ) -> None:
        self.key, self.label = f"shaft{at.number}", Text("{s} {n}", "{s} {n}", s=SHAFT, n=at.number)
        self.given = Located(at.place.shaft, f"openings.{at.number - 1}.shaft")
        self._at, self._rules, self._code = at, rules, code
        ground = at.ground["ground_level_mm"] if at.ground else None
        self._made_from = at.place.shaft, at.place.bottom, ground, at.wall_given["safety_class"]
        self._twin = next((it for it in earlier if it._made_from == self._made_from), None)

    @property
    def size(self) -> Text:
        pattern, it = "{b} × {a} × {h} mm, t = {t}", self._at.place.shaft
        return Text(
            pattern, pattern, b=it.width_mm, a=it.depth_mm, h=it.height_mm, t=it.thickness_mm
        )

    def design(self, sheet: Sheet, designer: Designer) -> ShaftDesign:
        self.begin(sheet)
        forces, rules, at = sheet.at(f"forces.{self.key}"), self._rules, self._at
        sizes = self._write_sizes(forces)
        landings = self._check_sizes(sheet, sizes)
        weapon, face = write_weapon_forces(forces, rules.edition, sizes), self._face(sizes)
        strip = Strip(face, face.main, weapon.cases)
        listed = sheet
        if self._twin:
            text = Text(
                "It has the sizes, loads and bars of {it}, where the formulas of its walls stand.",
                "Det har samma mått, laster och armering som {it}, där formlerna för väggarna står.",
                it=self._twin.label.lowered(),
            )
            sheet.say(text)
            sheet = sheet.unlisted()
        if pressure := write_fill(forces, self._code, at.soil, at.ground, sizes):
            earth, lasting = write_earth_case(
                forces, self._code, at.wall_given, pressure, weapon.span
            )
            strip.cases += (earth,)
            strip.service = Service(lasting, rules.write_creep(sheet, sizes.thickness))
        if self._twin:
            choice = designer.design(self._twin).choice
        else:
            choice = self._choose(sheet, strip, untraced(sizes), magnitude(weapon.force))
        record(sheet, face.main, choice, self.label)
        main = check_main(sheet, rules, strip, choice.bars)
        secondary = fifth_of(main.peacetime_steel)
        bars = design_cross(sheet, rules, self.label, face, main.placed, secondary)
        check_joint(sheet, rules, sizes, weapon.force, main.placed)
        beside = self._write_beside(listed, sizes)
        check_starters(listed, rules, sizes, main.placed, at.wall.thickness, beside)
        check_detailing(sheet, rules, [bars, bars], Thinnest(editions.THINNEST_SHAFT))
        lapped, room = heavier_bars(bars, bars, "main"), room_for_loops(bars, bars, "main")
        corners = Text("corners", "hörn")
        check_loop(sheet.within("loop"), lapped, room, corners, rules.clause("6:42"))
        sheet.summary(self.label.lowered())
        summarise_forces(forces, self.label, [(strip, main)])
        return ShaftDesign(at.number, at.wall.name, at.place, bars, choice, landings)

    def _write_beside(self, sheet: Sheet, sizes: Sizes) -> Value:
        at, path = self._at, f"openings.{self._at.number - 1}"
        fields = fields_of(path, "offset_mm", "width_mm", "closure", "wall")
        centre = sheet.constant(at.place.centre, MM, "x_s")
        ends = (
            inside - end.thickness if at.wall.is_re_entrant_with(end) else inside + end.thickness
            for inside, end in zip((centre, at.wall.length - centre), at.ends, strict=True)
        )
        beside = smallest(*ends) - sizes.width / 2 - sizes.thickness
        label = Text(
            "From the shaft to the shelter's corner", "Från schaktet till skyddsrummets hörn"
        )
        return sheet.by(*fields).line(
            "beside", "x_c", beside, MM, label, self._rules.clause("6:42")
        )

    def _write_sizes(self, sheet: Sheet) -> Sizes:
        at, clause = self._at, self._rules.clause("5:41")
        width, depth, height, t = (
            self.given.enter(sheet, f"{name}_mm", name)
            for name in ("width", "depth", "height", "thickness")
        )
        fields = [f"openings.{at.number - 1}.sill_mm"]
        fields += [at.ground.field("ground_level_mm")] if at.ground else []
        label = Text(
            "Its bottom above the floor: its height below the ground, but between floor and sill",
            "Bottnen över golvet: schaktets höjd under marken, men mellan golv och underkant",
        )
        if not at.ground:
            label = Text("Its bottom, at the exit's sill", "Bottnen, vid reservutgångens underkant")
        bottom = sheet.by(*fields).solved(
            "bottom", "z_s", at.place.bottom, MM, label, clause, [height]
        )
        joint = height
        if at.place.levels[1] > magnitude(at.roof_top):
            label = Text("Height of its joint with the shelter", "Höjd på fogen mot skyddsrummet")
            joint = sheet.line("joint_height", "h_j", at.roof_top - bottom, MM, label, clause)
        return Sizes(width, depth, height, t, joint, bottom)

    def _check_sizes(self, sheet: Sheet, sizes: Sizes) -> int:
        """Gives the number of landings."""
        at, clause = self._at, self._rules.clause("5:41")
        least = sheet.constant(editions.NARROWEST_SHAFT, MM)
        sheet.at_least("least_width", sizes.width, least, Text("Clear width", "Fri bredd"), clause)
        sheet.at_least("least_depth", sizes.depth, least, Text("Clear depth", "Fritt djup"), clause)
        if at.ground and at.ground["ground_level_mm"] > at.opening.sill_mm:
            ground = enter_inline(sheet, at.ground.group, "ground_level_mm", at.ground.path, "z_g")
            sill = enter_inline(sheet, at.opening, "sill_mm", f"openings.{at.number - 1}", "z_d")
            label = Text(
                "From the sill up to the ground", "Från öppningens underkant upp till marken"
            )
            rise = sheet.line("rise", "h_min", ground - sill, MM, label, clause)
            label = Text("The shaft reaches the ground", "Schaktet når markytan")
            sheet.at_least("least_height", sizes.height, rise, label, clause)
        if magnitude(sizes.height) <= editions.CLIMB_PER_LANDING:
            return 0
        label = Text(
            "Landings, one for each started 4.0 m", "Vilplan, ett för varje påbörjad 4,0 m"
        )
        count = ceil(sizes.height / sheet.constant(editions.CLIMB_PER_LANDING, MM))
        landings = round(magnitude(sheet.factor("landings", "n_v", count, label, clause)))
        sheet.warn(
            Text(
                "{shaft} is over 4.0 m high and needs {n} landings, clear of the ladder.",
                "{shaft} är över 4,0 m högt och behöver {n} vilplan, fria från stegen.",
                shaft=self.label,
                n=landings,
            )
        )
        return landings

    def _face(self, sizes: Sizes) -> Face:
        given, label = self.given, Text("each face", "varje sida")
        layers = layer_of(given, "horizontal", first=True), layer_of(given, "vertical")
        face = Face(self.key, label, sizes.thickness, *layers, given, given["cover_mm"])
        refuse_if_no_room(self._rules, face)
        return face

    def _choose(self, sheet: Sheet, strip: Strip, sizes: Sizes, force: float) -> Choice:
        plain = self._rules.plain

        def check(trial: Sheet, rules: SectionRules, strip: Strip, bars: Bars) -> None:
            placed = check_main(trial, rules, strip, bars).placed
            check_joint(trial, plain, sizes, force, placed)
            check_lap(trial, plain, sizes, placed, write_anchorage(trial, plain, placed))

        return choose_main(sheet, plain, strip, check)

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterable[Changes] | None:
        """Where only the corner is in the way of the starter bars, the exit moves."""
        if not check.key.endswith(".starter_anchorage"):
            return None
        at, field = self._at, f"openings.{self._at.number - 1}.offset_mm"
        way = 1 if at.place.centre < magnitude(at.wall.length) / 2 else -1
        missing = check.demand.value - check.capacity.value + editions.LARGEST_COVER
        return [{field: at.opening.offset_mm + way * 50 * math.ceil(missing / 50)}]
