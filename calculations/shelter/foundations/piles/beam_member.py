"""A wall on piles as a member: the checks of its plane, and its two ties."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from calculations.concrete.groups import Count, Group
from calculations.concrete.layers import Reinforced
from calculations.eurocode.detailing import closest_spacing
from calculations.inputs.editing import Changes
from calculations.rules.sources import ec2
from calculations.sheet import Result, Sheet, Text, Value, largest, magnitude, pi_times
from calculations.sheet.units import MM, MM2, ONE, M
from calculations.shelter.foundations.piles.deep_beam import SOURCE, DeepWall, check_deep_beam
from calculations.shelter.foundations.piles.design import BOTTOM_TIE, TOP_TIE, DeepBeamDesign, Tie
from calculations.shelter.foundations.piles.founding import Founding
from calculations.shelter.member import Designer, Member, TrialsOf
from calculations.shelter.walls.member import WallMember

DEEP_BEAMS = Text("Walls between piles", "Väggar mellan pålar")
_DIAMETERS = (12, 16, 20, 25, 32)
_FEWEST, _MOST_IN_COMFORT = 2, 4
_MODEL = Text(
    "The wall is a deep beam with the floor and the roof. Its moments and shears follow by statics "
    "from its loads and from the forces of the piles and of the walls that it meets. A span l has "
    "the lever arm 0.6·l, at most 0.2·(l + 2h), and sends its own load by direct struts up to l = 2h. "
    "All other moment has the lever arm z, and all other shear goes by a truss.",
    "Väggen är en hög balk tillsammans med golvet och taket. Moment och tvärkrafter följer av "
    "jämvikt med dess laster och krafterna från pålarna och anslutande väggar. Ett fack l har "
    "hävarmen 0,6·l, högst 0,2·(l + 2h), och bär sin egen last med direkta trycksträvor upp till "
    "l = 2h. Övrigt moment har hävarmen z, och övrig tvärkraft bärs av ett fackverk.",
)
_TIES = Text(
    "Each tie lies at mid-depth of its slab, for the wall's whole length and past its openings. At "
    "each end it is bent into the wall, with a whole anchorage length.",
    "Varje dragband ligger mitt i sin platta, längs hela väggen och förbi dess öppningar. I varje "
    "ände bockas det in i väggen, med en hel förankringslängd.",
)


def deep_beam_key(wall: str) -> str:
    return f"deep_{wall}"


class DeepBeamMember(Member[DeepBeamDesign]):
    group = DEEP_BEAMS

    def __init__(self, name: str, label: Text, wall: WallMember, founding: Founding) -> None:
        self.key, self.given, self._name, self._founding = (
            deep_beam_key(name),
            wall.given,
            name,
            founding,
        )
        self.label = Text("{wall} as a deep beam", "{wall} som hög balk", wall=label)

    def design(self, sheet: Sheet, designer: Designer) -> DeepBeamDesign:
        founded, rules = designer.design(self._founding), self._founding.site.rules
        wall, held = founded.walls[self._name], founded.shared.walls[self._name]
        forces = sheet.at(f"forces.{self.key}")
        label = Text("Longest span between piles and walls", "Längsta fack mellan pålar och väggar")
        longest = float(np.diff(held.stations).max())
        span = forces.solved("span", "l_max", longest, M, label, SOURCE, founded.based_on)
        _tabulate_stations(forces, founded.governing, held.stations, held.forces, held.has_pile)
        sheet.say(_MODEL, SOURCE)
        ties = check_deep_beam(sheet, rules, wall, founded.loads, held, founded.based_on)
        sheet.heading(Text("Ties", "Dragband"))
        sheet.say(_TIES, ec2("9.7(3)"))
        strengths = [it.f_yd for it in rules.situations]
        bottom = _design_tie(
            sheet, "bottom", BOTTOM_TIE, wall, [it.bottom for it in ties], strengths
        )
        top = _design_tie(sheet, "top", TOP_TIE, wall, [it.top for it in ties], strengths)
        sheet.summary(self.label.lowered())
        return DeepBeamDesign(self._name, span, bottom, top)

    def other_places(self, trials_of: TrialsOf, result: Result) -> Iterable[Changes]:
        return self._founding.placed_anew()


def _tabulate_stations(
    sheet: Sheet,
    governing: tuple[int, Text],
    stations: Iterable[float],
    forces: np.ndarray[tuple[int, ...], np.dtype[np.float64]],
    has_pile: Sequence[bool],
) -> None:
    if not sheet.is_traced:
        return
    row, case = governing
    kinds = Text("Wall", "Vägg"), Text("Pile", "Påle")
    rows = [
        [kinds[is_pile], Text("{x}", "{x}", x=round(at)), Text("{f}", "{f}", f=round(force / 1000))]
        for at, force, is_pile in zip(stations, forces[row], has_pile, strict=True)
    ]
    head = (
        Text("Support", "Stöd"),
        Text("Along the wall, mm", "Längs väggen, mm"),
        Text("Upwards, kN", "Uppåt, kN"),
    )
    sheet.table(
        Text("Forces on the wall, {case}", "Krafter på väggen, {case}", case=case), head, rows
    )


def _inside(face: Reinforced) -> float:
    """From a face to the inside of its two layers."""
    return magnitude(face.main.cover + face.main.diameter + face.cross.diameter)


def _in_a_row(room: float, diameter: float) -> int:
    return max(math.floor((room - diameter) / closest_spacing(diameter) + 1e-9) + 1, 0)


def _counts(area: float, width: float, height: float) -> Iterator[Count]:
    """A few bars in one layer; failing that, as thick as need be in several; else all that fit."""
    counts = [Count(it, max(_FEWEST, math.ceil(area / (math.pi * it**2 / 4)))) for it in _DIAMETERS]
    yield from (
        it for it in counts if it.number <= min(_in_a_row(width, it.diameter), _MOST_IN_COMFORT)
    )
    yield from (
        it
        for it in reversed(counts)
        if it.number <= _in_a_row(width, it.diameter) * _in_a_row(height, it.diameter)
    )
    thickest = _DIAMETERS[-1]
    yield Count(thickest, max(_FEWEST, _in_a_row(width, thickest) * _in_a_row(height, thickest)))


def _design_tie(
    sheet: Sheet, name: str, label: Text, wall: DeepWall, forces: list[Value], f_yd: list[Value]
) -> Tie:
    slab, own, clause = (
        wall.floor if name == "bottom" else wall.roof,
        sheet.within(name),
        ec2("6.5.3"),
    )
    # Its ends lie between the wall's two meshes, or on each side of a central one.
    side = _inside(wall.bars) if wall.faces == 2 else magnitude(wall.floor[1].main.cover)
    width = magnitude(wall.place.thickness) - 2 * side
    height = magnitude(slab[0].face.thickness) - 2 * max(map(_inside, slab))
    needed = largest(*(force / strength for force, strength in zip(forces, f_yd, strict=True)))
    count = next(_counts(magnitude(needed), width, height))
    sheet.bars(name, label, count.diameter, None, count=count.number, chosen=True, field="")
    needed = own.line(
        "as_needed", "A_s,req", needed, MM2, Text("Steel needed", "Erforderlig armering"), clause
    )
    diameter = sheet.of_bars(name).constant(count.diameter, MM, "phi")
    number = sheet.of_bars(name).constant(count.number, ONE, "n")
    area = number * pi_times(diameter**2) / 4
    area = own.line(
        "as_provided", "A_s", area, MM2, Text("Steel provided", "Inlagd armering"), clause
    )
    own.check("tie", needed, area, label, clause)
    across = _in_a_row(width, count.diameter)
    text = Text(
        "Bars that fit between the slab's and the wall's own",
        "Stänger som ryms mellan plattans och väggens egna",
    )
    sizes = [wall.place.thickness, slab[0].face.thickness]
    most = own.solved(
        "fitting", "n_max", across * _in_a_row(height, count.diameter), ONE, text, ec2("8.2"), sizes
    )
    text = Text("Room: {it}", "Plats: {it}", it=label.lowered())
    own.at_most("room", number, most, text, ec2("8.2"))
    full, rest = divmod(count.number, max(across, 1))
    layers = [max(across, 1)] * full + [rest] * bool(rest)
    return Tie(
        max(forces, key=magnitude),
        Group(diameter, number, area),
        layers,
        max(width, count.diameter),
    )
