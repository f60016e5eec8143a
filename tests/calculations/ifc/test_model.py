import json
import math
from collections import Counter
from functools import cache

import ifcopenshell.validate
import numpy as np
import pytest
import shapely
from ifcopenshell.util.element import get_material, get_psets, get_type

from calculations.documents import validate
from calculations.documents.exporting import model_file
from calculations.figures.title_block import TitleBlock
from calculations.kinds import calculate
from calculations.sheet.scalars import native_data
from calculations.shelter.construction.quantities import measure
from calculations.shelter.construction.solids import solids_of
from tests.calculations.figures.shelters import WAYS_OUT, model_of
from tests.calculations.ifc.reading import (
    copies_of,
    disk_of,
    facts,
    length_mm,
    opened,
    points_mm,
    volume_m3,
)
from tests.calculations.results import changed, example
from tests.calculations.shelter.seeded_plans import seeded_plan

SHELTERS = {"openings, shafts and escape slabs": WAYS_OUT, "piles": example("garage-on-piles")}
SHELTERS["an outline with beams and mountable columns"] = seeded_plan(4)
BOX = next(iter(SHELTERS))
each_shelter = pytest.mark.parametrize("name", SHELTERS)


def stored(model):
    return json.loads(json.dumps(native_data(solids_of(model))))


def written(solids, **block):
    model = solids | {"concrete": "C30/37", "steel": "K500B"}
    exports = {"model": model, "lists_notes": {"en": ["A basis"]}}
    return model_file(exports, TitleBlock(**{"document_number": "K-1"} | block), "en")


@cache
def exported(name):
    model = model_of(SHELTERS[name])
    solids = stored(model)
    return model, solids, opened(written(solids))


def with_hosts(part, solids):
    hosts = (it for it in solids["parts"] if it["key"] == part.get("host"))
    return [*(each for host in hosts for each in with_hosts(host, solids)), part]


def one_of_each_kind():
    parts, bars = {}, {}
    for name in SHELTERS:
        _, solids, _ = exported(name)
        for part in solids["parts"]:
            is_new = part["kind"] not in {it["kind"] for it in parts.values()}
            if is_new:
                parts |= {it["key"]: it for it in with_hosts(part, solids)}
        bars |= {it["shape"]: it for it in solids["bars"]}
    for shape, each in bars.items():
        bars[shape] = each | {"key": shape, "mark": shape, "rows": [[[0, 0, 0], [0, 0, 50], 2]]}
    return {"parts": list(parts.values()), "bars": list(bars.values())}


def quantities(product):
    [found] = get_psets(product, qtos_only=True).values()
    return found


def test_the_file_passes_validation_with_the_express_rules():
    model, log = opened(written(one_of_each_kind())), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=True)
    assert (model.schema, log.statements) == ("IFC4", [])
    for kind in ("IfcPile", "IfcCircleHollowProfileDef", "IfcBeam", "IfcFooting", "IfcDoor"):
        assert model.by_type(kind)


def test_every_shape_of_bar_becomes_a_solid_of_its_weight():
    model = opened(written(one_of_each_kind() | {"parts": []}))
    sets = model.by_type("IfcReinforcingBar")
    assert {it.Name for it in sets} == set("ABCSL")
    for bars in sets:
        # Triangles stand for the round bar.
        assert volume_m3(bars) * 7850 == pytest.approx(quantities(bars)["Weight"], rel=0.03)


@each_shelter
def test_the_solids_have_the_volumes_of_the_quantities(name):
    model, _, file = exported(name)
    found = Counter()
    for product in file.by_type("IfcBuildingElement"):
        if (material := get_material(product)) and material.Name == "C30/37":
            found[product.Tag] += (volume := volume_m3(product))
            assert quantities(product)["NetVolume"] == pytest.approx(volume, abs=1e-6)
    members = measure(model.built, []).members
    listed = {key: it.concrete_m3 for key, it in members.items() if it.concrete_m3}
    assert found == pytest.approx(listed, abs=1e-6)
    assert len(file.by_type("IfcPile")) == len(model.built.piles)


@each_shelter
def test_the_bars_are_those_of_the_schedule(name):
    model, _, file = exported(name)
    items, counted, weighed = {it.mark: it for it in model.schedule.items}, Counter(), 0
    for bars in file.by_type("IfcReinforcingBar"):
        copies, bend = copies_of(bars), items[bars.Name].bend
        disk = disk_of(copies[0])
        length = length_mm(disk.Directrix)
        assert -1.5 < bend.length - length < 11.5  # sizes are whole mm, and cuts go up to ten
        assert (2 * disk.Radius, get_type(bars).BendingShapeCode) == (bend.diameter, bend.shape)
        assert quantities(bars)["Weight"] == pytest.approx(len(copies) * bend.kg)
        counted[bars.Name] += len(copies)
        weighed += len(copies) * length * math.pi * disk.Radius**2 * 7850e-9
    assert counted == {mark: it.number for mark, it in items.items()}
    assert weighed == pytest.approx(sum(it.kg for it in items.values()), rel=0.003)


@each_shelter
def test_every_bar_lies_in_the_concrete(name):
    _, solids, file = exported(name)
    points = np.concatenate([points_mm(it) for it in file.by_type("IfcReinforcingBar")])
    x, y, z = points.T
    outside = np.full(len(points), True)
    for part in (it for it in solids["parts"] if it.get("material") == "concrete"):
        for solid in part["solids"]:
            area = shapely.Polygon(solid["rings"][0], solid["rings"][1:]).buffer(0.01)
            near = outside & (solid["up"][0] - 0.01 <= z) & (z <= solid["up"][1] + 0.01)
            outside[near] = ~shapely.contains_xy(area, x[near], y[near])
    assert points[outside].tolist() == []


def test_a_strengthening_has_the_old_concrete_apart_from_the_new():
    given = validate(example("existing-1974-strengthened"))
    exports = calculate(given).appendix().exports()
    file, volumes = opened(model_file(exports, TitleBlock(), "en")), Counter()
    for product in file.by_type("IfcBuildingElement"):
        volumes[get_material(product).Name] += volume_m3(product)
    assert get_material(file.by_type("IfcSlab")[0]).Name == "Existing concrete"
    assert volumes[given.materials.concrete] == pytest.approx(exports["lists"][1]["rows"][-1][1])


def test_closures_fill_the_openings_that_void_their_walls():
    doors = {it.Name: it for it in exported(BOX)[2].by_type("IfcDoor")}
    assert sorted(doors) == ["BE 8x8", "SP 4x4", "SRD 11x19 S", "SRD 23x21 S", "SRD 9x21 S"]
    door = doors["SRD 11x19 S"]
    opening = door.FillsVoids[0].RelatingOpeningElement
    wall = opening.VoidsElements[0].RelatingBuildingElement
    assert (door.OverallWidth, door.OverallHeight, wall.Name) == (1110, 1970, "West gable")
    assert volume_m3(opening) == pytest.approx(1.11 * 1.97 * quantities(wall)["Width"] / 1000)


def test_global_ids_outlast_a_revision_and_differ_between_documents():
    def ids(solids, **block):
        file = opened(
            written(
                solids | {"bars": [it for it in solids["bars"] if it["member"] == "shaft5"]},
                **block,
            )
        )
        return {it.GlobalId: it.is_a() for it in file.by_type("IfcProduct")}

    first = ids(exported(BOX)[1], revision="A")
    longer = stored(model_of(changed(WAYS_OUT, geometry__inner_length_mm=12500)))
    assert ids(longer, revision="B", subject="Renamed") == first
    assert not ids(longer, document_number="K-2").keys() & first.keys()


def test_text_stays_text_and_a_draft_says_so():
    text = "Å's \"rum\" \\X2\\00E5\\X0\\ \\\\ \\S\\a 😀 ');#9=IFCWALL(/* $ \\"
    wall = {"parts": exported(BOX)[1]["parts"][:3], "bars": []}
    content = written(wall, subject=text, firm="a\0\nb", project="x" * 400, revision="B")
    found = facts(content)
    assert (found["Subject"], found["Firm"], found["Project"]) == (text, "a b", "x" * 400)
    assert (found["DocumentNumber"], found["Revision"], found["Status"]) == ("K-1", "B", "Issued")
    assert opened(content).by_type("IfcProject")[0].Name == f"K-1 {text}"
    assert facts(written(wall))["Status"] == "Draft, not issued"


@pytest.mark.parametrize("name", ["new-door", "d07-102"])
def test_a_new_opening_has_its_concrete_and_its_bars(name):
    given = validate(example(name))
    exports = calculate(given).appendix().exports()
    file = opened(model_file(exports, TitleBlock(), "sv"))
    [wall] = file.by_type("IfcWall")
    assert volume_m3(wall) == pytest.approx(quantities(wall)["NetVolume"])
    assert quantities(wall.HasOpenings[0].RelatedOpeningElement)["Width"] == given.clear_width_mm
    weight = sum(quantities(it)["Weight"] for it in file.by_type("IfcReinforcingBar"))
    assert weight == pytest.approx(sum(row[-1] for row in exports["lists"][1]["rows"]))
