"""A result as JSON and back, so that a revision is shown as it was signed, never recalculated."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass
from functools import partial
from typing import Any

from calculations.sheet.analysis import Analysis, Convergence, Equilibrium, Mesh, Model
from calculations.sheet.line import Check, Line, Remedy
from calculations.sheet.numbers import LANGUAGES, Language
from calculations.sheet.quantity import Term
from calculations.sheet.result import (
    Appendix,
    BarLayer,
    Block,
    Cell,
    Figure,
    Heading,
    InputRow,
    Member,
    OwnNote,
    Paragraph,
    Result,
    Section,
    Table,
)
from calculations.sheet.scalars import native_data
from calculations.sheet.submission import NOT_ASSESSED, ChecklistRow, OpenItem, Submission
from calculations.sheet.text import Text
from calculations.sheet.units import UNITS

FORMAT = 1


@dataclass(frozen=True, slots=True)
class StoredPicture:
    drawn: Mapping[str, str]

    def svg(self, language: Language) -> str:
        return self.drawn[language]


def freeze(result: Result) -> dict[str, Any]:
    """Everything in lists, since PostgreSQL does not keep the order of an object's keys."""
    frozen: dict[str, Any] = {
        "format": FORMAT,
        "title": _freeze(result.title),
        "rules": [_freeze(text) for text in result.rules],
        "conclusion": _freeze(result.conclusion),
        "members": [[m.key, _freeze(m.label), _freeze(m.size)] for m in result.members.values()],
        "lines": [_freeze_line(line) for line in result.lines.values()],
        "checks": [_freeze_check(check) for check in result.checks.values()],
        "layers": [
            [
                b.key,
                b.member,
                _freeze(b.label),
                b.diameter_mm,
                b.spacing_mm,
                b.count,
                b.is_chosen,
                b.field,
            ]
            for b in result.layers.values()
        ],
        "figures": [_freeze_figure(figure) for figure in result.figures.values()],
        "chapters": [_freeze_section(chapter) for chapter in result.chapters],
        "warnings": [_freeze(text) for text in result.warnings],
        "not_covered": [_freeze(text) for text in result.not_covered],
        # The document leaves out the defaults of that day.
        "inputs": [
            [
                row.path,
                [[it.to("en"), it.to("sv")] for it in (row.group, row.label, row.value)],
                row.unit,
                row.is_given,
            ]
            for row in result.inputs()
        ],
        "appendix": result.appendix and _freeze_appendix(result.appendix()),
        "submission": result.submission and _freeze_submission(result.submission),
    }
    if result.deviations:
        frozen["deviations"] = [
            _freeze_check(it) | {"deviation": _freeze(it.deviation)}
            for it in result.deviations.values()
        ]
    if result.analyses:
        frozen["analyses"] = [_freeze_analysis(each) for each in result.analyses.values()]
    return frozen


def thaw(stored: Mapping[str, Any]) -> Result:
    if stored["format"] > FORMAT:
        raise ValueError(f"a result in format {stored['format']} needs a newer Skyddsrum")
    result = Result(_text(stored["title"]))
    item = partial(_thaw, result)
    result.rules = [_text(text) for text in stored["rules"]]
    result.conclusion = item(stored["conclusion"])
    result.members = {k: Member(k, _text(name), item(size)) for k, name, size in stored["members"]}
    result.lines = {line["key"]: _thaw_line(line) for line in stored["lines"]}
    for check in (*stored["checks"], *stored.get("deviations", ())):
        parts = {name: item(check[name]) for name in _CHECK_PARTS}
        parts["remedies"] = tuple(
            Remedy(_text(text), dict(changes)) for text, changes in check.get("remedies", ())
        )
        parts["deviation"] = item(check.get("deviation"))
        kept = result.deviations if parts["deviation"] else result.checks
        kept[check["key"]] = Check(**{**check, **parts})
    for key, member, label, *sizes in stored["layers"]:
        result.layers[key] = BarLayer(key, member, _text(label), *sizes)
    result.figures = _thaw_figures(stored["figures"])
    result.analyses = {it["key"]: _thaw_analysis(it) for it in stored.get("analyses", ())}
    result.chapters = [_thaw_section(result, chapter) for chapter in stored["chapters"]]
    result.warnings = [_text(text) for text in stored["warnings"]]
    result.not_covered = [_text(text) for text in stored["not_covered"]]
    result.inputs = partial(_thaw_inputs, stored.get("inputs", ()))
    if appendix := stored.get("appendix"):
        result.appendix = partial(_thaw_appendix, appendix)
    if submission := stored.get("submission"):
        result.submission = _thaw_submission(submission)
    elif appendix and "submission" not in stored:  # a shelter of 0.1.0: no other kind had one
        result.submission = Submission([NOT_ASSESSED])
    return result


_CHECK_PARTS = ("label", "demand", "capacity", "advice")


def _freeze(item: Block | Cell) -> list[Any] | None:
    match item:
        case None:
            return None
        case Text():
            return ["text", item.to("en"), item.to("sv")]
        case Line():
            return ["line", item.key]
        case Term():
            term = ["term", item.value, item.unit.name, item.symbol, item.typed]
            return [*term, item.key] if item.key else term
        case Check():
            return ["check", item.key]
        case Figure():
            return ["figure", item.key]
        case Paragraph():
            return ["paragraph", _freeze(item.text), item.source]
        case Heading():
            return ["heading", _freeze(item.text)]
        case Table():
            head, *rows = ([_freeze(cell) for cell in row] for row in (item.head, *item.rows))
            table = ["table", _freeze(item.title), head, rows, item.is_summary]
            return [*table, True] if item.is_live else table


def _thaw(result: Result, stored: list[Any] | None) -> Any:
    match stored:
        case None:
            return None
        case ["text", *_]:
            return _text(stored)
        case ["line", key]:
            return result.lines[key]
        case ["term", value, unit, symbol, typed, *keys]:
            term = Term(value, UNITS[unit], symbol, typed)
            term.key = "".join(keys)
            return term
        case ["check", key]:
            return result.checks.get(key) or result.deviations[key]
        case ["figure", key]:
            return result.figures[key]
        case ["paragraph", text, source]:
            return Paragraph(_text(text), source)
        case ["heading", text]:
            return Heading(_text(text))
        case ["table", title, head, rows, *marks]:
            cells = [[_thaw(result, cell) for cell in row] for row in rows]
            return Table(_text(title), [_text(text) for text in head], cells, *marks)
    raise ValueError(f"not part of a stored result: {stored!r}")


def _text(stored: list[Any]) -> Text:
    return Text(stored[1], stored[2])


def _freeze_line(line: Line) -> dict[str, Any]:
    plain = ("key", "symbol", "value", "typed", "source", "origin", "field", "based_on")
    return {name: getattr(line, name) for name in (*plain, "formula", "substitution")} | {
        "unit": line.unit.name,
        "label": _freeze(line.label),
    }


def _thaw_line(stored: Mapping[str, Any]) -> Line:
    unit, label = UNITS[stored["unit"]], _text(stored["label"])
    key, symbol, value = stored["key"], stored["symbol"], stored["value"]
    line = Line(key, symbol, value, unit, label, stored["source"], stored["origin"])
    line.typed, line.field = stored["typed"], stored["field"]
    line.based_on = tuple(stored["based_on"])
    if stored["formula"]:
        line.restore(stored["formula"], stored["substitution"])
    return line


def _freeze_check(check: Check) -> dict[str, Any]:
    plain = ("key", "member", "source", "is_limit", "reads_at_least", "passed", "utilisation")
    frozen = {name: getattr(check, name) for name in plain}
    frozen |= {name: _freeze(getattr(check, name)) for name in _CHECK_PARTS}
    if check.remedies:
        frozen["remedies"] = [
            [_freeze(each.text), native_data(list(each.changes.items()))] for each in check.remedies
        ]
    return frozen


def _freeze_analysis(analysis: Analysis) -> dict[str, Any]:
    model = analysis.model
    return {
        "key": analysis.key,
        "title": _freeze(analysis.title),
        "element": _freeze(model.element),
        "supports": [_freeze(text) for text in model.supports],
        "assumptions": [_freeze(text) for text in model.assumptions],
        "meshes": native_data([astuple(analysis.mesh), astuple(analysis.halved_mesh)]),
        "equilibrium": [astuple(each) for each in analysis.equilibrium],
        "convergence": [astuple(each) for each in analysis.convergence],
    }


def _thaw_analysis(stored: Mapping[str, Any]) -> Analysis:
    supports, assumptions = (list(map(_text, stored[it])) for it in ("supports", "assumptions"))
    mesh, halved = stored["meshes"]
    return Analysis(
        stored["key"],
        _text(stored["title"]),
        Model(_text(stored["element"]), supports, assumptions),
        Mesh(*mesh),
        Mesh(*halved),
        [Equilibrium(*keys) for keys in stored["equilibrium"]],
        [Convergence(*keys) for keys in stored["convergence"]],
    )


def _freeze_submission(submission: Submission) -> dict[str, Any]:
    return {
        "open_items": [
            [it.key, _freeze(it.label), _freeze(it.message), it.field]
            for it in submission.open_items
        ],
        "checklist": [
            {name: getattr(row, name) for name in ("key", "number", "state", "field", "note")}
            | {name: _freeze(getattr(row, name)) for name in ("part", "label", "reason")}
            | {"sections": list(row.sections)}
            for row in submission.checklist
        ],
    } | ({"instead": _freeze(submission.instead)} if submission.instead else {})


def _thaw_submission(stored: Mapping[str, Any]) -> Submission:
    items = [
        OpenItem(key, _text(label), _text(message), field)
        for key, label, message, field in stored["open_items"]
    ]
    instead = _text(stored["instead"]) if "instead" in stored else None
    return Submission(items, lambda: list(map(_thaw_checklist_row, stored["checklist"])), instead)


def _thaw_checklist_row(stored: Mapping[str, Any]) -> ChecklistRow:
    texts = {name: stored[name] and _text(stored[name]) for name in ("part", "label", "reason")}
    return ChecklistRow(**{**stored, **texts, "sections": tuple(stored["sections"])})


def _freeze_figure(figure: Figure) -> list[Any]:
    picture = figure.draw()
    drawn = {language: picture.svg(language) for language in LANGUAGES}
    return [figure.key, _freeze(figure.caption), drawn, figure.is_live]


def _thaw_inputs(stored: list[Any]) -> list[InputRow]:
    return [
        InputRow(path, Text(*group), Text(*label), Text(*value), unit, is_given)
        for path, (group, label, value), unit, is_given in stored
    ]


def _thaw_figures(stored: list[Any]) -> dict[str, Figure]:
    return {
        key: Figure(key, _text(caption), partial(StoredPicture, drawn), is_live)
        for key, caption, drawn, is_live in stored
    }


def _freeze_appendix(appendix: Appendix) -> dict[str, Any]:
    blocks = (block for section in appendix.sections for block in section.blocks)
    return {
        "figures": [_freeze_figure(block) for block in blocks if isinstance(block, Figure)],
        "sections": [_freeze_section(section) for section in appendix.sections],
        "exports": native_data(appendix.exports()),
    }


def _thaw_appendix(stored: Mapping[str, Any]) -> Appendix:
    holder = Result(Text.verbatim(""), figures=_thaw_figures(stored["figures"]))
    sections = [_thaw_section(holder, section) for section in stored["sections"]]
    return Appendix(sections, lambda: stored["exports"])


def _freeze_section(section: Section) -> list[Any]:
    blocks = [_freeze(block) for block in section.blocks]
    subsections = [_freeze_section(each) for each in section.subsections]
    notes = [list(astuple(note)) for note in section.notes]
    return [section.key, _freeze(section.title), blocks, subsections, *notes]


def _thaw_section(result: Result, stored: list[Any]) -> Section:
    key, title, blocks, subsections, *notes = stored
    return Section(
        key,
        _text(title),
        [_thaw(result, block) for block in blocks],
        [_thaw_section(result, each) for each in subsections],
        [OwnNote(*note) for note in notes],
    )
