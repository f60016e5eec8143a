"""The schedule's marks on a drawing."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calculations.figures.annotating import Entry, add_tags, box_of, finished
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOOPS
from calculations.figures.placing import Box
from calculations.figures.shapes import Polyline
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.schedule import PURPOSES, Schedule
from calculations.shelter.figures.bar_shapes import Shown, layer_of, shapes_of
from calculations.shelter.figures.plan_view import UNITS

_MOST_TAGS = 16  # beyond that, a mark is shown only once


@dataclass(slots=True)
class Marks:
    schedule: Schedule
    standing: Sequence[Text]  # what the drawings may be used for

    def tag(
        self,
        view: View,
        shown: Sequence[Shown],
        frame: Box,
        avoid: Sequence[Box] = (),
        *,
        once: bool = True,
    ) -> None:
        tags = [(Text.verbatim(self.schedule.mark_of(it.bars)), it.target) for it in shown]
        firsts = list(dict(reversed(tags)).items())[::-1]
        if not once and len(tags) <= _MOST_TAGS:
            firsts += [each for each in tags if each not in firsts]
        bars = [
            box_of(view, *((min(each), max(each)) for each in zip(*shape.points, strict=True)))
            for shape in shapes_of(shown)
            if isinstance(shape, Polyline) and len(shape.points) == 2
        ]
        add_tags(view, firsts, frame, avoid, bars)

    def key(self, sets: Iterable[BarSet]) -> list[Entry]:
        """Counts the bars of a drawing. Every bar is counted on exactly one."""
        counts, samples = Counter[str](), {}
        for bars in sets:
            mark = self.schedule.mark_of(bars)
            counts[mark] += bars.number
            samples[mark] = bars
        return [
            Entry(Text.verbatim(mark), _described(samples[mark], counts[mark]))
            for mark in sorted(counts, key=lambda mark: int(mark[1:]))
        ]

    def drawing(
        self,
        title: Text,
        views: Sequence[View],
        frame: Box,
        key: Sequence[Entry] = (),
        *notes: Text,
    ) -> Drawing:
        return finished(
            title, views, frame, key, Text.joined([*notes, UNITS], ". "), *self.standing
        )


@dataclass(slots=True)
class Marked(Marks):
    built: Built
    sets: Sequence[BarSet]


def _described(bars: BarSet, count: int) -> Text:
    bend, spacing = bars.bend, Text("s{s}", "s{s}", s=bars.row.step) if bars.row.is_spaced else ""
    if bars.lap and layer_of(bars) is LOOPS:
        size = Text("lap {l}", "skarv {l}", l=abs(bars.lap[1] - bars.lap[0]))
    else:
        size = Text.verbatim(f"L = {bend.length:.0f}")
    pattern, purpose = "{n} φ{d}{spacing} {purpose}; {size}", PURPOSES[bars.purpose]
    return Text(
        pattern, pattern, n=str(count), d=bend.diameter, spacing=spacing, purpose=purpose, size=size
    )
