"""A thin elastic plate by finite elements, in N and mm, with x to the east and y to the north.

Loads and deflections are positive downwards, reactions upwards, and moments when they sag.

    plate = Plate(PlateModel(outline, rigidity(31_000, 350), walls, supports=columns))
    field = 1.35 * plate.solve([AreaLoad(0.009)]) + plate.solve([PatchLoad(250e3, at, 300)])
    field.largest(field.moments.x), field.reaction("column1"), field.wall("side1").total
"""

from calculations.analysis.plate.along import Along, Mean
from calculations.analysis.plate.beams import BeamForces
from calculations.analysis.plate.field import Field, Peak
from calculations.analysis.plate.figure import moment_plans, plans, pressure_plan
from calculations.analysis.plate.loads import AreaLoad, LineLoad, Load, PatchLoad
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import (
    Beam,
    Mechanism,
    PlateModel,
    PointSupport,
    Wall,
    rigidity,
)
from calculations.analysis.plate.moments import DesignMoments, Moments
from calculations.analysis.plate.plate import Plate
from calculations.analysis.plate.raft import Overturns, Raft
from calculations.analysis.plate.statics import Statics

__all__ = [
    "Along",
    "AreaLoad",
    "Beam",
    "BeamForces",
    "DesignMoments",
    "Field",
    "LineLoad",
    "Load",
    "Mean",
    "Mechanism",
    "Mesh",
    "Moments",
    "Overturns",
    "PatchLoad",
    "Peak",
    "Plate",
    "PlateModel",
    "PointSupport",
    "Raft",
    "Statics",
    "Wall",
    "moment_plans",
    "plans",
    "pressure_plan",
    "rigidity",
]
