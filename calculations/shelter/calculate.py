"""The whole shelter."""

import math
from dataclasses import replace
from functools import partial

from calculations.advice import advised
from calculations.analysis.plate.reuse import reusing_plates
from calculations.concrete.bars import note_large_bars
from calculations.sheet import Result, Sheet, Text, TracedSheet, refusal
from calculations.sheet.submission import Submission
from calculations.shelter.advice import Proposals, is_slow, most_trials
from calculations.shelter.appendix import write_appendix
from calculations.shelter.conditions import Conditions, write_conditions
from calculations.shelter.design import Design, design_members
from calculations.shelter.details.section import write_details
from calculations.shelter.existing.assess import assess
from calculations.shelter.existing.proposing import advise_strengthening
from calculations.shelter.inputs import Shelter
from calculations.shelter.submission.checklist import checklist, unused_confirmations
from calculations.shelter.submission.open_items import open_items
from calculations.shelter.summary import write_summaries


def design_shelter(sheet: Sheet, shelter: Shelter) -> Design:
    """Chooses the bars and makes every check, on a traced sheet or a plain one."""
    return design_members(sheet, write_conditions(sheet, shelter))


def calculate_shelter(shelter: Shelter) -> Result:
    if shelter.existing:  # what is built cannot be made thicker, or be given other bars
        result = work_out_shelter(shelter, with_heights=True)
        advise_strengthening(result, shelter, work_out_shelter)
        return result
    if not is_slow(shelter):
        return advised(shelter, work_out_shelter, Proposals(work_out_shelter))
    proposals = Proposals(work_out_shelter, most_trials(shelter))
    with reusing_plates():
        return advised(shelter, proposals.work_out, proposals, most_remedies=1)


def work_out_shelter(shelter: Shelter, *, with_heights: bool = False) -> Result:
    """Without advice. `with_heights` finds how tall one may build on or by an existing shelter."""
    result = Result(Text("Design of a shelter", "Dimensionering av skyddsrum"))
    sheet = TracedSheet(result)
    design = design_shelter(sheet, shelter)
    names = (design.conditions.rules.edition.name, design.conditions.code.name, "SS-EN 1992-1-1")
    result.rules = [Text.verbatim(name) for name in names]
    if shelter.existing:
        assess(sheet, result, design, with_heights=with_heights)
    else:
        details = write_details(sheet, design)
        write_summaries(sheet, design, details)
        result.submission = _submission(result, design.conditions)
        result.appendix = partial(
            write_appendix, design, details, passed=result.passed, is_complete=not result.open_items
        )
    note_large_bars(result)
    _sort_checks(result)
    return result


def known_capacity(shelter: Shelter) -> float:
    """The collapse load that every member of an existing shelter carries, without arching.

    In kN/m², and rounded down to a tenth, since it becomes an input that is printed in full.
    """
    lines = work_out_shelter(shelter).lines if shelter.existing else {}
    own = [
        it.number
        for key, it in lines.items()
        if key.endswith((".q_capacity", ".q_capacity_beside"))
    ]
    if not own:
        text = Text(
            "Only an existing shelter has a capacity to give.",
            "Bara ett befintligt skyddsrum har en bärförmåga att ge.",
        )
        raise refusal("existing", text)
    return math.floor(10 * min(own)) / 10


def _submission(result: Result, conditions: Conditions) -> Submission:
    shelter, edition = conditions.shelter, conditions.rules.edition
    bare = Submission(open_items(shelter, edition))
    if not edition.routes:
        result.warnings += filter(None, [unused_confirmations(shelter)])
        return bare
    # Of a copy, so that the result is no cycle and is freed at once.
    rows = partial(checklist, replace(result, submission=bare), conditions)
    return Submission(bare.open_items, rows)


def _sort_checks(result: Result) -> None:
    """In the order of the members: a roof on four sides is designed after its walls."""
    places = {key: place for place, key in enumerate(result.members)}
    result.checks = dict(sorted(result.checks.items(), key=lambda it: places[it[1].member]))
