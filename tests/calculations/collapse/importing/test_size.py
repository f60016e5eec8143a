"""Too much is refused by counting. The work is counted here; `benchmarks.site_plan` times it."""

import random
from collections import Counter

import pytest

from calculations.collapse.importing import Placing, buildings, geojson, import_footprints, joining
from calculations.collapse.importing.dxf import blocks, plain, reading
from calculations.collapse.importing.notes import Note
from calculations.sheet import Refused
from tests.calculations.collapse.importing import large


@pytest.fixture
def calls(monkeypatch):
    counted = Counter()

    def count(module, name):
        real = getattr(module, name)

        def counting(*arguments, **keywords):
            counted[name] += 1
            return real(*arguments, **keywords)

        monkeypatch.setattr(module, name, counting)

    count(reading, "expand")
    count(blocks, "shapes_of")
    count(geojson, "_geometry")
    count(geojson, "_properties")
    count(buildings, "_candidate")
    count(joining, "_outlines")
    return counted


@pytest.mark.parametrize("name", large.TOO_MUCH)
def test_too_much_is_refused_before_anything_is_expanded(name, calls):
    with pytest.raises(Refused, match="file: The file holds too much geometry"):
        import_footprints(large.TOO_MUCH[name](), Placing(unit="m"))
    assert calls.keys() <= {"shapes_of"}
    assert calls["shapes_of"] <= blocks.MOST_STEPS


def test_a_block_is_read_once_and_a_crowd_is_refused_before_any_outline_is_looked_at(calls):
    with pytest.raises(Refused, match=r"within_m: The file has \d+ footprints"):
        import_footprints(
            large.drawing(large.insert("b") * 1999, b=large.CIRCLE), Placing(unit="m")
        )
    assert calls == {"shapes_of": 1, "expand": 1}


def test_a_thicket_of_lines_is_named_and_not_joined(calls):
    across = (
        large.tags(0, "LINE", 8, "Grid", *ends)
        for n in range(400)
        for ends in [(10, n / 9, 20, 0, 11, n / 9, 21, 50), (10, 0, 20, n / 9, 11, 50, 21, n / 9)]
    )
    imported = import_footprints(large.drawing(large.SQUARE + "".join(across)), Placing(unit="m"))
    assert (len(imported.buildings), imported.counts[Note.TANGLED]) == (1, 800)
    assert not calls["_outlines"]


def test_a_layer_can_be_taken_from_a_drawing_that_is_too_much_as_a_whole():
    data = large.drawing(large.SQUARE + large.array("b", 100), b=large.CIRCLE)
    imported = import_footprints(data, Placing(unit="m", layer="hus"))
    assert (len(imported.buildings), imported.counts[Note.OTHER_LAYER]) == (1, 10_000)


def test_a_towns_map_is_read_and_only_the_near_houses_are_looked_at(calls):
    imported = import_footprints(large.town(45_000, near=2), Placing())
    assert [each.name for each in imported.buildings] == ["Hus 44998", "Hus 44999"]
    assert imported.counts[Note.DISTANT] == 44_998
    assert calls["_candidate"] <= 4


@pytest.mark.parametrize("near", [900, 1001])
def test_a_crowded_map_is_refused_before_any_name_is_read(near, calls):
    with pytest.raises(Refused, match=f"within_m: The file has {near} footprints"):
        import_footprints(large.town(6000, near), Placing())
    assert (calls["_geometry"], calls["_properties"]) == (1, 0)


def test_a_large_maps_other_refusals_have_their_names():
    with pytest.raises(Refused, match="“Hus 0” has a coordinate"):
        import_footprints(large.town(6000, 1).replace(b"[1009,0]", b"[1e99,0]"), Placing())


def test_brackets_in_a_name_are_no_nesting():
    data = large.town(1, 1).replace(b"Hus 0", b'\\"' + b"[" * 30 + b"\\\\")
    assert import_footprints(data, Placing()).buildings[0].name == '"' + "[" * 30 + "\\"


@pytest.mark.parametrize(
    ("far", "count", "note"),
    [
        (large.square(900), 80_000, Note.DISTANT),
        (
            large.LINE.replace("\n0.125", "\n900").replace("9.125", "909"),
            190_000,
            Note.DISTANT_LINES,
        ),
    ],
    ids=["polylines", "lines"],
)
def test_plain_entities_are_not_read_one_by_one(far, count, note, calls):
    imported = import_footprints(large.drawing(far * count + large.SQUARE), Placing(unit="m"))
    assert (len(imported.buildings), imported.counts[note]) == (1, count)
    assert calls == {"expand": 1, "_candidate": 1}


def test_a_forest_gives_way_before_any_tree_is_looked_at(calls):
    data = large.drawing(large.TREE * 1500 + large.SQUARE)
    imported = import_footprints(data, Placing(unit="m"))
    assert (len(imported.buildings), imported.counts[Note.SYMBOLS]) == (1, 1500)
    assert calls["_candidate"] == 1


def test_symbols_of_loose_lines_give_way_too():
    sides = [(0, 0, 2, 0), (2, 0, 0, 2), (0, 2, 0, 0)]
    symbol = "".join(large.tags(0, "LINE", 10, a, 20, b, 11, c, 21, d) for a, b, c, d in sides)
    array = large.insert("b", 8, "BRUNN", 70, 33, 71, 33, 44, 3, 45, 3)
    imported = import_footprints(large.drawing(array + large.SQUARE, b=symbol), Placing(unit="m"))
    assert (len(imported.buildings), imported.counts[Note.SYMBOLS]) == (1, 33 * 33)


@pytest.mark.parametrize("seed", range(20))
def test_entities_read_at_once_are_as_those_read_one_by_one(seed, monkeypatch):
    rng = random.Random(seed)
    oddities = [(), (), (8, "A"), (8, 0), (70, 1), (70, 129), (70, 0), (42, 0), (42, 0.5), (60, 1)]
    oddities += [(67, 1), (230, -1), (230, 1), (210, 1, 230, 1), (10, 4), (20, 4), (11, 1, 21, 2)]

    def entity():
        kind = rng.choice(["LINE", "LWPOLYLINE"])
        codes = rng.sample([10, 11], 2) if kind == "LINE" else [10] * rng.randrange(5)
        points = [
            (code, rng.randrange(50), code + 10, rng.choice([7, 9.5, "3,5"])) for code in codes
        ]
        first, second, last = rng.choices(oddities, k=3)
        return large.tags(0, kind, *first, *second, *(it for at in points for it in at), *last)

    model, block = ("".join(entity() for _ in range(60)) for _ in range(2))
    text = large.drawing(model + large.insert("b", 8, "B"), b=block).decode()
    assert plain.PlainEntities(reading.Drawing(text)).points.size
    at_once = reading.read_dxf(text, "m", "")
    monkeypatch.setattr(plain.PlainEntities, "_read", lambda _: None)
    singly = reading.read_dxf(text, "m", "")
    assert (at_once.parts, at_once.notes.counts) == (singly.parts, singly.notes.counts)
    assert at_once.sizes.tolist() == singly.sizes.tolist()
    assert at_once.points == pytest.approx(singly.points)
