"""The 120-place shelter of the gallery against D03-101.

Run as `python -m benchmarks.real_shelter`.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.kinds import calculate


def main() -> int:
    plain, real = (examples()[name].document for name in ("d03-101", "shelter-120-places"))
    first, second = fastest(lambda: calculate(plain), lambda: calculate(real))
    print(f"D03-101 {first * 1e3:.1f} ms, 120 places {second * 1e3:.1f} ms")
    return 0 if verdict("120 places over D03-101", second / first, most=3) else 1


if __name__ == "__main__":
    sys.exit(main())
