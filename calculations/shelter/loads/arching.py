"""The collapse load on each panel of the roof, after arching between the walls that bear."""

from dataclasses import dataclass
from itertools import combinations

from calculations.collapse.site import Site, write_reduced_load
from calculations.plan.layout import Plan
from calculations.plan.walls import PlanWall, X
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, largest, total
from calculations.sheet.units import KN_PER_M2, M


@dataclass(slots=True)
class CollapseLoads(Traced):
    unreduced: Value
    from_above: Value  # when no neighbour falls
    from_neighbours: Value  # when the worst neighbour does; 0 if none reaches the roof
    reduced: Value  # on the worst panel
    on_panels: list[Value]


def write_collapse_loads(sheet: Sheet, edition: Edition, plan: Plan, site: Site) -> CollapseLoads:
    least = sheet.constant(edition.minimum_collapse_kpa, KN_PER_M2)
    above = max(site.above.load, least) if site.above else least
    worst = max((each.on_roof for each in site.neighbours), default=0.0)
    beside = max(worst, least) if worst else 0.0
    return CollapseLoads(site.load, above, beside, *_write_panel_loads(sheet, edition, plan, site))


def _write_panel_loads(
    sheet: Sheet, edition: Edition, plan: Plan, site: Site
) -> tuple[Value, list[Value]]:
    if len(plan.panels) == 1:
        load = _write_panel(sheet.under("collapse"), edition, plan, site, 0)
        return load, [load]
    loads = []
    for index, panel in enumerate(plan.panels):
        sheet.say(panel.label.with_ending(":"))
        loads.append(_write_panel(sheet.under(panel.key), edition, plan, site, index))
    label = Text("Collapse load on the worst panel", "Raslast på det värst belastade fältet")
    worst = sheet.under("collapse").line(
        "q_reduced", "q_ras,red", largest(*loads), KN_PER_M2, label, edition.clause("6:15")
    )
    return worst, loads


def _bears(wall: PlanWall, span: float) -> bool:
    widest = max(span / 3, rules.OPENING_IN_BEARING_WALL)
    return all(each.width <= widest for each in wall.openings)


def _arch_over(plan: Plan, index: int) -> tuple[int, int] | None:
    """The nearest two bearing walls on either side of a panel, as places among the walls."""
    walls = plan.along(X)
    spans = {
        (first, last): walls[last].centre - walls[first].centre
        for first, last in combinations(range(len(walls)), 2)
        if first <= index < last
    }
    bearing = [pair for pair, span in spans.items() if all(_bears(walls[at], span) for at in pair)]
    return min(bearing, key=spans.__getitem__, default=None)


def _write_panel(sheet: Sheet, edition: Edition, plan: Plan, site: Site, index: int) -> Value:
    arch, clause = _arch_over(plan, index), edition.clause("6:15")
    if arch == (index, index + 1):
        return write_reduced_load(sheet, edition, site, plan.panels[index].span)
    text = Text(
        "A wall with an opening wider than both 1.5 m and a third of the span is no support for "
        "arching, so the roof takes more of the collapse load.",
        "En vägg med en öppning som är bredare än både 1,5 m och en tredjedel av spännvidden bär "
        "ingen kupolverkan, så taket får mer av raslasten.",
    )
    sheet.say(text, clause)
    if site.buildings:
        sheet.warn(text)
    if arch is None:
        return write_reduced_load(sheet, edition, site, None)
    span = total(panel.span for panel in plan.panels[slice(*arch)])
    label = Text("Between the walls that bear", "Mellan de väggar som bär")
    return write_reduced_load(
        sheet, edition, site, sheet.line("arch_span", "l_ras", span, M, label, clause)
    )
