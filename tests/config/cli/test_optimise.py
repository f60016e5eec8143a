import json
from pathlib import Path

import pytest

from calculations.documents import examples, write_document

QUICK = ("--lock", "inner_walls", "spans", "wall", "--step", "50")


def test_it_mends_a_failing_design_and_writes_one_that_calc_passes(skyddsrum):
    run = skyddsrum("optimise", "weak.json", "-o", "best.json", *QUICK)
    assert (run.status, run.err) == (0, "")
    assert run.out.startswith("The present design fails.")
    assert all(words in run.out for words in ("Proposal 3", "FAILS", "Placeholders"))
    assert skyddsrum("calc", "best.json").status == 0


def test_the_firms_prices_steer_the_choice(skyddsrum):
    prices = {"cost": {"concrete_c40": 100}}
    Path("prices.json").write_bytes(json.dumps(prices).encode("utf-16"))
    skyddsrum("optimise", "good.json", "-o", "best.json", "--prices", "prices.json", *QUICK)
    assert json.loads(Path("best.json").read_bytes())["materials"]["concrete"] == "C40/50"


def test_nothing_is_written_where_no_design_passes(skyddsrum):
    run = skyddsrum("optimise", "good.json", "-o", "best.json", "--places", "120")
    assert run.status == 1
    assert "Area for the places" in run.out
    assert not Path("best.json").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["bad.json"], "bad.json: roof.thickness_mm"),
        (["slab.json"], "slab.json: kind: Only a shelter"),
        (["good.json", "--free", "size"], "places: Give the number of places"),
        (["good.json", "--places", "7"], "places"),
        (["good.json", "--lock", "size", "--free", "size"], "both locked and free"),
        (["good.json", "--prices", "prices.json"], "prices.json: cost.steel"),
        (["good.json", "--prices", "list.json"], "list.json"),
    ],
)
def test_refusals_name_the_cause(skyddsrum, arguments, cause):
    Path("slab.json").write_bytes(write_document(examples()["slab-two-way"].document))
    Path("prices.json").write_text('{"cost": {"steel": -1}}')
    Path("list.json").write_text("[]")
    run = skyddsrum("optimise", *arguments, "-o", "best.json")
    assert run.status == 2
    assert cause in run.err
    assert not Path("best.json").exists()
