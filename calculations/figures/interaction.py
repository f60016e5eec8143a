"""A section's interaction diagram, whole and enlarged around its load cases."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.figures.axes import Axis, Numbers
from calculations.figures.chart import Chart, LegendEntry, Marker, Plot, Series
from calculations.sheet import Text

_TITLE = Text("Interaction diagram", "Interaktionsdiagram")
_MOMENT = Text("Moment M (kNm/m)", "Moment M (kNm/m)")
_AXIAL = Text("Axial force N (kN/m)", "Normalkraft N (kN/m)")
_WHOLE = Text("Whole diagram, compression positive", "Hela diagrammet, tryck positivt")
_ENLARGED = Text("The marked region, enlarged", "Markerat område, förstorat")


@dataclass(frozen=True, slots=True)
class Point:
    label: Text
    axial_kn_m: float
    moment_knm_m: float
    passed: bool


@dataclass(frozen=True, slots=True)
class Curve:
    """A resistance from pure tension to pure compression, and the cases checked against it."""

    label: Text
    axial_kn_m: Numbers
    moment_knm_m: Numbers
    points: Sequence[Point] = ()


def interaction_diagram(curves: Sequence[Curve]) -> Chart:
    plain: list[Marker] = []
    series, numbered, legend = [], [], []
    for style, curve in enumerate(curves):
        series.append(Series(curve.moment_knm_m, curve.axial_kn_m, style))
        legend.append(LegendEntry(curve.label, style))
        for point in curve.points:
            tag, at = str(len(plain) + 1), (point.moment_knm_m, point.axial_kn_m)
            plain.append(Marker(*at, None, style, point.passed))
            numbered.append(Marker(*at, Text.verbatim(tag), style, point.passed))
            legend.append(LegendEntry(point.label, style, tag, _forces(point), point.passed))

    moments = np.concatenate([*(each.x for each in series), [0.0, *(each.x for each in plain)]])
    forces = np.concatenate([*(each.y for each in series), [0.0, *(each.y for each in plain)]])
    x = Axis.linear(_MOMENT, float(moments.min()), 1.03 * float(moments.max()), 5)
    y = Axis.linear(_AXIAL, float(forces.min()), float(forces.max()), 9)
    if not plain:
        return Chart(_TITLE, [Plot(x, y, series)], legend)
    near_x, near_y = _around_points(curves, plain)
    window = ((near_x.low, near_y.low), (near_x.high, near_y.high))
    plots = [
        Plot(x, y, series, plain, _WHOLE, window),
        Plot(near_x, near_y, series, numbered, _ENLARGED),
    ]
    return Chart(_TITLE, plots, legend)


def _forces(point: Point) -> tuple[Text, Text]:
    axial, moment = "N = {value} kN/m", "M = {value} kNm/m"
    return (
        Text(axial, axial, value=point.axial_kn_m),
        Text(moment, moment, value=point.moment_knm_m),
    )


def _around_points(curves: Sequence[Curve], markers: Sequence[Marker]) -> tuple[Axis, Axis]:
    """Axes that hold every point and the resistance beside it, so that the margin shows."""
    moments, forces = [0.0, *(each.x for each in markers)], [0.0, *(each.y for each in markers)]
    for curve in curves:
        beside = [point.axial_kn_m for point in curve.points]
        moments += np.interp(beside, curve.axial_kn_m, curve.moment_knm_m).tolist()
    margin = 0.1 * max(max(forces) - min(forces), 50.0)
    return (
        Axis.linear(_MOMENT, min(moments), 1.05 * max(moments), 6),
        Axis.linear(_AXIAL, min(forces) - margin, max(forces) + margin, 7),
    )
