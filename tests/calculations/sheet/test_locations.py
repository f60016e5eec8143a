from collections import defaultdict

import pytest

from calculations.documents import validate
from calculations.kinds import calculate
from calculations.sheet.locations import CHECK, Quoter
from tests.calculations.results import box_for_120


@pytest.mark.parametrize("language", ["en", "sv"])
def test_a_quote_names_its_member_and_no_other_member_shares_it(language):
    result = calculate(validate(box_for_120()))
    quoter, owners = Quoter(result, []), defaultdict(set)
    keys = {key: key.partition(".")[0] for key in result.lines}
    keys |= {CHECK + key: check.member for key, check in result.checks.items()}
    for target, owner in keys.items():
        name = quoter.quote(target).to(language).rpartition(": ")[0]
        owners[name].add(owner)
        if owner in result.members.keys() - {"size", "material"}:
            assert result.members[owner].label.to(language).lower() in name.lower(), target
    assert {name: found for name, found in owners.items() if len(found) > 1} == {}
