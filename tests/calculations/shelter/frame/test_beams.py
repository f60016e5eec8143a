"""Beams. Expected values are model-computed here, from statics and EN 1992-1-1 6.1 and 6.2.3."""

import math

import pytest
from structuralcodes.codes import ec2_2004 as theirs

from calculations.sheet import Refused
from tests.calculations.results import assert_sound
from tests.calculations.shelter.frame.plans import F_CD, F_YD, Worked, beam, concrete, plan

ALONG = [0, 3675], [11150, 3675]


def across(x, **given):
    return beam([x, 0], [x, 7350], **given)


def bars(count, diameter):
    return {"count": count, "diameter_mm": diameter}


@pytest.fixture(scope="module")
def continuous():
    return Worked(
        plan(
            beams=[beam(*ALONG, width=400, height=800)],
            columns=[concrete(5575, width=400, depth=400)],
        )
    )


def test_a_beam_over_a_column(continuous):
    it = continuous
    assert not it.failing("beam1")
    assert_sound(it.public)
    # The plate shares the load, so the beam takes less than all of the column's force.
    assert 0.8 < 2 * it["beam1.v_accidental"] / it["column1.n_accidental"] < 1
    for face in ("bottom", "top"):
        force = it[f"beam1.{face}_as_provided"] * F_YD
        moment = force * (it[f"beam1.{face}_d"] - force / (2 * 400 * F_CD))
        assert it[f"beam1.{face}_m_rd_accidental"] == pytest.approx(moment / 1e6)
    assert it["beam1.top_m_rd_accidental"] <= 1.5 * it["beam1.bottom_m_rd_accidental"]


def test_its_links_carry_what_structuralcodes_says(continuous):
    it, links = continuous, continuous.result.layers["beam1.links"]
    depth, angle = (
        min(it["beam1.top_d"], it["beam1.bottom_d"]),
        math.degrees(math.atan(1 / it["beam1.link_cot_accidental"])),
    )
    legs = math.pi * links.diameter_mm**2 / 2
    their = theirs.VRds(legs, links.spacing_mm, 0.9 * depth, angle, 500, gamma_s=1)
    assert it["beam1.beam_v_rd_accidental"] == pytest.approx(their / 1000)


def test_its_own_weight_is_on_the_plate(continuous):
    on_roof = 60.75 * 11.5 * 7.7
    assert continuous["plate.reaction_total"] == pytest.approx(
        on_roof + 25 * 0.4 * 0.45 * 11.5, rel=1e-3
    )


def test_bars_that_one_layer_cannot_hold_lie_in_two():
    it = Worked(plan(beams=[across(3700, width=300, bottom=bars(7, 25)), across(7450)]))
    # 300 − 2·26 − 2·10 = 228 mm hold five bars at 50 mm.
    assert it["beam1.bottom_taken"] == 4 * 50 + 25
    assert it["beam1.bottom_d"] == pytest.approx(1000 - 26 - 10 - 12.5 - 50 * 2 / 7)
    assert it.bars("beam1.sides") == "4φ10"
    assert not it.failing("beam1")
    assert it["beam1.m_fixity"] == pytest.approx(0.15 * it["beam1.m_span_peacetime"])
    assert it["beam1.r_accidental"] == pytest.approx(it["beam1.v_accidental"], rel=0.02)


def test_each_check_of_given_bars_fails_on_its_own():
    links = {"diameter_mm": 10, "spacing_mm": 200}
    cases = [
        ({"bottom": bars(3, 16), "top": bars(3, 16), "width": 400}, {"bending_bottom_accidental"}),
        ({"bottom": bars(2, 40)}, {"bottom_widest_spacing"}),
        ({"top": bars(4, 12)}, {"top_least_steel"}),  # 452 mm² of 0.14 % · 500 · 940
        ({"bottom": bars(9, 32), "links": links}, {"bottom_most_steel"}),
        ({"bottom": bars(30, 12)}, {"bottom_room"}),
        ({"bottom": bars(4, 25), "top": bars(7, 25)}, {"support_to_span"}),
        ({"links": {"diameter_mm": 12, "spacing_mm": 220}}, {"link_spacing"}),
    ]
    it = Worked(plan(beams=[across(1400 * n, **given) for n, (given, _) in enumerate(cases, 1)]))
    assert [it.failing(f"beam{n}") for n in range(1, 8)] == [fails for _, fails in cases]


def test_shear_cracks_and_the_bearing_fail():
    given = {"width": 250, "links": {"diameter_mm": 6, "spacing_mm": 200}}
    door = {"wall": "south", "offset_mm": 7400, "width_mm": 1100, "height_mm": 1900}
    heavy = {"on": "roof", "action": "permanent", "load_kn": 2500, "at_mm": [3700, 500]}
    data = plan(
        beams=[across(3700, **given), across(7450, bottom=bars(5, 32))],
        openings=[door],
        roof__crack_limit_mm=0.05,
    )
    data["load_cases"].append(heavy)
    it = Worked(data)
    assert it["beam1.f_rd_peacetime"] == pytest.approx(250 * 350 * 25 / 1.5 / 1000)
    assert it.failing("beam1") >= {"shear_beam_accidental", "bearing_peacetime"}
    assert it["beam2.over_opening"] == 7700 - 7400
    assert it.failing("beam2") == {"bottom_cracks", "clear_of_openings"}


def test_a_beam_without_room_for_links_is_refused():
    with pytest.raises(Refused, match=r"^beams\.0\.width_mm"):
        Worked(plan(beams=[across(3700, width=100)], roof__cover_mm=40))
