"""A whole shelter and the interaction curve, against structuralcodes.

Run as `python -m benchmarks.shelter`. Their section is built beforehand and not timed.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.eurocode.interaction import Strip
from calculations.kinds import calculate
from calculations.sheet.public import result_json
from tests.calculations.eurocode.sections import their_calculator, their_resistance


def main() -> int:
    shelter = examples()["d03-101"].document
    strip = Strip(thickness=350, depth=325, area=0.462, f_cd=20.83, f_yd=450, e_s=200_000)
    theirs = their_calculator(strip)
    traced, printed, one_value, their_curve = fastest(
        lambda: calculate(shelter),
        lambda: result_json(calculate(shelter)),
        lambda: their_resistance(theirs, 175),
        theirs.calculate_nm_interaction_domain,
    )
    (curve,) = fastest(strip.curve)
    print(f"shelter {traced * 1e3:.1f} ms, with every formula printed {printed * 1e3:.1f} ms")
    print(f"one resistance of theirs {one_value * 1e3:.1f} ms")
    print(f"curve {curve * 1e3:.3f} ms, theirs {their_curve * 1e3:.1f} ms")
    held = [
        verdict("shelter over one resistance", traced / one_value, most=1),
        verdict("printed shelter over one resistance", printed / one_value, most=1),
        verdict("their curve over ours", their_curve / curve, least=100),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
