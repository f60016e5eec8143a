"""A complete shelter for 120 against the same box and openings without the submission.

Run as `python -m benchmarks.submission`.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.documents import examples, to_data, validate
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from calculations.shelter.inputs import Shelter

_SUBMISSION = ("surroundings", "access_routes", "passages", "escape_slabs", "fixings")


def without_submission(shelter: Shelter) -> Document:
    """It has no earth pressure either, so its enclosing walls are all alike."""
    data = {name: it for name, it in to_data(shelter).items() if name not in _SUBMISSION}
    data["ground"] = {"type": shelter.ground.type, "bearing_kpa": shelter.ground.bearing_kpa}
    data["openings"] = [
        {"wall": it.wall, "offset_mm": it.offset_mm, "sill_mm": it.sill_mm}
        | {"width_mm": it.width, "height_mm": it.height}
        for it in shelter.openings
    ]
    return validate(data)


def ratio_of(name: str) -> float:
    complete = examples()[name].document
    assert isinstance(complete, Shelter)
    box = without_submission(complete)
    # Advice on a failing box would flatter the ratio.
    assert calculate(box).passed
    assert not calculate(complete).open_items
    first, second = fastest(lambda: calculate(box), lambda: calculate(complete))
    print(f"{name}: {first * 1e3:.1f} ms for the box, {second * 1e3:.1f} ms complete")
    return second / first


def main() -> int:
    names = ("shelter-120-places", "d01-103")
    held = [verdict("complete over the box", ratio_of(name), most=1.5) for name in names]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
