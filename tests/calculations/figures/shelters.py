"""Shelters to draw, ordinary and extreme."""

from functools import cache

from calculations.documents import validate
from calculations.sheet import Sheet
from calculations.shelter.calculate import design_shelter
from calculations.shelter.construction import Model
from calculations.shelter.details.section import write_details
from tests.calculations.results import box_for_120, changed, example

PLAIN, REAL = example("d03-101"), box_for_120()


def sized(data, width, length, height=2500, **changes):
    inner = {"inner_width_mm": width, "inner_length_mm": length, "inner_height_mm": height}
    return changed(data, geometry=inner, **changes)


def opening(wall, offset, width=900, height=2000, sill=0):
    sizes = {"offset_mm": offset, "width_mm": width, "height_mm": height, "sill_mm": sill}
    return {"wall": wall, **sizes}


CROWDED = sized(
    REAL,
    10000,
    15000,
    2900,
    joints="plain",
    roof__links={},
    inner_walls=[
        {"centre_mm": 1700, "thickness_mm": 160},
        {"centre_mm": 7400, "thickness_mm": 250, "footing": {"thickness_mm": 600}},
        {"centre_mm": 3600, "thickness_mm": 200},
    ],
    shared_walls=[
        {"side": "north", "thickness_mm": 485},
        {"side": "west", "thickness_mm": 400},
        {"side": "east", "thickness_mm": 600},
    ],
    openings=[
        *(
            opening(
                "south", 500 + 2050 * n, 900 - 100 * (n % 2), 2000 - 1200 * (n % 2), 1100 * (n % 2)
            )
            for n in range(7)
        ),
        *(opening(f"inner{1 + n % 3}", 800 + 1700 * n, 1100) for n in range(8)),
        opening("north", 6000, 1100),
        opening("west", 4900),
        opening("east", 5000, 800, 600, 300),
        opening("east", 5100, 600, 600, 1700),
        opening("east", 8600, 900),
    ],
)
SHAFT = {"width_mm": 1200, "depth_mm": 1200, "height_mm": 2000, "thickness_mm": 200}
ESCAPE_SLAB = {"span_mm": 2400, "thickness_mm": 200, "wall_thickness_mm": 150, "height_mm": 2500}


def closed(wall, offset, closure, **more):
    return {"wall": wall, "offset_mm": offset, "closure": closure, **more}


def with_shaft(wall, offset, **sizes):
    return closed(wall, offset, "BE 8x8", sill_mm=800, shaft=SHAFT | sizes)


WAYS_OUT = changed(
    example("d03-101-sr2025"),
    surroundings={"north": {"ground_level_mm": 2700}, "east": {"ground_level_mm": 5000}},
    ground__groundwater_mm=300,
    openings=[
        closed("south", 700, "SRD 9x21 S", escape="A", hinge="far"),
        closed("south", 3500, "SRD 23x21 S"),
        closed("south", 7500, "SP 4x4", sill_mm=1500),
        closed("west", 2000, "SRD 11x19 S", escape="A"),
        with_shaft("north", 1100) | {"escape": "B"},
        with_shaft("north", 3200),
        with_shaft("east", 3000, height_mm=4400, depth_mm=2000, thickness_mm=300) | {"escape": "B"},
    ],
    escape_slabs=[
        ESCAPE_SLAB,
        ESCAPE_SLAB | {"span_mm": 6000, "thickness_mm": 400, "length_mm": 15000},
    ],
)
THICK = {f"{name}__thickness_mm": 2000 for name in ("roof", "wall", "floor", "footing")}
SHELTERS = {
    "ordinary": PLAIN,
    "real": REAL,
    "crowded": CROWDED,
    "ways out": WAYS_OUT,
    "corridor": sized(
        PLAIN,
        1000,
        30000,
        3800,
        openings=[opening("south", 700 + 1450 * n, 400, 400, 100 * n) for n in range(20)],
    ),
    "square": sized(PLAIN, 10000, 10000, 2100),
    "thick": sized(PLAIN, 1000, 2000, **THICK),
    "footings meet": sized(PLAIN, 3000, 12000, footing__width_mm=5000),
}


def model_of(data):
    design = design_shelter(Sheet(), validate(data))
    return Model(design, write_details(Sheet(), design))


@cache
def model(name):
    return model_of(SHELTERS[name])
