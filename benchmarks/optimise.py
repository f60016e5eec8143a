"""The search for the best D03-101, against its ordinary calculation.

Run as `python -m benchmarks.optimise`. Building the space and verifying the proposals are timed too.
"""

import sys

from benchmarks.real_shelter import box_for_120
from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from calculations.optimise.comparison import compare
from calculations.optimise.found import Found
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import Brief, space_of
from calculations.shelter.inputs import Shelter


def search(shelter: Shelter, brief: Brief) -> Found:
    return find_best(space_of(shelter, brief), Prices(), brief.goal)


def measure(shelter: Document, brief: Brief) -> tuple[int, float]:
    """The candidates, and the time in ordinary calculations."""
    assert isinstance(shelter, Shelter)
    ten, whole = fastest(
        lambda: [calculate(shelter) for _ in range(10)], lambda: search(shelter, brief), rounds=3
    )
    found, ratio = search(shelter, brief), 10 * whole / ten
    comparison = compare(shelter, found, Prices(), brief.goal)
    print(
        f"{shelter.name}, {brief.goal}, steps of {brief.step_mm} mm: {whole:.2f} s, {ratio:.0f} calculations"
    )
    print(f"  {comparison.account}\n  {comparison.verdict}")
    return found.tally.candidates, ratio


def main() -> int:
    plain = examples()["d03-101"].document
    candidates, ratio = measure(plain, Brief())
    measure(plain, Brief("co2e"))
    measure(plain, Brief(step_mm=10))
    measure(box_for_120(), Brief())
    held = [
        verdict("candidates", candidates, least=10_000),
        verdict("search over one calculation", ratio, most=100),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
