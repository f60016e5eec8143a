"""A section's blocks, made ready for the templates. Each item names the template that shows it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby
from operator import itemgetter
from typing import Any

from django.utils.safestring import SafeString

from calculations.sheet import Check, Language, Line, Result, Text
from calculations.sheet.quantity import Term
from calculations.sheet.result import Block, Cell, Figure, Heading, Paragraph, Table
from projects import typeset
from projects.reports.condensing import is_lead

Item = dict[str, Any]

FORMULA_COLUMN_EM = 32.5
_ROWS_FOR_A_HEAD = 20
_LONGEST_WHOLE_WORD = 22
_ROWS_KEPT_TOGETHER = 8
_COLUMNS_AT_FULL_SIZE = 6
_MOST_NAMED_SOURCES = 8
_TALL = 0.75  # a figure that is higher for its width shrinks on the first page


class Blocks:
    def __init__(self, result: Result, language: Language, most_rows: int | None = None) -> None:
        self._most_rows = most_rows
        self._result = result
        self._language = language
        self._figure_numbers = count(1)

    def items(
        self, blocks: Sequence[Block], known: Mapping[str, str] | None = None
    ) -> Iterator[Item]:
        """Of a `known` line, only the numbers are printed."""
        in_table = [
            _is_row(block) or (is_lead(block) and _is_row(after))
            for block, after in zip(blocks, [*blocks[1:], None], strict=False)
        ]
        for is_table, pairs in groupby(zip(in_table, blocks, strict=True), itemgetter(0)):
            run = [block for _, block in pairs]
            if is_table:
                rows = [self._row(it, known or {}) for it in run]
                yield _item(
                    "lines",
                    rows=rows,
                    has_head=len(rows) >= _ROWS_FOR_A_HEAD,
                    has_no_formula=all(row.get("origin") in ("input", "table") for row in rows),
                )
            else:
                yield from map(self._single, run)

    def rules(self, blocks: Sequence[Block], known: Mapping[str, str]) -> Item:
        """A member's detailing rules. A limit that is calculated shares the row of its check."""
        rows: list[Item] = []
        for before, block in zip([None, *blocks], blocks, strict=False):
            if not isinstance(block, Line | Check):
                continue
            row = self._row(block, known)
            if isinstance(block, Check) and isinstance(before, Line) and _share_row(before, block):
                line = rows.pop()
                rest = typeset.unwrapped(typeset.comparison_after(before, block, self._language))
                sources = dict.fromkeys(filter(None, (block.source, line["source"])))
                row |= {
                    "comparison": line["equation"] + rest,
                    "source": "; ".join(sources),
                    "is_worked": True,
                }
            rows.append(row)
        return _item("lines", rows=rows, has_head=True, is_rules=True)

    def more(self, left_out: int) -> str:
        """What ends a list that the brief report cuts short."""
        text = Text(
            "… and {n} more, which the full report has.",
            "… och {n} till, som står i den fullständiga rapporten.",
            n=str(left_out),
        )
        return text.to(self._language) if left_out else ""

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

    def _row(self, block: Block, known: Mapping[str, str]) -> Item:
        if isinstance(block, Check):
            row = self.check(block)
            return row | {"comparison": typeset.unwrapped(row["comparison"])}
        if not isinstance(block, Line):
            return self._single(block) | {"is_lead": True}
        language = self._language
        source = block.source
        if block.key in known:
            equation, place = typeset.substitution(block, language), known[block.key]
            source = place and Text("formula in {n}", "formel i {n}", n=place).to(language)
        else:
            equation = typeset.equation(
                block, language, with_result=False, width_em=FORMULA_COLUMN_EM
            )
        return {
            "origin": block.origin,
            "label": block.label.to(language),
            "source": source,
            "equation": typeset.unwrapped(equation),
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
                svg = block.draw().svg(language)
                return _item(
                    "figure",
                    svg=SafeString(svg),
                    is_tall=_height_to_width(svg) > _TALL,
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
            for row in table.rows[: self._most_rows]
        ]
        return _item(
            "table",
            more=self.more(len(table.rows) - len(rows)),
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


def _is_row(block: Block | None) -> bool:
    return isinstance(block, Line | Check)


def _height_to_width(svg: str) -> float:
    size = re.search(r'viewBox="\S+ \S+ ([\d.]+) ([\d.]+)"', svg)
    return float(size[2]) / float(size[1]) if size else 0.0


def _share_row(line: Line, check: Check) -> bool:
    is_side = line is check.demand or line is check.capacity
    return is_side and check.passed and len(typeset.steps(line)) > 1


def _item(template: str, **content: object) -> Item:
    return {"template": f"report/{template}.html", **content}
