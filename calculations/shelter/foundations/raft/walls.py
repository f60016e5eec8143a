"""The forces in the walls' own planes that keeping the raft straight takes."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from calculations.analysis.plate import Along
from calculations.plan.shapes import Rect
from calculations.plan.walls import PlanWall
from calculations.sheet import Sheet, Text
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN, KNM
from calculations.shelter.foundations.raft.cases import RaftCase
from calculations.shelter.foundations.raft.solving import first_moment
from calculations.shelter.plates.account import SOURCE

NOT_COVERED = (
    Text(
        "The walls as beams in their own planes, also past openings. The raft's analysis gives their forces.",
        "Väggarna som balkar i sina egna plan, även förbi öppningar. Bottenplattans analys ger deras krafter.",
    ),
    Text(
        "The pull between the walls and the raft at its corners",
        "Dragkraften mellan väggarna och bottenplattan i dess hörn",
    ),
    Text(
        "The raft's settlement, and what it does to the roof",
        "Bottenplattans sättningar, och deras inverkan på taket",
    ),
)
_METHOD = Text(
    "A wall's load and the raft's push on it are spread differently, so it bends in its plane. The "
    "walls hand on the least forces at their junctions that keep each in equilibrium. The table "
    "has the largest of any case. The walls are not checked for them.",
    "En väggs last och plattans tryck mot den är olika fördelade, så den böjs i sitt plan. Där "
    "väggarna möts överförs de minsta krafter som håller var och en i jämvikt. Tabellen visar de "
    "största av alla lastfall. Väggarna kontrolleras inte för dem.",
)
_STATIONS = 201


def in_plane(walls: Sequence[PlanWall], loads: Mapping[str, Along]) -> list[tuple[float, float]]:
    """Each wall's largest moment and shear. Together the loads are in equilibrium."""
    joints = []  # the two walls, and where they meet
    for (m, first), (n, second) in combinations(enumerate(walls), 2):
        lines = Rect.around(first.centre_line), Rect.around(second.centre_line)
        at = [max(it.low[axis] for it in lines) for axis in (0, 1)]
        if all(at[axis] <= it.high[axis] + 1 for it in lines for axis in (0, 1)):
            joints.append((m, n, at))
    signs, arms = np.zeros((2, len(walls), len(joints)))
    for number, (m, n, at) in enumerate(joints):
        for which, sign in ((m, 1), (n, -1)):
            wall = walls[which]
            signs[which, number] = sign
            arms[which, number] = at[wall.axis] - loads[wall.name].stations[0]
    own = [loads[it.name] for it in walls]
    lengths = np.array([[it.length] for it in own])
    held = [*(it.total for it in own), *(first_moment(it) / it.length for it in own)]
    forces = np.linalg.lstsq(np.vstack([signs, signs * arms / lengths]), held, rcond=1e-3)[0]
    found = []
    for load, upwards, places in zip(own, signs * forces, arms, strict=True):
        ends = np.linspace(0, load.length, _STATIONS)
        middles = (ends[1:] + ends[:-1]) / 2
        before = np.interp(load.stations[0] + middles, load.stations, load.summed - load.summed[0])
        shear = (places < middles[:, None]) @ upwards - before
        moment = np.cumsum(shear * np.diff(ends))
        found.append((float(np.abs(moment).max()), float(np.abs(shear).max())))
    return found


def _net_load(case: RaftCase, name: str) -> Along:
    parts = case.standing.walls[name], case.plate.field.wall(name)
    stations = np.linspace(parts[0].stations[0], parts[0].stations[-1], _STATIONS)
    summed = [np.interp(stations, it.stations, it.summed - it.summed[0]) for it in parts]
    return Along(stations, summed[0] + summed[1])


def tabulate_walls(sheet: Sheet, walls: Sequence[PlanWall], cases: Sequence[RaftCase]) -> None:
    title = Text("The walls as beams", "Väggarna som balkar")
    sheet.heading(title)
    sheet.say(_METHOD)
    each = [in_plane(walls, {it.name: _net_load(case, it.name) for it in walls}) for case in cases]
    head = [Text("Wall", "Vägg"), Text("Moment", "Moment"), Text("Shear", "Tvärkraft")]
    based_on = [line for it in cases for line in it.plate.based_on]
    rows: list[list[Entry]] = []
    for wall, (moment, shear) in zip(walls, np.max(each, axis=0), strict=True):
        own, labels = (
            sheet.unlisted().within(wall.name),
            [Text.joined([it, wall.label.lowered()]) for it in head[1:]],
        )
        bending = own.solved("m", "M_Ed", round(moment, -3), KNM, labels[0], SOURCE, based_on)
        force = own.solved("v", "V_Ed", round(shear), KN, labels[1], SOURCE, based_on)
        rows.append([wall.label, bending, force])
    sheet.table(title, head, rows)
