"""Prints the code that wrote a line or a check of a report.

Run as `python -m scripts.where FILE WORDS`. The words are a result key, or a part of the label in
either language. Each match is followed by the calls that led to it, the nearest first.
"""

import argparse
import sys
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeAlias
from unittest.mock import patch

from calculations.documents import read_document
from calculations.kinds import calculate
from calculations.sheet import Check, Line, Refused
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.traced import TracedSheet

ROOT = Path(__file__).resolve().parent.parent
_ENGINE, _SHEET = ROOT / "calculations", ROOT / "calculations" / "sheet"
_CALLS_SHOWN = 4

Written: TypeAlias = tuple[Line | Check, list[str]]


def written_for(document: bytes) -> list[Written]:
    """Every line and check of the result, with the calls that wrote it."""
    written: list[Written] = []

    def noting(write: Callable[..., Any]) -> Callable[..., Any]:
        def noted(*arguments: Any) -> Any:
            written.append((write(*arguments), list(_calls())))
            return written[-1][0]

        return noted

    add, compare = noting(TracedSheet._add), noting(TracedSheet._compare)
    with patch.multiple(TracedSheet, _add=add, _compare=compare):
        result = calculate(read_document(document))
    shown = set(map(id, (*result.lines.values(), *result.checks.values())))  # not advice's trials
    return [each for each in written if id(each[0]) in shown]


def _calls() -> Iterator[str]:
    for frame, number in traceback.walk_stack(sys._getframe()):
        file = frame.f_code.co_filename
        if file.startswith(str(_ENGINE)) and not file.startswith(str(_SHEET)):
            yield f"{file.removeprefix(str(ROOT))[1:]}:{number} in {frame.f_code.co_name}"


def matching(written: list[Written], words: str) -> list[Written]:
    def is_named(item: Line | Check) -> bool:
        names = (item.key, *map(item.label.to, LANGUAGES))
        return any(words.casefold() in name.casefold() for name in names)

    exact = [each for each in written if each[0].key == words]
    return exact or [each for each in written if is_named(each[0])]


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a document")
    parser.add_argument("words", help="a result key, or a part of a label")
    options = parser.parse_args(arguments)
    try:
        found = matching(written_for(options.file.read_bytes()), options.words)
    except (OSError, Refused) as error:
        sys.exit(f"{options.file}: {error}")
    if not found:
        sys.exit(f"No key or label holds “{options.words}”.")
    for item, calls in found:
        print(f"{item.key}: {item.label}", *calls[:_CALLS_SHOWN], sep="\n  ")


if __name__ == "__main__":
    main()
