"""Outlines from lines that close together, and from faces that tile an area."""

from collections import defaultdict
from itertools import compress, pairwise, product
from typing import Any

import numpy as np
import shapely

from calculations.collapse.importing.notes import Note, Notes
from calculations.collapse.importing.outline import CLOSING_GAP_M, PartKind, Points, Run, pairs

MOST_SEGMENTS = 12_000
MOST_MEETINGS = 50_000  # of two segments' boxes, which bounds the crossings

_GRID_M = 0.001
_OVERSHOOT_M = 2  # past its corners; more of a line may be part of another building
_AT_ONCE = 50
_NEIGHBOURS = [complex(*step) for step in product((0, -1, 1), repeat=2)]


def joined(lines: list[Run], notes: Notes) -> tuple[list[Run], list[Run]]:
    """The outlines, and the loose lines.

    Within a layer, lines meet wherever they touch or cross. Between layers, only their ends meet.
    """
    groups = defaultdict[tuple[str, PartKind], list[Run]](list)
    for line in lines:
        groups[line.parts[0].layer, line.parts[0].form].append(line)
    outlines, loose, segments, meetings = [], [], MOST_SEGMENTS, MOST_MEETINGS
    # The smallest first, so that contour lines do not use up what the buildings need.
    for group in sorted(groups.values(), key=_segments):
        needed = _segments(group) + 20  # each group costs about as much as that many
        if needed > segments or (meetings := meetings - _meetings(group, meetings)) < 0:
            notes.add_all(Note.TANGLED, (line.parts[0].label for line in group))
            continue
        segments -= needed
        found, unused = _outlines(group, at_crossings=True)
        outlines += found
        loose += unused
    if len({line.parts[0].layer for line in loose}) > 1:
        found, loose = _outlines(loose, at_crossings=False)
        outlines += found
    return outlines, loose


def _segments(lines: list[Run]) -> int:
    return sum(len(line.points) for line in lines) - len(lines)


def _meetings(lines: list[Run], most: int) -> int:
    """It stops counting soon after `most`."""
    ends = np.concatenate([np.column_stack([it.points[:-1], it.points[1:]]) for it in lines])
    segments = shapely.linestrings(ends.view(float).reshape(-1, 2, 2))
    tree, count = shapely.STRtree(segments), 0
    for first in range(0, len(segments), _AT_ONCE):
        these, those = tree.query(segments[first : first + _AT_ONCE])
        if (count := count + int((these + first < those).sum())) > most:
            break
    return count


def _outlines(lines: list[Run], at_crossings: bool) -> tuple[list[Run], list[Run]]:
    """Also the lines that are not used up."""
    strings = _with_ends_met(lines)
    network = (
        shapely.get_parts(shapely.union_all(strings, grid_size=_GRID_M))
        if at_crossings
        else strings
    )
    faces = shapely.get_parts(shapely.polygonize(network))
    areas = _merged(shapely.get_exterior_ring(faces))
    if not areas:
        return [], lines
    # A line belongs to an area that it runs along or within; a ring around the area does not.
    edges = shapely.buffer(shapely.get_exterior_ring(areas), CLOSING_GAP_M, quad_segs=1)
    area_of, line_of = shapely.STRtree(strings).query(edges, "intersects")
    reach = shapely.buffer(areas, 2 * _GRID_M, quad_segs=1)[area_of]
    shapely.prepare(reach)
    lengths, is_partly = shapely.length(strings), ~shapely.covers(reach, strings[line_of])
    shared = lengths[line_of]
    shared[is_partly] = shapely.length(
        shapely.intersection(reach[is_partly], strings[line_of][is_partly])
    )
    belongs = ~is_partly | (shared > 5 * CLOSING_GAP_M)
    members = defaultdict[int, list[int]](list)
    for line, area in sorted(zip(line_of[belongs], area_of[belongs], strict=True)):
        members[area].append(line)
    outlines = [
        Run([lines[n].parts[0] for n in own], _ring(areas[area]), is_joined=True)
        for area, own in members.items()
    ]
    used = np.bincount(line_of[belongs], shared[belongs], len(lines))
    is_loose = lengths - used > _OVERSHOOT_M
    is_loose[np.setdiff1d(np.arange(len(lines)), line_of[belongs])] = True
    return outlines, list(compress(lines, is_loose))


def _with_ends_met(lines: list[Run]) -> Any:
    """As line strings, with each end moved to an earlier one that is within the closing gap."""
    sizes = np.array([len(line.points) for line in lines])
    points, cells = np.concatenate([line.points for line in lines]), dict[complex, complex]()
    ends = np.concatenate([sizes.cumsum() - sizes, sizes.cumsum() - 1])
    moved = []
    for end, cell in zip(
        points[ends].tolist(), (points[ends] / CLOSING_GAP_M).round().tolist(), strict=True
    ):
        for step in _NEIGHBOURS:
            if (other := cells.get(cell + step)) is not None and abs(other - end) <= CLOSING_GAP_M:
                moved.append(other)
                break
        else:
            moved.append(cells.setdefault(cell, end))
    points[ends] = moved
    return shapely.linestrings(pairs(points), indices=np.arange(len(lines)).repeat(sizes))


def _merged(rings: Any) -> list[Any]:
    """Rings that share a side are one building: parted, each would give too small a load."""
    leaders, owners = list(range(len(rings))), dict[frozenset[complex], int]()

    def leader(n: int) -> int:
        while leaders[n] != n:
            leaders[n] = leaders[leaders[n]]
            n = leaders[n]
        return n

    for n, ring in enumerate(rings):
        for side in pairwise(_ring(ring).tolist()):
            leaders[leader(owners.setdefault(frozenset(side), n))] = leader(n)
    groups = defaultdict[int, list[Any]](list)
    for n, face in enumerate(shapely.polygons(rings) if len(rings) else ()):
        groups[leader(n)].append(face)
    whole = [each[0] if len(each) == 1 else shapely.union_all(each) for each in groups.values()]
    return [shapely.polygons(each.exterior) for each in shapely.get_parts(whole)]


def _ring(geometry: Any) -> Points:
    points: Points = shapely.get_coordinates(geometry).view(complex).ravel()
    return points
