"""The sizes that hold the places, the likeliest first."""

import math
from typing import Any, NamedTuple

from calculations.rules.editions import AREA_PER_PLACE_M2, EDITIONS
from calculations.sheet import Text, refusal
from calculations.sheet.units import M2
from calculations.shelter.proposal.need import Need

_WIDTHS = (4500, 5000, 8000, 4000, 7000, 9000, 6000, 10_000, 3500, 3000)  # as they are preferred
_WIDEST_ROOM, _INNER_WALL, _STEP = 5500, 200, 100
_LONGEST_SHAPE = 3  # a longer box has more wall, and a narrower zone


class Size(NamedTuple):
    width: int
    length: int
    inner_walls: int

    def data(self, height_mm: float) -> dict[str, Any]:
        room = (self.width + _INNER_WALL) / (self.inner_walls + 1)
        walls = [
            {"centre_mm": round(room * (n + 1) - _INNER_WALL / 2, -1), "thickness_mm": _INNER_WALL}
            for n in range(self.inner_walls)
        ]
        sizes = {"width": self.width, "length": self.length, "height": height_mm}
        geometry = {f"inner_{name}_mm": size for name, size in sizes.items()}
        return {"geometry": geometry} | ({"inner_walls": walls} if walls else {})


def sizes_for(need: Need) -> list[Size]:
    """Raises `Refused` where the limits leave too little area."""
    equipment = next(m2 for most, m2 in EDITIONS[need.rules].equipment_area if need.places <= most)
    area_m2 = AREA_PER_PLACE_M2 * need.places + equipment
    widest, longest = need.widest_mm or math.inf, need.longest_mm or math.inf

    def size(width: int) -> Size:
        walls = math.ceil((width + _INNER_WALL) / (_WIDEST_ROOM + _INNER_WALL)) - 1
        length = M2.to_base(area_m2) / (width - walls * _INNER_WALL)
        rounded = min(math.ceil(round(length / _STEP, 6)) * _STEP, longest)
        return Size(width, max(width, math.ceil(length), int(rounded)), walls)

    def fits(it: Size) -> bool:
        return it.width <= widest and it.length <= longest

    # A limit may leave only a width between the usual ones.
    most = int(min(widest, longest, 12_000))
    between = [it for it in map(size, (*range(2500, most, _STEP), most)) if fits(it)]
    if not between:
        text = Text(
            "{n} places need {a} m² besides the inner walls, and these limits leave too little.",
            "{n} platser kräver {a} m² utöver innerväggarna, och gränserna lämnar för lite.",
            n=need.places,
            a=area_m2,
        )
        raise refusal("longest_mm", text)
    found = dict.fromkeys([*filter(fits, map(size, _WIDTHS)), between[-1], between[0]])
    return sorted(found, key=lambda it: max(it.length / it.width, _LONGEST_SHAPE))
