"""The bar schedule: a mark for every different bar of a member."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.bends import Bend

# In the order of the schedule.
PURPOSES = {
    "bottom_main": Text("bottom, across", "uk, tvärs"),
    "bottom_cross": Text("bottom, along", "uk, längs"),
    "top_main": Text("top, across", "ök, tvärs"),
    "top_inner": Text("top, over inner walls", "ök, över innervägg"),
    "top_cross": Text("top, along", "ök, längs"),
    "bottom_local": Text("bottom, at supports", "uk, vid stöd"),
    "top_local": Text("top, at supports", "ök, vid stöd"),
    "loop_main": Text("loops, across", "slingor, tvärs"),
    "loop_cross": Text("loops, along", "slingor, längs"),
    "vertical": Text("vertical", "vertikalt"),
    "horizontal": Text("horizontal", "horisontellt"),
    "loop_vertical": Text("loops, vertical", "slingor, vertikalt"),
    "loop_horizontal": Text("loops, horizontal", "slingor, horisontellt"),
    "loop_reentrant": Text("loops, re-entrant corner", "slingor, inåtgående hörn"),
    "anchor_vertical": Text("into floor and roof", "in i golv och tak"),
    "anchor_horizontal": Text("into the walls", "in i väggarna"),
    "anchor_shaft": Text("starter bars", "anslutningsjärn"),
    "starter": Text("starter bars into the floor", "anslutningsjärn in i golvet"),
    "anchor_top": Text("into the slab", "in i bjälklaget"),
    "strip": Text("strips", "strimlor"),
    "loop_strip": Text("strips, loops", "strimlor, slingor"),
    "anchor_strip": Text("strips, anchors", "strimlor, förankring"),
    "strip_in_floor": Text("strips in the floor", "strimlor i golvet"),
    "strip_in_roof": Text("strips in the roof", "strimlor i taket"),
    "joint": Text("through the joints", "genom gjutfog"),
    "tie_bottom": Text("tie in the floor", "dragband i golvet"),
    "tie_top": Text("tie in the roof", "dragband i taket"),
    "above": Text("extra above", "extra ovanför"),
    "beam": Text("beam, bottom", "balk, uk"),
    "beam_top": Text("beam, top", "balk, ök"),
    "beam_sides": Text("beam, sides", "balk, sidor"),
    "loop_beam": Text("loops at the ends", "slingor i ändarna"),
    "links": Text("links", "byglar"),
    "links_punching": Text("links against punching", "byglar mot genomstansning"),
}


class Item(NamedTuple):
    mark: str  # the shape's letter and a running number
    member: str
    purpose: str
    bend: Bend
    number: int

    @property
    def kg(self) -> float:
        return self.number * self.bend.kg


class Schedule:
    def __init__(
        self,
        sets: Iterable[BarSet],
        members: Mapping[str, Text],
        together: Mapping[str, tuple[str, Text]],
    ) -> None:
        """`together` gives the key and the name that a member is listed under, if not its own."""
        self._listed = {key: (key, name) for key, name in members.items()} | dict(together)
        counted = Counter[tuple[str, str, Bend]]()
        for bars in sets:
            counted[self._key(bars)] += bars.number
        order, purposes = list(members), list(PURPOSES)
        keys = sorted(
            counted, key=lambda it: (order.index(it[0]), purposes.index(it[1]), -it[2].length)
        )
        self._items = {
            key: Item(f"{key[2].shape}{place}", *key, counted[key])
            for place, key in enumerate(keys, 1)
        }

    @property
    def items(self) -> list[Item]:
        return list(self._items.values())

    def mark_of(self, bars: BarSet) -> str:
        return self._items[self._key(bars)].mark

    def name_of(self, item: Item) -> Text:
        return self._listed[item.member][1]

    def _key(self, bars: BarSet) -> tuple[str, str, Bend]:
        return self._listed[bars.member][0], bars.purpose, bars.bend
