"""Every row of the coefficient table against the least collapse load by yield lines."""

import numpy as np
import pytest
from scipy.optimize import minimize

from calculations.analysis.coefficients import ONE_WAY, TWO_WAY
from tests.reference.building import two_way_rows


def collapse_load(ratio, span_x, span_y, long_edges, short_edges):
    """Of a slab 1 × ratio, by virtual work on a hipped roof. The edges are support moments."""

    def load(sizes, across, along, width, length):
        ridge, reach, split = 1 / (1 + np.exp(-sizes))
        ends = (reach * split * length, reach * (1 - split) * length)
        sides = (ridge * width, (1 - ridge) * width)
        resisted = sum(m * length / a for m, a in zip(across, sides, strict=True))
        resisted += sum(m * width / a for m, a in zip(along, ends, strict=True))
        return resisted / (width * (length / 2 - sum(ends) / 6))

    short_way, long_way = [span_x + m for m in long_edges], [span_y + m for m in short_edges]
    # The ridge may lie either way.
    return min(
        minimize(load, np.zeros(3), args=arguments).fun
        for arguments in ((short_way, long_way, 1, ratio), (long_way, short_way, ratio, 1))
    )


def supports(moment, fixed):
    return [moment] * fixed + [0] * (2 - fixed)


def test_the_analysis_gives_the_known_solutions_of_a_square():
    assert collapse_load(1, 1, 1, [0, 0], [0, 0]) == pytest.approx(24, rel=1e-3)
    assert collapse_load(1, 1, 1, [1, 1], [1, 1]) == pytest.approx(48, rel=1e-3)


@pytest.mark.parametrize("case", [(long, short) for long in range(3) for short in range(3)])
def test_every_row_carries_its_load(case):
    assert TWO_WAY[case] == two_way_rows(*case)
    assert len(TWO_WAY[case]) == 2 + sum(map(bool, case))
    for step in range(11):
        m = {name: row[step] / 1e4 for name, row in TWO_WAY[case].items()}
        long_edges = supports(m.get("short_support"), case[0])
        short_edges = supports(m.get("long_support"), case[1])
        load = collapse_load(
            1 + step / 10, m["short_span"], m["long_span"], long_edges, short_edges
        )
        # The margin is for corner levers. A far larger one would be a mistyped coefficient.
        assert 1.04 < load < 1.34, step


@pytest.mark.parametrize("fixed", range(3))
def test_a_strip_carries_its_load(fixed):
    m = {name: above / below for name, (above, below) in ONE_WAY[fixed].items()}
    ends = supports(m.get("short_support"), fixed)
    assert 2 * sum((m["short_span"] + end) ** 0.5 for end in ends) ** 2 == pytest.approx(1)
