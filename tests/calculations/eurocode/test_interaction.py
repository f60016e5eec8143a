import random

import numpy as np
import pytest

from calculations.eurocode.interaction import Strip
from calculations.eurocode.ranges import OutOfRange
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
def test_resistance(seed):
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
def test_curve(seed):
    """It is closed, and nothing outside it is carried."""
    strip = random_strip(seed)
    axial, moment = strip.curve()
    assert axial[0] == pytest.approx(-2 * strip.area * strip.f_yd)
    assert axial[-1] == pytest.approx(strip.thickness * strip.f_cd + 2 * strip.area * 400)
    assert (moment[0], moment[-1]) == pytest.approx((0, 0), abs=1e-3)
    assert (np.diff(axial) > 0).all()
    assert strip.resistance(axial[-1] * 1.001) == strip.resistance(axial[0] * 1.001) == 0
    assert [strip.resistance(force) for force in axial[1:-1:9]] == pytest.approx(moment[1:-1:9])


def test_compressed_depth():
    """It is where the plane of strains through the two layers, both elastic, passes zero."""
    strip = Strip(300, 260, 1, 20, 1000, 200_000)
    for stage in (0.6, 1, 1.5):
        state = strip.state(stage)
        x = 40 + 220 * state.near_stress / (state.near_stress - state.far_stress)
        assert strip.compressed_depth(stage) == pytest.approx(x)
    with pytest.raises(OutOfRange):
        strip.compressed_depth(2)


def test_state():
    strip = random_strip(0)
    state = strip.state(0.5)
    assert (state.axial, state.moment) == pytest.approx(by_fibres(strip, 0.0035, -0.0035), rel=1e-4)
    for stage in (0, 2.1):
        with pytest.raises(OutOfRange):
            strip.state(stage)


def test_stage_at():
    strip = random_strip(0)
    assert strip.stage_at(by_fibres(strip, 0.0035, -0.0035)[0]) == pytest.approx(0.5, rel=1e-4)
    assert strip.stage_at(1e9) is strip.stage_at(-1e9) is None


@pytest.mark.parametrize("fault", [{"depth": -5}, {"depth": 900}, {"area": -1}, {"f_cd": 0}])
def test_a_section_that_cannot_exist_gives_no_number(fault):
    strip = random_strip(0)._replace(**fault)
    for ask in (strip.curve, lambda: strip.resistance(0)):
        with pytest.raises(OutOfRange):
            ask()
