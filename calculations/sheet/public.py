"""The public JSON result, which people script against."""

from dataclasses import asdict
from typing import Any

from calculations.sheet.analysis import Analysis, Mesh
from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import Language
from calculations.sheet.patterns import in_ascii
from calculations.sheet.refusal import Refused
from calculations.sheet.result import Result
from calculations.sheet.scalars import native, native_data
from calculations.sheet.submission import ChecklistRow


def result_json(result: Result, language: Language = "en") -> dict[str, Any]:
    found: dict[str, Any] = {
        "status": _status(result.passed),
        "values": {key: _value(line, language) for key, line in result.lines.items()},
        "checks": {key: _check(check, language) for key, check in result.checks.items()},
        "bars": {key: layer.sizes for key, layer in result.layers.items()},
        "warnings": [text.to(language) for text in result.warnings],
        "not_covered": [text.to(language) for text in result.not_covered],
        "open_items": [
            {"key": item.key, "message": item.message.to(language)} for item in result.open_items
        ],
    }
    if result.deviations:
        found["deviations"] = [_deviation(it, language) for it in result.deviations.values()]
    if result.submission and (rows := result.submission.checklist):
        found["to_confirm"] = result.submission.to_confirm
        found["checklist"] = [_checklist_row(row, language) for row in rows]
    if result.analyses:
        found["analyses"] = {
            key: _analysis(result, analysis, language) for key, analysis in result.analyses.items()
        }
    return found


def refusal_json(refused: Refused, language: Language = "en") -> dict[str, Any]:
    errors = [
        {"field": problem.field, "message": problem.message.to(language)}
        for problem in refused.problems
    ]
    return {"status": "invalid", "errors": errors}


def _status(passed: bool) -> str:
    return "pass" if passed else "fail"


def _deviation(check: Check, language: Language) -> dict[str, Any]:
    return {
        "key": check.key,
        "utilisation": check.utilisation,
        "label": check.label.to(language),
        "source": check.source,
        "reason": check.deviation and check.deviation.to(language),
    }


def _checklist_row(row: ChecklistRow, language: Language) -> dict[str, Any]:
    return {
        "key": row.key,
        "number": row.number,
        "label": row.label.to(language),
        "state": row.state,
        "reason": row.reason.to(language) if row.reason else "",
        "sections": list(row.sections),
        "note": row.note,
    }


def _value(line: Line, language: Language) -> dict[str, Any]:
    formula, substitution = in_ascii(line)
    return {
        "value": line.number,
        "unit": line.unit.name,
        "printed": line.printed,
        "formula": formula,
        "substitution": substitution,
        "source": line.source or line.origin,
        "symbol": line.symbol,
        "label": line.label.to(language),
    }


def _analysis(result: Result, analysis: Analysis, language: Language) -> dict[str, Any]:
    model = analysis.model
    return {
        "status": _status(all(result.checks[key].passed for key in analysis.checks)),
        "label": analysis.title.to(language),
        "model": {
            "element": model.element.to(language),
            "supports": [text.to(language) for text in model.supports],
            "assumptions": [text.to(language) for text in model.assumptions],
        },
        "mesh": _mesh(analysis.mesh),
        "halved_mesh": _mesh(analysis.halved_mesh),
        "equilibrium": [asdict(each) for each in analysis.equilibrium],
        "convergence": [asdict(each) for each in analysis.convergence],
    }


def _mesh(mesh: Mesh) -> dict[str, float]:
    return {
        "element_size_mm": native(mesh.element_size),
        "elements": native(mesh.elements),
        "unknowns": native(mesh.unknowns),
    }


def _check(check: Check, language: Language) -> dict[str, Any]:
    found: dict[str, Any] = {
        "status": _status(check.passed),
        "utilisation": check.utilisation,
        "label": check.label.to(language),
        "source": check.source,
    }
    if check.advice:
        found["advice"] = check.advice.to(language)
        found["remedies"] = [
            {"text": each.text.to(language), "changes": native_data(each.changes)}
            for each in check.remedies
        ]
    return found
