"""Reads how loads pass between a project's calculations, and which of them are out of date.

Nothing is marked when a source is saved. A link is compared with its source when it is read, so
no way of changing a calculation can miss the mark.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter
from hashlib import sha256
from typing import Literal

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations.building.slab.inputs import EDGES
from calculations.collapse.taken import Placing
from calculations.inputs.fields import typed_point
from calculations.inputs.origins import Data, origins_in
from calculations.kinds import KINDS
from calculations.sheet import Refused, Text
from calculations.shelter.inputs import WALL_NAMES
from projects.language import current_language
from projects.models import Calculation, LoadLink
from projects.services.link_contents import (
    Capacity,
    LineLoads,
    LinkContent,
    RoofLoad,
    SitePlan,
    content_in,
    offered_by,
)

State = Literal["current", "changed", "waiting", "broken", "deleted"]

_DELETED = Text("It is deleted.", "Den är borttagen.")
_LOOP = Text(
    "It takes load from this calculation, so the link makes a loop.",
    "Den hämtar last från denna beräkning, så kopplingen bildar en cirkel.",
)
_INVALID = Text(
    "Its inputs need correcting. Its last valid ones count.",
    "Dess indata behöver rättas. De senast giltiga gäller.",
)
_WAITING = Text("Its own loads are out of date.", "Dess egna laster är inaktuella.")
_CHANGED = Text(
    "It gives other numbers than those used here.",
    "Den ger andra tal än de som används här.",
)


@dataclass(frozen=True, slots=True)
class LinkStatus:
    link: LoadLink
    state: State  # "waiting": the numbers agree, but the source cannot be relied on
    held: LinkContent
    offered: LinkContent | None = None  # once all above it is updated too
    cause: Text | None = None  # why it is out of date, said of the source

    @property
    def label(self) -> str:
        return describe(self.link)

    @property
    def place(self) -> Text | None:
        """That takes the load, unless every wall does."""
        place = self.held.place if isinstance(self.held, LineLoads) else {}
        if "from_mm" in place:
            start, end = typed_point(place["from_mm"]), typed_point(place["to_mm"])
            return Text("On the roof, {a} to {b}", "På taket, {a} till {b}", a=start, b=end)
        return WALL_NAMES[place["side"]] if place else None

    @property
    def is_site(self) -> bool:
        return isinstance(self.held, SitePlan)

    @property
    def is_roof_load(self) -> bool:
        return isinstance(self.held, RoofLoad)

    @property
    def is_capacity(self) -> bool:
        return isinstance(self.held, Capacity)


def fingerprint(changes: Iterable[LinkStatus]) -> str:
    """Of the numbers before and after. A page sends it back to say which numbers it showed."""
    shown = [
        [
            it.link.target_id,
            it.link.origin,
            it.held.comparable,
            it.offered and it.offered.comparable,
        ]
        for it in changes
    ]
    return sha256(json.dumps(shown).encode()).hexdigest()[:16]


def describe(link: LoadLink) -> str:
    if link.source is None:
        return link.origin
    if not link.edge:
        return str(link.source)
    if KINDS[link.source.kind].walls_to_open:
        return f"{link.source}, {WALL_NAMES[link.edge].lowered().to(current_language())}"
    edge = EDGES[link.edge].lowered().to(current_language())
    return f"{link.source}, {edge}, {_('mean reaction') if link.is_spread else _('peak reaction')}"


def offer(
    target: Calculation,
    source: Calculation,
    edge: str = "",
    *,
    spread: bool = False,
    placing: Placing | None = None,
) -> LinkStatus:
    """What a new link would bring. It is not saved."""
    origin = f"{source.document_number} {edge}".strip()
    link = LoadLink(target=target, source=source, edge=edge, origin=origin)
    link.is_spread = spread and "edge_load" in KINDS[source.kind].gives
    return _compared(link, source.inputs, placing)


def _compared(
    link: LoadLink, source: Data, placing: Placing | None = None, caveat: Text | None = None
) -> LinkStatus:
    held = content_in(link.target.inputs, link.origin)
    if placing is None and isinstance(held, SitePlan):
        placing = held.placing
    try:
        offered = offered_by(source, link, describe(link), placing)
    except Refused as refused:
        return LinkStatus(link, "broken", held, None, refused.problems[0].shown)
    if isinstance(offered, LineLoads) and isinstance(held, LineLoads):
        offered = offered.placed_as(held)
    if link.source and link.source.has_errors:
        caveat = _INVALID
    if held != offered and held.comparable != offered.comparable:
        return LinkStatus(link, "changed", held, offered, caveat or _CHANGED)
    return LinkStatus(link, "waiting" if caveat else "current", held, offered, caveat)


class LoadPaths:
    """The links of one project. Each calculation is one object, so a change to it is seen by all.

    `shown` stands in for the stored one, so that a page tells of the version that it shows.

    A capacity changes nothing that its taker gives. So its link stands outside the order of the
    others and is compared last, and the shelter can take its site plan from the same calculation.
    """

    def __init__(self, project_pk: int, shown: Calculation | None = None) -> None:
        links = list(LoadLink.objects.filter(target__project=project_pk).order_by("pk"))
        named = {pk for link in links for pk in (link.target_id, link.source_id) if pk}
        self.calculations = Calculation.objects.filter(project=project_pk).in_bulk(named)
        if shown:
            self.calculations[shown.pk] = shown
        self.links: dict[int, list[LoadLink]] = defaultdict(list)
        self._sources: dict[int, set[int]] = defaultdict(set)
        self._targets: dict[int, set[int]] = defaultdict(set)
        self._capacity_from: dict[int, int] = {}
        for link in links:
            target = self.calculations.get(link.target_id)  # or deleted between the two queries
            if target is None or link.origin not in origins_in(target.inputs):
                continue
            link.target, link.source = target, self.calculations.get(link.source_id or 0)
            self.links[target.pk].append(link)
            if link.source and _brings_capacity(link):
                self._capacity_from[target.pk] = link.source.pk
            # Taking back a removal can close a loop. The link that does is not followed.
            elif link.source and not self.would_loop(target.pk, link.source.pk):
                self._sources[target.pk].add(link.source.pk)
                self._targets[link.source.pk].add(target.pk)

    def above(self, pk: int) -> set[int]:
        return _reached(self._sources, [pk])

    def below(self, pk: int) -> set[int]:
        below = _reached(self._targets, [pk])
        takers = {it for it, source in self._capacity_from.items() if source in {pk, *below}}
        return (below | takers) - {pk}

    def would_loop(self, target: int, source: int) -> bool:
        return source == target or source in _reached(self._targets, [target])

    def from_the_top(self, pks: Iterable[int]) -> list[Calculation]:
        """These and all that they take load from, each after its sources."""
        wanted = set(pks)
        wanted = (wanted | _reached(self._sources, wanted)) & self.calculations.keys()
        order = TopologicalSorter({pk: sorted(self._sources[pk]) for pk in sorted(wanted)})
        return [self.calculations[pk] for pk in order.static_order()]

    def statuses(self, pks: Iterable[int]) -> dict[int, list[LinkStatus]]:
        """Of their links, and of the links above them, from the top."""
        found: dict[int, list[LinkStatus]] = {}
        updated: dict[int, Data] = {}
        asked = set(pks)
        shelters = (source for it, source in self._capacity_from.items() if it in asked)
        for calculation in self.from_the_top([*asked, *shelters]):
            pk = calculation.pk
            links = (it for it in self.links[pk] if not _brings_capacity(it))
            found[pk] = [self._status(link, found, updated) for link in links]
            updated[pk] = with_changes(calculation.inputs, found[pk])
        for pk in sorted(asked & found.keys()):
            links = (it for it in self.links[pk] if _brings_capacity(it))
            found[pk] += [self._status(link, found, updated) for link in links]
        return found

    def _status(
        self, link: LoadLink, found: Mapping[int, list[LinkStatus]], updated: Mapping[int, Data]
    ) -> LinkStatus:
        source = link.source
        if source and _brings_capacity(link):
            is_waiting = is_out_of_date(it for it in found[source.pk] if not it.is_site)
            return _compared(link, updated[source.pk], caveat=_WAITING if is_waiting else None)
        if source is None or source.pk not in self._sources[link.target_id]:
            held = content_in(link.target.inputs, link.origin)
            if source is None:
                return LinkStatus(link, "deleted", held, None, _DELETED)
            return LinkStatus(link, "broken", held, None, _LOOP)
        caveat = _WAITING if is_out_of_date(found[source.pk]) else None
        return _compared(link, updated[source.pk], caveat=caveat)


def _brings_capacity(link: LoadLink) -> bool:
    return "capacity" in KINDS[link.target.kind].takes


def with_changes(data: Data, statuses: Iterable[LinkStatus]) -> Data:
    for each in statuses:
        if each.state == "changed" and each.offered:
            data = each.offered.put_in(data)
    return data


def changes_in(statuses: Mapping[int, list[LinkStatus]]) -> list[LinkStatus]:
    """What an update would change."""
    return [each for links in statuses.values() for each in links if each.state == "changed"]


def is_out_of_date(statuses: Iterable[LinkStatus]) -> bool:
    return any(each.state != "current" for each in statuses)


def _outdated(calculation: Calculation) -> list[LinkStatus]:
    if not origins_in(calculation.inputs):
        return []
    statuses = LoadPaths(calculation.project_id, calculation).statuses([calculation.pk])
    return [each for each in statuses[calculation.pk] if each.state != "current"]


def out_of_date(calculation: Calculation) -> dict[str, Text]:
    """Why, by origin, for the version in hand."""
    return {
        each.link.origin: Text.joined([Text.verbatim(each.link.origin), each.cause], ": ")
        for each in _outdated(calculation)
        if each.cause
    }


def state_of_loads(calculation: Calculation) -> str:
    """A fingerprint of those that are out of date, and empty if none is."""
    outdated = _outdated(calculation)
    return fingerprint(outdated) if outdated else ""


def out_of_date_in(project_pk: int) -> set[int]:
    paths = LoadPaths(project_pk)
    return {pk for pk, each in paths.statuses(paths.calculations).items() if is_out_of_date(each)}


def out_of_date_among(calculations: QuerySet[Calculation] | Iterable[Calculation]) -> set[int]:
    """A project without links costs nothing."""
    linked = LoadLink.objects.filter(target__in=calculations).values_list(
        "target__project", "target"
    )
    by_project: dict[int, set[int]] = defaultdict(set)
    for project, target in linked:
        by_project[project].add(target)
    return {
        pk
        for project, targets in by_project.items()
        for pk, each in LoadPaths(project).statuses(targets).items()
        if pk in targets and is_out_of_date(each)
    }


def dependants(calculation: Calculation) -> list[Calculation]:
    """All that its load reaches, from the top."""
    paths = LoadPaths(calculation.project_id, calculation)
    below = paths.below(calculation.pk)
    return [each for each in paths.from_the_top(below) if each.pk in below]


def _reached(neighbours: Mapping[int, set[int]], starts: Iterable[int]) -> set[int]:
    found: set[int] = set()
    waiting = list(starts)
    while waiting:
        new = neighbours.get(waiting.pop(), set()) - found
        found |= new
        waiting += new
    return found
