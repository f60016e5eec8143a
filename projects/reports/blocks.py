"""A section's blocks, made ready for the templates. Each item names the template that shows it."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby
from typing import Any

from django.utils.safestring import SafeString

from calculations.sheet import Check, Language, Line, Result, Text
from calculations.sheet.quantity import Term
from calculations.sheet.result import Block, Cell, Figure, Heading, Paragraph, Table
from projects import typeset

Item = dict[str, Any]

FORMULA_COLUMN_EM = 28.5
_ROWS_FOR_A_HEAD = 5
_LONGEST_WHOLE_WORD = 22
_ROWS_KEPT_TOGETHER = 12
_COLUMNS_AT_FULL_SIZE = 6
_MOST_NAMED_SOURCES = 8


class Blocks:
    def __init__(self, result: Result, language: Language) -> None:
        self._result = result
        self._language = language
        self._figure_numbers = count(1)

    def items(self, blocks: Sequence[Block]) -> Iterator[Item]:
        for is_row, run in groupby(blocks, lambda block: isinstance(block, Line | Check)):
            if is_row:
                rows = [self._row(block) for block in run if isinstance(block, Line | Check)]
                yield _item(
                    "lines",
                    rows=rows,
                    has_head=len(rows) >= _ROWS_FOR_A_HEAD,
                    has_no_formula=all(row.get("origin") in ("input", "table") for row in rows),
                )
            else:
                yield from map(self._single, run)

    def check(self, check: Check) -> Item:
        language = self._language
        return {
            "is_check": True,
            "passed": check.passed,
            "deviates": bool(check.deviation),
            "label": check.label.to(language),
            "source": check.source,
            "comparison": typeset.comparison(check, language),
            "utilisation": typeset.utilisation(check, language),
            "verdict": typeset.verdict(check, language),
        }

    def _row(self, block: Line | Check) -> Item:
        if isinstance(block, Check):
            return self.check(block)
        language = self._language
        return {
            "origin": block.origin,
            "label": block.label.to(language),
            "source": block.source,
            "equation": typeset.equation(
                block, language, with_result=False, width_em=FORMULA_COLUMN_EM
            ),
            "based_on": self._based_on(block) if block.origin == "solver" else [],
            "result": typeset.quantity(block, language),
        }

    def _based_on(self, line: Line) -> list[SafeString]:
        lines = self._result.lines
        symbols = dict.fromkeys(lines[key].symbol for key in line.based_on if key in lines)
        named = [typeset.symbol(symbol) for symbol in symbols if symbol]
        return named if len(named) <= _MOST_NAMED_SOURCES else []

    def _single(self, block: Block) -> Item:
        language = self._language
        match block:
            case Paragraph():
                return _item("paragraph", text=block.text.to(language), source=block.source)
            case Heading():
                return _item("heading", text=block.text.to(language))
            case Table():
                return self._table(block)
            case Figure():
                return _item(
                    "figure",
                    svg=SafeString(block.draw().svg(language)),
                    number=str(next(self._figure_numbers)),
                    caption=block.caption.to(language),
                )
        raise TypeError(f"{block!r} is a row")

    def _table(self, table: Table) -> Item:
        language = self._language
        width = max(map(len, (table.head, *table.rows)))
        numeric = {
            place
            for row in table.rows
            for place, cell in enumerate(row)
            if isinstance(cell, Term | Check)
        }
        rows = [
            [self._cell(cell, place in numeric) for place, cell in enumerate(row)]
            for row in table.rows
        ]
        return _item(
            "table",
            title=table.title.to(language),
            head=[self._cell(text, place in numeric) for place, text in enumerate(table.head)],
            rows=rows,
            width=str(width),
            is_summary=table.is_summary,
            is_short=len(rows) <= _ROWS_KEPT_TOGETHER,
            is_wide=width > _COLUMNS_AT_FULL_SIZE,
        )

    def _cell(self, cell: Cell, is_numeric: bool) -> tuple[SafeString, str]:
        """Its HTML and classes. Breaking inside words is slow, so only a long word allows it."""
        words = cell.to(self._language).split() if isinstance(cell, Text) else []
        has_long_word = any(len(word) > _LONGEST_WHOLE_WORD for word in words)
        classes = ("number" if is_numeric else "text") + (" breakable" if has_long_word else "")
        return typeset.cell(cell, self._language), classes


def _item(template: str, **content: object) -> Item:
    return {"template": f"report/{template}.html", **content}
