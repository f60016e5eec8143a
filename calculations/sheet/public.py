"""The public JSON result, which people script against."""

from typing import Any

from calculations.sheet.line import Check, Line
from calculations.sheet.notation import to_ascii
from calculations.sheet.numbers import Language
from calculations.sheet.refusal import Refused
from calculations.sheet.result import Result
from calculations.sheet.scalars import native_data


def result_json(result: Result, language: Language = "en") -> dict[str, Any]:
    return {
        "status": _status(result.passed),
        "values": {key: _value(line, language) for key, line in result.lines.items()},
        "checks": {key: _check(check, language) for key, check in result.checks.items()},
        "bars": {key: layer.sizes for key, layer in result.layers.items()},
        "warnings": [text.to(language) for text in result.warnings],
        "not_covered": [text.to(language) for text in result.not_covered],
    }


def refusal_json(refused: Refused, language: Language = "en") -> dict[str, Any]:
    errors = [
        {"field": problem.field, "message": problem.message.to(language)}
        for problem in refused.problems
    ]
    return {"status": "invalid", "errors": errors}


def _status(passed: bool) -> str:
    return "pass" if passed else "fail"


def _value(line: Line, language: Language) -> dict[str, Any]:
    formula, substitution = line.formula, line.substitution
    return {
        "value": line.number,
        "unit": line.unit.name,
        "printed": line.printed,
        "formula": formula and to_ascii(formula),
        "substitution": substitution and to_ascii(substitution),
        "source": line.source or line.origin,
        "symbol": line.symbol,
        "label": line.label.to(language),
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
