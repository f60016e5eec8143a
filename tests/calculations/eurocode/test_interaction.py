import random

import numpy as np
import pytest

from calculations.eurocode.interaction import Strip
from tests.calculations.eurocode.sections import their_calculator, their_resistance


def random_strip(seed):
    rng = random.Random(seed)
    thickness = rng.uniform(150, 800)
    return Strip(
        thickness,
        depth=thickness - rng.uniform(20, 65),
        area=rng.uniform(0.001, 0.02) * thickness,
        f_cd=rng.uniform(11, 42),
        f_yd=rng.choice((434.8, 450, 500)),
        e_s=200_000,
    )


def by_fibres(strip, top, bottom):
    """Force and moment of a plane of strains, summed over thin layers."""
    depths = (np.arange(4000) + 0.5) / 4000 * strip.thickness
    bars = np.array([strip.thickness - strip.depth, strip.depth])
    strain, bar_strain = (top + (bottom - top) * y / strip.thickness for y in (depths, bars))
    concrete = strip.f_cd * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2) * strip.thickness / 4000
    steel = np.clip(strip.e_s * bar_strain, -strip.f_yd, strip.f_yd) * strip.area
    forces, arms = np.append(concrete, steel), strip.thickness / 2 - np.append(depths, bars)
    return forces.sum(), forces @ arms


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_structuralcodes(seed):
    strip = random_strip(seed)
    theirs = their_calculator(strip)
    for share in (0, 0.05, 0.35, 0.7):
        axial = share * strip.thickness * strip.f_cd
        assert strip.resistance(axial) == pytest.approx(their_resistance(theirs, axial), rel=5e-3)


@pytest.mark.parametrize("seed", range(12))
def test_full_compression_turns_about_the_pivot(seed):
    strip = random_strip(seed)
    for bottom in (0.0002, 0.001, 0.0018):
        axial, moment = by_fibres(strip, 0.002 + 0.75 * (0.002 - bottom), bottom)
        assert strip.resistance(axial) == pytest.approx(moment, rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_the_curve_is_closed_and_nothing_outside_it_is_carried(seed):
    strip = random_strip(seed)
    axial, moment = strip.curve()
    assert axial[0] == pytest.approx(-2 * strip.area * strip.f_yd)
    assert axial[-1] == pytest.approx(strip.thickness * strip.f_cd + 2 * strip.area * 400)
    assert (moment[0], moment[-1]) == pytest.approx((0, 0), abs=1e-3)
    assert (np.diff(axial) > 0).all()
    assert strip.resistance(axial[-1] * 1.001) == strip.resistance(axial[0] * 1.001) == 0
    assert [strip.resistance(force) for force in axial[1:-1:9]] == pytest.approx(moment[1:-1:9])
