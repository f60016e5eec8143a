"""Lines and straight polylines, read all at once. They are most of a large drawing."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculations.collapse.importing.dxf.tags import Drawing
from calculations.collapse.importing.outline import Indices, Points

_BULGE, _INVISIBLE, _ON_PAPER, _FLAGS = 42, 60, 67, 70
_OPEN, _CLOSED = (0, 128), (1, 129)


class PlainEntities:
    """Each list has an entry for each record. What is at all unusual is not plain, and has no points."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        count = len(drawing.kinds)
        self._records = np.cumsum(drawing.codes == 0) - 1  # of each tag
        self.layers: list[str] = [""] * count  # as they are written
        self.is_closed, self.starts = [False] * count, [0] * (count + 1)
        self.points: Points = np.empty(0, complex)
        try:
            self._read()
        except ValueError:  # a damaged number, which is named when its entity is read alone
            return

    def _read(self) -> None:
        codes, records = self._drawing.codes, self._records
        kinds = np.array(self._drawing.kinds, object)
        is_line, is_polyline = kinds == "LINE", kinds == "LWPOLYLINE"
        is_plain = is_line | is_polyline
        at = self._places(is_plain, _BULGE, _INVISIBLE, _ON_PAPER, 210, 220, 230)
        is_plain[records[at[self._numbers(at) != (codes[at] == 230)]]] = False
        at = self._places(is_plain & is_polyline, _FLAGS)
        flags, is_closed = self._numbers(at), np.zeros(len(kinds), bool)
        is_plain[records[at[~np.isin(flags, _OPEN + _CLOSED)]]] = False
        is_closed[records[at]] = np.isin(flags, _CLOSED)
        xs, ys = self._places(is_plain, 10, 11), self._places(is_plain, 20, 21)
        sizes = np.bincount(records[xs], minlength=len(kinds))
        is_plain &= (sizes == np.bincount(records[ys], minlength=len(kinds))) & (sizes > 0)
        is_plain &= is_polyline | (sizes == 2)
        is_second = is_line[records[xs]] & (np.diff(records[xs], prepend=-1) == 0)
        is_odd = (codes[xs] != 10 + is_second) | (codes[xs + 1] != codes[xs] + 10)
        is_plain[records[xs[is_odd]]] = False
        xs, sizes, is_closed = xs[is_plain[records[xs]]], sizes * is_plain, is_closed & is_plain
        points = np.column_stack([self._numbers(xs), self._numbers(xs + 1)]).view(complex).ravel()
        ends = sizes.cumsum()
        self.points = np.insert(points, ends[is_closed], points[(ends - sizes)[is_closed]])
        self.starts, self.is_closed = (
            [0, *(sizes + is_closed).cumsum().tolist()],
            is_closed.tolist(),
        )
        at, layers = self._places(is_plain, 8), np.full(len(kinds), "", object)
        layers[records[at]] = self._values(at)
        self.layers = layers.tolist()

    def _places(self, chosen: NDArray[np.bool_], *codes: int) -> Indices:
        """Of the chosen records' tags with these codes."""
        (at,) = np.logical_or.reduce([self._drawing.codes == code for code in codes]).nonzero()
        places: Indices = at[chosen[self._records[at]] & (self._records[at] >= 0)]
        return places

    def _values(self, places: Indices) -> list[Any]:
        values = self._drawing.values
        return [values[at] for at in places.tolist()]

    def _numbers(self, places: Indices) -> NDArray[np.float64]:
        values = self._values(places)
        try:
            return np.array(values, float)
        except ValueError:
            return np.array("\n".join(values).replace(",", ".").split("\n"), float)
