"""A document at the ends of its inputs' ranges fails or is refused before a formula's guard."""

import pytest

from calculations.sheet import Refused
from tests.calculations.results import changed, example, failing, run

THIN = {"diameter_mm": 5, "spacing_mm": 1000}
THICK = {"diameter_mm": 40, "spacing_mm": 20}
DEEP_BARS = {"thickness_mm": 100, "cover_mm": 92}


def member(name, *layers):
    """As thin as it can be, and with half a millimetre of depth for its inner bars."""
    given = DEEP_BARS | dict.fromkeys(layers, THIN)
    return {f"{name}__{field}": value for field, value in given.items()}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("d03-101", member("roof", "bottom_main", "bottom_cross", "top_main", "top_cross")),
        ("d03-101", member("wall", "vertical", "horizontal")),
        ("d03-101", {"footing__width_mm": 100, "floor__thickness_mm": 2000}),
        ("wall-slender", {"n_ed_kn_m": 100_000, "height_mm": 30_000, "vertical": THIN}),
        ("wall-slender", {"e_top_mm": 5000, "e_bottom_mm": -5000, "vertical": THICK}),
        ("wall-slender", {"e_top_mm": -5000, "e_bottom_mm": -5000, "creep_coefficient": 10}),
        ("wall-plain", {"e_top_mm": 5000, "thickness_mm": 50}),
        ("wall-plain", {"height_mm": 30_000, "rules__code": "BFS2024:6"}),
        ("slab-two-way", {"thickness_mm": 50, "cover_mm": 5, "bottom_short": THIN}),
        ("slab-two-way", {"bottom_short": THICK, "creep_coefficient": 10}),
    ],
)
def test_an_absurd_member_fails_its_checks(name, changes):
    assert failing(run(changed(example(name), **changes)))


@pytest.mark.parametrize(
    ("name", "field"),
    [
        ("d03-101", "roof."),
        ("d04-102", "roof."),
        ("d03-101", "wall."),
        ("d03-101", "floor."),
        ("d03-101", "footing."),
        ("wall-slender", ""),
        ("slab-two-way", ""),
    ],
)
def test_a_section_without_depth_is_refused(name, field):
    prefix = field.replace(".", "__")
    data = changed(example(name), **{f"{prefix}thickness_mm": 100, f"{prefix}cover_mm": 150})
    with pytest.raises(Refused, match=f"^{field}cover_mm"):
        run(data)


def test_a_side_strip_without_depth_is_refused():
    """The wall's own thin bars have room, and the thicker ones beside its opening have none."""
    with pytest.raises(Refused, match=r"^wall\.cover_mm"):
        run(changed(example("d07-103"), **member("wall", "vertical", "horizontal")))
