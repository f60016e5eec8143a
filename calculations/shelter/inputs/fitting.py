"""What keeps the walls, columns, beams, loads and piles from fitting on the plan."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from calculations.inputs.fields import typed_point
from calculations.plan.joining import Strip, WallLine, moved_out
from calculations.plan.shapes import (
    Corner,
    Rect,
    Segment,
    X,
    Y,
    axis_of,
    band,
    covers,
    covers_line,
    edges_of,
    encloses,
    point_on,
)
from calculations.plan.stability import loose_beams
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import WALL_NAMES, numbered
from calculations.shelter.inputs.frame import BEAM, COLUMN, Beam, Column
from calculations.shelter.inputs.load_cases import ShelterLoadCase
from calculations.shelter.inputs.piles import Piles

Walls = Mapping[str, WallLine]
_SHORTEST_MM = 300  # of a wall or a beam, between its supports
_WALL, _BEAM = Text("The wall", "Väggen"), Text("The beam", "Balken")
_COLUMN = Text("The column", "Pelaren")


def _outside(what: Text) -> Text:
    return Text(
        "{it} lies outside the room, wholly or in part.",
        "{it} ligger helt eller delvis utanför rummet.",
        it=what,
    )


def _runs_into(what: Text, other: Text) -> Text:
    return Text("{it} runs into {other}.", "{it} går in i {other}.", it=what, other=other.lowered())


def notch_problems(sides: Mapping[str, Strip]) -> Iterator[Problem]:
    """Where the walls, which stand outside the outline, have no room."""
    names, ring = list(sides), list(sides.values())
    inside, outside = edges_of(moved_out(ring, 0)), edges_of(moved_out(ring, 1))
    faces = [Rect.around([*a, *b]) for a, b in zip(inside, outside, strict=True)]
    for first, second in combinations(range(len(ring)), 2):
        one, two = ring[first], ring[second]
        is_facing = (one.side.axis, one.side.outwards) == (two.side.axis, -two.side.outwards)
        gap = (two.side.at - one.side.at) * one.side.outwards
        if is_facing and gap > 0 and faces[first].depth_in(faces[second]) >= 0:
            text = Text(
                "There are {gap} mm between {a} and {b}, and their walls take {t} mm. Widen the "
                "notch, or leave it out.",
                "Det är {gap} mm mellan {a} och {b}, och deras väggar tar {t} mm. Bredda "
                "urtaget, eller ta bort det.",
                gap=gap,
                a=WALL_NAMES[names[first]].lowered(),
                b=WALL_NAMES[names[second]].lowered(),
                t=one.width + two.width,
            )
            yield Problem("geometry.outline_mm", text)
            return
    for name, strip, (a, b), (c, d) in zip(names, ring, inside, outside, strict=True):
        axis = strip.side.axis
        if (b[axis] - a[axis]) * (d[axis] - c[axis]) < 0:
            text = Text(
                "{side} is {l} mm long, which is less than the walls at its ends differ in "
                "thickness.",
                "{side} är {l} mm lång, vilket är mindre än skillnaden i tjocklek mellan väggarna "
                "vid dess ändar.",
                side=WALL_NAMES[name],
                l=strip.side.end - strip.side.start,
            )
            yield Problem("geometry.outline_mm", text)


def _fault_of_line(what: Text, room: Sequence[Corner], clear: Strip, walls: Walls) -> Text | None:
    """Of a wall or a beam between the faces of the walls at its ends."""
    side = clear.side
    if side.end - side.start < _SHORTEST_MM:
        return Text(
            "{it} must be at least {n} mm long, clear of the walls at its ends.",
            "{it} måste vara minst {n} mm lång, fritt från väggarna vid dess ändar.",
            it=what,
            n=_SHORTEST_MM,
        )
    covered = band(clear.line((side.start, side.end)), clear.width)
    for name, (other, _, footprint) in walls.items():
        is_beside = other.axis == side.axis and min(side.end, other.end) > max(
            side.start, other.start
        )
        if is_beside and covered.depth_in(footprint) >= 0:
            return _runs_into(what, WALL_NAMES[name])
    return None if covers(room, covered) else _outside(what)


def crossing_problems(
    room: Sequence[Corner], walls: Walls, inner: Mapping[str, Strip], fields: Sequence[str]
) -> Iterator[Problem]:
    """Of the inner walls. `fields` are those that place them."""
    earlier = {name: it for name, it in walls.items() if name not in inner}
    for (name, strip), field in zip(inner.items(), fields, strict=True):
        if fault := _fault_of_line(_WALL, room, Strip(walls[name].side, strip.width), earlier):
            yield Problem(field, fault)
        earlier[name] = walls[name]


def column_problems(
    room: Sequence[Corner], walls: Walls, columns: Sequence[Column]
) -> Iterator[Problem]:
    taken = [(WALL_NAMES[name], it.footprint) for name, it in walls.items()]
    for index, column in enumerate(columns):
        own, field = column.footprint, f"columns.{index}.at_mm"
        if other := next((label for label, it in taken if own.depth_in(it) > 0), None):
            yield Problem(field, _runs_into(_COLUMN, other))
        elif not covers(room, own):
            yield Problem(field, _outside(_COLUMN))
        taken.append((numbered(COLUMN, index + 1), own))


def beam_problems(
    room: Sequence[Corner],
    walls: Walls,
    beams: Sequence[Beam],
    lines: Sequence[Segment],
    columns: Sequence[Column],
) -> Iterator[Problem]:
    """`lines` are the beams' centre lines."""
    found = []
    for index, (beam, line) in enumerate(zip(beams, lines, strict=True)):
        own, axis = band(line, beam.width_mm), axis_of(*line)
        fault = _fault_of_line(_BEAM, room, _between_walls(beam, line, walls), walls)
        for number, (other, its_line) in enumerate(zip(beams[:index], lines, strict=False), 1):
            its = band(its_line, other.width_mm)
            if axis_of(*its_line) == axis and own.depth_in(its) > 0:
                fault = fault or _runs_into(_BEAM, numbered(BEAM, number))
        if fault:
            found.append(Problem(f"beams.{index}.from_mm", fault))
    yield from found
    if found or not beams:
        return
    text = Text(
        "The beam is a mechanism: it needs two supports, as walls, columns or beams that are "
        "held themselves. Run it on to a support, or put a column under it.",
        "Balken är en mekanism: den behöver två stöd, i form av väggar, pelare eller balkar som "
        "själva har stöd. Förläng den till ett stöd, eller ställ en pelare under den.",
    )
    supports = [it.footprint for it in walls.values()] + [it.footprint for it in columns]
    for index in loose_beams(lines, supports):
        yield Problem(f"beams.{index}.to_mm", text)


def _between_walls(beam: Beam, line: Segment, walls: Walls) -> Strip:
    axis = axis_of(*beam.line)
    start, end = line
    for side, _, footprint in (it for it in walls.values() if it.side.axis != axis):
        wide = footprint.grown(*point_on(axis, 0, beam.width_mm / 2))
        if side.outwards <= 0 and wide.holds(line[0]):
            start = point_on(axis, footprint.high[axis], start[1 - axis])
        if side.outwards >= 0 and wide.holds(line[1]):
            end = point_on(axis, footprint.low[axis], end[1 - axis])
    side = Strip.along(beam.line, beam.width_mm).side
    return Strip(side._replace(start=start[axis], end=end[axis]), beam.width_mm)


def beam_height_problems(
    beams: Sequence[Beam], roof_mm: float, room_mm: float
) -> Iterator[Problem]:
    for index, beam in enumerate(beams):
        if not roof_mm < beam.height_mm < roof_mm + room_mm:
            text = Text(
                "The height includes the roof slab, so it lies between {least} and {most} mm.",
                "Höjden räknas inklusive takplattan, så den ligger mellan {least} och {most} mm.",
                least=roof_mm,
                most=roof_mm + room_mm,
            )
            yield Problem(f"beams.{index}.height_mm", text)


def load_problems(roof: Sequence[Corner], cases: Sequence[ShelterLoadCase]) -> Iterator[Problem]:
    """`roof` is the outer outline. A point load's square may overhang it."""
    for index, case in enumerate(cases):
        if case.is_placed and not (
            encloses(roof, case.at_mm) if case.at_mm else covers_line(roof, *case.place)
        ):
            text = Text(
                "The load lies off the roof, wholly or in part.",
                "Lasten ligger helt eller delvis utanför taket.",
            )
            yield Problem(f"load_cases.{index}.{'at_mm' if case.at_mm else 'from_mm'}", text)


def pile_problems(floor: Sequence[Corner], piles: Piles) -> Iterator[Problem]:
    """`floor` is the outer outline."""
    heads = [Rect.around([at]) for at in piles.at_mm or ()]
    for number, head in enumerate(heads, 1):
        at = typed_point(head.low)
        near = (
            n for n, it in enumerate(heads[: number - 1], 1) if head.depth_in(it) > -piles.width_mm
        )
        if not covers(floor, head):
            text = Text(
                "Pile {n}, at {at}, stands outside the shelter.",
                "Påle {n}, i {at}, står utanför skyddsrummet.",
                n=number,
                at=at,
            )
            yield Problem(f"piles.at_mm.{number - 1}", text)
        elif other := next(near, None):
            text = Text(
                "Pile {n}, at {at}, runs into pile {m}.",
                "Påle {n}, i {at}, går in i påle {m}.",
                n=number,
                at=at,
                m=other,
            )
            yield Problem(f"piles.at_mm.{number - 1}", text)
    if piles.at_mm and _are_in_line(piles.at_mm):
        text = Text(
            "The piles stand in one line, so the shelter can tip about it.",
            "Pålarna står på en linje, så skyddsrummet kan stjälpa kring den.",
        )
        yield Problem("piles.at_mm", text)


def _are_in_line(points: Sequence[Sequence[float]]) -> bool:
    first, *others = (complex(it[X], it[Y]) for it in points)
    way = max((it - first for it in others), key=abs)
    return not way or all(abs(((it - first) / way).imag * abs(way)) < 1 for it in others)
