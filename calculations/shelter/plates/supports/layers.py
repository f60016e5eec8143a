"""The two layers of a face at a site, and their checks in bending."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.concrete.bars import Bars, Placed, bar_area, candidates
from calculations.concrete.bending import check_bending, moment_resistance
from calculations.concrete.layers import Face, Layer, Reinforced, place_cross, place_main
from calculations.concrete.strip import Service, check_service
from calculations.eurocode.detailing import closest_spacing
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, passes, untraced
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KNM, KNM_PER_M, MM, MM2_PER_M
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.plates.supports.demands import Moment, Moments
from calculations.shelter.section_rules import ShelterRules

# The main and the cross bars. None is the general bars alone.
Pair = tuple[Bars | None, Bars | None]
GENERAL: Pair = (None, None)
MAIN, CROSS = 0, 1
_CRACKS = Text("Crack width", "Sprickbredd")


@dataclass(slots=True)
class LocalLayers(Traced):
    name: str
    rules: ShelterRules
    general: Reinforced
    face: Face  # with the local layers
    creep: Value
    is_extra: bool  # as in `LocalBars`

    def layer(self, which: int) -> Layer:
        return self.face.cross if which else self.face.main

    def general_bars(self, which: int) -> Placed:
        return self.general.cross if which else self.general.main

    def area(self, which: int, bars: Bars | None) -> float:
        general = magnitude(self.general_bars(which).area)
        return general if bars is None else magnitude(bar_area(*bars)) + general * self.is_extra

    def options(self, which: int) -> list[Bars | None]:
        """The lightest first."""
        given, general, rules = self.layer(which).given, self.general_bars(which), self.rules
        if rules.is_existing and not given.is_begun:
            return [None]
        if self.is_extra:
            spacing, thinnest = magnitude(general.spacing), magnitude(general.diameter)
            sizes = (it for it in rules.diameters if closest_spacing(it) <= spacing / 2)
            return [None, *(Bars(it, spacing) for it in sizes if it >= thinnest)]
        listed = list(candidates(given, rules.diameters, rules.widest_spacing))
        listed.sort(key=lambda bars: (round(self.area(which, bars), 9), bars.diameter))
        heavier = [it for it in listed if self.area(which, it) > self.area(which, None) * 1.000001]
        if given.diameter_mm is None and given.spacing_mm is None:
            return [None, *heavier]
        return [*listed]

    def place(self, sheet: Sheet, pair: Pair) -> list[Placed]:
        main = self.place_main(sheet, pair)
        return [main, self.place_cross(sheet, pair, main)]

    def place_main(self, sheet: Sheet, pair: Pair) -> Placed:
        bars = pair[MAIN]
        return place_main(self._own(sheet, MAIN), self.face, bars) if bars else self.general.main

    def place_cross(self, sheet: Sheet, pair: Pair, main: Placed) -> Placed:
        """They lie deeper under thicker main bars, even if they are the general ones."""
        own, general = self._own(sheet, CROSS), self.general.cross
        if bars := pair[CROSS]:
            return place_cross(own, self.face, main, bars)
        if not pair[MAIN]:
            return general
        face = replace(self.face, cross=replace(self.general.face.cross, is_first=True))
        bars = Bars(magnitude(general.diameter), magnitude(general.spacing))
        return place_cross(own, face, main, bars)

    def in_all(self, sheet: Sheet, which: int, pair: Pair, placed: Placed) -> Placed:
        """With the general bars, where they run on."""
        if not (self.is_extra and pair[which]):
            return placed
        label, own = Text("With the general bars", "Med grundarmeringen"), self._own(sheet, which)
        area = self.general_bars(which).area + placed.area
        area = own.line("as_total", "A_s,tot", area, MM2_PER_M, label, ec2("6.1"))
        return replace(placed, area=area)

    def check(
        self, sheet: Sheet, which: int, bars: Bars | None, placed: Placed, moments: Moments
    ) -> list[list[Entry]]:
        """Prints what governs, and gives all as the rows of a table."""
        own, layer, rules = self._own(sheet, which), self.layer(which), self.rules
        rows: list[list[Entry]] = []
        plain, used = placed, [0.0] * len(moments.ultimate)
        if sheet.is_traced:
            plain = untraced(placed)
            used = [_used(rules.plain, plain, it) for it in moments.ultimate]
        for moment, share in zip(moments.ultimate, used, strict=True):
            place = own if share == max(used) else own.unprinted()
            name, strengths = moment.case.situation.key, rules.situations[moment.case.situation]
            design = _write_design(place, moment)
            label = Text.joined([layer.label.lowered(), moment.case.label])
            resistance = check_bending(place, name, label, design, placed, strengths)[1]
            case = moment.case.label.capitalised()
            rows.append([layer.label, case, design, resistance, own.cell_of(f"bending_{name}")])
        if bars or moments.ultimate:
            rules.check_reinforcement(own, self.face, layer, placed, is_bent=bool(moments.ultimate))
        if bars and not self.is_extra:
            label = Text(
                "No less than the general bars: {it}",
                "Minst grundarmeringen: {it}",
                it=layer.label.lowered(),
            )
            general = self.general_bars(which).area
            own.at_least("general_steel", placed.area, general, label, ec2("9.4.1"))
        if placed.area and (lasting := moments.lasting):
            if sheet.is_traced and not self._cracks_govern(plain, lasting, max(used, default=0)):
                own = own.unprinted()
            mean = _write_mean(own, "quasi_permanent", "M_qp", lasting)
            service = Service(mean, self.creep, where=layer.label.lowered())
            check_service(own, rules, self.face, placed, service)
            rows.append([layer.label, _CRACKS, mean, None, own.cell_of("cracks")])
        return rows

    def _cracks_govern(self, placed: Placed, lasting: Moment, in_bending: float) -> bool:
        """They would fail if the loads grew until bending does."""
        service = Service(lasting.band.moment / min(in_bending or 1, 1), magnitude(self.creep))
        return not passes(check_service, self.rules.plain, untraced(self.face), placed, service)

    def check_detailing(self, sheet: Sheet, placed: Sequence[Placed]) -> None:
        check_detailing(sheet.within(self.name), self.rules, [Reinforced(self.face, *placed)], None)

    def _own(self, sheet: Sheet, which: int) -> Sheet:
        return sheet.within(self.layer(which).name)


def _used(rules: ShelterRules, placed: Placed, moment: Moment) -> float:
    strengths = rules.situations[moment.case.situation]
    resistance = magnitude(moment_resistance(placed.area, placed.depth, strengths))
    return moment.design / resistance if resistance else math.inf


def _write_mean(sheet: Sheet, name: str, symbol: str, moment: Moment) -> Value:
    if not sheet.is_traced:
        return moment.band.moment
    label = Text(
        "Mean moment over {b} mm, with twisting: {site}, {case}",
        "Medelmoment över {b} mm, med vridning: {site}, {case}",
        b=round(moment.band.width),
        site=moment.site.label.lowered(),
        case=moment.case.label,
    )
    return sheet.solved(
        f"m_mean_{name}",
        symbol,
        moment.band.moment,
        KNM_PER_M,
        label,
        ec2("5.4"),
        moment.case.based_on,
    )


def _write_design(sheet: Sheet, moment: Moment) -> Value:
    situation, band = moment.case.situation, moment.band
    name, mean = situation.key, _write_mean(sheet, situation.key, "M_b", moment)
    if band.core_moment:
        clause, based_on = ec2("9.4.1(2)"), moment.case.based_on
        label = Text("Hogging moment of two half panels", "Stödmoment i två halva fält")
        hogging = 2 * band.core_moment * band.core_width
        whole = sheet.solved(f"m_panels_{name}", "M_t", hogging, KNM, label, clause, based_on)
        label = Text(
            "The column and an eighth of each panel", "Pelaren och en åttondel av varje fält"
        )
        width = sheet.solved(f"b_core_{name}", "b_t", band.core_width, MM, label, clause, based_on)
        label = Text(
            "Design moment, with half of it there", "Dimensionerande moment, med hälften där"
        )
        mean = sheet.line(
            f"m_{name}", "M_Ed", largest(mean, whole / (2 * width)), KNM_PER_M, label, clause
        )
    return mean
