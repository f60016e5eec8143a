"""The shelter's outer outline in its zone, with the boundary's pieces numbered."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.figures.canvas import PAGE_WIDTH, Canvas, path_through
from calculations.figures.layers import BLUE, INK, WHITE, DrawingLayer
from calculations.figures.lettering import number_text
from calculations.figures.shapes import XY
from calculations.plan.offset import Piece
from calculations.plan.shapes import Corner, Rect, X, Y
from calculations.sheet import Language, Text
from calculations.sheet.units import M

ZONE = Text("The zone boundary", "Zongränsen")
_HEIGHT, _MARGIN, _STEPS = 230, 18, 16
_SHELTER = DrawingLayer("SHELTER", INK, 1.2, "#e2e5e9")
_BOUNDARY = DrawingLayer("ZONE", BLUE, 1.1)
_JOINT = DrawingLayer("MARK", BLUE, 0.8, WHITE)


@dataclass(slots=True)
class ZoneView:
    corners: Sequence[Corner]
    pieces: Sequence[Piece]
    width: float

    def svg(self, language: Language) -> str:
        canvas, whole = Canvas(), Rect.around(self.corners).grown(self.width, self.width)
        scale = min(
            (PAGE_WIDTH - 2 * _MARGIN) / whole.size(X), (_HEIGHT - 2 * _MARGIN) / whole.size(Y)
        )

        def on_page(at: Corner) -> XY:
            x, y = (scale * (at[axis] - whole.centre[axis]) for axis in (X, Y))
            return PAGE_WIDTH / 2 + x, _HEIGHT / 2 - y

        canvas.area(_SHELTER, path_through([on_page(it) for it in self.corners]) + "Z")
        for piece in self.pieces:
            along = [on_page(piece.at(n / _STEPS)) for n in range(_STEPS + 1)]
            canvas.stroke(_BOUNDARY, path_through(along))
        for number, piece in enumerate(self.pieces, 1):
            canvas.circle(_JOINT, on_page(piece.start), 1.8)
            chord = complex(*on_page(piece.end)) - complex(*on_page(piece.start))
            if abs(chord) > 12:  # or its number would seem to be a neighbour's
                at = complex(*on_page(piece.at(0.5))) + 9j * chord / abs(chord)
                canvas.text(str(number), at.real, at.imag, "middle", colour=BLUE)
        canvas.text(f"r = {number_text(round(M.from_base(self.width), 3), language)} m", 4, 9)
        return canvas.svg(ZONE.to(language), _HEIGHT)
