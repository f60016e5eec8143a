"""The anchor rail that ties new concrete to old."""

from collections.abc import Iterator

from calculations.figures.layers import ANCHORS
from calculations.figures.shapes import XY, Polyline, Shape

RAIL, _RAIL_DEPTH, _ANCHOR = 100, 50, 125  # UNP100 and M12 × 125, as in K12-101


def rail(at: XY, into: XY) -> Iterator[Shape]:
    """A channel on the old concrete's face, and its anchor, which goes `into` that."""

    def point(along: float, inwards: float) -> XY:
        return at[0] + into[0] * inwards + into[1] * along, at[1] + into[1] * inwards + into[
            0
        ] * along

    half = RAIL / 2
    corners = (-half, -_RAIL_DEPTH), (-half, 0), (half, 0), (half, -_RAIL_DEPTH)
    yield Polyline(ANCHORS, [point(*it) for it in corners])
    yield Polyline(ANCHORS, [point(0, -_RAIL_DEPTH / 2), point(0, _ANCHOR)])
