"""The plate against PyNiteFEA, against itself on a finer mesh, and at the input's limits.

Run as `python -m benchmarks.plate`. Both programs build and solve D04-101's roof on our mesh under
one load; ours also gives the design moments. The whole shelter is calculated from its document,
with bars chosen and every line traced. The plan at the limits runs in a process of its own.
"""

import json
import random
import resource
import subprocess
import sys
import time
from typing import Any

from benchmarks.timing import fastest, verdict
from calculations.analysis.plate import AreaLoad, Field, Plate
from calculations.documents.validation import validate
from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.kinds import calculate
from calculations.shelter.inputs.common import MOST_CORNERS, MOST_WALLS_UNDER_A_PLATE
from calculations.shelter.inputs.frame import MOST_BEAMS, MOST_COLUMNS
from tests.calculations.plate.plans import D04_101, Q
from tests.calculations.shelter.seeded_plans import on_outline

_SHELTER: dict[str, Any] = on_outline([]) | {
    "geometry": {"inner_width_mm": 7350, "inner_length_mm": 11150, "inner_height_mm": 2600},
    "materials": {"concrete": "C25/30", "steel": "K500C"},
    "ground": {"type": 2, "bearing_kpa": 250},
    "building_above": {"height_m": 4, "concrete": False, "mass_kpa": 4.8},
    "columns": [{"at_mm": [x, 3675], "mountable": "133/6.3 S420"} for x in range(2125, 9026, 2300)],
}


def analysed(scale: float = 1) -> Field:
    field = Plate(D04_101, scale=scale).solve([AreaLoad(Q)])
    field.largest(field.design_moments.bottom_y)
    return field


def at_the_limits() -> dict[str, Any]:
    """The most corners, inner walls, beams, columns and point loads, hardly any two in line."""
    pick = random.Random(1).randrange
    outline = [[0, 0], [19_000, 0]]
    for step in range(steps := MOST_CORNERS // 2 - 1):
        x, y = 19_000 - 2000 * step, 8000 + 500 * step
        outline += [[x, y], [x - 2000 if step < steps - 1 else 0, y]]
    walls = [
        {"from_mm": [x, 0], "to_mm": [x, pick(900, 1400)], "thickness_mm": 200}
        for x in range(1200, 19_000, 1500)[:MOST_WALLS_UNDER_A_PLATE]
    ]
    beam_lines = range(800, 19_000, 900)[:MOST_BEAMS]
    rows = [[[x, y + pick(600)] for y in (2000, 4000, 6000)] for x in beam_lines]
    beams = [{"from_mm": a, "to_mm": b, "width_mm": 300, "height_mm": 600} for a, _, b in rows]
    columns = [{"at_mm": at, "width_mm": 300, "depth_mm": 300} for row in rows for at in row]
    loads = [
        {
            "name": f"Load {number}",
            "on": "roof",
            "action": "permanent",
            "load_kn": 20,
            "at_mm": [pick(19_000), pick(8000)],
        }
        for number in range(MOST_LOAD_CASES - len(_SHELTER["load_cases"]))
    ]
    return _SHELTER | {
        "geometry": {"outline_mm": outline, "inner_height_mm": 2600},
        "inner_walls": walls,
        "beams": beams,
        "columns": columns[:MOST_COLUMNS],
        "load_cases": _SHELTER["load_cases"] + loads,
    }


def measure_the_limits() -> None:
    start = time.process_time()
    calculate(validate(at_the_limits()))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps([time.process_time() - start, megabytes]))


def main() -> int:
    command = [sys.executable, "-m", "benchmarks.plate", "limits"]
    seconds, megabytes = json.loads(subprocess.check_output(command))
    # Only now, so that its memory is in no figure of ours.
    from tests.calculations.plate.pynite import solved_by_pynite, their_reaction

    shelter, field, finer = validate(_SHELTER), analysed(), analysed(0.5)
    mesh, their_models = field.mesh, []
    roof, halved, whole = fastest(
        analysed, lambda: analysed(0.5), lambda: calculate(shelter), rounds=10
    )
    (theirs,) = fastest(lambda: their_models.append(solved_by_pynite(mesh, Q)), rounds=2)
    ours, their = field.reaction("column1"), their_reaction(their_models[0], mesh, "column1")
    elements = finer.mesh.element_count / mesh.element_count
    print(f"{mesh.element_count} elements: {roof * 1e3:.1f} ms, PyNiteFEA {theirs:.2f} s")
    print(f"a column's reaction: {ours / 1e3:.1f} kN, PyNiteFEA {their / 1e3:.1f} kN")
    print(f"{elements:.2f} times the elements: {halved * 1e3:.0f} ms")
    print(f"the whole shelter: {whole * 1e3:.0f} ms; at the limits: {seconds:.1f} s")
    held = [
        verdict("PyNiteFEA over our roof", theirs / roof, least=100),
        verdict("PyNiteFEA over our whole shelter", theirs / whole, least=30),
        # The time grows no faster than the square of the elements.
        verdict("four times the elements", halved / roof * max(4 / elements, 1) ** 2, most=8),
        verdict("MB at the limits", megabytes, most=500),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    if sys.argv[1:] == ["limits"]:
        measure_the_limits()
    else:
        sys.exit(main())
