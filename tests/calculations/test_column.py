"""A column's section, against structuralcodes and against sums that are model-computed from 5.8."""

import math

import numpy as np
import pytest
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle
from structuralcodes.sections import BeamSection

from calculations.analysis.forces import Situation
from calculations.concrete.cage import Cage, spread, ties_in
from calculations.concrete.column import ColumnCase, LoadedColumn, check_column
from calculations.concrete.groups import Group
from calculations.sheet import Result, TracedSheet
from tests.calculations.eurocode.formulas import kn, mm, mm2, one
from tests.calculations.test_punching import NAME, RULES

F_CD, F_YD, EDGE = 25 / 1.2, 500, 40  # with 20 mm of cover, links of 10 mm and bars of 20 mm
BAR = math.pi * 100


def checked(sides, per_face, force, length=2600, tension=0, lasting=0):
    count = 2 * sum(per_face) - 4
    cage = Cage(
        mm(20),
        Group(mm(20), one(count), mm2(count * BAR)),
        per_face,
        mm(10),
        mm(200),
        (0, 0),
        mm(EDGE),
    )
    case = ColumnCase(Situation.ACCIDENTAL, kn(force), kn(tension))
    column = LoadedColumn(
        tuple(map(mm, sides)), mm2(math.prod(sides)), mm(length), one(2.5), kn(lasting), [case]
    )
    result = Result(NAME)
    check_column(TracedSheet(result), column, cage, RULES.situations)
    lines = {key.replace("_accidental", ""): it.value for key, it in result.lines.items()}
    failing = {key.replace("_accidental", "") for key, it in result.checks.items() if not it.passed}
    return lines, failing


def places(sides, per_face):
    xs, ys = (
        np.linspace(-1, 1, n) * (side / 2 - EDGE) for side, n in zip(sides, per_face, strict=True)
    )
    return [(x, y) for x in xs for y in ys if abs(x) == xs[-1] or abs(y) == ys[-1]]


def theirs(sides, per_face):
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=F_CD))
    steel = ElasticPlasticMaterial(E=200_000, fy=F_YD, density=7850, eps_su=1.0)
    geometry = RectangularGeometry(*sides, concrete, concrete=True)
    for place in places(sides, per_face):
        geometry = add_reinforcement(geometry, place, 20, steel)
    return BeamSection(geometry).section_calculator


@pytest.mark.parametrize(
    ("sides", "per_face", "force"),
    [
        ((250, 250), (2, 2), 300),
        ((300, 300), (3, 3), 1200),
        ((300, 600), (3, 5), 900),
        ((700, 350), (6, 3), 3500),
    ],
)
def test_the_resistance_both_ways_is_that_of_structuralcodes(sides, per_face, force):
    lines, _ = checked(sides, per_face, force)
    calculator = theirs(sides, per_face)
    for axis, angle in (("y", 0), ("x", math.pi / 2)):
        their = calculator.calculate_bending_strength(theta=angle, n=-1000 * force)
        assert lines[f"m_rd_{axis}"] == pytest.approx(math.hypot(their.m_y, their.m_z), rel=2e-3)


def test_the_printed_state_balances_the_force():
    lines, _ = checked((300, 600), (3, 5), 900)
    in_faces = 3 * BAR * (lines["near_stress_y"] + lines["far_stress_y"])
    assert lines["concrete_force_y"] + in_faces + lines["between_force_y"] == pytest.approx(900e3)


def test_a_slender_column_by_nominal_curvature():
    sides, per_face, force, length = (250, 400), (2, 4), 1500e3, 3800
    lines, _ = checked(sides, per_face, 1500, length, lasting=300)
    omega, n, creep = 8 * BAR * F_YD / (1e5 * F_CD), force / (1e5 * F_CD), 2.5 * 300 / 1500
    radius = math.sqrt(np.mean([y * y for _, y in places(sides, per_face)]))
    for axis, height, depth in (("x", 250, 210), ("y", 400, 200 + radius)):
        slenderness = length * math.sqrt(12) / height
        assert slenderness > 20 * 0.7 * math.sqrt(1 + 2 * omega) / (1 + 0.2 * creep) / math.sqrt(n)
        k_r, k_phi = (1 + omega - n) / (0.6 + omega), 1 + (0.475 - slenderness / 150) * creep
        second = k_r * k_phi * 0.0025 / (0.45 * depth) * length**2 / 10
        assert lines[f"m_ed_{axis}"] == pytest.approx(force * (length / 400 + second))


def test_a_stocky_column_takes_the_minimum_eccentricity():
    lines, _ = checked((600, 900), (2, 2), 1000)
    assert (lines["m_ed_x"], lines["m_ed_y"]) == pytest.approx((20e6, 30e6))


def test_both_axes_together_fail_where_each_alone_passes():
    lines, failing = checked((300, 300), (3, 3), 2420)
    share = 2420e3 / (9e4 * F_CD + 8 * BAR * F_YD)
    exponent = np.interp(share, (0.1, 0.7, 1), (1, 1.5, 2))
    assert lines["biaxial"] == pytest.approx(2 * (lines["m_ed_x"] / lines["m_rd_x"]) ** exponent)
    assert failing == {"biaxial"}


def test_the_curve_is_closed_at_both_ends():
    squash, pull = (9e4 * F_CD + 8 * BAR * 400) / 1000, 8 * BAR * F_YD / 1000
    assert checked((300, 300), (3, 3), 1.001 * squash)[1] == {"axial"}
    assert "bending_x" in checked((300, 300), (3, 3), 0.999 * squash)[1]
    assert checked((300, 300), (3, 3), 0, tension=1.001 * pull)[1] == {"tension"}
    assert checked((300, 300), (3, 3), 0, tension=0.999 * pull)[1] == set()


@pytest.mark.parametrize(
    ("count", "room", "per_face"),
    [(4, (200, 600), (2, 2)), (8, (220, 220), (3, 3)), (10, (200, 520), (3, 4))],
)
def test_bars_are_spread_by_the_sides_whichever_way_it_is_turned(count, room, per_face):
    assert spread(count, room) == per_face
    assert spread(count, room[::-1]) == spread(count, room)[::-1]


@pytest.mark.parametrize(
    ("bars", "room", "ties"),
    [(2, 200, 0), (3, 300, 0), (3, 320, 1), (4, 450, 0), (5, 520, 1), (5, 700, 3)],
)
def test_no_bar_is_over_150_mm_from_one_that_is_held(bars, room, ties):
    assert ties_in(bars, room) == ties
