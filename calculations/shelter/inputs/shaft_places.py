"""Where a shaft stands, and the places where it cannot."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from calculations.plan.joining import Strip, join_walls, outer_face
from calculations.plan.shapes import Rect, point_on
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import WALL_NAMES
from calculations.shelter.inputs.openings import Opening
from calculations.shelter.inputs.shafts import Shaft
from calculations.shelter.inputs.surroundings import Surroundings

_LOWEST_DOOR = 1900  # mm: an opening as high is a door, whatever it is called
Span = tuple[float, float]


class ShaftPlace(NamedTuple):
    """In mm, along the wall as the exit's offset runs, and above the floor's top."""

    shaft: Shaft
    centre: float
    bottom: float

    @property
    def sides(self) -> Span:
        """Of its outside."""
        half = self.shaft.outer_width_mm / 2
        return self.centre - half, self.centre + half

    @property
    def levels(self) -> Span:
        return self.bottom, self.bottom + self.shaft.height_mm

    def footprint(self, wall: Strip) -> Rect:
        side, face = wall.side, wall.face(wall.side.outwards)
        front = face + side.outwards * (self.shaft.depth_mm + self.shaft.thickness_mm)
        ends = zip(self.sides, (face, front), strict=True)
        return Rect.around(point_on(side.axis, side.start + along, at) for along, at in ends)


def shaft_place(opening: Opening, surroundings: Surroundings | None) -> ShaftPlace | None:
    """Its top is at the ground, as far as that leaves its bottom between the floor and the sill."""
    if (shaft := opening.shaft) is None:
        return None
    bottom = opening.sill_mm
    if surroundings:
        top = max(surroundings.ground_level(opening.wall), opening.top_mm)
        bottom = min(max(top - shaft.height_mm, 0), bottom)
    return ShaftPlace(shaft, opening.offset_mm + opening.width / 2, bottom)


def shaft_problems(
    openings: Sequence[Opening],
    surroundings: Surroundings | None,
    sides: Mapping[str, Strip],
    enclosing: Container[str],
) -> Iterator[Problem]:
    """`sides` are the walls round the room, in the order of its corners."""
    taken = [(WALL_NAMES[name], it.footprint) for name, it in join_walls(sides, {}).items()]
    earlier: dict[int, ShaftPlace] = {}
    for index, opening in enumerate(openings):
        path = f"openings.{index}.shaft"
        if opening.shaft and (cause := _not_for(opening, enclosing)):
            yield Problem(path, cause)
        elif place := shaft_place(opening, surroundings):
            others = {
                n: it for n, it in enumerate(openings) if it.wall == opening.wall and n != index
            }
            beside = {n: it for n, it in earlier.items() if n in others}
            field, covered = f"openings.{index}.offset_mm", place.footprint(sides[opening.wall])
            yield from (
                list(_misfits(path, opening, place, outer_face(sides, opening.wall)))
                or list(_clashes(field, place, others, beside))
                or _across_a_notch(f"{path}.depth_mm", covered, taken)
            )
            taken.append(
                (
                    Text("The shaft of opening {n}", "Stigschaktet vid öppning {n}", n=index + 1),
                    covered,
                )
            )
            earlier[index] = place


def _across_a_notch(
    field: str, shaft: Rect, taken: Sequence[tuple[Text, Rect]]
) -> Iterator[Problem]:
    for label, other in taken:
        if (depth := round(shaft.depth_in(other), 3)) > 0:
            text = Text(
                "The shaft runs {x} mm into {other}. Move the exit, or make the shaft smaller.",
                "Stigschaktet går {x} mm in i {other}. Flytta reservutgången, eller gör schaktet mindre.",
                x=depth,
                other=label.lowered(),
            )
            yield Problem(field, text)
            return


def _not_for(opening: Opening, enclosing: Container[str]) -> Text | None:
    if opening.wall not in enclosing:
        return Text(
            "A shaft stands outside an enclosing wall, and this opening is in an inner or a shared wall.",
            "Ett stigschakt står utanför en begränsningsvägg, och öppningen sitter i en innervägg "
            "eller en gemensam vägg.",
        )
    unnamed = "door" if opening.height >= _LOWEST_DOOR else "exit"
    kind = opening.fitted.kind if opening.fitted else unnamed
    if kind == "exit":
        return None
    return Text(
        "Only an emergency exit can have a shaft, and this opening is {it}.",
        "Bara en reservutgång kan ha stigschakt, och öppningen är {it}.",
        it=Text("a door", "en dörr") if kind == "door" else Text("a plate", "en skyddsplåt"),
    )


def _misfits(path: str, opening: Opening, place: ShaftPlace, wall: Span) -> Iterator[Problem]:
    if place.shaft.width_mm < opening.width:
        text = Text(
            "The shaft is narrower than its exit, which is {b} mm wide.",
            "Schaktet är smalare än reservutgången, som är {b} mm bred.",
            b=opening.width,
        )
        yield Problem(f"{path}.width_mm", text)
    if (beyond := max(wall[0] - place.sides[0], place.sides[1] - wall[1])) > 0:
        text = Text(
            "The shaft reaches {x} mm past the shelter's corner. Move the exit, or make the shaft narrower.",
            "Schaktet når {x} mm förbi skyddsrummets hörn. Flytta reservutgången, eller gör schaktet smalare.",
            x=beyond,
        )
        yield Problem(f"{path}.width_mm", text)


def _overlap(first: Span, second: Span) -> float:
    return min(first[1], second[1]) - max(first[0], second[0])


def _clashes(
    field: str, place: ShaftPlace, others: Mapping[int, Opening], shafts: Mapping[int, ShaftPlace]
) -> Iterator[Problem]:
    """Both hold what lies in the same wall, by its place in the list of openings."""
    for index, other in shafts.items():
        if (depth := _overlap(place.sides, other.sides)) > 0:
            text = Text(
                "The shaft runs {x} mm into the shaft of opening {n}.",
                "Stigschaktet går {x} mm in i stigschaktet vid öppning {n}.",
                x=depth,
                n=index + 1,
            )
            yield Problem(field, text)
            return
    (left, right), thickness = place.sides, place.shaft.thickness_mm
    walls = (left, left + thickness), (right - thickness, right)
    for index, opening in others.items():
        is_level = _overlap(place.levels, (opening.sill_mm, opening.top_mm)) > 0
        sides = opening.offset_mm, opening.end_mm
        if is_level and not opening.shaft and any(_overlap(it, sides) > 0 for it in walls):
            text = Text(
                "A wall of the shaft stands in front of opening {n}.",
                "En av stigschaktets väggar står framför öppning {n}.",
                n=index + 1,
            )
            yield Problem(field, text)
