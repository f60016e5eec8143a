"""The full calculation as HTML.

It is written here and not in a template because it has hundreds of lines and follows each edit.
A line or a check stands once, with data-defines="its key"; what opens it has data-line="its key".
"""

import json
from collections.abc import Iterator
from functools import cached_property, lru_cache
from html import escape
from textwrap import shorten

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.sheet import Result, Text
from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import Language
from calculations.sheet.printing import Printed
from calculations.sheet.result import (
    BarLayer,
    Block,
    Cell,
    Figure,
    Heading,
    InputRow,
    Paragraph,
    Table,
)
from calculations.sheet.trail import Trail, check_key
from calculations.sheet.units import ONE
from projects import typeset

_DEEPEST_HEADING = 6
_LONGEST_VALUE = 160  # characters: a footprint may have 500 corners


def sheet_html(
    result: Result, language: Language, pictures: str = "", *, is_editable: bool = False
) -> SafeString:
    """`pictures` begins their addresses. Where notes can be written, the page draws them itself."""
    return SafeString("".join(_Writer(result, language).parts(pictures, is_editable)))


def table_html(result: Result, table: Table, language: Language) -> SafeString:
    return SafeString(_Writer(result, language).table(table))


class _Writer:
    def __init__(self, result: Result, language: Language) -> None:
        self._result = result
        self._language = language
        self._unlisted = dict(result.lines)
        self._unlisted_checks = result.checks | result.deviations
        self._input = escape(_("Input"))
        self._led_to: dict[str, None] = {}

    @cached_property
    def _trail(self) -> Trail:
        return Trail(self._result)

    def parts(self, pictures: str, is_editable: bool) -> Iterator[str]:
        outline = [each for each in self._result.outline() if not each[1].is_empty]
        label = _("Contents")
        yield f'<nav class="wb-contents" aria-label="{escape(label)}">'
        for number, section in outline:
            if number.count(".") < 2:
                kind = "section" if "." in number else "chapter"
                title = f"{number} {self._text(section.title)}"
                yield f'<a class="wb-to-{kind}" href="#section-{number}">{title}</a>'
        yield "</nav>"
        for number, section in outline:
            level = min(number.count(".") + 3, _DEEPEST_HEADING)
            title = f"<span>{number}</span> {self._text(section.title)}"
            yield f'<h{level} id="section-{number}">{title}</h{level}>'
            yield from map(self._block, section.blocks)
            if is_editable:
                yield (
                    f'<div class="own-notes" data-notes="{escape(section.key)}" '
                    f'data-number="{number}" data-title="{self._text(section.title)}"></div>'
                )
            elif section.notes:
                context = {"notes": section.notes, "pictures": pictures}
                yield render_to_string("workbench/own_notes.html", context)
        # What only a table shows, or only a trail leads to, can be opened too.
        yield '<div class="wb-unlisted" hidden>'
        yield from map(self._line, list(self._unlisted.values()))
        yield from map(self._check, list(self._unlisted_checks.values()))
        yield from (self._bars(key, layer) for key, layer in self._trail.layers.items())
        inputs = self._trail.inputs
        yield from (self._typed(key, inputs[key]) for key in list(self._led_to) if key in inputs)
        yield "</div>"

    def _block(self, block: Block) -> str:
        match block:
            case Line():
                return self._line(block)
            case Check():
                return self._check(block)
            case Paragraph():
                return f"<p>{self._text(block.text)} {_source(escape(block.source))}</p>"
            case Heading():
                return f'<p class="wb-heading">{self._text(block.text)}</p>'
            case Table():
                return self.table(block)
            case Figure():
                caption = f"<figcaption>{self._text(block.caption)}</figcaption>"
                return f"<figure>{block.draw().svg(self._language)}{caption}</figure>"

    def _line(self, line: Line) -> str:
        self._unlisted.pop(line.key, None)
        source = self._input if line.origin == "input" else escape(line.source)
        return (
            f'<div class="wb-line{" is-typed" if line.field else ""}" {self._step(line.key)}>'
            f"<div>{self._text(line.label)} {_source(source)}</div>"
            f"<div>{_equation(line, self._language)}</div>"
            f"{_value_button(line.key, typeset.quantity(line, self._language))}</div>"
        )

    def _check(self, check: Check) -> str:
        key, language = check_key(check), self._language
        self._unlisted_checks.pop(check.key, None)
        remark = None if check.remedies else check.advice  # the overview has the remedies, once
        advice = f'<p class="advice">{self._text(remark)}</p>' if remark else ""
        state = "passes" if check.passed else "deviates" if check.deviation else "fails"
        return (
            f'<div class="wb-line wb-check {state}" '
            f"{self._step(key)}>"
            f"<div>{self._text(check.label)} {_source(escape(check.source))}</div>"
            f"<div>{typeset.comparison(check, language, linked=True)}{advice}</div>"
            f"{_value_button(key, typeset.verdict(check, language))}</div>"
        )

    def _bars(self, key: str, layer: BarLayer) -> str:
        how = _("Chosen by the calculation") if layer.is_chosen else _("Input")
        member = self._result.members.get(layer.member)
        label = Text.joined([member.label, layer.label.lowered()]) if member else layer.label
        return self._plain_step(key, label, escape(how), layer.notation, not layer.is_chosen)

    def _typed(self, key: str, row: InputRow) -> str:
        value = shorten(
            f"{row.value.to(self._language)} {row.unit}", _LONGEST_VALUE, placeholder="…"
        )
        source = self._input if row.is_given else escape(_("Default"))
        return self._plain_step(key, Text.joined([row.group, row.label], ": "), source, value, True)

    def _plain_step(self, key: str, label: Text, source: str, value: str, is_typed: bool) -> str:
        return (
            f'<div class="wb-line is-plain{" is-typed" if is_typed else ""}" {self._step(key)}>'
            f"<div>{self._text(label)} {_source(source)}</div>{_value_button(key, escape(value))}</div>"
        )

    def _step(self, key: str) -> str:
        made_from = self._trail.made_from(key)
        self._led_to.update(dict.fromkeys(made_from))
        return _defines(key, made_from, self._trail.field(key))

    def table(self, table: Table) -> str:
        head = "".join(
            f'<th scope="col">{words}</th>' if (words := self._text(text)) else "<td></td>"
            for text in table.head
        )
        rows = "".join(f"<tr>{''.join(map(self._cell, row))}</tr>" for row in table.rows)
        return (
            f'<div class="wb-wide"><table class="wb-table{" is-summary" if table.is_summary else ""}">'
            f"<caption>{self._text(table.title)}</caption>"
            f"{f'<thead><tr>{head}</tr></thead>' if head else ''}<tbody>{rows}</tbody>"
            "</table></div>"
        )

    def _cell(self, cell: Cell) -> str:
        html = typeset.cell(cell, self._language)
        if isinstance(cell, Line | Check):
            key = cell.key if isinstance(cell, Line) else check_key(cell)
            return f"<td>{_value_button(key, html)}</td>"
        return f"<td>{html}</td>"

    def _text(self, text: Text) -> str:
        return escape(text.to(self._language))


def _equation(line: Line, language: Language) -> str:
    # A thawed line's trees are lists, which cannot be keys.
    if isinstance(line.formula, tuple) and isinstance(line.substitution, tuple):
        return _cached_equation(
            line.symbol, line.formula, line.substitution, line.printed, language
        )
    return typeset.equation(line, language, linked=True, with_result=False)


@lru_cache(maxsize=4096)
def _cached_equation(
    symbol: str, formula: Printed, substitution: Printed, printed: str, language: Language
) -> str:
    """An edit leaves most lines as they were, and typesetting is most of the work."""
    line = Line("", symbol, 0, ONE, Text.verbatim(""), "", "formula")
    line.typed = printed
    line.restore(formula, substitution)
    return typeset.equation(line, language, linked=True, with_result=False)


@lru_cache(maxsize=4096)
def _defines(key: str, made_from: tuple[str, ...], field: str) -> str:
    typed_in = f' data-field="{escape(field)}"' if field else ""
    return f'data-defines="{escape(key)}" data-from="{escape(json.dumps(made_from))}"{typed_in}'


def _value_button(key: str, html: str) -> str:
    return f'<button type="button" class="wb-value" data-line="{escape(key)}">{html}</button>'


def _source(html: str) -> str:
    return f'<span class="wb-source">{html}</span>' if html else ""
