"""Eurocode 2's detailing in walls and floors, and bars that are chosen so that they meet it."""

import pytest

from tests.calculations.results import box_for_120, changed, example, failing, run, value


def test_an_outer_wall_has_the_least_steel_of_a_slab():
    """9.6.1 and 9.2.1.1: 0.26·4.1/500 is 0.213 %, where the edition of 2019 asks 0.14 %."""
    data = changed(example("d03-101"), materials__concrete="C50/60")
    light = run(changed(data, wall__vertical={"diameter_mm": 10, "spacing_mm": 170}))

    assert failing(light) == {"wall.least_tension_steel"}
    assert value(light, "wall.as_min_tension") == pytest.approx(0.26 * 4.1 / 500 * 325 * 1000)
    assert run(data)["bars"]["wall.vertical"] == {"diameter_mm": 10, "spacing_mm": 110}


@pytest.mark.parametrize(("data", "share"), [(example("d03-101"), 0.15), (box_for_120(), 0.25)])
def test_a_floor_is_held_harder_at_an_inner_wall_than_at_its_ends(data, share):
    found = run(changed(data, ground__type=3, floor__thickness_mm=350))

    moment = value(found, "floor.q_peacetime") * value(found, "roof.span") ** 2 / 8
    assert value(found, "floor.m_fixity") == pytest.approx(share * moment)


def wide_door(**bars):
    door = {"wall": "south", "offset_mm": 3000, "width_mm": 2380, "height_mm": 2110} | bars
    return changed(box_for_120(), openings=[door])


def test_a_beams_bars_are_chosen_within_its_usual_cover():
    """Three φ32 would do, but need 42 mm and have 36."""
    data = wide_door()
    data["load_cases"].append({"on": "wall_top", "action": "permanent", "load_kn_m": 90})

    assert not failing(run(data))


def test_a_beams_cover_follows_the_bars_that_are_given():
    found = run(wide_door(beam={"diameter_mm": 32}, links={"diameter_mm": 10}))

    assert value(found, "opening1.beam_cover") == 32 + 10 - 10
    assert "opening1.beam_least_cover" not in failing(found)
