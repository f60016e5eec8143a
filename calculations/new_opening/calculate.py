"""The whole new opening."""

from functools import partial

from calculations.advice import advised
from calculations.concrete.bars import note_large_bars
from calculations.figures.sheets import Subject
from calculations.inputs.origins import out_of_date_warning
from calculations.new_opening import drawings, statement
from calculations.new_opening.advice import proposals
from calculations.new_opening.built import Built
from calculations.new_opening.design import design_opening
from calculations.new_opening.inputs import NewOpening
from calculations.new_opening.solids import solids_of
from calculations.rules.codes import CODES
from calculations.sheet import Result, Sheet, Text, TracedSheet, untraced
from calculations.sheet.result import Appendix, with_origin
from calculations.sheet.sheet import Entry
from calculations.sheet.submission import Submission
from calculations.shelter.appendix.sections import appendix_of, standing_of
from calculations.shelter.appendix.tables import bar_schedule, steel_by_diameter
from calculations.shelter.existing.statement import tabulate_deviations

_THICKNESS = "pier.least_thickness"
_THIN_PIERS = Text(
    "The piers stand against the old wall. MSB's type solution has 250 mm.",
    "Pelarna står mot den gamla väggen. MSB:s typlösning har 250 mm.",
)
_ON_DRAWINGS = Text(
    "The drawings are a basis for construction drawings, and do not replace them. What has no "
    "dimension, such as the old roof and floor, is a sketch. The frame, and the bars in the concrete "
    "that lines the cut, follow the type solution.",
    "Ritningarna är ett underlag för bygghandlingar och ersätter dem inte. Det som inte är måttsatt, "
    "som det gamla taket och golvet, är en skiss. Karmen, och armeringen i betongen i hålets kanter, "
    "följer typlösningen.",
)
_ON_SCHEDULE = Text(
    "Sizes are taken outside the bar, and the cut length along its centre line. For shape L, c is the "
    "lap. The schedule is for both piers. It leaves out the bars that line the cut, those welded to "
    "the anchor rails, starter bars in the footings, and mounting bars.",
    "Måtten är yttermått, och klipplängden mäts längs stångens mittlinje. För typ L är c "
    "skarvlängden. Förteckningen gäller båda pelarna. Armering i hålets kanter, förankringsskenornas "
    "påsvetsade järn, uppstickande järn i grundsulorna och monteringsjärn ingår inte.",
)


def calculate_new_opening(given: NewOpening) -> Result:
    return advised(given, _work_out, proposals)


def _work_out(given: NewOpening) -> Result:
    result = Result(Text("New opening in an existing shelter", "Ny öppning i befintligt skyddsrum"))
    sheet = TracedSheet(result)
    design = design_opening(sheet, given)
    if not result.checks[_THICKNESS].passed:
        result.deviations[_THICKNESS] = result.checks.pop(_THICKNESS)
        result.deviations[_THICKNESS].deviation = _THIN_PIERS
    edition = design.basis.rules.edition
    names = edition.name, CODES[given.rules.code].name, "SS-EN 1992-1-1"
    result.rules = [Text.verbatim(name) for name in names]
    result.submission = Submission(list(statement.open_items(given)))
    result.warnings += [*filter(None, [edition.superseded]), *statement.warnings(given)]
    result.not_covered += statement.NOT_COVERED
    note_large_bars(result)
    result.conclusion = statement.conclusion(given, result)
    _summarise(sheet.at("summary"), result)
    tabulate_deviations(sheet.at("summary"), result)

    built = Built(untraced(design))
    for key, caption, draw in (
        ("plan", drawings.PLAN, drawings.draw_plan),
        ("sections", drawings.SECTIONS, drawings.draw_sections),
    ):
        sheet.at("geometry").figure(key, caption, partial(draw, built), live=True)
    result.appendix = partial(
        _appendix, built, passed=result.passed, is_complete=not result.open_items
    )
    return result


def _summarise(sheet: Sheet, result: Result) -> None:
    rows: list[list[Entry]] = []
    for key, member in result.members.items():
        if key == "material":
            continue
        bars = [
            Text.joined([it.label, with_origin(it.notation, is_chosen=it.is_chosen)], " ")
            for it in result.layers_of(key)
        ]
        worst = result.governing(key)
        governs = worst.label if worst else Text("Not checked", "Inte kontrollerat")
        rows.append([member.label, Text.joined(bars, "; ") if bars else None, governs, worst])
    head = [
        Text("Member", "Byggnadsdel"),
        Text("Bars", "Armering"),
        Text("Governing", "Dimensionerande"),
        Text("Utilisation", "Utnyttjandegrad"),
    ]
    sheet.table(
        Text("Summary: results", "Sammanfattning beräkningsresultat"), head, rows, ends_section=True
    )


def _appendix(built: Built, *, passed: bool, is_complete: bool) -> Appendix:
    given = built.design.basis.given
    out_of_date = out_of_date_warning(given)
    foot = standing_of(given.materials, out_of_date, passed=passed, is_complete=is_complete)
    drawn = {
        "opening_plan": drawings.draw_plan(built),
        "opening_sections": drawings.draw_sections(built),
    }
    lists = [bar_schedule(built.schedule), steel_by_diameter(built.schedule)]
    warnings = [out_of_date] if out_of_date else []
    return appendix_of(
        [Subject(Text("New opening", "Ny öppning"), drawn)],
        lists,
        partial(solids_of, built),
        given.materials,
        foot,
        [_ON_DRAWINGS, *warnings],
        [_ON_SCHEDULE, *warnings],
    )
