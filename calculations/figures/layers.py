"""Named layers. A shape's layer alone decides how it looks."""

from dataclasses import dataclass

INK = "#1c2530"
GREY = "#5b6673"
WHITE = "#fff"
BLUE = "#17558f"
RED = "#b3261e"
OCHRE = "#8a5a00"
ORANGE = "#d9822b"
GREEN = "#1e6b45"
VIOLET = "#6a3d9a"


@dataclass(frozen=True, slots=True, eq=False)
class DrawingLayer:
    """The pen's width and dashes are in page units, whatever the scale."""

    name: str
    colour: str = INK
    width: float = 0.6
    fill: str = "none"
    dashes: tuple[float, ...] = ()


CONCRETE = DrawingLayer("CONCRETE", width=0.8, fill="#e2e5e9")
OLD_CONCRETE = DrawingLayer("OLD_CONCRETE", GREY, 0.5, fill="#c9c2b4")
SAWN = DrawingLayer("SAWN", RED, 1.6)
ANCHORS = DrawingLayer("ANCHORS", INK, 1.5)
HIDDEN = DrawingLayer("HIDDEN", GREY, 0.7, dashes=(5, 3))
GROUND = DrawingLayer("GROUND", "none", fill="#f5f0e6")
GROUND_LEVEL = DrawingLayer("GROUND_LEVEL", OCHRE, 0.7)
GROUNDWATER = DrawingLayer("GROUNDWATER", BLUE, 0.7, dashes=(3, 1.5))
REINFORCEMENT = DrawingLayer("REINFORCEMENT", BLUE, 0.8)
TOP_BARS = DrawingLayer("TOP_BARS", BLUE, 0.8, dashes=(7, 2.5))
LOOPS = DrawingLayer("LOOPS", ORANGE, 1.6)
LINKS = DrawingLayer("LINKS", GREEN, 0.6)
EXTRA_BARS = DrawingLayer("EXTRA_BARS", VIOLET, 0.9)
DISTRIBUTION = DrawingLayer("DISTRIBUTION", GREY, 0.35)
MARKS = DrawingLayer("MARKS", width=0.4, fill=WHITE)
SHARED_WALLS = DrawingLayer("SHARED_WALLS", width=0.8, fill="#aeb6c0")
FACES = DrawingLayer("FACES", width=0.8, fill="#f3f5f7")
OPENINGS = DrawingLayer("OPENINGS", width=0.6, fill=WHITE)
CLOSURES = DrawingLayer("CLOSURES", width=0.5, fill=GREY)
STEEL = DrawingLayer("STEEL", width=0.5, fill=GREY)
BEAMS = DrawingLayer("BEAMS", INK, 0.6, dashes=(8, 2, 2, 2))
PILES = DrawingLayer("PILES", OCHRE, 0.7)
SWING = DrawingLayer("SWING", GREY, 0.45)
STRIPS = DrawingLayer("STRIPS", GREY, 0.35, fill="#e9e1f3")
LOADS = DrawingLayer("LOADS", RED, 0.7)
PLACED_LOADS = DrawingLayer("PLACED_LOADS", RED, 0.7, fill=RED)
LINE_LOADS = DrawingLayer("LINE_LOADS", RED, 2.4)
DIMENSIONS = DrawingLayer("DIMENSIONS", width=0.5)
NOTES = DrawingLayer("NOTES", width=0.5)
SYMBOLS = DrawingLayer("SYMBOLS", width=0.9)
SOLID_SYMBOLS = DrawingLayer("SOLID_SYMBOLS", fill=INK)
CUTTING_PLANE = DrawingLayer("CUTTING_PLANE", width=0.5, dashes=(12, 3, 2, 3))
