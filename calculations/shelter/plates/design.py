"""The bars of a slab that is analysed as a plate. Choosing them never solves the plate again."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Choice, Placed
from calculations.concrete.bending import moment_resistance, write_resistance
from calculations.concrete.layers import Face, Reinforced, record
from calculations.concrete.links import PlacedLinks
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, untraced
from calculations.sheet.units import KNM_PER_M, M
from calculations.shelter.detailing.bends import WAYS, check_loops
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.plates import cuts
from calculations.shelter.plates.demands import PlateDemands
from calculations.shelter.plates.ductility import check_hinges, least_in_span, strongest_hinges
from calculations.shelter.plates.layers import PlateLayer, Tables
from calculations.shelter.plates.over_lines import OverLines
from calculations.shelter.plates.slab import SIDES, span_side
from calculations.shelter.plates.supports import SupportedSlab, design_supports
from calculations.shelter.plates.zones import clear_span
from calculations.shelter.slab import LocalBars, ShearSteel, SlabDesign

_METHOD = Text(
    "Each layer takes the largest of its design moments, by Wood and Armer: the bending moment with "
    "the twisting moment added. The general bars run without curtailment. Shear is the largest mean "
    "over 4d, at d from the face of a wall or a beam.",
    "Varje lager tar sitt största dimensionerande moment enligt Wood och Armer: böjmomentet med "
    "tillägg av vridmomentet. Grundarmeringen kortas inte av. Tvärkraften är det största medelvärdet "
    "över 4d, på avståndet d från en väggs eller balks kant.",
)
_FIXITY = 0.15, 0.25  # 9.3.1.2: the lower is for end supports only
_NAMES = "main", "cross"


@dataclass(slots=True)
class _Chosen:
    """A face's general bars, on plain numbers."""

    choices: list[Choice]
    bars: Reinforced


def design_plate_slab(
    sheet: Sheet, demands: PlateDemands, links: PlacedLinks | None = None
) -> SlabDesign:
    """The outer face is chosen first: it holds the supports, and the span must match it."""
    designer = _Designer(sheet, demands, links)
    plate, slab = demands.plate, demands.plate.slab
    chosen, over = designer.choose()
    faces, resistances, local, elsewhere = {}, {}, list[LocalBars](), list[Reinforced]()
    for side in (plate.inside, plate.outside):
        faces[side], resistances[side] = designer.write(side, chosen[side])
        bars, face = over[side].write(sheet, faces[side], designer.tables)
        local += bars
        elsewhere += filter(None, [face])
    designer.tables.write(sheet, slab.key)
    design = SlabDesign(faces["bottom"], faces["top"], local=local)
    more, design.shear_steel = designer.supports(sheet, design)
    design.local = [*local, *more]
    designer.check_whole(faces, resistances, design.local)
    both = [faces[plate.inside], faces[plate.outside]]
    check_detailing(sheet, slab.rules, both, slab.thinnest, elsewhere)
    check_loops(sheet, both[0], both[1], slab.rules.clause("6:42"))
    sheet.summary(slab.label.lowered())
    return design


class _Designer:
    def __init__(self, sheet: Sheet, demands: PlateDemands, links: PlacedLinks | None) -> None:
        self._sheet, self._demands, self._plate = sheet, demands, demands.plate
        plate, slab = self._plate, self._plate.slab
        if not sheet.is_traced:  # a search for links, within a traced design
            slab, links = untraced(slab), untraced(links)
        self._slab, self._rules, self.tables = slab, slab.rules, Tables()
        sheet.say(_METHOD, slab.rules.clause("6:25"))
        is_on_ground = not (plate.is_roof or slab.given["shared"])
        cast = {"bottom": slab.given["cast_against"] if is_on_ground else "form", "top": "form"}
        self._faces: dict[str, Face] = {
            side: slab.face(side, inside=side == plate.inside, cast_against=cast[side], links=links)
            for side in SIDES
        }
        self._creep = slab.write_creep(sheet) if plate.lasting else 0.0
        self._span: Value | None = None
        if any(span_side(it) == "bottom" for it in plate.lasting):
            label = Text(
                "Span for deflection: the largest circle between lasting supports",
                "Spännvidd för nedböjning: den största cirkeln mellan fasta upplag",
            )
            based_on = plate.lasting[0].based_on[1:]
            span = clear_span(plate)
            self._span = sheet.solved(
                "deflection_span", "l", span, M, label, ec2("7.4.2"), based_on
            )

    def _layer(self, sheet: Sheet, side: str, which: int, outer: Placed | None) -> PlateLayer:
        face, axis = self._faces[side], self._plate.axes[which]
        layer, demands = (face.main, face.cross)[which], self._demands.general[side, axis]
        name, span = "" if layer.is_first else layer.name, self._span if side == "bottom" else None
        fixity = self._fixity(sheet, side, axis, layer.name)
        return PlateLayer(
            self._rules,
            face,
            outer,
            demands,
            self._creep,
            name,
            layer.label,
            span,
            fixity,
            self.tables,
        )

    def _fixity(self, sheet: Sheet, side: str, axis: int, name: str) -> Value:
        """A share of the other face's span moment in peacetime."""
        other = SIDES[side == SIDES[0]]
        moments = self._demands.general[other, axis].moments
        in_span = [
            it
            for it in moments
            if it.case.situation is Situation.PEACETIME and span_side(it.case) == other
        ]
        if not in_span:
            return 0.0
        most = max(in_span, key=lambda it: it.value)
        label = Text("The span moment that it follows", "Det fältmoment som den följer")
        moment = sheet.unlisted().solved(
            f"{name}_m_span", "M_Ed,p", most.value, KNM_PER_M, label, "", most.case.based_on
        )
        return _FIXITY[bool(self._plate.crossed_by(axis))] * moment

    def choose(self) -> tuple[dict[str, _Chosen], dict[str, OverLines]]:
        inside, outside = self._plate.inside, self._plate.outside
        chosen = {outside: self._choose(outside, (0.0, 0.0))}
        over = {outside: self._over_lines(outside, chosen[outside])}
        local, held = over[outside].local, chosen[outside].bars
        least = self._least_in_span(held, local)
        chosen[inside] = self._choose(inside, least)
        if self._has_more_on_hinges() and any(it.is_chosen for it in chosen[inside].choices):
            general = SlabDesign(chosen["bottom"].bars, chosen["top"].bars, local=local)
            more = self._least_in_span(held, [*local, *self.supports(Sheet(), general)[0]])
            if more != least:
                chosen[inside] = self._choose(inside, more)
        over[inside] = self._over_lines(inside, chosen[inside])
        return chosen, over

    def _has_more_on_hinges(self) -> bool:
        """Bars at columns, wall ends or corners may cross a line of supports."""
        plate = self._plate
        if not plate.cases:
            return False
        has_lines = any(not it.outwards for it in plate.bearers)
        return bool(plate.points or (has_lines and plate.tips))

    def _over_lines(self, side: str, chosen: _Chosen) -> OverLines:
        return OverLines(self._sheet, self._demands, side, chosen.bars, self._creep)

    def _least_in_span(self, held: Reinforced, local: Sequence[LocalBars]) -> list[float]:
        return [
            least_in_span(self._rules, strongest_hinges(self._plate, axis, general, local))
            for axis, general in zip(self._plate.axes, (held.main, held.cross), strict=True)
        ]

    def _choose(self, side: str, least: Sequence[float]) -> _Chosen:
        """`least` are the moment resistances that ductility asks of its two layers."""
        choices, placed, strengths = [], list[Placed](), self._rules.plain.accidental
        for which, needed in enumerate(least):
            layer = untraced(self._layer(Sheet(), side, which, placed[0] if which else None))

            def is_ductile(trial: Sheet, bars: Placed, needed: float = needed) -> None:
                resistance = moment_resistance(bars.area, bars.depth, strengths)
                trial.check("bending_ductility", needed, resistance, layer.label, "")  # noqa: B023

            choices.append(layer.choose(self._sheet, is_ductile))
            placed.append(layer.place(Sheet(), choices[-1].bars))
        return _Chosen(choices, Reinforced(untraced(self._faces[side]), *placed))

    def write(self, side: str, chosen: _Chosen) -> tuple[Reinforced, list[dict[Situation, Value]]]:
        sheet, placed, resistances = self._sheet, list[Placed](), []
        for which, choice in enumerate(chosen.choices):
            layer = self._layer(sheet, side, which, placed[0] if which else None)
            record(sheet, layer.layer, choice, self._slab.label)
            placed.append(layer.place(sheet, choice.bars))
            resistances.append(layer.check(sheet, placed[-1]))
        return Reinforced(self._faces[side], *placed), resistances

    def supports(
        self, sheet: Sheet, general: SlabDesign
    ) -> tuple[list[LocalBars], list[ShearSteel]]:
        plate, slab, plan, creep = self._plate, self._slab, self._plate.plan, self._creep
        loads, piles = plate.loads, plate.piles
        if not sheet.is_traced:
            slab, plan, creep = untraced((slab, plan, creep))
            loads = [it._replace(size=untraced(it.size)) for it in loads]
            piles = [it._replace(sides=untraced(it.sides)) for it in piles]
        own = SupportedSlab(
            slab.given, slab.label, slab.rules, plan, creep, plate.is_roof, loads, piles
        )
        own.has_mountable = plate.has_mountable
        return design_supports(sheet, own, plate.cases, plate.lasting, general)

    def check_whole(
        self,
        faces: dict[str, Reinforced],
        resistances: dict[str, list[dict[Situation, Value]]],
        local: Sequence[LocalBars],
    ) -> None:
        """Ductility, and the cuts right across."""
        sheet, plate, rules = self._sheet, self._plate, self._rules
        sheet.heading(
            Text("Ductility: support against span", "Seghet: stöd i förhållande till fält")
        )
        for which, (name, axis) in enumerate(zip(_NAMES, plate.axes, strict=True)):
            own, way = sheet.within(name) if which else sheet, WAYS[False, name]
            sheet.say(Text("The bars {way}:", "Armeringen {way}:", way=way))
            span = resistances[plate.inside][which].get(Situation.ACCIDENTAL)
            if span is None:  # it is asked even of a face that no accidental load bends
                in_span = getattr(faces[plate.inside], name)
                span = write_resistance(own, "span", in_span, rules.accidental)
            hinges = strongest_hinges(plate, axis, getattr(faces[plate.outside], name), local)
            check_hinges(own, rules, way, hinges, span)
        if not plate.cases:
            return
        sheet.heading(Text("A check by hand: cuts right across", "Handkontroll: snitt tvärs över"))
        sheet.say(cuts.INTRODUCTION)
        case = max(plate.cases, key=lambda it: (abs(it.area_load), it.situation))
        for written, axis in zip(resistances[span_side(case)], plate.axes, strict=True):
            if case.situation in written:
                cuts.check_cut(sheet, case, axis, written[case.situation])
