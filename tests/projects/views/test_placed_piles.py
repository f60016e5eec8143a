import json
import re

import numpy as np

from calculations.documents import validate
from calculations.shelter.calculate import work_out_shelter
from projects.views.workbench_results import overview
from tests.calculations.shelter.test_piles import CORNERS, small


def test_the_workbench_can_take_over_the_placed_piles():
    shelter = validate(small())
    typed = json.loads(overview(work_out_shelter(shelter), shelter)["shown"]["placed_piles"])
    assert [int(it) for it in re.findall(r"-?\d+", typed["piles.at_mm"])] == np.ravel(
        CORNERS
    ).tolist()
