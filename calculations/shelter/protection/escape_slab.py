"""A slab on two walls over an escape route. It takes the collapse load, and no weapon load (6:16)."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from calculations.analysis.combinations import class_factor, ultimate
from calculations.analysis.diagrams import show_one_way
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, Variable, concrete_weight
from calculations.analysis.one_way import OneWay, write_long_term_moment
from calculations.collapse.site import Site, write_reduced_load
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
from calculations.rules import editions
from calculations.rules.codes import Code
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import KN_PER_M, KN_PER_M2, MM
from calculations.shelter.detailing.checks import Thinnest, check_detailing
from calculations.shelter.inputs import THICKEST_MM
from calculations.shelter.inputs.shafts import ESCAPE_SLAB, EscapeSlab
from calculations.shelter.member import Designer, Member, OtherBars, TrialsOf
from calculations.shelter.protection.escape_walls import design_escape_walls
from calculations.shelter.section_rules import ShelterRules

_MODEL = Text(
    "The slab is simply supported on two walls, and takes no weapon load. The collapse load is "
    "that on the shelter's roof. It arches between these walls, which relieves the slab but not "
    "the walls.",
    "Bjälklaget är fritt upplagt på två väggar och tar ingen vapenlast. Raslasten är densamma som "
    "på skyddsrummets tak. Kupolverkan mellan dessa väggar avlastar bjälklaget, men inte väggarna.",
)
_AMPLE_WALL = 400  # mm: it stands in for the walls while the slab's thickness is sought


@dataclass(slots=True)
class EscapeSlabDesign(Traced):
    given: EscapeSlab
    bottom: Reinforced
    walls: Reinforced

    def faces(self) -> list[Reinforced]:
        return [self.bottom, self.walls]

    def other_bars(self) -> list[OtherBars]:
        return []


class EscapeSlabMember(Member[EscapeSlabDesign]):
    def __init__(
        self, number: int, slab: EscapeSlab, rules: ShelterRules, code: Code, buildings: Site
    ) -> None:
        self.key, self.given = f"escape_slab{number}", Located(slab, f"escape_slabs.{number - 1}")
        self.label = Text("{slab} {n}", "{slab} {n}", slab=ESCAPE_SLAB, n=number)
        self._slab, self._rules, self._code, self._buildings = slab, rules, code, buildings

    def design(self, sheet: Sheet, designer: Designer) -> EscapeSlabDesign:
        self.begin(sheet)
        forces, given, clause = sheet.at(f"forces.{self.key}"), self.given, self._rules.clause
        if self._slab.name:
            forces.heading(Text.verbatim(self._slab.name))
        forces.say(_MODEL, clause("6:16"))
        span, h, t, height = (
            given.enter(forces, f"{name}_mm", name)
            for name in ("span", "thickness", "wall_thickness", "height")
        )
        label = Text("Clear span", "Fri spännvidd")
        model = OneWay(span, forces.line("clear_span", "l_n", span - t, MM, label, d03("2.1")))
        label = Text("Own weight", "Egentyngd")
        g = forces.line("g", "g", concrete_weight(sheet) * h, KN_PER_M2, label, d03("1.2.2"))
        frequent = given.enter(forces, "load_kpa", "load")
        reduced = write_reduced_load(forces, self._rules.edition, self._buildings, span)
        label, load = Text("With collapse load", "Raslastfallet"), g + frequent + reduced
        collapse = forces.line("q_collapse", "q_d,ras", load, KN_PER_M2, label, clause("6:14"))
        factor, peacetime = self._write_peacetime(forces, g, frequent)
        label, ordinary = Text("collapse load", "raslast"), Situation.PEACETIME
        cases = (
            model.write_case(forces, "collapse", label, Situation.ACCIDENTAL, collapse),
            model.write_case(forces, ordinary.key, ordinary.label, ordinary, peacetime),
        )
        lasting = write_long_term_moment(forces, "m_quasi_permanent", g + frequent, span)
        show_one_way(forces, self.key, span, cases[::-1])

        def on_wall(name: str, case: Text, axial: Value) -> Value:
            text = Text("Axial force in a wall, {case}", "Normalkraft i vägg, {case}", case=case)
            symbol = f"N_Ed,{name[0]}"
            return forces.line(f"wall_n_{name}", symbol, axial, KN_PER_M, text, clause("6:15"))

        text, weight = Text("A wall's own weight", "En väggs egentyngd"), concrete_weight(sheet)
        weight = forces.line("wall_g", "G_w", weight * t * height, KN_PER_M, text, d03("2.2"))
        fallen = (g + frequent + self._buildings.load) * (span + t) / 2 + weight
        heaviest = max(math.prod(rule.on_permanent) for rule in self._code.ultimate)
        usual = peacetime * (span + t) / 2 + factor * heaviest * weight
        axial = (
            on_wall("peacetime", ordinary.label, usual),
            on_wall("collapse", Text("unreduced collapse load", "oreducerad raslast"), fallen),
        )
        self._check_route(sheet, span, t, height)
        face = self._bottom(h)
        service = Service(lasting, self._rules.write_creep(sheet, h), span)
        bottom = self._design_slab(sheet, Strip(face, face.main, cases, service))
        walls = design_escape_walls(sheet, self._rules, self.key, given, t, height, axial)
        sheet.summary(self.label.lowered())
        return EscapeSlabDesign(self._slab, bottom, walls)

    def _check_route(self, sheet: Sheet, span: Value, wall: Value, height: Value) -> None:
        if routes := self._rules.edition.routes:
            clause, of_edition = self._rules.clause("5:41"), sheet.by("rules.shelter")
            width, lowest = (of_edition.constant(size, MM) for size in routes.clear_size)
            label = Text("Span for the route's clear width", "Spännvidd för vägens fria bredd")
            least = sheet.line("span_min", "l_min", width + wall, MM, label, clause)
            sheet.at_least("least_span", span, least, label, clause)
            label = Text("The route's clear height", "Vägens fria höjd")
            sheet.at_least("least_height", height, lowest, label, clause)

    def _write_peacetime(self, sheet: Sheet, g: Value, frequent: Value) -> tuple[Value, Value]:
        """The factor of its safety class, and the design load."""
        given, code = self.given, self._code
        if self._slab.characteristic_kpa is None:
            label = Text(
                "Characteristic load, taken as imposed with ψ₁ = 0.5",
                "Karakteristisk last, räknad som nyttig last med ψ₁ = 0,5",
            )
            load = sheet.line("q_characteristic", "q_k", 2 * frequent, KN_PER_M2, label, code.name)
        else:
            load = given.enter(sheet, "characteristic_kpa", "q_characteristic")
        loads = Loads(g, (Variable("A", code.imposed_psi["A"], load),))
        factor = class_factor(sheet, code, given["safety_class"], given.field("safety_class"))
        return factor, ultimate(sheet, "q_peacetime", "q_d,p", KN_PER_M2, code, factor, loads)

    def _bottom(self, thickness: Value) -> Face:
        given, label = self.given, Text("bottom", "underkant")
        layers = layer_of(given, "bottom_main", first=True), layer_of(given, "bottom_cross")
        face = Face(self.key, label, thickness, *layers, given, given["cover_mm"])
        refuse_if_no_room(self._rules, face)
        return face

    def _design_slab(self, sheet: Sheet, strip: Strip) -> Reinforced:
        rules = self._rules
        choice = choose_main(sheet, rules, strip)
        record(sheet, strip.layer, choice, self.label)
        main = check_main(sheet, rules, strip, choice.bars)
        secondary = fifth_of(main.peacetime_steel)
        bottom = design_cross(sheet, rules, self.label, strip.face, main.placed, secondary)
        check_detailing(sheet, rules, [bottom], Thinnest(editions.THINNEST_ESCAPE_SLAB))
        summarise_forces(sheet.at(f"forces.{self.key}"), self.label, [(strip, main)])
        return bottom

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        for name in ("thickness_mm", "wall_thickness_mm"):
            yield self.given.field(name), self.given[name], THICKEST_MM

    def other_systems(self, trials_of: TrialsOf, freed: Changes) -> Iterable[Changes]:
        """A thicker slab on thicker walls, where neither is enough alone."""
        trials = trials_of(self.key)
        (slab, h, most), (wall, t, _) = self.thicknesses()
        ample = {**freed, wall: max(t, min(_AMPLE_WALL, self._slab.span_mm // 2))}
        found = trials.thicker(h, most, lambda it: {**ample, slab: it})
        if found and (both := trials.thicker(t, most, lambda it: {**found, wall: it})):
            yield both
