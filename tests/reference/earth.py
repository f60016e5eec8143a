"""Earth and water on a pinned wall, by summing thin slices. In kN and m."""

import math

import numpy as np

SLICES = 5000
WATER = 10


class Fill:
    def __init__(self, document, side):
        ground = document["ground"]
        self.height = document["geometry"]["inner_height_mm"] / 1000
        level = document["surroundings"].get(side, {}).get("ground_level_mm", 0)
        water = ground.get("highest_groundwater_mm", ground.get("groundwater_mm", -math.inf))
        self.level, self.water = level / 1000, min(water, level) / 1000
        self.weight = ground.get("unit_weight_kn_m3", 19)
        self.at_rest = 1 - math.sin(math.radians(ground.get("friction_angle_deg", 30)))
        self.on_ground = ground.get("surcharge_kpa", 0)
        self.step = self.height / SLICES
        self.z = (np.arange(SLICES) + 0.5) * self.step  # above the floor

    def pore(self, z):
        return WATER * np.maximum(self.water - z, 0)

    def soil(self, z):
        return self.at_rest * (self.weight * np.maximum(self.level - z, 0) - self.pore(z))

    def surcharge(self, z):
        return self.at_rest * self.on_ground * (z < self.level)

    def forces(self, pressure, depth=0):
        """The largest moment, and the larger shear at `depth` from a support."""
        slices = pressure * self.step
        at_foot = slices @ (self.height - self.z) / self.height
        shear = at_foot - np.concatenate([[0], np.cumsum(slices)])
        moment = np.cumsum((shear[1:] + shear[:-1]) / 2) * self.step
        edges = np.linspace(0, self.height, SLICES + 1)
        ends = np.interp([depth, self.height - depth], edges, shear)
        return moment.max(), max(ends[0], -ends[1])
