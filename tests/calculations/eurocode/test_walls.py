import pytest

from calculations.eurocode import walls
from tests.calculations.eurocode.formulas import PRINTED, gives, kn_m, mm, mpa, one, refuses


@pytest.mark.parametrize(("width", "tabled"), [(0.4, 0.59), (0.6, 0.76), (1, 0.9), (2, 0.97)])
def test_length_factor_on_three_edges(width, tabled):
    """Table 12.1, where the width is in heights."""
    gives(walls.length_factor_on_three_edges, (mm(3000), mm(3000 * width)), one(tabled), 0.01)


def test_a_wall_taller_than_three_widths_keeps_its_effective_length():
    at_three = walls.length_factor_on_three_edges(3000, 1000)
    gives(walls.length_factor_on_three_edges, (mm(6000), mm(1000)), one(at_three / 2))


@pytest.mark.parametrize(("width", "tabled"), [(0.4, 0.2), (1, 0.5), (1.5, 0.69), (2, 0.8)])
def test_length_factor_on_four_edges(width, tabled):
    """Table 12.1, where the width is in heights."""
    gives(walls.length_factor_on_four_edges, (mm(3000), mm(3000 * width)), one(tabled), 0.01)


def test_effective_length():
    gives(walls.effective_length, (one(0.8), mm(3000)), mm(2400))  # thesis (6.07)


def test_plain_strength_factor():
    gives(walls.plain_strength_factor, [one(1)], one(0.8))  # the note to 12.3.1(1)


@pytest.mark.parametrize(("eccentricity", "share"), [(0, 1), (50, 0.5), (100, 0), (300, 0)])
def test_section_factor(eccentricity, share):
    """The compressed part is centred on the force, and ends at the face."""
    gives(walls.section_factor, (mm(200), mm(eccentricity)), one(share))
    refuses(walls.section_factor, (200, eccentricity), eccentricity=-1)


def test_eccentricity_with_creep():
    """Where the root is whole: 50 + 0.002·2·15·100."""
    gives(walls.eccentricity_with_creep, (mm(50), one(2), mm(3000), mm(200)), mm(56))


@pytest.mark.parametrize(
    ("e", "length", "phi"), [(0, 3000, 0.84), (50, 3000, 0.27), (50, 200, 0.5), (90, 3000, 0)]
)
def test_buckling_factor(e, length, phi):
    """A stocky wall carries what its section does, and no wall less than nothing."""
    gives(walls.buckling_factor, (mm(e), mm(length), mm(200)), one(phi))


def test_finnish_buckling_factor():
    given = mm(43.5), mm(3000), mm(200), one(1.75), mpa(30)
    gives(walls.finnish_buckling_factor, given, one(0.21), PRINTED)  # thesis (6.72)
    gives(walls.finnish_buckling_factor, (mm(90), *given[1:]), one(0))
    unbent = 1 - 2.4 * 43.5 / 200
    bow = (unbent / 0.21 - 1) * 1.5**0.7
    gives(walls.finnish_buckling_factor, (*given[:4], mpa(45)), one(unbent / (1 + bow)), PRINTED)


def test_plain_resistance():
    given = mpa(16), mm(200), one(0.21)
    gives(walls.plain_resistance, given, kn_m(672))  # thesis (6.74)
    refuses(walls.plain_resistance, given, factor=-0.1)
