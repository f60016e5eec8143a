"""The bars and links of a rectangular column: where they lie, and the limits of 9.5."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculations.concrete.bars import CLOSEST_USUAL_SPACING
from calculations.concrete.groups import Count, Group
from calculations.eurocode import detailing
from calculations.inputs.concrete import GivenCount
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, smallest
from calculations.sheet.numbers import whole_if_near
from calculations.sheet.units import MM, MM2, ONE

AXES = ("x", "y")
CORNERS, _MOST_BARS = 4, 60
AT_ENDS_AND_LAPS = 0.6  # on the links' spacing: 9.5.3(4)
_FROM_A_HELD_BAR = 150  # mm at most: 9.5.3(6)


@dataclass(slots=True)
class Cage(Traced):
    """A bar in each corner, and the rest evenly along the faces. Pairs are by axis, x first."""

    cover: Value  # to the links
    bars: Group
    per_face: tuple[int, int]  # in each face that runs along the axis, with its corners
    link_diameter: Value
    link_spacing: Value  # over the whole height
    ties: tuple[int, int]  # at each link: so many of those faces' bars are tied across
    edge: Value  # from a face to the centres of its bars


def spread(count: int, between_corners: Sequence[float]) -> tuple[int, int]:
    """An even number of bars on the faces, so that the widest gap is as small as can be."""
    along_x, along_y = between_corners
    gaps = min(
        ((n, count // 2 - n) for n in range(1, count // 2)),
        key=lambda it: sorted((along_x / it[0], along_y / it[1]), reverse=True),
    )
    return gaps[0] + 1, gaps[1] + 1


def ties_in(bars: int, between_corners: float) -> int:
    """The fewest bars of a face that must be held, besides its corners."""
    free = math.floor(whole_if_near(_FROM_A_HELD_BAR * (bars - 1) / between_corners))
    return math.ceil((bars - 1) / (2 * free + 1)) - 1


def candidates(
    given: GivenCount, between_corners: Mapping[float, Sequence[float]], widest: float
) -> Iterator[Count]:
    """Of the diameters that are keys: the smallest at the usual spacing, and failing that, closer.

    A square gets as many bars in each face.
    """
    closer: list[Count] = []
    for diameter, sides in between_corners.items():
        if given.count is not None:
            yield Count(diameter, given.count)
            continue
        fewest = min(2 * sum(math.ceil(whole_if_near(it / widest)) for it in sides), _MOST_BARS)
        usual, most = (
            max(fewest, min(2 * sum(int(it // spacing) for it in sides), _MOST_BARS))
            for spacing in (CLOSEST_USUAL_SPACING, detailing.closest_spacing(diameter))
        )
        numbers = range(fewest, most + 1, CORNERS if sides[0] == sides[1] else 2)
        yield from (Count(diameter, n) for n in numbers if n <= usual)
        closer += [Count(diameter, n) for n in numbers if n > usual]
    yield from closer


def check_bars(
    sheet: Sheet, cage: Cage, sides: Sequence[Value], area: Value, least: Value
) -> list[Value]:
    """`area` is the concrete's, and `least` the minimum by (9.12N). Gives the spacings."""
    label, clause = Text("Minimum reinforcement", "Minimiarmering"), ec2("9.5.2")
    least = sheet.line("as_min", "A_s,min", least, MM2, label, ec2("(9.12N)"))
    sheet.at_least("least_steel", cage.bars.area, least, label, clause)
    label = Text("Maximum reinforcement", "Maximiarmering")
    most = sheet.line(
        "as_max", "A_s,max", detailing.maximum_reinforcement(area), MM2, label, clause
    )
    sheet.at_most("most_steel", cage.bars.area, most, label, clause)
    spacings = []
    for name, side, bars in zip(AXES, sides, cage.per_face, strict=True):
        label = Text(
            "Spacing of the {n} bars along {a}",
            "Avstånd mellan de {n} stängerna längs {a}",
            n=bars,
            a=name,
        )
        number = sheet.of_bars("bars").constant(bars, ONE, f"n_{name}")
        spacing = (side - 2 * cage.edge) / (number - 1)
        spacings.append(sheet.line(f"spacing_{name}", f"s_{name}", spacing, MM, label, ec2("8.2")))
    closest = detailing.closest_spacing(magnitude(cage.bars.diameter))
    label = Text("Clear distance between bars", "Fritt avstånd mellan stänger")
    tightest = min(spacings, key=magnitude)
    sheet.at_least(
        "clear_distance", tightest, sheet.constant(closest, MM, "s_min"), label, ec2("8.2")
    )
    return spacings


def widest_link_spacing(diameter: Value, sides: Sequence[Value]) -> Value:
    """One spacing serves the whole height, so it is the closer one of the ends and the laps."""
    return AT_ENDS_AND_LAPS * detailing.maximum_column_link_spacing(diameter, smallest(*sides))


def check_cage_links(sheet: Sheet, cage: Cage, sides: Sequence[Value], widest: Value) -> None:
    """`widest` is the spacing that no bars may pass."""
    diameter, clause = cage.bars.diameter, ec2("9.5.3")
    label = Text("Thinnest link that holds these bars", "Minsta bygel som håller dessa stänger")
    least = detailing.minimum_column_link(diameter)
    least = sheet.line("link_diameter_min", "phi_v,min", least, MM, label, clause)
    sheet.at_least("link_diameter", cage.link_diameter, least, label, clause)
    label = Text(
        "Widest spacing of links, as at the ends and the laps",
        "Största bygelavstånd, som vid ändar och skarvar",
    )
    widest = smallest(widest_link_spacing(diameter, sides), widest)
    widest = sheet.line("link_spacing_max", "s_v,max", widest, MM, label, clause)
    sheet.at_most("link_spacing", cage.link_spacing, widest, label, clause)
    if any(cage.ties):
        text = Text(
            "At each link, {y} ties run along x and {x} along y, so that no bar lies more than "
            "150 mm from one that is held.",
            "Vid varje bygel går {y} klamrar längs x och {x} längs y, så att ingen stång ligger "
            "mer än 150 mm från en fasthållen.",
            x=cage.ties[0],
            y=cage.ties[1],
        )
        sheet.say(text, clause)


def check_proportions(sheet: Sheet, sides: Sequence[Value]) -> None:
    label = Text("Longer side over the shorter", "Längre sida genom kortare")
    ratio = sheet.factor(
        "proportions", "k_c", largest(*sides) / smallest(*sides), label, ec2("9.5.1")
    )
    label = Text("A column, and not a wall", "En pelare, inte en vägg")
    advice = Text("Give it as an inner wall.", "Ange den som en innervägg.")
    sheet.at_most("proportions", ratio, 4, label, ec2("9.5.1"), advice)
