"""A shelter on piles. The expected values are model-computed, by the statics written beside them."""

import copy
import math

import numpy as np
import pytest

from calculations.documents import validate
from calculations.inputs.editing import tried
from calculations.sheet import Refused, Sheet
from calculations.shelter.calculate import calculate_shelter, design_shelter, work_out_shelter
from calculations.shelter.construction.quantities import quantities_of
from tests.calculations.shelter.seeded_plans import mirrored, on_outline, seeded_plan, turned

WEST, EAST, SOUTH, NORTH = -175, 8175, -175, 4175
CORNERS = [[WEST, SOUTH], [EAST, SOUTH], [WEST, NORTH], [EAST, NORTH]]
SIX = [*CORNERS, [4000, SOUTH], [4000, NORTH]]
AREA, WALL = 8.7 * 4.7, 25 * 0.35 * 2.5
SLABS = (8.75 + 1.0 + 0.5 * 2.0 + 50) + 8.75  # the roof under weapon load, and the floor
TOTAL = SLABS * AREA + WALL * 2 * (8.35 + 4.35)
EVEN = WALL + SLABS * (AREA - 8.35 * 4.35) / 25.4  # with the slabs outside the centre line
F_CD = 25 / 1.2
DOOR = {"wall": "south", "offset_mm": 600, "width_mm": 1100, "height_mm": 2100}
COLUMN = {"at_mm": [4000, 2000], "width_mm": 300, "depth_mm": 300}
ON_COLUMN = {"on": "roof", "action": "permanent", "load_kn": 1500, "at_mm": [4000, 2000]}
ENDS, HEAVY = [[WEST, 2000], [EAST, 2000]], {"diameter_mm": 16, "spacing_mm": 200}


def on_piles(data, **piles):
    piles = {"resistance_kn": 800, "width_mm": 270} | piles
    return data | {
        "foundation": "piles",
        "piles": piles,
        "floor": {"thickness_mm": 350, "safety_class": 1},
    }


def small(piles=None, **fields):
    """4 × 8 m, with a one-way roof."""
    room = {"inner_width_mm": 4000, "inner_length_mm": 8000, "inner_height_mm": 2500}
    return on_piles(on_outline([], geometry=room), **(piles or {})) | copy.deepcopy(fields)


def worked(data):
    result = work_out_shelter(validate(data))
    return result, {key: line.number for key, line in result.lines.items()}


def failing(result):
    return {key for key, check in result.checks.items() if not check.passed}


def piles_in(values, *keys):
    count = round(values["piles.count"])
    return np.array([[values[f"pile{n}.{key}"] for key in keys] for n in range(1, count + 1)])


def test_four_corner_piles_by_statics():
    result, values = worked(small({"at_mm": CORNERS}))
    assert not failing(result)
    assert values["piles.load_total"] == pytest.approx(TOTAL)
    assert values["piles.reaction_total"] == pytest.approx(TOTAL)
    assert piles_in(values, "n_weapon") == pytest.approx(TOTAL / 4)
    assert values["piles.resistance_accidental"] == pytest.approx(1200)
    # The long wall is simply supported, under an even load and a trapezoid of both slabs.
    moment = EVEN * 8.35**2 / 8 + SLABS * 4.35 / 2 * (8.35**2 / 8 - 4.35**2 / 24)
    assert values["deep_south.t_bottom_accidental"] == pytest.approx(moment / (0.8 * 3.2), rel=2e-3)
    moment = EVEN * 4.35**2 / 8 + SLABS * 4.35**3 / 24
    lever = 0.2 * (4.35 + 2 * 3.2)
    assert values["deep_west.t_bottom_accidental"] == pytest.approx(moment / lever, rel=2e-3)
    assert values["piles.f_rdu_accidental"] == pytest.approx(270 * 350 * F_CD / 1000)
    reaction = EVEN * 8.35 / 2 + SLABS * 4.35 / 2 * (8.35 - 4.35 / 2) / 2
    stress = reaction * (1 + (8.35 / 4 / 2.56) ** 2) / (0.35 * (175 + 310))
    assert values["deep_south.node_stress_accidental"] == pytest.approx(stress, rel=1e-3)
    assert values["deep_south.node_strength_accidental"] == pytest.approx(0.85 * 0.9 * F_CD)


def test_the_floor_is_on_ground_type_3_whatever_the_soil():
    data = small(
        ground={"type": 1, "bearing_kpa": 300}, floor={"thickness_mm": 300, "safety_class": 1}
    )
    result, values = worked(data)
    assert (values["weapon.floor_factor"], values["weapon.q_floor"]) == (1, 50)
    assert failing(result) == {"floor.least_thickness"}


def test_piles_off_the_centre_follow_the_formula_of_a_rigid_cap():
    places = [[x, y] for x in (WEST, 2000, 7000) for y in (SOUTH, NORTH)]
    result, values = worked(small({"at_mm": places}))
    x = np.array(places)[:, 0] - np.mean(places, axis=0)[0]
    expected = TOTAL / 6 + TOTAL * (4000 - np.mean(places, axis=0)[0]) * x / (x**2).sum()
    assert piles_in(values, "n_weapon")[:, 0] == pytest.approx(expected)
    # The east gable hangs in the long walls, which cantilever 1.175 m.
    gable = EVEN * 4.35 / 2 + SLABS * 4.35**2 / 8
    assert values["deep_east.f_joint_accidental"] == pytest.approx(gable)
    moment = gable * 1.175 + EVEN * 1.175**2 / 2 + SLABS * 1.175**3 / 6
    assert values["deep_south.t_top_accidental"] == pytest.approx(moment / (1.2 * 1.175), rel=2e-3)
    assert not failing(result)


def test_a_pile_lets_go_rather_than_pull():
    places = [[x, y] for x in (WEST, 3500, 4200) for y in (SOUTH, NORTH)]
    places += [[x, y] for x in (2500, 3000) for y in (SOUTH, NORTH)]
    _, values = worked(small({"at_mm": places}))
    x, force = piles_in(values, "x", "n_weapon").T
    assert force[:2] == pytest.approx(0, abs=1e-9)
    assert (force.sum(), force @ x / TOTAL) == pytest.approx((TOTAL, 4000))


def test_shear_across_a_door_goes_through_the_beam_over_it():
    _, values = worked(small({"at_mm": CORNERS}, openings=[DOOR]))
    reaction = EVEN * 8.35 / 2 + SLABS * 4.35 / 2 * (8.35 - 4.35 / 2) / 2

    def moment(x):
        return reaction * x - EVEN * x**2 / 2 - SLABS * x**3 / 6

    change = moment(1.875) - moment(0.775)
    assert values["deep_south.opening1_m_accidental"] == pytest.approx(change, rel=2e-3)
    depth = values["deep_south.opening1_d_accidental"] / 1000
    assert values["deep_south.t_top_accidental"] == pytest.approx(change / (0.9 * depth), rel=2e-3)


def test_a_cap_on_two_piles_by_strut_and_tie():
    column = COLUMN | {"pad": {"thickness_mm": 700}}
    result, values = worked(small({"at_mm": [*SIX, [3550, 2000], [4450, 2000]]}, columns=[column]))
    assert not failing(result)
    force, depth = values["cap1.n_accidental"], values["cap1.d_upper"]
    assert (values["cap1.side_x"], values["cap1.side_y"]) == (1500, 600)
    assert values["pile7.n_accidental"] == pytest.approx(force / 2)
    # The floor is the roof's plate under its own weight, and the column and the cap add theirs.
    roof = values["column1.n_accidental"]
    assert force == pytest.approx(
        roof * SLABS / 60.75 + 25 * (0.09 * 2.5 + 1.5 * 0.6 * 0.7), rel=0.01
    )
    assert values["cap1.t_accidental"] == pytest.approx(
        force / 2 * (450 - 75) / (0.85 * depth) / 0.6
    )
    slope, side = 375 / (0.85 * depth), 270 + 2 * (700 - depth)
    stress = 1000 * force / 2 * (1 + slope**2) / side**2
    assert values["cap1.node_stress_accidental"] == pytest.approx(stress)
    assert values["cap1.v_accidental"] == pytest.approx(force / 2 * 0.25)


def _placed(data):
    sheet = Sheet()
    design = design_shelter(sheet, validate(data))
    return design, sorted(design.piles.places)


@pytest.mark.parametrize("resistance", [150, 300, 800])
def test_nearly_the_fewest_are_placed_and_none_under_the_door(resistance):
    result, values = worked(small({"resistance_kn": resistance}, openings=[DOOR]))
    assert not failing(result)
    least = max(math.ceil(TOTAL / (1.5 * resistance)), 4)
    assert least <= values["piles.count"] <= least + 2
    assert values["piles.spacing"] >= 800
    assert not [x for x, y in piles_in(values, "x", "y") if y == SOUTH and 465 < x < 1835]


@pytest.mark.parametrize("seed", [1, 4, 7])
def test_any_plan_is_in_equilibrium_and_can_be_mirrored_turned_and_taken_over(seed):
    data = on_piles(seeded_plan(seed), resistance_kn=500)
    result, values = worked(data)
    assert not {it for it in failing(result) if it.startswith(("piles", "deep"))}
    for key in (it for it in values if it.startswith("piles.load_")):
        assert values[key.replace("load", "reaction")] == pytest.approx(values[key], rel=1e-6)
    places = piles_in(values, "x", "y")
    other, theirs = _placed(mirrored(turned(data)))
    assert np.array(theirs) == pytest.approx(np.array(sorted(map(tuple, places[:, ::-1]))))
    assert other.piles.forces[1] / 1000 == pytest.approx(values["piles.n_accidental"], rel=1e-4)
    given, _ = _placed(on_piles(data, resistance_kn=500, at_mm=places.tolist()))
    assert given.piles.forces[1] / 1000 == pytest.approx(values["piles.n_accidental"])


def _with_load(data, **case):
    return data | {"load_cases": [*data["load_cases"], case]}


def _loaded(side, load, places, **fields):
    """On strong piles, with a load on top of one wall."""
    data = small({"at_mm": places, "resistance_kn": 9000, "width_mm": 350}, **fields)
    return _with_load(data, on="wall_top", action="permanent", load_kn_m=load, side=side)


def _inner(load, places=(), thickness=160, horizontal=None):
    """With an inner wall along the middle."""
    wall = {"centre_mm": 2000, "thickness_mm": thickness, "horizontal": horizontal or {}}
    return _loaded("inner1", load, [*SIX, *places], inner_walls=[wall])


def _capped(offset=450, piles=None, **pad):
    places = [*SIX, [4000 - offset, 2000], [4000 + offset, 2000]]
    return small({"at_mm": places} | (piles or {}), columns=[COLUMN | {"pad": pad}])


def _on_four(load, thickness, width=270):
    places = [*SIX, *([4000 + x, 2000 + y] for x in (-400, 400) for y in (-400, 400))]
    piles = {"at_mm": places, "resistance_kn": 9000, "width_mm": width}
    column = COLUMN | {"pad": {"thickness_mm": thickness}}
    return small(piles, columns=[column], load_cases=[ON_COLUMN | {"load_kn": load}])


FAILING = {
    "piles.compression_accidental": small({"at_mm": CORNERS, "resistance_kn": 560}),
    "piles.compression_peacetime": _with_load(small({"at_mm": CORNERS}), on="wall_top", action="permanent", load_kn_m=50),
    "piles.head_accidental": small({"at_mm": CORNERS, "width_mm": 110}),
    "piles.tension": small({"at_mm": [[x, y] for x in (WEST, 3500) for y in (SOUTH, NORTH)], "resistance_kn": 2000, "width_mm": 350}),
    "deep_south.opening1_pile": small({"at_mm": [*SIX, [1150, SOUTH]]}, openings=[DOOR]),
    "deep_south.off_centre": small({"at_mm": [*CORNERS, [4000, -10], [4000, NORTH], [3700, SOUTH], [4300, SOUTH]]}),
    "deep_south.opening1_shear": _loaded("south", 80, CORNERS, openings=[DOOR]),
    "deep_south.node": _loaded("south", 200, CORNERS),
    "deep_inner1.joint": _inner(1),
    "deep_inner1.hanging": _inner(120, ENDS, horizontal=HEAVY),
    "deep_inner1.mesh inner1.horizontal_secondary": _inner(1, [*ENDS, [4000, 2000]], 200, {"diameter_mm": 10, "spacing_mm": 200}),
    "deep_west.suspension deep_east.suspension": _inner(150, thickness=300, horizontal=HEAVY | {"spacing_mm": 100}),
    "cap1.shear": _capped(offset=600, thickness_mm=500, main={"diameter_mm": 20, "spacing_mm": 150}),
    "cap1.head": small({"at_mm": [*SIX, [4000, 2000]], "width_mm": 200, "resistance_kn": 9000}, columns=[COLUMN], load_cases=[ON_COLUMN]),
    "cap1.punching": _on_four(1000, 450),
    "cap1.apart": small({"at_mm": [*SIX, [4000, 2000]]}, columns=[COLUMN | {"pad": {"width_mm": 4200}}]),
    "cap1.tie": _capped(thickness_mm=550, main={"diameter_mm": 12, "spacing_mm": 150}),
    "cap1.slope": _capped(offset=900, thickness_mm=600, width_mm=1500),
}  # fmt: skip


@pytest.mark.parametrize("check", FAILING)
def test_each_check_fails_on_its_own(check):
    failed = failing(worked(FAILING[check])[0]) - {"size.least_places"}
    assert any(it.startswith(check.split()[0]) for it in failed)
    assert all(it.startswith(tuple(check.split())) for it in failed), failed


@pytest.mark.parametrize(
    ("check", "data", "changes"),
    [
        ("piles.compression_accidental", FAILING["piles.compression_accidental"], {"piles.at_mm"}),
        ("deep_south.node_peacetime", FAILING["deep_south.node"], {"piles.at_mm"}),
        ("piles.compression_accidental", small({"resistance_kn": 60}), {"piles.resistance_kn"}),
    ],
)
def test_it_is_mended_by_more_piles_or_stronger_ones(check, data, changes):
    shelter = validate(data)
    remedy = calculate_shelter(shelter).checks[check].remedies[0]
    assert set(remedy.changes) == changes
    assert work_out_shelter(tried(shelter, remedy.changes)).passed


@pytest.mark.parametrize(
    ("data", "checks"),
    [
        (_inner(500, ENDS), {"deep_inner1.struts_peacetime", "deep_inner1.bottom_tie"}),
        (
            small({"at_mm": SIX}, roof={"thickness_mm": 350, "safety_class": 2, "cover_mm": 150}),
            {"deep_south.top_room"},
        ),
        (_on_four(1500, 500, width=110), {"cap1.node_peacetime"}),
    ],
)
def test_the_checks_that_give_way_together_with_others(data, checks):
    assert checks <= failing(worked(data)[0])


def test_tension_piles_hold_down_a_shelter_that_would_float():
    def wet(**piles):
        return worked(
            _with_load(small({"at_mm": SIX} | piles), on="floor", action="water", load_kpa=35)
        )

    pull = 35 * AREA - 0.9 * ((9.75 + 8.75) * AREA + WALL * 25.4)
    result, values = wet()
    assert failing(result) == {"piles.tension", "flotation.uplift"}
    assert values["piles.n_tension"] == pytest.approx(pull / 6)
    assert not failing(wet(tension_kn=math.ceil(pull / 6))[0])


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        (small({"at_mm": [*CORNERS, [4000, 2000]]}), "piles.at_mm.4", "neither under a wall"),
        (small({"at_mm": CORNERS[:3]}), "piles.at_mm", "north wall, east gable"),
        (small({"at_mm": CORNERS}, columns=[COLUMN]), "piles.at_mm", "Column 1"),
        (
            small({"at_mm": [*CORNERS, [4200, 2000]]}, columns=[COLUMN]),
            "piles.at_mm.4",
            "would tip",
        ),
    ],
)
def test_what_cannot_stand_is_refused_by_name(data, field, words):
    with pytest.raises(Refused) as refused:
        worked(data)
    (problem,) = refused.value.problems
    assert problem.field == field
    assert words in problem.message.to("en")


def test_ties_and_caps_are_built():
    design, _ = _placed(_capped(thickness_mm=700))
    members = quantities_of(design).members
    assert members["cap1"].concrete_m3 == pytest.approx(1.5 * 0.6 * 0.7)
    beam = design.by_key["deep_south"]
    straight = sum(it.bars.area for it in (beam.bottom, beam.top)) * 8.6 * 7.85e-3
    assert straight < members["deep_south"].steel_kg < 1.4 * straight


def test_a_pile_stands_on_the_centre_lines_where_an_inner_wall_ends():
    _, places = _placed(small(inner_walls=[{"centre_mm": 2000, "thickness_mm": 160}]))
    assert {(WEST, 2000), (EAST, 2000)} <= set(places)


def test_the_drawings_show_piles_caps_and_ties():
    result, _ = worked(_capped(thickness_mm=700) | {"openings": [DOOR]})
    drawn = {it["key"]: str(it["shapes"]) for it in result.appendix().exports()["drawings"]}
    assert "Cap 1500 × 600 × 700" in drawn["footing_plan"]
    assert "8 piles" in drawn["pile_plan"]
    assert all(f"tie in the {it}" in drawn["wall_south"] for it in ("floor", "roof"))
    assert result.figures["piles"].is_live
