"""Against Hetényi's beam on springs, and the statics of a rigid footing."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from calculations.analysis.plate import (
    AreaLoad,
    LineLoad,
    Mechanism,
    Overturns,
    PatchLoad,
    PlateModel,
    Raft,
    rigidity,
)
from tests.calculations.plate.plans import D, box, columns, moved, seeded, walled

K = 0.05  # 50 MN/m³
SLAB = rigidity(31_000, 200, poisson=0)
BETA = (K / (4 * SLAB)) ** 0.25


@pytest.fixture(scope="module")
def long_strip():
    line = LineLoad(100, (9000, 0), (9000, 1000))
    return Raft(PlateModel(box(18_000, 1000), SLAB, poisson=0), K, [line]), line


def test_a_beam_on_springs(long_strip):
    raft, line = long_strip
    field = raft.solve([line, AreaLoad(0.01)])  # the even load keeps it on the ground
    assert np.nanmax(field.ground_pressure) == pytest.approx(0.01 + 100 * BETA / 2, rel=0.002)
    assert field.moment_across((9000, 0), (9000, 1000)).mean == pytest.approx(
        100 / 4 / BETA, rel=0.002
    )
    hogging = -100 / 4 / BETA * np.exp(-np.pi / 2)
    assert np.nanmin(field.moments.x) == pytest.approx(hogging, rel=0.01)
    near = shapely.box(8000, 0, 10_000, 1000)
    shear = 100 * 1000 * np.exp(-BETA * 1000) * np.cos(BETA * 1000)
    assert field.net_reaction(near) == pytest.approx(-shear, rel=0.01)


def test_a_weightless_beam_lifts_off_beyond_a_quarter_wave(long_strip):
    """Weitsman's solution: it bears over π/β, and sinks coth(π/2) times as much as a bonded one."""
    raft, line = long_strip
    field = raft.solve([line])
    assert np.nanmax(field.ground_pressure) == pytest.approx(
        50 * BETA / np.tanh(np.pi / 2), rel=0.002
    )
    edge = 9000 + np.pi / 2 / BETA
    assert field.deflection_at((edge - 20, 500)) > 0 > field.deflection_at((edge + 20, 500))


@pytest.fixture(scope="module")
def rigid():
    return Raft(walled(box(6000, 4000), stiffness=1e4 * D), K)


@pytest.mark.parametrize(
    ("x", "pressure"), [(3000, 1 / 6000), (2500, 1.5 / 6000), (1200, 2 / 3600), (300, 2 / 900)]
)
def test_a_rigid_raft_under_an_eccentric_load(rigid, x, pressure):
    field = rigid.solve([PatchLoad(1e6, (x, 2000), 300)])
    assert np.nanmax(field.ground_pressure) == pytest.approx(1e6 / 4000 * pressure, rel=0.01)
    assert field.reaction_total == pytest.approx(1e6)


@pytest.mark.parametrize(
    "loads",
    [[AreaLoad(-0.01)], [PatchLoad(1e6, (500, 2000), 300), PatchLoad(-2e5, (5500, 2000), 300)]],
    ids=["lifts", "tips"],
)
def test_a_raft_that_cannot_rest_is_refused(rigid, loads):
    with pytest.raises(Overturns):
        rigid.solve(loads)


def test_no_load_gives_no_pressure(rigid):
    assert not rigid.solve([]).ground_pressure.any()


@pytest.mark.parametrize("seed", range(4))
def test_walls_stay_straight_and_the_ground_carries_the_load(seed):
    model, loads = seeded(seed)
    model = replace(model, stiffness=SLAB, supports=[])
    loads = [loads[2], *(LineLoad(100 + 40 * n, w.start, w.end) for n, w in enumerate(model.walls))]
    field = Raft(model, 0.2, loads, scale=2).solve(loads)
    assert np.nanmin(field.deflection) < 0
    assert np.nanmin(field.ground_pressure) == 0
    assert field.ground_forces[:, :, ::2, ::2].sum() == pytest.approx(field.load_total)
    assert field.statics("x", field.mesh.x[-1]).moment == pytest.approx(
        0, abs=10 * field.load_total
    )
    for wall in model.walls:
        first, last = field.deflection_at(wall.start), field.deflection_at(wall.end)
        third = np.add(2 * np.array(wall.start), wall.end) / 3
        assert field.deflection_at(third) == pytest.approx((2 * first + last) / 3, abs=1e-9)
    turned, turned_loads = moved(model, loads, lambda x, y: (y, -x))
    other = Raft(turned, 0.2, turned_loads, scale=2).solve(turned_loads)
    assert np.nanmax(other.ground_pressure) == pytest.approx(
        np.nanmax(field.ground_pressure), rel=1e-5
    )


def on_piles(*points):
    return Raft(walled(box(6000, 4000), supports=columns(*points, stiffness=1e5)), 0, scale=2)


def test_piles_under_a_rigid_wall_share_its_load_as_under_a_cap():
    raft = on_piles((0, 0), (3000, 0), (6000, 0), (0, 4000), (3000, 4000), (6000, 4000))
    loads = [PatchLoad(600e3, (500, y), 0) for y in (0, 4000)]
    # P/3 ± P·e/l
    assert raft.solve(loads).point_reactions == pytest.approx([450e3, 200e3, -50e3] * 2)
    field = raft.solve(loads, cannot_pull=list(raft.mesh.supports))
    assert field.point_reactions == pytest.approx([500e3, 100e3, 0] * 2, abs=1)


def test_only_piles_that_pull_hold_a_floor_down():
    raft = on_piles(*box(6000, 4000))
    assert raft.solve([AreaLoad(-0.01)]).point_reactions == pytest.approx([-60e3] * 4)
    with pytest.raises(Overturns):
        raft.solve([AreaLoad(-0.01)], cannot_pull=["column1", "column2"])


def test_piles_in_one_row_are_a_mechanism():
    with pytest.raises(Mechanism):
        on_piles((0, 0), (3000, 0), (6000, 0))
