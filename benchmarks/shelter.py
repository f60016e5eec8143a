"""A whole shelter and the interaction curve, against structuralcodes.

Run as `python -m benchmarks.shelter`. Their section is built beforehand and not timed.
"""

import io
import json
import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.timing import fastest, verdict
from calculations.documents import examples
from calculations.eurocode.interaction import Strip
from calculations.inputs.editing import as_data
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from calculations.sheet.public import result_json
from config import cli
from tests.calculations.eurocode.sections import their_calculator, their_resistance

_FILES = 150


class _Stopwatch(io.StringIO):
    """Standard output that times each line, and a resistance before it lets the next begin."""

    def __init__(self, resistance: Callable[[], object]) -> None:
        super().__init__()
        self.ours: list[float] = []
        self.theirs: list[float] = []
        self._resistance, self._start = resistance, time.process_time()

    def write(self, text: str) -> int:
        if text.endswith("\n"):
            written = time.process_time()
            self.ours.append(written - self._start)
            self._resistance()
            self._start = time.process_time()
            self.theirs.append(self._start - written)
        return len(text)


def one_more_file(
    shelter: Document, resistance: Callable[[], object]
) -> tuple[list[float], list[float]]:
    """The seconds that each file after the first adds to `skyddsrum calc --json`, and theirs.

    Each shelter is a little narrower than the last, so that no result can be reused.
    """
    data = as_data(shelter)
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.json") for number in range(_FILES)]
        for file in files:
            data["geometry"]["inner_width_mm"] -= 1
            file.write_text(json.dumps(data), encoding="utf-8")
        with redirect_stdout(_Stopwatch(resistance)) as watch:
            status = cli.main(["calc", "--json", *map(str, files)])
    if status:
        raise SystemExit("a shelter did not pass, so the search for advice was timed too")
    return watch.ours[1:], watch.theirs[1:]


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
    files, resistances = one_more_file(shelter, lambda: their_resistance(theirs, 175))
    print(f"shelter {traced * 1e3:.1f} ms, with every formula printed {printed * 1e3:.1f} ms")
    print(f"one resistance of theirs {one_value * 1e3:.1f} ms")
    for pick in (min, median):
        ours, others = pick(files) * 1e3, pick(resistances) * 1e3
        print(f"one more file, {pick.__name__}: {ours:.1f} ms, one resistance {others:.1f} ms")
    print(f"curve {curve * 1e3:.3f} ms, theirs {their_curve * 1e3:.1f} ms")
    held = [
        verdict("shelter over one resistance", traced / one_value, most=1),
        verdict("printed shelter over one resistance", printed / one_value, most=1),
        verdict(
            "one more file through calc --json over one resistance",
            min(files) / min(resistances),
            most=1,
        ),
        verdict("their curve over ours", their_curve / curve, least=100),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
