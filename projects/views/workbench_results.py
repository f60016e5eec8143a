"""Any result, live or thawed, as the context of the templates that show it."""

import json
import re
from typing import Any

from django.utils.safestring import SafeString

from calculations.inputs.editing import as_data, tried
from calculations.inputs.fields import Document
from calculations.sheet import Result, Text
from calculations.sheet.failures import failures
from calculations.sheet.line import Check, Remedy
from calculations.sheet.numbers import Language, localised
from calculations.sheet.result import UNPLACED, Figure, Member, Table, governing
from calculations.sheet.trail import bars_key, check_key
from calculations.shelter.existing.statement import BEFORE_AND_AFTER
from projects.checklist import checklist
from projects.forms.field_texts import retyped
from projects.language import current_language
from projects.models.completeness import Completeness
from projects.views.workbench_sheet import sheet_html, table_html

_FULL_BAR = 1.25  # the utilisation at the end of a bar; the mark for 1 stands at 80 %
# What follows a drag most closely stands beside the plan: the contours, the roof's bars, and
# the check that governs each of these groups. A check is in the first group that its key fits.
_BESIDE_THE_PLAN = (
    (Text("Punching", "Genomstansning"), re.compile(r"(roof|floor|raft|column\d+)\..*punching")),
    (Text("Roof", "Tak"), re.compile(r"roof\.")),
    (Text("Columns", "Pelare"), re.compile(r"column\d+\.")),
    (Text("Beams", "Balkar"), re.compile(r"beam\d+\.")),
    (Text("Floor", "Golv"), re.compile(r"(floor|raft)\.")),
    (Text("Piles", "Pålar"), re.compile(r"(piles|deep_\w+|cap\d+)\.")),
)


def result_viewer(
    result: Result, pictures: str = "", *, checklist_first: bool = False
) -> dict[str, Any]:
    """For workbench/result_viewer.html."""
    listed = checklist(result, current_language())
    return overview(result) | {
        "sheet": sheet_html(result, current_language(), pictures),
        "checklist": listed,
        "has_checklist": bool(listed),
        "checklist_first": checklist_first and bool(listed),
    }


def overview(result: Result, in_form: Document | None = None) -> dict[str, Any]:
    """For workbench/verdict.html and overview.html.

    Remedies get a button only where the result is that of the document in the form.
    """
    language = current_language()
    failing = [check for check in result.checks.values() if not check.passed]
    blocks = [block for _, section in result.outline() for block in section.blocks]
    live = [figure for figure in blocks if isinstance(figure, Figure) and figure.is_live]
    contours = next((figure for figure in live if figure.draw_small), None)
    tables = [it for it in blocks if isinstance(it, Table) and it.is_live]
    leading = next((it for it in tables if it.title.to("en") == BEFORE_AND_AFTER.to("en")), None)
    finding, conclusion = result.conclusion_in(language)
    shown = {
        "passed": not failing,
        "completeness": Completeness.of(result),
        "before_and_after": table_html(result, leading, language) if leading else "",
        "open_items": result.open_items,
        "unplaced_notes": next((n for n, it in result.outline() if it.key == UNPLACED), ""),
        "check_count": len(result.checks),
        "failing_count": len(failing),
        "governing": _check(result, result.governing(), language),
        "failures": [
            {
                "checks": [_check(result, check, language) for check in group.checks],
                "remedies": [_remedy(remedy, in_form, language) for remedy in group.remedies],
                "remark": group.remark.to(language) if group.remark else "",
            }
            for group in failures(result)
        ],
        "finding": finding,
        "conclusion": conclusion,
        "members": [
            _member(result, member, language)
            for member in result.members.values()
            if _has_something_to_show(result, member)
        ],
        "warnings": [text.to(language) for text in result.warnings],
        "not_covered": [text.to(language) for text in result.not_covered],
        "tables": [table_html(result, it, language) for it in tables if it is not leading],
        "figures": [
            (figure.key, figure.caption.to(language), _svg(figure, figure is contours, language))
            for figure in live
        ],
        "placed_piles": _placed_piles(result, in_form, language),
        "contours": contours and contours.key,
        "beside_plan": _beside_plan(result, language) if contours else [],
    }
    return {"shown": shown}


def _placed_piles(result: Result, in_form: Document | None, language: Language) -> str:
    """What to type to take over the piles that the calculation has placed."""
    piles = getattr(in_form, "piles", None)
    if not (in_form and piles and "piles.count" in result.lines) or piles.at_mm:
        return ""
    numbers = range(1, round(result.lines["piles.count"].number) + 1)
    places = [[as_data(result.lines[f"pile{n}.{way}"].number) for way in "xy"] for n in numbers]
    given = tried(in_form, {"piles.at_mm": places})
    return json.dumps(retyped(in_form, given, language)) if given else ""


def _svg(figure: Figure, is_small: bool, language: Language) -> SafeString:
    draw = figure.draw_small if is_small and figure.draw_small else figure.draw
    return SafeString(draw().svg(language))


def _beside_plan(result: Result, language: Language) -> list[tuple[str, dict[str, Any] | None]]:
    rows, left = [], dict(result.checks)
    for label, pattern in _BESIDE_THE_PLAN:
        if own := [left.pop(key) for key in list(left) if pattern.match(key)]:
            rows.append((label.to(language), _check(result, governing(own), language)))
    return rows


def _has_something_to_show(result: Result, member: Member) -> bool:
    """A set of limits that are all met has no utilisation worth a bar."""
    checks = result.checks_of(member.key)
    return bool(member.size) or any(not (check.is_limit and check.passed) for check in checks)


def _member(result: Result, member: Member, language: Language) -> dict[str, Any]:
    return {
        "key": member.key,
        "label": member.label.to(language),
        "size": member.size.to(language) if member.size else "",
        "layers": [
            (bars_key(layer.key), layer.label.to(language), layer.notation, layer.is_chosen)
            for layer in result.layers_of(member.key)
        ],
        "governing": _check(result, result.governing(member.key), language),
    }


def _check(result: Result, check: Check | None, language: Language) -> dict[str, Any] | None:
    if check is None:
        return None
    member = result.members.get(check.member)
    return {
        "key": check_key(check),
        "label": check.label.to(language),
        "member": member.label.to(language) if member else "",
        "passed": check.passed,
        "utilisation": localised(check.printed, language),
        "percent": f"{100 * min(check.utilisation / _FULL_BAR, 1):.1f}",
    }


def _remedy(remedy: Remedy, in_form: Document | None, language: Language) -> dict[str, str]:
    shown = {"text": remedy.text.to(language)}
    if in_form and (mended := tried(in_form, remedy.changes)):
        shown["typed"] = json.dumps(retyped(in_form, mended, language))
    return shown
