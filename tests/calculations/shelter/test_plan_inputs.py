"""What a plan may be, and what is said where it may not."""

import pytest

from calculations.documents import validate
from calculations.documents.tables import read_table, write_template
from calculations.inputs.editing import change_data
from calculations.inputs.fields import specs
from calculations.sheet import Refused
from tests.calculations.shelter.routes import EXIT
from tests.calculations.shelter.seeded_plans import (
    FEATURES,
    L_SHAPE,
    SHAPES,
    U_SHAPE,
    mirrored,
    moved,
    on_outline,
    seeded_plan,
    turned,
)
from tests.calculations.shelter.submissions import SHAFT

OUTLINE = "geometry.outline_mm"
COLUMN = {"at_mm": [3000, 4000], "width_mm": 300, "depth_mm": 300}
PILES = {"resistance_kn": 800, "width_mm": 270}
DEAD = {"on": "roof", "action": "permanent"}


def wall(start, end, thickness=200):
    return {"from_mm": start, "to_mm": end, "thickness_mm": thickness}


def beam(start, end, height=800):
    return {"from_mm": start, "to_mm": end, "width_mm": 400, "height_mm": height}


def shaft_at(side, offset, **sizes):
    return EXIT | {"wall": side, "offset_mm": offset, "shaft": SHAFT | sizes}


def on_piles(*places):
    return {"foundation": "piles", "piles": PILES | {"at_mm": [list(it) for it in places]}}


def document(changes):
    return validate(change_data(on_outline(L_SHAPE), changes))


def stairs(count):
    corners = [[1000 * (n // 2), 1000 * ((n - 1) // 2 + 1)] for n in range(count - 1)]
    return [*corners, [corners[-1][0], 0]]


# fmt: off
REFUSED = [
    ({OUTLINE: L_SHAPE[:3]}, OUTLINE, "this has 3"),
    ({OUTLINE: []}, OUTLINE, "this has 0"),
    ({OUTLINE: stairs(18)}, OUTLINE, "this has 18"),
    ({OUTLINE: [[0, 0], [9000, 0], [9000, 5000], [100, 5000]]}, OUTLINE, "Side 4, from (100; 5000)"),
    ({OUTLINE: [[0, 0], [9000, 0], [9000, 0], [9000, 5000], [0, 5000]]}, OUTLINE, "Corners 2 and 3"),
    ({OUTLINE: [[0, 0], [9000, 0], [7000, 0], [7000, 5000], [0, 5000]]}, OUTLINE, "2 runs back"),
    ({OUTLINE: [[0, 0], [9000, 0], [9000, 5000], [4000, 5000], [4000, -3000], [0, -3000]]}, OUTLINE, "sides 1 and 4 meet at (4000; 0)"),
    ({OUTLINE: [[x, 0 if y == 4000 else y] for x, y in U_SHAPE]}, OUTLINE, "touches itself"),
    ({OUTLINE: [[x / 1000, y / 1000] for x, y in L_SHAPE]}, OUTLINE, "Give it in mm"),
    ({OUTLINE: [[x + 1e300, y] for x, y in L_SHAPE]}, OUTLINE, "from the origin"),
    ({OUTLINE: [[4600 if x == 7000 else x, y] for x, y in U_SHAPE]}, OUTLINE, "600 mm between side 4 and side 6"),
    ({OUTLINE: [[x, 8100 if y == 12700 else y] for x, y in L_SHAPE], "walls": {"side3": {"thickness_mm": 500}}}, OUTLINE, "Side 4 is 100 mm long"),
    ({"geometry.inner_width_mm": 5000}, "geometry.inner_width_mm", "not both"),
    ({"roof.model": "strip"}, "roof.model", "elastic plate"),
    ({"rules": {"shelter": "SR15-2019", "code": "EKS"}}, OUTLINE, "later edition"),
    ({"openings": [EXIT | {"wall": "south", "offset_mm": 2000}]}, "openings.0.wall", "side 5, side 6."),
    ({"openings": [EXIT | {"wall": "side3", "offset_mm": 3500}]}, "openings.0.offset_mm", "4000 mm long"),
    ({"walls": {"side7": {"thickness_mm": 400}}}, "walls.side7", "no such wall"),
    ({"surroundings": {"north": {"ground_level_mm": 900}}}, "surroundings.north", "no such wall"),
    ({"shared_walls": [{"side": "side9", "thickness_mm": 400}]}, "shared_walls.0.side", "no such wall"),
    ({"load_cases": [DEAD | {"on": "wall_top", "load_kn_m": 5, "side": "inner1"}]}, "load_cases.0.side", "no such wall"),
    ({"columns": [COLUMN | {"at_mm": [8000, 10000]}]}, "columns.0.at_mm", "outside the room"),
    ({"columns": [COLUMN | {"at_mm": [100, 4000]}]}, "columns.0.at_mm", "runs into side 6"),
    ({"columns": [COLUMN | {"at_mm": [1, 2, 3]}]}, "columns.0.at_mm", "two finite numbers"),
    ({"columns": [COLUMN], "inner_walls": [wall([0, 4200], [5000, 4200])]}, "columns.0.at_mm", "inner wall 1"),
    ({"columns": [COLUMN, COLUMN | {"at_mm": [3250, 4250]}]}, "columns.1.at_mm", "runs into column 1"),
    ({"columns": [{"at_mm": [3000, 4000], "width_mm": 300}]}, "columns.0.depth_mm", "mountable"),
    ({"columns": [COLUMN | {"count": 2}]}, "columns.0.count", "Only mountable"),
    ({"columns": [COLUMN] * 61}, "columns", "at most 60"),
    ({"inner_walls": [wall([0, 4000], [5000, 4100])]}, "inner_walls.0.to_mm", "slanted"),
    ({"inner_walls": [wall([0, 9000], [9000, 9000])]}, "inner_walls.0.from_mm", "outside the room"),
    ({"inner_walls": [wall([0, 50], [5000, 50])]}, "inner_walls.0.from_mm", "runs into side 1"),
    ({"inner_walls": [wall([-300, 4000], [100, 4000])]}, "inner_walls.0.from_mm", "at least 300"),
    ({"inner_walls": [wall([0, 4000], [5000, 4000]), wall([4000, 4100], [10000, 4100])]}, "inner_walls.1.from_mm", "inner wall 1"),
    ({"inner_walls": [{"centre_mm": 4000, "thickness_mm": 200}]}, "inner_walls.0.centre_mm", "two ends"),
    ({OUTLINE: U_SHAPE, "inner_walls": [wall([0, 6000], [11000, 6000])]}, "inner_walls.0.from_mm", "outside"),
    ({OUTLINE: U_SHAPE, "beams": [beam([0, 6000], [11000, 6000])]}, "beams.0.from_mm", "outside"),
    ({"beams": [beam([0, 4000], [10000, 5000])]}, "beams.0.to_mm", "slanted"),
    ({"beams": [beam([0, 4000], [10000, 4000], 300)]}, "beams.0.height_mm", "includes the roof"),
    ({"beams": [beam([0, 4000], [10000, 4000]), beam([0, 4300], [10000, 4300])]}, "beams.1.from_mm", "beam 1"),
    ({"beams": [beam([0, 4000], [5000, 4000])]}, "beams.0.to_mm", "mechanism"),
    ({"load_cases": [DEAD | {"load_kn": 50, "at_mm": [8000, 10000]}]}, "load_cases.0.at_mm", "off the roof"),
    ({"load_cases": [DEAD | {"load_kn_m": 5, "from_mm": [0, 9000], "to_mm": [7000, 9000]}]}, "load_cases.0.from_mm", "off the roof"),
    ({"load_cases": [DEAD | {"load_kn": 50}]}, "load_cases.0.at_mm", "needs its place"),
    ({"load_cases": [DEAD | {"load_kn": 50, "at_mm": [900, 900], "load_kpa": 1}]}, "load_cases.0.load_kpa", "only one"),
    ({"load_cases": [DEAD | {"on": "floor", "load_kn": 50}]}, "load_cases.0.load_kn", "Only a load on the roof"),
    ({"foundation": "raft"}, "ground.modulus_kn_m3", "raft needs"),
    ({"foundation": "piles"}, "piles", "resistance"),
    ({"piles": PILES}, "foundation", "Piles are given"),
    (on_piles((0, 0), (9000, 0), (8000, 10000)), "piles.at_mm.2", "Pile 3, at (8000; 10000), stands outside"),
    (on_piles((0, 0), (9000, 0), (200, 200)), "piles.at_mm.2", "runs into pile 1"),
    (on_piles((0, 0), (2000, 1000), (8000, 4000)), "piles.at_mm", "one line"),
    ({"roof.other_q_kpa": 70}, "roof.other_q_kpa", "shared"),
    ({"openings": [shaft_at("side3", 500)]}, "openings.0.shaft.width_mm", "250 mm past"),
    ({OUTLINE: U_SHAPE, "openings": [shaft_at("side4", 2000, depth_mm=2200)]}, "openings.0.shaft.depth_mm", "100 mm into side 6"),
    ({"openings": [shaft_at("side3", 1200), shaft_at("side4", 1200)]}, "openings.1.shaft.depth_mm", "shaft of opening 1"),
]
ACCEPTED = [
    {OUTLINE: [*L_SHAPE, L_SHAPE[0]]},
    {OUTLINE: [*stairs(16), [0, 0]]},
    {"columns": [COLUMN | {"at_mm": [150, 4000]}]},
    {"inner_walls": [wall([0, 4000], [10000, 4000]), wall([3000, 0], [3000, 12700])]},
    {"inner_walls": [wall([0, 4000], [4000, 4000]), wall([4000, 4000], [10000, 4000], 300)]},
    {"inner_walls": [wall([0, 8000], [6000, 8000])]},
    {"inner_walls": [wall([0, 8175], [6000, 8175], 350)]},
    {"beams": [beam([0, 8000], [6000, 8000])]},
    {"beams": [beam([-175, 4000], [3100, 4000])], "columns": [COLUMN]},
    {"beams": [beam([3000, 0], [3000, 4000]), beam([0, 4000], [10000, 4000])]},
    {"beams": [beam([0, 4000], [5000, 4000])], "inner_walls": [wall([5000, 4000], [10000, 4000])]},
    {"load_cases": [DEAD | {"load_kn": 50, "at_mm": [-175, -175], "size_mm": 400}]},
    on_piles((-175, -175), (9000, 0), (0, 10000)),
    {"openings": [shaft_at("side3", 2400), shaft_at("side4", 2400)]},
]
# fmt: on


@pytest.mark.parametrize(("changes", "field", "cause"), REFUSED)
def test_a_refusal_names_the_field_and_the_cause(changes, field, cause):
    with pytest.raises(Refused) as caught:
        document(changes)
    ((named, said),) = ((it.field, it.message.to("en")) for it in caught.value.problems)
    assert named == field
    assert cause in said


@pytest.mark.parametrize("changes", ACCEPTED)
def test_a_real_plan_is_accepted_whichever_way_it_faces(changes):
    data = change_data(on_outline(L_SHAPE), changes)
    for each in (data, mirrored(data), turned(data), moved(data, 6.5e8, 6.58e9)):
        assert validate(each).is_plate


def test_beams_that_only_hold_each_other_are_a_mechanism():
    with pytest.raises(Refused) as caught:
        document({"beams": [beam([0, 4000], [3000, 4000]), beam([3000, 0], [3000, 4000])]})
    assert [it.field for it in caught.value.problems] == ["beams.0.to_mm", "beams.1.to_mm"]


def test_sides_in_a_straight_line_are_one_wall_and_the_others_keep_their_numbers():
    corners = [[4000, 0], [9000, 0], [9000, 2000], [9000, 5000], [0, 5000], [0, 0]]
    shelter = document({OUTLINE: corners})
    lengths = {side: shelter.length_of(side) for side in shelter.sides}
    assert lengths == {"side1": 9000, "side2": 5000, "side4": 9000, "side5": 5000}


def test_an_end_in_a_wall_or_a_column_runs_on_to_its_centre():
    walls = [wall([0, 6000], [4000, 6000]), wall([2000, 12900], [2000, 6100])]
    beams = [beam([10000, 4000], [3150, 4000])]
    shelter = document({"inner_walls": walls, "columns": [COLUMN], "beams": beams})
    assert shelter.wall_lines["inner1"].centre_line == ((-175, 6000), (4000, 6000))
    assert shelter.wall_lines["inner2"].centre_line == ((2000, 6000), (2000, 12875))
    assert shelter.length_of("inner2") == 12700 - 6100
    assert shelter.beam_lines == [((3000, 4000), (10175, 4000))]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_seeded_plan_has_what_is_asked_for(shape):
    shelter = validate(mirrored(seeded_plan(1, shape, FEATURES)))
    assert shelter.inner_walls
    assert shelter.columns
    assert shelter.beams
    assert any(it.is_placed for it in shelter.load_cases)


@pytest.mark.parametrize("name", ["load_cases", "columns", "beams", "inner_walls"])
def test_placed_things_come_back_from_a_spreadsheet(name):
    data = seeded_plan(1, "L", ["inner_walls", "columns", "beams"])
    at, end = data["geometry"]["outline_mm"][:2]
    data["load_cases"] += [
        DEAD | {"load_kn": 50, "at_mm": at},
        DEAD | {"load_kn_m": 5, "from_mm": at, "to_mm": end},
    ]
    shelter = validate(data)
    spec, entries = specs(type(shelter))[name], getattr(shelter, name)
    assert [
        it.inputs for it in read_table(spec, write_template(spec, entries, "sv")).entries
    ] == entries
