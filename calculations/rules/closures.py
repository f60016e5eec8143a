"""The certified closures, in mm: SR 15 table E:1b, and what 5:32 and 6:32 say of each."""

from typing import Literal, NamedTuple


class Closure(NamedTuple):
    name: str
    kind: Literal["door", "exit", "plate"]
    width: float  # clear
    height: float
    d_k: float = 0.147  # the share of the radiation that it lets through
    lowest_room: float = 0
    leaves: int = 1
    people: int = 0  # who can get in through it

    @property
    def is_shielded(self) -> bool:
        return self.name.endswith(" S")

    @property
    def is_for_shared_wall(self) -> bool:
        return self.name.endswith(" G")

    def with_ending(self, ending: str) -> str:
        """The name of the same door, with " S", " G" or no ending."""
        return self.name.removesuffix(" S").removesuffix(" G") + ending


CLOSURE_TABLE = "SR 15 E:1b"
EXIT = Closure("BE 8x8", "exit", 800, 800, 0.045)
_DOORS = (
    Closure(f"SRD {b}x{h}{ending}", "door", width, height, d_k, room, leaves, people)
    for b, width, leaves, people in ((9, 910, 1, 60), (11, 1110, 1, 85), (23, 2380, 2, 240))
    for h, height, room in ((19, 1970, 2160), (21, 2110, 2300))
    for ending, d_k in (("", 0.147), (" S", 0.081), (" G", 0.147))
)
_PLATES = (
    Closure(f"SP {width // 100}x{height // 100}", "plate", width, height)
    for width, height in ((210, 210), (400, 210), (400, 400), (600, 400))
)
CLOSURES = {closure.name: closure for closure in (*_DOORS, EXIT, *_PLATES)}
DOORS = tuple(name for name, closure in CLOSURES.items() if closure.kind == "door")
HIGHEST_SILL = 1000  # of a door or an exit
EXIT_FROM_CORNER = 1000
FROM_THE_FACE = 200  # of the adjoining wall, to any opening: figure 6:31b
