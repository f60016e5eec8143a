"""The best design of a shelter whose roof is a plate."""

from dataclasses import replace

import pytest

from calculations.documents import validate
from calculations.optimise.comparison import compare, priced
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import Brief, space_of
from tests.calculations.optimise.everything import best_of, passing
from tests.calculations.shelter.seeded_plans import on_outline

ROOM = [[0, 0], [8000, 0], [8000, 5000], [0, 5000]]
POST = {"on": "roof", "action": "permanent", "load_kn": 900, "at_mm": [2000, 2500]}


def test_from_a_design_that_fails_it_finds_what_trying_all_finds():
    shelter = validate(on_outline(ROOM, load_cases=[POST]))
    space = space_of(shelter, Brief(locked=frozenset({"wall", "floor", "concrete", "links"})))
    space = replace(space, roofs=[350, 450, 550], footings=[300, 400])
    found = find_best(space, Prices(), "cost", count=1)
    comparison = compare(shelter, found, Prices(), "cost")

    assert found.designs == best_of(passing(space), Prices(), "cost", count=1)
    assert found.designs[0].geometry == shelter.geometry
    assert "The present design fails" in comparison.verdict.to("en")
    assert "a quite different one may be better" in comparison.doubt.to("en")


def test_each_mountable_column_has_its_price():
    group = {"at_mm": [4000, 2500], "mountable": "133/6.3 S420", "count": 2}
    shelter = validate(on_outline(ROOM, columns=[group]))
    free, dear = (Prices.model_validate({"cost": {"mountable_column": it}}) for it in (0, 5000))

    added = priced(shelter, dear).scores["cost"] - priced(shelter, free).scores["cost"]
    assert added == pytest.approx(2 * 5000)
