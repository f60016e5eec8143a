"""From a closed line in a drawing to an outline along x and y. Points are x + iy, in mm."""

import cmath
import math
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from calculations.collapse.importing.outline import Points, pairs
from calculations.plan.shapes import Corner, X, Y

TOLERANCE_MM = 20  # that a side may stray from x or y, over its length
_IN_LINE_MM = 5  # a corner this near the line between its neighbours is none
_SAME_DIRECTION = math.radians(1)
_QUARTER = math.pi / 2


class SlantedSide(Exception):
    def __init__(self, start: complex, end: complex, degrees: float) -> None:
        self.start, self.end, self.degrees = start, end, degrees


@dataclass(frozen=True, slots=True)
class Squared:
    corners: list[Corner]  # anticlockwise, from the west end of the southernmost side
    turned: float  # in degrees, anticlockwise
    moved: float  # the furthest that a point of the drawing lies from it


def squared(ring: Points) -> Squared:
    """In whole mm, with its least x and y at 0. Raises `SlantedSide` for the one that strays most."""
    drawn = _corners(ring)
    sides = np.roll(drawn, -1) - drawn
    angle = _main_direction(sides)
    if abs(angle) * np.abs(sides).max() < 1:
        angle = 0
    turn = cmath.rect(1, -angle)
    points, sides = (drawn - drawn[0]) * turn, sides * turn
    strays = np.minimum(np.abs(sides.real), np.abs(sides.imag))
    if strays[worst := int(strays.argmax())] > TOLERANCE_MM:
        degrees = math.degrees(math.asin(strays[worst] / abs(sides[worst])))
        raise SlantedSide(drawn[worst], drawn[(worst + 1) % len(drawn)], degrees)
    corners = _without_straight_corners(_on_lines(points, sides))
    if len(corners) < 4:
        return Squared([], 0, 0)
    outline = shapely.linearrings(pairs(corners))
    moved = shapely.distance(outline, shapely.points(pairs((ring - drawn[0]) * turn))).max()
    corners = (corners - complex(corners.real.min(), corners.imag.min())).round()
    if not shapely.is_ccw(outline):
        corners = corners[::-1]
    corners = np.roll(corners, -int(np.lexsort((corners.real, corners.imag))[0]))
    return Squared([(at.real, at.imag) for at in corners.tolist()], -math.degrees(angle), moved)


def _corners(ring: Points) -> Points:
    line = shapely.linestrings(pairs(np.append(ring, ring[0])))
    simple = shapely.simplify(line, _IN_LINE_MM, preserve_topology=False)
    corners: Points = shapely.get_coordinates(simple).view(complex).ravel()[:-1]
    return corners


def _main_direction(sides: Points) -> float:
    """That which most of the length follows, or stands square to: within 45° of x."""
    lengths, angles = np.abs(sides), np.angle(sides)
    longest = angles[lengths.argsort()[-32:], None]
    apart = (angles - longest + _QUARTER / 2) % _QUARTER - _QUARTER / 2
    is_along = np.abs(apart) < _SAME_DIRECTION
    best = int((is_along * lengths).sum(1).argmax())
    # The median, so that one side that is a little off does not turn the others.
    order = apart[best].argsort()
    shares = (is_along[best] * lengths)[order].cumsum()
    angle = longest[best, 0] + apart[best, order[np.searchsorted(shares, shares[-1] / 2)]]
    return float((angle + _QUARTER / 2) % _QUARTER - _QUARTER / 2)


def _on_lines(points: Points, sides: Points) -> Points:
    """Sides that are nearly in line come to one line, also where others lie between them."""
    along = np.where(np.abs(sides.real) >= np.abs(sides.imag), X, Y)
    middles, lengths = points + sides / 2, np.abs(sides)
    places = np.where(along == X, middles.imag, middles.real)
    for axis in (X, Y):
        (own,) = (along == axis).nonzero()
        own = own[places[own].argsort()]
        lines = np.split(own, (np.diff(places[own]) > TOLERANCE_MM).nonzero()[0] + 1)
        for line in filter(len, lines):
            places[line] = np.average(places[line], weights=lengths[line])
    corners = []
    for n in range(len(points)):
        if along[n] != along[n - 1]:
            x, y = (n - 1, n) if along[n] == X else (n, n - 1)
            corners.append(complex(places[x], places[y]))
    return np.array(corners, complex)


def _without_straight_corners(corners: Points) -> Points:
    """Such as those of a tiny step in a side, which has just been levelled."""
    distinct = [at for at, _ in groupby(corners.tolist())]
    points = np.array(distinct[:-1] if distinct[:1] == distinct[-1:] else distinct, complex)
    before, after = points - np.roll(points, 1), np.roll(points, -1) - points
    kept: Points = points[(before * after.conj()).real <= 0]
    return kept
