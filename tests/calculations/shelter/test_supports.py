"""A plate at columns, wall ends, corners and point loads, under one load and with set general bars.

Expected values are D04-101's, or are model-computed here from EN 1992-1-1 and the geometry.
"""

import math
from dataclasses import replace
from functools import cache

import pytest
import shapely

from calculations.analysis.forces import Situation
from calculations.analysis.plate import AreaLoad, PatchLoad, Plate
from calculations.analysis.plate import PointSupport as Support
from calculations.concrete.bars import Bars, bar_area
from calculations.concrete.layers import Reinforced, add_depths_section, place_cross, place_main
from calculations.documents import validate
from calculations.inputs.located import Located
from calculations.sheet import Refused, Result, Sheet, Text, TracedSheet, magnitude, untraced
from calculations.sheet.public import result_json
from calculations.sheet.quantity import exact
from calculations.sheet.units import MM
from calculations.shelter.conditions import write_conditions
from calculations.shelter.detailing.checks import Thinnest
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.model import plate_model
from calculations.shelter.plates.supports import (
    PointLoad,
    PointSupport,
    SupportedSlab,
    design_supports,
)
from calculations.shelter.slab import SlabDesign, SlabOnWalls
from tests.calculations.results import assert_sound, changed, failing, run, value, without_remedies

NAME = Text("Roof", "Tak")
ROOM = {
    "format": 1,
    "kind": "shelter",
    "name": "Supports",
    "rules": {"shelter": "SR15-2025", "code": "BFS2024:6"},
    "geometry": {"inner_width_mm": 7350, "inner_length_mm": 11150, "inner_height_mm": 2600},
    "ground": {"type": 2, "bearing_kpa": 250},
    "roof": {"thickness_mm": 350, "model": "plate"},
    "wall": {"thickness_mm": 350},
    "floor": {"thickness_mm": 350},
    "footing": {"thickness_mm": 400},
}


def mountable(x, y=3675, **more):
    return {"at_mm": [x, y], "mountable": "133/6.3 S420", **more}


def concrete(x, y=3675, width=350, depth=350):
    return {"at_mm": [x, y], "width_mm": width, "depth_mm": depth}


def point(kn, x, y, size=300):
    case = {"name": "P", "on": "roof", "action": "permanent"}
    return case | {"load_kn": kn, "at_mm": [x, y], "size_mm": size}


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


D04_101 = changed(ROOM, columns=[mountable(x) for x in (2125, 4425, 6725, 9025)])
ONE_COLUMN = changed(ROOM, columns=[concrete(5575)])
STUB = changed(
    ROOM, inner_walls=[{"from_mm": [0, 3500], "to_mm": [4000, 3500], "thickness_mm": 200}]
)
L_SHAPE = [[0, 0], [8000, 0], [8000, 4500], [4000, 4500], [4000, 9000], [0, 9000]]


def with_outline(corners, **more):
    return changed(ROOM, geometry={"outline_mm": corners, "inner_height_mm": 2600}, **more)


class Designed:
    def __init__(self, data, kpa=60.75, key="roof", *, traced=True, piles=()):
        self.result = Result(NAME)
        sheet, shelter = TracedSheet(self.result) if traced else Sheet(), validate(data)
        conditions = write_conditions(sheet, shelter)
        add_depths_section(sheet, NAME)
        rules, plan, thickness = conditions.rules, conditions.box.plan, getattr(conditions.box, key)
        sheet, given = sheet.member(key, NAME, path=key), Located(getattr(shelter, key), key)
        slab, faces = SlabOnWalls(NAME, given, rules, thickness, Thinnest(0), [], 0), []
        for side in ("bottom", "top"):
            face = slab.face(side, inside=side == "bottom")
            main = place_main(sheet, face, Bars(10, 160))
            faces.append(Reinforced(face, main, place_cross(sheet, face, main, Bars(10, 160))))
        placed = conditions.applied.placed
        loads = [PointLoad(it.key, it.label, it.place.centre, it.size) for it in placed]
        forces = {it.key: magnitude(it.loads.permanent) for it in placed}
        patches = [PatchLoad(forces[it.key], it.at, magnitude(it.size)) for it in loads]
        model = plate_model(plan, thickness, rules.properties.e_cm, is_roof=key == "roof")
        held = [*model.supports, *(Support(it.key, it.at) for it in piles)]
        model = replace(model, supports=held)
        self.field = Plate(model, patches).solve([AreaLoad(kpa / 1000), *patches])
        case = PlateCase("it", NAME, Situation.ACCIDENTAL, self.field, (), kpa / 1000, forces)
        supported = SupportedSlab(given, NAME, rules, plan, 2.0, key == "roof", loads, piles)
        self.local, self.links = design_supports(sheet, supported, [case], [], SlabDesign(*faces))
        self.sheet, self.checks = sheet, self.result.checks
        self.failing = {k for k, it in self.checks.items() if it.member != "size" and not it.passed}
        self.bars = {key: (it.diameter_mm, it.spacing_mm) for key, it in self.result.layers.items()}

    def __getitem__(self, key):
        return self.result.lines[key].value

    def used(self, key):
        return self.checks[key].utilisation


@cache
def d04_101():
    return Designed(D04_101)


def test_d04_101_with_its_own_bars():
    found = Designed(
        changed(D04_101, roof__column_main=bars(16, 144), roof__column_cross=bars(12, 122))
    )
    printed = {
        "d": 289,
        "u1": 4510,
        "force_accidental": 692e3,
        "v_ed_accidental": 0.53,
        "v_rd_c_accidental": 0.575,
    }
    assert {it: found[f"column1.punching_{it}"] for it in printed} == pytest.approx(
        printed, rel=0.01
    )
    assert found["roof.column_main_b_core_accidental"] == 795
    assert found.checks["column1.punching_accidental"].member == "column1"
    assert not found.failing
    assert not found.links


def test_one_column_is_printed_and_the_others_are_rows():
    result = d04_101().result
    blocks = [block for _, section in result.outline() for block in section.blocks]
    keys = [block.key for block in blocks if hasattr(block, "key")]
    assert {key.partition(".")[0] for key in keys if key.startswith("column")} == {"column1"}
    assert [len(it.rows) for it in blocks if "At the face" in str(getattr(it, "head", ""))] == [4]
    assert all(
        f"column{n}.punching_face_accidental" in result_json(result)["checks"] for n in (2, 3)
    )


def test_a_search_chooses_the_bars_that_are_printed():
    assert Designed(D04_101, traced=False).local == untraced(d04_101().local)


@pytest.mark.parametrize("layer", ["column_main", "column_cross"])
def test_the_next_lighter_bars_fail(layer):
    chosen = {name: d04_101().bars[f"roof.{name}"] for name in ("column_main", "column_cross")}
    sizes = [(d, s) for d in (10, 12, 16, 20) for s in range(100, 201, 10)]
    lighter = (it for it in sizes if bar_area(*it) < bar_area(*chosen[layer]))
    chosen[layer] = max(lighter, key=lambda it: bar_area(*it))
    found = Designed(changed(D04_101, **{f"roof__{k}": bars(*it) for k, it in chosen.items()}))
    assert found.failing == {f"roof.{layer}_bending_accidental"}


def test_the_bars_cover_the_perimeter_with_their_anchorage_and_two_pass_through_the_column():
    for each in (it for it in d04_101().local if it.rectangle[0] < 2125 < it.rectangle[2]):
        low, high = each.rectangle[each.axis :: 2]
        width = each.rectangle[3 - each.axis] - each.rectangle[1 - each.axis]
        anchorage = 0.11 * 500 / 1.5 * magnitude(each.placed.diameter)
        if each.side == "top":
            assert high - low >= 220 + 4 * 289 + 2 * anchorage / 0.7
            assert width >= 220 + 6 * 289
        else:
            assert (each.is_extra, width, magnitude(each.placed.spacing)) == (True, 220, 110)
    assert len(d04_101().local) == 4 * 4


def test_heavier_bars_come_before_links():
    """Bending alone asks for less at this load, and the maximum gives v_Rd,c,dyn of 0.8 MPa."""
    found = Designed(changed(ROOM, columns=[mountable(5575)]), kpa=33)
    assert 0.62 < found["column1.punching_v_ed_accidental"] < 0.8
    assert not found.links
    assert not found.failing
    assert found.used("column1.punching_accidental") > 0.97
    assert found.used("roof.column_cross_bending_accidental") < 0.9


def test_links_where_no_bars_are_enough():
    found = Designed(ONE_COLUMN, kpa=48)
    [steel] = found.links
    assert found["column1.punching_beta"] == 1.15
    assert found["column1.punching_v_ed_accidental"] > 1.1 * 0.15 * 1.83 * (0.833 * 25) ** (1 / 3)
    assert not found.failing
    assert [len(row) for row in steel.legs] == list(steel.rows.counts)
    assert (steel.where, steel.height < 350 - 2 * 20) == ("column1", True)
    assert "Closed link" in found.result.figures["roof_column1_punching"].draw().svg("en")


def test_links_do_not_help_past_the_limit_at_the_face():
    assert "column1.punching_face_accidental" in Designed(ONE_COLUMN, kpa=75).failing


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"punching_links": {"rows": 1}}, "column1.punching_rows"),
        ({"punching_links": {"spacing_mm": 260}}, "column1.punching_row_spacing"),
        (
            {"punching_links": {"diameter_mm": 5, "spacing_mm": 50}},
            "column1.punching_link_diameter",
        ),
        ({"punching_links": {"diameter_mm": 12}}, "column1.punching_far_least_cover"),
        ({"column_main": bars(25, 100)}, "roof.column_main_most_steel"),
        ({"column_main": bars(20, 250)}, "roof.column_widest_spacing"),
        ({"column_cross": bars(10, 170)}, "roof.column_cross_general_steel"),
    ],
)
def test_what_is_given_is_checked(changes, check):
    data = changed(ONE_COLUMN, **{f"roof__{name}": it for name, it in changes.items()})
    assert Designed(data, kpa=12).failing == {check}


def test_a_slab_under_200_mm_may_have_no_links():
    data = changed(ONE_COLUMN, roof__thickness_mm=190, roof__punching_links={"rows": 2})
    assert Designed(data, kpa=5).failing == {"column1.punching_thickness"}


def test_bars_at_columns_need_a_column():
    with pytest.raises(Refused, match=r"^floor\.column_main\.diameter_mm"):
        validate(changed(D04_101, floor__column_main={"diameter_mm": 16}))


@pytest.mark.parametrize(("count", "face"), [(2, 880 + 600), (3, 880 + 900), (4, 880 + 1200)])
def test_a_group_punches_on_its_common_perimeter(count, face):
    found = Designed(changed(ROOM, columns=[mountable(5575, count=count)]), kpa=30)
    depth = found["column1.punching_d"]
    assert found["column1.punching_u1"] == pytest.approx(face + 4 * math.pi * depth)


def test_columns_near_each_other_do_so_too():
    found = Designed(changed(ROOM, columns=[mountable(5325), mountable(5825), mountable(9500)]), 40)
    own = "roof.column1_column2_punching"
    force = found.field.reaction("column1") + found.field.reaction("column2")
    assert found[f"{own}_force_accidental"] == pytest.approx(force - 0.04 * 720 * 220)
    assert found[f"{own}_u1"] == pytest.approx(880 + 1000 + 4 * math.pi * found[f"{own}_d"])
    assert 1 < found[f"{own}_beta"] < 1.3
    assert not any("column3_" in key for key in found.checks)


def test_a_column_under_a_beam_does_not_punch_the_roof():
    beam = {"from_mm": [5575, 0], "to_mm": [5575, 7350], "width_mm": 400, "height_mm": 700}
    found = Designed(changed(ONE_COLUMN, beams=[beam], roof__column_main=bars(16, 150)))
    assert not any("punching" in key for key in found.checks)
    assert "no column punches" in found.result.warnings[-1].to("en")


def test_a_floor_under_uplift_is_stretched_at_its_bottom_by_concrete_columns_alone():
    data = changed(ROOM, columns=[concrete(5575), mountable(2000)])
    found = Designed(data, kpa=-35, key="floor")
    force = found["column1.punching_floor_force_accidental"]
    assert force == pytest.approx(-found.field.reaction("column1"))
    assert {it.side for it in found.local} == {"bottom"}
    assert not any(key.startswith("column2") for key in found.checks)


def test_a_pile_punches_a_suspended_floor_unless_it_stands_under_a_wall():
    sides = (exact(270, MM),) * 2
    piles = [PointSupport(f"pile{x}", NAME, (x, 3675), sides) for x in (-175, 5575)]
    found = Designed(ROOM, kpa=20, key="floor", piles=piles)
    depth = found["floor.pile5575_punching_floor_d"]
    stress = 1.15 * found.field.reaction("pile5575") / ((1080 + 4 * math.pi * depth) * depth)
    assert found["floor.pile5575_punching_floor_v_ed_accidental"] == pytest.approx(stress)
    assert not any("pile-175" in key for key in found.checks)


def test_a_wall_end():
    found = Designed(STUB)
    depth = found["roof.wall_end1_punching_d"]
    loaded = shapely.box(4000 - 1.5 * depth, 3400, 4000, 3600)
    net = found.field.net_reaction(loaded.buffer(2 * depth))
    assert found["roof.wall_end1_punching_force_accidental"] == pytest.approx(net, rel=1e-3)
    assert found["roof.wall_end1_punching_u0"] == pytest.approx(200 + 3 * depth, rel=1e-3)
    whole = 2 * (200 + 1.5 * depth) + 4 * math.pi * depth
    assert found["roof.wall_end1_punching_u1"] == pytest.approx(whole - 200, rel=1e-3)
    mean = -found.field.moment_across((4000, 3500 - 2 * depth), (4000, 3500 + 2 * depth)).mean
    assert mean < found["roof.wall_end_cross_m_mean_accidental"] < 1.3 * mean
    assert not any("wall_end2" in key or "corner" in key for key in found.checks)


def test_a_re_entrant_corner():
    found = Designed(with_outline(L_SHAPE))
    depth = found["roof.corner1_punching_d"]
    assert found["roof.corner1_punching_u0"] == pytest.approx(3 * depth, rel=1e-3)
    three_quarters = 3 * depth + 3 * math.pi * depth
    assert found["roof.corner1_punching_u1"] == pytest.approx(three_quarters, rel=1e-3)
    assert not any("corner2" in key for key in found.checks)


def test_two_inner_walls_that_meet_make_a_corner_and_a_t_does_not():
    ends = ([0, 3500], [4000, 3500]), ([4000, 0], [4000, 3500]), ([2000, 0], [2000, 3500])
    walls = [{"from_mm": a, "to_mm": b, "thickness_mm": 200} for a, b in ends]
    found = Designed(changed(ROOM, inner_walls=walls), kpa=30)
    assert {key for key in found.checks if key.endswith("punching_accidental")} == {
        "roof.corner1_punching_accidental"
    }


@pytest.mark.parametrize("move", [lambda x, y: [8000 - x, y], lambda x, y: [9000 - y, x]])
def test_a_mirrored_or_turned_plan_gives_the_same(move):
    def designed(move):
        columns = [concrete(*move(2100, 2300)), mountable(*move(2100, 3100))]
        loads = [point(200, *move(2400, 2300)), point(600, *move(400, 6000))]
        corners = [move(*it) for it in L_SHAPE]
        found = Designed(with_outline(corners, columns=columns, load_cases=loads))
        return found.bars, {key: it.utilisation for key, it in found.checks.items()}

    (first_bars, first), (second_bars, second) = designed(lambda x, y: [x, y]), designed(move)
    assert first_bars == second_bars
    assert first == pytest.approx(second, rel=1e-3)


def test_a_point_load_gets_extra_bars_in_the_span():
    found = Designed(changed(ROOM, load_cases=[point(800, 5000, 3000)]), kpa=10)
    depth = found["roof.load1_punching_d"]
    stress = 1.15 * 800e3 / ((1200 + 4 * math.pi * depth) * depth)
    assert found["roof.load1_punching_v_ed_accidental"] == pytest.approx(stress)
    assert {(it.side, it.is_extra) for it in found.local} == {("bottom", True)}
    extra = bar_area(*found.bars["roof.point_load_main"])
    assert found["roof.point_load_main_as_total"] == pytest.approx(extra + bar_area(10, 160))
    assert not found.failing


def test_what_stands_on_a_wall_does_not_punch():
    loads = [point(900, 2000, 3500), point(900, 1000, 3500, size=200), point(300, 7000, 150)]
    found = Designed(changed(STUB, load_cases=loads), kpa=10)
    assert found["roof.load1_punching_force_accidental"] == pytest.approx(900e3 / 3)
    assert not any("load2" in key for key in found.checks)
    depth = found["roof.load3_punching_d"]  # against the wall: three sides, and the wall's face
    length = 900 + 2 * math.pi * depth + 300 + 4 * depth
    assert found["roof.load3_punching_u1"] == pytest.approx(length, rel=1e-3)


def test_a_load_right_over_a_column_passes_straight_into_it():
    without = Designed(ONE_COLUMN, kpa=30)
    found = Designed(changed(ONE_COLUMN, load_cases=[point(2000, 5575, 3675)]), kpa=30)
    assert found["column1.punching_force_accidental"] > 2000e3
    net = without["column1.punching_force_accidental"]
    assert found["column1.punching_v_net_accidental"] == pytest.approx(net, rel=0.03)
    assert not any("load1" in key for key in found.checks)


def test_a_load_beside_a_column_punches_between_the_two():
    found = Designed(changed(ONE_COLUMN, load_cases=[point(600, 6400, 3675)]), kpa=20)
    gap = 6400 - 150 - (5575 + 175)
    assert gap - 10 <= found["column1.punching_a_accidental"] < 2 * found["column1.punching_d"] + 1
    assert found["roof.load1_punching_force_accidental"] == 600e3


def test_a_column_that_punches_is_mended_by_the_roof():
    result = run(changed(ROOM, columns=[concrete(5575, width=300, depth=300)]))
    check = result["checks"]["column1.punching_face_accidental"]
    assert check["status"] == "fail"
    assert any("roof.thickness_mm" in it["changes"] for it in check["remedies"])


@without_remedies
def test_peacetime_governs_under_a_heavy_permanent_load():
    data = changed(ONE_COLUMN, roof__crack_limit_mm=0.1, roof__column_main=bars(16, 110))
    result = run(changed(data, load_cases=[point(1150, 2500, 3675)]))
    assert value(result, "roof.load1_punching_force_peacetime") == pytest.approx(1.35 * 1150)
    assert {"roof.load1_punching_face_peacetime", "roof.column_main_cracks"} <= failing(result)
    assert "roof.load1_punching_face_accidental" not in failing(result)
    assert_sound(result)
