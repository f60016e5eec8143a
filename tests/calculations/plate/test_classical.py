"""Against Timoshenko and Woinowsky-Krieger's tables, Navier's series and beam theory."""

import numpy as np
import pytest
import shapely

from calculations.analysis.plate import (
    AreaLoad,
    Beam,
    LineLoad,
    Mechanism,
    Moments,
    PatchLoad,
    Plate,
    PlateModel,
    Wall,
)
from tests.calculations.plate.plans import BEAM, D, Q, box, columns, walled

A = 6000


@pytest.fixture(scope="module")
def square():
    return Plate(walled(box(A, A), poisson=0.3)).solve([AreaLoad(Q)])


@pytest.mark.parametrize(("ratio", "m", "w"), [(1, 0.0479, 0.00406), (2, 0.1017, 0.01013)])
def test_a_simply_supported_rectangle(ratio, m, w):
    field = Plate(walled(box(A, ratio * A), poisson=0.3)).solve([AreaLoad(Q)])
    assert field.largest(field.moments.x).value == pytest.approx(m * Q * A**2, rel=0.005)
    assert field.deflection_at((A / 2, ratio * A / 2)) == pytest.approx(w * Q * A**4 / D, rel=0.001)


def test_a_square_with_a_column_at_its_centre():
    field = Plate(walled(box(A, A), supports=columns((A / 2, A / 2)))).solve([AreaLoad(Q)])
    assert field.reaction("column1") == pytest.approx(0.350 * Q * A**2, rel=0.002)
    around = shapely.box(2500, 2500, 3500, 3500)
    assert field.net_reaction(around) == pytest.approx(0.350 * Q * A**2 - Q * 1000**2, rel=0.002)


def test_the_shear_the_reaction_and_the_corner_force_of_a_square(square):
    assert square.shear_across((1, 2900), (1, 3100)).mean == pytest.approx(0.338 * Q * A, rel=0.01)
    assert square.shear_across((0, A - 1), (A, A - 1)).total == pytest.approx(
        -Q * A**2 / 4, rel=0.015
    )
    assert square.wall("side1").largest_mean(200).value == pytest.approx(0.420 * Q * A, rel=0.01)
    assert square.wall("side2").total == pytest.approx(Q * A**2 / 4)
    assert square.wall("side2").least_mean(400).value < 0
    for corner in box(A, A):
        assert square.corner_force(corner) == pytest.approx(0.065 * Q * A**2, rel=0.005)


def navier(coefficients, x, y, poisson=0.2):
    """m_x and m_y of the simply supported square, from the load's Fourier coefficients."""
    k = np.arange(1, 400) * np.pi / A
    a, b = k[:, None], k[None, :]
    terms = coefficients(a, b) / (a**2 + b**2) ** 2 * np.sin(a * x) * np.sin(b * y)
    return (terms * (a**2 + poisson * b**2)).sum(), (terms * (b**2 + poisson * a**2)).sum()


@pytest.mark.parametrize("size", [50, 300, 1000])
def test_the_moments_under_a_patch(size):
    (x, y), force = (2130, 3770), 250e3
    load = PatchLoad(force, (x, y), size)
    field = Plate(walled(box(A, A)), [load]).solve([load])

    def patch(a, b):
        spread = np.sinc(a * size / 2 / np.pi) * np.sinc(b * size / 2 / np.pi)
        return 4 * force / A**2 * np.sin(a * x) * np.sin(b * y) * spread

    ours = [field.value_at(each, (x, y)) for each in (field.moments.x, field.moments.y)]
    assert ours == pytest.approx(navier(patch, x, y), rel=0.015)


def test_a_slanted_line_load():
    field = Plate(walled(box(A, A))).solve([LineLoad(50, (0, 0), (A, A))])
    expected = navier(lambda a, b: (a == b) * 2 * 50 * 2**0.5 / A, 4200, 2400)
    assert field.value_at(field.moments.x, (4200, 2400)) == pytest.approx(expected[0], rel=0.02)
    assert field.reaction_total == pytest.approx(50 * A * 2**0.5)


def strip(*loads, **more):
    """2 m wide between two walls, with no Poisson's ratio: a beam."""
    walls = [Wall("west", (0, 0), (0, 2000)), Wall("east", (A, 0), (A, 2000))]
    return Plate(PlateModel(box(A, 2000), D, walls, poisson=0, **more), loads).solve(loads)


@pytest.mark.parametrize("x", [333, 1950, 2000, 2040, 4321])
def test_cuts_through_a_strip_give_the_forces_of_a_beam(x):
    field = strip(AreaLoad(Q), LineLoad(90, (2000, 0), (2000, 2000)))
    west = Q * A / 2 + 90 * 2 / 3
    moment = west * x - Q * x**2 / 2 - 90 * max(x - 2000, 0)
    shear = west - Q * x - 90 * (1 + np.sign(x - 2000)) / 2
    assert field.moment_across((x, 450), (x, 1230)).mean == pytest.approx(moment, rel=1e-6)
    assert field.shear_across((x, 450), (x, 1230)).mean == pytest.approx(shear, rel=1e-5)


def test_the_statics_of_a_cut_right_across():
    cut = strip(AreaLoad(Q)).statics("x")
    assert (cut.at, cut.width) == pytest.approx((A / 2, 2000))
    assert (cut.load, cut.reaction) == pytest.approx((Q * 2000 * A / 2,) * 2)
    assert (cut.load_moment, cut.moment) == pytest.approx((Q * 2000 * A**2 / 8,) * 2)


def test_the_moment_over_a_column_that_has_no_line_of_its_own():
    """It stands 20 mm from the line of a beam with no stiffness, and takes 5/8 of the load."""
    beam = Beam("line", (2980, 0), (2980, 2000), 0)
    field = strip(AreaLoad(Q), beams=[beam], supports=columns((3000, 1000)))
    assert 3000 not in field.mesh.x
    moment = Q * 2000 * A**2 / 8 - field.reaction("column1") * A / 4
    assert field.moment_across((3000, 0), (3000, 2000)).total == pytest.approx(moment, rel=1e-5)
    assert field.reaction("column1") == pytest.approx(5 / 8 * Q * 2000 * A, rel=0.03)


def test_a_beam_over_two_spans_under_a_plate_that_adds_no_stiffness():
    ends = (0, 1000), (A, 1000)
    beams = [Beam("beam", *ends, 1e4 * BEAM)]
    field = strip(LineLoad(100, *ends), beams=beams, supports=columns((A / 2, 1000)))
    beam, span = field.beam("beam"), A / 2
    assert beam.moment.min() == pytest.approx(-100 * span**2 / 8, rel=0.005)
    assert beam.moment.max() == pytest.approx(9 / 128 * 100 * span**2, rel=0.01)
    assert beam.shear_after[0] == pytest.approx(3 / 8 * 100 * span, rel=0.002)
    assert beam.largest_shear == pytest.approx(5 / 8 * 100 * span, rel=0.002)
    assert field.statics("x", span).beam_moment == pytest.approx(-100 * span**2 / 8, rel=0.005)


@pytest.mark.parametrize(
    ("moments", "bottom", "top"),
    [
        ((10, 5, 3), (13, 8), (0, 0)),
        ((0, 0, -4), (4, 4), (4, 4)),
        ((10, -8, 4), (12, 0), (0, 9.6)),
        ((-2, -9, 3), (0, 0), (5, 12)),
    ],
)
def test_wood_and_armer(moments, bottom, top):
    found = Moments(*np.array(moments, float)[:, None]).wood_armer()
    assert np.ravel([found.bottom_x, found.bottom_y, found.top_x, found.top_y]) == pytest.approx(
        bottom + top
    )


@pytest.mark.parametrize("walls", [[], [Wall("one", (0, 0), (A, 0))]])
def test_a_plate_that_can_turn_is_a_mechanism(walls):
    with pytest.raises(Mechanism):
        Plate(PlateModel(box(A, A), D, walls))
