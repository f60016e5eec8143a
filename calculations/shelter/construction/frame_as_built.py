"""The designed columns and beams, as the geometry that is built."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from calculations.concrete.cage import Cage
from calculations.figures.shapes import XY
from calculations.plan.frame import PlanBeam, PlanColumn
from calculations.plan.shapes import Rect, point_on
from calculations.rules.mountable import ring_radius
from calculations.sheet import magnitude
from calculations.shelter.construction.parts import (
    Beam,
    BeamLayer,
    Column,
    ColumnBars,
    Counted,
    Rebar,
)
from calculations.shelter.construction.plain_bars import counted, footing_of, spaced
from calculations.shelter.construction.spans import around
from calculations.shelter.design import Design
from calculations.shelter.frame.beam import BeamBars, BeamDesign


def columns_of(design: Design) -> list[Column]:
    plan, given = design.conditions.box.plan, design.conditions.shelter.columns
    return [
        Column(
            key=place.key,
            at=place.at,
            sizes=(magnitude(place.width), magnitude(place.depth)),
            height=magnitude(column.height),
            bars=_cage(column.cage) if column.cage else None,
            mountable=given[number].mountable,
            places=_places(place, 1 - plan.main_axis),
            pad=footing_of(pad.bottom, pad.width) if pad else None,
            pad_axis=pad.main_axis if pad else plan.main_axis,
        )
        for number, (place, column, pad) in enumerate(
            zip_longest(plan.columns, design.columns, design.pads)
        )
    ]


def _cage(cage: Cage) -> ColumnBars:
    links = Rebar(magnitude(cage.link_diameter), magnitude(cage.link_spacing))
    return ColumnBars(magnitude(cage.cover), counted(cage.bars), cage.per_face, links, cage.ties)


def _places(column: PlanColumn, axis: int) -> list[XY]:
    """Two stand along the shelter, three in a triangle and four in a square: the ring that is designed."""
    if (count := column.count) == 1:
        return [column.at]
    angles = (math.pi / 2 + math.pi * (2 * place + 1) / count for place in range(count))
    shifts = (cmath.rect(ring_radius(count), angle) for angle in angles)
    along, across = column.at[axis], column.at[1 - axis]
    return [point_on(axis, along + round(by.real), across + round(by.imag)) for by in shifts]


def beams_of(design: Design) -> list[Beam]:
    box, plan = design.conditions.box, design.conditions.box.plan
    top = magnitude(box.height) + magnitude(box.roof)
    walls = sorted(plan.walls, key=lambda wall: wall.is_inner)
    beams = []
    for place, beam in zip(plan.beams, design.beams, strict=True):
        supports = [it.footprint for it in walls if it.axis != place.axis]
        supports += [it.footprint for it in plan.columns]
        supports += [it.footprint for it in plan.beams if it.axis != place.axis]
        if place.old_roof is not None:  # it stops at the old walls' faces
            axis = place.axis
            ends = list(place.centre_line)
            for n, at in enumerate(ends):
                if wall := next(
                    (it for it in walls if it.axis != axis and it.footprint.holds(at)), None
                ):
                    ends[n] = point_on(axis, wall.footprint[1 - n][axis], at[1 - axis])
            shorter = replace(place, centre_line=(ends[0], ends[1]))
            beams.append(
                _beam(shorter, beam, magnitude(box.height), [it.footprint for it in plan.columns])
            )
        else:
            beams.append(_beam(place, beam, top, supports))
    return beams


def _beam(place: PlanBeam, beam: BeamDesign, top: float, supports: Sequence[Rect]) -> Beam:
    """At each end it goes right through the first support there. A free end is as long as wide."""
    axis, width, links = place.axis, magnitude(beam.width), spaced(beam.links)
    ends = []
    for point, inwards in zip(place.centre_line, (1, -1), strict=True):
        met = ((it.low[axis], it.high[axis]) for it in supports if it.holds(point))
        ends.append(next(met, around(point[axis] + inwards * width / 2, width)))
    levels = top - magnitude(beam.height), top

    def layers(bars: BeamBars, face: float, inwards: int) -> list[BeamLayer]:
        diameter, pitch = magnitude(bars.group.diameter), magnitude(bars.pitch)
        inset = magnitude(bars.cover) + links.diameter + diameter / 2
        return [
            BeamLayer(Counted(diameter, number), face + inwards * (inset + layer * pitch))
            for layer, number in enumerate(bars.layers)
        ]

    return Beam(
        key=place.key,
        along=axis,
        faces=around(place.centre_line[0][1 - axis], width),
        levels=levels,
        clear=(ends[0][1], max(ends[0][1], ends[1][0])),
        reach=(ends[0][0], ends[1][1]),
        cover=magnitude(beam.bottom.cover),
        bottom=layers(beam.bottom, levels[0], 1),
        top=layers(beam.top, top, -1),
        sides=counted(beam.sides) if beam.sides else None,
        links=links,
        inner_links=beam.inner_links,
    )
