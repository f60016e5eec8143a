"""A whole shelter and the interaction curve, against structuralcodes.

Run as `python -m benchmarks.shelter`. Their section is built beforehand and not timed.
"""

import io
import json
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.timing import fastest, in_turns, verdict
from calculations.documents import examples
from calculations.eurocode.interaction import Strip
from calculations.inputs.editing import as_data
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from calculations.sheet.public import result_json
from config import cli
from tests.calculations.eurocode.sections import their_calculator, their_resistance

_ROUNDS, _MORE_FILES = 20, 5


def one_more_file(shelter: Document, resistance: Callable[[], object]) -> tuple[float, float]:
    """The seconds that one more file adds to `skyddsrum calc --json`, and those of a resistance.

    Each file is a little narrower than the last and is read once, so nothing can be reused.
    """
    data = as_data(shelter)
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.json") for number in range(_ROUNDS * (_MORE_FILES + 2))]
        for file in files:
            data["geometry"]["inner_width_mm"] -= 1
            file.write_text(json.dumps(data), encoding="utf-8")

        def calc(count: int) -> None:
            with redirect_stdout(io.StringIO()):
                status = cli.main(["calc", "--json", *(str(files.pop()) for _ in range(count))])
            if status:
                raise SystemExit("a shelter did not pass, so the search for advice was timed too")

        rounds = in_turns(
            lambda: calc(1),
            lambda: calc(1 + _MORE_FILES),
            lambda: [resistance() for _ in range(_MORE_FILES)],
            rounds=_ROUNDS,
        )
    # Medians, since the least time of a short run is luckier than that of a long one.
    added = median(more - one for one, more, _ in rounds)
    return added / _MORE_FILES, median(theirs for *_, theirs in rounds) / _MORE_FILES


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
    file, resistance = one_more_file(shelter, lambda: their_resistance(theirs, 175))
    print(f"shelter {traced * 1e3:.1f} ms, with every formula printed {printed * 1e3:.1f} ms")
    print(f"one resistance of theirs {one_value * 1e3:.1f} ms")
    print(f"one more file {file * 1e3:.1f} ms, beside a resistance of {resistance * 1e3:.1f} ms")
    print(f"curve {curve * 1e3:.3f} ms, theirs {their_curve * 1e3:.1f} ms")
    held = [
        verdict("shelter over one resistance", traced / one_value, most=1),
        verdict("printed shelter over one resistance", printed / one_value, most=1),
        verdict("one more file through calc --json over one resistance", file / resistance, most=1),
        verdict("their curve over ours", their_curve / curve, least=100),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
