"""The new opening as it is built: its concrete, its bars and its anchor rails.

x runs along the wall from the opening's middle, y from the old wall's inner face into the room, and
z up from the piers' foot.
"""

from dataclasses import dataclass
from functools import cached_property

from calculations.concrete.bars import Bars, Placed
from calculations.new_opening import sources
from calculations.new_opening.design import Design
from calculations.new_opening.inputs import FOOTING, LINTEL, PIER, SLAB
from calculations.rules import editions
from calculations.sheet import magnitude
from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row
from calculations.shelter.construction.parts import Bond
from calculations.shelter.construction.schedule import Schedule
from calculations.shelter.construction.spans import Span, X, Y, Z, around, shrunk
from calculations.shelter.detailing.bends import loop_bars

_MEMBERS = {"pier": PIER, "slab": SLAB, "lintel": LINTEL, "footing": FOOTING}


@dataclass
class Built:
    design: Design  # on plain numbers

    @cached_property
    def piers(self) -> list[Span]:
        basis = self.design.basis
        near, far = magnitude(basis.clear) / 2, magnitude(basis.clear / 2 + basis.pier)
        return [(-far, -near), (near, far)]

    @property
    def length(self) -> Span:
        return self.piers[0][0], self.piers[1][1]

    @property
    def opening(self) -> Span:
        return self.piers[0][1], self.piers[1][0]

    @property
    def wall(self) -> Span:
        return 0, self.design.basis.given.thickness_mm

    @property
    def height(self) -> float:
        return self.design.basis.given.height_mm

    @property
    def levels(self) -> Span:
        """Of the opening in the new wall."""
        if corbel := self.design.corbel:
            return 0, self.height - magnitude(corbel.thickness)
        sill = self.design.basis.given.sill_height_mm
        return sill, sill + sources.EXIT_HEIGHT

    @property
    def footing(self) -> tuple[Span, Span] | None:
        """Across, and up."""
        if (footing := self.design.footing) is None:
            return None
        return around(self.wall[1] / 2, magnitude(footing.width)), (
            -magnitude(footing.thickness),
            0,
        )

    @cached_property
    def bars(self) -> list[BarSet]:
        sets: list[BarSet] = []
        for pier in self.piers:
            self._lay_pier(sets, pier)
            self._lay_footing(sets, pier)
        self._lay_corbel(sets) if self.design.corbel else self._lay_round_exit(sets)
        self._lay_lintel(sets)
        return sets

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.bars, _MEMBERS, {})

    def _plane(self, sets: list[BarSet], member: str, axes: tuple[int, int]) -> BarPlane:
        rules = self.design.basis.rules
        good = magnitude(rules.anchorage_in_diameters)
        laps = editions.LAP_FACTOR_ABOVE if rules.edition.lengths_follow_shape else 1
        return BarPlane(sets, member, "", axes, Bond((good, good / editions.POOR_BOND), laps))

    def _faces(self, layer: Placed) -> Span:
        """Where a layer of the new wall lies in each of its faces."""
        return shrunk(self.wall, self.wall[1] - magnitude(layer.depth))

    def _lay_pier(self, sets: list[BarSet], pier: Span) -> None:
        bars, corbel = self.design.pier.bars, self.design.corbel
        cover, (diameter, spacing) = magnitude(bars.main.cover), _bars(bars.main)
        upright, along = self._plane(sets, "pier", (Z, Y)), shrunk(pier, cover + diameter / 2)
        top = self.height - magnitude(corbel.top.main.cover if corbel else cover)
        for at in self._faces(bars.main):
            upright.straight(
                "vertical", diameter, (cover, top), at, _filling(along, spacing), poor=False
            )
        across, turn = shrunk(self.wall, cover), self.wall[1] / 2
        loop = loop_bars(Bars(diameter, spacing), across[1] - across[0])
        lap, row = upright.bond.lap(loop.diameter, False), _filling(along, loop.spacing)
        for end in (End(cover + turn, -1, turn), End(top - turn, 1, turn)):
            upright.loop("loop_vertical", loop.diameter, end, lap, across, row)
        link, up = _bars(bars.cross), (cover + turn / 2, top - turn / 2)
        inside = shrunk(pier, cover), shrunk(across, diameter)
        self._plane(sets, "pier", (X, Y)).link(link.diameter, *inside, Row.spaced(up, link.spacing))

    def _lay_corbel(self, sets: list[BarSet]) -> None:
        corbel = self.design.corbel
        assert corbel
        cover, (diameter, spacing) = magnitude(corbel.bottom_cover), _bars(corbel.top.main)
        across, along = shrunk((0, magnitude(corbel.width)), cover), shrunk(self.length, cover)
        up = self.levels[1] + cover, self.height - magnitude(corbel.top.main.cover)
        self._plane(sets, "slab", (Y, Z)).link(diameter, across, up, Row.spaced(along, spacing))
        cross = _bars(corbel.top.cross)
        row = _filling(shrunk(across, diameter + cross.diameter / 2), cross.spacing)
        level = self.levels[1] + magnitude(corbel.top.cross.depth)
        self._plane(sets, "slab", (X, Z)).straight(
            "top_cross", cross.diameter, along, level, row, poor=True
        )

    def _lay_round_exit(self, sets: list[BarSet]) -> None:
        """The wall over and under the exit has the piers' bars, with the vertical ones as links."""
        bars, (sill, head) = self.design.pier.bars, self.levels
        cover, link, level = magnitude(bars.main.cover), _bars(bars.main), _bars(bars.cross)
        for part in ((0, sill), (head, self.height)):
            up, row = shrunk(part, cover), Row.spaced(self.opening, link.spacing)
            self._plane(sets, "lintel", (Y, Z)).link(
                link.diameter, shrunk(self.wall, cover), up, row
            )
            row, along = (
                Row.spaced(shrunk(up, link.diameter), level.spacing),
                shrunk(self.length, cover),
            )
            for at in self._faces(bars.cross):
                self._plane(sets, "lintel", (X, Y)).straight(
                    "horizontal", level.diameter, along, at, row, poor=True
                )

    def _lay_lintel(self, sets: list[BarSet]) -> None:
        corbel, lintel = self.design.corbel, self.design.lintel
        links = corbel.top.main if corbel else self.design.pier.bars.main
        cover, diameter = magnitude(lintel.bottom.cover), magnitude(lintel.bottom.diameter)
        inset = cover + magnitude(links.diameter) + diameter / 2
        across = shrunk((0, magnitude(corbel.width)) if corbel else self.wall, inset)
        row, along = (
            Row.between(*across, round(magnitude(lintel.count))),
            shrunk(self.length, cover),
        )
        plane = self._plane(sets, "lintel", (X, Z))
        plane.straight("beam", diameter, along, self.levels[1] + inset, row, poor=False)

    def _lay_footing(self, sets: list[BarSet], pier: Span) -> None:
        if not (self.design.footing and self.footing):
            return
        bars = self.design.footing.bottom
        across, along = (shrunk(it, magnitude(bars.main.cover)) for it in (self.footing[0], pier))
        for purpose, layer, axis, span, spread in (
            ("bottom_main", bars.main, Y, across, along),
            ("bottom_cross", bars.cross, X, along, across),
        ):
            (diameter, spacing), level = _bars(layer), -magnitude(layer.depth)
            plane = self._plane(sets, "footing", (axis, Z))
            plane.straight(purpose, diameter, span, level, _filling(spread, spacing), poor=False)


def _bars(layer: Placed) -> Bars:
    return Bars(magnitude(layer.diameter), magnitude(layer.spacing))


def _filling(span: Span, spacing: float) -> Row:
    """A bar at each end, and none further apart: a narrow part then has the steel that is counted."""
    return Row.between(*span, Row.spaced(span, spacing).number + 1)
