"""The forces in a wall's own plane, by statics. Each is the worst of a situation's cases."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calculations.shelter.foundations.piles.loads import Array, WallLoad
from calculations.shelter.foundations.piles.sharing import Held

_IN_A_SPAN = np.linspace(0, 1, 21)
_HAIR = 1e-3  # mm


class Shape(NamedTuple):
    ends: tuple[float, float]  # of its centre line
    concrete: tuple[float, float]  # through the walls at its ends
    depth: float  # with floor and roof
    lever: float  # of the whole wall
    foot: float  # that a pile's force has spread to at the floor's top
    holes: Sequence[tuple[float, float, float]]  # the sides of each, and its lintel's depth


class Span(NamedTuple):
    length: float
    moment: float  # as simply supported
    at_ends: float  # the larger sagging moment there


class Node(NamedTuple):
    force: float
    length: float
    slope: float  # cot θ


class AtHole(NamedTuple):
    shear: float
    moment: float  # how much that changes across it
    pile: float  # the force in those under it


class BeamForces(NamedTuple):
    span: Span  # that needs most of the bottom tie
    hogging: tuple[float, float]  # a moment and its lever arm
    shear: float  # that no direct strut takes
    node: Node
    hung: tuple[float, float]  # a force that pulls down at a station, and the length that takes it
    carried: float  # by another wall
    off_centre: tuple[float, float, float]  # a pile's force, its distance, and the floor's width
    holes: list[AtHole]


def lever_in(span: Array, shape: Shape) -> Array:
    return np.minimum(np.minimum(0.6 * span, 0.2 * (span + 2 * shape.depth)), shape.lever)


class _Statics:
    def __init__(self, load: WallLoad, held: Held, rows: list[int]) -> None:
        self._load, self._rows = load, rows
        self._stations, self._forces = held.stations, held.forces[rows]

    def at(self, places: Array) -> tuple[Array, Array]:
        """Shear and moment, by case and place."""
        load, moment = (it[self._rows] for it in self._load.before(places))
        arms = (places - self._stations[:, None]).clip(0)
        return self._forces @ (arms > 0) - load, self._forces @ arms - moment


def beam_forces(load: WallLoad, held: Held, shape: Shape, rows: list[int]) -> BeamForces:
    statics, at, spans = _Statics(load, held, rows), held.stations, np.diff(held.stations)
    places = at[:-1, None] + _HAIR + (spans[:, None] - 2 * _HAIR) * _IN_A_SPAN
    shears, moments = (it.reshape(len(rows), *places.shape) for it in statics.at(places.ravel()))
    first, last = moments[..., :1], moments[..., -1:]
    simple = (moments - first - (last - first) * _IN_A_SPAN).max(axis=2)
    at_ends = np.maximum(first, last)[..., 0].clip(0)
    case, span = _worst(simple / lever_in(spans, shape) + at_ends / shape.lever)

    overhangs = np.array([at[0] - shape.ends[0], shape.ends[1] - at[-1]]).clip(0)
    hogging = [(max(-moments.min(), 0), shape.lever), *_cantilevers(statics, held, shape)]
    passing = np.abs(last - first)[..., 0] / spans
    shear = np.where(spans > 2 * shape.depth, np.abs(shears).max(axis=2), passing).max()
    beyond = np.abs(statics.at(at[[0, -1]] + [-_HAIR, _HAIR])[0]).max(axis=0)
    shear = max(shear, beyond[overhangs > shape.depth].max(initial=0))

    beside = np.concatenate([2 * overhangs[:1], spans, 2 * overhangs[1:]])
    forces, piles = held.forces[rows], held.piles[rows]
    return BeamForces(
        Span(spans[span], simple[case, span], at_ends[case, span]),
        max(hogging, key=lambda it: it[0] / it[1]),
        float(shear),
        _node(np.minimum(forces, piles).max(axis=0).clip(0), at, beside, shape),
        _hung((-forces).max(axis=0).clip(0), at, shape),
        float((forces - piles.clip(0)).max().clip(0)),
        _off_centre(np.abs(piles).max(axis=0), held, beside, shape),
        [_at_hole(statics, at, piles, *it) for it in shape.holes],
    )


def _cantilevers(statics: _Statics, held: Held, shape: Shape) -> list[tuple[float, float]]:
    """The hogging moment and its lever arm, past the outermost piles and the outermost supports."""
    piles = held.stations[held.has_pile]
    found: list[tuple[float, float]] = []
    for at in (it[[0, -1]] for it in (held.stations, piles) if len(it)):
        levers = lever_in(2 * np.abs(at - shape.ends), shape)
        found += zip((-statics.at(at)[1]).max(axis=0), levers, strict=True)
    return [it for it in found if it[1] > 1]


def _worst(values: Array) -> tuple[int, ...]:
    """Of those that tie, the first; they differ only by round-off."""
    return tuple(map(int, np.unravel_index(values.argmax(), values.shape)))


def _within(at: Array, length: float, shape: Shape) -> Array:
    """As much of a length round each station as the wall has."""
    low, high = shape.concrete
    return np.asarray(np.minimum(at + length / 2, high) - np.maximum(at - length / 2, low))


def _node(forces: Array, at: Array, beside: Array, shape: Shape) -> Node:
    """The strut comes from the quarter point of the longer span, at 45° or steeper."""
    span, lengths = np.maximum(beside[:-1], beside[1:]), _within(at, shape.foot, shape)
    slopes = (span / 4 / lever_in(span, shape)).clip(0, 1)
    (worst,) = _worst(forces * (1 + slopes**2) / lengths)
    return Node(forces[worst], lengths[worst], slopes[worst])


def _hung(forces: Array, at: Array, shape: Shape) -> tuple[float, float]:
    lengths = _within(at, 2 * shape.depth / 3, shape)
    (worst,) = _worst(forces / lengths)
    return forces[worst], lengths[worst]


def _off_centre(
    forces: Array, held: Held, beside: Array, shape: Shape
) -> tuple[float, float, float]:
    widths = ((beside[:-1] + beside[1:]) / 2).clip(shape.foot, max(shape.depth, shape.foot))
    (worst,) = _worst(forces * held.off_centre / widths)
    return forces[worst], held.off_centre[worst], widths[worst]


def _at_hole(
    statics: _Statics, at: Array, piles: Array, start: float, end: float, depth: float
) -> AtHole:
    reach, is_under = min(depth, (end - start) / 2), (start < at) & (at < end)
    places = [start + _HAIR, end - _HAIR, start + reach, end - reach]
    shears, moments = statics.at(
        np.concatenate([places, at[is_under] - _HAIR, at[is_under] + _HAIR])
    )
    return AtHole(
        float(np.abs(shears[:, 2:]).max()),
        float(np.abs(moments[:, 1] - moments[:, 0]).max()),
        float(piles[:, is_under].sum(axis=1).max().clip(0)),
    )
