"""What must hold on any plan."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from calculations.analysis.plate import AreaLoad, Beam, LineLoad, PatchLoad, Plate, Wall
from calculations.analysis.plate.meshing import LARGEST_BAND, mesh_for
from tests.calculations.plate import plans
from tests.calculations.plate.plans import BEAM, Q, box, columns, moved, seeded, walled
from tests.calculations.plate.pynite import solved_by_pynite, their_reaction


def results(field, is_turned=False):
    """Moments, and then reactions."""
    model, order = field.mesh.model, -1 if is_turned else 1
    design = field.design_moments
    pairs = [(field.moments.x, field.moments.y), (design.bottom_x, design.bottom_y)]
    moments = [field.largest(each).value for pair in pairs for each in pair[::order]]
    for x, y in [model.walls[-1].end, *(each.at for each in model.supports)]:
        cuts = [((x, y - 600), (x, y + 600)), ((x - 600, y), (x + 600, y))][::order]
        moments += [field.moment_across(*cut).mean for cut in cuts]
    walls = [field.wall(wall.name) for wall in model.walls]
    return (
        np.array(moments),
        np.array([*field.point_reactions, *(wall.total for wall in walls)]),
        np.array([wall.largest_mean(2500).value for wall in walls]),
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_reactions_equal_the_loads(seed):
    model, loads = seeded(seed)
    _, part, patch, line = loads
    shape = shapely.Polygon(model.outline)
    total = Q * shape.area + part.value * shapely.box(*part.within).area + patch.force
    total += line.value * np.hypot(*np.subtract(line.end, line.start))
    field = Plate(model, loads, scale=2).solve(loads)
    walls = sum(field.wall(wall.name).total for wall in model.walls)
    assert [field.load_total, field.load_in(shape)] == pytest.approx([total] * 2)
    assert [field.reaction_total, walls + field.point_reactions.sum()] == pytest.approx([total] * 2)
    assert field.reaction_in(shape.buffer(1)) == pytest.approx(total)
    for axis, end in zip("xy", shape.bounds[2:], strict=True):
        assert field.statics(axis, end).moment == pytest.approx(0, abs=1e-3 * total * end)
    cut = field.statics("y", field.mesh.y[5])
    through = field.moment_across((0, cut.at), (shape.bounds[2], cut.at))
    assert through.total == pytest.approx(cut.moment, abs=0.01 * cut.load_moment)


@pytest.mark.parametrize("seed", range(4))
def test_a_mirrored_or_turned_plan_gives_the_same(seed):
    model, loads = seeded(seed)
    expected = results(Plate(model, loads, scale=2).solve(loads))
    for to, is_turned in [(lambda x, y: (777 - x, y), False), (lambda x, y: (y, -x), True)]:
        other, other_loads = moved(model, loads, to)
        found = results(Plate(other, other_loads, scale=2).solve(other_loads), is_turned)
        for ours, theirs in zip(found, expected, strict=True):
            assert ours == pytest.approx(theirs, abs=1e-6 * np.abs(theirs).max())


@pytest.mark.parametrize("seed", [1, 3])
def test_the_mesh_is_fine_enough(seed):
    """An error that falls as size ** (2/3), as at a corner, is 2.7 times what halving changes."""
    model, loads = seeded(seed)
    plate = Plate(model, loads)
    finer = plate.halved()
    assert finer.mesh.element_count > 3 * plate.mesh.element_count
    compared = zip(results(plate.solve(loads)), results(finer.solve(loads)), strict=True)
    for (ours, theirs), allowed in zip(compared, (0.05, 0.03, 0.03), strict=True):
        assert ours == pytest.approx(theirs, abs=allowed / 2.7 * np.abs(theirs).max())


@pytest.mark.parametrize("seed", range(4))
def test_a_very_stiff_beam_acts_as_a_wall(seed):
    model, loads = seeded(seed)
    ends = (0, 2000), (model.outline[1][0], 2000)
    model = replace(model, beams=[], supports=[])
    on_beam = replace(model, beams=[Beam("line", *ends, 1e6 * BEAM)])
    on_wall = replace(model, walls=[*model.walls, Wall("line", *ends)])
    beam, wall = (Plate(each, loads, scale=2).solve(loads) for each in (on_beam, on_wall))
    expected = wall.moments.y[wall.mesh.regular]
    within = 0.002 * np.abs(expected).max()
    assert beam.moments.y[wall.mesh.regular] == pytest.approx(expected, abs=within)


def test_pynite_agrees():
    model = walled(
        [(0, 0), (6000, 0), (6000, 4000), (0, 4000)],
        [Wall("inner", (2000, 0), (2000, 4000))],
        supports=columns((4000, 2400)),
    )
    field = Plate(model, scale=1.3).solve([AreaLoad(Q)])
    theirs = solved_by_pynite(field.mesh, Q)
    assert field.reaction("column1") == pytest.approx(
        their_reaction(theirs, field.mesh, "column1"), rel=0.01
    )
    sag = field.largest(field.deflection)
    assert sag.value == pytest.approx(
        theirs.nodes["{},{}".format(*sag.node)].DZ["Combo 1"], rel=0.02
    )
    peak = field.largest(field.moments.y)
    moments = theirs.plates["{},{}".format(*peak.node)].moment(0, 0)
    assert peak.value == pytest.approx(abs(moments[1, 0]), rel=0.03)


@pytest.mark.parametrize(
    ("model", "expected"),
    [(plans.D04_101, (32_233, 63_659)), (plans.L_SHAPE, (219_360, 232_760))],
    ids=["d04-101", "d01-102"],
)
def test_the_span_moments_of_the_worked_examples(model, expected):
    field = Plate(model).solve([AreaLoad(Q)])
    spans = [field.largest(each).value for each in (field.moments.x, field.moments.y)]
    assert spans == pytest.approx(expected, rel=0.015)


def test_one_factorisation_serves_with_and_without_columns():
    plate = Plate(plans.D04_101)
    names = list(plate.mesh.supports)
    alone = Plate(replace(plans.D04_101, supports=[])).solve([AreaLoad(Q)])
    held = plate.solve([AreaLoad(Q)])
    assert held.reaction("column1") == pytest.approx(692e3, rel=0.01)  # printed in D04-101
    for without in (plate.solve([AreaLoad(Q)], names), plate.supported(held, absent=names)):
        assert not without.point_reactions.any()
        assert without.deflection_at((5000, 3000)) == pytest.approx(
            alone.deflection_at((5000, 3000)), rel=1e-5
        )


def test_a_column_that_cannot_pull_lets_go():
    plate = Plate(plans.D04_101, scale=2)
    names, loads = list(plate.mesh.supports), [PatchLoad(100e3, (3450, 3850), 300)]
    assert plate.solve(loads).reaction("column3") < 0
    field = plate.solve(loads, cannot_pull=names)
    assert list(field.point_reactions > 0) == [True, True, False, False]
    assert field.deflection_at((6900, 3850)) < 0
    assert field.deflection_at((4600, 3850)) == pytest.approx(0, abs=1e-9)
    assert not plate.supported(
        -field, cannot_pull=names[:2], absent=names[2:]
    ).point_reactions.any()


def test_fields_add_up():
    model, loads = seeded(0)
    plate = Plate(model, loads, scale=2)
    summed = 2 * plate.solve(loads[:1]) + plate.solve(loads) - plate.solve(loads[1:])
    for ours, theirs in zip(results(summed), results(plate.solve([AreaLoad(3 * Q)])), strict=True):
        assert ours == pytest.approx(theirs)
    assert summed.load_in(shapely.box(0, 0, 4000, 4000)) == pytest.approx(3 * Q * 4000**2)
    with pytest.raises(ValueError, match="different plates"):
        summed + plate.doubled().solve(loads)


@pytest.mark.parametrize("offset", [0.3, 1, 4, 11])
def test_lines_that_nearly_coincide_change_nothing(offset):
    def solved(by):
        outline = [(0, 0), (6000, 0), (6000, 3000), (4000, 3000), (4000, 5000), (6000 + by, 5000)]
        outline += [(6000 + by, 8000), (0, 8000)]
        inner = [Wall("inner", (0, 3000 + by), (1500, 3000 + by))]
        model = walled(outline, inner, supports=columns((4000 + by, 1500)))
        return Plate(model, scale=2).solve([AreaLoad(Q)])

    field = solved(offset)
    assert field.reaction_total == pytest.approx(field.load_total, rel=1e-5)
    for ours, theirs in zip(results(field), results(solved(0)), strict=True):
        assert ours == pytest.approx(theirs, abs=0.02 * np.abs(theirs).max())


def test_two_columns_at_one_point_share_its_load():
    model = walled(box(6000, 6000), supports=columns((3000, 3000), (3000, 3000), (0, 3000)))
    field = Plate(model, scale=2).solve([AreaLoad(Q)])
    assert field.point_reactions == pytest.approx(
        np.array([0.175, 0.175, 0]) * Q * 6000**2, rel=0.003
    )


def test_what_lies_beyond_the_walls_centre_lines_still_loads_the_plate():
    loads = [PatchLoad(1e3, (0, 900), 300), PatchLoad(2e3, (-170, 900), 100)]
    loads.append(LineLoad(4, (-100, 2000), (900, 2000)))
    field = Plate(walled(box(4000, 4000)), loads, scale=2).solve(loads)
    assert field.reaction_total == pytest.approx(7e3)


def test_the_mesh_of_a_crowded_plan_is_bounded():
    mesh = mesh_for(*plans.crowded(), scale=1)
    short, long = sorted(len(lines) for lines in mesh.lines)
    assert 16 * long * short**2 <= LARGEST_BAND


def test_many_columns_all_hold_the_plate_still():
    points = [(1100 * i + 37 * j, 1300 * j) for i in range(1, 5) for j in range(1, 4)]
    field = Plate(walled(box(6000, 5000), supports=columns(*points)), scale=2).solve([AreaLoad(Q)])
    assert [field.deflection_at(at) for at in points] == pytest.approx([0] * 12, abs=1e-9)
    assert field.reaction_total == pytest.approx(Q * 6000 * 5000)
