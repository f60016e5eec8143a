"""Advice on a plate: each remedy passes when applied, and the search is bounded."""

import pytest

from calculations.advice.proposals import round_thickness
from calculations.analysis.plate import Plate
from calculations.analysis.plate.reuse import reusing_plates
from calculations.documents import validate
from calculations.inputs.editing import tried
from calculations.kinds import calculate
from calculations.shelter import calculate as calculating
from tests.calculations.plate.plans import D04_101
from tests.calculations.shelter.seeded_plans import on_outline

ROOM = [[0, 0], [8000, 0], [8000, 5000], [0, 5000]]
HEAVY_POST = {"on": "roof", "action": "permanent", "load_kn": 1200, "at_mm": [4000, 2500]}
WEAK_COLUMN = {"at_mm": [4000, 2500], "mountable": "133/4.0 S275"}
SMALL_L = [[0, 0], [6000, 0], [6000, 3000], [3000, 3000], [3000, 5000], [0, 5000]]
BEAM = {"from_mm": [0, 1500], "to_mm": [6000, 1500], "width_mm": 500, "height_mm": 900}


@pytest.mark.parametrize(
    ("data", "failing", "changed"),
    [
        (on_outline(ROOM, load_cases=[HEAVY_POST]), "punching", "roof.thickness_mm"),
        (on_outline(ROOM, columns=[WEAK_COLUMN]), "column1.axial", "columns.0.count"),
        (on_outline(SMALL_L), "size.least_places", "geometry.outline_mm"),
        (on_outline(SMALL_L, beams=[BEAM], places=30), "size.area", "beams.0.to_mm"),
    ],
)
def test_the_remedy_passes(data, failing, changed):
    shelter = validate(data)
    checks = calculate(shelter).checks
    (remedy,) = next(it for key, it in checks.items() if failing in key and not it.passed).remedies

    assert changed in remedy.changes
    assert calculate(tried(shelter, remedy.changes)).passed


def test_a_search_that_is_cut_short_says_so_and_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(calculating, "most_trials", lambda _: 2)
    result = calculate(validate(on_outline(ROOM, columns=[WEAK_COLUMN])))
    check = result.checks["column1.axial"]

    assert not check.remedies
    assert "stopped at its limit" in check.advice.to("en")


@pytest.mark.parametrize("needed", [351, 400, 401, 560, 1210, 2000, 2001])
def test_a_round_thickness_is_the_least_and_takes_few_trials(needed):
    asked = []
    found = round_thickness(350, 2000, lambda it: asked.append(it) or it >= needed)

    assert found == next((it for it in range(400, 2001, 50) if it >= needed), None)
    assert len(asked) <= 10


def test_a_plate_is_reused_only_during_advice_and_only_for_the_same_model():
    with reusing_plates():
        plate = Plate(D04_101, scale=2)
        assert Plate(D04_101, scale=2).mesh is plate.mesh
        assert plate.doubled().mesh is not plate.mesh
    assert Plate(D04_101, scale=2).mesh is not plate.mesh
