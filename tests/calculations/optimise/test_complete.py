"""The search keeps a complete shelter complete."""

from dataclasses import replace

import pytest

from calculations.documents import examples, read_document, write_document
from calculations.optimise.editing import changed
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import space_of
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.inputs import SIDES
from tests.calculations.optimise.everything import best_of, passing
from tests.calculations.optimise.test_search import all_but

COMPLETE = examples()["d01-103"].document
UNSHIELDED = changed(
    examples()["d03-101-sr2025"].document, {"surroundings": {}, "rules.shelter": "SR15-2024"}
)


def in_water():
    ground = {side: {"ground_level_mm": 2500} for side in SIDES}
    water = {"ground.groundwater_mm": 500, "ground.highest_groundwater_mm": 2300}
    return changed(UNSHIELDED, {"surroundings": ground, "load_cases": None, **water})


def test_radiation_thickens_the_roof():
    space = replace(space_of(UNSHIELDED, all_but()), roofs=[300, 325, 350, 375])
    found = find_best(space, Prices(), "cost", count=1)
    # Table 6:32a: 300 mm lets 0.033 through, and the whole may let 0.025.
    assert found.designs[0].roof.thickness_mm == 350
    assert found.tally.finished <= 2  # the two thinner were never designed


def test_flotation_thickens_the_floor_as_trying_everything_does():
    space = space_of(in_water(), all_but())
    space = replace(space, roofs=[350, 450], floors=[200, 300, 400], footings=[300, 400])
    tried = passing(space)
    assert 0 < len(tried) < len(space)
    found = find_best(space, Prices(), "cost")
    assert found.designs == best_of(tried, Prices(), "cost")
    assert found.designs[0].floor.thickness_mm > 200


def test_with_shafts_and_an_escape_slab_it_finds_what_trying_everything_finds():
    space = replace(space_of(COMPLETE, all_but()), roofs=[300, 400], footings=[225, 300, 400])
    best = best_of(passing(space), Prices(), "cost")
    assert len(best) == 2
    assert find_best(space, Prices(), "cost").designs == best


def assert_has_its_ways(layout):
    assert [it.shaft for it in layout.openings[:4]] == [it.shaft for it in COMPLETE.openings[:4]]
    assert [it.wall for it in layout.openings[4:]] == list(layout.wall_names)[4:]
    result = work_out_shelter(read_document(write_document(layout)))
    failing = {it.member for it in result.checks.values() if not it.passed}
    assert result.open_items == []
    assert not {it for it in failing if it in ("escape", "access") or it.startswith("shaft")}
    assert all(it.passed for key, it in result.checks.items() if ".from_" in key)


def test_the_openings_follow_the_size():
    layouts = space_of(COMPLETE, all_but("size")).layouts
    # The exit in the gable needs a room of 1.0 + 0.8 + 1.0 m on one side of the inner wall.
    assert [it.geometry.inner_width_mm for it in layouts] == list(range(6000, 10_001, 500))
    assert_has_its_ways(layouts[0])
    assert_has_its_ways(layouts[-1])


def test_a_passage_comes_and_goes_with_its_inner_wall():
    wider = changed(COMPLETE, {"geometry.inner_width_mm": 10_000})
    by_count = {len(it.inner_walls): it for it in space_of(wider, all_but("inner_walls")).layouts}
    assert set(by_count) == {0, 1, 2}
    assert_has_its_ways(by_count[0])
    assert_has_its_ways(by_count[2])


@pytest.mark.parametrize(("level", "thinnest"), [(2200, 250), (2199, 350)])
def test_a_wall_that_its_ground_level_fills_may_be_thinner(level, thinnest):
    ground = {side: {"ground_level_mm": level} for side in SIDES}
    shelter = changed(UNSHIELDED, {"surroundings": ground})
    assert space_of(shelter, all_but("wall")).walls[0] == thinnest


def test_a_route_that_no_thickness_mends_stops_the_search_at_once():
    shelter = changed(COMPLETE, {"access_routes.0.outdoor_m": 200})
    found = find_best(space_of(shelter, all_but("roof", "floor")), Prices(), "cost")
    assert (found.designs, found.tally.begun) == ([], 0)
    assert str(found.obstacle) == "Length of access route 1"


def test_with_a_free_size_and_other_places_every_design_is_complete():
    space = space_of(COMPLETE, all_but("size", places=100))
    designs = find_best(space, Prices(), "cost").designs
    assert len(designs) == 3
    for design in designs:
        result = work_out_shelter(read_document(write_document(design)))
        assert (result.passed, result.open_items) == (True, [])
        assert design.geometry != COMPLETE.geometry
