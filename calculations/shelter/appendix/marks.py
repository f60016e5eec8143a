"""The schedule's marks on a drawing."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calculations.figures.annotating import Entry, finished_to_scale
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOOPS
from calculations.figures.shapes import Tag
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.schedule import PURPOSES, Schedule
from calculations.shelter.figures.bar_shapes import Shown, layer_of

_MOST_TAGS = 40  # beyond that, a mark is shown only once


@dataclass(slots=True)
class Marks:
    schedule: Schedule

    def tag(self, view: View, shown: Sequence[Shown], *, once: bool = True) -> None:
        """With size and spacing. `once` tags only the first of each mark and spacing."""
        tags = [
            Tag(Text.verbatim(self.schedule.mark_of(it.bars)), it.target, _size(it.bars))
            for it in shown
        ]
        firsts = {(it.text, it.note): it for it in reversed(tags)}
        view.tags += reversed(firsts.values()) if once or len(tags) > _MOST_TAGS else tags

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
        self, title: Text, views: Sequence[View], key: Sequence[Entry] = (), *notes: Text
    ) -> Drawing:
        return finished_to_scale(title, views, key, Text.joined(list(notes), ". "))


@dataclass(slots=True)
class Marked(Marks):
    built: Built
    sets: Sequence[BarSet]


def _size(bars: BarSet) -> Text:
    if bars.row.is_spaced:
        return Text("φ{d} s{s}", "φ{d} s{s}", d=bars.bend.diameter, s=bars.row.step)
    return Text("{n}φ{d}", "{n}φ{d}", n=str(bars.number), d=bars.bend.diameter)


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
