"""The exact interaction curve of a strip with equal steel in both faces (6.1).

The concrete follows the parabola-rectangle diagram and the steel is elastic-plastic. One number,
the stage, runs through every failure state: from 0 to 1 the compressed depth grows from nothing
to the whole thickness at 3.5 ‰, and from 1 to 2 the strains turn about the pivot of figure 6.1
to an even 2 ‰. Compression is positive; all values are plain numbers in N and mm.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.eurocode.ranges import require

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
    between_force: float  # of the rows between them
    between_moment: float


class Strip(NamedTuple):
    """Range: 0 < depth ≤ thickness and no area is negative; the strengths and the modulus are positive.

    The strains are those of concrete up to C50/60.
    """

    thickness: float
    depth: float  # to the far bars; the near ones lie as far from their face
    area: float  # in each face
    f_cd: float
    f_yd: float
    e_s: float
    rows: int = 0  # of bars evenly between the faces' own, as along a column's sides
    row_area: float = 0.0

    def state(
        self, stage: Any, lower: Callable[..., Any] = min, upper: Callable[..., Any] = max
    ) -> State:
        """Figure 6.1, with (3.17) and (3.18): the forces and stresses at a `stage` of failure.

        `lower` and `upper` take the smaller and the larger of two values; an array needs numpy's.
        Range: 0 < stage ≤ 2.
        """
        self._require_section()
        require(stage > 0, stage <= 2)
        return State(*self._state(stage, lower, upper))

    def _require_section(self) -> None:
        h, d, area, f_cd, f_yd, e_s, rows, row_area = self
        require(d > 0, d <= h, area >= 0, f_cd > 0, f_yd > 0, e_s > 0, rows >= 0, row_area >= 0)

    def _state(
        self, stage: Any, lower: Callable[..., Any] = min, upper: Callable[..., Any] = max
    ) -> tuple[float, ...]:
        """Unguarded, and a bare tuple, since the solver calls it many times."""
        h, d, area, f_cd, f_yd, e_s, rows, row_area = self
        x = lower(stage, 1.0) * h
        turn = lower(2.0 - stage, 1.0)
        force = f_cd * (_FILL * x + (1 - _FILL) * (1 - turn**2) * h)
        moment = f_cd * _FILL * x * (h / 2 - _CENTROID * x) * turn**2
        at_face = e_s * (PEAK_STRAIN * (1 - turn) + ULTIMATE_STRAIN * turn)
        slope = e_s * ULTIMATE_STRAIN * turn / x
        near = upper(lower(at_face - slope * (h - d), f_yd), -f_yd)
        far = upper(lower(at_face - slope * d, f_yd), -f_yd)
        between = turning = 0.0
        for row in range(1, rows + 1):
            y = h - d + (2 * d - h) * row / (rows + 1)
            in_row = row_area * upper(lower(at_face - slope * y, f_yd), -f_yd)
            between, turning = between + in_row, turning + in_row * (h / 2 - y)
        axial = force + area * (near + far) + between
        whole = moment + area * (near - far) * (d - h / 2) + turning
        return axial, whole, force, moment, near, far, between, turning

    def curve(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """6.1(2): axial forces and moments, from pure tension to pure compression.

        Range: that of the strip.
        """
        states = self.state(_STAGES, np.minimum, np.maximum)
        return np.asarray(states.axial), np.asarray(states.moment)

    def stage_at(self, axial: float) -> float | None:
        """6.1(2): the stage of failure under an `axial` force, which grows with the stage.

        Range: any number. A force outside the curve gives None.
        """
        self._require_section()
        require(not math.isnan(axial))
        low, high = _FIRST_STAGE, 2.0
        below, above = self._state(low)[0] - axial, self._state(high)[0] - axial
        if below >= 0 or above <= 0:
            return None
        tolerance = 1e-11 * (above - below)
        # False position, halving the stale end's weight (the Illinois method).
        side = 0
        for _ in range(200):
            stage = (low * above - high * below) / (above - below)
            miss = self._state(stage)[0] - axial
            if abs(miss) <= tolerance:
                return stage
            if miss > 0:
                high, above, below, side = stage, miss, below / 2 if side > 0 else below, 1
            else:
                low, below, above, side = stage, miss, above / 2 if side < 0 else above, -1
        raise ArithmeticError("the interaction curve's root was not found")

    def resistance(self, axial: float) -> float:
        """6.1(2): M_Rd under an `axial` force.

        Range: any number. A force outside the curve gives 0, so that its check fails.
        """
        stage = self.stage_at(axial)
        return 0.0 if stage is None else self.state(stage).moment

    def compressed_depth(self, stage: float) -> float:
        """Figure 6.1: x at a `stage` of failure. Past stage 1 the axis lies outside the section.

        Range: 0 < stage < 2.
        """
        require(stage > 0, stage < 2)
        return self.thickness * (stage if stage <= 1 else (3 + 4 / (2 - stage)) / 7)
