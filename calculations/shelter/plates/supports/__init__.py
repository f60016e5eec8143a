"""A plate where forces gather: over columns and piles, at wall ends and corners, and under loads."""

from calculations.shelter.plates.supports.design import design_supports, punched_slab
from calculations.shelter.plates.supports.slab import PointLoad, PointSupport, SupportedSlab

__all__ = ["PointLoad", "PointSupport", "SupportedSlab", "design_supports", "punched_slab"]
