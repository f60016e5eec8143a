"""From a kind's proposals to remedies. Nothing is advised that has not been calculated whole."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from calculations.advice.wording import by_entry, in_words
from calculations.inputs.editing import Changes, tried
from calculations.inputs.fields import Document
from calculations.sheet import Check, Refused, Result, Text
from calculations.sheet.line import Remedy

Kind = TypeVar("Kind", bound=Document)
# What may mend a failing check, the likeliest first. A proposal need not be right.
Proposals = Callable[[Kind, Result, Check], Iterable[Changes]]

_MOST_REMEDIES, _MOST_STEPS = 4, 30
_NONE_FOUND = Text(
    "None of the changes that were tried makes this pass.",
    "Ingen av de ändringar som prövades räcker för detta krav.",
)
_CUT_SHORT = Text(
    "The search for a change stopped at its limit before it found one for this check.",
    "Sökningen efter en ändring nådde sin gräns innan den hittade någon för detta krav.",
)


class OutOfTrials(Exception):
    """A kind whose calculation is slow raises it to end the search. What is found by then holds."""


def advised(
    document: Kind,
    work_out: Callable[[Kind], Result],
    proposals: Proposals[Kind],
    most_remedies: int = _MOST_REMEDIES,
) -> Result:
    """The result of `work_out`, with advice on each failing check.

    A check that no remedy mends keeps what the sheet said of it, which names no value to type.
    """
    result = work_out(document)
    if result.passed:
        return result
    start = _State(document, result, {})
    search, endings, whole = _Search(work_out, proposals), [], []
    for ending in search.endings(start):
        endings.append(ending)
        whole += [ending] if ending.result.passed else []
        if len(whole) == most_remedies:
            break
    for place, ending in enumerate(whole or endings[:1]):
        text = _sentence(
            in_words(type(document), by_entry(document, ending.changes)),
            bool(whole),
            is_first=not place,
        )
        for key in start.failing - ending.failing:
            result.checks[key].remedies += (Remedy(text, ending.changes),)
    for key in start.failing:
        check = result.checks[key]
        texts = [remedy.text for remedy in check.remedies]
        if not texts and search.is_cut_short:
            texts = [*filter(None, [check.advice]), _CUT_SHORT]
        check.advice = Text.joined(texts, " ") if texts else check.advice or _NONE_FOUND
    return result


def mended(
    document: Kind, work_out: Callable[[Kind], Result], proposals: Proposals[Kind]
) -> tuple[Kind, Result]:
    """With the first remedy applied. It still fails where that mends only a part, or there is none."""
    start = _State(document, work_out(document), {})
    ending = next(_Search(work_out, proposals).endings(start), start)
    return ending.document, ending.result


def _sentence(changes: Text, is_whole: bool, *, is_first: bool) -> Text:
    if not is_whole:
        return Text(
            "This check passes with {it}, but others still fail.",
            "Detta krav klaras med {it}, men andra klaras fortfarande inte.",
            it=changes,
        )
    if is_first:
        return Text("It passes with {it}.", "Kontrollerna uppfylls med {it}.", it=changes)
    return Text("It also passes with {it}.", "De uppfylls också med {it}.", it=changes)


@dataclass(frozen=True)
class _State(Generic[Kind]):
    document: Kind
    result: Result
    changes: Changes  # that led here

    @property
    def failing(self) -> set[str]:
        return {key for key, check in self.result.checks.items() if not check.passed}


class _Search(Generic[Kind]):
    """Mends one check after another, since a thicker roof may overload the footing."""

    def __init__(self, work_out: Callable[[Kind], Result], proposals: Proposals[Kind]) -> None:
        self._work_out = work_out
        self._proposals = proposals
        self.is_cut_short = False

    def endings(self, start: _State[Kind]) -> Iterator[_State[Kind]]:
        """Each begins with another way to mend the first check that can be mended."""
        hopeless: set[str] = set()
        seen: list[Changes] = []
        while not seen and (check := _next_to_mend(start, hopeless)):
            for first in islice(self._steps(start, check), _MOST_REMEDIES):
                ending = self._gone_on(start, first, set(hopeless))
                if ending and not any(_includes(ending.changes, other) for other in seen):
                    seen.append(ending.changes)
                    yield ending
            hopeless.add(check.key)

    def _gone_on(
        self, start: _State[Kind], state: _State[Kind], hopeless: set[str]
    ) -> _State[Kind] | None:
        """The last state on the way that is better than the start, with no new failure."""
        best, seen = None, [state.changes]
        for _ in range(_MOST_STEPS):
            if state.failing < start.failing:
                best = state
            if not (check := _next_to_mend(state, hopeless)):
                break
            after = next((it for it in self._steps(state, check) if it.changes not in seen), None)
            if after:
                state = after
                seen.append(state.changes)
            elif check.key in start.failing:
                hopeless.add(check.key)
            else:
                break
        return best

    def _steps(self, state: _State[Kind], check: Check) -> Iterator[_State[Kind]]:
        try:
            yield from () if self.is_cut_short else self._calculated(state, check)
        except OutOfTrials:
            self.is_cut_short = True

    def _calculated(self, state: _State[Kind], check: Check) -> Iterator[_State[Kind]]:
        for changes in self._proposals(state.document, state.result, check):
            document = tried(state.document, changes)
            if document is None or document == state.document:
                continue
            try:
                after = _State(document, self._work_out(document), _merged(state.changes, changes))
            except Refused:
                continue
            if check.key not in after.failing:
                yield after


def _next_to_mend(state: _State[Kind], hopeless: set[str]) -> Check | None:
    checks = state.result.checks.values()
    return next((it for it in checks if not it.passed and it.key not in hopeless), None)


def _merged(earlier: Changes, later: Changes) -> Changes:
    """Applied in order, it does what the two did."""
    groups = tuple(f"{path}." for path in later)
    kept = {p: value for p, value in earlier.items() if p not in later and not p.startswith(groups)}
    return kept | dict(later)


def _includes(changes: Changes, other: Changes) -> bool:
    return all(path in changes and changes[path] == value for path, value in other.items())
