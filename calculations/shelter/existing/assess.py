"""An existing shelter's result, once its members have been checked as they are built."""

from functools import partial

from calculations.sheet import Result, Sheet, Text
from calculations.sheet.submission import Submission
from calculations.shelter.appendix.strengthening import write_new_parts
from calculations.shelter.design import Design
from calculations.shelter.existing.account import write_account
from calculations.shelter.existing.assessment import Assessment
from calculations.shelter.existing.height_lines import write_heights
from calculations.shelter.existing.statement import write_statement
from calculations.shelter.existing.strengthening import as_designed, write_strengthening
from calculations.shelter.summary import write_summaries

_NO_SUBMISSION = Text(
    "This assesses the structure of an existing shelter. It is no submission for a new one.",
    "Detta är en bedömning av ett befintligt skyddsrums stomme, och inga handlingar för ett nytt.",
)
_NOT_COVERED = (
    Text(
        "The condition of the concrete and the bars, and the old bars' laps and anchorage",
        "Betongens och armeringens skick, och den gamla armeringens skarvar och förankring",
    ),
    Text(
        "What the project does to the ways in and out, the air supply and the equipment (SR 15 9:21)",
        "Projektets inverkan på in- och utrymning, lufttillförsel och utrustning (SR 15 9:21)",
    ),
)


def assess(sheet: Sheet, result: Result, design: Design, *, with_heights: bool) -> Assessment:
    result.title = Text("Assessment of an existing shelter", "Bedömning av befintligt skyddsrum")
    is_strengthened = bool(design.conditions.rules.new_members)
    assessment = Assessment(
        design.conditions, as_designed(design, result) if is_strengthened else None
    )
    if is_strengthened:
        write_strengthening(sheet, design, assessment)
    account = write_account(sheet, result, design, assessment)
    heights = write_heights(sheet, result, design, assessment, account) if with_heights else []
    write_statement(sheet, result, assessment, account, heights)
    result.not_covered += _NOT_COVERED
    write_summaries(sheet, design, None)
    _warn_of_covers(sheet, design)
    result.submission = Submission([], instead=_NO_SUBMISSION)
    if is_strengthened:
        result.appendix = partial(write_new_parts, design, passed=result.passed)
    return assessment


def _warn_of_covers(sheet: Sheet, design: Design) -> None:
    faces = (it.face for _, own in design for it in own.faces() if it.main.diameter)
    members = {it.member for it in faces if it.cover_mm is None and not it.is_central}
    members -= design.conditions.rules.new_members
    if labels := [
        it.label.lowered() for it in design.members if it.key in members and not it.group
    ]:
        text = Text(
            "Where no cover is given, today's is assumed: {it}.",
            "Där inget täckskikt är angivet antas dagens: {it}.",
            it=Text.joined(labels, "; "),
        )
        sheet.warn(text)
