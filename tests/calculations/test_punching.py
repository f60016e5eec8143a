"""The check of punching. Other expected values than D04-101's are model-computed from 6.4."""

import math
from itertools import pairwise

import pytest
import shapely

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Placed, bar_area
from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching import LoadedArea, PunchingCase, check_punching
from calculations.concrete.punching_choice import GivenRows, choose_rows
from calculations.concrete.punching_links import LinkRows
from calculations.inputs.concrete import Materials
from calculations.rules.codes import CODES
from calculations.rules.editions import EDITIONS
from calculations.sheet import Result, Sheet, Text, TracedSheet, magnitude, untraced
from calculations.sheet.quantity import exact
from calculations.sheet.units import KN, KN_PER_M2, MM, MM2_PER_M
from calculations.shelter.materials import write_materials

NAME = Text("x", "x")
RULES = write_materials(
    TracedSheet(Result(NAME)), Materials(), EDITIONS["SR15-2025"], CODES["BFS2024:6"], "keyed"
)
PLATE = shapely.box(-110, -110, 110, 110)


def mm(number):
    return exact(number, MM)


def layer(diameter, spacing, depth):
    area = exact(1000 * bar_area(diameter, spacing), MM2_PER_M)
    return Placed(mm(diameter), mm(spacing), mm(26), mm(depth), area)


D04_101 = layer(16, 144, 316), layer(12, 122, 302)
HEAD = LoadedArea(Perimeters(PLATE), 1.0, (mm(220), mm(220)), mm(20))


def case(kn, situation=Situation.ACCIDENTAL, **more):
    return PunchingCase("it", NAME, situation, exact(kn, KN), **more)


class Checked:
    def __init__(self, load, area=HEAD, links=None):
        result = Result(NAME)
        check_punching(TracedSheet(result), RULES, D04_101, area, [load], links)
        self.lines = {key.removeprefix("punching_"): it.value for key, it in result.lines.items()}
        checks = {key.removeprefix("punching_"): it for key, it in result.checks.items()}
        self.used = {key: it.utilisation for key, it in checks.items()}
        self.failing = {key for key, it in checks.items() if not it.passed}


def links_for(load, area=HEAD, **given):
    layers, plain, cases = untraced((D04_101, area, [load]))

    def check(sheet, links):
        check_punching(sheet, RULES.plain, layers, plain, cases, links)

    return choose_rows(area.perimeters, 289, RULES.plain.properties, GivenRows(**given), check)


def test_d04_101():
    found = Checked(case(692))
    printed = {"d": 289, "u1": 4510, "rho": 0.00368, "k": 1.83, "v_ed_it": 0.53, "v_rd_c_it": 0.575}
    assert {key: found.lines[key] for key in printed} == pytest.approx(printed, rel=3e-3)
    assert found.used["it"] == pytest.approx(0.92 / 1.1, abs=0.005)
    assert found.lines["v_rd_max_it"] == pytest.approx(1.6 * 0.575 * 4510 / 880, rel=3e-3)


def test_peacetime_has_its_own_partial_factor_and_no_increase():
    limit = 0.575 * 1.2 / 1.5 * 4.51 * 289
    assert not Checked(case(limit * 0.99, Situation.PEACETIME)).failing
    assert Checked(case(limit * 1.01, Situation.PEACETIME)).failing == {"it"}


def test_beta_raises_the_stress():
    fixed = LoadedArea(HEAD.perimeters, 1.15, HEAD.sides, HEAD.head_plate)
    assert Checked(case(692), fixed).lines["v_ed_it"] == pytest.approx(1.15 * 0.531, rel=2e-3)


GOOD = LinkRows(10, 140, 210, 140, (6, 6, 8))


def test_links_carry_by_equation_6_52():
    found = Checked(case(1100), links=GOOD)
    steel = 1.5 * 289 / 210 * 12 * 78.54 * (250 + 0.25 * 289) / (4512 * 289)
    assert found.lines["v_rd_cs_it"] == pytest.approx(0.75 * 0.575 + steel, rel=2e-3)
    assert found.lines["u_out_it"] == pytest.approx(1100e3 / (1.1 * 0.575 * 289), rel=2e-3)
    assert found.lines["u_ef_it"] == pytest.approx(880 + 2 * math.pi * (560 + 1.5 * 289))
    assert not found.failing


@pytest.mark.parametrize(
    ("kn", "change", "failing"),
    [
        (1100, {"counts": (5, 6, 8)}, "it"),
        (1100, {"counts": (6, 6)}, "outside_it"),
        (1220, {"counts": (8, 8, 9), "width": 110, "diameter": 12}, "face_it"),
        (700, {"counts": (6,)}, "rows"),
        (700, {"spacing": 220, "counts": (6, 6)}, "row_spacing"),
        (700, {"spacing": 25}, "row_clearance"),
        (700, {"counts": (6, 6, 7)}, "legs"),
        (700, {"counts": (6, 8, 8, 6), "diameter": 12}, "outer_legs"),
        (700, {"counts": (20, 20), "width": 40}, "link_room"),
        (700, {"diameter": 6}, "least_links"),
    ],
)
def test_each_rule_for_links_fails_on_its_own(kn, change, failing):
    found = Checked(case(kn), links=GOOD._replace(**change)).failing
    assert found == {failing}


@pytest.mark.parametrize("kn", [830, 1000, 1190])
def test_chosen_links_pass_and_none_can_go(kn):
    links = links_for(case(kn))
    assert not Checked(case(kn), links=links).failing
    assert Checked(case(kn), links=links._replace(counts=links.counts[:-1])).failing


def test_given_links_are_kept_though_they_fail():
    links = links_for(case(1100), diameter=8, spacing=200, rows=2, links_per_row=4)
    assert (links.diameter, links.spacing, links.counts) == (8, 200, (4, 4))


def test_the_legs_stand_on_their_rows_and_no_further_apart_than_is_checked():
    links = links_for(case(1190))
    checked = Checked(case(1190), links=links).lines["legs_apart"]
    for distance, count, row in zip(
        links.distances, links.counts, links.legs(HEAD.perimeters), strict=True
    ):
        legs = [leg for link in row for leg in link]
        assert len(legs) == 2 * count
        assert shapely.distance(shapely.points(legs), PLATE) == pytest.approx(distance, abs=0.5)
        if distance <= 2 * 289:
            assert max(math.dist(*pair) for pair in pairwise([*legs, legs[0]])) <= checked + 0.5


def test_a_pad_is_checked_on_its_worst_perimeter():
    """Against a search in steps of a millimetre."""
    area = LoadedArea.on_pad((mm(300), mm(400)), (mm(1800), mm(1900)), 1.15)
    pressure = 1000e3 / (1800 * 1900)
    found = Checked(case(1000, pressure=exact(1000 * pressure, KN_PER_M2)), area)
    strength = 1.1 * 0.15 * (1 + math.sqrt(200 / 309)) * (0.368 * 25) ** (1 / 3)

    def used(a):
        net = 1000e3 - pressure * (300 * 400 + 1400 * a + math.pi * a**2)
        return 1.15 * net / ((1400 + 2 * math.pi * a) * 309) / (strength * 2 * 309 / a)

    worst = max(range(1, 619), key=used)
    assert 200 < worst < 500
    assert found.lines["a_it"] == pytest.approx(worst, abs=16)
    assert found.used["it"] == pytest.approx(used(worst), rel=2e-3)


def test_a_pad_that_lies_within_the_perimeter_is_still_checked():
    area = LoadedArea.on_pad((mm(300), mm(300)), (mm(600), mm(600)), 1.15)
    found = Checked(case(360, pressure=exact(1000, KN_PER_M2)), area)
    assert found.lines["a_it"] < 150
    assert found.lines["v_net_face_it"] == pytest.approx(270e3)


WALL = shapely.box(410, -5000, 610, 5000)  # 300 mm from the head plate


def test_a_wall_cuts_the_perimeter_and_what_lies_behind_it():
    """At 600 mm each arc ends at 30°, and a thin wall leaves a piece on its far side."""
    open_part = 3 * 220 + 600 * (math.pi + 2 * math.pi / 6)
    assert Perimeters(PLATE, WALL).length(600) == pytest.approx(open_part, rel=1e-3)
    along = 220 + 2 * 600 * math.cos(math.pi / 6)
    closed = Perimeters(PLATE, WALL, along_walls=True)
    assert closed.length(600) == pytest.approx(open_part + along, rel=1e-3)
    assert closed.length(250) == pytest.approx(880 + 500 * math.pi)


def test_an_edge_cuts_the_perimeter():
    cut = Perimeters(PLATE, edge=shapely.box(-5000, -5000, 110, 5000))
    assert cut.length(600) == pytest.approx(3 * 220 + 600 * math.pi, rel=1e-3)


def test_a_search_gets_the_numbers_that_are_printed():
    layers, area, cases = untraced((D04_101, HEAD, [case(1100)]))
    [plain] = check_punching(Sheet(), RULES.plain, layers, area, cases, GOOD)
    assert magnitude(plain.strength) == pytest.approx(
        Checked(case(1100), links=GOOD).lines["v_rd_cs_it"]
    )
