import json

import pytest

from calculations.sheet import Sheet, Text, passes
from calculations.sheet.analysis import Mesh, Model
from calculations.sheet.comparison import compare
from calculations.sheet.numeric import NumericAnalysis, OnBothMeshes
from calculations.sheet.public import result_json
from calculations.sheet.storage import freeze, thaw
from calculations.sheet.trail import Trail
from calculations.sheet.units import KN
from tests.calculations.results import assert_sound, failing, value
from tests.calculations.sheet.expressions import NAME, traced
from tests.calculations.sheet.plates import WALLS, write_plate


def plate(**changes):
    sheet = traced()
    write_plate(sheet, **changes)
    return sheet.result


def stored(result):
    return json.dumps(freeze(result), allow_nan=False, sort_keys=True)


def begun(sheet, halved_size=50):
    meshes = Mesh(100, 4, 9), Mesh(halved_size, 16, 25)
    return NumericAnalysis(sheet, "plate", NAME, Model(NAME, [NAME]), *meshes, "")


def test_a_plate_is_accounted_for_in_the_public_result():
    result = json.loads(json.dumps(result_json(plate()), allow_nan=False))
    assert_sound(result)
    analysis = result["analyses"]["plate"]
    assert (result["status"], analysis["status"]) == ("pass", "pass")
    assert analysis["model"]["supports"] == [WALLS.to("en")]
    assert analysis["mesh"] == {"element_size_mm": 750, "elements": 64, "unknowns": 49}
    assert analysis["halved_mesh"] == {"element_size_mm": 375, "elements": 256, "unknowns": 225}

    (balance,) = analysis["equilibrium"]
    found = [value(result, balance[name]) for name in ("load", "reaction", "imbalance")]
    assert found == [pytest.approx(60 * 6**2), pytest.approx(60 * 6**2), 0]

    # Timoshenko's square plate: m = 0.0479 q a², and v = 0.338 q a
    for row, exact in zip(analysis["convergence"], (0.0479 * 60 * 36, 0.338 * 60 * 6), strict=True):
        used, halved, change = (value(result, row[name]) for name in ("result", "halved", "change"))
        assert halved == pytest.approx(exact, rel=0.005)
        assert change == pytest.approx(100 * abs(used - halved) / halved)
        assert 0 < change <= value(result, "plate.largest_change_forces")
        assert result["checks"][row["check"]]["status"] == "pass"


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({}, []),
        ({"load_kpa": -60}, []),
        ({"load_kpa": 0}, []),
        ({"lost": 0.0009}, []),
        ({"lost": 0.0011}, ["equilibrium_accidental"]),
        ({"lost": -0.0011}, ["equilibrium_accidental"]),
        ({"lost": 2}, ["equilibrium_accidental"]),
        ({"parts": 2}, ["convergence_forces"]),
    ],
)
def test_lost_load_and_a_coarse_mesh_fail_on_every_sheet(changes, fails):
    result, plain = result_json(plate(**changes)), Sheet()
    write_plate(plain, **changes)
    assert_sound(result)
    assert (failing(result), plain.failed) == ({f"plate.{key}" for key in fails}, fails)
    assert result["analyses"]["plate"]["status"] == ("fail" if fails else "pass")
    assert passes(lambda sheet: write_plate(sheet, **changes)) == (not fails)


@pytest.mark.parametrize(
    ("used", "halved", "scale", "percent"),
    [
        (-104, -100, None, 4),
        (1, 0, None, 100),
        (0, 0, None, 0),
        (1, -1, 200, 1),
        (1 + 1e-9, 1, None, 0),
    ],
)
def test_a_change_is_measured_whatever_the_sign_and_near_zero(used, halved, scale, percent):
    sheet = traced()
    analysis = begun(sheet)
    line = analysis.result("r", "R", used * 1000, KN, NAME)
    against = scale and sheet.constant(scale, KN)
    held = analysis.check_convergence(
        "r", NAME, [OnBothMeshes("r", line, halved * 1000)], 3, against
    )
    result = result_json(sheet.result)
    assert_sound(result)
    assert (value(result, "plate.r_change"), held) == (pytest.approx(percent, abs=0), percent <= 3)


def test_results_from_the_halved_mesh_are_compared_with_the_one_before():
    sheet, meshes = traced(), (Mesh(100, 4, 9), Mesh(52, 16, 25))
    model = Model(NAME, [NAME])
    analysis = NumericAnalysis(sheet, "plate", NAME, model, *meshes, "", uses_halved=True)
    line = analysis.result("r", "R", 100e3, KN, NAME)
    assert not analysis.check_convergence("r", NAME, [OnBothMeshes("r", line, 104e3)], 3)
    result = result_json(sheet.result)
    assert (value(result, "plate.elements"), value(result, "plate.elements_coarse")) == (16, 4)
    assert value(result, "plate.r_change") == pytest.approx(4)
    assert result["analyses"]["plate"]["convergence"][0]["halved"] == "plate.r"


def test_what_could_show_nothing_is_refused():
    with pytest.raises(ValueError, match="not halved"):
        begun(traced(), halved_size=60)
    with pytest.raises(TypeError, match="make r a line first"):
        begun(traced()).check_convergence("r", NAME, [OnBothMeshes("r", 1.0, 1.0)], 3)
    with pytest.raises(ValueError, match="no result"):
        begun(traced()).check_convergence("r", NAME, [], 3)


def test_a_check_leads_back_to_the_inputs_and_both_meshes():
    trail, reached, waiting = Trail(plate()), set(), ["check:plate.convergence_forces"]
    while waiting:
        reached.add(key := waiting.pop())
        waiting += trail.made_from(key)
    assert reached >= {"side", "q", "plate.element_size", "plate.element_size_halved"}


@pytest.mark.parametrize("language", ["sv", "en"])
def test_an_analysis_survives_storage(language):
    result = plate(parts=2)
    back = thaw(json.loads(stored(result)))
    assert back.analyses == result.analyses
    assert stored(back) == stored(result)
    assert result_json(back, language) == result_json(result, language)


def test_a_result_without_one_is_stored_and_published_as_before():
    result = traced().result
    assert "analyses" not in freeze(result) | result_json(result)
    assert thaw(freeze(result)).analyses == {}


def test_revisions_differ_in_model_mesh_and_verdict():
    fixed = Text("The edges are fixed.", "Kanterna är inspända.")
    before, after = (
        thaw(json.loads(stored(it))) for it in (plate(), plate(parts=2, support=fixed))
    )
    found = compare(before, [], after, [])
    assert [new.key for _, new in found.new_verdicts] == ["plate.convergence_forces"]
    changed = {new.key: (old.number, new.number) for old, new in found.lines}
    assert changed["plate.element_size"] == (750, 3000)
    assert not changed.keys() & {"plate.reaction_total", "plate.imbalance_accidental"}
    assert [[it and it.to("sv") for it in pair] for pair in found.remarks] == [
        [None, "Plattanalys, upplag: Kanterna är inspända."],
        [f"Plattanalys, upplag: {WALLS.to('sv')}", None],
    ]
