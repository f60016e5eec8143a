"""What is advised for a column, a beam or a pad is a change that passes."""

from itertools import islice

import pytest

from calculations.documents import validate
from calculations.inputs.editing import tried
from calculations.shelter.advice import Proposals
from calculations.shelter.calculate import work_out_shelter
from tests.calculations.shelter.frame.plans import beam, concrete, mountable, plan

ROW = (2125, 4425, 6725, 9025)


def advised(data, key, number=1):
    """The first changes proposed for a failing check. The first is seen to mend it."""
    shelter = validate(data)
    result = work_out_shelter(shelter)
    assert not result.checks[key].passed
    proposals = list(
        islice(Proposals(work_out_shelter)(shelter, result, result.checks[key]), number)
    )
    assert work_out_shelter(tried(shelter, proposals[0])).checks[key].passed
    return proposals


def test_all_mountable_columns_of_a_length_get_the_weakest_type_that_is_enough():
    data = plan(columns=[mountable(x, name="133/4.0 S420") for x in ROW])
    assert advised(data, "column1.axial", 2) == [  # 688 kN, against 729 and 2 × 537
        {f"columns.{n}.mountable": "133/6.3 S355" for n in range(4)},
        {"columns.0.count": 2},
    ]


def test_a_dash_gets_another_type_and_more_columns():
    data = plan(columns=[mountable(3700), mountable(7450)], geometry__inner_height_mm=2800)
    weaker = {f"columns.{n}.mountable": "133/4.0 S355" for n in range(2)}
    assert advised(data, "column1.axial") == [
        weaker | {"columns.0.count": 3}
    ]  # 1,165 kN, against 3 × 457


def test_a_thin_column_is_widened_by_the_fewest_steps_of_50_mm():
    (changes,) = advised(
        plan(columns=[concrete(5575, width=200, depth=200)]), "column1.axial_accidental"
    )
    side = changes["columns.0.width_mm"]
    smaller = plan(columns=[concrete(5575, width=side - 50, depth=side - 50)])

    assert changes["columns.0.depth_mm"] == side
    assert not all(it.passed for it in work_out_shelter(validate(smaller)).checks_of("column1"))


def test_a_beam_with_too_few_bars_gets_those_that_are_chosen():
    light = beam([5575, 0], [5575, 7350], bottom={"count": 4, "diameter_mm": 16})
    assert list(advised(plan(beams=[light]), "beam1.bending_bottom_accidental")[0]) == [
        "beams.0.bottom"
    ]


@pytest.mark.parametrize(("modulus", "changes"), [(None, []), (30_000, [{"foundation": "raft"}])])
def test_crowded_pads_get_a_raft_where_the_ground_s_modulus_is_known(modulus, changes):
    columns = [mountable(x, count=2) for x in (4700, 5700)]
    shelter = validate(plan(columns=columns, ground__modulus_kn_m3=modulus))
    result = work_out_shelter(shelter)
    check = result.checks["pad1.apart"]
    assert list(Proposals(work_out_shelter)(shelter, result, check)) == changes
    assert "raft" in check.advice.to("en")
