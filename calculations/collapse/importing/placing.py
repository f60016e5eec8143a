"""From a file's coordinates to the shelter's, keeping the footprints that can be used."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from calculations.collapse.importing.coordinates import check_numbers, check_place
from calculations.collapse.importing.files import read_file
from calculations.collapse.importing.notes import Note, Notes, listed
from calculations.collapse.importing.outline import (
    CLOSING_GAP_M,
    LARGEST_SYMBOL_M,
    FileGeometry,
    Outline,
    PartKind,
    Points,
    Run,
    TooLarge,
    too_large,
)
from calculations.collapse.inputs import MOST_NEIGHBOURS
from calculations.figures.shapes import XY
from calculations.sheet import Problem, Refused, Text, refusal
from calculations.sheet.memory import collector_paused

if TYPE_CHECKING:
    from calculations.collapse.importing.buildings import Candidate

MOST_NEAR_OUTLINES = 1000  # with the hatches and islands that turn out to be no buildings
MOST_NEAR_POINTS = 200_000

_SOON_READ = 5000  # shapes
_SMALLEST_M = 1
_BEYOND_M = 300  # how much farther than the distance the lines of a near building are sought


@dataclass(frozen=True, slots=True)
class Placing:
    """Where the roof's outer south-west corner is, in the file's coordinates, in metres."""

    easting: float = 0
    northing: float = 0
    bearing: float = 90  # of the roof's length, in degrees clockwise from grid north
    within_m: float = 200  # of that corner
    unit: str = ""  # of a drawing, such as "mm", "m" or "ft"; empty for what it says
    layer: str = ""  # of a drawing; empty for all
    height_m: float | None = None  # of a building that the file gives none
    in_metres: bool = False  # the user's word, where the coordinate system is in doubt

    @property
    def corner(self) -> complex:
        return complex(self.easting, self.northing)

    def turned(self, points: Points) -> Points:
        return (points - self.corner) * cmath.rect(1, math.radians(self.bearing - 90))

    def local(self, point: XY) -> XY:
        (at,) = self.turned(np.array([complex(*point)])).round(3).tolist()
        return at.real + 0.0, at.imag + 0.0


@dataclass(slots=True)
class Imported:
    buildings: list[Outline] = field(default_factory=list)  # in the shelter's coordinates
    refused: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)  # those of the notes that ask for action
    counts: dict[Note, int] = field(default_factory=dict)


@collector_paused()  # it doubles the time of a large file
@np.errstate(all="ignore")  # what is not finite is named, or refused
def import_footprints(
    data: bytes,
    placing: Placing,
    room: int = MOST_NEIGHBOURS,
    *,
    present: Sequence[Outline] = (),
    roof: XY | None = None,
) -> Imported:
    """Raises `Refused`, with "file" or a name in `Placing` as the field, if nothing can be used.

    `present` are the neighbours that the document has, and `roof` its length and width in metres.
    Without it, the roof's first square metre stands for it.
    """
    from calculations.collapse.importing import buildings  # shapely is slow to load

    check_size = partial(_check_size, placing=placing, room=room)
    found = read_file(data, placing.unit, placing.layer, placing.in_metres, check_size)
    notes, candidates = found.notes, _candidates(found, placing, room)
    imported = Imported(*buildings.named_buildings(candidates, placing.height_m, notes))
    buildings.warn_of_overlaps(imported.buildings, present, roof or (1, 1), notes)
    for is_warning, text in _texts(notes, placing):
        imported.notes.append(text)
        if is_warning:
            imported.warnings.append(text)
    imported.counts = {note: count for note in Note if (count := notes.total(note))}
    return imported


def _check_size(nameless: FileGeometry, placing: Placing, room: int) -> None:
    """Other refusals wait for the names. A small file is soon read anyway."""
    try:
        if len(nameless.parts) > _SOON_READ:
            _candidates(nameless, placing, room)
    except TooLarge:
        raise
    except Refused:
        return


def _candidates(found: FileGeometry, placing: Placing, room: int) -> "list[Candidate]":
    from calculations.collapse.importing import buildings

    notes = found.notes
    if not found.parts:
        raise _nothing(notes, placing)
    check_numbers(found)
    gaps = _gaps(found, placing)
    check_place(found.points[found.starts[gaps.argmin()]], found.crs, placing.in_metres)
    if gaps.min() > placing.within_m:
        raise _none_near(found, placing)
    candidates = buildings.candidates(_near_outlines(found, placing, room))
    if not candidates:
        raise _nothing(notes, placing)
    if not placing.layer.strip():
        candidates = buildings.without_symbols(candidates, room, notes)
    if len(usable := [each.run for each in candidates if each.fault is None]) > room:
        raise _too_many([run.parts[0].layer for run in usable], room)
    return candidates


def _near_outlines(found: FileGeometry, placing: Placing, room: int) -> list[Run]:
    from calculations.collapse.importing.joining import MOST_SEGMENTS, joined

    notes, parts, starts = found.notes, found.parts, found.starts
    ends, gaps = starts + found.sizes, _gaps(found, placing)
    points, widths = placing.turned(found.points), found.widths()
    forms = found.forms()
    meets_itself = (found.sizes > 3) & (np.abs(points[starts] - points[ends - 1]) <= CLOSING_GAP_M)
    is_shut = (forms == PartKind.LINE) & meets_itself
    points[ends[is_shut] - 1] = points[starts[is_shut]]
    is_closed = (forms == PartKind.OUTLINE) | (forms == PartKind.HATCH) | is_shut

    def without(chosen: NDArray[np.bool_], unwanted: NDArray[np.bool_], note: Note) -> None:
        notes.add_all(note, (part.label for part in compress(parts, (chosen & unwanted).tolist())))
        chosen &= ~unwanted

    def runs(chosen: NDArray[np.bool_]) -> list[Run]:
        places = zip(
            *(each.tolist() for each in (*chosen.nonzero(), starts[chosen], ends[chosen])),
            strict=True,
        )
        return [Run([parts[n]], points[a:b], n - parts[n].boundary) for n, a, b in places]

    outlines, lines = is_closed, ~is_closed
    without(outlines, gaps > placing.within_m, Note.DISTANT)
    without(outlines, widths < _SMALLEST_M, Note.SMALL)
    without(lines, gaps > placing.within_m + _BEYOND_M, Note.DISTANT_LINES)
    without(lines, found.sizes < 2, Note.NO_POLYGON)
    is_crowd = outlines.sum() > MOST_NEAR_OUTLINES or found.sizes[outlines].sum() > MOST_NEAR_POINTS
    if is_crowd and not placing.layer.strip() and (outlines & (forms != PartKind.OUTLINE)).any():
        without(outlines, _crowding(found, outlines), Note.SYMBOLS)
    _check_count([part.layer for part in compress(parts, outlines.tolist())], room)
    if found.sizes[outlines].sum() > MOST_NEAR_POINTS:
        raise too_large()
    layers = np.unique([hash(part.layer) for part in parts], return_inverse=True)[1]
    segments = np.bincount(layers, (found.sizes - 1) * lines)
    without(lines, segments[layers] > MOST_SEGMENTS, Note.TANGLED)
    near = runs(outlines) + _of_joined(*joined(runs(lines), notes), placing.within_m, notes)
    if len(near) > MOST_NEAR_OUTLINES and not placing.layer.strip():
        is_symbol = _crowding(_as_found(near), np.ones(len(near), bool))
        notes.add_all(Note.SYMBOLS, (run.parts[0].label for run in compress(near, is_symbol)))
        near = list(compress(near, ~is_symbol))
    _check_count([run.parts[0].layer for run in near], room)
    return near


def _as_found(runs: list[Run]) -> FileGeometry:
    sizes = np.array([len(run.points) for run in runs])
    return FileGeometry(
        [run.parts[0] for run in runs], sizes, np.concatenate([r.points for r in runs])
    )


def _crowding(found: FileGeometry, outlines: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The symbols that keep the outlines from being looked at, the most crowded layer first."""
    symbols = outlines & (found.forms() != PartKind.OUTLINE) & (found.widths() <= LARGEST_SYMBOL_M)
    counts, sizes, gone = Counter[str](), Counter[str](), set[str]()
    count, size = int(outlines.sum()), int(found.sizes[outlines].sum())
    chosen = list(compress(found.parts, symbols.tolist()))
    for part, own in zip(chosen, found.sizes[symbols].tolist(), strict=True):
        counts[part.layer] += 1
        sizes[part.layer] += own
    for layer in sorted(counts, key=lambda layer: (-counts[layer], layer)):
        if count > MOST_NEAR_OUTLINES or size > MOST_NEAR_POINTS:
            gone.add(layer)
            count, size = count - counts[layer], size - sizes[layer]
    crowding: NDArray[np.bool_] = np.zeros_like(symbols)
    if 0 < count <= MOST_NEAR_OUTLINES:
        crowding[symbols] = [part.layer in gone for part in chosen]
    return crowding


def _of_joined(outlines: list[Run], loose: list[Run], within_m: float, notes: Notes) -> list[Run]:
    """Those that are near, and large enough. The others are named, the nearest first."""
    if not (runs := outlines + loose):
        return []
    found = _as_found(runs)
    gaps, widths, near = _gaps(found, Placing()), found.widths(), []
    for n in gaps.argsort(kind="stable"):
        label, start, is_loose = found.parts[n].label, runs[n].points[0], n >= len(outlines)
        if gaps[n] > within_m:
            notes.add(Note.DISTANT_LINES if is_loose else Note.DISTANT, label)
        elif is_loose:
            notes.add(Note.OPEN, f"{label} [{round(start.real)}; {round(start.imag)}]")
        elif widths[n] < _SMALLEST_M:
            notes.add(Note.SMALL, label)
        else:
            near.append(n)
    return [runs[n] for n in sorted(near)]


def _check_count(layers: list[str], room: int) -> None:
    if len(layers) > MOST_NEAR_OUTLINES:
        raise _too_many(layers, room)


def _gaps(found: FileGeometry, placing: Placing) -> NDArray[np.float64]:
    """From the shelter's corner to the box around each part, which is never too much."""
    low, high = ((each - placing.corner).view(float) for each in found.boxes())
    gaps: NDArray[np.float64] = np.abs(np.maximum(np.maximum(low, -high), 0).view(complex))
    return gaps


def _texts(notes: Notes, placing: Placing) -> list[tuple[bool, Text]]:
    return notes.texts(within=placing.within_m, height=placing.height_m or 0)


def _with_notes(cause: Text, notes: Notes, placing: Placing) -> Text:
    """What was left out may be the very buildings that are missing."""
    return Text.joined([cause, *(text for _, text in _texts(notes, placing))], " ")


def _nothing(notes: Notes, placing: Placing) -> Refused:
    if notes.total(Note.SMALL):
        field, cause = (
            "unit",
            Text(
                "No outline is as large as a building. Check the unit.",
                "Ingen kontur är stor som en byggnad. Kontrollera enheten.",
            ),
        )
    else:
        field, cause = (
            "file",
            Text(
                "The file has no closed polylines and no polygons that can be used.",
                "Filen har inga slutna polylinjer och inga polygoner som kan användas.",
            ),
        )
    return refusal(field, _with_notes(cause, notes, placing))


def _none_near(found: FileGeometry, placing: Placing) -> Refused:
    swapped = replace(placing, easting=placing.northing, northing=placing.easting)
    if _gaps(found, swapped).min() <= placing.within_m:
        hint = Text(
            "Easting and northing seem to be swapped.", "Öst och nord verkar vara omkastade."
        )
    elif (
        10 < min(placing.easting, placing.northing) < 25
        and 55 < max(placing.easting, placing.northing) < 70
    ):
        hint = Text(
            "The corner seems to be in degrees. Give it in the file's metres.",
            "Hörnet verkar vara angivet i grader. Ange det i filens meter.",
        )
    else:
        nearest = found.points[found.starts[_gaps(found, placing).argmin()]]
        hint = Text(
            "The nearest is at easting {east}, northing {north}. Check the corner and the unit.",
            "Den närmaste ligger vid öst {east}, nord {north}. Kontrollera hörnet och enheten.",
            east=round(nearest.real),
            north=round(nearest.imag),
        )
    message = Text(
        "No footprint lies within {n} m of the shelter's corner. {hint}",
        "Ingen kontur ligger inom {n} m från skyddsrummets hörn. {hint}",
        n=placing.within_m,
        hint=hint,
    )
    return refusal("easting", _with_notes(message, found.notes, placing))


def _too_many(layers: list[str], room: int) -> Refused:
    """Given each footprint's layer."""
    message = Text(
        "The file has {n} footprints that near, and there is room for {room}. Shorten the distance.",
        "Filen har {n} konturer så nära, och det finns plats för {room}. Minska avståndet.",
        n=str(len(layers)),
        room=room,
    )
    if len(set(layers)) > 1:
        ending = Text(
            " Or name a layer: {all}.", " Eller ange ett lager: {all}.", all=listed(layers)
        )
        message = message.with_ending(ending)
    return TooLarge(Problem("within_m", message))
