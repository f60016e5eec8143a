"""The SVG writer, in page units with y downwards.

It writes presentation attributes only: many figures share one page, so ids and style sheets
would clash, and WeasyPrint must draw them as a browser does.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

from calculations.figures.layers import INK, DrawingLayer
from calculations.figures.lettering import FONT, SIZE, escaped
from calculations.figures.shapes import XY, Anchor

PAGE_WIDTH = 600.0
_MOVE = "M%.1f %.1f"
_PLACE = 'x="%.1f" y="%.1f"'
_TO_BASELINE = 0.33 * SIZE  # from the middle of a digit


@lru_cache(maxsize=256)
def _pen(layer: DrawingLayer, filled: bool) -> str:
    fill = f' fill="{layer.fill}"' if filled else ""
    dashes = f' stroke-dasharray="{" ".join(map(str, layer.dashes))}"' if layer.dashes else ""
    return f'stroke="{layer.colour}" stroke-width="{layer.width}"{fill}{dashes}'


def path_through(points: Sequence[XY]) -> str:
    """Path data for a line through the points."""
    return path_through_coordinates(tuple(chain.from_iterable(points)))


def path_through_coordinates(coordinates: tuple[float, ...]) -> str:
    """The same from x, y, x, y and so on. One % is much faster than a format for each number."""
    return ("M%.1f %.1f" + "L%.1f %.1f" * (len(coordinates) // 2 - 1)) % coordinates


def arrowhead(direction: XY, length: float) -> str:
    """Path data, from the tip onwards, for a head that points along a unit vector."""
    x, y = direction[0] * length, direction[1] * length
    return f"l{-x - 0.3 * y:.1f} {0.3 * x - y:.1f}l{0.6 * y:.1f} {-0.6 * x:.1f}z"


def path_move(to: XY) -> str:
    return _MOVE % to


class Canvas:
    def __init__(self) -> None:
        self._marks: list[str] = []
        self._texts: list[str] = []  # last, so that nothing covers them

    def stroke(self, layer: DrawingLayer, path: str) -> None:
        self._marks.append(f'<path d="{path}" {_pen(layer, False)}/>')

    def area(self, layer: DrawingLayer, path: str) -> None:
        self._marks.append(f'<path d="{path}" {_pen(layer, True)} fill-rule="evenodd"/>')

    def solid(self, colour: str, path: str) -> None:
        self._marks.append(f'<path d="{path}" fill="{colour}"/>')

    def circle(self, layer: DrawingLayer, centre: XY, radius: float) -> None:
        place = f'cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}"'
        self._marks.append(f"<circle {place} {_pen(layer, True)}/>")

    def dots(self, colour: str, first: XY, step: XY, count: int, diameter: float) -> None:
        """Round dashes of no length, so that a thousand bars cost no more than one."""
        beyond = count - 0.9
        path = f"M{first[0]:.2f} {first[1]:.2f}l{step[0] * beyond:.2f} {step[1] * beyond:.2f}"
        self._marks.append(
            f'<path d="{path}" stroke="{colour}" stroke-width="{diameter:.2f}" '
            f'stroke-linecap="round" stroke-dasharray="0 {math.hypot(*step):.4f}"/>'
        )

    def text(
        self,
        text: str,
        x: float,
        y: float,
        anchor: Anchor = "start",
        *,
        colour: str = INK,
        bold: bool = False,
        angle: float = 0,
        size: float = 1,
    ) -> None:
        """One line, centred in height on the place, and turned clockwise about it in degrees."""
        if angle:
            place = f'transform="translate({x:.1f} {y:.1f}) rotate({angle:.1f})" y="3.6"'
        else:
            place = _PLACE % (x, y + size * _TO_BASELINE)
        if size != 1:
            place += f' font-size="{size * SIZE:.1f}"'
        if anchor != "start":
            place += f' text-anchor="{anchor}"'
        if colour != INK:
            place += f' fill="{colour}"'
        if bold:
            place += ' font-weight="600"'
        self._texts.append(f"<text {place}>{escaped(text)}</text>")

    def svg(
        self, title: str, height: float, width: float = PAGE_WIDTH, *, is_exact: bool = False
    ) -> str:
        size = f"{width:.3f} {height:.3f}" if is_exact else f"{width:.0f} {math.ceil(height)}"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}" role="img">'
            f"<title>{escaped(title)}</title>"
            f'<g fill="none" stroke-linejoin="round">{"".join(self._marks)}</g>'
            f'<g fill="{INK}" font-family="{FONT}" font-size="{SIZE:.0f}">'
            f"{''.join(self._texts)}</g></svg>"
        )
