"""The search for links against punching."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

from calculations.concrete.bars import SPACING_STEP
from calculations.concrete.link_choice import LINK_DIAMETERS
from calculations.concrete.materials import Properties
from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching_links import FEWEST_ROWS, LinkRows, lay_out, widest_rows
from calculations.sheet import Sheet

MOST_ROWS = 12
_FEWEST_IN_A_ROW = 2
_CLOSEST_ROWS = 50
_USUAL_WIDTH = 100  # thicker links and closer rows are tried before narrower links


class GivenRows(NamedTuple):
    """What is None is chosen."""

    diameter: float | None = None
    spacing: float | None = None
    rows: int | None = None
    links_per_row: int | None = None


def choose_rows(
    perimeters: Perimeters,
    depth: float,
    properties: Properties,
    given: GivenRows,
    check: Callable[[Sheet, LinkRows], object],
) -> LinkRows:
    """The thinnest links, in the widest rows, that pass `check`; or else those that come closest.

    `check` calls `check_punching` on plain numbers.
    """
    tried: list[tuple[int, float, LinkRows]] = []
    for narrowest, bars in product((_USUAL_WIDTH, 0), _sizes(given, depth)):
        rows, count = given.rows or FEWEST_ROWS, given.links_per_row or _FEWEST_IN_A_ROW
        while True:
            links = lay_out(
                perimeters, depth, properties, bars, rows, count, add_links=not given.links_per_row
            )
            trial = Sheet()
            check(trial, links)
            if all(key.startswith("face_") for key in trial.failed):  # which no link mends
                return links
            tried.append((len(trial.failed), trial.worst, links))
            is_short = any(key.startswith("outside_") for key in trial.failed)
            is_weak = any(key.startswith("punching") for key in trial.failed)
            has_room = links.width > narrowest and "link_room" not in trial.failed
            if is_short and not given.rows and rows < MOST_ROWS:
                rows += 1
            elif is_weak and has_room and not given.links_per_row:
                count = min(links.counts) + 1
            else:
                break
        if is_short and not given.rows:
            break
    return min(tried, key=lambda it: it[:2])[2]


def _sizes(given: GivenRows, depth: float) -> Iterator[tuple[float, float]]:
    spacing = given.spacing or widest_rows(depth)
    while True:
        for diameter in (given.diameter,) if given.diameter else LINK_DIAMETERS:
            yield diameter, spacing
        spacing -= SPACING_STEP
        if given.spacing or spacing < _CLOSEST_ROWS:
            return
