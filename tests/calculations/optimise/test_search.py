from dataclasses import replace

import pytest

from calculations.documents import examples, read_document, validate, write_document
from calculations.kinds import calculate
from calculations.optimise.comparison import compare, priced
from calculations.optimise.editing import changed
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import VARIABLES, Brief, space_of
from calculations.sheet import Refused
from tests.calculations.optimise.everything import best_of, passing
from tests.calculations.results import box_for_120

D03 = examples()["d03-101"].document
REAL = validate(box_for_120())
DEAR_STEEL = Prices.model_validate({"cost": {"steel": 120, "concrete_c35": 1990, "formwork": 50}})
GIVEN_BARS = {"diameter_mm": 16, "spacing_mm": 150}


def all_but(*free, **brief):
    return Brief(locked=frozenset(VARIABLES).difference(free), **brief)


def plain_box():
    return replace(
        space_of(D03, all_but("spans")),
        concretes=["C25/30", "C35/45"],
        walls=[350, 400],
        roofs=[300, 325, 400],
        floors=[200, 225],
        footings=[100, 200, 250],
    )


def inner_wall_and_openings():
    space = space_of(REAL, all_but("inner_walls"))
    return replace(
        space,
        layouts=[it for it in space.layouts if len(it.inner_walls) < 2],
        walls=[350, 375],
        roofs=[300, 350, 425],
        footings=[225, 300, 350],
    )


def locked_bars_on_soft_clay():
    """Given bars fail at both ends of the range, and the footing carries the floor."""
    soft = changed(
        examples()["d03-101-sr2025"].document, {"ground.type": 3, "roof.bottom_main": GIVEN_BARS}
    )
    space = space_of(soft, all_but("roof", "floor", step_mm=50))
    return replace(space, floors=[200, 350, 400], footings=[150, 200, 300], walls=[350, 400])


def sizes_and_links():
    space = space_of(D03, all_but("size", "links", places=60))
    layouts = [it for it in space.layouts if it.geometry.inner_width_mm in (4000, 5000, 6500)]
    return replace(space, layouts=layouts, roofs=[300, 375], footings=[200, 300])


@pytest.mark.parametrize(
    "make", [plain_box, inner_wall_and_openings, locked_bars_on_soft_clay, sizes_and_links]
)
def test_it_finds_what_trying_everything_finds(make):
    space = make()
    tried = passing(space)
    assert 3 < len(tried) < len(space)
    for prices, goal in ((Prices(), "cost"), (Prices(), "co2e"), (DEAR_STEEL, "cost")):
        found = find_best(space, prices, goal)
        assert found.designs == best_of(tried, prices, goal)
        assert found.tally.is_complete
        assert found.tally.finished < len(tried)


@pytest.fixture(scope="module")
def usual():
    return find_best(space_of(D03, Brief()), Prices(), "cost")


def test_each_proposal_passes_when_it_is_read_back_as_a_document(usual):
    assert len(usual.designs) == 3
    assert all(calculate(read_document(write_document(it))).passed for it in usual.designs)


def test_the_comparison_prices_the_quantities_and_states_the_saving(usual):
    now, best = priced(D03, Prices()), priced(usual.designs[0], Prices())
    # Roof and floor 5.7 × 12.7, walls 35.4 m round, and footings 1.1 m wide under them.
    assert now.amount.concrete_m3 == pytest.approx(72.39 * 0.5 + 35.4 * (0.35 * 2.5 + 1.1 * 0.3))
    assert now.scores["cost"] == pytest.approx(
        2000 * now.amount.concrete_m3 + 25 * now.amount.steel_kg + 600 * now.amount.formwork_m2
    )
    share = 100 * (1 - best.scores["cost"] / now.scores["cost"])
    assert share > 0
    assert f"or {share:.1f} %." in str(compare(D03, usual, Prices(), "cost").verdict)


@pytest.mark.parametrize("name", ["roof", "wall", "floor", "footing"])
def test_a_locked_thickness_stays(name):
    thick = changed(D03, {f"{name}.thickness_mm": 415})
    free = {"roof", "wall", "floor", "footing"} - {name}
    (best,) = find_best(space_of(thick, all_but(*free)), Prices(), "cost", count=1).designs
    assert getattr(best, name).thickness_mm == 415


def test_with_everything_locked_the_only_candidate_is_the_document():
    given = changed(REAL, {"roof.top_inner": GIVEN_BARS, "footing.width_mm": 1500})
    space = space_of(given, all_but())
    assert (len(space), space.layouts) == (1, [given])


def test_what_is_not_locked_is_left_to_be_chosen():
    given = changed(D03, {"roof.bottom_main": GIVEN_BARS, "footing.width_mm": 1500})
    assert space_of(given, all_but("bars", "footing")).layouts == [D03]


def test_a_free_size_is_the_shortest_that_holds_the_places():
    layouts = space_of(D03, all_but("size", places=60)).layouts
    lengths = {it.geometry.inner_width_mm: it.geometry.inner_length_mm for it in layouts}
    # 60 × 0.75 + 13.5 = 58.5 m², and the length is never under the width.
    assert (lengths[4500], lengths[5000], lengths[7000], lengths[9000]) == (
        13000,
        11700,
        8400,
        9000,
    )


def test_a_free_size_needs_places():
    with pytest.raises(Refused, match="places: Give the number of places"):
        space_of(D03, all_but("size"))


def test_a_door_keeps_its_inner_wall():
    door = {"wall": "inner1", "offset_mm": 3000, "width_mm": 900, "height_mm": 2000}
    layouts = space_of(changed(REAL, {"openings": [door]}), all_but("inner_walls")).layouts
    assert {len(it.inner_walls) for it in layouts} == {1, 2, 3}


@pytest.mark.parametrize(
    ("changes", "obstacle"),
    [({"ground.bearing_kpa": 10}, "Strip footing"), ({"places": 120}, "Area for the places")],
)
def test_where_nothing_passes_it_says_what_stood_in_the_way(changes, obstacle):
    shelter = changed(D03, changes)
    found = find_best(space_of(shelter, all_but("footing")), Prices(), "cost")
    assert (found.designs, found.tally.is_complete) == ([], True)
    assert str(compare(shelter, found, Prices(), "cost").doubt).endswith(obstacle)


def test_at_its_limit_it_finishes_a_design_and_admits_the_doubt():
    shares = []
    space = space_of(D03, Brief(step_mm=10))
    found = find_best(space, Prices(), "cost", most_steps=60, report=shares.append)
    assert found.designs
    assert "may have missed" in str(compare(D03, found, Prices(), "cost").doubt)
    assert shares == sorted(shares)
    assert 0 < shares[-1] <= 1


def test_only_what_the_firm_has_not_given_is_a_placeholder():
    own = dict.fromkeys(Prices().cost.model_dump(), 1)
    assert "prices and emission factors" in str(DEAR_STEEL.caveat)
    assert "for emission factors that" in str(Prices.model_validate({"cost": own}).caveat)
    assert Prices.model_validate({"cost": own, "co2e": own}).caveat is None


def test_the_search_leaves_alone_what_each_side_has_of_its_own():
    walls = {side: {"thickness_mm": 400} for side in ("south", "north", "west", "east")}
    shelter, brief = changed(D03, {"walls": walls}), all_but("wall")
    space = space_of(shelter, brief)
    comparison = compare(shelter, find_best(space, Prices(), brief.goal), Prices(), brief.goal)

    assert space.walls == [D03.wall.thickness_mm]
    assert "Width of the footing, north wall" in [
        str(row.label) for _, rows in comparison.groups for row in rows
    ]


def test_an_inner_wall_stays_under_the_load_that_names_it():
    load = {"on": "wall_top", "side": "inner1", "action": "permanent", "load_kn_m": 100}
    shelter = changed(REAL, {"load_cases": [load]})

    layouts = space_of(shelter, all_but("inner_walls", "size")).layouts
    assert {tuple(it.centre_mm for it in each.inner_walls) for each in layouts} == {
        (REAL.inner_walls[0].centre_mm,)
    }
