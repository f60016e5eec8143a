"""The spread that opens a report: what a reviewer needs in order to decide."""

from collections.abc import Sequence
from itertools import groupby

from calculations.sheet import Check, Language, Result, Text
from calculations.sheet.result import Block, Figure, InputRow, Table, governing
from projects import typeset
from projects.reports.blocks import Blocks, Item
from projects.reports.condensing import is_box, named_together

_MOST_LAYERS = 8
_MOST_ASSUMED = 10  # sections' boxes
_FEW_INPUTS = 24


def opening_figure(result: Result) -> Figure | None:
    """The plan, or for a kind that has none the first figure that the workbench shows."""
    live = (it for it in result.figures.values() if it.is_live)
    return result.figures.get("plan") or next(live, None)


def findings(result: Result) -> list[Block]:
    """The summary's tables that are the answer itself, such as an old shelter's deviations."""
    return [it for it in result.chapters[-1].blocks if isinstance(it, Table) and it.is_live]


def members(result: Result, language: Language, blocks: Blocks) -> list[Item]:
    """A row for each member, or for those that have the same name but a number, size and bars."""
    places = {
        block.member: number
        for number, section in reversed(list(result.outline()))
        for block in section.blocks
        if isinstance(block, Check)
    }
    alike: dict[tuple[str, str, tuple[tuple[str, str], ...], bool], list[Check]] = {}
    for key, member in result.members.items():
        if check := result.governing(key):
            name, bars = member.label.to(language), _bars(result, key, language)
            size = member.size.to(language) if member.size else ""
            kind = name.rstrip("0123456789") if size else name
            alike.setdefault((kind, size, bars, check.passed), []).append(check)
    rows, deviating = [], {it.member for it in result.deviations.values()}
    for (_, size, bars, _), checks in alike.items():
        worst = governing(checks) or checks[0]
        names = [result.members[it.member].label.to(language) for it in checks]
        is_rule = worst.is_limit and worst.passed
        rows.append(
            blocks.check(worst)
            | {
                "member": named_together(names),
                "size": size,
                "bars": bars[:_MOST_LAYERS],
                "more_bars": len(bars[_MOST_LAYERS:]),
                "section": places.get(worst.member, ""),
                "gauge": "" if is_rule else f"{min(worst.utilisation, 1) * 100:.0f}",
                "rank": (worst.passed, is_rule, -worst.utilisation),
                "has_row": bool(bars) or not is_rule or worst.member in deviating,
            }
        )
    return rows


def _bars(result: Result, member: str, language: Language) -> tuple[tuple[str, str], ...]:
    layers = result.layers_of(member)
    return tuple((it.label.lowered().to(language), it.notation) for it in layers)


def assumptions(result: Result, inputs: Sequence[InputRow], language: Language) -> list[Item]:
    """The materials and the ground, what each section of the first chapter arrives at, the model."""
    chosen = _assumed(inputs)
    rows: list[Item] = [
        {
            "title": group,
            "pairs": [(it.label.lowered().to(language), as_given(it, language)) for it in own],
        }
        for group, own in groupby(chosen, lambda it: it.group.to(language))
    ]
    boxes = [
        {"title": _subject(block, language), "pairs": _values_in(block, language)}
        for number, section in result.outline()
        for block in section.blocks
        if number.startswith("1.") and isinstance(block, Table) and is_box(block) and block.rows
    ]
    models = (it for each in result.analyses.values() for it in each.model.assumptions)
    said = " ".join(dict.fromkeys(it.to(language) for it in models))
    model = [{"title": Text("Model", "Modell").to(language), "text": said}] if said else []
    return rows + boxes[:_MOST_ASSUMED] + model


def _assumed(inputs: Sequence[InputRow]) -> list[InputRow]:
    if len(inputs) <= _FEW_INPUTS:
        return [it for it in inputs if it.path != "name" and not it.path.startswith("rules.")]
    groups = {it.path: it.path.rpartition(".")[0] for it in inputs}
    # An old shelter's grades are its own. `materials` is for new parts, of which it may have none.
    is_old = "existing" in groups.values()
    return [
        it
        for it in inputs
        if groups[it.path] in ("existing", "ground")
        or (groups[it.path] == "materials" and (it.is_given or not is_old))
    ]


def _subject(box: Table, language: Language) -> str:
    """Its title, without the word that every summary begins with."""
    subject = box.title.to(language).partition(" ")[2]
    return subject[:1].upper() + subject[1:]


def _values_in(box: Table, language: Language) -> list[tuple[str, str]]:
    return [
        (label.lowered().to(language), typeset.cell(value, language))
        for label, *_, value in box.rows
        if isinstance(label, Text)
    ]


def as_given(row: InputRow, language: Language) -> str:
    return f"{row.value.to(language)}\N{NO-BREAK SPACE}{row.unit}".strip()
