"""A result and its cover as the report's HTML."""

from functools import cache
from itertools import groupby
from typing import Any

from django.template import Context, Engine

from calculations.documents import input_rows
from calculations.inputs.fields import Document
from calculations.inputs.origins import out_of_date_warning
from calculations.sheet import Check, Language, Result, Text
from calculations.sheet.failures import check_title, failures
from calculations.sheet.result import Table
from projects import typeset
from projects.checklist import checklist
from projects.reports import assets
from projects.reports.blocks import Blocks, Item
from projects.reports.cover import Cover
from projects.reports.unprintable_text import unprintable_text, written_in
from projects.reports.words import words

_FAILURES_ON_FIRST_PAGE = 3
_DEEPEST_HEADING = 3
# Characters that fit the foot. The first page has every name in full.
_LONGEST_IN_FOOT = 50


def report_html(
    result: Result, document: Document, cover: Cover, language: Language, *, has_logo: bool = False
) -> str:
    content = _Content(result, language)
    context = content.context(document, cover) | {"logo": assets.LOGO_URL if has_logo else ""}
    template = _engine().get_template("report/report.html")
    return assets.printable_html(template.render(Context(context, use_l10n=False, use_tz=False)))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(assets.TEMPLATES)])


class _Content:
    def __init__(self, result: Result, language: Language) -> None:
        self._result = result
        self._language = language
        self._words = words(language)
        self._blocks = Blocks(result, language)
        self._outline = list(result.outline())

    def context(self, document: Document, cover: Cover) -> dict[str, Any]:
        sections = [
            _section(number, section.title.to(self._language))
            | {"items": list(self._blocks.items(section.blocks))}
            for number, section in self._outline
        ]
        closing = self._closing_sections(unprintable_text(written_in(input_rows(document), cover)))
        appendix = _section("", self._words["inputs"]) | {"groups": self._inputs(document)}
        further = self._further_appendices()
        out_of_date = out_of_date_warning(document)
        if listed := checklist(self._result, self._language):
            listed |= _section("", self._words["checklist"]) | {"anchor": "checklist"}
        opening = [listed] if listed else []
        return {
            "language": self._language,
            "words": self._words,
            "cover": cover,
            "title": self._result.title.to(self._language),
            "subject": cover.subject or document.name,
            "date": cover.date.isoformat(),
            "foot_number": _shortened(cover.document_number, _LONGEST_IN_FOOT - 10),
            "foot_firm": _shortened(cover.firm_name, _LONGEST_IN_FOOT),
            "facts": self._facts(cover),
            "out_of_date": out_of_date.to(self._language) if out_of_date else "",
            "causes": [cause[self._language] for cause in cover.out_of_date.values()],
            "verdict": self._verdict(closing),
            "contents": _in_two_columns(
                [*opening, *sections, *closing.values(), appendix, *further]
            ),
            "checklist": listed,
            "sections": sections,
            "closing": closing,
            "appendix": appendix,
            "further": further,
        }

    def _further_appendices(self) -> list[Item]:
        make = self._result.appendix
        return [
            _section("", Text("Appendix: {a}", "Bilaga: {a}", a=each.title).to(self._language))
            | {"anchor": f"appendix-{each.key}", "items": list(self._blocks.items(each.blocks))}
            for each in (make().sections if make else ())
        ]

    def _facts(self, cover: Cover) -> list[tuple[str, str]]:
        facts = {
            "project": _listed(cover.project_name, cover.project_number),
            "client": cover.client,
            "property": _listed(cover.property_designation, cover.municipality),
            "rules": "; ".join(self._texts(self._result.rules)),
            "date": cover.date.isoformat(),
        }
        return [(self._words[name], fact) for name, fact in facts.items() if fact]

    def _verdict(self, closing: dict[str, Item]) -> Item:
        result, language = self._result, self._language
        failing = [check for check in result.checks.values() if not check.passed]
        failing.sort(key=lambda check: (check.is_limit, -check.utilisation))
        governing = result.governing()
        named = failing[:_FAILURES_ON_FIRST_PAGE] or ([governing] if governing else [])
        if failing:
            count = Text(
                "Failing checks: {failing} of {all}.",
                "Kontroller som inte uppfylls: {failing} av {all}.",
                failing=len(failing),
                all=len(result.checks),
            ).to(language)
        else:
            count = ""
        headline = "fails" if failing else "passes" if named else "no_checks"
        if headline == "passes" and result.open_items:
            headline = "passes_incomplete"
        references = [
            Text(
                "{title}: see section {number}.",
                "{title}: se avsnitt {number}.",
                title=section["title"],
                number=section["number"],
            )
            for section in closing.values()
        ]
        return {
            "passed": result.passed,
            "headline": self._words[headline],
            "count": count,
            **self._completeness(),
            "checks": [
                self._blocks.check(check) | {"member": self._member(check)} for check in named
            ],
            "advice": self._first_advice(named),
            "conclusion": result.conclusion.to(language) if result.conclusion else "",
            "references": self._texts(references),
        }

    def _completeness(self) -> Item:
        if (submission := self._result.submission) is None:
            return {}
        return {
            "is_incomplete": not submission.is_complete,
            "submission": submission.sentence.to(self._language),
        }

    def _first_advice(self, checks: list[Check]) -> str:
        """The other remedies have a section of their own."""
        texts = (it.remedies[0].text if it.remedies else it.advice for it in checks)
        first = next(filter(None, texts), None)
        return first.to(self._language) if first else ""

    def _remedies(self) -> list[tuple[list[tuple[str, str]], list[str]]]:
        result, language = self._result, self._language
        return [
            (
                [
                    (check_title(result, check).to(language), typeset.utilisation(check, language))
                    for check in group.checks
                ],
                self._texts(group.advice),
            )
            for group in failures(result)
        ]

    def _closing_sections(self, lost: list[Text]) -> dict[str, Item]:
        """What follows the last chapter's own sections, numbered on from them."""
        entries = {
            "checks": self._checks_by_member(),
            "remedies": self._remedies(),
            "warnings": self._texts(self._result.warnings + lost),
            "not_covered": self._texts(self._result.not_covered),
        }
        chapter, _, rest = self._outline[-1][0].partition(".")
        first = int(rest.partition(".")[0] or 0) + 1
        return {
            name: _section(f"{chapter}.{place}", self._words[name]) | {"entries": entries[name]}
            for place, name in enumerate(filter(entries.get, entries), first)
        }

    def _checks_by_member(self) -> list[tuple[str, list[Item]]]:
        places = {
            block.key: number
            for number, section in self._outline
            for block in section.blocks
            if isinstance(block, Check)
        }
        members: dict[str, list[Item]] = {}
        # Of a member that is only a row of a table, the check in that row stands for the rest.
        in_tables = {
            cell.key: number
            for number, section in self._outline
            for block in section.blocks
            if isinstance(block, Table)
            for row in block.rows
            for cell in row
            if isinstance(cell, Check)
        }
        places = in_tables | places
        for check in self._result.checks.values():
            if check.passed and check.key not in places:
                continue
            percent = f"{min(check.utilisation, 1) * 100:.0f}"
            bar = "" if check.is_limit and check.passed else percent
            row = self._blocks.check(check) | {"section": places.get(check.key, ""), "bar": bar}
            members.setdefault(self._member(check) or self._words["general"], []).append(row)
        return list(members.items())

    def _member(self, check: Check) -> str:
        member = self._result.members.get(check.member)
        return member.label.to(self._language) if member else ""

    def _inputs(self, document: Document) -> list[tuple[str, list[tuple[Item, Item]]]]:
        """Each group's inputs, two to a row."""
        language = self._language
        groups, submission = [], self._result.submission
        in_checklist = (
            {row.field for row in submission.checklist if row.state == "confirmed"}
            if submission
            else set()
        )
        listed = (row for row in input_rows(document) if row.path not in in_checklist)
        for group, rows in groupby(listed, lambda row: row.group.to(language)):
            cells: list[Item] = [
                {
                    "label": row.label.to(language),
                    "value": f"{row.value.to(language)}\N{NO-BREAK SPACE}{row.unit}".strip(),
                    "is_given": row.is_given,
                }
                for row in rows
            ]
            groups.append((group, list(zip(cells[::2], [*cells[1::2], {}], strict=False))))
        return groups

    def _texts(self, texts: list[Text]) -> list[str]:
        return [text.to(self._language) for text in texts]


def _section(number: str, title: str) -> Item:
    level = min(number.count(".") + 1, _DEEPEST_HEADING)
    return {"number": number, "title": title, "level": str(level), "anchor": f"section-{number}"}


def _in_two_columns(sections: list[Item]) -> list[list[Item]]:
    """Parted at the chapter that is nearest to the middle."""
    chapters = (place for place, section in enumerate(sections) if section["level"] == "1")
    middle = min(chapters, key=lambda place: abs(place - len(sections) / 2))
    return [sections[:middle], sections[middle:]]


def _listed(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
