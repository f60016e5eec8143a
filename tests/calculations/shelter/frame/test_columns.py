"""Columns in a shelter. Expected values are SR 15's, D04-101's, or model-computed here."""

import math

import pytest

from calculations.rules.mountable import MOUNTABLE, capacity_kn
from calculations.sheet import Refused
from calculations.sheet.storage import freeze, thaw
from calculations.shelter.inputs.frame import MountableName
from projects.views.workbench_sheet import sheet_html
from tests.calculations.results import assert_sound
from tests.calculations.shelter.frame.plans import (
    F_YD,
    Q_ACCIDENTAL,
    Q_PERMANENT,
    TALL_BUILDING,
    Worked,
    beam,
    concrete,
    mountable,
    plan,
)

ROW = (2125, 4425, 6725, 9025)


@pytest.fixture(scope="module")
def d04_101():
    return Worked(plan(columns=[mountable(x) for x in ROW]))


def test_the_table_is_read_at_the_next_greater_height():
    assert list(MOUNTABLE) == list(MountableName.__args__)
    assert [capacity_kn(name, 2100) for name in MOUNTABLE] == [408, 512, 591, 629, 788, 909]
    assert [capacity_kn(name, 2501) for name in MOUNTABLE] == [387, 475, 537, 595, 729, 823]
    assert [capacity_kn(name, 2601) for name in MOUNTABLE] == [382, 466, 525, 0, 0, 0]
    assert [capacity_kn("133/4.0 S420", it) for it in (1900, 3800, 3801)] == [591, 367, 0]


def test_the_columns_of_d04_101(d04_101):
    assert d04_101["column1.n_accidental"] == pytest.approx(692, rel=0.03)
    assert d04_101["column1.n_rd"] == 823
    assert d04_101["column1.mass"] == pytest.approx(19.7 * 2.6 + 7.6, rel=2e-3)  # 19.7 kg/m of tube
    assert not d04_101.failing("column1")
    assert_sound(d04_101.public)


def test_of_columns_that_are_alike_the_governing_is_printed_and_all_are_kept(d04_101):
    printed = [it.key for _, it in d04_101.result.outline() if it.key.startswith("design.column")]
    assert printed in (["design.column1"], ["design.column4"])
    assert 'data-defines="check:column2.axial"' in sheet_html(d04_101.result, "en")
    stored = thaw(freeze(d04_101.result))
    assert stored.checks["column2.axial"].utilisation == pytest.approx(674 / 823, rel=0.03)


def test_a_dash_fails_and_is_where_the_column_passes_60_kg():
    worked = Worked(plan(columns=[mountable(x) for x in ROW], geometry__inner_height_mm=2700))
    assert worked["column1.n_rd"] == 0
    assert worked.failing("column1") == {"axial", "mass"}


def test_groups_their_distance_and_one_capacity_for_one_length():
    columns = [
        mountable(3000, count=4),
        mountable(3480),
        mountable(7500, name="133/6.3 S355", count=3),
    ]
    worked = Worked(plan(columns=columns))
    assert (worked["column1.n_rd"], worked["column3.n_rd"]) == (4 * 823, 3 * 729)
    assert worked["column2.distance"] == pytest.approx(480 - 150 * math.sqrt(2))
    assert worked.failing("column1") == {"distance"}
    assert worked.failing("column3") == {"same_capacity"}


def test_under_a_beam_a_column_is_shorter_and_takes_the_unreduced_load():
    along = beam([0, 3675], [11150, 3675], width=150, height=700)
    columns = [mountable(5575, count=4), concrete(2500, 1800)]
    worked = Worked(plan(columns=columns, beams=[along], building_above=TALL_BUILDING))
    assert (worked["column1.height"], worked["column2.height"]) == (2250, 2600)
    assert worked["column1.n_rd"] == 4 * 878
    assert worked["column1.f_rd_plates"] == pytest.approx(4 * 220 * 150 * 25 / 1.2 / 1000)
    reduced, whole = worked["collapse.q_reduced"], worked["collapse.q"]
    assert whole > 1.2 * reduced
    beside = Q_ACCIDENTAL - 50
    growth = worked["column1.n_accidental"] / worked["column1.n_weapon"]
    assert growth == pytest.approx(
        (beside + whole) / Q_ACCIDENTAL, rel=0.02
    )  # less the beam's weight
    assert worked["column2.n_accidental"] < 0.9 * worked["column2.n_unreduced"]


@pytest.fixture(scope="module")
def square():
    """A plate of 7 m with a column at its centre, whose reaction is 0.350·q·a²."""
    sizes = {"geometry__inner_width_mm": 6650, "geometry__inner_length_mm": 6650}
    return Worked(plan(columns=[concrete(3325, 3325)], **sizes))


def test_the_forces_in_a_concrete_column(square):
    area, own = 0.350 * 7**2, 25 * 0.09 * 2.6
    assert square["column1.n_accidental"] == pytest.approx(area * Q_ACCIDENTAL, rel=0.01)
    assert square["column1.n_ed_accidental"] == pytest.approx(square["column1.n_accidental"] + own)
    in_class_3 = 1.2 * (area * Q_PERMANENT + own) + 1.5 * area * 2
    assert square["column1.n_peacetime"] == pytest.approx(in_class_3, rel=0.01)
    assert square["column1.n_uplift"] == pytest.approx(area * (0.2 * 50 - 5), rel=0.01)
    assert_sound(square.public)


def test_its_bars_keep_within_200_mm_and_its_links_within_twelve_diameters(square):
    assert (square.bars("column1.bars"), square.bars("column1.links")) == ("8φ12", "φ10s140")
    assert not square.failing("column1")


def bars(count, diameter):
    return {"count": count, "diameter_mm": diameter}


def test_each_limit_on_given_bars_and_links_fails_on_its_own():
    cases = [
        ({"bars": bars(4, 20)}, {"widest_spacing"}),  # 220 mm apart
        ({"bars": bars(8, 25)}, {"most_steel"}),  # 4.4 %
        ({"bars": bars(32, 10)}, {"clear_distance"}),  # 28.75 mm apart
        ({"bars": bars(8, 8)}, {"bars_least_diameter"}),
        ({"bars": bars(10, 12), "width": 450, "depth": 600}, {"least_steel_face"}),  # 339 < 348 mm²
        ({"links": {"spacing_mm": 200}, "bars": bars(8, 16)}, {"link_spacing"}),  # 0.6·300
        (
            {"links": {"diameter_mm": 6}, "bars": bars(4, 32), "depth": 290, "width": 290},
            {"link_diameter"},
        ),
        ({"width": 200, "depth": 850}, {"proportions"}),
    ]
    places = [(2000 + 2400 * (n % 4), 2400 + 2500 * (n // 4)) for n in range(len(cases))]
    worked = Worked(
        plan(columns=[concrete(*at, **it) for at, (it, _) in zip(places, cases, strict=True)])
    )
    assert [worked.failing(f"column{n}") for n in range(1, 9)] == [it for _, it in cases]


@pytest.mark.parametrize(
    ("given", "field"),
    [({"bars": bars(5, 16)}, "bars.count"), ({"width": 100, "bars": bars(4, 25)}, "width_mm")],
)
def test_bars_that_cannot_be_placed_are_refused_by_name(given, field):
    with pytest.raises(Refused, match=rf"^columns\.0\.{field}"):
        Worked(plan(columns=[concrete(5000, **given)]))


def test_a_column_that_the_roof_lifts_is_in_tension_and_so_is_its_pad():
    """Close to a wall and behind another column, it holds the long span down."""
    worked = Worked(plan(columns=[concrete(1500), concrete(2100), concrete(7000)]))
    assert worked["column1.n_accidental"] < 0
    assert any("lifts a column" in it.to("en") for it in worked.result.warnings)
    assert worked["column1.t_ed_accidental"] == pytest.approx(-worked["column1.n_accidental"])
    area = worked["column1.bars_as_provided"]
    assert worked["column1.t_rd_accidental"] == pytest.approx(area * F_YD / 1000)
    share = worked["column1.n_accidental"] / Q_ACCIDENTAL
    pull = -share * (1.2 * Q_PERMANENT + 1.5 * 2)
    assert worked["column1.t_ed_peacetime"] == pytest.approx(pull)
    assert worked["pad1.lift"] == pytest.approx(pull - 25 * 0.09 * 2.6)
    assert worked["pad1.width"] == 100 * math.ceil(10 * math.sqrt(worked["pad1.lift"] / (25 * 0.4)))


def test_suction_pulls_a_concrete_column():
    sizes = {"geometry__inner_width_mm": 12000, "geometry__inner_length_mm": 15000}
    worked = Worked(plan(columns=[concrete(7500, 6000, 600, 600, bars=bars(12, 10))], **sizes))
    suction = worked["weapon.q_away"] - 25 * 0.35
    share = worked["column1.n_weapon"] / (Q_ACCIDENTAL - 50 + worked["weapon.q_towards"])
    assert worked["column1.t_ed_accidental"] == pytest.approx(share * suction)
    assert worked.used("column1.tension_accidental") == pytest.approx(
        share * suction / (12 * math.pi * 25 * 0.5)
    )


def test_a_column_carries_the_shelter_above_too(square):
    """Both roofs and both columns, and the weapon load on one of them."""
    sizes = {"geometry__inner_width_mm": 6650, "geometry__inner_length_mm": 6650}
    lower = Worked(plan(columns=[concrete(3325, 3325)], roof__shared=True, **sizes))
    assert lower["column1.n_peacetime"] == pytest.approx(2 * square["column1.n_peacetime"])
    assert not lower.failing("load_path")


def test_the_store_holds_the_mountable_columns_and_their_spanners():
    columns = [mountable(3700, count=2), mountable(7450, count=3), concrete(5575, 1500)]
    worked = Worked(plan(columns=columns, fixings=[]))
    assert (worked["equipment.columns_1"], worked["equipment.column_spanners"]) == (5, 2)
