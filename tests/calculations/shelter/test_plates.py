"""The roof and the floor as plates.

Expected values are model-computed here: by Navier's series, by yield lines, and by statics.
"""

import json
import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from calculations.analysis.plate import AreaLoad, Plate, PlateModel, PointSupport, Wall
from calculations.documents import examples, to_data, validate
from calculations.plan.shapes import edges_of
from calculations.sheet import Sheet
from calculations.shelter.conditions import write_conditions
from calculations.shelter.member import Designer
from calculations.shelter.members import members_of
from calculations.shelter.plates.account import converged
from calculations.shelter.plates.shear import shear_sections
from calculations.shelter.plates.slab import PlateSlab
from tests.calculations.results import (
    assert_sound,
    changed,
    failing,
    no_search_for_remedies,
    run,
    value,
)
from tests.calculations.shelter.seeded_plans import mirrored, on_outline, seeded_plan, turned

EXAMPLES = Path(__file__).parents[2] / "examples" / "plates"
ACCIDENTAL = 60.75  # kN/m²: 8.75 + 1 + 0.5 × 2 + 50
PEACETIME = 0.91 * (1.2 * 9.75 + 1.5 * 2)
TALL = {"height_m": 24, "concrete": True, "mass_kpa": 60}


def room(length, width, **fields):
    """Its walls' centre lines lie 350 mm further apart."""
    return on_outline([[0, 0], [length, 0], [length, width], [0, width]], **fields)


def wall(start, end, thickness=200):
    return {"from_mm": start, "to_mm": end, "thickness_mm": thickness}


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def example(name):
    if name in examples():
        return to_data(examples()[name].document)
    return json.loads((EXAMPLES / f"{name}.json").read_text())


@cache
def _result(text):
    with no_search_for_remedies():
        return run(json.loads(text))


def result_of(data):
    return _result(json.dumps(data))


def slabs_of(data):
    """The roof and the floor alone, on a plain sheet, and the roof's forces."""
    members = members_of(write_conditions(Sheet(), validate(data)))
    designer = Designer(lambda _: Sheet())
    forces = designer.design(members.roof.analysis)
    return designer.design(members.roof).slab, designer.design(members.floor), forces


def navier(a, b, x, y):
    """m_x, m_y, m_xy and v_y of a simply supported plate under a unit load."""
    m, n = np.meshgrid(*[np.arange(1, 400, 2)] * 2)
    alpha, beta = m * np.pi / a, n * np.pi / b
    w = 16 / (np.pi**2 * m * n * (alpha**2 + beta**2) ** 2)
    sines = w * np.sin(alpha * x) * np.sin(beta * y)
    return (
        (sines * (alpha**2 + 0.2 * beta**2)).sum(),
        (sines * (beta**2 + 0.2 * alpha**2)).sum(),
        (0.8 * w * alpha * beta * np.cos(alpha * x) * np.cos(beta * y)).sum(),
        (w * beta * (alpha**2 + beta**2) * np.sin(alpha * x) * np.cos(beta * y)).sum(),
    )


def resistance(diameter, spacing, depth):
    """kNm/m under weapon load, in C25/30."""
    force = math.pi * diameter**2 / 4 / spacing * 500
    return force * (depth - force / (2 * 25 / 1.2)) / 1000


def capacity(placed):
    return resistance(placed.diameter, placed.spacing, placed.depth)


PLAIN = changed(room(9000, 5650), roof__model="plate")
TWO_ROOMS = room(10000, 8000, inner_walls=[wall([0, 4000], [10000, 4000])])


@pytest.mark.parametrize("name", ["d04-101", "d01-102-l-shape", "plate-loads"])
def test_the_example_holds(name):
    result = result_of(example(name))
    for key, wanted in example(f"{name}.expected")["values"].items():
        assert result["values"][key]["unit"] == wanted["unit"], key
        tolerance = wanted.get("tolerance", 1e-3)
        assert value(result, key) == pytest.approx(wanted["value"], rel=tolerance), key
    assert {it["status"] for it in result["analyses"].values()} == {"pass"}
    assert_sound(result)


def test_a_rectangle_has_the_forces_of_the_series():
    result, (a, b) = result_of(PLAIN), (9.35, 6.0)
    assert value(result, "roof.m_accidental") == pytest.approx(
        ACCIDENTAL * navier(a, b, a / 2, b / 2)[1], rel=0.01
    )
    for layer in ("top_main", "top_cross"):  # the twisting at a corner
        assert value(result, f"roof.m_accidental_{layer}") == pytest.approx(
            ACCIDENTAL * navier(a, b, 0, 0)[2], rel=0.01
        )
    at_d = 0.175 + value(result, "roof.d") / 1000
    shear = np.mean([navier(a, b, a / 2 + x, at_d)[3] for x in np.linspace(-0.55, 0.55, 5)])
    assert value(result, "roof.v_accidental") == pytest.approx(ACCIDENTAL * shear, rel=0.01)
    uplift = 0.2 * 50 - 5
    assert value(result, "floor.m_accidental") == pytest.approx(
        uplift * navier(a, b, a / 2, b / 2)[1], rel=0.01
    )
    assert value(result, "roof.deflection_span") == pytest.approx(b)


@pytest.mark.parametrize(("length", "width"), [(9000, 5650), (6000, 6000), (14000, 5000)])
def test_the_bars_of_a_rectangle_carry_the_load_by_yield_lines(length, width):
    roof, _, _ = slabs_of(changed(room(length, width), roof__model="plate"))
    across, along = capacity(roof.bottom.main), capacity(roof.bottom.cross)
    a, b = (length + 350) / 1000, (width + 350) / 1000
    # The work equation of the envelope pattern, whose ridge ends x from each short side.
    x = np.linspace(0.01, a / 2, 2000)
    carried = ((4 * across * a / b + 2 * along * b / x) / (b * (a / 2 - x / 3))).min()
    assert ACCIDENTAL <= carried <= 1.5 * ACCIDENTAL


def test_the_roof_carries_its_peacetime_load_without_the_mountable_columns():
    result = result_of(example("d04-101"))
    assert value(result, "roof.m_peacetime") == pytest.approx(
        PEACETIME * navier(11.5, 7.7, 5.75, 3.85)[1], rel=0.01
    )


def test_a_load_over_an_absent_column_bends_the_roof_as_if_there_were_none():
    load = {"on": "roof", "action": "permanent", "load_kn": 200, "at_mm": [4500, 2825]}
    bare = changed(PLAIN, load_cases=[load])
    propped = changed(bare, columns=[{"at_mm": [4500, 2825], "mountable": "133/6.3 S420"}])
    assert value(result_of(propped), "roof.m_peacetime") == pytest.approx(
        value(result_of(bare), "roof.m_peacetime"), rel=0.005
    )


def test_a_cut_follows_from_statics_and_fails_with_too_few_bars():
    light = changed(PLAIN, roof__thickness_mm=300, roof__bottom_main=bars(10, 200))
    result = result_of(changed(light, building_above=TALL))
    load = value(result, "plate.q_accidental")
    assert value(result, "roof.cut_y_load") == pytest.approx(load * 9.35 * 3)
    assert value(result, "roof.cut_y_load_arm") == pytest.approx(1.5)
    moment = np.mean([navier(9.35, 6, x, 3)[1] for x in np.linspace(0.1, 9.25, 47)]) * 9.35
    assert value(result, "roof.cut_y_moment") == pytest.approx(load * moment, rel=0.01)
    assert value(result, "roof.cut_y_m_rd") == pytest.approx(resistance(10, 200, 275) * 9.35)
    assert {"roof.cut_y", "roof.bending_accidental"} <= failing(result)
    assert result["bars"]["roof.bottom_main"]["spacing_mm"] == 200


def test_each_part_takes_its_own_arching():
    rooms = room(10000, 8000, inner_walls=[wall([0, 3000], [10000, 3000])], building_above=TALL)
    result = result_of(rooms)
    full, wide, narrow = value(result, "collapse.q"), 5.175, 3.175
    worst, less = (max(full * 3 * it / 24, 50) for it in (wide, narrow))
    assert worst > less
    assert value(result, "plate.arch_span") == pytest.approx(wide)
    assert value(result, "collapse.q_reduced") == pytest.approx(worst)
    whole = 10.35 * (10.75 * 8.35 + worst * wide + less * narrow)
    for key in ("plate.load_total", "plate.reaction_total"):
        assert value(result, key) == pytest.approx(whole)


@pytest.mark.parametrize(
    ("fields", "span"),
    [
        ({"columns": [{"at_mm": [5000, 4000], "width_mm": 400, "depth_mm": 400}]}, 8350),
        ({"inner_walls": [wall([0, 4000], [6000, 4000])]}, 8350),
        ({"beams": [{"from_mm": [5000, 0], "to_mm": [5000, 8000], "width_mm": 500, "height_mm": 900}]}, 5175),
        ({"inner_walls": TWO_ROOMS["inner_walls"], "openings": [{"wall": "inner1", "offset_mm": 3000, "width_mm": 1500, "height_mm": 2000}]}, 4175),
        ({"inner_walls": TWO_ROOMS["inner_walls"], "openings": [{"wall": "inner1", "offset_mm": 3000, "width_mm": 1600, "height_mm": 2000}]}, 8350),
    ],
    ids=["column", "short wall", "beam", "door", "too wide an opening"],
)  # fmt: skip
def test_what_an_arch_bears_on(fields, span):
    shelter = validate(room(10000, 8000, building_above=TALL, **fields))
    fallen = write_conditions(Sheet(), shelter).roof.collapse
    assert fallen.reduced == pytest.approx(fallen.unreduced * min(3 * span / 24000, 1))


def test_line_and_point_loads_and_a_beams_weight_stay_in_every_case():
    beam = {"from_mm": [5000, 0], "to_mm": [5000, 5650], "width_mm": 400, "height_mm": 750}
    placed = [
        {"on": "roof", "action": "permanent", "load_kn": 100, "at_mm": [2000, 2000]},
        {"on": "roof", "action": "imposed", "category": "C", "load_kn_m": 10, "from_mm": [7000, 1000], "to_mm": [7000, 4000]},
    ]  # fmt: skip
    data = changed(PLAIN, beams=[beam], load_cases=PLAIN["load_cases"] + placed)
    area, permanent = 9.35 * 6, 100 + 25 * 0.4 * 0.4 * 6
    assert value(result_of(data), "plate.load_total") == pytest.approx(
        ACCIDENTAL * area + permanent + 0.7 * 30
    )
    dead = 9.75 * area + permanent
    combinations = [
        1.2 * dead + 1.5 * (2 * area + 0.7 * 30),
        1.2 * dead + 1.5 * (0.7 * 2 * area + 30),
        1.35 * dead,
    ]
    totals = [case.field.reaction_total / 1000 for case in slabs_of(data)[2].peacetime]
    assert totals == pytest.approx([0.91 * it for it in combinations])


def test_suction_lifts_the_roof_off_its_mountable_columns():
    columns = [{"at_mm": [4500, 2825], "mountable": "133/6.3 S420"}]
    suction = slabs_of(changed(PLAIN, roof__thickness_mm=300, columns=columns))[2].suction.field
    assert suction.reaction("column1") == 0
    assert suction.reaction_total / 1000 == pytest.approx(-(8 - 7.5) * 9.35 * 6)


def test_bars_over_a_wall_reach_past_where_the_general_bars_are_enough():
    roof, _, forces = slabs_of(TWO_ROOMS)
    (over,) = roof.local
    # Two equal spans have q·l²/8 over the wall, and the end walls take a little of it.
    hogging = ACCIDENTAL * 4.175**2 / 8
    assert 0.9 * hogging <= capacity(over.placed) <= 1.5 * capacity(roof.bottom.main)
    assert (over.side, over.axis) == ("top", 1)
    west, south, east, north = over.rectangle
    assert (west, east, 4000 - south) == (-175, 10175, north - 4000)
    anchorage = 0.11 * 500 / (1.8 / 1.2) * over.placed.diameter / 0.7
    field = forces.weapon.field
    beyond = field.mesh.y >= north - anchorage - over.placed.depth
    assert field.design_moments.top_y[:, beyond].max() / 1000 <= capacity(roof.top.main)


def test_shear_is_checked_up_to_a_corner_that_a_wall_runs_on_from():
    corners = [[0, 0], [9000, 0], [9000, 4000], [4000, 4000], [4000, 9000], [0, 9000]]

    def start(**fields):
        members = members_of(write_conditions(Sheet(), validate(on_outline(corners, **fields))))
        roof = members.roof.analysis
        plate = PlateSlab(roof.roof.slab, roof.roof.plan, True, [], [])
        sections = shear_sections(plate)
        return min(it.start for it in sections if it.bearer.name == "side3")

    assert start() == 4175 + 3.5 * 300
    assert start(inner_walls=[wall([0, 4175], [4000, 4175])]) == 4175


def test_span_bars_are_added_to_match_given_bars_over_a_wall():
    strong = changed(TWO_ROOMS, roof__top_inner=bars(16, 100))
    roof = slabs_of(strong)[0]
    assert 1 <= 1.5 * capacity(roof.bottom.main) / resistance(16, 100, 316) <= 1.1
    result = result_of(changed(strong, roof__bottom_main=bars(12, 150)))
    assert {it for it in failing(result) if it.startswith("roof")} == {"roof.support_to_span"}
    assert value(result, "roof.support_ratio") == pytest.approx(
        resistance(16, 100, 316) / resistance(12, 150, 322)
    )


def test_a_flat_slab_is_no_stronger_over_its_columns_than_in_the_span():
    roof = slabs_of(example("d04-101"))[0]
    bands = [it for it in roof.local if (it.side, it.axis) == ("top", 1)]
    # The row of columns, to half-way to each end wall.
    x = np.linspace(975, 10175, 1841)
    is_local = np.any([(it.rectangle[0] <= x) & (x <= it.rectangle[2]) for it in bands], axis=0)
    mean = np.where(is_local, capacity(bands[0].placed), capacity(roof.top.main)).mean()
    assert mean <= capacity(roof.bottom.main)
    result = result_of(changed(example("d04-101"), roof__bottom_main=bars(12, 170)))
    assert failing(result) == {"roof.flat_support_to_span"}
    assert value(result, "roof.flat_m_rd_mean") == pytest.approx(mean, rel=0.005)


def test_links_carry_the_shear_that_the_concrete_cannot():
    above = {"height_m": 12, "concrete": True, "mass_kpa": 120}
    heavy = changed(room(12000, 4500), roof__model="plate", building_above=above)
    heavy["load_cases"][0]["load_kpa"] = 60
    heavy = changed(heavy, roof__thickness_mm=400, roof__bottom_main=bars(20, 110))
    assert "roof.shear_accidental" in failing(result_of(heavy))
    linked = result_of(changed(heavy, roof__links={}))
    assert not {it for it in failing(linked) if it.startswith("roof")}
    assert value(linked, "roof.v_face_accidental") > value(linked, "roof.v_accidental")


def test_a_suspended_floor_hangs_on_the_walls_and_the_concrete_columns_only():
    columns = [{"at_mm": [4500, 2825], "mountable": "133/6.3 S420"}]
    water = {"on": "floor", "action": "water", "load_kpa": 20}
    data = changed(PLAIN, columns=columns, ground__type=3, floor__thickness_mm=350)
    result = result_of(changed(data, load_cases=[*data["load_cases"], water]))
    unit = navier(9.35, 6, 4.675, 3)[1]
    for key, load in {
        "floor.m_accidental": 50 + 20 - 8.75,
        "floor.m_peacetime": 0.83 * 1.35 * 20 - 8.75,
        "floor.m_quasi_permanent": 20 - 8.75,
        "floor.m_peacetime_bottom_main": 0.83 * 1.35 * 8.75,
        "floor.m_quasi_permanent_bottom_main": 8.75,
    }.items():
        assert value(result, key) == pytest.approx(load * unit, rel=0.01), key


def test_no_utilisation_falls_with_more_load():
    layers = ("bottom_main", "bottom_cross", "top_main", "top_cross", "top_inner")
    given = changed(TWO_ROOMS, **{f"roof__{name}": bars(12, 125) for name in layers})
    more = changed(given)
    more["load_cases"][0]["load_kpa"] = 8
    before, after = (result_of(it)["checks"] for it in (given, more))
    keys = [key for key in before if key.startswith("roof.")]
    assert {"roof.cracks", "roof.deflection", "roof.shear_accidental_top_inner"} <= set(keys)
    for key in keys:
        assert after[key]["utilisation"] >= before[key]["utilisation"], key
    assert after["roof.cracks"]["utilisation"] > before["roof.cracks"]["utilisation"]


@pytest.mark.parametrize(("seed", "features"), [(5, ["inner_walls", "loads"]), (6, ["beams"])])
def test_a_mirrored_and_turned_plan_gets_the_same_bars(seed, features):
    def laid(data):
        return [
            (
                [(it.diameter, it.spacing) for face in slab.faces() for it in (face.main, face.cross)],
                sorted(
                    (it.name, it.placed.area, *sorted(np.ptp(np.reshape(it.rectangle, (2, 2)), axis=0)))
                    for it in slab.local
                ),
            )
            for slab in slabs_of(data)[:2]
        ]  # fmt: skip

    data = seeded_plan(seed, features=features)
    assert laid(turned(mirrored(data))) == laid(data)


def test_a_mesh_that_is_too_coarse_is_refined():
    corners = [(0, 0), (6000, 0), (6000, 6000), (0, 6000)]
    walls = [Wall(f"side{n}", *ends) for n, ends in enumerate(edges_of(corners))]
    model = PlateModel(corners, 1e11, walls, supports=[PointSupport("column", (3000, 3000))])
    start = Plate(model, scale=8)
    plate, coarse = converged(start, lambda it: it.solve([AreaLoad(1.0)]), sign=1)
    assert plate.mesh.element_count > coarse.mesh.element_count >= start.mesh.element_count
    assert plate.solve([AreaLoad(1.0)]).reaction("column") == pytest.approx(
        0.35 * 6000**2, rel=0.01
    )
