"""Where along its wall an opening may stand. The checks judge one offset; this gives them all."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from calculations.plan.layout import Plan
from calculations.plan.outline import Outline
from calculations.plan.walls import PlanWall
from calculations.rules.closures import EXIT_FROM_CORNER, FROM_THE_FACE
from calculations.rules.editions import EDITIONS, Edition
from calculations.rules.sources import d07
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import M
from calculations.shelter.inputs import Opening, Shelter
from calculations.shelter.inputs.openings import NARROWEST_STRIP
from calculations.shelter.layout.box import Box, write_box
from calculations.shelter.layout.closures import leaves_of
from calculations.shelter.layout.escape import station_of, write_a_min
from calculations.shelter.layout.size import check_size

_NOISE = 1e-6  # mm


class Stretch(NamedTuple):
    """Values of `offset_mm` that a rule forbids. Its two ends are allowed, and may lie beyond
    the wall's."""

    start: float
    end: float
    rule: str  # the key of the check that then fails, without its member or an opening's number
    text: Text
    clause: str

    def forbids(self, offset: float) -> bool:
        return self.start + _NOISE < offset < self.end - _NOISE


def forbidden_stretches(
    shelter: Shelter, opening: Opening, index: int | None = None, box: Box | None = None
) -> list[Stretch]:
    """For `opening` in its wall, whatever its own offset. It takes the place of
    `shelter.openings[index]`, or is one more. Raises `Refused` where the box itself is refused."""
    edition, sheet = EDITIONS[shelter.rules.shelter], Sheet()
    box = box or write_box(sheet, shelter, edition)
    wall = box.plan.wall(opening.wall)
    adjoining = box.plan.meeting(wall)
    others = {n: it for n, it in enumerate(shelter.openings, 1) if n - 1 != index}
    found = [
        *_at_walls(edition, opening, wall, adjoining),
        *_at_ends(opening, wall, box.plan.past_ends(wall)),
    ]
    if edition.routes and opening.kind == "exit" and _is_shared(shelter, wall):
        text = Text(
            "No emergency exit may stand in a shared wall",
            "Ingen reservutgång får sitta i en gemensam vägg",
        )
        whole = -opening.width, magnitude(wall.length)
        found.append(Stretch(*whole, "exit_in_shared_wall", text, edition.clause("5:41")))
    for number, other in others.items():
        if other.wall == opening.wall:
            found += _at_opening(edition, opening, number, other)
    if opening.escape:
        places = check_size(sheet, shelter, edition, box)[1]
        found += _for_escape(edition, box.plan, places, opening, others)
    last = magnitude(wall.length) - opening.width
    return sorted(
        (it for it in found if it.start < min(it.end, last) and it.end > 0),
        key=lambda it: (it.start, it.end),
    )


def free_offsets(
    shelter: Shelter, opening: Opening, stretches: Iterable[Stretch], step: int = 50
) -> list[int]:
    """The offsets within the wall, in whole steps, that none of the stretches forbids."""
    stretches = list(stretches)
    last = math.floor(shelter.length_of(opening.wall) - opening.width)
    return [at for at in range(0, last + 1, step) if not any(it.forbids(at) for it in stretches)]


def _is_shared(shelter: Shelter, wall: PlanWall) -> bool:
    return any(it.side == wall.name for it in shelter.shared_walls)


def _at_walls(
    edition: Edition, opening: Opening, wall: PlanWall, adjoining: list[PlanWall]
) -> Iterator[Stretch]:
    for other in adjoining:
        centre, half = wall.place_of(other), magnitude(other.thickness) / 2
        name = other.label.lowered()
        reach = max(opening.width / (2 * leaves_of(opening)), half + FROM_THE_FACE)
        text = Text(
            "At least {a} mm to the centre line of the adjoining wall ({w})",
            "Minst {a} mm till mittlinjen i anslutande vägg ({w})",
            a=reach,
            w=name,
        )
        start = centre - reach - opening.width
        yield Stretch(start, centre + reach, "from_wall", text, edition.clause("6:31"))
        if opening.kind == "exit" and edition.exit_clears_corner:
            reach = half + EXIT_FROM_CORNER
            if wall.is_re_entrant_with(other):
                centre, reach = other.side.at - wall.side.start, EXIT_FROM_CORNER
            text = Text(
                "An emergency exit keeps {a} mm clear of an inner corner ({w})",
                "En reservutgång ska ha {a} mm fritt till ett innerhörn ({w})",
                a=EXIT_FROM_CORNER,
                w=name,
            )
            start = centre - reach - opening.width
            yield Stretch(start, centre + reach, "from_corner", text, edition.clause("5:41"))


def _at_ends(opening: Opening, wall: PlanWall, past: tuple[float, float]) -> Iterator[Stretch]:
    """Strips that are left to be chosen take what room there is, down to the narrowest."""
    first, last = ((opening.strip_mm or NARROWEST_STRIP) - it for it in past)
    length = magnitude(wall.length)
    text = Text("The strips end within the wall", "Strimlorna ryms i väggen")
    for ends in ((-opening.width, first), (length - last - opening.width, length)):
        yield Stretch(*ends, "strip_in_wall", text, d07("2.4"))


def _at_opening(
    edition: Edition, opening: Opening, number: int, other: Opening
) -> Iterator[Stretch]:
    touching = other.offset_mm - opening.width, other.end_mm
    if opening.cutout.gaps_to(other.cutout)[1] < min(opening.height, other.height):
        gap = min(opening.width, other.width)
        text = Text(
            "At least {a} mm to opening {n}", "Minst {a} mm till öppning {n}", a=gap, n=number
        )
        clause = edition.clause("6:31")
        yield Stretch(touching[0] - gap, touching[1] + gap, "from_opening", text, clause)
    pier = sum(it.strip_mm or NARROWEST_STRIP for it in (opening, other))
    text = Text(
        "{a} mm to opening {n}, for the strips of both",
        "{a} mm till öppning {n}, för bådas strimlor",
        a=pier,
        n=number,
    )
    # One that lies within the other's width shares its strips.
    within = sorted((other.offset_mm, other.end_mm - opening.width))
    for ends in ((touching[0] - pier, within[0]), (within[1], touching[1] + pier)):
        yield Stretch(*ends, "pier_to_opening", text, d07("2.4"))


def _for_escape(
    edition: Edition, plan: Plan, places: Value, opening: Opening, others: Mapping[int, Opening]
) -> Iterator[Stretch]:
    scoring = {n: it for n, it in others.items() if it.escape}
    wall, named = plan.wall(opening.wall), all(it.closure for it in (opening, *scoring.values()))
    if not (edition.routes and scoring and named) or wall.is_inner:
        return
    outline, half = Outline(plan.corners), opening.width / 2
    stations = {n: station_of(outline, plan, it) for n, it in scoring.items()}

    def near(station: float, reach: float) -> list[tuple[float, float]]:
        centres = outline.offsets_near(wall.side, station, reach)
        return [(start - half, end - half) for start, end in centres]

    if edition.routes.two_apart is None:
        a_min = magnitude(write_a_min(Sheet(), edition, places, {0: opening, **scoring}))
        for number, station in stations.items():
            text = Text(
                "At least {a} m along the walls to opening {n}, between centres",
                "Minst {a} m längs väggarna till öppning {n}, mellan centrum",
                a=M.from_base(a_min),
                n=number,
            )
            for ends in near(station, a_min):
                yield Stretch(*ends, "distance", text, edition.clause("5:41"))
        return
    reach = M.to_base(edition.routes.two_apart)
    if any(outline.between(*two) > reach - _NOISE for two in combinations(stations.values(), 2)):
        return
    near_all = [(-math.inf, math.inf)]
    for station in stations.values():
        both = ((max(a, c), min(b, d)) for a, b in near_all for c, d in near(station, reach))
        near_all = [(start, end) for start, end in both if start < end]
    text = Text(
        "Two openings for escape are at least {a} m apart along the walls",
        "Två öppningar för utrymning ska ligga minst {a} m isär längs väggarna",
        a=edition.routes.two_apart,
    )
    yield from (Stretch(*ends, "distance", text, edition.clause("5:42")) for ends in near_all)
