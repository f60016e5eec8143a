"""Inner and shared walls, the strip method, links and openings, against tests/reference."""

import math
import random

import pytest

from tests.calculations.results import (
    box_for_120,
    changed,
    failing,
    run,
    value,
    without_remedies,
)
from tests.reference import shelter as reference
from tests.reference.links import Links
from tests.reference.random_real_shelters import random_real_shelter
from tests.reference.sections import CONCRETES

pytestmark = without_remedies

# In 72 the crack width sets the bars of a roof with links. In 87 the most steel through a joint
# sets those of an inner wall.
SEEDS = [*range(10), 72, 87]


def expect(document, found):
    links = None
    if bars := found["bars"].get("roof.links"):
        width = value(found, "roof.link_width")
        links = Links(bars["diameter_mm"], bars["spacing_mm"], width, 2 * width)
    return reference.calculate(document, links, found["bars"])


def members(keys):
    return {key.split(".")[0] for key in keys if "." in key} - {"size", "material"}


def assert_agreement(document):
    found = run(document)
    expected = expect(document, found)

    assert {key: found["bars"][key] for key in expected.bars} == expected.bars
    values = {key: value(found, key) for key in expected.values}
    assert values == pytest.approx(expected.values, rel=2e-3, abs=0.01)
    assert found["status"] == ("fail" if expected.failures else "pass"), expected.failures
    # A footing that has no width leaves nothing to hold the others against.
    unsettled = any(key.endswith("footing.width") for key in expected.failures)
    differing = members(failing(found)) ^ members(expected.failures)
    assert not {
        member
        for member in differing
        if not (unsettled and member.endswith("footing")) and member not in expected.unchecked
    }, expected.failures
    if expected.plan.is_two_way:
        assert expected.offered_sum == pytest.approx(expected.least_sum)
    assert_lengths(document, expected, found)
    return expected


def assert_lengths(document, expected, found):
    ratio = expected.accidental.f_yd / (CONCRETES[expected.f_ck][1] / 1.2)
    share = document.get("lapped_percent", 100)
    lap_factor = {25: 1, 33: 1.15, 40: 1.15 + 0.25 * 7 / 17, 50: 1.4, 100: 1.5}[share]
    for key, bars in found["bars"].items():
        layer = key.split(".")[1]
        is_poor = layer.startswith(("top", "horizontal", "above", "beam", "links"))
        anchorage = 0.11 * ratio * bars["diameter_mm"] / (0.7 if is_poor else 1)
        lengths = (2 * anchorage,) * 2
        if expected.year != 2019:
            lengths = (anchorage, lap_factor * anchorage)
        assert (value(found, f"{key}_anchorage"), value(found, f"{key}_lap")) == pytest.approx(
            lengths
        ), key


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_real_shelter_agrees(seed):
    assert_agreement(random_real_shelter(random.Random(seed)))


def test_the_shelter_of_120_places_agrees_and_has_the_lightest_roof():
    expected = assert_agreement(box_for_120())

    assert not expected.failures
    assert math.isfinite(expected.least_sum)


def test_the_gables_carry_a_wide_middle_panel():
    walls = [{"centre_mm": 1500, "thickness_mm": 200}, {"centre_mm": 6500, "thickness_mm": 200}]
    found = run(changed(box_for_120(), inner_walls=walls, neighbours=[]))

    load = value(found, "roof.q_frequent") + value(found, "collapse.q")
    assert value(found, "wall.n_collapse") == pytest.approx(load * (5 / 3 + 0.35 / 2))


@pytest.mark.parametrize(("offset", "passes"), [(199, False), (200, True)])
def test_an_opening_keeps_200_mm_from_the_adjoining_wall(offset, passes):
    opening = {"wall": "south", "offset_mm": offset, "width_mm": 600, "height_mm": 800}
    found = run(changed(box_for_120(), openings=[opening]))

    assert ("opening1.from_wall" not in failing(found)) == passes


def test_the_strips_carry_the_axial_force_over_an_opening():
    opening = {"wall": "inner1", "offset_mm": 4000, "width_mm": 2400, "height_mm": 2000}
    walls = [{"centre_mm": 4000, "thickness_mm": 180}]
    found = run(changed(box_for_120(), openings=[opening], inner_walls=walls))

    force, concrete = value(found, "inner1.n_collapse") * (0.27 + 1.2), 30 / 1.2 * 270 * 0.18
    assert found["checks"]["opening1.axial_strip_accidental"]["utilisation"] == pytest.approx(
        force / concrete, abs=1e-3
    )


def test_a_cover_that_suits_the_wall_can_be_too_thin_for_a_strip():
    data = changed(box_for_120(), wall__cover_mm=20)
    for opening, diameter in zip(data["openings"], (16, 10), strict=True):
        opening["strip"] = {"diameter_mm": diameter}

    assert failing(run(data)) == {"opening1.strip_least_cover"}
