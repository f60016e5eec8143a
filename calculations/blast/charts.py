"""A wall's displacement over time, and its pressure-impulse diagram."""

import math

import numpy as np

from calculations.blast.design import Design
from calculations.blast.diagram import curve, pressure_at_limit
from calculations.figures.axes import Axis
from calculations.figures.chart import Chart, LegendEntry, Marker, Plot, ReferenceLine, Series
from calculations.sheet import Text, magnitude
from calculations.sheet.units import KN_PER_M2, KPA_S, MS

MOST_HISTORIES = 4  # as many as the lines can be told apart

_TIME = Text("Time (ms)", "Tid (ms)")
_PRESSURE = Text("Pressure p (kPa)", "Tryck p (kPa)")
_PEAK_PRESSURE = Text("Peak pressure p (kPa)", "Topptryck p (kPa)")
_IMPULSE = Text("Impulse i (kPa·s)", "Impulstäthet i (kPa·s)")
_DISPLACEMENT = Text("Displacement u (mm)", "Förskjutning u (mm)")
_CURVE = Text(
    "The wall just passes; it passes below and to the left",
    "Väggen klarar precis lasten; den klarar laster under och till vänster",
)


def history(design: Design) -> Chart:
    strip = design.strip
    by_peak = sorted(design.outcomes, key=lambda each: -magnitude(each.response.u_max))
    shown = [each for each in design.outcomes if any(each is o for o in by_peak[:MOST_HISTORIES])]
    radian_ms = MS.from_base(magnitude(strip.period)) / math.tau
    y_elastic = magnitude(strip.y_elastic)
    loads, motions, peaks, legend = [], [], [], []
    for style, outcome in enumerate(shown):
        moved, pulse = outcome.response.motion, outcome.response.pulse
        pressure = KN_PER_M2.from_base(magnitude(pulse.pressure))
        ends = np.array([0, 0, moved.duration * radian_ms])
        loads.append(Series(ends, np.array([0, pressure, 0]), style))
        top = moved.peak.time
        times = np.concatenate([np.linspace(0, top, 50), top + np.linspace(0, math.pi / 2, 21)[1:]])
        displacements = np.array([moved.displacement_at(time) for time in times.tolist()])
        motions.append(Series(times * radian_ms, displacements * y_elastic, style))
        peak = Marker(
            top * radian_ms, magnitude(outcome.response.u_max), None, style, outcome.passed
        )
        peaks.append(peak)
        values = _value("t = {value} ms", peak.x), _value("u = {value} mm", peak.y)
        legend.append(LegendEntry(pulse.label, style, None, values, outcome.passed))
    levels = _levels(design, max(peak.y for peak in peaks))
    highest = max([peak.y for peak in peaks] + [level.y for level in levels])
    plots = [
        Plot(
            Axis.linear(_TIME, 0, max(float(each.x[-1]) for each in loads), 5),
            Axis.linear(_PRESSURE, 0, max(float(each.y[1]) for each in loads)),
            loads,
            heading=Text("Load", "Last"),
        ),
        Plot(
            Axis.linear(_TIME, 0, max(float(each.x[-1]) for each in motions), 5),
            Axis.linear(_DISPLACEMENT, 0, 1.12 * highest),
            motions,
            peaks,
            Text("Displacement at midspan", "Förskjutning i fältmitt"),
            levels=levels,
        ),
    ]
    return Chart(Text("Displacement over time", "Förskjutning över tid"), plots, legend, 160)


def _levels(design: Design, peak: float) -> list[ReferenceLine]:
    """A level far above the curves would flatten them."""
    y_elastic, limits = magnitude(design.strip.y_elastic), design.limits
    allowed = min(magnitude(limits.y_u), magnitude(limits.y_most))
    levels = [ReferenceLine(y_elastic, Text("yields", "flyter"))]
    if allowed != y_elastic:
        levels.append(ReferenceLine(allowed, Text("limit", "gräns")))
    return [level for level in levels if level.y <= 3 * peak]


def pressure_impulse(design: Design) -> Chart:
    strip, limits = design.strip, design.limits
    markers, legend = [], [LegendEntry(_CURVE)] if limits.section_holds else []
    for number, outcome in enumerate(design.outcomes, 1):
        pulse = outcome.response.pulse
        i = KPA_S.from_base(magnitude(pulse.impulse))
        p = KN_PER_M2.from_base(magnitude(pulse.pressure))
        markers.append(Marker(i, p, Text.verbatim(str(number)), 1, outcome.passed))
        values = _value("p = {value} kPa", p), _value("i = {value} kPa·s", i)
        legend.append(LegendEntry(pulse.label, 1, str(number), values, outcome.passed))

    # The axes hold the loads and the bend between the curve's two asymptotes.
    period = magnitude(strip.period)
    short, long = period / 1e4, period * 1e4
    least_i = KPA_S.from_base(pressure_at_limit(strip, limits, short) * short / 2)
    least_p = KN_PER_M2.from_base(pressure_at_limit(strip, limits, long))
    x = _around(_IMPULSE, least_i, [marker.x for marker in markers])
    y = _around(_PEAK_PRESSURE, least_p, [marker.y for marker in markers])
    series = []
    if limits.section_holds:
        points = np.array(curve(strip, limits, least_i / y.high, 4 * x.high / least_p)).T
        series.append(Series(points[0] / KPA_S.to_base(1), points[1] / KN_PER_M2.to_base(1)))
    title = Text("Pressure-impulse diagram", "Tryck-impulsdiagram")
    return Chart(title, [Plot(x, y, series, markers)], legend, 220)


def _around(label: Text, asymptote: float, values: list[float]) -> Axis:
    low, high = min(asymptote, *values) / 1.2, max(10 * asymptote, 1.2 * max(values))
    return Axis.logarithmic(label, low, high)


def _value(pattern: str, value: float) -> Text:
    return Text(pattern, pattern, value=value)
