"""From closed outlines to buildings: one for each, with its name and height."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from calculations.collapse.footprint import LEAST_AREA_M2
from calculations.collapse.importing.heights import height_in
from calculations.collapse.importing.notes import Note, Notes
from calculations.collapse.importing.outline import (
    LARGEST_SYMBOL_M,
    Outline,
    PartKind,
    Points,
    Run,
    pairs,
)
from calculations.collapse.inputs import MOST_CORNERS, outline_fault
from calculations.figures.shapes import XY
from calculations.sheet import Text

_LARGEST_BUILDING_M = 2000
_SIMPLIFYING_M = (0.005, 0.02, 0.05)
_SAME_OUTLINE_M = 0.05
_SAME_SHARE, _MOSTLY = 0.9, 0.5  # of the area that two footprints have in common


@dataclass(slots=True, eq=False)
class Candidate:
    run: Run
    polygon: Any  # None with a fault
    fault: Text | None
    notes: list[Note]

    @property
    def is_fill(self) -> bool:
        return self.run.parts[0].form in (PartKind.HATCH, PartKind.FACE)


def candidates(runs: list[Run]) -> list[Candidate]:
    """Without the islands of hatches, and without the fills that only repeat an outline."""
    found = [_candidate(run) for run in runs]
    sound = [each for each in found if each.fault is None]
    if not any(each.is_fill for each in sound):
        return found
    islands = _islands(sound)
    gone = set(islands)
    sound.sort(key=lambda each: each.is_fill)
    boxes = shapely.bounds([each.polygon for each in sound])
    for place, fill in enumerate(sound):
        if not fill.is_fill:
            continue
        (alike,) = (np.abs(boxes[:place] - boxes[place]).max(1) <= _SAME_OUTLINE_M).nonzero()
        others = (sound[n] for n in alike if sound[n] not in gone)
        twin = next((each for each in others if _is_same(each.polygon, fill.polygon)), None)
        if twin is not None and fill in islands:
            if not twin.is_fill:  # the courtyard's own outline
                gone.add(twin)
        elif twin is not None:
            twin.notes += [Note.HATCHED, *({Note.COURTYARD} & {*fill.notes} - {*twin.notes})]
            gone.add(fill)
    return [each for each in found if each not in gone]


def without_symbols(found: list[Candidate], room: int, notes: Notes) -> list[Candidate]:
    """Trees and manholes give way to buildings, the most crowded layer first, if that makes room."""
    sound = [each for each in found if each.fault is None]
    layers, gone = defaultdict[str, list[Candidate]](list), set[Candidate]()
    for each in sound:
        west, south, east, north = each.polygon.bounds
        first = each.run.parts[0]
        if (
            first.form is not PartKind.OUTLINE
            and max(east - west, north - south) <= LARGEST_SYMBOL_M
        ):
            layers[first.layer].append(each)
    for layer in sorted(layers, key=lambda layer: (-len(layers[layer]), layer)):
        if len(sound) - len(gone) > room:
            gone.update(layers[layer])
    if not 0 < len(sound) - len(gone) <= room:
        return found
    notes.add_all(Note.SYMBOLS, (each.run.parts[0].label for each in sound if each in gone))
    return [each for each in found if each not in gone]


def _is_same(one: Any, other: Any) -> bool:
    return bool(shapely.symmetric_difference(one, other).area <= one.length * _SAME_OUTLINE_M / 2)


def _islands(sound: list[Candidate]) -> set[Candidate]:
    """The boundaries that lie within another of the same hatch."""
    hatches, islands = defaultdict[int, list[Candidate]](list), set[Candidate]()
    for each in sound:
        if each.run.parts[0].form is PartKind.HATCH:
            hatches[each.run.hatch].append(each)
    for boundaries in hatches.values():
        boundaries.sort(key=lambda each: -each.polygon.area)
        polygons = np.array([each.polygon for each in boundaries])
        for place, outer in enumerate(boundaries[:-1], 1):
            if (
                outer not in islands
                and (inside := shapely.covers(outer.polygon, polygons[place:])).any()
            ):
                islands.update(boundaries[place + n] for n in inside.nonzero()[0])
                outer.notes.append(Note.COURTYARD)
    return islands


def _candidate(run: Run) -> Candidate:
    first = run.parts[0]
    notes = [Note.COURTYARD] if first.has_holes else []
    if run.is_joined and (first.form is PartKind.LINE or len(run.parts) > 1):
        notes.append(Note.JOINED)
    if first.is_circle and len(run.parts) == 1 and np.ptp(run.points.real) <= LARGEST_SYMBOL_M:
        notes.append(Note.CIRCLES)
    points = run.points.round(3) + 0  # no negative zero
    points = points[points != np.roll(points, -1)]
    if len(points) < 3:
        return Candidate(run, None, Text("has no area", "saknar area"), notes)
    polygon = shapely.polygons(pairs(points))
    if run.is_joined:  # where lines met along a side is no corner
        polygon = shapely.simplify(polygon, 0.001)
    for tolerance in _SIMPLIFYING_M if _corners(polygon) > MOST_CORNERS else ():
        simpler = shapely.simplify(polygon.exterior, tolerance, preserve_topology=False)
        if 3 <= _corners(simpler) <= MOST_CORNERS:
            polygon = shapely.polygons(shapely.get_coordinates(simpler))
            notes.append(Note.SIMPLIFIED)
            break
    if _corners(polygon) <= MOST_CORNERS and (outside := _outside(polygon, points)):
        polygon = outside
        notes.append(Note.RETRACED)
    fault = _fault(polygon)
    return Candidate(run, None if fault else polygon, fault, notes)


def _corners(ring: Any) -> int:
    return int(shapely.get_num_coordinates(ring)) - 1


def _outside(polygon: Any, points: Points) -> Any:
    """Of a ring that comes back to one of its corners, as along a slit to a courtyard; or None."""
    if polygon.is_valid or len(set(points.tolist())) == len(points):
        return None
    mended = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    is_one = mended.geom_type == "Polygon" and not mended.is_empty
    return shapely.polygons(shapely.get_coordinates(mended.exterior).round(3)) if is_one else None


def _fault(polygon: Any) -> Text | None:
    west, south, east, north = polygon.bounds
    if _corners(polygon) > MOST_CORNERS:
        return Text("has more than {n} corners", "har fler än {n} hörn", n=MOST_CORNERS)
    if max(east - west, north - south) > _LARGEST_BUILDING_M:
        return Text(
            "is more than {n} km across. Check the unit",
            "är mer än {n} km tvärs över. Kontrollera enheten",
            n=_LARGEST_BUILDING_M / 1000,
        )
    if polygon.is_valid and polygon.area >= LEAST_AREA_M2:
        return None
    return outline_fault(_listed(polygon))


def _listed(polygon: Any) -> list[XY]:
    return [(x, y) for x, y in shapely.get_coordinates(polygon)[:-1].tolist()]


def named_buildings(
    found: list[Candidate], usual_height: float | None, notes: Notes
) -> tuple[list[Outline], list[Text]]:
    """The buildings, and why each of the others is none."""
    buildings, refused, on_layer = [], [], Counter[str]()
    for each in found:
        first = each.run.parts[0]
        on_layer[first.layer] += 1
        number = on_layer[first.layer]
        name = first.name or (f"#{number}" if first.layer == "0" else f"{first.layer} {number}")
        if each.fault:
            refused.append(
                Text("“{name}” {fault}.", "”{name}” {fault}.", name=name, fault=each.fault)
            )
            continue
        for note in each.notes:
            notes.add(note, name)
        given = {id(part.properties): part.properties for part in each.run.parts}.values()
        height = max((height_in(it, name, notes) or 0 for it in given), default=0)
        source = (
            Note.FILE_HEIGHT if height else Note.USUAL_HEIGHT if usual_height else Note.NO_HEIGHT
        )
        notes.add(source, name)
        corners, has_holes = _listed(each.polygon), Note.COURTYARD in each.notes
        buildings.append(Outline(name, corners, first.layer, height or usual_height, has_holes))
    return buildings, refused


def warn_of_overlaps(
    buildings: list[Outline], present: Sequence[Outline], roof: XY, notes: Notes
) -> None:
    """With the roof, with the neighbours that are already there, and with each other."""
    earlier = [each for each in present if outline_fault(each.corners) is None]
    everyone = [*earlier, *buildings]
    polygons = [shapely.polygons(each.corners) for each in everyone]
    tree, over = shapely.STRtree(polygons), shapely.box(0, 0, *roof)
    for place, building in enumerate(buildings, len(earlier)):
        polygon = polygons[place]
        if shapely.intersection(polygon, over).area >= LEAST_AREA_M2:
            notes.add(Note.OVER_ROOF, building.name)
        within = None
        for other in sorted(n for n in tree.query(polygon, "intersects") if n < place):
            small, large = sorted((place, other), key=lambda n: polygons[n].area)
            if within and polygons[small].area < _SAME_SHARE * polygons[large].area:
                continue
            common = shapely.intersection(polygon, polygons[other]).area
            if common >= _SAME_SHARE * polygons[large].area:
                note = Note.ALREADY_THERE if other < len(earlier) else Note.TWICE
                name = everyone[other].name
                notes.add(note, name if name == building.name else f"{building.name} = {name}")
                break
            if common > _MOSTLY * polygons[small].area:
                within = f"{everyone[small].name} – {everyone[large].name}"
        else:
            if within:
                notes.add(Note.OVERLAP, within)
