"""skyddsrum optimise FILE -o BEST.json [--goal cost|co2e] [--lock NAME...] [--free NAME...]"""

import sys
import textwrap
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar, cast

from calculations.documents import read_document, write_document
from calculations.documents.reading import MOST_DOCUMENT_BYTES, read_data
from calculations.documents.validation import validate_group
from calculations.kinds import KINDS, calculate
from calculations.optimise.comparison import Cell, Comparison, compare
from calculations.optimise.prices import GOALS, Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import (
    STEPS_MM,
    USUAL_STEP_MM,
    USUALLY_LOCKED,
    VARIABLES,
    Brief,
    Space,
    space_of,
)
from calculations.sheet import Language, Refused, Text, refusal
from calculations.sheet.numbers import LANGUAGES
from calculations.shelter.inputs import Shelter
from config.cli.files import check_output, read_file, refusal_lines, write_file
from config.cli.status import CommandFailed, Status

Read = TypeVar("Read")

_LABEL_WIDTH, _CELL_WIDTH, _WIDTH = 30, 20, 100


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a shelter's document; - is standard input")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="BEST.json")
    parser.add_argument("--goal", choices=list(GOALS), default="cost", help="default: cost")
    for flag, purpose in (
        ("--lock", f"keep as in the document: {', '.join(VARIABLES)}"),
        ("--free", f"search what is otherwise locked: {', '.join(sorted(USUALLY_LOCKED))}"),
    ):
        parser.add_argument(
            flag,
            nargs="+",
            action="extend",
            default=[],
            choices=list(VARIABLES),
            metavar="NAME",
            help=purpose,
        )
    parser.add_argument("--places", type=int, metavar="N", help="in place of the document's")
    parser.add_argument(
        "--step",
        type=int,
        choices=STEPS_MM,
        default=USUAL_STEP_MM,
        help=f"of thickness, in mm; default: {USUAL_STEP_MM}",
    )
    parser.add_argument("--prices", metavar="PRICES.json", help="default: placeholders")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="default: en")


def run(options: Namespace) -> Status:
    language, prices = options.language, Prices()
    if both := sorted(set(options.lock) & set(options.free)):
        raise CommandFailed(f"{both[0]} cannot be both locked and free.", Status.REFUSED)
    locked = USUALLY_LOCKED.union(options.lock).difference(options.free)
    brief = Brief(options.goal, locked, options.places, options.step)
    check_output(options.output, options.file)
    if options.prices:
        check_output(options.output, options.prices)
        prices = _read(options.prices, lambda it: validate_group(Prices, read_data(it)), language)
    shelter, space = _read(options.file, lambda it: _searched(it, brief), language)

    progress = _Progress()
    found = find_best(space, prices, brief.goal, report=progress.show)
    progress.end()
    if found.designs:
        write_file(options.output, write_document(found.designs[0]))
    print("\n".join(_lines(compare(shelter, found, prices, brief.goal), prices, language)))
    return Status.PASS if found.designs else Status.FAIL


def _read(name: str, read: Callable[[bytes], Read], language: Language) -> Read:
    try:
        return read(read_file(name, MOST_DOCUMENT_BYTES))
    except Refused as refused:
        raise CommandFailed(refusal_lines(name, refused, language), Status.REFUSED) from None


def _searched(data: bytes, brief: Brief) -> tuple[Shelter, Space]:
    document = read_document(data)
    if not KINDS[document.kind].has_best_design:
        message = Text("Only a shelter can be optimised.", "Bara ett skyddsrum kan optimeras.")
        raise refusal("kind", message)
    calculate(document)  # it is compared with, so it must not be refused
    shelter = cast(Shelter, document)
    return shelter, space_of(shelter, brief)


class _Progress:
    """On a terminal, once the search has taken a second."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 1
        self._is_shown = False

    def show(self, share: float) -> None:
        if time.monotonic() >= self._next and sys.stderr.isatty():
            print(f"\r{share:4.0%}", end="", file=sys.stderr, flush=True)
            self._next, self._is_shown = time.monotonic() + 0.2, True

    def end(self) -> None:
        if self._is_shown:
            print("\r    \r", end="", file=sys.stderr, flush=True)


def _lines(comparison: Comparison, prices: Prices, language: Language) -> Iterator[str]:
    def written(cell: Cell) -> str:
        failing = Text("FAILS", "EJ UPPFYLLT") if cell.passed is False else None
        return Text.joined([it for it in (cell.text, failing, cell.note) if it], " ").to(language)

    yield textwrap.fill(comparison.verdict.to(language), _WIDTH)
    if comparison.proposals:
        yield ""
        yield from _row("", [head.to(language) for head in comparison.heads])
        for title, rows in comparison.groups:
            yield title.to(language)
            for label, cells in rows:
                yield from _row(label.to(language), list(map(written, cells)))
    for text in filter(None, (comparison.doubt, comparison.account, prices.caveat)):
        yield "\n" + textwrap.fill(text.to(language), _WIDTH)


def _row(label: str, cells: list[str]) -> Iterator[str]:
    columns = [textwrap.wrap(it, _CELL_WIDTH) for it in cells]
    for first, *rest in zip_longest(textwrap.wrap(label, _LABEL_WIDTH), *columns, fillvalue=""):
        yield f"  {first:{_LABEL_WIDTH}}{''.join(f'  {it:{_CELL_WIDTH}}' for it in rest)}".rstrip()
