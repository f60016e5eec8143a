"""The geometry and the bars of a design, worked out when they are first asked for."""

from dataclasses import dataclass
from functools import cached_property

from calculations.sheet import Result, Text, TracedSheet
from calculations.shelter.construction.alike import listed_together
from calculations.shelter.construction.as_built import as_built
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.laying import lay_bars
from calculations.shelter.construction.schedule import Schedule
from calculations.shelter.design import Design
from calculations.shelter.details.section import Details, write_details


@dataclass
class Model:
    design: Design
    details: Details | None  # an existing shelter has none, and only its new members have bars

    @cached_property
    def built(self) -> Built:
        unseen = TracedSheet(Result(Text.verbatim("")))
        return as_built(self.design, self.details or write_details(unseen, self.design))

    @cached_property
    def bars(self) -> list[BarSet]:
        return lay_bars(self.built)

    @cached_property
    def box_bars(self) -> list[BarSet]:
        """Without those of shafts and escape slabs, which have axes of their own."""
        others = {it.key for it in self.built.shafts} | {it.key for it in self.built.escape_slabs}
        return [bars for bars in self.bars if bars.member not in others]

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.bars, self.built.members, listed_together(self.built))
