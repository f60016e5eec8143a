"""The editions of SR 15, a record each. A member asks the record, never the edition's name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from calculations.rules.routes import ROUTES_2024, ROUTES_2025, RouteRules
from calculations.sheet import Text

# What every edition says. Lengths are in mm unless named otherwise.
ZONE_AREA_M2 = 440
# Zone width in m, then the load towards and away from the shelter in kN/m²: table 6:12a
WEAPON_LOADS = ((2, 180, 30), (3, 100, 16), (4, 70, 12), (5, 50, 8))
AREA_PER_PLACE_M2 = 0.75
FEWEST_PLACES, MOST_PLACES = 30, 120
NARROWEST_SPACE = 1500
MOUNTABLE_COLUMN_M2 = 0.04
LOWEST_UNDER_BEAM = 1900
LOWEST_ROOM, ADVISED_ROOM, HIGHEST_ROOM = 2100, 2400, 3800
HIGHEST_GROUNDWATER = 1000  # its mean level, above the floor
BACK_FILLED_WITHIN = 300  # of the roof's underside
WEAKEST_CONCRETE_MPA = 25
ACCIDENTAL_GAMMA_C = 1.2
ROOF_UNDER_CONCRETE, ROOF_OTHERWISE = 300, 350
THINNEST_WALL, THINNEST_INNER_WALL = 350, 150
THINNEST_SHARED_SLAB = 400
THINNEST_SHARED_WALL, THINNEST_SHARED_WALL_WITH_DOOR = 400, 485
OPENING_IN_BEARING_WALL = 1500  # or a third of the span
THINNEST_SHAFT, THINNEST_ESCAPE_SLAB, THINNEST_ESCAPE_WALL = 200, 200, 150
NARROWEST_SHAFT, CLIMB_PER_LANDING, SHAFT_LOAD_KPA = 1200, 4000, 50
THIN_FLOOR, THICK_FLOOR = 200, 350
THINNEST_BAR, WIDEST_SPACING, LARGEST_COVER = 10, 200, 50
MINIMUM_REINFORCEMENT_PERCENT = 0.14
SUPPORT_TO_SPAN = 1.5
WIDEST_CRACK = 0.4
ACCIDENTAL_BEARING = 2
MOST_FIXING_FACTOR = 2.0  # kN/kg
POOR_BOND, BENT_ANCHORAGE = 0.7, 0.7
# The share of the bars that is lapped in one section, in per cent, and its factor: table 6:41a
LAP_FACTORS, LAP_FACTOR_ABOVE = ((25, 1.0), (33, 1.15), (50, 1.4)), 1.5
REENTRANT_LOOPS = 1.35  # times the steel of an outer corner's loops: 6:42
KEY_DEPTH, KEY_WIDTH = 25, (0.3, 0.4)


@dataclass(frozen=True)
class Edition:
    name: str
    superseded: Text | None
    steel_factor: float  # on f_yk under weapon and collapse load
    shear_factor: float | None  # on Eurocode 2; None where the edition has its own formula
    minimum_reinforcement_follows_concrete: bool
    maximum_reinforcement_percent: float | None  # None where it follows the strengths
    floor_factor: Mapping[int, tuple[float, float]]  # by ground type: r ≥ 5 m, r < 5 m
    air_space: Literal["doubles", "full"]  # what one within 5 m does to the floor factor
    thick_floor: Literal["by_factor", "by_situation"]
    thinnest_back_filled_wall: float
    earth_with_weapon_load: bool
    cover_limited_outside: bool
    thinnest_link: float  # since 2024 the thinnest bar is asked of bending bars only
    exit_clears_corner: bool
    any_plan: bool  # outlines, columns, rafts and piles are calculated
    routes: RouteRules | None  # None where only the box, radiation and the site are checked
    equipment_area: tuple[tuple[int, float], ...]  # up to so many places, so many m²
    joint_steel: Mapping[str, float]  # the extra share through a keyed and a plain joint
    fixing_types: tuple[str, ...]  # table 6:26a
    anchorage_factor: float
    lengths_follow_shape: bool  # a bend shortens the anchorage, and staggering the lap
    collapse_formulas: Literal["2024", "2019"]
    minimum_collapse_kpa: float
    minimum_after_arching_kpa: float
    arching_height: Literal["own", "tallest"]
    competence_term: Text
    cited_as: Mapping[str, str] = field(default_factory=dict)

    def clause(self, number: str) -> str:
        """Cites a rule, given by its clause of 2025, where this edition has it."""
        return self.cited_as.get(number) or f"SR 15 {number.split()[0]}"


_2025 = Edition(
    name="SR 15 (2025)",
    superseded=None,
    steel_factor=1.0,
    shear_factor=1.1,
    minimum_reinforcement_follows_concrete=True,
    maximum_reinforcement_percent=None,
    floor_factor={1: (0.0, 0.2), 2: (0.2, 0.4), 3: (1.0, 1.0)},
    air_space="doubles",
    thick_floor="by_factor",
    thinnest_back_filled_wall=THINNEST_WALL,
    earth_with_weapon_load=False,
    cover_limited_outside=False,
    thinnest_link=6,
    exit_clears_corner=True,
    any_plan=True,
    routes=ROUTES_2025,
    equipment_area=((60, 8.5), (90, 13.5), (120, 15.5)),
    joint_steel={"keyed": 0, "plain": 0.25},
    fixing_types=("channel", "expansion", "screw", "hook", "bonded"),
    anchorage_factor=0.11,
    lengths_follow_shape=True,
    collapse_formulas="2024",
    minimum_collapse_kpa=50,
    minimum_after_arching_kpa=50,
    arching_height="own",
    competence_term=Text("competence class", "kompetensklass"),
)

_2024 = replace(
    _2025,
    name="SR 15 (2024)",
    superseded=Text(
        "SR 15 (2024) is superseded. It may be used only in cases opened before 2026-07-01.",
        "SR 15 (2024) är ersatt. Den får bara användas i ärenden som påbörjats före 2026-07-01.",
    ),
    thinnest_back_filled_wall=250,
    exit_clears_corner=False,
    routes=ROUTES_2024,
    minimum_after_arching_kpa=0,
    fixing_types=("channel", "expansion", "screw"),
)

_2019 = Edition(
    name="SR 15 (2019)",
    superseded=Text(
        "SR 15 (2019) is superseded. Use it only to check an existing design.",
        "SR 15 (2019) är ersatt. Använd den bara för att kontrollera en befintlig konstruktion.",
    ),
    steel_factor=0.9,
    shear_factor=None,
    minimum_reinforcement_follows_concrete=False,
    maximum_reinforcement_percent=1.10,
    floor_factor={1: (0.0, 1.0), 2: (0.2, 1.0), 3: (1.0, 1.0)},
    air_space="full",
    thick_floor="by_situation",
    thinnest_back_filled_wall=250,
    earth_with_weapon_load=True,
    cover_limited_outside=True,
    thinnest_link=THINNEST_BAR,
    exit_clears_corner=False,
    any_plan=False,
    routes=None,
    equipment_area=((59, 8.5), (89, 13.5), (120, 15.5)),
    joint_steel={"keyed": 0.25, "plain": 0.5},
    fixing_types=(),
    anchorage_factor=0.22,
    lengths_follow_shape=False,
    collapse_formulas="2019",
    minimum_collapse_kpa=0,
    minimum_after_arching_kpa=0,
    arching_height="tallest",
    competence_term=Text("execution class", "utförandeklass"),
    cited_as={
        "6:13": "SR 15 6:14",
        "6:14": "SR 15 6:15",
        "6:15": "SR 15 6:16",
        # Two rules that we take from today's text: see docs/shelter.md.
        "6:23": "SR 15 (2025) 6:23",
        "6:24 cracks": "SR 15 (2025) 6:24",
    },
)

EDITIONS = {"SR15-2025": _2025, "SR15-2024": _2024, "SR15-2019": _2019}
