"""The outlines in a DXF drawing that could be a shelter's inner one."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely

from calculations.collapse.importing.files import read_drawing
from calculations.collapse.importing.joining import joined
from calculations.collapse.importing.notes import Note, Notes
from calculations.collapse.importing.outline import (
    CLOSING_GAP_M,
    FileGeometry,
    PartKind,
    Points,
    Run,
    TooLarge,
)
from calculations.plan.shapes import Corner
from calculations.sheet import Text, refusal
from calculations.sheet.memory import collector_paused
from calculations.shelter.inputs.common import MOST_CORNERS, THICKEST_MM
from calculations.shelter.placing.squaring import SlantedSide, squared

MOST_OFFERED = 24
LEAST_AREA_M2, MOST_AREA_M2 = 10, 440

_MOST_LOOKED_AT = 300
_LEAST_WIDTH_M = 1.5
_MM = 1000
# The footprints' own words speak of buildings.
_WORDS = {
    Note.TANGLED: (
        "Lines that are too many to join into outlines were left out: {n} ({names}). Name a layer.",
        "Linjer som är för många att foga ihop till konturer utelämnades: {n} ({names}). Ange ett "
        "lager.",
    ),
    Note.UNREAD: (
        "Objects that cannot be read were left out: {n} ({names}).",
        "Objekt som inte kan läsas utelämnades: {n} ({names}).",
    ),
    Note.SMALL: (
        "Outlines that are too small for a shelter were left out: {n} ({names}).",
        "Konturer som är för små för ett skyddsrum utelämnades: {n} ({names}).",
    ),
    Note.HATCHED: (
        "Outlines that repeat another were counted with it: {n} ({names}).",
        "Konturer som upprepar en annan räknades ihop med den: {n} ({names}).",
    ),
}


@dataclass(slots=True)
class DrawnOutline:
    layer: str
    corners: list[Corner]  # in mm
    area_m2: float
    notes: list[Text]  # what was done to it, and how it lies to the others


@dataclass(slots=True)
class DrawnOutlines:
    outlines: list[DrawnOutline] = field(default_factory=list)  # the likeliest first
    refused: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


@collector_paused()
@np.errstate(all="ignore")  # what is not finite is counted
def import_outlines(data: bytes, unit: str = "", layer: str = "") -> DrawnOutlines:
    """Raises `Refused`, with "file", "unit" or "layer" as the field, if it cannot be read."""
    try:
        found = read_drawing(data, unit, layer)
    except TooLarge:
        message = Text(
            "The file holds too much geometry. Export only the shelter, or name its layer.",
            "Filen innehåller för mycket geometri. Exportera bara skyddsrummet, eller ange dess lager.",
        )
        raise refusal("file", message) from None
    notes, drawn, areas = found.notes, DrawnOutlines(), list[shapely.Polygon]()
    for run, area in _large_enough(_closed_runs(found), notes):
        name = run.parts[0].label
        outline = _outline(run, area, found)
        if isinstance(outline, Text):
            text = Text(
                "An outline on layer “{name}” {fault}.",
                "En kontur på lagret ”{name}” {fault}.",
                name=name,
                fault=outline,
            )
            drawn.refused.append(text)
        elif any(area.hausdorff_distance(other) <= CLOSING_GAP_M for other in areas):
            notes.add(Note.HATCHED, name)
        else:
            drawn.outlines.append(outline)
            areas.append(area)
    if (more := len(drawn.refused) - MOST_OFFERED) > 0:
        text = Text("And {n} more were refused.", "Och ytterligare {n} avvisades.", n=str(more))
        drawn.refused[MOST_OFFERED:] = [text]
    drawn.outlines = _likeliest_first(drawn.outlines, areas)
    if (more := len(drawn.outlines) - MOST_OFFERED) > 0:
        del drawn.outlines[MOST_OFFERED:]
        notes.say(_too_many(more), is_warning=True)
    drawn.notes = [text for _, text in notes.texts(_WORDS)]
    if not drawn.outlines:
        nothing = Text(
            "The drawing has no closed outline that can be used. Check the unit and the layer.",
            "Ritningen har ingen sluten kontur som kan användas. Kontrollera enheten och lagret.",
        )
        drawn.refused.insert(0, nothing)
    return drawn


def _closed_runs(found: FileGeometry) -> list[Run]:
    closed, lines = [], []
    for part, start, size in zip(found.parts, found.starts, found.sizes, strict=True):
        points = found.points[start : start + size]
        is_shut = size > 3 and abs(points[0] - points[-1]) <= CLOSING_GAP_M
        if size < 2:
            found.notes.add(Note.NO_POLYGON, part.label)
        elif part.form in (PartKind.OUTLINE, PartKind.HATCH):
            closed.append(Run([part], points))
        elif is_shut and part.form is PartKind.LINE:
            closed.append(Run([part], points[:-1]))
        else:
            lines.append(Run([part], points))
    outlines, loose = joined(lines, found.notes)
    found.notes.add_all(Note.OPEN, (line.parts[0].label for line in loose))
    # Joining rounds to whole mm, which would show in the sides of a plan that lies askew.
    exact = {_cell(at): at for line in lines for at in line.points.tolist()} if outlines else {}
    return closed + [
        run._replace(points=np.array([exact.get(_cell(at), at) for at in run.points.tolist()]))
        for run in outlines
    ]


def _cell(point: complex) -> complex:
    return complex(round(point.real, 3), round(point.imag, 3))


def _large_enough(runs: list[Run], notes: Notes) -> Iterator[tuple[Run, shapely.Polygon]]:
    looked_at = 0
    for run in runs:
        points = run.points
        width, depth = np.ptp(points.real), np.ptp(points.imag)
        if len(points) < 3 or min(width, depth) < _LEAST_WIDTH_M or width * depth < LEAST_AREA_M2:
            notes.add(Note.SMALL, run.parts[0].label)
            continue
        area = shapely.polygons(points.view(float).reshape(-1, 2))
        if area.area < LEAST_AREA_M2 and area.is_valid:
            notes.add(Note.SMALL, run.parts[0].label)
        elif (looked_at := looked_at + 1) <= _MOST_LOOKED_AT:
            yield run, area
    if looked_at > _MOST_LOOKED_AT:
        notes.say(_too_many(looked_at - _MOST_LOOKED_AT), is_warning=True)


def _too_many(more: int) -> Text:
    return Text(
        "More outlines were left out: {n}. Name a layer to see them.",
        "Fler konturer utelämnades: {n}. Ange ett lager för att se dem.",
        n=str(more),
    )


def _outline(run: Run, area: shapely.Polygon, found: FileGeometry) -> DrawnOutline | Text:
    """Or else why it is none."""
    if not area.area <= MOST_AREA_M2:
        return Text(
            "encloses {area} m², and a shelter has at most {most} m²",
            "omsluter {area} m², och ett skyddsrum har högst {most} m²",
            area=f"{area.area:.0f}",
            most=MOST_AREA_M2,
        )
    try:
        square = squared(run.points * _MM)
    except SlantedSide as side:
        return _slanted(side, found)
    polygon = shapely.Polygon(square.corners)
    if polygon.is_empty or not polygon.is_valid:
        return Text("crosses or touches itself", "korsar eller nuddar sig själv")
    if len(square.corners) > MOST_CORNERS:
        return Text(
            "has {n} corners, and the limit is {most}",
            "har {n} hörn, och gränsen är {most}",
            n=len(square.corners),
            most=MOST_CORNERS,
        )
    notes = []
    if run.is_joined:
        notes.append(Text("Joined from loose lines.", "Hopfogad av lösa linjer."))
    if square.turned:
        notes.append(
            Text(
                "Turned {angle}° {way}, onto x and y.",
                "Vriden {angle}° {way}, till x och y.",
                angle=round(abs(square.turned), 2),
                way=Text("anticlockwise", "moturs")
                if square.turned > 0
                else Text("clockwise", "medurs"),
            )
        )
    if square.moved >= 1:
        notes.append(
            Text(
                "Squared up, which moved it by at most {n} mm.",
                "Justerad till räta vinklar, vilket flyttade den högst {n} mm.",
                n=int(np.ceil(square.moved - 1e-6)),
            )
        )
    return DrawnOutline(run.parts[0].label, square.corners, polygon.area / _MM**2, notes)


def _slanted(side: SlantedSide, found: FileGeometry) -> Text:
    """Its ends are given in the drawing's own unit, so that it can be found there."""
    ends = [side.start / _MM, side.end / _MM]
    is_curved = np.array([part.is_curved for part in found.parts]).repeat(found.sizes)
    curved: Points = found.points[is_curved]
    start, end = (_place(at / found.metres_per_unit, found.metres_per_unit) for at in ends)
    if all((np.abs(curved - at) <= CLOSING_GAP_M).any() for at in ends):
        return Text(
            "has an arc or a curve at {at}. Every side must be straight",
            "har en båge eller en kurva vid {at}. Alla sidor måste vara raka",
            at=start,
        )
    return Text(
        "has a side that slants by {angle}°, from {start} to {end}. Every corner must be square",
        "har en sida som är {angle}° sned, från {start} till {end}. Alla hörn måste vara räta",
        angle=round(side.degrees, 1),
        start=start,
        end=end,
    )


def _place(at: complex, metres_per_unit: float) -> Text:
    decimals = 0 if metres_per_unit < 0.1 else 2
    text = "({}; {})".format(
        *(f"{round(n, decimals) + 0:.{decimals}f}" for n in (at.real, at.imag))
    )
    return Text(text, text.replace(".", ","))


def _likeliest_first(
    outlines: list[DrawnOutline], areas: list[shapely.Polygon]
) -> list[DrawnOutline]:
    """Walls are drawn with both faces. The inner one comes first, and the outer one says so."""
    faces = [
        (outer, inner)
        for outer, inner in shapely.STRtree(areas).query(np.array(areas, object), "contains").T
        if 0 < areas[outer].exterior.hausdorff_distance(areas[inner].exterior) * _MM <= THICKEST_MM
    ]
    outers, inners = ({face[n] for face in faces} for n in (0, 1))
    for n in outers:
        outlines[n].notes.append(
            Text(
                "Another outline lies just inside it, so this may be the walls' outer face.",
                "En annan kontur ligger strax innanför, så detta kan vara väggarnas utsida.",
            )
        )
    order = sorted(
        range(len(outlines)),
        key=lambda n: (n in outers, n not in inners, -outlines[n].area_m2, outlines[n].corners),
    )
    return [outlines[n] for n in order]
