"""How tall a planned building may be where it stands, and how near as tall as it is."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Context

from calculations.collapse.building import building_load
from calculations.collapse.inputs import TALLEST_M
from calculations.collapse.neighbour import NeighbourLoad, neighbour_source
from calculations.collapse.spread import is_within, load_at, reach_of, unknown_plan_length
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.sheet.line import holds
from calculations.sheet.numbers import DIGITS
from calculations.sheet.units import KN_PER_M2, ONE, M

_PRINTED = Context(prec=DIGITS)
_SMALLEST_M = 0.001


@dataclass(slots=True)
class Limits:
    building: NeighbourLoad
    max_height: Value
    min_distance: Value


def write_limits(
    sheet: Sheet, edition: Edition, building: NeighbourLoad, capacity: Value
) -> Limits:
    sheet = sheet.under(building.key)
    sheet.heading(building.title)
    return Limits(
        building,
        _write_max_height(sheet, edition, building, capacity),
        _write_min_distance(sheet, edition, building, capacity),
    )


def _load_if_as_tall(
    sheet: Sheet, edition: Edition, building: NeighbourLoad, height: Value
) -> tuple[Value, Value]:
    """Its full load and its equivalent length, with plan and weight per volume kept."""
    now = building.fallen
    mass, centroid = (
        None if part is None else part * height / now.height for part in (now.mass, now.centroid)
    )
    load = building_load(
        edition, height, mass, centroid, sheet.constant(building.given.k, ONE, "k")
    )
    return load, building.length if building.given.plan_known else unknown_plan_length(height)


def _write_max_height(
    sheet: Sheet, edition: Edition, building: NeighbourLoad, capacity: Value
) -> Value:
    plain, arithmetic, source = untraced(building), Sheet(), neighbour_source(edition)

    def fails(metres: float) -> bool:
        height = M.to_base(metres)
        load, length = _load_if_as_tall(arithmetic, edition, plain, height)
        on_roof = load_at(plain.distance, load, length, reach_of(height))
        return not holds(magnitude(on_roof), magnitude(capacity))

    if fails(TALLEST_M):
        tallest, _ = around_the_turn(fails, TALLEST_M)
        label = Text(
            "Greatest height here, by bisection, rounded down",
            "Största höjd på denna plats, genom intervallhalvering, avrundad nedåt",
        )
    else:
        tallest = TALLEST_M
        label = Text(
            "Passes at the greatest height that is tried", "Klarar den största prövade höjden"
        )
    based_on = [building.distance, building.fallen.load, building.length, capacity]
    height = sheet.solved("max_height", "h_max", M.to_base(tallest), M, label, source, based_on)
    label = Text("Reach at that height", "Rasavstånd vid den höjden")
    reach = sheet.line("reach_at_max_height", "x_ras,max", reach_of(height), M, label, source)
    if tallest and is_within(building.distance, reach):
        load, length = _load_if_as_tall(sheet, edition, building, height)
        label = Text("Its full load at that height", "Dess fulla last vid den höjden")
        load = sheet.line("q_at_max_height", "q_n,max", load, KN_PER_M2, label, source)
        label = Text("Its load on the roof at that height", "Dess last på taket vid den höjden")
        on_roof = load_at(building.distance, load, length, reach)
        sheet.line("q_on_roof_at_max_height", "q_tak", on_roof, KN_PER_M2, label, source)
    else:
        sheet.say(
            Text(
                "At that height its debris stops short of the roof. Any that reaches it is too heavy.",
                "Vid den höjden når rasmassorna inte taket. Så snart de når det är lasten för stor.",
            )
        )
    return height


def _write_min_distance(
    sheet: Sheet, edition: Edition, building: NeighbourLoad, capacity: Value
) -> Value:
    spread, source = building.spread, neighbour_source(edition)

    def passes(metres: float) -> bool:
        load = load_at(M.to_base(metres), spread.load, spread.length, spread.reach)
        return holds(magnitude(load), magnitude(capacity))

    nearest = 0.0 if passes(0) else around_the_turn(passes, M.from_base(spread.reach) + 1)[1]
    label = Text(
        "Minimum distance at this height, by bisection, rounded up",
        "Minsta avstånd vid denna höjd, genom intervallhalvering, avrundat uppåt",
    )
    load, based_on = building.fallen.load, [building.length, building.reach, capacity]
    distance = sheet.solved(
        "min_distance", "x_min", M.to_base(nearest), M, label, source, [load, *based_on]
    )
    if is_within(distance, building.reach):
        label = Text(
            "Its load on the roof at that distance", "Dess last på taket vid det avståndet"
        )
        on_roof = load_at(distance, load, building.length, building.reach)
        sheet.line("q_on_roof_at_min_distance", "q_tak", on_roof, KN_PER_M2, label, source)
    else:
        sheet.say(
            Text(
                "That distance is just beyond its reach. Anywhere within it the load is too heavy.",
                "Det avståndet ligger strax utanför rasavståndet. Inom det är lasten för stor.",
            )
        )
    return distance


def around_the_turn(
    has_turned: Callable[[float], bool],
    turned: float,
    start: float = _SMALLEST_M,
    likely: Sequence[float] = (),
) -> tuple[float, float]:
    """The last number before something turns true and the first after, of those that print whole.

    So the printed limit itself lies on the safe side, even of a step. It is 0 if even `start` has
    turned. The `likely` numbers are tried first, and may spare all other trials.
    """
    low, high = (
        _PRINTED.create_decimal_from_float(start),
        _PRINTED.create_decimal_from_float(turned),
    )
    first = low
    for middle in map(_PRINTED.create_decimal_from_float, likely):
        if low < middle < high:
            low, high = (low, middle) if has_turned(float(middle)) else (middle, high)
    if low == first and has_turned(float(low)):
        return 0.0, float(low)
    while (step := _PRINTED.next_plus(low)) < high:
        middle = min(max(_PRINTED.divide(low + high, 2), step), _PRINTED.next_minus(high))
        low, high = (low, middle) if has_turned(float(middle)) else (middle, high)
    return float(low), float(high)
