"""Closures, access and escape. The limits are worked out from the rule text, beside each case."""

from typing import get_args

import pytest

from calculations.documents import validate
from calculations.inputs.editing import as_data, change_data
from calculations.kinds import calculate
from calculations.rules.closures import CLOSURES
from calculations.sheet import Refused
from calculations.shelter.advice import Proposals
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.inputs.openings import ClosureName
from calculations.shelter.layout.remedies import remedies_for_routes
from tests.calculations.results import (
    assert_sound,
    case,
    failing,
    remedies,
    run,
    value,
    without_remedies,
)
from tests.calculations.shelter.routes import EDITIONS, EXIT, broken, judged, shelter
from tests.calculations.trails import reached_from

IN_2025, IN_2024 = ([edition] for edition in EDITIONS)
SHARED = {"shared_walls": [{"side": "south", "thickness_mm": 485}]}
WIDE = {"openings.1.closure": "SRD 23x21 S", "openings.1.offset_mm": 4900}
THROUGH = SHARED | WIDE | {"openings.0.closure": "SRD 9x21 G"}
CLASS_C = {"openings.3.escape": "C"}
SHAFT = {"width_mm": 1200, "depth_mm": 1200, "height_mm": 1200, "thickness_mm": 200}
ABOVE = {"height_m": 16, "concrete": True, "mass_kpa": 38.3}
FIFTH = {"wall": "south", "offset_mm": 11000}


def tower(west_m):
    """12 m high. The east wall's outer face lies at 0.35 + 13.5 + 0.35 = 14.2 m."""
    corners = [[west_m, 0], [30, 0], [30, 10], [west_m, 10]]
    return {"name": "Tower", "height_m": 12, "mass_kpa": 20, "footprint_m": corners}


def beside_exit(south_m):
    """9 m high, north of the east exit's outer centre at (14.2, 0.35 + 1.6 + 0.4)."""
    corners = [[14.2, south_m], [20, south_m], [20, 20], [14.2, 20]]
    return {"name": "Shed", "height_m": 9, "mass_kpa": 20, "footprint_m": corners}


def limit(key, field, inside, past, given=(), editions=EDITIONS, more=()):
    return [
        pytest.param(
            key,
            *(shelter({**dict(given), field: it}, edition, more) for it in (inside, past)),
            id=f"{key}-{field}-{edition}",
        )
        for edition in editions
    ]


LOW = {"openings.1.closure": "SRD 9x19 S"}
LOWER = LOW | {"openings.0.closure": "SRD 9x19 S", "geometry.inner_height_mm": 2160}
PAIR = {"openings.0.escape": None, "openings.1.escape": None, "openings.2.escape": "C"}
NO_EXIT = {"openings.2.closure": "SRD 9x21 S", "openings.2.sill_mm": 0}
LIMITS = [
    *limit("opening1.closure_size", "openings.0.width_mm", 910, 911),
    *limit("opening3.closure_size", "openings.2.height_mm", 800, 799),
    *limit("opening1.room_height", "geometry.inner_height_mm", 2300, 2299, LOW),
    *limit("opening1.room_height", "openings.0.closure", "SRD 9x19 S", "SRD 9x21 S", LOWER),
    *limit(
        "opening1.shielding",
        "openings.0.protected",
        True,
        False,
        {"openings.0.closure": "SRD 9x21"},
    ),
    *limit(
        "opening1.door_type",
        "openings.0.closure",
        "SRD 9x21",
        "SRD 9x21 G",
        {"openings.0.protected": True},
    ),
    *limit("opening1.door_type", "openings.0.closure", "SRD 9x21 G", "SRD 9x21 S", THROUGH),
    *limit("opening3.sill", "openings.2.sill_mm", 1000, 1001),
    # Half a leaf of 1190 mm from the inner wall's centre line at 4000 mm
    *limit("opening2.from_wall", "openings.1.offset_mm", 4595, 4594, WIDE),
    *limit("opening4.from_corner", "openings.3.offset_mm", 1000, 999, editions=IN_2025),
    # The inner wall's face lies at 3910 mm: 3910 - 1000 - 800
    *limit("opening4.from_corner", "openings.3.offset_mm", 2110, 2111, editions=IN_2025),
    *limit(
        "opening5.exit_in_shared_wall",
        "openings.4.closure",
        "SP 4x4",
        "BE 8x8",
        THROUGH,
        more=[FIFTH],
    ),
    *limit("opening4.needs_shaft", "surroundings.east.ground_level_mm", 800, 801),
    *limit(
        "opening4.needs_shaft",
        "openings.3.shaft",
        SHAFT,
        None,
        {"surroundings.east.ground_level_mm": 1600},
    ),
    *limit("opening4.class_c_above", "building_above", None, ABOVE, CLASS_C),
    *limit("opening4.class_c_neighbour", "neighbours", [tower(18.2)], [tower(18.19)], CLASS_C),
    *limit(
        "opening4.class_c_neighbour",
        "neighbours",
        [tower(19), beside_exit(5.35)],
        [tower(19), beside_exit(5.34)],
        CLASS_C,
    ),
    # 100 - 0.5 * 24 - 2.5 * 6, and in 2024 - 2.0 * 6
    *limit("access.route1", "access_routes.0.outdoor_m", 73, 73.01, editions=IN_2025),
    *limit("access.route1", "access_routes.0.outdoor_m", 76, 76.01, editions=IN_2024),
    *limit("access.passage1", "passages.0.width_mm", 2175, 2174),
    *limit(
        "access.passage1",
        "passages.0.width_mm",
        800,
        799,
        {"passages.0.type": "door", "passages.0.persons": 20},
    ),
    *limit("access.door_capacity", "places", 60, 61, SHARED | {"openings.0.closure": "SRD 9x21 G"}),
    *limit("escape.points", "openings.0.escape", "A", None),
    *limit("escape.exits", "openings.3.escape", "C", "B", NO_EXIT),
    *limit("escape.exits", "openings.3.escape", "C", "B", NO_EXIT | {"openings.2.escape": "C"}),
    *limit(
        "escape.through_neighbour",
        "openings.4.escape",
        None,
        "A",
        THROUGH | {"openings.0.offset_mm": 1500},
        more=[FIFTH | {"offset_mm": 8500, "closure": "SRD 9x21 G"}],
    ),
    # 7.5 m from the east exit: 15500 - 7500 - 455
    *limit("escape.distance", "openings.0.offset_mm", 7545, 7546, editions=IN_2025),
    # And the other way, round the first corner, from the west door: 7500 - 5955 - 455
    *limit("escape.distance", "openings.0.offset_mm", 1090, 1089, editions=IN_2025),
    # Two openings: 6 m of the east wall, and 13500 - 400 - 4000 of the north one
    *limit("escape.distance", "openings.2.offset_mm", 9100, 9101, PAIR, IN_2024),
]


@pytest.mark.parametrize(("key", "inside", "past"), LIMITS)
def test_a_rule_fails_on_its_own_just_past_its_limit(key, inside, past):
    assert broken(inside) == set()
    assert broken(past) == {key}


def test_2024_asks_no_distance_of_a_corner_and_10_m_of_only_two_openings():
    changes = {"openings.3.offset_mm": 300, "openings.0.offset_mm": 12000}

    assert broken(shelter(changes)) == {"opening4.from_corner", "escape.distance"}
    assert broken(shelter(changes, "SR15-2024")) == set()
    assert "escape.a_min" not in judged(shelter(changes, "SR15-2024")).lines


@pytest.mark.parametrize(
    ("kind", "persons", "metres"),
    [
        ("straight_stair", 150, 2.175),  # D01-103 table 3.1 prints 2.18
        ("winding_stair", 90, 2.2667),  # and 2.28, from a rounded b_0
        ("level", 60, 0.9),
        ("level", 1, 0.45),
        ("level", 500, 1.9),
        ("door", 55, 0.85),
    ],
)
def test_the_width_of_a_passage(kind, persons, metres):
    result = judged(shelter({"passages.0.type": kind, "passages.0.persons": persons}))
    assert result.lines["passage1.width_required"].number == pytest.approx(metres, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "metres"),
    [
        ({}, 7.5),  # D01-103 3.3
        ({"places": 90}, 3 * 8.5 / 4),
        ({"places": 45, "openings.0.escape": None}, 6),
        ({"places": 30}, 4),
        # (108 - 0.18 * 13.5 - 33 - 13.5) / 0.75 gives 78 places
        ({"places": None, "other_area_m2": 33}, 3 * 7.9 / 4),
    ],
)
def test_a_min(changes, metres):
    assert judged(shelter(changes)).lines["escape.a_min"].number == pytest.approx(metres)


def test_what_is_not_given_yet_fails_nothing():
    unnamed = {"openings.1.closure": None, "openings.1.width_mm": 910, "openings.1.height_mm": 2110}
    for changes in ({"openings": []}, unnamed):
        checks = judged(shelter(changes)).checks
        assert "access.route1" in checks
        assert not {"access.door_capacity", "escape.points"} & set(checks)


def test_ways_out_with_no_door_let_nobody_in():
    data = shelter({"access_routes": [], "passages": [], "openings.2.escape": "C", "places": 60})
    assert broken(data | {"openings": data["openings"][2:]}) == {"access.door_capacity"}


def test_a_hole_too_small_for_a_door_does_not_put_off_the_doors_capacity():
    hole = FIFTH | {"width_mm": 300, "height_mm": 300}
    data = shelter({"openings.1.closure": "BE 8x8"}, more=[hole])
    assert broken(data) == {"access.door_capacity"}


@pytest.mark.parametrize("edition", EDITIONS)
def test_an_exit_that_does_not_score_is_one_of_the_two_with_a_warning(edition):
    changes = {"openings.0.escape": "B", "openings.1.escape": "B", "openings.2.escape": None}
    result = judged(shelter(changes | {"places": 100}, edition))
    assert result.passed
    assert any("has no escape route" in str(it) for it in result.warnings)
    assert not any("has no escape route" in str(it) for it in judged(shelter()).warnings)


def test_2019_says_that_it_checks_none_of_this():
    result = judged(shelter({"openings.2.sill_mm": 1200, "passages.0.width_mm": 500}, "SR15-2019"))
    warnings = " ".join(map(str, result.warnings))

    assert result.passed
    assert "are not checked under SR 15 (2019)" in warnings
    assert "Opening 3: the sill" in warnings


def test_class_b_without_a_shaft_or_an_escape_slab_is_warned_of():
    def is_warned(changes):
        return any("needs an escape slab" in str(it) for it in judged(shelter(changes)).warnings)

    assert is_warned({})
    assert not is_warned({"openings.2.shaft": SHAFT, "openings.3.shaft": SHAFT})


def test_every_closure_can_be_named():
    assert get_args(ClosureName) == tuple(CLOSURES)


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (
            {"openings.0.closure": None, "openings.0.width_mm": 900},
            "openings.0.height_mm",
            "name a closure",
        ),
        ({"openings.0.closure": "SRD 9x20"}, "openings.0.closure", "SRD 9x21"),
        ({"access_routes": [{"name": "Stair 1"}]}, "access_routes.0.outdoor_m", "at least one"),
        ({"openings.0.offset_mm": 12600}, "openings.0.offset_mm", "ends 13510 mm"),
        ({"openings.2.sill_mm": 1701}, "openings.2.sill_mm", "reaches 2501 mm"),
        ({"geometry.inner_height_mm": 2100, **LOW}, "openings.0.closure", "reaches 2110 mm"),
        ({"openings.2.closure": "SP 4x4"}, "openings.2.escape", "is a plate"),
        ({"openings.0.wall": "inner1"}, "openings.0.escape", "inner wall"),
        ({"openings.2.protected": True}, "openings.2.protected", "no door"),
        (
            {
                "geometry.inner_width_mm": 2300,
                "inner_walls": [],
                "openings": [{"wall": "west", "offset_mm": 0, "closure": "SRD 23x19"}],
            },
            "openings.0.closure",
            "2380 mm wide",
        ),
    ],
)
def test_bad_input_names_the_field_and_the_cause(changes, field, words):
    with pytest.raises(Refused) as refused:
        validate(shelter(changes))

    (problem,) = refused.value.problems
    assert problem.field == field
    assert words in str(problem.message)


def named(name, closure):
    data = case(name)
    return data | {"openings": [it | {"closure": closure} for it in data["openings"]]}


@without_remedies
@pytest.mark.parametrize(
    ("name", "closure", "fails"),
    [
        ("door-room-height", "SRD 9x21 S", {"opening1.room_height"}),
        ("opening-uncertified", "SRD 23x21 S", {"opening1.closure_size"}),
        ("exit-placement", "BE 8x8", {"opening1.sill", "opening1.from_corner", "opening2.sill"}),
        ("over-double-door", "SRD 23x21 S", set()),
        ("over-shared-plate", "SP 4x4", set()),
    ],
)
def test_the_cases_with_their_closures_named(name, closure, fails):
    result = run(named(name, closure))

    assert failing(result) == fails
    assert not any("Opening 1:" in it or "not named" in it for it in result["warnings"])
    assert_sound(result)


@without_remedies
def test_a_door_in_a_shared_wall_asks_for_485_mm():
    door = {"wall": "north", "offset_mm": 3000, "closure": "SRD 9x19 G"}
    assert failing(run(case("over-shared-plate") | {"openings": [door]})) == {
        "shared1.least_thickness"
    }


def test_the_whole_shelter_passes_with_the_figures_of_d01_103():
    result = run(shelter())
    keys = ("route1.length", "access.door_capacity", "escape.points", "escape.least_distance")

    assert result["status"] == "pass"
    assert [value(result, key) for key in keys] == pytest.approx([62, 120, 6, 9.045])
    assert_sound(result)


def test_exits_that_are_lacking_are_added_and_only_they_are_named():
    data = named("over-double-door", "SRD 23x21 S")
    data["openings"][0]["escape"] = "B"
    result = run(data)
    (changes,) = remedies(result)
    advice = result["checks"]["escape.points"]["advice"]

    assert [it["closure"] for it in changes["openings"]] == ["SRD 23x21 S", "BE 8x8", "BE 8x8"]
    assert run(change_data(data, changes))["status"] == "pass"
    assert "new opening 3" in advice
    assert "SRD" not in advice


@pytest.mark.parametrize(
    ("key", "inside", "past"), [it for it in LIMITS if "2025" in it.id or "distance" in it.id]
)
def test_each_failure_has_a_change_that_mends_it(key, inside, past):
    document, result = validate(past), judged(past)
    proposed = Proposals(work_out_shelter)(document, result, result.checks[key])
    tried = (broken(change_data(as_data(document), it)) for it in proposed if it)

    assert any(key not in failures for failures in tried)


@without_remedies
def test_the_checks_lead_back_to_what_was_typed():
    result = calculate(validate(shelter(CLASS_C | {"neighbours": [tower(19)]})))

    for key, fields in {
        "opening1.shielding": {"openings.0.closure", "openings.0.protected"},
        "opening4.from_corner": {"openings.3.offset_mm", "inner_walls.0.thickness_mm"},
        "opening4.class_c_neighbour": {"neighbours.0.footprint_m", "neighbours.0.height_m"},
        "access.passage1": {"passages.0.type", "passages.0.persons", "passages.0.width_mm"},
        "access.door_capacity": {"openings.1.closure", "places"},
        "escape.distance": {"openings.2.offset_mm", "openings.2.escape", "places"},
    }.items():
        assert reached_from(result, [f"check:{key}"]) >= fields


def test_an_exit_with_no_room_in_its_gable_is_moved_to_another_wall():
    changes = {"geometry.inner_width_mm": 5000, "inner_walls.0.centre_mm": 2500, "places": 60}
    changes |= {"access_routes": [], "passages": []}
    data = shelter(changes | {"openings": [{"wall": "east", "offset_mm": 1000, **EXIT}]})
    check = judged(data).checks["opening1.from_corner"]
    moves = list(remedies_for_routes(validate(data), check))

    assert [it["openings.0.wall"] for it in moves] == ["south", "north"]
    assert broken(change_data(data, moves[0])) == set()
