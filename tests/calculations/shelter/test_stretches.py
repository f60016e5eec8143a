"""The stretches that the plan shows are those in which the checks fail."""

import random
from collections import Counter

import pytest

from calculations.documents import validate
from calculations.inputs.editing import tried
from calculations.plan.outline import Outline
from calculations.plan.walls import sides_of
from calculations.shelter.layout.stretches import forbidden_stretches, free_offsets
from tests.calculations.shelter.routes import EDITIONS, broken_by, shelter

RULES = {"from_wall", "from_corner", "from_opening", "pier_to_opening", "strip_in_wall", "distance"}
WALLS = ("south", "south", "west", "west", "north", "east", "inner1")
CLOSURES = ("SRD 9x19 S", "SRD 23x21 S", "BE 8x8", "BE 8x8", "SP 2x2", "SP 6x4", None)


def random_opening(rng):
    wall, closure = rng.choice(WALLS), rng.choice(CLOSURES)
    opening = {"wall": wall, "offset_mm": rng.randrange(9000), "closure": closure}
    opening |= {"sill_mm": rng.choice((0, 0, 800, 1900)), "strip_mm": rng.choice((None, 520))}
    if closure is None:
        opening |= {"width_mm": rng.randrange(200, 1500), "height_mm": rng.randrange(200, 900)}
    elif wall != "inner1" and not closure.startswith("SP"):
        opening["escape"] = rng.choice(("A", "B", "B", "B", "B", None))
    return opening


def random_shelter(rng):
    """The openings after the first keep their distance for escape among themselves."""
    width = rng.randrange(4000, 7000)
    changes = {
        "geometry.inner_width_mm": width,
        "geometry.inner_length_mm": rng.randrange(7000, 13000),
        "inner_walls.0.centre_mm": rng.randrange(1600, width - 1600),
        "walls.west.thickness_mm": rng.choice((350, 480)),
        "places": rng.choice((None, 45)),
        "openings": [],
    }
    document, count = validate(shelter(changes, rng.choice(EDITIONS))), rng.randint(2, 5)
    openings = []
    while len(openings) < count:
        more = [*openings, random_opening(rng)]
        if tried(document, {"openings": more}):
            openings = more
    return tried(document, {"openings": openings})


def others_are_too_near(document):
    """In 2025 the distance then fails wherever the first opening stands."""
    return document.rules.shelter == "SR15-2025" and any(
        it.rule == "distance" and it.forbids(opening.offset_mm) and "opening 1," not in str(it.text)
        for index, opening in enumerate(document.openings[1:], 1)
        for it in forbidden_stretches(document, opening, index)
    )


def test_a_stretch_is_forbidden_exactly_where_its_check_fails():
    rng, met = random.Random(2), Counter()
    for _ in range(30):
        document = random_shelter(rng)
        opening = document.openings[0]
        stretches = forbidden_stretches(document, opening, 0)
        is_judged = opening.escape and not others_are_too_near(document)
        rules = RULES if is_judged else RULES - {"distance"}
        ends = [end + step for it in stretches for end in it[:2] for step in (-0.5, 0, 0.5)]
        for offset in (*ends, *range(0, 13000, 1500)):
            if moved := tried(document, {"openings.0.offset_mm": offset}):
                expected = {it.rule for it in stretches if it.forbids(offset)} & rules
                assert broken_by(moved, 0) & rules == expected, (moved, offset)
                met.update((rule, document.rules.shelter) for rule in expected)
    assert set(met) == {(rule, it) for rule in RULES for it in EDITIONS} - {
        ("from_corner", "SR15-2024")
    }


def test_an_exit_in_a_gable_has_room_between_the_corner_and_the_inner_wall():
    document = validate(shelter())
    opening = document.openings[3]
    stretches = forbidden_stretches(document, opening, 3)

    # 1 m from the south wall, and from the inner wall's faces at 3910 and 4090 mm. From 5200 mm
    # its centre is 7.5 m from the north exit's, at 26.6 m round: 13.5 + 5.2 + 0.4 + 7.5.
    assert free_offsets(document, opening, stretches, 10) == [
        *range(1000, 2111, 10),
        *range(5090, 5201, 10),
    ]
    assert {it.clause for it in stretches} == {"SR 15 5:41", "SR 15 6:31"}


@pytest.mark.parametrize("way", [1, -1])
def test_distances_follow_the_inside_of_an_l_either_way_round(way):
    corners = [(0, 0), (10, 0), (10, 4), (4, 4), (4, 9), (0, 9)][::way]
    outline = Outline(corners)
    sides = {(it.axis, it.at): it for it in sides_of(corners)}
    south, notch, west = (
        outline.station(sides[line], offset)
        for line, offset in (((0, 0), 8), ((1, 4), 2), ((1, 0), 1))
    )

    assert outline.perimeter == 38
    assert outline.between(south, notch) == 2 + 4 + 6 + 2
    assert outline.between(south, west) == 8 + 1
    assert (-4, 2) in outline.offsets_near(sides[0, 0], west, 3)
