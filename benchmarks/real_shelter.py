"""A concrete box for 120 places, with no submission, against D03-101.

Run as `python -m benchmarks.real_shelter`.
"""

import sys
from pathlib import Path

from benchmarks.timing import fastest, verdict
from calculations.documents import examples, read_document
from calculations.inputs.fields import Document
from calculations.kinds import calculate

_DOCUMENTS = Path(__file__).parents[1] / "tests/releases/0.1.0/documents"


def box_for_120() -> Document:
    return read_document((_DOCUMENTS / "shelter-120-places.json").read_bytes())


def main() -> int:
    plain, real = examples()["d03-101"].document, box_for_120()
    first, second = fastest(lambda: calculate(plain), lambda: calculate(real))
    print(f"D03-101 {first * 1e3:.1f} ms, 120 places {second * 1e3:.1f} ms")
    return 0 if verdict("120 places over D03-101", second / first, most=3) else 1


if __name__ == "__main__":
    sys.exit(main())
