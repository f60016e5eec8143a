"""The collapse load on each part of the roof, after arching between the walls that bear."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations, product

from calculations.collapse.site import Site, write_reduced_load
from calculations.inputs.fields import fields_of
from calculations.plan.layout import Plan
from calculations.plan.runs import Bearer, bearers_of, met_from
from calculations.plan.shapes import Corner, Rect, X, Y, cells_of, encloses
from calculations.plan.walls import PlanWall
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, total, untraced
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2, M2, M

_NO_SUPPORT = Text(
    "A wall with an opening wider than both 1.5 m and a third of the span is no support for "
    "arching, so the roof takes more of the collapse load.",
    "En vägg med en öppning som är bredare än både 1,5 m och en tredjedel av spännvidden bär "
    "ingen kupolverkan, så taket får mer av raslasten.",
)


@dataclass(slots=True)
class ArchedPart(Traced):
    """Of a plate, where the arch is shorter and the load less than on its worst part."""

    load: Value
    area: Value
    cells: list[Rect]


@dataclass(slots=True)
class CollapseLoads(Traced):
    unreduced: Value
    from_above: Value  # when no neighbour falls
    from_neighbours: Value  # when the worst neighbour does; 0 if none reaches the roof
    reduced: Value  # on the worst panel
    on_panels: list[Value]
    lighter: list[ArchedPart] = field(default_factory=list)


def write_collapse_loads(
    sheet: Sheet, edition: Edition, plan: Plan, site: Site, *, is_covered: bool
) -> CollapseLoads:
    """A roof `is_covered` by another shelter."""
    least = sheet.constant(edition.minimum_collapse_kpa, KN_PER_M2)
    above = max(site.above.load, least) if site.above else least
    worst = max((each.on_roof for each in site.neighbours), default=0.0)
    beside = max(worst, least) if worst else 0.0
    if is_covered:
        label = Text("Collapse load on a roof under a shelter", "Raslast på tak under skyddsrum")
        none = (
            sheet.under("collapse")
            .by("roof.shared")
            .tabled("q_reduced", "q_ras,red", 0, KN_PER_M2, label, edition.clause("6:16"))
        )
        return CollapseLoads(site.load, above, beside, none, [none])
    if not plan.panels:
        reduced, lighter = _write_parts(sheet, edition, plan, site)
        return CollapseLoads(site.load, above, beside, reduced, [], lighter)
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
    return all(each.width <= _widest_opening(span) for each in wall.openings)


def _widest_opening(span: float) -> float:
    return max(span / 3, rules.OPENING_IN_BEARING_WALL)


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
    _note_opening(sheet, site, clause)
    if arch is None:
        return write_reduced_load(sheet, edition, site, None)
    span = total(panel.span for panel in plan.panels[slice(*arch)])
    label = Text("Between the walls that bear", "Mellan de väggar som bär")
    return write_reduced_load(
        sheet, edition, site, sheet.line("arch_span", "l_ras", span, M, label, clause)
    )


def _note_opening(sheet: Sheet, site: Site, clause: str) -> None:
    sheet.say(_NO_SUPPORT, clause)
    if site.buildings:
        sheet.warn(_NO_SUPPORT)


def fields_placing(plan: Plan, *, with_beams: bool) -> list[str]:
    """The fields that may say where its walls and beams stand."""
    fields = [*fields_of("geometry", "outline_mm", "inner_width_mm", "inner_length_mm")]
    for index in range(sum(it.is_inner for it in plan.walls)):
        fields += fields_of(f"inner_walls.{index}", "centre_mm", "from_mm", "to_mm")
    for index in range(len(plan.beams) if with_beams else 0):
        fields += fields_of(f"beams.{index}", "from_mm", "to_mm")
    return fields


def _arch_through(bearers: Sequence[Bearer], point: Corner) -> tuple[float, bool]:
    """The shortest run between two lines that bear, and whether an opening made it longer."""
    runs = [
        (round(last.at - first.at, 6), max(first.opening, last.opening))
        for axis in (X, Y)
        for first, last in product(*(met_from(bearers, point, axis, way) for way in (-1, 1)))
    ]
    span = min((run for run, gap in runs if gap <= _widest_opening(run)), default=math.inf)
    return span, span > min(runs)[0]


@lru_cache(maxsize=2)  # advice asks again for each trial
def _parts_of(
    outline: tuple[Corner, ...], bearers: tuple[Bearer, ...]
) -> tuple[dict[float, list[Rect]], bool]:
    """The roof's cells by their arch, and whether an opening made any longer."""
    by_span, is_lengthened = defaultdict[float, list[Rect]](list), False
    for cell in cells_of(Rect.around(outline), (end for it in bearers for end in it.line)):
        if encloses(outline, cell.centre):
            span, is_longer = _arch_through(bearers, cell.centre)
            by_span[span].append(cell)
            is_lengthened |= is_longer
    return dict(by_span), is_lengthened


def _write_parts(
    sheet: Sheet, edition: Edition, plan: Plan, site: Site
) -> tuple[Value, list[ArchedPart]]:
    clause, bearers = edition.clause("6:15"), bearers_of(plan, with_beams=True)
    by_span, is_lengthened = _parts_of(tuple(plan.centre_outline), tuple(bearers))
    text = Text(
        "At each point the debris arches over the shorter of the two runs through it, along x and "
        "along y, between bearing walls or beams. Columns without beams are no bearing line.",
        "I varje punkt spänner kupolen över den kortare av de två sträckorna genom punkten, i x- "
        "och y-led, mellan bärande väggar eller balkar. Pelare utan balk är ingen bärande linje.",
    )
    sheet.say(text, clause)
    if is_lengthened:
        _note_opening(sheet, site, clause)
    fields = fields_placing(plan, with_beams=True)
    for index in range(sum(len(it.openings) for it in plan.walls) if is_lengthened else 0):
        fields += fields_of(f"openings.{index}", "wall", "width_mm")
    longest, *shorter = sorted(by_span, reverse=True)
    label = Text("The longest arch on the roof", "Den längsta kupolen på taket")
    arch = None
    if longest < math.inf:
        own = sheet.under("plate").by(*fields)
        arch = own.solved("arch_span", "l_ras", longest, M, label, clause)
    worst = write_reduced_load(sheet.under("collapse"), edition, site, arch)
    plain = untraced(site) if sheet.is_traced else site
    lighter = {
        span: by_span[span]
        for span in shorter
        if write_reduced_load(Sheet(), edition, plain, span) < magnitude(worst)
    }
    return worst, _write_lighter(sheet, edition, site, lighter, fields)


def _write_lighter(
    sheet: Sheet, edition: Edition, site: Site, by_span: dict[float, list[Rect]], fields: list[str]
) -> list[ArchedPart]:
    clause, parts, rows = edition.clause("6:15"), [], list[list[Entry]]()
    head = [Text("Arch", "Kupol"), Text("Area", "Area"), Text("Collapse load", "Raslast")]
    for number, (span, cells) in enumerate(by_span.items(), 1):
        own = sheet.under(f"part{number}").unlisted()
        placed, covered = own.by(*fields), math.fsum(it.area for it in cells)
        arch = placed.solved("arch_span", f"l_ras,{number}", span, M, head[0], clause)
        area = placed.solved("area", f"A_{number}", covered, M2, head[1], clause)
        load = write_reduced_load(own, edition, site, arch)
        load = own.line("q", f"q_ras,red,{number}", load, KN_PER_M2, head[2], clause)
        parts.append(ArchedPart(load, area, cells))
        rows.append([arch, area, parts[-1].load])
    if rows:
        title = Text("Parts of the roof with a shorter arch", "Delar av taket med kortare kupol")
        sheet.table(title, head, rows)
    return parts
