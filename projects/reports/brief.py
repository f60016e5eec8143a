"""What the brief report prints of each chapter: results and checks, without the steps between."""

from typing import NamedTuple

from calculations.sheet import Check, Result
from calculations.sheet.result import Block, Heading, Section, Table, governing
from projects.reports.condensing import Part, is_box

MOST_PAGES = 12
_STEPS_OF_WORKING = 2


class Extent(NamedTuple):
    """How much a brief report holds."""

    chapters_with_tables: tuple[str, ...]
    checks: int  # of each section
    sections: int  # of each chapter
    entries: int  # of any list, and rows of any table
    has_inputs: bool = False


# The first is printed that keeps within the pages.
EXTENTS = (
    Extent(("1", "2", "3", "4"), checks=6, sections=40, entries=60, has_inputs=True),
    Extent(("1", "4"), checks=2, sections=25, entries=30),
    Extent(("4",), checks=1, sections=12, entries=10),
)


def brief_parts(result: Result, extent: Extent) -> list[Part]:
    """Only the chapters are numbered. A heading names its section of the full report."""
    parts: list[Part] = []
    sections: dict[str, list[list[Block]]] = {}
    working = _working(result)
    for number, section in result.outline():
        chapter = number.partition(".")[0]
        rows = _telling(section, extent.checks) | working
        has_tables = chapter in extent.chapters_with_tables
        blocks = [it for it in section.blocks if _is_shown(it, rows, has_tables)]
        if number == chapter:
            parts.append(Part(number, section, blocks))
        elif blocks:
            if not isinstance(blocks[0], Table):  # whose own title will do
                blocks.insert(0, Heading(section.title.with_ending(f" ({number})")))
            sections.setdefault(chapter, []).append(blocks)
    for part in parts:
        own = sections.get(part.number, [])
        kept = sorted(range(len(own)), key=lambda place: _rank(own[place]))[: extent.sections]
        part.blocks += [block for place in sorted(kept) for block in own[place]]
        part.left_out = len(own) - len(kept)
    return parts


def _working(result: Result) -> set[int]:
    """The lines that lead up to the governing check."""
    worst = result.governing()
    keys = [worst.demand.key, worst.capacity.key] if worst else []
    found: set[int] = set()
    for _ in range(_STEPS_OF_WORKING):
        lines = [result.lines[key] for key in keys if key in result.lines]
        found |= {id(it) for it in lines if it.formula}
        keys = [key for it in lines if it.formula for key in it.made_from]
    return found


def _telling(section: Section, most: int) -> set[int]:
    """The checks that fail, and then the most utilised."""
    checks = (it for it in section.blocks if isinstance(it, Check))
    telling = [it for it in checks if not (it.is_limit and it.passed)]
    telling.sort(key=lambda it: (it.passed or bool(it.deviation), -it.utilisation))
    return {id(it) for it in telling[:most]}


def _is_shown(block: Block, rows: set[int], has_tables: bool) -> bool:
    if isinstance(block, Table):
        # The overview has what the boxes say.
        return has_tables and (block.is_summary or block.is_live) and not is_box(block)
    return id(block) in rows


def _rank(blocks: list[Block]) -> tuple[bool, float]:
    worst = governing(it for it in blocks if isinstance(it, Check))
    return (worst.passed, -worst.utilisation) if worst else (True, 0.0)
