"""The appendix: which drawings and lists it has, and what it says of them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

from calculations.figures.drawing import Drawing
from calculations.figures.flat import flattened
from calculations.figures.sheets import Subject, laid_out
from calculations.inputs.concrete import Materials
from calculations.inputs.origins import OUT_OF_DATE, out_of_date_warning
from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.result import Appendix, Figure, Paragraph, Section
from calculations.shelter.appendix import cuts, faces, starters, tables
from calculations.shelter.appendix.cast_in import cast_in_parts
from calculations.shelter.appendix.escape_cuts import escape_drawings
from calculations.shelter.appendix.foundation_plans import footing_plan, pile_plan
from calculations.shelter.appendix.frame_cuts import frame_drawings
from calculations.shelter.appendix.making_ready import making_ready
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.shape_key import shape_key
from calculations.shelter.construction import Model
from calculations.shelter.construction.parts import Wall
from calculations.shelter.construction.solids import solids_of
from calculations.shelter.design import Design
from calculations.shelter.details.section import Details
from calculations.shelter.figures.cutting import section_cuts
from calculations.shelter.figures.plan_view import UNITS, plan
from calculations.shelter.inputs import Shelter

_Item = TypeVar("_Item")

_BASIS = Text("BASIS FOR CONSTRUCTION DRAWINGS", "UNDERLAG FÖR BYGGHANDLING")
_FAILING = Text(
    "A CHECK FAILS: NO BASIS FOR CONSTRUCTION",
    "EN KONTROLL UPPFYLLS INTE: INTE UNDERLAG FÖR BYGGANDE",
)
_INCOMPLETE = Text("INCOMPLETE SUBMISSION", "OFULLSTÄNDIGA HANDLINGAR")
_ON_DRAWINGS = Text(
    "The drawings are a basis for construction drawings, and do not replace them. Plans and "
    "elevations show one bar of each row, and the key under each counts its bars. Straight bars "
    "end at the adjoining member, and loops carry on into the corner. At an opening, the strips go "
    "one lap length into floor and roof; whether they must go further is not calculated.",
    "Ritningarna är ett underlag för bygghandlingar och ersätter dem inte. Planer och elevationer "
    "visar en stång ur varje rad, och förteckningen under varje figur anger antalet. Raka stänger "
    "slutar vid anslutande byggnadsdel, och slingor fortsätter in i hörnet. Vid en öppning går "
    "strimlorna en skarvlängd in i golv och tak; om de måste gå längre är inte beräknat.",
)
_ON_SCHEDULE = Text(
    "Sizes are taken outside the bar, and the cut length along its centre line. For shape L, c is "
    "the lap. Bars over 12 m are lapped. Every lap has the length that is needed with all bars "
    "lapped in one section. The quantities are net, with the whole of any shared wall. They leave "
    "out waste, chairs and mounting bars, bars along the edge of an "
    "opening, and cast-in parts.",
    "Måtten är yttermått, och klipplängden mäts längs stångens mittlinje. För typ L är c "
    "skarvlängden. Stänger över 12 m skarvas. Varje skarv har den längd som krävs när alla stänger "
    "skarvas i samma snitt. Mängderna är netto, och en gemensam vägg räknas hel. Spill, stöd- och "
    "monteringsjärn, kantarmering i öppningar och "
    "ingjutningsgods ingår inte.",
)
_PER_METRE = Text(
    "An escape slab with no length given is counted as one metre, in the totals too.",
    "En förstärkt utrymningsväg utan angiven längd räknas som en meter, även i summorna.",
)


def write_appendix(
    design: Design, details: Details, *, passed: bool, is_complete: bool
) -> Appendix:
    model, materials = Model(design, details), design.conditions.shelter.materials
    out_of_date = out_of_date_warning(design.conditions.shelter)
    foot = standing_of(materials, out_of_date, passed=passed, is_complete=is_complete)
    marked, shelter = Marked(model.schedule, model.built, model.box_bars), design.conditions.shelter
    lists = [
        tables.bar_schedule(model.schedule),
        tables.quantities(model),
        tables.steel_by_diameter(model.schedule),
        starters.starter_list(marked),
    ]
    warnings = [*filter(None, [out_of_date]), *_warnings(model)]
    on_drawings, on_schedule = [_ON_DRAWINGS, *warnings], [_ON_SCHEDULE, *warnings]
    if any(slab.is_per_metre for slab in model.built.escape_slabs):
        on_schedule.insert(1, _PER_METRE)
    subjects, solids = list(_subjects(model, marked, shelter)), partial(solids_of, model)
    return appendix_of(subjects, lists, solids, materials, foot, on_drawings, on_schedule)


def standing_of(
    materials: Materials, out_of_date: Text | None, *, passed: bool, is_complete: bool
) -> list[Text]:
    """What the drawings may be used for, as the title block says it."""
    standing = Text(
        "{use}. Concrete {concrete}, steel {steel}",
        "{use}. Betong {concrete}, armering {steel}",
        use=_BASIS if passed else _FAILING,
        concrete=materials.concrete,
        steel=materials.steel,
    )
    foot = [standing] if is_complete else [standing, _INCOMPLETE]
    if passed:  # its words are short enough to share a line
        foot = [Text.joined(foot, ". ")]
    foot += [OUT_OF_DATE] if out_of_date else []
    return foot


def appendix_of(
    subjects: Sequence[Subject],
    lists: Sequence[tables.Listing],
    solids: Callable[[], dict[str, Any]],
    materials: Materials,
    foot: Sequence[Text],
    on_drawings: Sequence[Text],
    on_schedule: Sequence[Text],
) -> Appendix:
    drawn = Section("drawings", Text("Drawings", "Ritningar"), [*map(Paragraph, on_drawings)])
    sheets = laid_out(subjects)
    drawings = {key: it for subject in subjects for key, it in subject.drawings.items()}
    drawn.blocks.append(tables.sheet_list(sheets, drawings).table())
    listed = Section(
        "schedule", Text("Bar schedule and quantities", "Armeringsförteckning och mängder")
    )
    listed.blocks += [*map(Paragraph, on_schedule), _figure("shapes", shape_key())]
    listed.blocks += [each.table() for each in lists]

    def exports() -> dict[str, Any]:
        return {
            "drawings": [flattened(each) | {"key": key} for key, each in drawings.items()],
            "sheets": sheets,
            "drawings_notes": _both(
                Text.joined(list(foot), ". "), UNITS.with_ending("."), *on_drawings
            ),
            "lists": [each.exported() for each in lists],
            "lists_notes": _both(*foot, *on_schedule),
            "model": solids() | {"concrete": materials.concrete, "steel": materials.steel},
        }

    return Appendix([drawn, listed], exports)


def _warnings(model: Model) -> list[Text]:
    """The files travel without the report, so they repeat what it says of the corners."""
    marks = ", ".join(item.mark for item in model.schedule.items if item.bend.is_too_tight)
    warning = Text(
        "DO NOT BEND {marks} AS LISTED: the mandrel is smaller than the rules allow. The corner "
        "needs a detail of its own, or a thicker member.",
        "BOCKA INTE {marks} ENLIGT FÖRTECKNINGEN: dornen är mindre än reglerna tillåter. Hörnet "
        "kräver en egen detalj, eller en tjockare byggnadsdel.",
        marks=marks,
    )
    return [warning] if marks else []


def _both(*texts: Text) -> dict[str, list[str]]:
    return {language: [text.to(language) for text in texts] for language in LANGUAGES}


def _figure(key: str, drawing: Drawing) -> Figure:
    return Figure(key, drawing.title, lambda: drawing)


def _in_pairs(items: list[_Item]) -> list[list[_Item]]:
    return [items[place : place + 2] for place in range(0, len(items), 2)]


def _subjects(model: Model, marked: Marked, shelter: Shelter) -> Iterator[Subject]:
    built = marked.built
    general = {"plan": plan(built, to_scale=True)}
    for letter, cut in section_cuts(built).items():
        general[f"section_{letter.lower()}"] = cuts.section(marked, letter, cut)
    general |= escape_drawings(Marked(model.schedule, built, model.bars))
    yield Subject(Text("Plan and sections", "Plan och sektioner"), general)
    title = Text("Reinforcement: slabs and foundations", "Armering: plattor och grundläggning")
    yield Subject(title, dict(_slabs(marked)))
    title = Text("Reinforcement: walls and openings", "Armering: väggar och öppningar")
    yield Subject(title, dict(_walls(marked)))
    title = Text("Reinforcement: beams and columns", "Armering: balkar och pelare")
    yield Subject(title, dict(frame_drawings(marked)))
    title = Text("Joints and starter bars", "Gjutfogar och anslutningsjärn")
    yield Subject(title, dict(_joints(marked)))
    yield cast_in_parts(marked, shelter)
    yield making_ready(marked, shelter)


def _slabs(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    built = marked.built
    for slab in (built.roof, built.floor):
        yield from faces.slab_plans(marked, slab)
    if any(built.footings()):
        yield "footing_plan", footing_plan(marked)
    if built.piles:
        yield "pile_plan", pile_plan(marked)


def _one_of_each(walls: Sequence[Wall], field: str) -> Iterable[Wall]:
    first: dict[object, Wall] = {}
    for wall in walls:
        first.setdefault(getattr(wall, field), wall)
    return first.values()


def _joints(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    built = marked.built
    yield "starter_plan", starters.starter_plan(marked)
    for wall in _one_of_each(built.walls, "member"):
        yield f"corners_{wall.side}", cuts.slab_corners(marked, wall)
    for wall in _one_of_each(built.walls, "thickness"):
        yield f"joints_{wall.side}", cuts.joints(marked, wall)
    for number, pair in enumerate(_in_pairs(cuts.junctions(built)), 1):
        yield f"corners{number}", cuts.wall_corners(marked, pair)


def _walls(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    built = marked.built
    alike: dict[object, list[Wall]] = {}
    for wall in built.walls:
        shape = (
            wall.member,
            wall.along,
            built.clear(wall),
            built.reach(wall),
            *(it.kind for it in wall.ends),
        )
        alike.setdefault(wall.side if wall.openings or wall.ties else shape, []).append(wall)
    for walls in (pair for each in alike.values() for pair in _in_pairs(each)):
        yield f"wall_{walls[0].side}", faces.wall_elevation(marked, walls)
    openings = [(wall, opening) for wall in built.walls for opening in wall.openings]
    for wall, opening in sorted(openings, key=lambda each: each[1].number):
        yield opening.key, cuts.opening_details(marked, wall, opening)
