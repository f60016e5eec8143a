"""The whole document, and the plan that it describes."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Annotated, Literal, Self

from calculations.collapse.inputs import BuildingAbove, Neighbours
from calculations.collapse.taken import TakenSite
from calculations.inputs.concrete import (
    Materials,
)
from calculations.inputs.fields import Ask, Document, Inputs
from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.inputs.rules import EditionName, SwedishCodeName
from calculations.plan.joining import Strip, WallLine, join_beams, join_walls
from calculations.plan.shapes import Corner, Segment
from calculations.rules.editions import FEWEST_PLACES, MOST_PLACES
from calculations.sheet import Text
from calculations.shelter.inputs.access import (
    MOST_PASSAGES,
    MOST_ROUTES,
    PASSAGE,
    ROUTE,
    AccessRoute,
    Passage,
)
from calculations.shelter.inputs.common import (
    FLOOR,
    FOOTING,
    MOST_OPENINGS,
    MOST_SHARED_WALLS,
    MOST_WALLS_UNDER_A_PLATE,
    ON_FOOTINGS,
    OUTER_WALLS,
    ROOF,
    SIDES,
    WALL,
    WALL_NAMES,
)
from calculations.shelter.inputs.confirmations import ASK_CONFIRMATIONS, Confirmations
from calculations.shelter.inputs.existing import ASK_EXISTING, BEFORE, Existing
from calculations.shelter.inputs.fixings import ASK_FIXINGS, Fixing
from calculations.shelter.inputs.frame import ASK_BEAMS, ASK_COLUMNS, Beam, Column
from calculations.shelter.inputs.geometry import Geometry
from calculations.shelter.inputs.ground import Ground
from calculations.shelter.inputs.load_cases import ShelterLoadCase
from calculations.shelter.inputs.openings import Opening
from calculations.shelter.inputs.piles import ASK_PILES, Foundation, Piles
from calculations.shelter.inputs.shafts import ESCAPE_SLAB, MOST_ESCAPE_SLABS, EscapeSlab
from calculations.shelter.inputs.slabs import Floor, Roof
from calculations.shelter.inputs.surroundings import ASK_SURROUNDINGS, Surroundings
from calculations.shelter.inputs.walls import (
    Footing,
    InnerWall,
    SharedWall,
    SideWalls,
    Wall,
)

MAY_BE_NEW = "inner_walls", "beams", "columns"


class Rules(Inputs):
    shelter: EditionName = "SR15-2025"
    code: SwedishCodeName = "BFS2024:6"


class Described(Document):
    """A shelter's fields, each valid in itself. `Shelter` holds them to each other."""

    kind: Literal["shelter"]
    rules: Annotated[Rules, Ask(Text("Rules", "Regelverk"))] = Rules()
    existing: Annotated[Existing | None, ASK_EXISTING] = None
    geometry: Annotated[Geometry, Ask(Text("Geometry", "Geometri"))]
    places: Annotated[
        int | None,
        Ask(
            Text("Number of places", "Antal platser"),
            FEWEST_PLACES,
            MOST_PLACES,
            if_existing=(1, 10000),
            symbol="Q",
            empty=Text("as many as fit", "så många som ryms"),
        ),
    ] = None
    other_area_m2: Annotated[
        float,
        Ask(
            Text("Area that gives no places", "Övrig area"),
            0,
            440,
            Text(
                "Columns, fixed equipment and space under 1.5 m wide.",
                "Pelare, fast utrustning och utrymmen smalare än 1,5 m.",
            ),
            "A_other",
            advanced=True,
        ),
    ] = 0
    materials: Annotated[Materials, Ask(Text("Materials", "Material"))] = Materials()
    ground: Annotated[Ground, Ask(Text("Ground", "Undergrund"))]
    surroundings: Annotated[Surroundings | None, ASK_SURROUNDINGS] = None
    roof: Annotated[Roof, Ask(ROOF)]
    wall: Annotated[Wall, Ask(WALL)]
    walls: Annotated[
        SideWalls,
        Ask(
            Text("Walls that differ", "Väggar som avviker"),
            help=Text(
                "Give one enclosing wall its own thickness or bars. What is left empty is as above.",
                "Ge en begränsningsvägg egen tjocklek eller armering. Det som lämnas tomt är som ovan.",
            ),
        ),
    ] = SideWalls()
    floor: Annotated[Floor, Ask(FLOOR)]
    footing: Annotated[Footing, Ask(FOOTING, asked_when=ON_FOOTINGS)]
    foundation: Foundation = "strips"
    piles: Annotated[Piles | None, ASK_PILES] = None
    inner_walls: Annotated[
        list[InnerWall],
        Ask(
            Text("Inner walls", "Innerväggar"),
            help=Text(
                "Bearing walls. They take the enclosing wall's safety "
                "class, and those loads on wall tops and footings that name no other wall.",
                "Bärande väggar. De får begränsningsväggens säkerhetsklass och "
                "de laster på överkant och grundsula som inte anger någon annan vägg.",
            ),
            item=Text("Inner wall", "Innervägg"),
            longest=MOST_WALLS_UNDER_A_PLATE,
        ),
    ] = []
    columns: Annotated[list[Column], ASK_COLUMNS] = []
    beams: Annotated[list[Beam], ASK_BEAMS] = []
    shared_walls: Annotated[
        list[SharedWall],
        Ask(
            Text("Walls shared with another shelter", "Väggar gemensamma med annat skyddsrum"),
            item=Text("Shared wall", "Gemensam vägg"),
            longest=MOST_SHARED_WALLS,
        ),
    ] = []
    openings: Annotated[
        list[Opening],
        Ask(
            Text("Openings", "Öppningar"),
            help=Text("Doors and emergency exits.", "Dörrar och reservutgångar."),
            item=Text("Opening", "Öppning"),
            longest=MOST_OPENINGS,
        ),
    ] = []
    access_routes: Annotated[
        list[AccessRoute],
        Ask(
            Text("Access routes", "Inrymningsvägar"),
            help=Text(
                "From the least favourable place on the ground floor of each building served.",
                "Från det ogynnsammaste läget i markplanet i varje byggnad som betjänas.",
            ),
            item=ROUTE,
            longest=MOST_ROUTES,
        ),
    ] = []
    passages: Annotated[
        list[Passage],
        Ask(
            Text("Passages on the way in", "Passager på vägen in"),
            help=Text(
                "Corridors, doors and stairs along the access routes.",
                "Korridorer, dörrar och trappor längs inrymningsvägarna.",
            ),
            item=PASSAGE,
            longest=MOST_PASSAGES,
        ),
    ] = []
    escape_slabs: Annotated[
        list[EscapeSlab],
        Ask(
            Text("Escape slabs", "Förstärkta utrymningsvägar"),
            help=Text(
                "A slab on two walls that carries the collapse load over an escape route indoors.",
                "Ett bjälklag på två väggar som bär raslasten över en utrymningsväg inomhus.",
            ),
            item=ESCAPE_SLAB,
            longest=MOST_ESCAPE_SLABS,
        ),
    ] = []
    load_cases: Annotated[
        list[ShelterLoadCase],
        Ask(
            Text("Load cases", "Lastfall"),
            item=Text("Load case", "Lastfall"),
            longest=MOST_LOAD_CASES,
        ),
    ] = []
    building_above: Annotated[
        BuildingAbove | None, Ask(Text("Building above", "Ovanliggande byggnad"))
    ] = None
    neighbours: Neighbours = []
    fixings: Annotated[list[Fixing] | None, ASK_FIXINGS] = None  # an empty list says "none"
    site_plan: Annotated[
        TakenSite | None, Ask(Text("Site plan", "Situationsplan"), hidden=True)
    ] = None
    joints: Annotated[
        Literal["keyed", "plain"],
        Ask(
            Text("Construction joints", "Gjutfogar"),
            help=Text(
                "Where the walls meet floor and roof. A plain joint needs more steel.",
                "Där väggarna möter golv och tak. En slät fog kräver mer armering.",
            ),
            choices={
                "keyed": Text("With a key", "Med förtagning"),
                "plain": Text("Plain", "Utan förtagning"),
            },
            advanced=True,
        ),
    ] = "keyed"
    lapped_percent: Annotated[
        float,
        Ask(
            Text("Bars lapped in one section", "Andel stänger skarvade i samma snitt"),
            1,
            100,
            Text("At most half gives shorter laps.", "Högst hälften ger kortare skarvar."),
            "p_l",
            suggested=(25, 33, 50, 100),
            advanced=True,
        ),
    ] = 100
    confirmations: Annotated[Confirmations, ASK_CONFIRMATIONS] = Confirmations()

    def as_before(self) -> Self:
        """An existing shelter without its new members, and with the loads before the project."""
        if not self.existing:
            return self
        before = self.existing.before
        changed = {
            "building_above": before.building_above,
            "neighbours": before.neighbours,
            "load_cases": self.load_cases if before.load_cases is None else before.load_cases,
            "site_plan": None,
        }
        return self.model_copy(update=changed).unstrengthened()

    @property
    def new_members(self) -> frozenset[str]:
        """The keys of those that strengthen an existing shelter."""
        if not self.existing:
            return frozenset()
        return frozenset(key for keys, is_new in self._member_keys() if is_new for key in keys)

    @property
    def new_paths(self) -> list[str]:
        """Their entries in the document."""
        new = self.new_members
        lists = {
            "inner_walls": "inner",
            "beams": "beam",
            "columns": "column",
            "openings": "opening",
        }
        return [
            f"{name}.{n}"
            for name, stem in lists.items()
            for n in range(len(getattr(self, name)))
            if f"{stem}{n + 1}" in new
        ]

    @property
    def new_footing(self) -> Footing:
        """What a new footing or pad takes from the old ones. Their cover may be too small."""
        return self.footing.model_copy(update={"cover_mm": None})

    def _member_keys(self) -> Iterator[tuple[tuple[str, ...], bool]]:
        """Of each entry that may be new, with whether it is."""
        walls = {f"inner{n}": it.new for n, it in enumerate(self.inner_walls, 1)}
        yield from (((key, f"{key}_footing"), is_new) for key, is_new in walls.items())
        yield from (((f"beam{n}",), it.new) for n, it in enumerate(self.beams, 1))
        yield from (((f"column{n}", f"pad{n}"), it.new) for n, it in enumerate(self.columns, 1))
        for n, opening in enumerate(self.openings, 1):
            yield (f"opening{n}",), walls.get(opening.wall, False)

    def keys_before(self) -> dict[str, str]:
        """Without the new members the old ones may have other numbers. By their keys here."""
        old = (keys for keys, is_new in self._member_keys() if not is_new)
        earlier = (keys for keys, _ in self.unstrengthened()._member_keys())
        return dict(zip(chain(*old), chain(*earlier), strict=True)) if self.new_members else {}

    def unstrengthened(self) -> Self:
        if not (new := self.new_members):
            return self
        kept = (f"inner{n}" for n, it in enumerate(self.inner_walls, 1) if not it.new)
        names = {name: f"inner{n}" for n, name in enumerate(kept, 1)}

        def on_old_walls(entries: Sequence[Inputs], field: str) -> list[Inputs]:
            walls = ((it, getattr(it, field)) for it in entries)
            return [
                it.model_copy(update={field: names[wall]}) if wall in names else it
                for it, wall in walls
                if wall not in new
            ]

        changed = {
            name: [it for it in getattr(self, name) if not it.new] for name in MAY_BE_NEW
        } | {
            "openings": on_old_walls(self.openings, "wall"),
            "load_cases": on_old_walls(self.load_cases, "side"),
        }
        return self.model_copy(update=changed)

    @property
    def plate_fields(self) -> list[str]:
        """Those given that only a plate can be designed for."""
        fields = ["geometry.outline_mm"] if self.geometry.outline_mm else []
        fields += [
            f"inner_walls.{n}.from_mm" for n, it in enumerate(self.inner_walls) if it.from_mm
        ]
        fields += [name for name in ("columns", "beams") if getattr(self, name)]
        cases = {"load_cases": self.load_cases}
        if self.existing:
            cases[f"{BEFORE}.load_cases"] = self.existing.before.load_cases or []
        return fields + [
            f"{path}.{n}.{'at_mm' if it.at_mm else 'from_mm'}"
            for path, listed in cases.items()
            for n, it in enumerate(listed)
            if it.is_placed
        ]

    @property
    def is_plate(self) -> bool:
        """The roof is analysed as an elastic plate."""
        return self.roof.model == "plate" or bool(self.plate_fields)

    @property
    def is_two_way(self) -> bool:
        """The roof rests on all its walls: by the strip method, or as a plate."""
        return self.roof.model == "strip" or bool(self.inner_walls) or self.is_plate

    @property
    def has_footings(self) -> bool:
        return self.foundation == "strips" and not self.floor.shared

    @property
    def has_suspended_floor(self) -> bool:
        """The ground cannot be trusted to carry it, or there is none."""
        is_soft = self.ground.type == 3 and self.foundation == "strips"
        return is_soft or self.foundation == "piles" or self.floor.shared

    @property
    def corners(self) -> list[Corner]:
        """Of the room, in the document's order."""
        return self.geometry.corners

    @property
    def sides(self) -> list[str]:
        """The names of the walls round the room, shared ones too."""
        names = self.geometry.side_names
        return [side for side in OUTER_WALLS if side in names]

    @property
    def unused(self) -> list[str]:
        return [f"surroundings.{side}" for side in SIDES if self.geometry.outline_mm]

    @property
    def begins_submission(self) -> bool:
        """It gives more than the concrete box."""
        is_given = self.surroundings or self.fixings is not None or self.access_routes
        return bool(is_given or any(opening.closure for opening in self.openings))

    @property
    def enclosing_sides(self) -> list[str]:
        return [side for side in self.sides if all(it.side != side for it in self.shared_walls)]

    @property
    def wall_names(self) -> dict[str, Text]:
        inner = (f"inner{n + 1}" for n in range(len(self.inner_walls)))
        return {name: WALL_NAMES[name] for name in (*self.sides, *inner)}

    def thickness_of(self, side: str) -> float:
        shared = (it for it in self.shared_walls if it.side == side)
        own = next(shared, getattr(self.walls, side))
        return (own and own.thickness_mm) or self.wall.thickness_mm

    @property
    def outer_strips(self) -> dict[str, Strip]:
        """The walls round the room, in the order of its corners."""
        return {
            name: Strip(it, self.thickness_of(name)) for name, it in self.geometry.sides.items()
        }

    @property
    def inner_strips(self) -> dict[str, Strip]:
        return {
            f"inner{n}": Strip.along(it.line(self.geometry.length), it.thickness_mm)
            for n, it in enumerate(self.inner_walls, 1)
        }

    @property
    def wall_lines(self) -> dict[str, WallLine]:
        return join_walls(self.outer_strips, self.inner_strips)

    @property
    def beam_lines(self) -> list[Segment]:
        """Their centre lines, run on to the centres of their supports."""
        if not self.beams:
            return []
        return join_beams(
            [Strip.along(it.line, it.width_mm) for it in self.beams],
            [*self.outer_strips.values(), *self.inner_strips.values()],
            [it.footprint for it in self.columns],
        )

    def length_of(self, wall: str) -> float:
        """On its inside."""
        if self.geometry.outline_mm or any(it.from_mm for it in self.inner_walls):
            side = self.wall_lines[wall].side
            return side.end - side.start
        return self.geometry.width if wall in ("west", "east") else self.geometry.length
