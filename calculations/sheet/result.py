"""A finished calculation, as the page, the JSON result and the report read it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Protocol, TypeAlias

from calculations.sheet.analysis import Analysis
from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import Language, as_typed
from calculations.sheet.quantity import Term
from calculations.sheet.submission import OpenItem, Submission
from calculations.sheet.text import Text


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Text
    source: str = ""


@dataclass(frozen=True, slots=True)
class Heading:
    """An unnumbered heading inside a section."""

    text: Text


# A term prints as its number and unit, a check as its utilisation and verdict.
Cell: TypeAlias = Text | Term | Check | None


@dataclass(frozen=True, slots=True)
class Table:
    title: Text
    head: Sequence[Text]  # may be empty
    rows: Sequence[Sequence[Cell]]
    is_summary: bool = False  # the box that ends a section
    is_live: bool = False  # also shown beside the inputs while one types


class Picture(Protocol):
    def svg(self, language: Language) -> str:
        """One self-contained <svg> element with a viewBox, and every user's text escaped."""


@dataclass(frozen=True, slots=True)
class Figure:
    key: str
    caption: Text
    draw: Callable[[], Picture]  # called only by those who show it
    is_live: bool = False  # also shown beside the inputs while one types
    draw_small: Callable[[], Picture] | None = None  # the same, to stand beside the plan editor


Block: TypeAlias = Paragraph | Heading | Line | Check | Table | Figure


UNPLACED = "unplaced_notes"  # the key of the section for notes whose own is gone


@dataclass(frozen=True, slots=True)
class OwnNote:
    """What the engineer wrote, in whatever language."""

    text: str
    picture: str  # its key, if it has one
    caption: str
    written_under: str  # only if that section is gone


@dataclass(slots=True)
class Section:
    key: str
    title: Text
    blocks: list[Block] = field(default_factory=list)
    subsections: list[Section] = field(default_factory=list)
    notes: list[OwnNote] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return not (self.blocks or self.notes) and all(it.is_empty for it in self.subsections)


@dataclass(frozen=True, slots=True)
class Appendix:
    """What follows the calculation in its report, and is also handed out as files."""

    sections: Sequence[Section]  # without subsections, lines or checks
    exports: Callable[[], Mapping[str, Any]]  # plain JSON, from which the files are written


@dataclass(frozen=True, slots=True)
class BarLayer:
    """Bars at a spacing, or a count of them."""

    key: str
    member: str
    label: Text
    diameter_mm: float
    spacing_mm: float | None
    count: int | None = None
    is_chosen: bool = False  # by the product, not given by the engineer
    field: str = ""  # where the document gives it, or could

    @property
    def notation(self) -> str:
        return bar_notation(self.diameter_mm, self.spacing_mm, self.count)

    @property
    def sizes(self) -> dict[str, float]:
        """By the names that a document and a result use."""
        sizes = {
            "diameter_mm": self.diameter_mm,
            "spacing_mm": self.spacing_mm,
            "count": self.count,
        }
        return {
            name: int(size) if size == int(size) else size
            for name, size in sizes.items()
            if size is not None
        }


NO_BARS = Text("none", "saknas")


def with_origin(notation: Text | str, *, is_chosen: bool) -> Text:
    """So that a reader can tell the engineer's bars from those that the product chose."""
    origin = Text("chosen", "vald") if is_chosen else Text("given", "angiven")
    return Text("{bars} ({origin})", "{bars} ({origin})", bars=notation, origin=origin)


def bar_notation(diameter_mm: float, spacing_mm: float | None, count: int | None) -> str:
    bar = f"φ{as_typed(diameter_mm)}"
    return f"{count}{bar}" if spacing_mm is None else f"{bar}s{as_typed(spacing_mm)}"


@dataclass(frozen=True, slots=True)
class Member:
    key: str
    label: Text
    size: Text | None = None


@dataclass(frozen=True, slots=True)
class InputRow:
    path: str  # such as "load_cases.0.load_kpa"
    group: Text  # such as "Load case 1"
    label: Text
    value: Text  # as typed, or the label of a choice
    unit: str  # as shown; the same in both languages
    is_given: bool  # and not a default


def _chapters() -> list[Section]:
    return [
        Section("conditions", Text("Conditions", "Förutsättningar")),
        Section("forces", Text("Section forces", "Snittkrafter")),
        Section("design", Text("Design", "Dimensionering")),
        Section("summary", Text("Summary", "Sammanfattning")),
    ]


@dataclass(slots=True)
class Result:
    title: Text  # what was calculated: the report's running title
    rules: list[Text] = field(default_factory=list)
    conclusion: Text | None = None  # for a reader who is not an engineer
    chapters: list[Section] = field(default_factory=_chapters)
    members: dict[str, Member] = field(default_factory=dict)
    lines: dict[str, Line] = field(default_factory=dict)
    checks: dict[str, Check] = field(default_factory=dict)
    deviations: dict[str, Check] = field(default_factory=dict)  # not met, but no part of the status
    layers: dict[str, BarLayer] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)
    analyses: dict[str, Analysis] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)
    not_covered: list[Text] = field(default_factory=list)
    appendix: Callable[[], Appendix] | None = None  # made only for those who ask
    inputs: Callable[[], Sequence[InputRow]] = tuple  # likewise
    submission: Submission | None = None  # None for a kind that is no submission

    @property
    def passed(self) -> bool:
        return all(map(attrgetter("passed"), self.checks.values()))

    def conclusion_in(self, language: Language) -> tuple[str, str]:
        """Its headline and the rest. Only an assessment has one: its first sentence, the finding."""
        text = self.conclusion.to(language) if self.conclusion else ""
        if not (self.submission and self.submission.instead):
            return "", text
        headline, _, rest = text.partition(". ")
        return headline.removesuffix("."), rest

    @property
    def open_items(self) -> Sequence[OpenItem]:
        return self.submission.open_items if self.submission else ()

    def checks_of(self, member: str) -> list[Check]:
        return [check for check in self.checks.values() if check.member == member]

    def layers_of(self, member: str) -> list[BarLayer]:
        return [layer for layer in self.layers.values() if layer.member == member]

    def governing(self, member: str | None = None) -> Check | None:
        """The worst failing check, else the most utilised that is not a mere limit."""
        return governing(self.checks.values() if member is None else self.checks_of(member))

    def outline(self) -> Iterator[tuple[str, Section]]:
        """Every section in reading order with its number, such as "1.2.3"."""
        for number, chapter in enumerate(self.chapters, 1):
            yield from _numbered(str(number), chapter)


def governing(checks: Iterable[Check]) -> Check | None:
    found = list(checks)
    found = [each for each in found if not each.passed] or found
    found = [each for each in found if not each.is_limit] or found
    return max(found, key=attrgetter("utilisation"), default=None)


def _numbered(number: str, section: Section) -> Iterator[tuple[str, Section]]:
    yield number, section
    written = (each for each in section.subsections if not each.is_empty)
    for place, subsection in enumerate(written, 1):
        yield from _numbered(f"{number}.{place}", subsection)
