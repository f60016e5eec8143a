"""The assessment of the shelter of 1974, with its greatest height, against D03-101.

Run as `python -m benchmarks.existing`.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.kinds import calculate
from calculations.sheet.failures import failures


def main() -> int:
    plain, old = (examples()[it].document for it in ("d03-101", "existing-1974"))
    ordinary, assessed = fastest(lambda: calculate(plain), lambda: calculate(old))
    (advised,) = fastest(lambda: failures(calculate(old)), rounds=2)
    print(
        f"D03-101 {ordinary * 1e3:.1f} ms, the assessment with its greatest height "
        f"{assessed * 1e3:.1f} ms, and with its proposals for strengthening {advised:.1f} s"
    )
    return 0 if verdict("Assessment and height over D03-101", assessed / ordinary, most=5) else 1


if __name__ == "__main__":
    sys.exit(main())
