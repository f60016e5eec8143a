"""The chart of a sweep."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from calculations.figures.axes import Axis
from calculations.figures.chart import Chart, LegendEntry, Marker, Plot, ReferenceLine, Series
from calculations.figures.lettering import shortened
from calculations.optimise.sweep import Input, Point
from calculations.sheet import Language, Text

MOST_CURVES = 4  # that a chart can tell apart
_HIGHEST_SHOWN = 2.0
_UTILISATION = Text("Utilisation", "Utnyttjandegrad")


@dataclass(slots=True)
class _Choices(Axis):
    names: Sequence[Text] = ()

    def tick_labels(self, language: Language) -> list[str]:
        return [shortened(name.to(language), 420 / len(self.names)) for name in self.names]


def members_of(points: Sequence[Point]) -> dict[str, Text]:
    return {key: use.member for point in points for key, use in point.uses.items()}


def _plotted(points: Sequence[Point]) -> list[str]:
    """The members that fail somewhere, and then those that the input moves most."""

    def interest(key: str) -> tuple[bool, float]:
        found = [point.uses[key] for point in points if key in point.uses]
        heights = [use.utilisation for use in found]
        return not all(use.passed for use in found), max(heights) - min(heights)

    members = members_of(points)
    chosen = sorted(members, key=interest, reverse=True)[:MOST_CURVES]
    return [key for key in members if key in chosen]


def chart_of(varied: Input, points: Sequence[Point]) -> Chart:
    """Some point must have a utilisation."""
    label = varied.label.with_ending(f", {varied.row.unit}" if varied.row.unit else "")
    if varied.is_number:
        places = [float(point.value) for point in points]
        x = Axis.linear(label, places[0], places[-1], 8)
    else:
        places = [place + 1.0 for place in range(len(points))]
        x = _Choices(label, 0.5, len(points) + 0.5, places, names=[it.shown for it in points])
    placed, members = list(zip(places, points, strict=True)), members_of(points)
    series, markers, legend = [], [], []
    for style, key in enumerate(_plotted(points)):
        legend.append(LegendEntry(members[key], style))
        for has_result, run in groupby(placed, key=lambda each: key in each[1].uses):
            if has_result:
                xs, uses = zip(*((place, point.uses[key]) for place, point in run), strict=True)
                series.append(
                    Series(np.array(xs), np.array([it.utilisation for it in uses]), style)
                )
                if len(xs) == 1 or not varied.is_number:
                    markers += [
                        Marker(place, use.utilisation, style=style, passed=use.passed)
                        for place, use in zip(xs, uses, strict=True)
                    ]
    heights = [use.utilisation for point in points for use in point.uses.values()]
    top = max(min(max(heights), _HIGHEST_SHOWN), 1.2 * min(heights), 1.2)
    markers += [Marker(at, 0, Text("Now", "Nu")) for at, it in placed if it.value == varied.value]
    limit = ReferenceLine(1, Text("Limit", "Gräns"))
    plot = Plot(x, Axis.linear(_UTILISATION, 0, top), series, markers, levels=[limit])
    return Chart(Text.joined([_UTILISATION, label], ": "), [plot], legend, plot_height=220)
