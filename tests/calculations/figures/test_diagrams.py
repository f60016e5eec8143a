"""The diagrams obey statics, and letter the values that the lines hold."""

import re
from functools import cache
from itertools import pairwise

import pytest

from calculations.analysis.bands import Band
from calculations.analysis.diagrams import of_pressure
from calculations.analysis.one_way import Pressure
from calculations.documents import examples, to_data, validate
from calculations.kinds import calculate
from calculations.sheet import Text

CASE = Text.verbatim("case")


@cache
def result_of(name):
    return calculate(examples()[name].document)


def diagrams(result, member):
    return result.figures[f"diagrams.{member}"].draw()


def lettered(result, member):
    return set(re.findall(r">([\d.]+)</text>", diagrams(result, member).svg("en")))


def assert_moment_is_the_area_under_the_shear(diagram, within=1e-9):
    largest = max(abs(value) for _, value in diagram.moment.points)
    for place, moment in diagram.moment.points:
        area = diagram.moment.points[0][1]
        for (a, first), (b, last) in pairwise(diagram.shear.points):
            if (reach := min(place, b) - a) > 0:
                area += reach * (first + (last - first) * reach / (b - a) / 2)
        assert moment == pytest.approx(area, abs=within * largest)


@pytest.mark.parametrize(
    ("example", "member", "keys"),
    [
        ("d03-101", "roof", ["roof.m_peacetime", "roof.m_accidental", "roof.m_suction"]),
        ("d03-101", "floor", ["floor.m_uplift"]),
        ("d03-101", "wall", ["wall.m0_unloaded"]),
        ("d04-102", "roof", ["panel1.m_long_middle", "panel1.v_short_middle"]),
    ],
)
def test_a_shelter_s_diagrams_obey_statics_and_letter_its_lines(example, member, keys):
    result = result_of(example)
    for row in diagrams(result, member).rows:
        for diagram in row.diagrams:
            assert_moment_is_the_area_under_the_shear(diagram)
            assert diagram.moment.points[-1][1] == pytest.approx(0, abs=1e-6)
            place, value = diagram.moment.marks[0]
            assert dict(diagram.moment.points)[place] == pytest.approx(value)
    assert {result.lines[key].printed for key in keys} <= lettered(result, member)


def test_suction_bends_the_roof_the_other_way():
    *_, down, suction = diagrams(result_of("d03-101"), "roof").rows[0].diagrams
    assert down.moment.marks[0][1] > 0 > suction.moment.marks[0][1]


def test_a_triangle_of_pressure_has_the_handbook_s_forces():
    triangle = Pressure(0.0, 0.03)
    diagram = of_pressure(CASE, 3000.0, triangle, triangle)
    assert diagram.moment.marks[0] == pytest.approx((3000 / 3**0.5, 0.03 * 3000**2 / 243**0.5))
    assert [it[1] for it in diagram.shear.marks] == pytest.approx([15, -30])


def test_water_on_the_lower_half_of_a_wall():
    water = Pressure(0.0, 0.0, (Band(0.0, 0.015, 1500.0),))
    diagram = of_pressure(CASE, 3000.0, water, water)
    # 11.25 N/mm, a sixth of the height above the foot
    assert [it[1] for it in diagram.shear.marks] == pytest.approx([11.25 / 6, -11.25 * 5 / 6])
    assert_moment_is_the_area_under_the_shear(diagram, 7e-3)  # chords stand for a parabola


@pytest.mark.parametrize("fixed", [[], ["south"], ["north"], ["south", "north"]])
def test_a_one_way_slab_obeys_statics(fixed):
    data = to_data(examples()["slab-two-way"].document) | {"one_way": True}
    data |= {"fixed_long_edges": len(fixed), "fixed_short_edges": 0}
    if len(fixed) == 1:
        data["fixed_long_edge"] = fixed[0]
    (row,) = diagrams(calculate(validate(data)), "slab").rows
    assert_moment_is_the_area_under_the_shear(row.diagrams[0])


def test_a_two_way_slab_letters_every_moment_and_reaction():
    result = result_of("slab-fixed-edges")
    keys = re.compile(r"slab\.(m_(short|long)_(span|support)|r_(south|north|west|east))")
    lines = {it.printed for key, it in result.lines.items() if keys.fullmatch(key)}
    assert lines == lettered(result, "slab")


def test_a_beam_s_envelopes_reach_its_lines():
    data = to_data(examples()["d03-101-sr2025"].document)
    ends = [[4000, y] for y in (0, data["geometry"]["inner_width_mm"])]
    data["beams"] = [{"from_mm": ends[0], "to_mm": ends[1], "width_mm": 400, "height_mm": 700}]
    result = calculate(validate(data))
    (row,) = diagrams(result, "beam1").rows
    for diagram, case in zip(row.diagrams, ("peacetime", "accidental"), strict=True):
        shear = max(abs(value) for _, value in diagram.shear.marks)
        assert diagram.moment.marks[0][1] == result.lines[f"beam1.m_span_{case}"].value
        assert shear == pytest.approx(result.lines[f"beam1.v_{case}"].value)
