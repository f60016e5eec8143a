"""The panels that walls part a slab into."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculations.plan.walls import PlanWall, between_centres
from calculations.rules.sources import d03, d04
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import M


@dataclass(slots=True)
class Panel(Traced):
    key: str
    label: Text
    supports: tuple[PlanWall, PlanWall]  # that it spans between
    ends: tuple[PlanWall, PlanWall]
    span: Value  # between the supports' centres
    clear: Value

    @property
    def long_span(self) -> Value:
        return between_centres(self.supports[0].length, *self.ends)


def _label(number: int) -> Text:
    return Text("Panel {n}", "Fält {n}", n=number)


def write_only_panel(
    sheet: Sheet, supports: tuple[PlanWall, PlanWall], ends: tuple[PlanWall, PlanWall]
) -> Panel:
    label, clear = (
        Text("Span, between the walls' centres", "Spännvidd, mellan väggarnas mitt"),
        ends[0].length,
    )
    span = sheet.line("span", "l", between_centres(clear, *supports), M, label, d03("2.1"))
    return Panel("panel1", _label(1), supports, ends, span, clear)


def write_panels(
    sheet: Sheet, supports: Sequence[tuple[PlanWall, Value]], ends: tuple[PlanWall, PlanWall]
) -> list[Panel]:
    """Between parallel walls, each given with the place of its side."""
    panels = []
    for number, ((first, start), (second, end)) in enumerate(pairwise(supports), 1):
        span = clear = end - start
        for wall in (first, second):
            if wall.is_inner:
                clear = clear - wall.thickness / 2
            else:
                span = span + wall.thickness / 2
        key, name = f"panel{number}", _label(number)
        label = Text(
            "{panel}, between the walls' centres", "{panel}, mellan väggarnas mitt", panel=name
        )
        span = sheet.under(key).line("span", f"l_{number}", span, M, label, d04("3.2"))
        label = Text("{panel}, clear width", "{panel}, fri bredd", panel=name)
        clear = sheet.under(key).line("clear", f"b_{number}", clear, M, label, d04("3.2"))
        panels.append(Panel(key, name, (first, second), ends, span, clear))
    return panels
