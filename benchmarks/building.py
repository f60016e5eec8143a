"""Slabs and walls against the D03-101 shelter. Run as `python -m benchmarks.building`."""

import sys
from functools import partial

from benchmarks.timing import fastest, verdict
from calculations.documents import examples, to_data, validate
from calculations.inputs.fields import Document
from calculations.kinds import calculate


def _members() -> dict[str, Document]:
    """The gallery's, and the same with every bar left to be chosen."""
    members = {
        key: each.document
        for key, each in examples().items()
        if each.document.kind in ("slab", "wall")
    }
    free = {"cover_mm": None, "fire": {"minutes": 60}}
    edges = {"fixed_long_edges": 1, "fixed_short_edges": 1, "bottom_short": {}, "bottom_long": {}}
    slab, wall = (to_data(members[key]) | free for key in ("slab-two-way", "wall-slender"))
    wall |= {"vertical": {}, "horizontal": {}}
    return members | {
        "slab with every bar chosen": validate(slab | edges),
        "wall with every bar chosen": validate(wall),
        "the same under twice the load": validate(wall | {"n_ed_kn_m": 2400}),
    }


def main() -> int:
    members = _members()
    documents = (examples()["d03-101"].document, *members.values())
    shelter, *times = fastest(*(partial(calculate, each) for each in documents))
    print(f"D03-101 {shelter * 1e3:.1f} ms")
    held = [
        verdict(f"{name}, {seconds * 1e3:.1f} ms, over D03-101", seconds / shelter, most=1)
        for name, seconds in zip(members, times, strict=True)
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
