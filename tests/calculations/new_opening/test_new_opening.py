"""The expected numbers are model-computed from the formulas, apart from the engine."""

import math
from random import Random

import pytest

from calculations.documents import validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from tests.calculations.new_opening.openings import random_opening
from tests.calculations.results import changed, example, failing, run, value, without_remedies

DOOR, EXIT = example("new-door"), example("d07-102")
LIGHTEST = {"diameter_mm": 10, "spacing_mm": 200}


def utilisation(result, key):
    return result["checks"][key]["utilisation"]


def test_the_forces_of_the_door():
    result = run(DOOR)
    expected = {
        "opening.overlap": 600,
        "opening.lost_area": 0.45,
        "pier.m0_top": 51.28 + 293.03 * 2.6 / 300,
        "lintel.m_accidental": 169.6 / 0.6 * (1.31 + 0.25) ** 2 / 8,
        "anchors.force_side": 50 * 1.91 / 2,
        "anchors.force_end": 50 * 1.7278 * 1.3 + 51.28 / 2.6,
        "footing.width": 1300,
        "footing.n_accidental": 293.03 + 25 * (1.7278 * (0.6 * 2.6 + 0.35 * 0.25) + 0.3 * 1.3),
    }
    assert {key: value(result, key) for key in expected} == pytest.approx(expected, rel=1e-3)
    assert (result["status"], result["open_items"]) == ("pass", [])


@pytest.mark.parametrize(
    ("changes", "key", "expected"),
    [
        # 196.3 kN in the bars, on a lever arm of 151.1 mm
        ({"slab__main": LIGHTEST}, "slab.bending_accidental", 51.28 / 29.66),
        # 95.2 kN/m at d, against 1.1 · 0.590 MPa · 155 mm
        ({"slab__main": LIGHTEST}, "slab.shear_accidental", 95.24 / 100.6),
        # d = 215 mm
        ({"lintel__bottom": LIGHTEST}, "lintel.bending_accidental", 85.99 / 41.44),
        ({"anchors__tension_kn": 9}, "anchors.tension", 47.75 * 0.2 / 9),
        ({"anchors__spacing_mm": 300}, "anchors.shear", 132.03 * 0.3 / 30),
        ({"footing__width_mm": 1200}, "footing.ground_accidental", 373.2 / 1.2 / 300),
    ],
)
@without_remedies
def test_a_part_that_is_too_weak_fails(changes, key, expected):
    result = run(changed(DOOR, **changes))
    assert utilisation(result, key) == pytest.approx(expected, rel=2e-3)
    assert result["status"] == "fail"
    assert {it.partition(".")[0] for it in failing(result)} == {key.partition(".")[0]}


@without_remedies
def test_the_exit_with_the_published_bars_fails_under_the_closures_load():
    """φ12s200 at d = 222 mm carries about 60 kNm/m with no axial force."""
    result = run(changed(EXIT, pier__vertical={"diameter_mm": 12, "spacing_mm": 200}))
    assert value(result, "pier.m_rd_unloaded") == pytest.approx(0.5655 * 500 * 0.2152, rel=0.03)
    assert "pier.bending_unloaded" in failing(result)
    assert "pier.bending_combined" not in failing(result)


@without_remedies
def test_a_slender_pier_gets_a_second_order_moment():
    bars = {"diameter_mm": 16, "spacing_mm": 100}
    result = run(changed(EXIT, height_mm=5000, load_accidental_kn_m=680, pier__vertical=bars))
    curvature = 500 / 200_000 / (0.45 * 0.216)  # K_r = 1, and creep adds nothing at λ = 69
    assert value(result, "pier.d") == 216
    assert value(result, "pier.m_2_combined") >= 1000 * curvature * 5**2 / 10 * 0.999
    assert value(result, "pier.m_ed_combined") == pytest.approx(
        1000 * 5 / 300 + 50 * 5**2 / 8 + value(result, "pier.m_2_combined")
    )


def test_a_pier_under_350_mm_is_a_deviation_and_no_failure():
    thin, thick = run(EXIT), run(changed(EXIT, thickness_mm=350))
    listed = {it["key"]: it["utilisation"] for it in thin["deviations"]}
    assert (thin["status"], listed) == ("pass", {"pier.least_thickness": 350 / 250})
    assert "deviations" not in thick
    assert utilisation(thick, "pier.least_thickness") == 1


@without_remedies
def test_the_wall_over_a_wide_exit_must_carry_the_face_load_sideways():
    wide = changed(EXIT, clear_width_mm=2500, cut_width_mm=3000, pier__horizontal=LIGHTEST)
    result = run(wide)
    assert value(result, "lintel.face_m") == pytest.approx(50 * 2.75**2 / 8)
    assert "lintel.face_bending_weapon" in failing(result)


def test_the_statement_follows_the_checks_and_what_is_open():
    def said(data):
        return str(calculate(validate(data)).conclusion)

    assert "does not lessen" in said(DOOR)
    assert "partial decommissioning" in said(DOOR)
    assert "not yet shown" in said(example("d07-101"))
    assert "not yet shown" in said(changed(DOOR, overlap_mm=700))
    assert "lessens the shelter's protection" in said(changed(DOOR, anchors__shear_kn=20))


def test_what_is_not_given_is_open_and_has_no_check():
    result = run(example("d07-101"))
    assert [it["key"] for it in result["open_items"]] == [
        "footing",
        "anchors_tension",
        "anchors_shear",
    ]
    assert not [key for key in result["checks"] if key.startswith(("footing", "anchors"))]
    assert value(result, "anchors.force_side") == pytest.approx(47.75)


@pytest.mark.parametrize(
    ("data", "changes", "field"),
    [
        (DOOR, {"clear_width_mm": 2000}, "clear_width_mm"),
        (DOOR, {"pier_width_mm": 250}, "pier_width_mm"),
        (DOOR, {"pier_width_mm": 1600, "overlap_mm": 600}, "overlap_mm"),
        (DOOR, {"slab_width_mm": 200}, "slab_width_mm"),
        (DOOR, {"slab_depth_mm": None}, "slab_depth_mm"),
        (DOOR, {"slab_thickness_mm": 150}, "slab_thickness_mm"),
        (DOOR, {"old_wall_mm": None}, "old_wall_mm"),
        (DOOR, {"thickness_mm": 150, "cover_mm": 140}, "cover_mm"),
        (DOOR, {"slab_depth_mm": 80, "slab_thickness_mm": 110, "cover_mm": 90}, "cover_mm"),
        (EXIT, {"height_mm": 2000, "sill_mm": 1000}, "sill_mm"),
    ],
)
def test_what_cannot_be_built_is_refused_by_its_field(data, changes, field):
    with pytest.raises(Refused) as refused:
        run(data | changes)
    assert [it.field for it in refused.value.problems] == [field]


@pytest.mark.parametrize("seed", range(12))
@without_remedies
def test_the_piers_carry_the_whole_load_and_the_schedule_holds_their_steel(seed):
    data = random_opening(Random(seed))
    result = calculate(validate(data))
    pier, length = data["pier_width_mm"], data["clear_width_mm"] + 2 * data["pier_width_mm"]
    carried = 2 * pier * result.lines["pier.n_accidental"].value
    assert carried == pytest.approx(length * data["load_accidental_kn_m"])
    exports = result.appendix().exports()
    (row,) = (it for it in exports["lists"][0]["rows"] if it[2]["en"] == "vertical")
    laid = row[-2] * math.pi / 4 * row[4] ** 2
    assert 0.99 <= laid / (4 * pier * result.lines["pier.as_provided"].value) < 1.5
    assert len(exports["drawings"]) == 2
