"""The exact interaction curve of a strip with equal steel in both faces (6.1).

The concrete follows the parabola-rectangle diagram and the steel is elastic-plastic. One number,
the stage, runs through every failure state: from 0 to 1 the compressed depth grows from nothing
to the whole thickness at 3.5 ‰, and from 1 to 2 the strains turn about the pivot of figure 6.1
to an even 2 ‰. Compression is positive; all values are plain numbers in N and mm.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

PEAK_STRAIN, ULTIMATE_STRAIN = 0.002, 0.0035
# The area and centroid of the parabola-rectangle block, as shares of the compressed depth.
_FILL, _CENTROID = 17 / 21, 99 / 238
_FIRST_STAGE = 1e-12
_STAGES = np.concatenate(([_FIRST_STAGE], np.linspace(0.07, 1, 80) ** 2, np.linspace(1, 2, 21)[1:]))


class State(NamedTuple):
    axial: float
    moment: float
    concrete_force: float
    concrete_moment: float  # about the middle of the section
    near_stress: float  # of the bars at the most compressed face
    far_stress: float


class Strip(NamedTuple):
    thickness: float
    depth: float  # to the far bars; the near ones lie as far from their face
    area: float  # in each face
    f_cd: float
    f_yd: float
    e_s: float

    def state(
        self, stage: Any, lower: Callable[..., Any] = min, upper: Callable[..., Any] = max
    ) -> State:
        h, d, area, f_cd, f_yd, e_s = self
        x = lower(stage, 1.0) * h
        turn = lower(2.0 - stage, 1.0)
        force = f_cd * (_FILL * x + (1 - _FILL) * (1 - turn**2) * h)
        moment = f_cd * _FILL * x * (h / 2 - _CENTROID * x) * turn**2
        at_face = e_s * (PEAK_STRAIN * (1 - turn) + ULTIMATE_STRAIN * turn)
        slope = e_s * ULTIMATE_STRAIN * turn / x
        near = upper(lower(at_face - slope * (h - d), f_yd), -f_yd)
        far = upper(lower(at_face - slope * d, f_yd), -f_yd)
        axial = force + area * (near + far)
        return State(axial, moment + area * (near - far) * (d - h / 2), force, moment, near, far)

    def curve(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Axial forces and moments, from pure tension to pure compression."""
        states = self.state(_STAGES, np.minimum, np.maximum)
        return np.asarray(states.axial), np.asarray(states.moment)

    def stage_at(self, axial: float) -> float | None:
        """None for a force outside the curve. The force grows with the stage, so one root exists."""
        low, high = _FIRST_STAGE, 2.0
        below, above = self.state(low).axial - axial, self.state(high).axial - axial
        if below >= 0 or above <= 0:
            return None
        tolerance = 1e-11 * (above - below)
        # False position, halving the stale end's weight (the Illinois method).
        side = 0
        for _ in range(200):
            stage = (low * above - high * below) / (above - below)
            miss = self.state(stage).axial - axial
            if abs(miss) <= tolerance:
                return stage
            if miss > 0:
                high, above, below, side = stage, miss, below / 2 if side > 0 else below, 1
            else:
                low, below, above, side = stage, miss, above / 2 if side < 0 else above, -1
        raise ArithmeticError("the interaction curve's root was not found")

    def resistance(self, axial: float) -> float:
        stage = self.stage_at(axial)
        return 0.0 if stage is None else self.state(stage).moment

    def compressed_depth(self, stage: float) -> float:
        """To the neutral axis, which lies outside the section past stage 1."""
        return self.thickness * (stage if stage <= 1 else (3 + 4 / (2 - stage)) / 7)
