"""A layer of a plate's bars against what it must carry. Searches and the report share this."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import cast

from calculations.analysis.forces import Case, Shear, Situation
from calculations.concrete.bars import IN_STEP_WITHOUT_AXIAL_FORCE, Bars, Choice, Placed
from calculations.concrete.face_design import choose
from calculations.concrete.layers import Face, Layer, place_cross, place_main
from calculations.concrete.links import ALONG_THE_SPAN
from calculations.concrete.strip import Service, Strip, check_service, check_strip
from calculations.rules.sources import ec2
from calculations.sheet import Check, Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M, KNM_PER_M
from calculations.shelter.plates.account import SOURCE, place_of
from calculations.shelter.plates.demands import Demand, Demands, largest
from calculations.shelter.section_rules import ShelterRules

_MOMENT = Text("Moment, with twisting", "Moment, med vridning")
_AT_D = Text("Shear at d", "Tvärkraft vid d")
_AT_FACE = Text("Shear at the face", "Tvärkraft vid kant")
_WORTH_PRINTING = 0.75  # of the widest crack allowed


@dataclass(slots=True)
class _ReadShear(Shear):
    """Read from the plate at the face and at the layer's own depth."""

    face: Value
    at_depth: Value

    def at(self, distance: Value) -> Value:
        return self.at_depth if distance else self.face


@dataclass(slots=True)
class Tables:
    """What the layers of one slab have read from its plate, and their cracks."""

    forces: dict[Text, list[list[Entry]]] = field(default_factory=dict)  # by the layer's name
    cracks: list[list[Entry]] = field(default_factory=list)

    def write(self, sheet: Sheet, member: str) -> None:
        head = [
            Text("Force", "Snittkraft"),
            Text("Case", "Lastfall"),
            Text("Place (x; y), mm", "Läge (x; y), mm"),
            Text("Value", "Värde"),
        ]
        for layer, rows in self.forces.items():
            title = Text(
                "Design forces: {it}", "Dimensionerande snittkrafter: {it}", it=layer.lowered()
            )
            sheet.at(f"forces.{member}").table(title, head, rows)
        if self.cracks:
            title = Text(
                "Cracks in the layers that are not shown in full",
                "Sprickor i de lager som inte redovisas i sin helhet",
            )
            head = [
                Text("Layer", "Lager"),
                _MOMENT,
                Text("Crack width", "Sprickbredd"),
                Text("Used", "Nyttjat"),
            ]
            sheet.table(title, head, self.cracks)


@dataclass(slots=True)
class PlateLayer(Traced):
    rules: ShelterRules
    face: Face
    outer: Placed | None  # the main bars, if this layer lies inside them
    demands: Demands
    creep: Value
    name: str  # that its keys end with; none for the slab's first layer
    label: Text
    span: Value | None = None  # where its deflection is checked
    fixity: Value = 0.0
    tables: Tables | None = None

    @property
    def layer(self) -> Layer:
        return self.face.cross if self.outer else self.face.main

    def place(self, sheet: Sheet, bars: Bars) -> Placed:
        if self.outer:
            return place_cross(sheet, self.face, self.outer, bars)
        return place_main(sheet, self.face, bars)

    def choose(self, sheet: Sheet, also: Callable[[Sheet, Placed], object] | None = None) -> Choice:
        plain = untraced(self)
        needs = (
            it.value / plain.rules.situations[it.case.situation].f_yd for it in self.demands.moments
        )
        hopeless = magnitude(max(needs, default=0.0) / plain.face.thickness)

        def check(trial: Sheet, bars: Bars) -> None:
            placed = plain.place(trial, bars)
            if also:
                also(trial, placed)
            plain.check(trial, placed)

        return choose(sheet, self.rules, self.layer, check, hopeless, IN_STEP_WITHOUT_AXIAL_FORCE)

    def check(self, sheet: Sheet, placed: Placed) -> dict[Situation, Value]:
        """Gives the moment resistances that it came to write."""
        found = (self._case(sheet, situation, magnitude(placed.depth)) for situation in Situation)
        strip = Strip(self.face, self.layer, tuple(filter(None, found)), fixity=self.fixity)
        strip.legs_across = ALONG_THE_SPAN  # since the shear runs both ways
        checked = check_strip(sheet, self.rules, strip, placed)
        if placed.area and (lasting := largest(self.demands.lasting)):
            self._check_service(sheet, lasting, placed, checked.peacetime_steel)
        return checked.resistances

    def _named(self, start: str) -> str:
        return f"{start}_{self.name}" if self.name else start

    def _write(
        self, sheet: Sheet, key: str, symbol: str, what: Text, demand: Demand | None
    ) -> Value:
        if not (demand and sheet.is_traced):
            return demand.value if demand else 0.0
        place = place_of(demand.at)
        if demand.bearer:
            place = Text.joined([demand.bearer.label, place], " ")
        label = Text.joined([self.label, what.lowered(), demand.case.label, place.lowered()])
        unit, source = (KNM_PER_M, SOURCE) if what is _MOMENT else (KN_PER_M, ec2("6.2.1(8)"))
        line = sheet.unlisted().solved(
            key, symbol, demand.value, unit, label, source, demand.case.based_on
        )
        if self.tables:
            row: list[Entry] = [what, demand.case.label.capitalised(), place, line]
            self.tables.forces.setdefault(self.label, []).append(row)
        return line

    def _case(self, sheet: Sheet, situation: Situation, depth: float) -> Case | None:
        bending, shearing = self.demands.moment(situation), self.demands.shear(situation, depth)
        if not (governing := bending or shearing):
            return None
        name, mark, has_links = self._named(situation.key), situation.key[0], bool(self.face.links)
        case = Case(name, governing.case.label, situation)
        case.moment = self._write(sheet, f"m_{name}", f"M_Ed,{mark}", _MOMENT, bending)
        if shearing:
            key = f"v_plate_{name}" if has_links else f"v_{name}"
            case.shear = at_depth = self._write(sheet, key, f"V_Ed,{mark}", _AT_D, shearing)
            if has_links:
                at_face = self.demands.shear(situation, 0.0)
                face = self._write(sheet, f"{key}_face", f"V_0,{mark}", _AT_FACE, at_face)
                case.shear = _ReadShear(face, at_depth)
        if sheet.is_traced:
            case.label = Text.joined([self.label.lowered(), case.label])
            if shearing and shearing.bearer:
                case.shear_label = Text(
                    "Shear at {it}, {case}",
                    "Tvärkraft vid {it}, {case}",
                    it=shearing.bearer.label.lowered(),
                    case=shearing.case.label,
                )
        return case

    def _check_service(self, sheet: Sheet, lasting: Demand, placed: Placed, steel: Value) -> None:
        moment = self._write(sheet, self._named("m_quasi_permanent"), "M_qp", _MOMENT, lasting)
        if self.outer:  # its cracks follow its own cover
            cover = placed.cover + self.outer.diameter
            placed = Placed(placed.diameter, placed.spacing, cover, placed.depth, placed.area)
        span = self.span if steel else None
        service = Service(moment, self.creep, span, where=self.label.lowered())
        own = self.layer.keys(sheet)

        def check(on: Sheet) -> Entry:
            check_service(on, self.rules, self.face, placed, service, steel)
            return on.cell_of("cracks")

        if self.tables and sheet.is_traced and self.name and span is None:
            cracks = check(own.aside().unprinted())
            if isinstance(cracks, Check) and cracks.utilisation < _WORTH_PRINTING:
                cracks = cast("Check", check(own.unprinted()))
                self.tables.cracks.append([self.label, moment, cracks.demand, cracks])
                return
        sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
        check(own)
