"""Whether beams have the supports that they need."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from calculations.plan.shapes import Rect, Segment, axis_of


def loose_beams(beams: Sequence[Segment], supports: Sequence[Rect]) -> list[int]:
    """The places of those that could move as rigid bars, were the slab not there.

    A beam has two ways to move, and each support or joint takes one away. So beams that only hold
    each other are found too.
    """
    lines = [Rect(*it) for it in beams]

    def movement(index: int, other: Rect) -> np.ndarray:
        """Of the point where it meets the other, in each of the ways that the beams can move."""
        line, axis = lines[index], axis_of(*beams[index])
        at = min(max(other.centre[axis], line.low[axis]), line.high[axis])
        ways = np.zeros((len(beams), 2))
        ways[index] = 1, (at - line.low[axis]) / line.size(axis)
        return ways.ravel()

    held = [np.zeros(2 * len(beams))]
    for index, line in enumerate(lines):
        held += [movement(index, it) for it in supports if line.depth_in(it) >= 0]
    for (first, one), (second, two) in combinations(enumerate(lines), 2):
        if one.depth_in(two) >= 0:
            held.append(movement(first, two) - movement(second, one))
    _, sizes, ways = np.linalg.svd(np.array(held))
    free = abs(ways[np.count_nonzero(sizes > 1e-9) :]).reshape(-1, len(beams), 2)
    return [index for index in range(len(beams)) if (free[:, index] > 1e-6).any()]
