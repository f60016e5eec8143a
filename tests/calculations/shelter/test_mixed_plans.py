"""Features of a plan that must work together. The expected loads are worked out here."""

import pytest

from tests.calculations.results import failing, run, value, without_remedies
from tests.calculations.shelter.seeded_plans import on_outline

pytestmark = without_remedies

ROOM = on_outline([[0, 0], [8000, 0], [8000, 4000], [0, 4000]], load_cases=[])


def test_a_beam_and_a_point_load_stand_on_one_roof():
    beam = {"from_mm": [4000, 0], "to_mm": [4000, 4000], "width_mm": 400, "height_mm": 750}
    post = {"on": "roof", "action": "permanent", "load_kn": 100, "at_mm": [2000, 2000]}
    result = run(ROOM | {"beams": [beam], "load_cases": [post]})

    whole = (50 + 25 * 0.35) * 8.35 * 4.35 + 100 + 25 * 0.4 * 0.4 * 4.35
    assert value(result, "plate.reaction_total") == pytest.approx(whole)


def test_a_shared_wall_under_a_plate_takes_the_other_shelters_roof():
    def carried(width):
        wall = {"side": "side2", "thickness_mm": 400, "other_width_mm": width}
        return run(ROOM | {"shared_walls": [wall]})

    narrow, wide = carried(4000), carried(6000)
    # Half of the 2 m more, along the wall's 4.35 m, with the roof's weight.
    more = 1.35 * 25 * 0.35 * 1.0 * 4.35
    key = "takedown.load_peacetime2"
    assert value(wide, key) - value(narrow, key) == pytest.approx(more)
    assert not [key for key in failing(wide) if key.startswith("load_path")]


def test_a_wall_that_runs_on_from_a_corner_leaves_two_panels_with_no_peak_in_their_spans():
    corners = [[0, 0], [10000, 0], [10000, 4500], [4500, 4500], [4500, 9000], [0, 9000]]
    wall = {"from_mm": [0, 4675], "to_mm": [4675, 4675], "thickness_mm": 200}
    result = run(on_outline(corners, inner_walls=[wall], load_cases=[]))

    as_a_strip = value(result, "plate.q_accidental") * 4.85**2 / 8
    assert as_a_strip / 2 < value(result, "roof.m_accidental") < as_a_strip
