"""The document of a shelter."""

from calculations.shelter.inputs.common import (
    FLOOR,
    FOOTING,
    MOST_INNER_WALLS,
    ROOF,
    SIDES,
    THICKEST_MM,
    WALL,
    WALL_NAMES,
)
from calculations.shelter.inputs.document import Shelter
from calculations.shelter.inputs.ground import Ground
from calculations.shelter.inputs.load_cases import ShelterLoadCase
from calculations.shelter.inputs.openings import Opening
from calculations.shelter.inputs.slabs import Links
from calculations.shelter.inputs.walls import InnerWall, SharedWall, SideWall

__all__ = [
    "FLOOR",
    "FOOTING",
    "MOST_INNER_WALLS",
    "ROOF",
    "SIDES",
    "THICKEST_MM",
    "WALL",
    "WALL_NAMES",
    "Ground",
    "InnerWall",
    "Links",
    "Opening",
    "SharedWall",
    "Shelter",
    "ShelterLoadCase",
    "SideWall",
]
