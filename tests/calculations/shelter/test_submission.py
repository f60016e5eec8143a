"""Open items, and the checklist's rows against the checks and inputs that they come from."""

import json

import pytest

from calculations.documents import examples, input_rows, to_data
from calculations.kinds import calculate
from calculations.rules.checklist import ITEMS
from calculations.sheet import Refused
from calculations.sheet.comparison import compare
from calculations.sheet.public import result_json
from calculations.sheet.storage import freeze, thaw
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.submission.checklist import rows_with
from config.cli.summary import summary
from tests.calculations.shelter.submissions import ALL_CONFIRMED, complete

ALL_OPEN = ["closures", "escape", "access", "surroundings", "fixings"]
UNNAMED = {"wall": "south", "offset_mm": 2000, "width_mm": 900, "height_mm": 2100}
OPENINGS = to_data(complete())["openings"]
WEAK = {"diameter_mm": 10, "spacing_mm": 200}
TOWER = {"height_m": 30, "footprint_m": [[20, 0], [30, 0], [30, 10], [20, 10]]}


def result_of(changes=()):
    return work_out_shelter(complete(changes))


def states(result):
    return {row.key: row.state for row in result.submission.checklist}


@pytest.fixture(scope="module")
def whole():
    return result_of()


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ({"fixings": []}, {}),
        ({"fixings": None}, {"fixings": "fixings"}),
        ({"surroundings": None}, {"surroundings": "surroundings"}),
        ({"access_routes": []}, {"access": "access_routes"}),
        ({"openings": [*OPENINGS, UNNAMED]}, {"closures": "openings.4.closure"}),
        ({"openings": [*OPENINGS, UNNAMED | {"wall": "inner1"}]}, {}),
        ({f"openings.{n}.escape": None for n in range(4)}, {"escape": "openings.0.escape"}),
        (
            {"openings": [UNNAMED | {"wall": "inner1"}]},
            {"closures": "openings", "escape": "openings"},
        ),
    ],
)
def test_an_item_is_open_until_it_is_given_and_keeps_its_rows_open(changes, fields):
    result = result_of(changes | ALL_CONFIRMED)
    assert {item.key: item.field for item in result.open_items} == fields
    still_open = {row.field for row in result.submission.checklist if row.state == "open"}
    assert still_open == set(fields.values())


def test_a_box_without_doors_passes_and_is_said_to_be_incomplete():
    result = calculate(examples()["d03-101-sr2025"].document)
    public = result_json(result)
    assert (public["status"], [it["key"] for it in public["open_items"]]) == ("pass", ALL_OPEN)
    assert "checks pass. The submission is incomplete" in summary("Box", result, "en")
    assert "INCOMPLETE SUBMISSION" in result.appendix().exports()["lists_notes"]["en"][0]


def test_the_edition_of_2019_is_never_complete_and_has_no_checklist():
    result = result_of({"rules.shelter": "SR15-2019"} | ALL_CONFIRMED)
    assert [item.key for item in result.open_items] == ["closures", "escape", "access", "fixings"]
    assert "checklist" not in result_json(result)
    assert any("confirmations are not used" in str(text) for text in result.warnings)


def test_another_kind_is_no_submission():
    result = calculate(examples()["d02-101"].document)
    assert result_json(result)["open_items"] == []
    assert "submission" not in summary("Site", result, "en")


def test_a_complete_shelter_has_a_row_for_each_item_and_for_each_check(whole):
    rows = whole.submission.checklist
    expected = [f"1:{n}" for n in range(1, 30)] + [f"2:{n}" for n in range(1, 14)]
    expected += [f"2{it}" for it in "abcd"] + [f"3{it}" for it in "abcdefghijk"]
    expected += [f"4{it}" for it in [*"abcdefghijklmnopqrstuvxyzåäö", "aa"]]
    assert [row.number for row in rows if not row.number.startswith("5:")] == expected
    assert (whole.passed, list(whole.open_items)) == (True, [])
    assert set(states(whole).values()) == {"met", "to_confirm", "not_applicable"}
    numbers = {number for number, _ in whole.outline()}
    assert all(row.sections and numbers >= set(row.sections) for row in rows if row.state == "met")
    assert all(row.reason for row in rows if row.state == "not_applicable")
    roles = {"north_wall": "wall", "north_footing": "footing", "inner1_footing": "footing"}
    for check in whole.checks.values():
        assert rows_with(roles.get(check.member, check.member), check.key), check.key


# A change, and the rows that it must fail.
BREACHES = [
    ({"other_area_m2": 20}, "places area"),
    ({"geometry.inner_height_mm": 2290}, "room_height doors"),
    ({"materials.concrete": "C20/25"}, "assumptions materials competence"),
    ({"materials.steel": "K500B"}, "ductility"),
    ({"ground.groundwater_mm": 1001}, "hazards"),
    ({"access_routes.0.outdoor_m": 74}, "access"),
    ({"openings.3.offset_mm": 999}, "exits"),
    ({"openings.3.sill_mm": 1001}, "escape_openings"),
    ({"openings.1.escape": None}, "escape"),
    ({"openings.0.closure": "SRD 9x21"}, "protected_doors"),
    ({"openings.0.offset_mm": 100}, "closures"),
    ({"wall.thickness_mm": 200, "walls.north": {"thickness_mm": 350}, "surroundings": {}}, "thicknesses free_walls radiation radiation_parts radiation_whole"),
    ({"walls.north": {"thickness_mm": 349}}, "filled_walls"),
    ({"roof.bottom_main": WEAK}, "least_steel structure roof weapon_load"),
    ({"roof.top_inner": {"diameter_mm": 20, "spacing_mm": 100}, "roof.bottom_main": WEAK}, "support_moments"),
    ({"ground.type": 3, "floor.top_main": WEAK}, "floor_load floor"),
    ({"footing.width_mm": 400}, "ground_pressure footings"),
    ({"inner_walls.0.thickness_mm": 100, "building_above.mass_kpa": 200}, "inner_walls collapse_load"),
    ({"openings.0.strip": {"count": 1, "diameter_mm": 10}}, "load_path"),
    ({"openings.0.links": {"diameter_mm": 6, "spacing_mm": 400}}, "links"),
    ({"surroundings.west": None, "shared_walls": [{"side": "west", "thickness_mm": 399}]}, "shared_walls"),
    ({"fixings.0.resistance_kn": 1}, "fixings fixing_drawings"),
    ({"openings.2.shaft.width_mm": 1199}, "shaft_size shafts escape_structure"),
    ({"escape_slabs.0.bottom_main": WEAK}, "escape_slabs escape_slab escape_slab_load"),
    ({"escape_slabs.0.wall_thickness_mm": 149}, "escape_walls"),
    ({"inner_walls": None, "columns": [{"at_mm": [6750, 4000], "mountable": "133/4.0 S275"}]}, "punching mountable_columns"),
]  # fmt: skip


@pytest.mark.parametrize(("changes", "rows"), BREACHES, ids=[rows for _, rows in BREACHES])
def test_a_row_fails_with_its_checks_whatever_is_confirmed(whole, changes, rows):
    found = states(result_of(changes | ALL_CONFIRMED))
    assert {found[key] for key in rows.split()} == {"failed"}
    assert "failed" not in {states(whole)[key] for key in rows.split()}


def test_a_slab_between_two_shelters_has_its_own_row(whole):
    assert states(whole)["shared_slab"] == "not_applicable"
    assert states(result_of({"floor.shared": True}))["shared_slab"] == "failed"  # it is too thin


def test_each_row_that_has_checks_is_made_to_fail():
    failed = {key for _, rows in BREACHES for key in rows.split()}
    assert failed == {item.key for item in ITEMS if item.checks}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"openings.2.shaft.height_mm": 3800}, {"shaft_height": "met", "shaft_landings": "not_applicable"}),
        ({"openings.2.shaft.height_mm": 3801}, {"shaft_height": "not_applicable", "shaft_landings": "to_confirm"}),
        ({"openings.0.protected": True, "neighbours": [TOWER]}, {"protected_doors": "to_confirm", "neighbours_load": "met"}),
        ({"building_above": None, "fixings": []}, dict.fromkeys(("collapse_load", "bearing_above", "fixings"), "not_applicable")),
        ({"rules.shelter": "SR15-2024"}, {"routes_wide": "to_confirm", "route_ends_apart": "to_confirm", "routes_apart": None}),
        ({}, {"routes_clear": "to_confirm", "routes_wide": None, "protected_doors": "not_applicable"}),
    ],
)  # fmt: skip
def test_the_inputs_decide_which_rows_apply(changes, expected):
    found = states(result_of(changes))
    assert {key: found.get(key) for key in expected} == expected


def test_a_confirmation_changes_only_its_row_and_is_frozen_and_compared(whole):
    changes = {"confirmations": {"heating": {"note": "V-01 {x} <b>"}, "store": {}}}
    result = result_of(changes)
    before, after = result_json(whole), result_json(result)
    assert after["to_confirm"] == before["to_confirm"] - 2
    changed = [row for row in after["checklist"] if row not in before["checklist"]]
    assert [(it["key"], it["state"], it["note"]) for it in changed] == [
        ("heating", "confirmed", "V-01 {x} <b>"),
        ("store", "confirmed", ""),
    ]
    result.appendix = None
    assert result_json(thaw(json.loads(json.dumps(freeze(result))))) == after
    found = compare(whole, input_rows(complete()), result, input_rows(complete(changes)))
    assert [(new.path, str(new.value)) for _, new in found.inputs] == [
        ("confirmations.heating", "Yes: V-01 {x} <b>"),
        ("confirmations.store", "Yes"),
    ]


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"roof": {}}, "confirmations.roof"),
        ({"store": {"note": "x" * 301}}, "confirmations.store.note"),
    ],
)
def test_a_calculated_row_cannot_be_confirmed_and_a_note_has_a_limit(given, field):
    with pytest.raises(Refused) as refused:
        complete({"confirmations": given})
    assert [problem.field for problem in refused.value.problems] == [field]
