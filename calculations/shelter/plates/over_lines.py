"""A plate's bars over inner walls and beams, where the general bars are not enough."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculations.concrete.bars import Choice, Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.layers import Face, Layer, Reinforced, notation, record
from calculations.inputs.concrete import GivenBars
from calculations.plan.runs import Bearer
from calculations.plan.shapes import Rect, X, point_on
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, passes, untraced
from calculations.sheet.sheet import Entry
from calculations.shelter.plates.demands import Demands, PlateDemands, design_moments
from calculations.shelter.plates.layers import PlateLayer, Tables
from calculations.shelter.plates.slab import span_side
from calculations.shelter.plates.supports.extent import anchorage, rectangle_of
from calculations.shelter.slab import LocalBars

_WAYS = Text("across", "tvärs"), Text("along", "längs")
_EXTENT = Text(
    "Bars over walls and beams take the place of the general bars. They reach to where those are "
    "enough, and then d and an anchorage length further.",
    "Armering över väggar och balkar ersätter grundarmeringen. Den dras fram till där denna "
    "räcker, och därefter ytterligare d och en förankringslängd.",
)


@dataclass(slots=True)
class _Way:
    """Of the bars along one axis."""

    axis: int
    label: Text
    needy: list[Bearer]
    others: list[Bearer]
    choice: Choice | None = None


class OverLines:
    """Of one face. The bars are chosen at once, on plain numbers, and can then be written."""

    def __init__(
        self, sheet: Sheet, demands: PlateDemands, side: str, general: Reinforced, creep: Value
    ) -> None:
        self._demands, self._plate, self._side, self._creep = demands, demands.plate, side, creep
        self._ways: list[_Way] = []
        self._layers: dict[int, Layer] = {}
        general, outer = untraced(general), untraced(general.main)
        for which, axis in enumerate(self._plate.axes):
            way = self._sort(which, axis, general)
            self._ways.append(way)
            if way.needy:
                self._layers[which] = self._layer_of(way)
                layer = self._local(which, self._face(general.face), outer)
                way.choice = layer.choose(sheet)
                placed = untraced(layer).place(Sheet(), way.choice.bars)
                outer = max(outer, placed, key=lambda it: magnitude(it.diameter))
        self.local = self._lay(Sheet(), general, None)[0]

    def _is_first(self, axis: int) -> bool:
        return axis == next(filter(self._plate.crossed_by, self._plate.axes), None)

    def _given(self, axis: int) -> GivenBars | None:
        """The document has one field. A second way is chosen, unless the roof is built already."""
        plate = self._plate
        is_meant = self._is_first(axis) or plate.slab.rules.is_existing
        is_there = plate.is_roof and self._side == "top"
        return plate.slab.given["top_inner"] if is_there and is_meant else None

    def _sort(self, which: int, axis: int, general: Reinforced) -> _Way:
        label = Text(
            "{side} over walls and beams, {way}",
            "{side} över väggar och balkar, {way}",
            side=general.face.label.capitalised(),
            way=_WAYS[which],
        )
        way, given = _Way(axis, label, [], []), self._given(axis)
        for bearer in self._plate.crossed_by(axis):
            is_new = bearer.name in self._plate.slab.rules.new_members
            is_given = bool(given and given.is_begun) and not is_new
            own = self._demands.over[self._side, bearer.name]
            if is_given or own.moments or own.sections:
                layer = untraced(self._general(which, general, label, [bearer]))
                placed = general.cross if which else general.main
                is_built = self._plate.slab.rules.is_existing
                is_enough = not is_given and (is_built or passes(layer.check, placed))
                (way.others if is_enough else way.needy).append(bearer)
        return way

    def _layer_of(self, way: _Way) -> Layer:
        given, is_first = self._given(way.axis), self._is_first(way.axis)
        name = f"{self._side}_inner" if is_first else f"{self._side}_inner_cross"
        field = self._plate.slab.given.own_field(name) if given and is_first else ""
        return Layer(name, way.label, given or GivenBars(), field)

    def _face(self, face: Face) -> Face:
        return replace(
            face, main=self._layers.get(0, face.main), cross=self._layers.get(1, face.cross)
        )

    def _joined(self, bearers: Sequence[Bearer]) -> Demands:
        return Demands.joined([self._demands.over[self._side, it.name] for it in bearers])

    def _local(self, which: int, face: Face, outer: Placed) -> PlateLayer:
        way, rules = self._ways[which], self._plate.slab.rules
        inside, name = outer if which else None, self._layers[which].name
        return PlateLayer(
            rules, face, inside, self._joined(way.needy), self._creep, name, way.label
        )

    def _general(
        self, which: int, general: Reinforced, label: Text, bearers: Sequence[Bearer]
    ) -> PlateLayer:
        """The general bars, under keys of their own."""
        name = f"{self._side}_over_{'cross' if which else 'main'}"
        layer = Layer(name, label, GivenBars(), "")
        face, rules = replace(general.face, main=layer, cross=layer), self._plate.slab.rules
        outer = general.main if which else None
        return PlateLayer(rules, face, outer, self._joined(bearers), self._creep, name, label)

    def write(
        self, sheet: Sheet, general: Reinforced, tables: Tables
    ) -> tuple[list[LocalBars], Reinforced | None]:
        """Gives the bars, and the face where they lie."""
        local, face = self._lay(sheet, general, tables)
        if local and sheet.is_traced:
            self._tabulate(sheet, local)
        return local, face

    def _lay(
        self, sheet: Sheet, general: Reinforced, tables: Tables | None
    ) -> tuple[list[LocalBars], Reinforced | None]:
        """Without `tables` the bars are only placed, and not checked."""
        local, face = list[LocalBars](), self._face(general.face)
        there = [general.main, general.cross]
        for which, way in enumerate(self._ways):
            ordinary = there[which]
            if way.choice:
                outer = max(there[0], general.main, key=lambda it: magnitude(it.diameter))
                layer = self._local(which, face, outer)
                layer = layer if sheet.is_traced else untraced(layer)
                record(sheet, layer.layer, way.choice, self._plate.slab.label)
                there[which] = placed = layer.place(sheet, way.choice.bars)
                if tables:
                    replace(layer, tables=tables).check(sheet, placed)
                for bearer in way.needy:
                    covered = self._rectangle(bearer, untraced(ordinary), untraced(placed))
                    local.append(
                        LocalBars(layer.name, way.label, self._side, way.axis, covered, placed)
                    )
            if way.others and tables:
                title = Text("{it}: the general bars", "{it}: grundarmeringen", it=way.label)
                sheet.heading(title)
                layer = self._general(which, general, title, way.others)
                layer.tables = tables
                (layer if sheet.is_traced else untraced(layer)).check(sheet, ordinary)
        return local, Reinforced(face, *there) if local else None

    def _rectangle(
        self, bearer: Bearer, general: Placed, placed: Placed
    ) -> tuple[float, float, float, float]:
        plate, axis, depth = self._plate, 1 - bearer.axis, magnitude(placed.depth)
        rules = plate.slab.rules.plain
        reached = [bearer.at + way * (bearer.width / 2 + depth) for way in (-1, 1)]  # for shear
        for case in (it for it in plate.cases if span_side(it) != self._side):
            strengths, lines = rules.situations[case.situation], case.field.mesh.lines[axis]
            resistance = magnitude(moment_resistance(general.area, general.depth, strengths))
            is_over = design_moments(case, self._side, axis) > resistance
            zone = self._demands.zones[case.field.mesh].over[bearer.name]
            (places,) = np.nonzero((is_over & zone).any(axis=1 - axis))
            if places.size:  # the moment falls below the resistance before the next node
                reached += lines[
                    np.clip([places[0] - 1, places[-1] + 1], 0, len(lines) - 1)
                ].tolist()
        ends = zip((min(reached), max(reached)), bearer.extent, strict=True)
        needed = Rect(*(point_on(axis, *end) for end in ends))
        beyond = depth + anchorage(rules, magnitude(placed.diameter), self._side)
        whole = Rect.around(plate.plan.centre_outline)
        return rectangle_of(needed, Rect(*bearer.line).centre, axis, beyond, whole)

    def _tabulate(self, sheet: Sheet, local: Sequence[LocalBars]) -> None:
        sheet.say(_EXTENT, ec2("9.3.1.1(4)"))
        rows: list[list[Entry]] = []
        for bearer, bars in zip((it for way in self._ways for it in way.needy), local, strict=True):
            low, high = bars.rectangle[bars.axis], bars.rectangle[bars.axis + 2]
            lengths = (
                Text("{l} mm", "{l} mm", l=round(it)) for it in (bearer.at - low, high - bearer.at)
            )
            along = Text.verbatim("x" if bars.axis == X else "y")
            rows.append([bearer.label, notation(bars.placed), along, *lengths])
        head = [
            Text("Support", "Upplag"),
            Text("Bars", "Armering"),
            Text("Along", "Längs"),
            Text("West or south", "Åt väster eller söder"),
            Text("East or north", "Åt öster eller norr"),
        ]
        title = Text(
            "How far the bars reach from the centre line, with anchorage",
            "Stängernas längd från mittlinjen, med förankring",
        )
        sheet.table(title, head, rows)
