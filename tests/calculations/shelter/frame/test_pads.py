"""Pads. Expected values are model-computed here, from SR 15 6:23 and EN 1992-1-1 6.4.4."""

import math

import numpy as np
import pytest

from tests.calculations.results import assert_sound
from tests.calculations.shelter.frame.plans import Worked, concrete, mountable, plan

DEEP = {"footing__thickness_mm": 450}


@pytest.fixture(scope="module")
def pads():
    return Worked(plan(columns=[concrete(3700), concrete(7450, width=250, depth=500)], **DEEP))


def test_it_is_the_least_that_the_ground_carries(pads):
    force = pads["column1.n_accidental"] + 25 * 0.09 * 2.6
    width = 100 * math.ceil(10 * math.sqrt(force / (2 * 250 - 25 * 0.45)))
    assert (pads["pad1.width"], pads["pad1.thickness"]) == (width, 450)
    assert pads["pad1.m_accidental"] == pytest.approx(force / width**2 * (width - 300) ** 2 / 8)
    assert not pads.failing("pad1") | pads.failing("load_path")
    assert_sound(pads.public)


@pytest.mark.parametrize(("pad", "sides"), [("pad1", (300, 300)), ("pad2", (250, 500))])
def test_it_punches_on_its_worst_perimeter(pads, pad, sides):
    width, force, bars = (
        pads[f"{pad}.width"],
        1000 * pads[f"{pad}.n_top_accidental"],
        pads.result.layers[f"{pad}.main"],
    )
    d = 450 - 50 - bars.diameter_mm
    rho, k = math.pi * bars.diameter_mm**2 / 4 / bars.spacing_mm / d, 1 + math.sqrt(200 / d)
    strength = 1.1 * max(0.15 * k * (2500 * rho) ** (1 / 3), 0.035 * k**1.5 * 5)
    a = np.linspace(1, (width - max(sides)) / 2, 500)
    inside = math.prod(sides) + 2 * sum(sides) * a + math.pi * a**2
    stress = 1.15 * force * (1 - inside / width**2) / ((2 * sum(sides) + 2 * math.pi * a) * d)
    assert pads.used(f"{pad}.punching_accidental") == pytest.approx(
        max(stress * a / (2 * d * strength)), rel=5e-3
    )


def test_a_turned_plan_gets_the_same_pads_and_columns(pads):
    outline = {
        "outline_mm": [[0, 0], [7350, 0], [7350, 11150], [0, 11150]],
        "inner_height_mm": 2600,
    }
    turned = Worked(
        plan(
            geometry=outline, columns=[concrete(3675, 3700), concrete(3675, 7450, 500, 250)], **DEEP
        )
    )
    for key in (
        "column2.biaxial_accidental",
        "pad2.bending_accidental",
        "pad2.punching_accidental",
    ):
        assert turned.used(key) == pytest.approx(pads.used(key), rel=1e-4)


def test_each_given_size_fails_on_its_own():
    light = {"main": {"diameter_mm": 10, "spacing_mm": 140}, "thickness_mm": 450, "width_mm": 2100}
    worked = Worked(
        plan(columns=[concrete(3700, pad={"width_mm": 1400}), concrete(7450, pad=light)])
    )
    assert worked.failing("pad1") == {"ground_accidental"}
    assert worked.failing("pad2") == {"bending_accidental"}


def test_a_thin_pad_is_thickened_unless_its_thickness_is_given():
    light = {"diameter_mm": 16, "spacing_mm": 150}
    columns = [concrete(3700), concrete(7450, pad={"thickness_mm": 300, "main": light})]
    worked = Worked(plan(columns=columns, footing__thickness_mm=300))
    assert worked["pad1.thickness"] > 300
    assert not worked.failing("pad1")
    assert worked.failing("pad2") >= {"punching_accidental", "shear_accidental"}


def test_pads_that_meet_each_other_or_a_strip_footing_fail():
    columns = [mountable(x) for x in (4700, 5700)] + [concrete(8500, 700)]
    worked = Worked(plan(columns=columns, ground__bearing_kpa=150))
    assert worked["pad1.width_max"] == 2000 - worked["pad2.width"]
    assert worked["pad3.width_max"] == 2 * (700 + 175) - worked["footing.width"]
    assert [worked.failing(f"pad{n}") for n in (1, 2, 3)] == [{"apart"}] * 3


def test_a_suspended_floor_loads_the_pad_of_a_concrete_column():
    sizes = {"geometry__inner_width_mm": 6650, "geometry__inner_length_mm": 6650}
    worked = Worked(
        plan(columns=[concrete(3325, 3325)], ground__type=3, floor__thickness_mm=350, **sizes)
    )
    assert worked["pad1.floor_area"] == pytest.approx(0.350 * 7**2, rel=0.01)
    floor = worked["pad1.floor_area"] * 25 * 0.35
    assert worked["pad1.n_top_accidental"] == pytest.approx(
        worked["column1.n_ed_accidental"] + floor
    )
    assert not worked.failing("load_path")
