"""The relative radiation through each wall, the roof and the whole (6:32)."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from calculations.inputs.editing import Changes
from calculations.rules import radiation as rules
from calculations.rules.closures import CLOSURES
from calculations.sheet import Sheet, Text, Value, magnitude, smallest, total
from calculations.sheet.functions import not_negative
from calculations.sheet.sheet import Entry
from calculations.sheet.units import M2, MM, ONE
from calculations.shelter.inputs import OUTER_WALLS, ROOF, Opening
from calculations.shelter.inputs.surroundings import Surroundings, level_field
from calculations.shelter.layout.box import Box
from calculations.shelter.layout.wall_types import WallType, mark_of

RADIATION = Text("Radiation", "Strålning")
_CLAUSE = "SR 15 6:32"
_POOREST_CLOSURE = max(it.d_k for it in CLOSURES.values())
_METHOD = Text(
    "Each component lets through S = d·k·A, with d from table 6:32a and k, for the building "
    "around, from table 6:32b. The relative radiation is ΣS/ΣA. Areas are measured inside, with "
    "walls and closures at most 2.10 m high. A thickness between two rows counts as the thinner.",
    "Varje del släpper igenom S = d·k·A, med d ur tabell 6:32a och k, för byggnaden omkring, ur "
    "tabell 6:32b. Den relativa strålningen är ΣS/ΣA. Areorna mäts invändigt, med väggar och "
    "igensättningar högst 2,10 m höga. En tjocklek mellan två rader räknas som den mindre.",
)
NOT_NEEDED = Text(
    "All sides are back-filled to the roof's top, under a building, so the radiation need "
    "not be calculated.",
    "Alla sidor är motfyllda till takets överkant, under en byggnad, så strålningen behöver "
    "inte beräknas.",
)
_AREA, _THROUGH = Text("Area", "Area"), Text("Radiation area", "Strålningsarea")


class _Component(NamedTuple):
    name: Text
    area: Value
    d_k: Value


class _Part(NamedTuple):
    key: str
    label: Text
    area: Value
    shielding: Value
    components: Sequence[_Component]  # the concrete first


def is_buried(box: Box, *, is_under_building: bool) -> bool:
    """No calculation is then needed."""
    outer = (it for it in box.wall_types if it.role != "inner")
    top = magnitude(box.height + box.roof)
    return is_under_building and all((it.ground_level or 0) >= top for it in outer)


def check_radiation(
    sheet: Sheet, box: Box, around: Surroundings, openings: Sequence[Opening]
) -> None:
    sheet.say(_METHOD, _CLAUSE)
    parts = [*_exposed_walls(sheet, box, around, openings), _roof(sheet, box, around)]
    rows: list[list[Entry]] = []
    relative, sums = [], []
    for part in parts:
        own = sheet.under(part.key).unlisted()
        through = []
        for n, it in enumerate(part.components, 1):
            area, label = (
                it.d_k * part.shielding * it.area,
                Text.joined([_THROUGH, it.name.lowered()]),
            )
            through.append(own.line(f"radiation_area{n}", f"S_k{n}", area, M2, label, _CLAUSE))
        label = Text.joined([_THROUGH, part.label.lowered()])
        mark = "r" if part.key == "roof" else mark_of(part.key)
        sums.append(own.line("radiation_area", f"S_b,{mark}", total(through), M2, label, _CLAUSE))
        label = Text(
            "Relative radiation, {part}", "Relativ strålning, {part}", part=part.label.lowered()
        )
        share = own.factor("radiation", "lambda_b", sums[-1] / part.area, label, _CLAUSE)
        relative.append((part.key, share, label))
        for n, (it, area) in enumerate(zip(part.components, through, strict=True)):
            last = None if n else share
            rows.append([part.label, it.name, it.area, it.d_k, part.shielding, area, last])
    head = [Text("Part", "Byggdel"), Text("Component", "Del"), _AREA, *map(Text.verbatim, "dk")]
    sheet.table(RADIATION, [*head, _THROUGH, Text("Relative", "Relativ")], rows)
    label = Text("Radiation area of the whole", "Total strålningsarea")
    through_all = sheet.line("through", "S_s", total(sums), M2, label, _CLAUSE)
    label = Text("Exposed area", "Exponerad area")
    exposed = sheet.line("area", "A_s", total(it.area for it in parts), M2, label, _CLAUSE)
    label = Text("Relative radiation, the whole shelter", "Relativ strålning, hela skyddsrummet")
    whole = sheet.by(*map(level_field, _sides(box))).factor(
        "whole", "lambda_s", through_all / exposed, label, _CLAUSE
    )
    for key, share, text in relative:
        sheet.check(key, share, rules.MOST_IN_A_PART, text, _CLAUSE)
    sheet.check("whole", whole, rules.MOST_IN_THE_WHOLE, label, _CLAUSE)


def _sides(box: Box) -> list[str]:
    names = {it.name for it in box.plan.walls}
    return [side for side in OUTER_WALLS if side in names]


def _exposed_walls(
    sheet: Sheet, box: Box, around: Surroundings, openings: Sequence[Opening]
) -> Iterator[_Part]:
    type_of, covered = {side: it for it in box.wall_types for side in it.sides}, []
    for side in _sides(box):
        wall, label, own = type_of[side], OUTER_WALLS[side], sheet.under(side).unlisted()
        holes = [(n, it) for n, it in enumerate(openings, 1) if it.wall == side]
        if (wall.ground_level or 0) >= rules.WALL_HEIGHT and not holes:
            covered.append(label.lowered())
            continue
        area = box.plan.wall(side).length * sheet.constant(rules.WALL_HEIGHT, MM)
        area = own.line(
            "exposed_area",
            f"A_b,{mark_of(side)}",
            area,
            M2,
            Text.joined([_AREA, label.lowered()]),
            _CLAUSE,
        )
        closures = [_closure(sheet, n, it) for n, it in holes]
        rest = area
        if closures:
            rest = not_negative(area - total(it.area for it in closures))
            text = Text("Area of concrete", "Betongens area")
            rest = own.line("concrete_area", "A_k", rest, M2, text, _CLAUSE)
        concrete = _concrete(own, wall.thickness, rest)
        yield _Part(
            side, label, area, _wall_shielding(own, wall, around, side), [concrete, *closures]
        )
    if covered:
        text = Text(
            "Left out, since they are back-filled to 2.10 m and have no opening: {walls}.",
            "Räknas inte, eftersom de är motfyllda till 2,10 m och saknar öppning: {walls}.",
            walls=Text.joined(covered),
        )
        sheet.say(text)


def _roof(sheet: Sheet, box: Box, around: Surroundings) -> _Part:
    own, label = sheet.under("roof").unlisted(), Text.joined([_AREA, ROOF.lowered()])
    area = own.line("exposed_area", "A_b,r", box.inner_area, M2, label, _CLAUSE)
    shielding = _shielding(own.by("surroundings.roof_shielding"), around.roof_shielding)
    return _Part("roof", ROOF, area, shielding, [_concrete(own, box.roof, area)])


def _wall_shielding(sheet: Sheet, wall: WallType, around: Surroundings, side: str) -> Value:
    if wall.role == "shared":  # by the other shelter
        return _shielding(sheet.by(wall.given.field("side")), "concrete")
    return _shielding(sheet.by(f"surroundings.{side}.shielding"), around.outside(side).shielding)


def _shielding(sheet: Sheet, name: str) -> Value:
    label = Text("Factor for the building around", "Koefficient för skyddande konstruktion")
    return sheet.tabled("shielding", "k_k", rules.SHIELDING[name], ONE, label, _CLAUSE)


def _concrete(sheet: Sheet, thickness: Value, area: Value) -> _Component:
    name = Text("Concrete, {t} mm", "Betong, {t} mm", t=magnitude(thickness))
    d_k = rules.through_concrete(magnitude(thickness))
    return _Component(name, area, _write_factor(sheet, d_k, name, [thickness]))


def _write_factor(sheet: Sheet, d_k: float, name: Text, based_on: Sequence[Value] = ()) -> Value:
    label = Text("Share let through: {it}", "Andel som släpps igenom: {it}", it=name.lowered())
    return sheet.tabled("radiation_factor", "d_k", d_k, ONE, label, _CLAUSE, based_on)


def _closure(sheet: Sheet, number: int, opening: Opening) -> _Component:
    own, path = sheet.under(f"opening{number}").unlisted(), f"openings.{number - 1}"
    closure = opening.closure or Text("not named", "inte angiven")
    name = Text("Opening {n}, {it}", "Öppning {n}, {it}", n=number, it=closure)
    if opening.fitted is None:
        sheet.warn(
            Text(
                "Opening {n} has no closure named. Against radiation it counts as a plain door or "
                "plate, which lets most through.",
                "Öppning {n} saknar angiven igensättning. Mot strålning räknas den som vanlig dörr "
                "eller plåt, som släpper igenom mest.",
                n=number,
            )
        )

    def size(field: str, number_mm: float, symbol: str) -> Value:
        source = field if getattr(opening, field) else "closure"
        return own.by(f"{path}.{source}").constant(number_mm, MM, symbol)

    height = size("height_mm", opening.height, "h_d")
    if opening.height > rules.WALL_HEIGHT:
        height = smallest(height, sheet.constant(rules.WALL_HEIGHT, MM))
    area = size("width_mm", opening.width, "b_d") * height
    label = Text.joined([_AREA, name.lowered()])
    area = own.by(f"{path}.wall").line("exposed_area", "A_k", area, M2, label, _CLAUSE)
    d_k = opening.fitted.d_k if opening.fitted else _POOREST_CLOSURE
    return _Component(name, area, _write_factor(own.by(f"{path}.closure"), d_k, name))


def less_radiation(
    box: Box, openings: Sequence[Opening], part: str, is_enough: Callable[[Changes], bool]
) -> Iterator[Changes]:
    """Shielded doors, thicker concrete, and both: in one wall, the roof or the "whole"."""
    doors: dict[str, Any] = {
        f"openings.{index}.closure": it.fitted.with_ending(" S")
        for index, it in enumerate(openings)
        if it.wall in OUTER_WALLS and part in (it.wall, "whole")
        if it.fitted and it.fitted.kind == "door" and it.closure == it.fitted.with_ending("")
    }
    if doors:
        yield doors
    walls = (it for it in box.wall_types if it.role != "inner" and part in (*it.sides, "whole"))
    sizes = {it.given.field("thickness_mm"): magnitude(it.thickness) for it in walls}
    roof = {"roof.thickness_mm": magnitude(box.roof)} if part in ("roof", "whole") else {}
    for group in (roof, sizes, roof | sizes) if roof and sizes else (roof or sizes,):
        steps = (
            {field: least for field, now in group.items() if now < least} | shielded
            for least, _ in reversed(rules.CONCRETE)
            for shielded in ({}, doors)
        )
        if found := next(filter(is_enough, steps), None):
            yield found
