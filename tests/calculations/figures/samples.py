"""Curves to draw, ordinary and extreme."""

import numpy as np

from calculations.figures.axes import Axis
from calculations.figures.chart import Chart, LegendEntry, Marker, Plot, Series
from calculations.figures.interaction import Curve, Point
from calculations.sheet import Text


def wall_curves(*, overloaded=False):
    share = np.linspace(0, 1, 80)

    def curve(label, tension, compression, moment, points):
        axial = tension + (compression - tension) * share
        return Curve(label, axial, 4 * moment * share * (1 - share), points)

    weapon = Text("Weapon load on the wall", "Vapenlast på väggen")
    peace = Text("Peacetime", "Fredslast")
    accidental = [
        Point(weapon, 0.0, 139.1 if overloaded else 39.06, not overloaded),
        Point(weapon, 34.2, 39.35, True),
        Point(Text("Weapon load on the roof", "Vapenlast på taket"), 169.6, 3.392, True),
        Point(Text("Collapse", "Raslast"), 9000.0 if overloaded else 175.0, 3.5, not overloaded),
    ]
    peacetime = [Point(peace, 34.2, 0.87, True), Point(peace, 24.2, 0.79, True)]
    return [
        curve(Text("Accidental strengths", "Olyckslast"), -416, 7700, 330, accidental),
        curve(Text("Peacetime strengths", "Brottgränstillstånd"), -402, 6200, 280, peacetime),
    ]


def pressure_impulse(name="10 m"):
    impulse = 0.2 + np.geomspace(1e-4, 1e3, 100)
    label = Text.verbatim(name)
    plot = Plot(
        Axis.logarithmic(Text("Impulse", "Impuls"), 0.15, 80),
        Axis.logarithmic(Text("Pressure", "Tryck"), 4, 3000),
        [Series(impulse, 20 + 8 / (impulse - 0.2))],
        [Marker(1, 200, label, passed=False), *[Marker(0.5, 12, label)] * 4],
    )
    return Chart(label, [plot], [LegendEntry(label), LegendEntry(label, tag="1", passed=False)])
