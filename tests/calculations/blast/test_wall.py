import math
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from calculations.blast.diagram import curve
from calculations.blast.inputs import BlastLoad, BlastWall
from calculations.documents import validate
from calculations.inputs.fields import specs
from calculations.kinds import calculate
from calculations.sheet import Refused, magnitude
from calculations.sheet.public import result_json
from tests.calculations.blast.walls import B05, DISTANCES, MEMO, designed, walls, without
from tests.calculations.documents.refusals import problems
from tests.calculations.figures.reading import assert_legible, parsed, texts
from tests.calculations.results import (
    assert_sound,
    case,
    failing,
    no_search_for_remedies,
    remedies,
    run,
    value,
)

SOME = settings(max_examples=30, deadline=None)


def utilisation(result):
    under_load = ("capacity", "displacement", "shear", "crushing")
    return max(c["utilisation"] for key, c in result["checks"].items() if key.endswith(under_load))


@pytest.mark.parametrize(
    ("thickness", "pressure", "impulse", "printed"),
    [
        (180, 40, 0.36, {"q_rd": 38.087, "y_plastic": 566, "i_cd": 0.438, "capacity_sum": 1.706}),
        (100, 10, 0.13, {"q_rd": 9.404, "y_plastic": 1188, "i_cd": 0.251, "capacity_sum": 3.964}),
    ],
)
def test_the_memos_other_walls_give_its_figures(thickness, pressure, impulse, printed):
    section = {"thickness_mm": thickness, "steel_ratio_percent": 0.5, "axis_distance_mm": 36}
    load = {"load": {"pressure_kpa": pressure, "impulse_kpa_s": impulse}}
    result = run(without(MEMO, "as_mm2_m", "effective_depth_mm") | section | load)
    assert result["status"] == "pass"
    assert {key: value(result, f"strip.{key}") for key in printed} == pytest.approx(printed, 2e-3)


def test_fkr_plastic_follows_its_formula():
    result = run(MEMO | {"response": "plastic", "rupture_strain_percent": 2})
    y_u = 0.014545 + 0.26 * 3.5 * (1 + 0.3 * 3.5 / 0.164) * 0.02
    k = 1 - 0.5 * 0.014545 / y_u
    i_cd = math.sqrt(2 * 0.67 * 500 * k * 48196 * y_u)
    expected = (k * 48.196 / 70) ** (1 / k) + (i_cd / 450) ** (1 / k)
    assert value(result, "strip.capacity_sum") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("left_out", ["pressure_kpa", "impulse_kpa_s", "duration_ms"])
def test_any_two_give_the_pulse(left_out):
    load = without({"pressure_kpa": 40, "impulse_kpa_s": 0.36, "duration_ms": 18}, left_out)
    result = run(MEMO | {"load": load})
    found = [value(result, f"load.{key}") for key in ("pressure", "impulse", "duration")]
    assert found == pytest.approx([40, 0.36, 18])


@pytest.mark.parametrize(("duration", "warnings"), [(16.1, 1), (16.2, 0), (19.8, 0), (19.9, 1)])
def test_a_duration_over_a_tenth_off_is_warned_of_and_not_used(duration, warnings):
    load = {"pressure_kpa": 40, "impulse_kpa_s": 0.36, "duration_ms": duration}
    result = run(MEMO | {"load": load})
    assert len(result["warnings"]) == warnings
    assert value(result, "load.duration") == pytest.approx(18)


@pytest.mark.parametrize("change", [{"reflect": True}, {"load": MEMO["load"] | {"reflect": True}}])
def test_reflection_raises_the_pressure_and_keeps_the_duration(change):
    result = run(MEMO | change)
    reflected = value(result, "load.reflected_pressure")
    assert reflected == pytest.approx(178, abs=0.5)
    same = run(MEMO | {"load": {"pressure_kpa": reflected, "duration_ms": 900 / 70}})
    for key in ("history.u_max", "strip.capacity_sum"):
        assert value(result, key) == pytest.approx(value(same, key))


@pytest.mark.parametrize(
    ("ratio", "eta"), [(1, 1), (10, 1), (10.1, 1.1), (20, 1.1), (39, 1.2), (80, 1.3), (81, 1.35)]
)
def test_an_elastic_response_is_magnified_by_the_period(ratio, eta):
    wall = B05 | {"response": "elastic"}
    period = value(run(wall), "strip.period")
    assert period == pytest.approx(80.7, rel=5e-3)  # B05-101 table 4.1
    result = run(wall | {"load": {"impulse_kpa_s": 0.2, "duration_ms": period / ratio}})
    expected = eta * value(result, "history.u_max") / value(result, "strip.y_elastic")
    assert result["checks"]["strip.capacity"]["utilisation"] == pytest.approx(expected)


def test_shear_is_checked_with_a_class_and_else_not_covered():
    assert "Shear" in run(B05)["not_covered"][0]
    result = run(B05 | {"concrete": "C20/25"})
    assert not any("Shear" in text for text in result["not_covered"])
    assert value(result, "history.v_ed") == pytest.approx(33.233 * (1.35 - 0.16), rel=1e-4)
    strength = 0.18 / 1.2 * 2 * (100 * 393 / 160_000 * 20) ** (1 / 3)
    assert value(result, "strip.v_rd") == pytest.approx(strength * 160)


def test_an_elastic_wall_has_the_shear_of_the_resistance_reached():
    result = run(MEMO)
    expected = 48.196 * 11.989 / 14.545 * (1.75 - 0.164)
    assert value(result, "history.v_ed") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", ["FKR", "MSB"])
@pytest.mark.parametrize("area", [4000, 90_000])
def test_steel_that_cannot_yield_fails(method, area):
    result = run(MEMO | {"method": method, "as_mm2_m": area, "f_cd_mpa": 20})
    assert "strip.yield" in failing(result)
    assert value(result, "strip.m_rd") > 0


@pytest.mark.parametrize(
    ("name", "check", "utilisation"),
    [
        ("fkr-most-steel", "strip.most_steel", 2000 / (0.005 * 200_000)),
        ("blast-no-steel", "strip.least_steel", 0.26 * 2.9 / 500 * 160_000 / 60),
    ],
)
def test_steel_outside_the_methods_range_fails(name, check, utilisation):
    result = run(case(name))
    assert failing(result) == {check}
    assert result["checks"][check]["utilisation"] == pytest.approx(utilisation)


@pytest.mark.parametrize(
    ("change", "checks"),
    [
        ({"as_mm2_m": 2000}, set()),  # FKR's limit is not MSB's
        ({"effective_depth_mm": 190}, {"strip.cover"}),
        ({"effective_depth_mm": 99}, {"strip.depth"}),
        ({"as_mm2_m": 2000, "response": "plastic"}, {"strip.hinge"}),  # x/d = 0.468
    ],
)
def test_what_the_section_must_meet_under_any_load(change, checks):
    light = {"response": "elastic", "load": {"pressure_kpa": 1, "duration_ms": 1}}
    assert failing(run(B05 | light | change)) == checks


@pytest.mark.parametrize(("method", "share"), [("FKR", 0.25), ("MSB", 0.3 * (1 - 30 / 250))])
def test_a_wall_too_thick_for_shear_at_d_can_still_crush(method, share):
    wall = DISTANCES | {"method": method, "span_mm": 500, "thickness_mm": 600}
    result = run(wall | {"loads": [{"pressure_kpa": 10_000, "duration_ms": 5}]})
    assert value(result, "load1.history.v_ed") == 0
    assert value(result, "strip.v_rd_max") == pytest.approx(share * 564 * 25)
    assert failing(result) == {"load1.strip.crushing"}


def test_a_thinner_wall_is_advised_where_the_thickness_draws_the_shear():
    wall = case("blast-advice")
    with no_search_for_remedies():
        passing = [h for h in range(100, 910, 10) if not failing(run(wall | {"thickness_mm": h}))]
    assert passing == list(range(200, 330, 10))
    advised = remedies(run(wall))
    assert advised[:2] == [{"thickness_mm": 320}, {"thickness_mm": 200}]


@settings(SOME, derandomize=True)
@given(walls())
@example(B05 | {"load": {"pressure_kpa": 100_000, "duration_ms": 1000}})  # no wall is enough
def test_the_wall_that_the_conclusion_names_passes_as_it_is_described(wall):
    conclusion = str(calculate(validate(wall)).conclusion)
    pattern = r"(?:wall of|enough is) (\d+) mm [^,]*, with ([\d.]+) % .* steel (\d+) mm"
    named = re.search(pattern, conclusion)
    if named is None:
        assert "No wall of up to 3000 mm" in conclusion
        assert failing(run(wall))
    else:
        names = ("thickness_mm", "steel_ratio_percent", "axis_distance_mm")
        typed = dict(zip(names, map(float, named.groups()), strict=True))
        assert not failing(run(without(wall, "as_mm2_m", "effective_depth_mm") | typed))


def test_a_tenth_of_the_span_limits_what_fkr_allows():
    result = run(
        MEMO | {"response": "plastic", "load": {"pressure_kpa": 3e3, "impulse_kpa_s": 3.7}}
    )
    assert failing(result) == {"strip.displacement"}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"rupture_strain_percent": 3}, ["passes by FKR and fails by MSB"]),
        ({"rupture_strain_percent": 3, "method": "FKR"}, ["passes by FKR and fails by MSB"]),
        ({"rupture_strain_percent": 3.1, "plastic_rotation_mrad": 30}, ["3.1 % is high"]),
        ({"rupture_strain_percent": 7.5, "response": "elastic"}, []),
        ({"plastic_rotation_mrad": 60}, ["figure 5.6N"]),
        ({"concrete": "C20/25", "f_cd_mpa": 25}, ["higher than that of C20/25"]),
        ({"span_mm": 590}, ["less than three thicknesses"]),
    ],
)
def test_the_methods_warnings(change, expected):
    warnings = run(B05 | change)["warnings"]
    assert len(warnings) == len(expected)
    assert all(part in warning for part, warning in zip(expected, warnings, strict=True))


@pytest.mark.parametrize("method", ["FKR", "MSB"])
@pytest.mark.parametrize("response", ["elastic", "plastic"])
def test_each_thinnest_wall_passes_and_no_thinner_does(method, response):
    wall = DISTANCES | {"method": method, "response": response}
    wall |= {"rupture_strain_percent": 2, "plastic_rotation_mrad": 20}
    result = run(wall)
    found = [value(result, f"load{n}.thinnest.thickness") for n in (1, 2, 3)]
    assert result["status"] == "pass"
    assert value(result, "strip.thickness") == max(found)
    for load, thinnest in zip(wall["loads"], found, strict=True):
        for thickness in range(50, int(thinnest) + 1, 10):
            alone = calculate(validate(wall | {"thickness_mm": thickness, "loads": [load]}))
            assert alone.passed == (thickness == thinnest)


def test_the_search_starts_at_the_least_thickness():
    assert value(run(DISTANCES | {"least_thickness_mm": 145}), "load3.thinnest.thickness") == 150


def test_a_wall_too_thin_to_cast_is_warned_of():
    assert "under 100 mm" in run(DISTANCES)["warnings"][0]
    assert run(DISTANCES | {"least_thickness_mm": 100})["warnings"] == []


def test_a_load_that_no_wall_stands_fails_and_says_so():
    result = calculate(validate(DISTANCES | {"loads": [{"pressure_kpa": 1e5, "duration_ms": 1e4}]}))
    assert not result.checks["load1.strip.capacity"].passed
    assert "No wall of up to 3000 mm" in str(result.conclusion)


def test_a_list_has_the_worst_loads_results_under_the_plain_keys():
    result = run(without(MEMO, "load") | {"loads": DISTANCES["loads"][::-1]})
    assert value(result, "strip.capacity_sum") == pytest.approx(1.278, abs=1e-3)
    assert value(result, "history.u_max") == value(run(MEMO), "history.u_max")


def test_the_conclusion_names_the_failing_load_and_a_wall_that_passes():
    result = calculate(validate(DISTANCES | {"thickness_mm": 170}))
    enough = result.lines["load1.thinnest.thickness"].number
    assert f"is not enough for the blast at 22 m. A wall of {enough:.0f} mm" in str(
        result.conclusion
    )


@SOME
@given(walls())
def test_points_on_the_curve_have_a_utilisation_of_one(wall):
    design = designed(wall)
    period = magnitude(design.strip.period)
    for impulse, pressure in curve(design.strip, design.limits, period / 1e3, period * 1e3, 7):
        load = {"pressure_kpa": pressure * 1e3, "impulse_kpa_s": impulse * 1e3}
        result = calculate(validate(wall | {"load": load, "least_thickness_mm": 3000}))
        assert result.passed
        assert result.governing().utilisation == pytest.approx(1, abs=1e-6)


def test_the_printed_points_are_on_the_curve():
    result = run(B05)
    for n in range(1, 7):
        pressure, impulse = (
            value(result, f"diagram.point{n}.{k}") for k in ("pressure", "impulse")
        )
        load = {"pressure_kpa": pressure, "impulse_kpa_s": impulse}
        assert utilisation(run(B05 | {"load": load})) == pytest.approx(1, abs=1e-6)


@SOME
@given(walls(), st.floats(1, 3))
def test_more_pressure_never_helps(wall, factor):
    more = wall["load"] | {"pressure_kpa": wall["load"]["pressure_kpa"] * factor}
    assert utilisation(run(wall | {"load": more})) >= utilisation(run(wall)) * (1 - 1e-9)


def _anywhere(model):
    def field(spec):
        if spec.shape == "number":
            values = st.floats(spec.ask.least, spec.ask.most).map(lambda x: round(x, 6))
        else:
            values = st.booleans() if spec.shape == "flag" else st.sampled_from(spec.options)
        return values

    shapes = ("number", "flag", "choice")
    fields = {name: field(spec) for name, spec in specs(model).items() if spec.shape in shapes}
    return st.fixed_dictionaries(fields)


@settings(max_examples=60, deadline=None)
@given(
    _anywhere(BlastWall),
    _anywhere(BlastLoad),
    st.sampled_from(["thickness_mm", "effective_depth_mm", "as_mm2_m"]),
    st.sampled_from(["pressure_kpa", "impulse_kpa_s", "distance_m"]),
)
def test_any_wall_gives_sound_numbers_or_a_named_refusal(wall, load, omitted, omitted_of_load):
    data = without(B05 | wall, omitted) | {"load": without(load, omitted_of_load)}
    try:
        document = validate(data)
    except Refused as refused:
        fields = {problem.field for problem in refused.problems}
    else:
        result, fields = calculate(document), set()
        assert_sound(result_json(result))
        for figure in result.figures.values():
            assert "nan" not in figure.draw().svg("en")
    assert fields <= {"effective_depth_mm", "axis_distance_mm"}


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (without(B05, "load"), "loads"),
        (B05 | {"loads": [B05["load"]]}, "load"),
        (B05 | {"load": {"pressure_kpa": 10}}, "load.impulse_kpa_s"),
        (B05 | {"load": {"pressure_kpa": 0, "duration_ms": 5}}, "load.pressure_kpa"),
        (B05 | {"effective_depth_mm": 200}, "effective_depth_mm"),
        (without(B05, "plastic_rotation_mrad"), "plastic_rotation_mrad"),
        (B05 | {"method": "FKR"}, "rupture_strain_percent"),
        (without(B05, "f_cd_mpa"), "f_cd_mpa"),
        (without(B05, "as_mm2_m"), "as_mm2_m"),
        (without(DISTANCES, "axis_distance_mm"), "axis_distance_mm"),
    ],
)
def test_what_cannot_be_calculated_is_refused_by_name(data, field):
    assert list(problems(validate, data)) == [field]


@pytest.mark.parametrize("wall", [B05, MEMO, DISTANCES], ids=lambda wall: wall["name"])
@pytest.mark.parametrize("language", ["sv", "en"])
def test_the_figures_are_legible(wall, language):
    figures = calculate(validate(wall)).figures
    assert [key for key in figures if figures[key].is_live] == ["history", "pressure_impulse"]
    for figure in figures.values():
        assert_legible(parsed(figure.draw(), language))


def test_the_diagram_has_each_load_and_keeps_its_name_as_text():
    loads = [load | {"name": f"<b>{load['distance_m']}"} for load in DISTANCES["loads"]]
    chart = calculate(validate(DISTANCES | {"loads": loads})).figures["pressure_impulse"].draw()
    (plot,) = chart.plots
    assert (plot.x.is_logarithmic, plot.y.is_logarithmic) == (True, True)
    assert [(m.x, m.y) for m in plot.markers] == [(0.45, 70), (0.36, 40), (0.13, 10)]
    assert "<b>22" in texts(parsed(chart))
