"""The roof's map, enlarged, and beneath it the load along section A–A (D02-101 figure 3.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculations.collapse.figures.labels import digits_box, reserve_if_free
from calculations.collapse.figures.section_line import SectionLine
from calculations.collapse.figures.shading import draw_bands, shade_roof
from calculations.collapse.site import Site
from calculations.figures.axes import Axis
from calculations.figures.canvas import PAGE_WIDTH, Canvas, path_through
from calculations.figures.layers import BLUE, GREY, INK, WHITE, DrawingLayer
from calculations.figures.lettering import number_text, width_of
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, rectangle
from calculations.sheet import Language, Text

_LONGEST, _DEEPEST, _PLOT_HEIGHT = 440.0, 190.0, 160.0
_NARROWEST_PLOT = 240.0
_MOST_POINTS = 20

_LOAD = DrawingLayer("LOAD", BLUE, 1.3, "#d3e4f5")
_MARK = DrawingLayer("MARK", INK, 0.8, WHITE)
_AXES = DrawingLayer("AXES", GREY, 0.7)
_GRID = DrawingLayer("GRID", "#e3e6ea", 0.5)
_CUT = DrawingLayer("CUTTING_PLANE", INK, 0.9, dashes=(12, 3, 2, 3))

_TITLE = Text("Collapse load along section A–A", "Raslast längs sektion A–A")
_ENDS = (
    (Text("west", "väster"), Text("east", "öster")),
    (Text("south", "söder"), Text("north", "norr")),
)


@dataclass(slots=True)
class LoadSection:
    site: Site
    cut: SectionLine
    points: Sequence[Sequence[float]]

    def svg(self, language: Language) -> str:
        canvas, axis = Canvas(), self.cut.axis
        along, across = self.site.roof[axis], self.site.roof[1 - axis]
        scale = min(_LONGEST / along, _DEEPEST / across)
        roof = Box(
            (PAGE_WIDTH - along * scale) / 2,
            20,
            (PAGE_WIDTH + along * scale) / 2,
            20 + across * scale,
        )
        self._map(canvas, roof, scale, language)
        half, top = max(along * scale, _NARROWEST_PLOT) / 2, roof.bottom + 34
        plot = Box(PAGE_WIDTH / 2 - half, top, PAGE_WIDTH / 2 + half, top + _PLOT_HEIGHT)
        self._plot(canvas, plot, language)
        draw_bands(canvas, self.site, 40, plot.bottom + 48, language)
        return canvas.svg(_TITLE.to(language), plot.bottom + 58)

    def _map(self, canvas: Canvas, roof: Box, scale: float, language: Language) -> None:
        """Turned a quarter, if need be, so that the section runs across the page."""

        def on_page(x: float, y: float) -> XY:
            if self.cut.axis:
                return roof.left + scale * y, roof.top + scale * x
            return roof.left + scale * x, roof.bottom - scale * y

        shade_roof(canvas, self.site, on_page, 200)
        level = on_page(*self.cut.peak)[1]
        canvas.stroke(_CUT, path_through([(roof.left - 14, level), (roof.right + 14, level)]))
        first, last = (end.to(language) for end in _ENDS[self.cut.axis])
        canvas.text(f"{first}  A", roof.left - 18, level, "end", bold=True)
        canvas.text(f"A  {last}", roof.right + 18, level, bold=True)
        size = " × ".join(number_text(side, language) for side in self.site.roof)
        heading = Text("The roof, {size} m", "Taket, {size} m", size=size)
        canvas.text(heading.to(language), PAGE_WIDTH / 2, 9, "middle")
        length, width = self.site.roof
        for number, (x, y) in enumerate(self.points[:_MOST_POINTS], 1):
            if 0 <= x <= length and 0 <= y <= width:
                canvas.circle(_MARK, on_page(x, y), 7)
                canvas.text(str(number), *on_page(x, y), "middle")

    def _plot(self, canvas: Canvas, frame: Box, language: Language) -> None:
        curve, marked = self.cut.profile(self.site)
        length = self.site.roof[self.cut.axis]
        loads = Axis.linear(Text.verbatim("q (kN/m²)"), 0, 1.15 * marked[0][1], 5)

        def on_page(along: float, load: float) -> XY:
            x = frame.left + (frame.right - frame.left) * along / length
            return x, frame.bottom - _PLOT_HEIGHT * loads.share(load)

        for tick, label in zip(loads.ticks, loads.tick_labels(language), strict=True):
            canvas.stroke(_GRID, path_through([on_page(0, tick), on_page(length, tick)]))
            canvas.text(label, frame.left - 6, on_page(0, tick)[1], "end", colour=GREY)
        canvas.text(loads.label.to(language), frame.left - 46, frame.centre[1], "middle", angle=-90)
        canvas.stroke(_AXES, path_through(rectangle(*frame)) + "Z")
        canvas.area(
            _LOAD, path_through([on_page(*at) for at in [(0, 0), *curve, (length, 0)]]) + "Z"
        )

        free: list[float] = []
        for along in (0, length, *(at for at, _ in marked)):
            x = on_page(along, 0)[0]
            if all(abs(x - other) > 26 for other in free):
                free.append(x)
                canvas.stroke(_AXES, f"M{x:.1f} {frame.bottom:.1f}v4")
                canvas.text(number_text(round(along, 2), language), x, frame.bottom + 12, "middle")
        name, other = "xy"[self.cut.axis], "yx"[self.cut.axis]
        place = number_text(round(self.cut.peak[1 - self.cut.axis], 3), language)
        title = Text(
            "{a} (m), at {b} = {n} m", "{a} (m), vid {b} = {n} m", a=name, b=other, n=place
        )
        canvas.text(title.to(language), frame.centre[0], frame.bottom + 27, "middle")
        marks = [(on_page(*at), number_text(at[1], language)) for at in marked]
        _number(canvas, marks, [on_page(*at) for at in curve], frame)


def _number(canvas: Canvas, marks: list[tuple[XY, str]], curve: list[XY], frame: Box) -> None:
    """Writes the load beside each mark, clear of the curve, and once where the curve is level."""
    taken = [
        Box(x0 - 1, min(y0, y1) - 1, x1 + 1, max(y0, y1) + 1)
        for (x0, y0), (x1, y1) in pairwise(curve)
    ]
    taken += [Box(x - 1, frame.top, x + 1, frame.bottom) for x in (frame.left, frame.right)]
    taken.append(Box(0, frame.bottom, PAGE_WIDTH, frame.bottom + 40))
    shown: list[tuple[float, str]] = []
    for (x, y), text in marks:
        canvas.circle(_MARK, (x, y), 2.2)
        if any(text == said and abs(x - other) < 130 for other, said in shown):
            continue
        aside = width_of(text) / 2 + 3
        for dx, dy in ((0, -10), (aside, -10), (-aside, -10), (aside, 11), (-aside, 11)):
            box = digits_box((x + dx, y + dy), text)
            if box.left > frame.left and reserve_if_free(box, taken):
                canvas.text(text, *box.centre, "middle", bold=True)
                shown.append((x, text))
                break


def load_section(site: Site, points: Sequence[Sequence[float]]) -> LoadSection:
    return LoadSection(site, SectionLine.of(site), points)
