"""A result and its cover as the report's HTML."""

from functools import cache
from itertools import groupby
from typing import Any

from django.template import Context, Engine

from calculations.documents import input_rows
from calculations.inputs.fields import Document
from calculations.inputs.origins import out_of_date_warning
from calculations.inputs.rows import is_of_note
from calculations.sheet import Check, Language, Result, Text
from calculations.sheet.failures import check_title, failures
from calculations.sheet.numbers import localised
from calculations.sheet.result import Block, InputRow, Paragraph
from projects import typeset
from projects.checklist import checklist
from projects.reports import assets, overview
from projects.reports.blocks import Blocks, Item
from projects.reports.brief import EXTENTS, Extent, brief_parts
from projects.reports.check_tables import check_tables
from projects.reports.condensing import Part, condensed, like_sentence, unprinted_checks
from projects.reports.cover import Cover
from projects.reports.notes import note_items, pictures_in, where_notes_are
from projects.reports.unprintable_text import unprintable_text, written_in
from projects.reports.words import words

_FAILURES_ON_FIRST_PAGE = 3
_DEEPEST_HEADING = 3
# Characters that fit the foot. The first page has every name in full.
_LONGEST_IN_FOOT = 50


def report_html(
    result: Result,
    document: Document,
    cover: Cover,
    language: Language,
    *,
    has_logo: bool = False,
    extent: Extent = EXTENTS[0],
) -> str:
    """`extent` is for a brief report."""
    content = _Content(result, language, extent if cover.is_brief else None)
    context = content.context(document, cover) | {"logo": assets.LOGO_URL if has_logo else ""}
    template = _engine().get_template("report/report.html")
    return assets.printable_html(template.render(Context(context, use_l10n=False, use_tz=False)))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(assets.TEMPLATES)])


class _Content:
    def __init__(self, result: Result, language: Language, brief: Extent | None) -> None:
        self._result = result
        self._language = language
        self._brief = brief
        self._words = words(language)
        self._blocks = Blocks(result, language, brief.entries if brief else None)
        self._parts = brief_parts(result, brief) if brief else condensed(result)
        self._in_overview: set[int] = set()

    def context(self, document: Document, cover: Cover) -> dict[str, Any]:
        inputs = input_rows(document)
        opening = self._overview(inputs, unprintable_text(written_in(inputs, cover)))
        pictures = pictures_in(document)
        sections = [self._section(part, pictures) for part in self._parts]
        closing = self._closing_sections()
        out_of_date = out_of_date_warning(document)
        appendix = _section("", self._words["inputs"]) | {"groups": self._inputs(inputs)}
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
            "overview": opening,
            "sections": sections,
            "closing": closing,
            "appendix": appendix if not self._brief or self._brief.has_inputs else None,
        } | ({} if self._brief else self._of_full_report([*sections, *closing.values(), appendix]))

    def _of_full_report(self, sections: list[Item]) -> Item:
        further = self._further_appendices()
        if listed := checklist(self._result, self._language):
            listed |= _section("", self._words["checklist"]) | {"anchor": "checklist"}
        contents = [*([listed] if listed else []), *sections, *further]
        return {
            "contents": _in_two_columns(contents),
            "checklist": listed,
            "further": further,
        }

    def _overview(self, inputs: list[InputRow], lost: list[Text]) -> Item:
        result, language = self._result, self._language
        figure, findings = overview.opening_figure(result), overview.findings(result)
        plan = next(self._blocks.items([figure])) if figure else None
        self._in_overview = {id(it) for it in findings}
        if (
            plan and not plan["is_tall"]
        ):  # one that has to shrink there is also printed in its place
            self._in_overview.add(id(figure))
        members = overview.members(result, language, self._blocks)
        rows = [it for it in members if it["has_row"]]
        most = self._brief.entries if self._brief else len(rows)
        kept = {id(it) for it in sorted(rows, key=lambda it: it["rank"])[:most]}
        open_items = [it.message for it in result.open_items]
        return {
            "figure": plan,
            "open_items": self._listed(self._texts(open_items)),
            "findings": list(self._blocks.items(findings)),
            "members": [it for it in rows if id(it) in kept],
            "also_met": [it for it in members if not it["has_row"]],
            "more_members": self._blocks.more(len(rows) - len(kept)),
            "has_bars": any(it["bars"] for it in rows),
            "assumptions": overview.assumptions(result, inputs, language),
            "warnings": self._listed(self._texts(result.warnings + lost)),
            "not_covered": _in_two_columns(self._texts(result.not_covered)),
        }

    def _listed(self, entries: list[str]) -> list[str]:
        most = self._brief.entries if self._brief else len(entries)
        return entries[:most] + list(filter(None, [self._blocks.more(len(entries[most:]))]))

    def _section(self, part: Part, pictures: dict[str, bytes]) -> Item:
        language = self._language
        blocks: list[Block] = [it for it in part.blocks if id(it) not in self._in_overview]
        if sentence := like_sentence(part):
            blocks.insert(0, Paragraph(sentence))
        items = list(self._blocks.items(blocks, part.known))
        if part.rules:
            items.append(self._blocks.rules(part.rules, part.known))
        if not self._brief:
            items += note_items(part.section, pictures, language)
        elif part.section is self._result.chapters[-1]:
            items += self._blocks.items(where_notes_are(self._result))
        return _section(part.number, part.section.title.to(language)) | {
            "items": items,
            "more": self._blocks.more(part.left_out),
            "is_summary": part.section is self._result.chapters[-1],
            "like": part.like.number if part.like else "",
            "same_checks": [
                (it.label.lowered().to(language), typeset.utilisation(it, language))
                for it in part.same_checks
            ],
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
            "project": _joined(cover.project_name, cover.project_number),
            "client": cover.client,
            "property": _joined(cover.property_designation, cover.municipality),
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
            count = Text(
                "Checks made: {n}.", "Antal kontroller: {n}.", n=str(len(result.checks))
            ).to(language)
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
            for name, section in closing.items()
            if name == "remedies"
        ]
        finding, conclusion = result.conclusion_in(language)
        return {
            "passed": result.passed,
            "headline": finding or self._words[headline],
            "count": count,
            **self._completeness(),
            "checks": [
                self._blocks.check(check) | {"member": self._member(check)} for check in named
            ],
            "advice": self._first_advice(named),
            "conclusion": conclusion,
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

    def _remedies(self) -> list[tuple[list[str], list[str]]]:
        result, language = self._result, self._language
        groups = failures(result)
        most = self._brief.entries // 2 if self._brief else len(result.checks)
        entries = []
        for group in groups[:most]:
            titles = [
                f"{check_title(result, it).to(language)}, {localised(it.printed, language)}"
                for it in group.checks
            ]
            entries.append((self._listed(titles), self._texts(group.advice)))
        if more := self._blocks.more(sum(len(it.checks) for it in groups[most:])):
            entries.append(([more], []))
        return entries

    def _closing_sections(self) -> dict[str, Item]:
        """What follows the last chapter's own sections, numbered on from them."""
        result = self._result
        others = [] if self._brief else unprinted_checks(result, self._parts)
        entries: dict[str, Any] = {
            "remedies": self._remedies(),
            "checks": list(check_tables(result, others, self._language)),
        }
        chapter, _, rest = list(result.outline())[-1][0].partition(".")
        first = int(rest.partition(".")[0] or 0) + 1
        return {
            name: _section(f"{chapter}.{place}", self._words[name]) | {"entries": entries[name]}
            for place, name in enumerate(filter(entries.get, entries), first)
        }

    def _member(self, check: Check) -> str:
        member = self._result.members.get(check.member)
        return member.label.to(self._language) if member else ""

    def _inputs(self, inputs: list[InputRow]) -> list[tuple[str, list[Item]]]:
        language = self._language
        groups, submission = [], self._result.submission
        in_checklist = (
            {row.field for row in submission.checklist if row.state == "confirmed"}
            if submission and not self._brief
            else set()
        )
        listed = (row for row in inputs if row.path not in in_checklist and not is_of_note(row))
        for group, rows in groupby(listed, lambda row: row.group.to(language)):
            cells: list[Item] = [
                {
                    "label": row.label.to(language),
                    "value": overview.as_given(row, language),
                    "is_given": row.is_given,
                }
                for row in rows
            ]
            groups.append((group, cells))
        return groups

    def _texts(self, texts: list[Text]) -> list[str]:
        return [text.to(self._language) for text in texts]


def _section(number: str, title: str) -> Item:
    level = min(number.count(".") + 1, _DEEPEST_HEADING)
    return {"number": number, "title": title, "level": str(level), "anchor": f"section-{number}"}


def _in_two_columns(entries: list[Any]) -> list[list[Any]]:
    middle = (len(entries) + 1) // 2
    return [entries[:middle], entries[middle:]] if entries else []


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
