"""What the brief report prints of each chapter: results and checks, without the steps between."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.sheet import Check, Line, Result
from calculations.sheet.result import Block, Heading, Section, Table, governing
from projects.reports.condensing import Part

MOST_PAGES = 12


class Extent(NamedTuple):
    """How much a brief report holds."""

    chapters_with_tables: tuple[str, ...]
    checks: int  # of each section
    sections: int  # of each chapter
    entries: int  # of any list, and rows of any table


# The first is printed that keeps within the pages.
EXTENTS = (
    Extent(("1", "2", "3", "4"), checks=6, sections=40, entries=60),
    Extent(("1", "4"), checks=2, sections=25, entries=30),
    Extent(("4",), checks=1, sections=12, entries=10),
)


def brief_parts(result: Result, extent: Extent) -> list[Part]:
    """Only the chapters are numbered, and a section's heading names its place in the full report."""
    parts: list[Part] = []
    sections: dict[str, list[list[Block]]] = {}
    for number, section in result.outline():
        chapter = number.partition(".")[0]
        blocks = list(_blocks(result, section, extent, chapter in extent.chapters_with_tables))
        if number == chapter:
            parts.append(Part(number, section, blocks))
        elif blocks:
            name = section.title.with_ending(f" ({number})")
            sections.setdefault(chapter, []).append([Heading(name), *blocks])
    for part in parts:
        own = sections.get(part.number, [])
        kept = sorted(range(len(own)), key=lambda place: _rank(own[place]))[: extent.sections]
        part.blocks += [block for place in sorted(kept) for block in own[place]]
    return parts


def _rank(blocks: list[Block]) -> tuple[bool, float]:
    worst = governing(it for it in blocks if isinstance(it, Check))
    return (worst.passed, -worst.utilisation) if worst else (True, 0.0)


def _blocks(result: Result, section: Section, extent: Extent, has_tables: bool) -> Iterator[Block]:
    checks = [it for it in section.blocks if isinstance(it, Check)]
    telling = [it for it in checks if not (it.is_limit and it.passed)]
    telling.sort(key=lambda it: (it.passed or bool(it.deviation), -it.utilisation))
    shown = {it.key for it in telling[: extent.checks]}
    worst = result.governing()
    worked = {worst.demand.key, worst.capacity.key} if worst and worst.key in shown else set()
    for block in section.blocks:
        if isinstance(block, Check | Line):
            if block.key in (shown if isinstance(block, Check) else worked):
                yield block
        elif has_tables and isinstance(block, Table) and (block.is_summary or block.is_live):
            # A member's box has its bars and its governing check, as the overview has.
            if block.head or not telling:
                yield block
