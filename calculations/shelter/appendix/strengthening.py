"""The appendix of a strengthened shelter: only the new members have bars and amounts."""

from collections.abc import Iterator
from functools import partial

from calculations.figures.annotating import Entry
from calculations.figures.drawing import Drawing
from calculations.figures.layers import ANCHORS, OLD_CONCRETE
from calculations.figures.sheets import Subject
from calculations.inputs.origins import out_of_date_warning
from calculations.sheet import Text
from calculations.sheet.result import Appendix
from calculations.shelter.appendix import cuts, faces, tables
from calculations.shelter.appendix.foundation_plans import footing_plan
from calculations.shelter.appendix.frame_cuts import frame_drawings
from calculations.shelter.appendix.making_ready import making_ready
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import beside, head_and_tag, panes_of
from calculations.shelter.appendix.sections import appendix_of, standing_of
from calculations.shelter.construction import Model
from calculations.shelter.construction.parts import Wall
from calculations.shelter.construction.solids import solids_of
from calculations.shelter.construction.spans import Z, covering, shrunk
from calculations.shelter.design import Design
from calculations.shelter.figures.bar_shapes import profile_bars
from calculations.shelter.figures.cutting import ages_key, cut_through, profile, section_cuts
from calculations.shelter.figures.plan_view import plan
from calculations.shelter.figures.rails import rail

_SHOWN = 350  # mm of what adjoins a joint
_ON_DRAWINGS = Text(
    "The drawings are a basis for construction drawings, and do not replace them. Only the new "
    "members' bars are shown, and none goes into the old concrete. Anchor rails (K12-101) run along "
    "every joint with it. The floor is sawn open over the new footings, and cast again.",
    "Ritningarna är ett underlag för bygghandlingar och ersätter dem inte. Bara de nya delarnas "
    "armering visas, och ingen går in i den gamla betongen. Förankringsskenor (K12-101) följer "
    "varje fog mot den. Golvet sågas upp över de nya fundamenten, och gjuts igen.",
)
_ON_SCHEDULE = Text(
    "Only the new members are listed. Sizes are taken outside the bar, and the cut length along its "
    "centre line. The quantities are net. They leave out waste, mounting bars, starter bars, anchor "
    "rails, a beam's seats on the old walls, and the floor that is cast again.",
    "Bara de nya delarna förtecknas. Måtten är yttermått, och klipplängden mäts längs stångens "
    "mittlinje. Mängderna är netto. Spill, monteringsjärn, uppstickande järn, förankringsskenor, "
    "en balks upplag på de gamla väggarna och golvet som gjuts igen ingår inte.",
)


def write_new_parts(design: Design, *, passed: bool) -> Appendix:
    model, shelter = Model(design, None), design.conditions.shelter
    out_of_date = out_of_date_warning(shelter)
    foot = standing_of(shelter.materials, out_of_date, passed=passed, is_complete=True)
    marked = Marked(model.schedule, model.built, model.bars)
    subjects = [Subject(Text("Strengthening", "Förstärkning"), dict(_drawings(marked)))]
    if any(it.new and it.mountable for it in shelter.columns):  # the old drawing lacks them
        subjects.append(making_ready(marked, shelter))
    lists = [
        tables.bar_schedule(model.schedule),
        tables.quantities(model),
        tables.steel_by_diameter(model.schedule),
    ]
    warnings = [out_of_date] if out_of_date else []
    notes = [_ON_DRAWINGS, *warnings], [_ON_SCHEDULE, *warnings]
    return appendix_of(subjects, lists, partial(solids_of, model), shelter.materials, foot, *notes)


def _drawings(marked: Marked) -> Iterator[tuple[str, Drawing]]:
    built = marked.built
    yield "plan", plan(built, to_scale=True)
    yield "footing_plan", footing_plan(marked)
    for letter, cut in section_cuts(built).items():
        if any(it.layer is not OLD_CONCRETE for it in profile(built, cut).shapes):
            yield f"section_{letter.lower()}", cuts.section(marked, letter, cut)
    for wall in (it for it in built.walls if not built.is_old(it.member)):
        yield f"corners_{wall.side}", _joints(marked, wall)
        yield f"wall_{wall.side}", faces.wall_elevation(marked, [wall])
        yield from ((it.key, cuts.opening_details(marked, wall, it)) for it in wall.openings)
    yield from frame_drawings(marked)


def _joints(marked: Marked, wall: Wall) -> Drawing:
    """With the old roof and the floor, as in T12-107."""
    built, height, across = marked.built, marked.built.height, shrunk(wall.faces, -_SHOWN)
    bottom = built.levels_of(wall.footing)[0] if wall.footing else built.floor.underside
    upper = across, (height - _SHOWN, built.outer(Z)[1])
    lower = covering([across, wall.toes]), (bottom, _SHOWN)
    panes, met, parts = panes_of([upper, lower]), profile(built, cut_through(built, wall)), []
    for pane, slab, face, way in zip(
        panes, (built.roof, built.floor), (height, 0), (1, -1), strict=True
    ):
        shown = profile_bars(marked.sets, met, pane.window)
        pane.show(met.shapes, shown)
        pane.view.add(*rail((wall.centre, face), (0, way)))
        beside(pane, {*slab.levels, pane.window[1][way > 0]}, pane.window[0][0], -1, upright=True)
        beside(pane, wall.faces if way > 0 else wall.toes, pane.window[1][0], -1, upright=False)
        parts.append((built.members[slab.key], shown))
    title = Text("{w}: joints with the old concrete", "{w}: fogar mot gammal betong", w=wall.label)
    rails = Text("Anchor rail, anchors at 200", "Förankringsskena, expandrar c/c 200")
    views, key = head_and_tag(marked, panes, parts), [*ages_key(built), Entry(ANCHORS, rails)]
    return marked.drawing(title, views, key)
