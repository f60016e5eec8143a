"""The plate against PyNiteFEA, against itself on a finer mesh, and at the input's limits.

Run as `python -m benchmarks.plate`. Both programs build and solve D04-101's roof on our mesh, and
give a column's reaction; we also give the moments. The crowded plan runs in a process of its own.
"""

import json
import resource
import time
from pathlib import Path

from calculations.analysis.plate import AreaLoad, Field, Plate
from tests.calculations.plate.plans import D04_101, Q, crowded

_EXAMPLE = Path(__file__).parents[1] / "tests" / "examples" / "d04-101.json"


def analysed(scale: float = 1) -> tuple[Field, float]:
    field = Plate(D04_101, scale=scale).solve([AreaLoad(Q)])
    return field, field.largest(field.design_moments.bottom_y).value


def at_the_limits() -> None:
    model, loads = crowded()
    start = time.process_time()
    plate = Plate(model, loads)
    field = plate.solve(loads, cannot_pull=list(plate.mesh.supports))
    field.largest(field.design_moments.bottom_y)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps([plate.mesh.element_count, time.process_time() - start, megabytes]))


def main() -> bool:
    pass
