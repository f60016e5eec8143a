"""The document of a shelter."""

from calculations.shelter.inputs.common import (
    FLOOR,
    FOOTING,
    MOST_INNER_WALLS,
    OUTER_WALLS,
    ROOF,
    SIDES,
    THICKEST_MM,
    WALL,
    WALL_NAMES,
)
from calculations.shelter.inputs.frame import Beam, Column, Pad
from calculations.shelter.inputs.ground import Ground
from calculations.shelter.inputs.load_cases import ShelterLoadCase
from calculations.shelter.inputs.openings import Opening
from calculations.shelter.inputs.piles import Piles
from calculations.shelter.inputs.shelter import Shelter
from calculations.shelter.inputs.slabs import Links
from calculations.shelter.inputs.walls import InnerWall, SharedWall, SideWall

__all__ = [
    "FLOOR",
    "FOOTING",
    "MOST_INNER_WALLS",
    "OUTER_WALLS",
    "ROOF",
    "SIDES",
    "THICKEST_MM",
    "WALL",
    "WALL_NAMES",
    "Beam",
    "Column",
    "Ground",
    "InnerWall",
    "Links",
    "Opening",
    "Pad",
    "Piles",
    "SharedWall",
    "Shelter",
    "ShelterLoadCase",
    "SideWall",
]
