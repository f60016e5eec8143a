"""Radiation, fixings and equipment. The expected values are model-computed from SR 15's tables."""

import pytest

from calculations.documents import to_data, validate
from calculations.sheet import Refused
from projects.forms.field_texts import document_from, typed_from
from tests.calculations.results import assert_sound, failing, remedies, run, value, without_remedies
from tests.calculations.shelter.site.documents import (
    EDITIONS,
    all_round,
    shelter,
    warns,
    without_bars,
)
from tests.calculations.trails import out_of_reach

DOOR = {"wall": "west", "offset_mm": 1500, "closure": "SRD 11x21", "protected": True}
EXIT = {"wall": "north", "offset_mm": 3000, "sill_mm": 800, "closure": "BE 8x8"}
BUILDING = {"height_m": 6, "concrete": True, "mass_kpa": 20}
FIXING = {"on": "wall", "type": "expansion", "mass_kg": 32, "points": 4, "resistance_kn": 8}
PIPE = {"on": "roof", "type": "channel", "mass_kg_m": 5, "points": 2, "resistance_kn": 6}
SOIL = {
    "type": 2,
    "bearing_kpa": 250,
    "friction_angle_deg": 33,
    "surcharge_kpa": 4,
    "counted_above_kpa": 5,
}


def test_each_wall_has_its_own_thickness_closures_and_shielding():
    changes = {
        "walls.south.thickness_mm": 399,
        "shared_walls": [{"side": "east", "thickness_mm": 400}],
        "surroundings.west.shielding": "masonry",
        "openings": [DOOR],
    }
    result = without_bars(shelter(changes, north=2100))
    door = 1.11 * 2.1
    west = 0.8 * (0.147 * door + 0.020 * (8.4 - door))

    assert_sound(result)
    assert value(result, "south.radiation") == pytest.approx(0.020)
    assert value(result, "east.radiation") == pytest.approx(0.25 * 0.012)
    assert value(result, "west.radiation") == pytest.approx(west / 8.4)
    assert "north.radiation" not in result["values"]
    whole = (0.020 * (21 + 40) + 0.003 * 8.4 + west) / (21 + 40 + 2 * 8.4)
    assert value(result, "radiation.whole") == pytest.approx(whole)


def test_a_back_filled_wall_is_exposed_below_2100_mm_or_with_an_opening():
    assert "north.radiation" in without_bars(shelter(north=2099))["values"]
    plate = EXIT | {"closure": "SP 4x4"}
    result = without_bars(shelter({"openings": [plate]}, north=2500))
    assert value(result, "north.radiation") == pytest.approx(0.020 + 0.127 * 0.16 / 21)


def test_nothing_is_needed_below_ground_under_a_building():
    def is_checked(level, building):
        data = shelter({"building_above": building}, **all_round(2850) | {"east": level})
        return "radiation.whole" in without_bars(data)["checks"]

    assert not is_checked(2850, BUILDING)
    assert is_checked(2849, BUILDING)
    assert is_checked(2850, None)


def test_an_opening_with_no_closure_counts_as_the_poorest_and_is_named():
    hole = {"wall": "north", "offset_mm": 3000, "width_mm": 1000, "height_mm": 1000}
    result = without_bars(shelter({"openings": [hole]}))
    assert value(result, "north.radiation") == pytest.approx((0.147 + 20 * 0.020) / 21)
    assert warns(result, "Opening 1 has no closure named")


@pytest.mark.parametrize("edition", [*EDITIONS, "SR15-2019"])
def test_one_wall_fails_on_its_own(edition):
    """The door may be 0.030 / 0.127 of the wall, which is then 4699 mm long."""

    def gable(width):
        return shelter({"openings": [DOOR], "geometry.inner_width_mm": width}, edition)

    assert failing(without_bars(gable(4700))) == set()
    assert failing(without_bars(gable(4698))) == {"radiation.west"}


@pytest.mark.parametrize("edition", [*EDITIONS, "SR15-2019"])
def test_the_whole_fails_on_its_own(edition):
    """A roof of 300 mm may be 5 / 13 of all: b·10 = 0.625 · 4.2·(b + 10), so b = 3559 mm."""

    def room(width):
        changes = {"roof.thickness_mm": 300, "building_above": BUILDING}
        return shelter(changes | {"geometry.inner_width_mm": width}, edition)

    assert failing(without_bars(room(3559))) == set()
    assert failing(without_bars(room(3560))) == {"radiation.whole"}


def test_too_much_radiation_is_mended_by_a_shielded_door_or_thicker_concrete():
    result = run(shelter({"openings": [DOOR], "places": 30}))
    assert "radiation.west" in failing(result)
    assert result["checks"]["radiation.west"]["remedies"][0]["changes"] == {
        "openings.0.closure": "SRD 11x21 S"
    }
    thin = run(shelter({"roof.thickness_mm": 300, "building_above": BUILDING}))
    assert failing(thin) == {"radiation.whole"}
    assert {"roof.thickness_mm": 350} in remedies(thin)


def fixed(fixing, edition="SR15-2025", changes=()):
    return without_bars(shelter({"fixings": [fixing], **dict(changes)}, edition))


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_fixing_holds_up_to_its_resistance(edition):
    assert failing(fixed(FIXING, edition)) == set()
    assert failing(fixed(FIXING | {"mass_kg": 32.01}, edition)) == {"fixing1.force"}
    assert value(fixed(PIPE, edition), "fixing1.spacing_max") == pytest.approx(2.4)
    assert failing(fixed(PIPE | {"spacing_mm": 2400}, edition)) == set()
    assert failing(fixed(PIPE | {"spacing_mm": 2401}, edition)) == {"fixing1.force"}


@pytest.mark.parametrize(("length", "is_capped"), [(22000, False), (36000, True)])
def test_the_force_follows_the_weapon_load_up_to_twice_the_mass(length, is_capped):
    result = fixed(FIXING | {"resistance_kn": 16}, changes={"geometry.inner_length_mm": length})
    weapon = value(result, "weapon.q_towards")
    assert_sound(result)
    assert weapon > (100 if is_capped else 50)
    assert value(result, "fixing1.force") == pytest.approx(16 if is_capped else 8 * weapon / 50)


@pytest.mark.parametrize(
    ("given", "allowed_in"),
    [
        ({"type": "channel"}, EDITIONS),
        ({"type": "screw", "permanent": True}, EDITIONS),
        ({"type": "screw"}, ()),
        ({"type": "hook"}, ("SR15-2025",)),
        ({"type": "bonded"}, ("SR15-2025",)),
    ],
)
def test_only_the_editions_types_are_allowed(given, allowed_in):
    for edition in EDITIONS:
        expected = set() if edition in allowed_in else {"fixing1.type"}
        assert failing(fixed(FIXING | given, edition)) == expected


def test_fixings_have_remedies():
    weak = [FIXING | {"type": "screw", "mass_kg": 50}, PIPE | {"spacing_mm": 3000}]
    assert remedies(run(shelter({"fixings": weak})))[0] == {
        "fixings.0.points": 7,
        "fixings.0.permanent": True,
        "fixings.1.spacing_mm": 2400,
    }


def test_2019_says_that_it_does_not_check_fixings():
    result = run(shelter({"fixings": [FIXING]}, "SR15-2019"))
    assert warns(result, "fixings are given, but are not checked")
    assert "Fixings (SR 15 6:26)" in result["not_covered"]
    assert not {"fixing1.force", "equipment.fans"} & set(result["values"])


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"on": "floor"}, "on"),
        ({"mass_kg": None}, "mass_kg"),
        ({"mass_kg_m": 3}, "mass_kg_m"),
        ({"spacing_mm": 900}, "spacing_mm"),
    ],
)
def test_a_fixing_that_cannot_be_is_refused(given, field):
    with pytest.raises(Refused) as caught:
        validate(shelter({"fixings": [FIXING | given]}))
    assert [problem.field for problem in caught.value.problems] == [f"fixings.0.{field}"]


@pytest.mark.parametrize("fixings", [None, [], [FIXING]])
def test_no_fixings_differs_from_none_given_through_the_form_and_the_file(fixings):
    document = validate(shelter({"fixings": fixings}))
    typed = typed_from(type(document), document, "sv")
    assert to_data(document_from("shelter", typed)).get("fixings") == fixings


@pytest.mark.parametrize(
    ("places", "fans", "toilets", "water"),
    [(30, 1, 2, 300), (60, 1, 2, 600), (61, 2, 3, 610), (91, 2, 4, 910)],
)
def test_the_equipment_follows_the_places(places, fans, toilets, water):
    result = without_bars(shelter({"places": places, "geometry.inner_length_mm": 22000}))
    names = ("fans", "toilets", "toilet_vessels", "water", "sockets")
    assert_sound(result)
    found = [value(result, f"equipment.{name}") for name in names]
    assert found == [fans, toilets, 3 * toilets, water, 2 * fans]
    assert result["values"]["equipment.water"]["unit"] == "l"


def test_the_store_follows_the_closures():
    def store(*openings):
        values = without_bars(shelter({"openings": list(openings)}))["values"]
        names = ("exit_sealant", "door_sealant", "mullion_spanners")
        return [values.get(f"equipment.{name}", {"value": 0})["value"] for name in names]

    pair = {"wall": "south", "offset_mm": 3000, "closure": "SRD 23x21 S"}
    assert store(DOOR, EXIT) == [6, 1, 0]
    assert store(DOOR, pair, EXIT, EXIT | {"offset_mm": 7000}) == [12, 3, 2]


def test_a_bare_box_gets_no_equipment():
    result = without_bars(shelter({"surroundings": None, "places": 30}))
    assert "equipment.fans" not in result["values"]


@without_remedies
def test_every_input_of_the_site_that_matters_is_reached():
    changes = {
        "ground": SOIL | {"groundwater_mm": 100, "highest_groundwater_mm": 400},
        "building_above": BUILDING,
        "openings": [DOOR],
        "fixings": [FIXING | {"type": "screw", "permanent": True}, PIPE],
    }
    assert out_of_reach(validate(shelter(changes, north=1500, east=1500))) == set()
