"""The site plan: each footprint with its reach and its 5 m line, and the load on the roof."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.collapse.figures.labels import (
    LINE_SPACING,
    free_box_beside,
    label_box,
    pushed_inside,
    reserve_if_free,
)
from calculations.collapse.figures.section_line import SectionLine
from calculations.collapse.figures.shading import draw_bands, shade_roof
from calculations.collapse.neighbour import NeighbourLoad
from calculations.collapse.site import Site
from calculations.collapse.spread import FULL_LOAD_WITHIN
from calculations.figures.canvas import PAGE_WIDTH, Canvas, arrowhead, path_move, path_through
from calculations.figures.clipping import within_unit_square
from calculations.figures.layers import (
    BLUE,
    CUTTING_PLANE,
    DIMENSIONS,
    GREY,
    INK,
    RED,
    WHITE,
    DrawingLayer,
)
from calculations.figures.lettering import number_text, printable, shortened, width_of
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, rectangle
from calculations.sheet import Language, Text, magnitude
from calculations.sheet.units import KN_PER_M2, M

FRAME = Box(1, 1, PAGE_WIDTH - 1, 401)
_FOR_LABELS = Box(FRAME.left + 2, FRAME.top + 2, FRAME.right - 2, FRAME.bottom - 20)
_AXES = Box(FRAME.right - 50, FRAME.bottom - 52, FRAME.right, FRAME.bottom)
_MOST_DIMENSIONED, _MOST_ZONED, _MOST_LEADERS = 6, 12, 20
_WIDEST_NAME = 220
_MOST_ONLOOKERS, _ONLOOKER_WITHIN = 6, M.to_base(100)  # of the buildings that give no load

_STANDING = DrawingLayer("BUILDING", GREY, 0.9, "#e2e5e9")
_PLANNED = DrawingLayer("PLANNED_BUILDING", GREY, 0.9, "#f1f6fb", (4, 2))
_GOVERNING = DrawingLayer("GOVERNING_BUILDING", RED, 1.8)
_GOVERNING_PLANNED = DrawingLayer("GOVERNING_PLANNED_BUILDING", RED, 1.8, dashes=(4, 2))
_REACH = DrawingLayer("REACH", BLUE, 0.9, dashes=(7, 3))
_FULL_LOAD = DrawingLayer("FULL_LOAD", RED, 0.9, dashes=(1.5, 2))
_LEADER = DrawingLayer("LEADER", INK, 0.5, INK)
_BORDER = DrawingLayer("FRAME", "#c5ccd3", 0.7)

_TITLE = Text("Site plan", "Situationsplan")
_KEYS = (
    (_REACH, Text("Reach", "Rasavstånd")),
    (_FULL_LOAD, Text("5 m from the facade", "5 m från fasaden")),
    (_PLANNED, Text("Planned building", "Planerad byggnad")),
    (_GOVERNING, Text("Governing building", "Dimensionerande byggnad")),
)


@dataclass(slots=True)
class SitePlan:
    site: Site
    featured: list[NeighbourLoad]  # shown whole; the heaviest first
    scale: float  # page units for each metre
    origin: XY

    def on_page(self, x: float, y: float) -> XY:
        return self.origin[0] + self.scale * x, self.origin[1] - self.scale * y

    def svg(self, language: Language) -> str:
        canvas, legend, site, governing = Canvas(), Canvas(), self.site, self.site.governing
        shown = [(each, path) for each in site.neighbours if (path := self._outline(each))]
        for each, path in shown:
            canvas.area(_PLANNED if each.given.planned else _STANDING, path)
        if governing:
            layer = _GOVERNING_PLANNED if governing.given.planned else _GOVERNING
            canvas.stroke(layer, self._outline(governing))
        shade_roof(canvas, site, self.on_page, min(120, round(max(site.roof) * self.scale)))
        for each in self.featured[:_MOST_ZONED]:
            self._zones(canvas, each)
        self._cutting_line(canvas)
        roof = Box(*self.on_page(0, site.roof[1]), *self.on_page(site.roof[0], 0))
        taken = [_AXES, roof, self._name_shelter(canvas, language)]  # the roof may be dark
        for each in self.featured[:_MOST_DIMENSIONED]:
            self._distance(canvas, each, taken, language)
        if left := self._names(canvas, [each for each, _ in shown], taken, language):
            note = Text("No room for a number: {n}", "Utan plats för nummer: {n}", n=left)
            canvas.text(note.to(language), _AXES.left - 8, FRAME.bottom - 11, "end", colour=GREY)
        if beyond := len(site.neighbours) - len(shown):
            note = Text(
                "Beyond the plan, giving no load: {n}", "Utanför planen, utan last: {n}", n=beyond
            )
            legend.text(note.to(language), FRAME.right - 4, FRAME.bottom + 13, "end", colour=GREY)
        self._scale_bar(canvas, language)
        self._legend(legend, language)
        return self._joined(canvas, legend, language)

    def _joined(self, ground: Canvas, legend: Canvas, language: Language) -> str:
        """With what the page's editor needs to lay handles over the ground, and to hold it still."""
        numbers = (self.scale, *self.origin, *self.site.roof, FRAME.bottom)
        placing = " ".join(f"{n:.9g}" for n in numbers)
        marks = ground.svg("", 0).partition("</title>")[2].removesuffix("</svg>")
        whole = legend.svg(_TITLE.to(language), FRAME.bottom + 58)
        whole = whole.replace("</title>", f'</title><g data-site="">{marks}</g>', 1)
        return whole.replace("<svg ", f'<svg data-plan="{placing}" ', 1)

    def _outline(self, building: NeighbourLoad) -> str:
        """Cut at the frame, and empty beyond it."""
        (x, y), scale = self.origin, self.scale
        frame = FRAME.left - x, y - FRAME.bottom, FRAME.right - x, y - FRAME.top
        parts = building.footprint.parts_within(*(side / scale for side in frame))
        return "".join(
            path_through([self.on_page(*corner) for corner in part]) + "Z" for part in parts
        )

    def _zones(self, canvas: Canvas, building: NeighbourLoad) -> None:
        reach = magnitude(building.reach)
        for layer, distance in ((_REACH, reach), (_FULL_LOAD, FULL_LOAD_WITHIN)):
            if distance <= reach:  # beyond the reach the 5 m line means nothing
                rings = building.footprint.rings_at(M.from_base(distance), 0.1 / self.scale)
                if path := "".join(map(self._within_frame, rings)):
                    canvas.stroke(layer, path)

    def _within_frame(self, line: list[XY]) -> str:
        corner, size = np.array(FRAME[:2]), np.array(FRAME[2:]) - FRAME[:2]
        shares = (np.array(line) * (self.scale, -self.scale) + self.origin - corner) / size
        return "".join(
            path_through((part * size + corner).tolist()) for part in within_unit_square(shares)
        )

    def _cutting_line(self, canvas: Canvas) -> None:
        cut = SectionLine.of(self.site)
        beyond = 5 / self.scale
        ends = (-beyond, self.site.roof[cut.axis] + beyond)
        canvas.stroke(CUTTING_PLANE, path_through([self.on_page(*cut.point(end)) for end in ends]))

    def _name_shelter(self, canvas: Canvas, language: Language) -> Box:
        x, y = self.on_page(self.site.roof[0] / 2, 0)
        name = Text("Shelter", "Skyddsrum").to(language)
        box = pushed_inside(label_box((x, y + 12), name), _FOR_LABELS._replace(right=_AXES.left))
        canvas.text(name, *box.centre, "middle", bold=True)
        return box

    def _distance(
        self, canvas: Canvas, building: NeighbourLoad, taken: list[Box], language: Language
    ) -> None:
        start, end = (
            self.on_page(*at) for at in building.footprint.shortest_line(self.site.outline)
        )
        if (size := math.dist(start, end)) < 12:
            return
        dx, dy = (end[0] - start[0]) / size, (end[1] - start[1]) / size
        text = f"{number_text(M.from_base(magnitude(building.distance)), language)} m"
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        place = (x, y - 8 - 14 * abs(dy)) if abs(dx) > 0.8 else (x + width_of(text) / 2 + 6, y)
        shifts = (way * (width_of(text) / 2 + 2) for way in (0, 1, -1))  # for a narrow gap
        boxes = (label_box((place[0] + shift, place[1]), text) for shift in shifts)
        if box := next((it for it in boxes if _take_inside(it, taken)), None):
            canvas.stroke(DIMENSIONS, path_through([start, end]))
            heads = (
                path_move(end)
                + arrowhead((dx, dy), 5)
                + path_move(start)
                + arrowhead((-dx, -dy), 5)
            )
            canvas.solid(INK, heads)
            canvas.text(text, *box.centre, "middle")

    def _names(
        self, canvas: Canvas, shown: list[NeighbourLoad], taken: list[Box], language: Language
    ) -> int:
        """The heaviest first: in place, or else at the end of a leader. Gives how many have none."""
        heaviest = sorted(shown, key=lambda each: -magnitude(each.on_roof))
        placed = [(each, self.on_page(*each.footprint.label_place())) for each in heaviest]
        placed = [(each, at) for each, at in placed if FRAME.nearest_to(at) == at]
        middles = [at for _, at in placed]
        crowded = [
            (at, str(each.number))
            for each, at in placed
            if not self._name(canvas, each, at, middles, taken, language)
        ]
        left = len(crowded)
        for place, number in crowded[:_MOST_LEADERS]:
            if box := free_box_beside(place, number, _FOR_LABELS, taken):
                taken.append(box)
                canvas.stroke(_LEADER, path_through([place, box.nearest_to(place)]))
                canvas.circle(_LEADER, place, 1)
                canvas.text(number, *box.centre, "middle", bold=True)
                left -= 1
        return left

    def _name(
        self,
        canvas: Canvas,
        building: NeighbourLoad,
        place: XY,
        middles: list[XY],
        taken: list[Box],
        language: Language,
    ) -> bool:
        """Its number, name and height; where there is no room, its number alone."""
        west, _, east, _ = building.footprint.bounds
        number, name = str(building.number), building.given.name.strip()
        across = min((east - west) * self.scale, _WIDEST_NAME)
        name = shortened(printable(f"{number}: {name}") if name else number, max(across * 0.9, 70))
        height = f"h = {number_text(building.given.height_m, language)} m"
        box = pushed_inside(label_box(place, name, height), _FOR_LABELS)
        has_room = across > 40 or building in self.featured[:_MOST_DIMENSIONED]
        if has_room and not _hides_another(box, place, middles) and reserve_if_free(box, taken):
            x, y = box.centre
            canvas.text(name, x, y - LINE_SPACING / 2, "middle", bold=True)
            canvas.text(height, x, y + LINE_SPACING / 2, "middle")
            return True
        if not _take_inside(label_box(place, number), taken):
            return False
        canvas.text(number, *place, "middle", bold=True)
        return True

    def _legend(self, canvas: Canvas, language: Language) -> None:
        canvas.solid(
            WHITE, path_through(rectangle(0, FRAME.bottom, PAGE_WIDTH, FRAME.bottom + 58)) + "Z"
        )
        canvas.stroke(_BORDER, path_through(rectangle(*FRAME)) + "Z")
        top = FRAME.bottom
        verdict = Text(
            "Largest load {q} kN/m². Governing: {source}",
            "Största last {q} kN/m². Dimensionerande: {source}",
            q=KN_PER_M2.from_base(magnitude(self.site.load)),
            source=self.site.governed_by.lowered(),
        )
        canvas.text(shortened(verdict.to(language), PAGE_WIDTH - 230), 4, top + 13, bold=True)
        draw_bands(canvas, self.site, 4, top + 31, language)
        left = 4.0
        for layer, label in _KEYS:
            canvas.stroke(layer, f"M{left:.1f} {top + 49}h24")
            canvas.text(label.to(language), left + 29, top + 49)
            left += width_of(label.to(language)) + 46

    def _scale_bar(self, canvas: Canvas, language: Language) -> None:
        power = 10.0 ** math.floor(math.log10(110 / self.scale))
        metres = max(step * power for step in (1, 2, 5) if step * power * self.scale <= 110.001)
        y, size = FRAME.bottom - 10, metres * self.scale
        canvas.stroke(DIMENSIONS, f"M12 {y - 4}v4h{size:.1f}v-4")
        canvas.text(f"{number_text(metres, language)} m", 17 + size, y - 2)
        x = FRAME.right - 42
        canvas.stroke(DIMENSIONS, f"M{x} {y - 22}v22h22")
        heads = f"M{x} {y - 24}{arrowhead((0, -1), 6)}M{x + 24} {y}{arrowhead((1, 0), 6)}"
        canvas.solid(INK, heads)
        canvas.text("x", x + 28, y - 1)
        canvas.text("y", x, y - 32, "middle")


def _take_inside(box: Box, taken: list[Box]) -> bool:
    return pushed_inside(box, _FOR_LABELS) == box and reserve_if_free(box, taken)


def _hides_another(box: Box, own: XY, middles: list[XY]) -> bool:
    """A name over the middle of another building would seem to be that one's."""
    left, top, right, bottom = box
    return any(left < x < right and top < y < bottom and (x, y) != own for x, y in middles)


def _featured(site: Site) -> list[NeighbourLoad]:
    """All that give load, and the few that come nearest to it. A district would hide the roof."""
    loading = [each for each in site.neighbours if each.on_roof]
    others = [
        each
        for each in site.neighbours
        if not each.on_roof and magnitude(each.distance - each.reach) < _ONLOOKER_WITHIN
    ]
    loading.sort(key=lambda each: -magnitude(each.on_roof))
    others.sort(key=lambda each: magnitude(each.distance - each.reach))
    return loading + others[:_MOST_ONLOOKERS]


def site_plan(site: Site) -> SitePlan:
    """Fitted to the buildings that matter, with as much of each reach as leaves them legible."""
    featured = _featured(site)
    boxes = np.array([(0, 0, *site.roof), *(each.footprint.bounds for each in featured)])
    low, high = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    margin = max(0.15 * (high - low).max(), 10)
    reaches = [0, *(M.from_base(magnitude(each.reach)) for each in featured)]
    grown = np.minimum(reaches, margin)[:, None]
    low = np.minimum((boxes[:, :2] - grown).min(axis=0), -4)
    high = np.maximum((boxes[:, 2:] + grown).max(axis=0), np.add(site.roof, 4))
    room = np.array([FRAME.right - FRAME.left, FRAME.bottom - FRAME.top]) - 36
    scale = float((room / (high - low)).min())
    (x, y), (middle_x, middle_y) = FRAME.centre, ((low + high) / 2).tolist()
    return SitePlan(site, featured, scale, (x - scale * middle_x, y + scale * middle_y))
