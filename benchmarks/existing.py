"""The assessment of the shelter of 1974, with its greatest height, against D03-101.

Run as `python -m benchmarks.existing`.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.kinds import calculate
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.inputs import Shelter


def main() -> int:
    plain, old = (examples()[it].document for it in ("d03-101", "existing-1974"))
    assert isinstance(old, Shelter)
    ordinary, bare, assessed, advised = fastest(
        lambda: calculate(plain),
        lambda: work_out_shelter(old),
        lambda: work_out_shelter(old, with_heights=True),
        lambda: calculate(old),
        rounds=10,
    )
    print(
        f"D03-101 {ordinary * 1e3:.1f} ms, the assessment {bare * 1e3:.1f} ms, with its greatest "
        f"height {assessed * 1e3:.1f} ms, and with advice too {advised * 1e3:.1f} ms"
    )
    return 0 if verdict("Assessment and height over D03-101", assessed / ordinary, most=5) else 1


if __name__ == "__main__":
    sys.exit(main())
