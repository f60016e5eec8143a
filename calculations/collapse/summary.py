"""What sums up a `collapse_load`: the buildings, the limits, and the other editions."""

from calculations.collapse.document import CollapseLoad
from calculations.collapse.limits import Limits
from calculations.collapse.roof_load import write_site
from calculations.collapse.site import Site, tabulate_buildings, write_reduced_load
from calculations.rules.codes import CODES
from calculations.rules.editions import EDITIONS
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.line import holds
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2, M

CODE = CODES["BFS2024:6"]  # only its ψ factors are used, and EKS has the same

_MOST_IN_CONCLUSION = 2
_NOT_COVERED = (
    Text(
        "The shelter's own capacity, and its weapon load",
        "Skyddsrummets egen bärförmåga, och dess vapenlast",
    ),
    Text("Collapse load on escape routes", "Raslast mot utrymningsvägar"),
    Text("Roofs other than a level rectangle", "Andra tak än en plan rektangel"),
)


def write_summary(
    sheet: Sheet,
    document: CollapseLoad,
    site: Site,
    reduced: Value | None,
    capacity: Value | None,
    limits: list[Limits],
) -> None:
    if limits:
        head = [
            Text("Building", "Byggnad"),
            Text("Height", "Höjd"),
            Text("At most this tall here", "Högst så hög här"),
            Text("Distance", "Avstånd"),
            Text("At least this far away at this height", "Minst så långt bort vid denna höjd"),
        ]
        rows: list[list[Entry]] = [
            [near.title, near.fallen.height, each.max_height, near.distance, each.min_distance]
            for each in limits
            for near in [each.building]
        ]
        title = Text("Limits for planned buildings", "Gränser för planerade byggnader")
        sheet.table(title, head, rows, live=True)
    if site.neighbours:
        tabulate_buildings(sheet, site)
    _tabulate_editions(sheet, document, site, reduced, capacity)
    for text in _NOT_COVERED:
        sheet.not_covered(text)


def _tabulate_editions(
    sheet: Sheet, document: CollapseLoad, site: Site, reduced: Value | None, capacity: Value | None
) -> None:
    head = [Text("Edition", "Utgåva"), Text("Governed by", "Dimensionerande")]
    head.append(Text("Collapse load", "Raslast"))
    if reduced is not None:
        head.append(Text("After arching", "Efter kupolverkan"))
    if capacity is not None:
        head.append(Text("Against the capacity", "Mot bärförmågan"))
    rows = []
    for name, edition in EDITIONS.items():
        row: list[Entry]
        if name == document.rules.shelter:
            title = Text("{name}, used here", "{name}, används här", name=edition.name)
            row, load = [title, site.governed_by, site.load], site.load
            row += [] if reduced is None else [reduced]
        else:
            governed_by, loads = _by_edition(sheet, document, name)
            row, load = [Text.verbatim(edition.name), governed_by, *loads], loads[0]
        if capacity is not None:
            is_carried = holds(magnitude(load), magnitude(capacity))
            row.append(Text("within", "klaras") if is_carried else Text("exceeds", "överskrider"))
        rows.append(row)
    title = Text(
        "Summary: collapse load by each edition", "Sammanfattning raslast enligt varje utgåva"
    )
    sheet.table(title, head, rows, ends_section=True, live=True)


def _by_edition(sheet: Sheet, document: CollapseLoad, name: str) -> tuple[Text, list[Value]]:
    """What governs by another edition, its load, and that after arching if there is a span."""
    edition, plain, plan = EDITIONS[name], Sheet(), document.roof
    length, width = M.to_base(plan.length_m), M.to_base(plan.width_m)
    above, neighbours = document.building_above, document.neighbours
    site = write_site(plain, edition, CODE, above, neighbours, length, width, length * width)
    found = [("q", "q_ras", site.load, "6:14")]
    if plan.span_m is not None:
        reduced = write_reduced_load(plain, edition, site, M.to_base(plan.span_m))
        found.append(("q_reduced", "q_ras,red", reduced, "6:15"))
    factors = ["building_above.k", *(f"neighbours.{at}.k" for at in range(len(neighbours)))]
    lines = (
        sheet.unlisted().under(f"edition{name.removeprefix('SR15-')}").by("rules.shelter", *factors)
    )
    label = Text(
        "The same calculation by {name}", "Samma beräkning enligt {name}", name=edition.name
    )
    return site.governed_by, [
        lines.solved(key, symbol, magnitude(load), KN_PER_M2, label, edition.clause(clause))
        for key, symbol, load, clause in found
    ]


def conclusion(site: Site, capacity: Value | None, limits: list[Limits]) -> Text:
    sentences = [
        Text(
            "The collapse load on the roof is {q} kN/m². Governing: {source}.",
            "Raslasten på taket är {q} kN/m². Dimensionerande: {source}.",
            q=KN_PER_M2.from_base(magnitude(site.load)),
            source=site.governed_by.lowered(),
        )
    ]
    if capacity is not None:
        known = KN_PER_M2.from_base(magnitude(capacity))
        sentences.append(
            Text(
                "That is within the known capacity of {c} kN/m².",
                "Det ryms inom den kända bärförmågan {c} kN/m².",
                c=known,
            )
            if holds(magnitude(site.load), magnitude(capacity))
            else Text(
                "The shelter is known to carry only {c} kN/m².",
                "Skyddsrummets kända bärförmåga är bara {c} kN/m².",
                c=known,
            )
        )
    if capacity is not None and len(limits) <= _MOST_IN_CONCLUSION:
        sentences += [
            Text(
                "For its own load to be carried, {building} may be at most {h} m tall where it "
                "stands, with its weight per volume kept, or at least {x} m away as tall as it is.",
                "För att dess egen last ska klaras får {building} vara högst {h} m hög där den "
                "står, med oförändrad tyngd per volym, eller stå minst {x} m bort med sin nuvarande höjd.",
                building=each.building.title.lowered(),
                h=M.from_base(magnitude(each.max_height)),
                x=M.from_base(magnitude(each.min_distance)),
            )
            for each in limits
        ]
    return Text.joined(sentences, " ")
