"""What the plan editor's tools offer is judged by the ordinary checks."""

import pytest

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.shelter.placing.sketch import SKETCHED, sketch_of
from tests.calculations.shelter.routes import EDITIONS, broken, shelter

BASEMENT = {
    "building_above": {"height_m": 16, "concrete": True, "mass_kpa": 38.3},
    "surroundings": {"north": {"ground_level_mm": 2500}, "east": {"ground_level_mm": 950}},
}
SMALL = {
    "geometry": {"inner_width_mm": 4000, "inner_length_mm": 8000, "inner_height_mm": 2200},
    "places": 30,
    "inner_walls": [],
}
SHARED = {"shared_walls": [{"side": "south", "thickness_mm": 485}]}


def opening_from(placing, offset):
    values = {path: value for path, value in placing.values.items() if path != "shaft"}
    return change_data({"offset_mm": offset}, values)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    ("changes", "tools"),
    [
        (BASEMENT, "door door exit exit plate"),
        (BASEMENT | SMALL, "door exit exit door"),
        (SMALL, "door exit"),
        (SMALL | SHARED, "exit door plate"),
    ],
)
def test_the_tools_alone_give_openings_that_pass(changes, tools, edition):
    data = shelter(changes | {"openings": []}, edition)
    for kind in tools.split():
        new = sketch_of(validate(data)).new_openings[kind]
        data["openings"].append(opening_from(new.placings[new.wall], new.offset))
    assert broken(data) == set()


def test_an_opening_suits_the_wall_that_it_comes_to():
    sketch = sketch_of(validate(shelter(BASEMENT | SHARED | {"openings.1.protected": True})))
    door = {wall: it.values for wall, it in sketch.openings[1].placings.items()}
    assert [(door[wall]["closure"], door[wall]["protected"]) for wall in door] == [
        ("SRD 9x21 G", False),
        (None, False),
        ("SRD 9x21 S", False),
        ("SRD 9x21 S", True),
        ("SRD 9x21 S", False),
    ]
    assert (door["inner1"]["width_mm"], door["inner1"]["escape"]) == (910, None)
    assert sketch.openings[1].doors == ("SRD 9x21 S", "SRD 9x21")

    exits = sketch.new_openings["exit"].placings
    assert "inner1" not in exits
    assert [
        (exits[wall].values["sill_mm"], exits[wall].values.get("shaft.height_mm"))
        for wall in ("north", "east", "west")
    ] == [(800, 1700), (1000, None), (800, None)]
    (whole,) = (it for it in exits["south"].stretches if it.rule == "exit_in_shared_wall")
    assert whole.forbids(0)
    assert whole.forbids(13500 - 800)


def test_a_new_inner_wall_keeps_clear_of_the_openings_in_the_gables():
    data = shelter(BASEMENT | {"inner_walls": [], "openings.1.offset_mm": 3900})
    data["openings"] = [data["openings"][1]]
    before, new = broken(data), sketch_of(validate(data)).new_inner_wall
    assert broken(data | {"inner_walls": [{"centre_mm": 4000, "thickness_mm": 160}]}) != before
    wall = {"centre_mm": new.side.at, "thickness_mm": new.thickness}
    assert broken(data | {"inner_walls": [wall]}) == before


def test_a_sketch_depends_only_on_the_parts_that_it_names():
    document = validate(shelter(BASEMENT | SHARED))
    load = {"on": "wall_face", "action": "permanent", "load_kpa": 5, "side": "west"}
    changes = {"load_cases": [load], "roof.thickness_mm": 500, "footing.thickness_mm": 300}
    assert not {path.partition(".")[0] for path in changes} & set(SKETCHED)
    assert sketch_of(validate(shelter(BASEMENT | SHARED | changes))) == sketch_of(document)
