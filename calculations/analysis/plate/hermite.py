"""Cubic Hermite functions, whose products are the Bogner–Fox–Schmit rectangle.

An element has four in each direction: for the value and the slope at its start, then at its end.
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import ArrayLike

from calculations.analysis.plate.model import Array

_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float).T
# By the order of the derivative; −1 is the integral from the start.
_COEFFICIENTS = {-1: polynomial.polyint(_CUBICS)} | {
    order: polynomial.polyder(_CUBICS, order) for order in range(4)
}
_IS_SLOPE = np.array([0, 1, 0, 1])

# Gauss's points on 0 to 1. Four are exact for the product of two cubics.
GAUSS = (legendre.leggauss(4)[0] + 1) / 2
WEIGHTS = legendre.leggauss(4)[1] / 2


def shapes(share: ArrayLike, length: ArrayLike, order: int = 0) -> Array:
    """The four functions or a derivative, in the last axis, at a share of an element's length."""
    coefficients = _COEFFICIENTS[order]
    powers = np.asarray(share, float)[..., None] ** np.arange(len(coefficients))
    scales = np.asarray(length, float)[..., None] ** (_IS_SLOPE - order)
    return np.asarray(powers @ coefficients * scales)


def products(lengths: Array, first: int, second: int) -> Array:
    """For each element, the 4 × 4 integrals of one derivative times another."""
    left, right = (shapes(GAUSS, lengths[:, None], order) for order in (first, second))
    return (left * WEIGHTS[:, None]).transpose(0, 2, 1) @ right * lengths[:, None, None]


def integrals(lines: Array, low: float, high: float) -> tuple[slice, Array]:
    """The elements between the lines that `low` to `high` reaches, and the integrals over that."""
    first, last = np.searchsorted(lines, (low, high))
    reached = slice(max(first - 1, 0), last)
    lengths = np.diff(lines)[reached]
    shares = np.clip((np.array([[low], [high]]) - lines[:-1][reached]) / lengths, 0, 1)
    before, after = shapes(shares, lengths, -1)
    return reached, after - before
