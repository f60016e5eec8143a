"""A member's moment and shear diagrams, side by side, with their extreme values lettered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

from calculations.figures import layers
from calculations.figures.canvas import PAGE_WIDTH, Canvas, path_through
from calculations.figures.layers import DrawingLayer
from calculations.figures.lettering import LINE, SIZE, number_text, width_of
from calculations.figures.shapes import XY
from calculations.sheet import Language, Text
from calculations.sheet.units import Unit

MOMENT, SHEAR = Text("Moment", "Moment"), Text("Shear", "Tvärkraft")

_PENS = [
    DrawingLayer("DIAGRAM", colour, 1.1, dashes=dashes)
    for colour, dashes in (
        (layers.BLUE, ()),
        (layers.RED, (6, 2)),
        (layers.GREEN, (2, 2)),
        (layers.VIOLET, (8, 2, 2, 2)),
    )
]
_MEMBER = DrawingLayer("MEMBER", width=1.2)
_MARGIN, _PLOT_WIDTH, _PLOT_HEIGHT = 34.0, 232.0, 50.0
_ROW = _PLOT_HEIGHT + 3 * LINE + 3
_NOISE = 1e-6  # of the largest value


@dataclass(frozen=True, slots=True)
class Curve:
    """Places and values in N and mm. Sagging moments are positive."""

    points: Sequence[XY]
    lettered: Sequence[XY] = ()  # where not its extremes

    @property
    def marks(self) -> Sequence[XY]:
        if self.lettered:
            return self.lettered
        low, high = min(self.points, key=itemgetter(1)), max(self.points, key=itemgetter(1))
        return [it for it, sign in ((high, 1), (low, -1)) if sign * it[1] > 0]


@dataclass(frozen=True, slots=True)
class Diagram:
    """Of one load case. Those with the same label share a pen."""

    label: Text
    moment: Curve
    shear: Curve


@dataclass(frozen=True, slots=True)
class Row:
    diagrams: Sequence[Diagram]
    supports: Sequence[float]
    title: Text | None = None


@dataclass(frozen=True, slots=True)
class Diagrams:
    rows: Sequence[Row]
    units: tuple[Unit, Unit]  # of the moment and the shear

    def svg(self, language: Language) -> str:
        canvas = Canvas()
        labels = (it.label.to(language) for row in self.rows for it in row.diagrams)
        pens = {name: _PENS[n % len(_PENS)] for n, name in enumerate(dict.fromkeys(labels))}
        for number, row in enumerate(self.rows):
            own = [pens[it.label.to(language)] for it in row.diagrams]
            halves = [it.moment for it in row.diagrams], [it.shear for it in row.diagrams]
            for half, (name, unit) in enumerate(zip((MOMENT, SHEAR), self.units, strict=True)):
                left, top = half * PAGE_WIDTH / 2, number * _ROW
                title = Text.joined([name, row.title]) if row.title else name
                canvas.text(f"{title.to(language)} ({unit.shown})", left + 2, top + 7, bold=True)
                # A moment is drawn on the side that is in tension.
                plot = _Plot(canvas, (left + _MARGIN, top + 2 * LINE + 1), halves[half], half == 0)
                plot.draw(own, row.supports)
                plot.letter(own, unit, language)
        x, y = 2.0, len(self.rows) * _ROW + LINE / 2
        for label, pen in pens.items():
            if x + 24 + width_of(label) > PAGE_WIDTH:
                x, y = 2.0, y + LINE
            canvas.stroke(pen, path_through([(x, y), (x + 20, y)]))
            canvas.text(label, x + 24, y)
            x += 40 + width_of(label)
        return canvas.svg(Text.joined([MOMENT, SHEAR.lowered()]).to(language), y + LINE / 2 + 1)


class _Plot:
    def __init__(self, canvas: Canvas, corner: XY, curves: Sequence[Curve], is_down: bool) -> None:
        self._canvas, self._corner, self._curves = canvas, corner, curves
        self._sign = 1 if is_down else -1
        places = [x for curve in curves for x, _ in curve.points]
        values = [0.0, *(self._sign * value for curve in curves for _, value in curve.points)]
        self._start, self._end = min(places), max(places)
        self._least, self._range = min(values), max(values) - min(values) or 1.0

    def _at(self, place: float, value: float) -> XY:
        along = (place - self._start) / (self._end - self._start or 1.0)
        down = (self._sign * value - self._least) / self._range
        return self._corner[0] + along * _PLOT_WIDTH, self._corner[1] + down * _PLOT_HEIGHT

    def draw(self, pens: Sequence[DrawingLayer], supports: Sequence[float]) -> None:
        paths = []
        for curve in self._curves:
            points = [(curve.points[0][0], 0.0), *curve.points, (curve.points[-1][0], 0.0)]
            paths.append(path_through([self._at(*it) for it in points]))
            self._canvas.solid("#eef1f5", f"{paths[-1]}z")
        for pen, path in zip(pens, paths, strict=True):
            self._canvas.stroke(pen, path)
        ends = [self._at(self._start, 0), self._at(self._end, 0)]
        self._canvas.stroke(_MEMBER, path_through(ends))
        for x, y in (self._at(it, 0) for it in supports):
            self._canvas.solid(layers.INK, f"M{x:.1f} {y:.1f}l3.5 6h-7z")

    def letter(self, pens: Sequence[DrawingLayer], unit: Unit, language: Language) -> None:
        """The largest first, and each once. One that finds no free place is left to its line."""
        marks = [(it, pen) for c, pen in zip(self._curves, pens, strict=True) for it in c.marks]
        taken: list[tuple[float, float, float]] = []
        said = set()
        for (place, value), pen in sorted(marks, key=lambda it: -abs(it[0][1])):
            text, at = number_text(abs(unit.from_base(value)), language), self._at(place, value)
            if abs(value) < _NOISE * self._range or (text, pen) in said:
                continue
            said.add((text, pen))
            half = width_of(text) / 2 + 1.5
            for x, y in self._places(at, half, 1 if self._sign * value > 0 else -1):
                if all(abs(x - a) >= half + w or abs(y - b) >= SIZE - 1 for a, b, w in taken):
                    taken.append((x, y, half))
                    self._canvas.dots(pen.colour, at, (1, 0), 1, 3)
                    self._canvas.text(text, x, y, "middle", colour=pen.colour)
                    break

    def _places(self, at: XY, half: float, outwards: int) -> Iterator[XY]:
        """Beside the diagram at its ends, and elsewhere outside the curve if there is room."""
        (x, y), left, step = at, self._corner[0], outwards * (SIZE / 2 + 2)
        for side, edge in ((-1, left), (1, left + _PLOT_WIDTH)):
            if abs(x - edge) < _PLOT_WIDTH / 10:
                yield from ((edge + side * (half + 3), y + it) for it in (0, step, -step))
        for across in (step, -step):
            yield from ((x + along, y + across) for along in (0, half, -half, 2 * half, -2 * half))
