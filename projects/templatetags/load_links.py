"""Where a calculation's load comes from and goes to, for any page that shows the calculation."""

import json
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass

from django import template
from django.utils.safestring import SafeString

from calculations.collapse.figures.plan import site_plan
from calculations.collapse.site import Site
from calculations.documents import InputRow, as_stored, input_rows, validate
from calculations.inputs.origins import Data, origins_in
from calculations.kinds import KINDS
from calculations.sheet import Refused, Text, magnitude
from calculations.sheet.comparison import Pair, changed_inputs
from calculations.sheet.units import KN_PER_M2
from projects.language import current_language
from projects.models import Calculation, Project, Revision
from projects.services import load_paths
from projects.services.load_paths import LinkStatus, LoadPaths, changes_in, is_out_of_date

register = template.Library()
register.simple_tag(load_paths.dependants, name="dependants")
register.simple_tag(load_paths.out_of_date_among, name="out_of_date_among")
register.filter("fingerprint", load_paths.fingerprint)


@dataclass(frozen=True, slots=True)
class Path:
    taken: list[LinkStatus]
    changes: list[LinkStatus]  # that an update would make, here and above
    below: list[tuple[Calculation, bool]]  # and whether each is out of date
    changes_below: list[LinkStatus]
    unlinked: list[str]  # origins that came with a copy or a file

    @property
    def is_out_of_date(self) -> bool:
        return is_out_of_date(self.taken)


@register.simple_tag
def load_path(calculation: Calculation) -> Path:
    paths, pk = LoadPaths(calculation.project_id, calculation), calculation.pk
    below = paths.below(pk)
    own, lower = paths.statuses([pk]), paths.statuses(below)
    linked = {link.origin for link in paths.links[pk]}
    return Path(
        own[pk],
        changes_in(own) if is_out_of_date(own[pk]) else [],
        [(paths.calculations[it], is_out_of_date(lower[it])) for it in lower if it in below],
        changes_in(lower),
        [origin for origin in origins_in(calculation.inputs) if origin not in linked],
    )


@dataclass(frozen=True, slots=True)
class ProjectLoads:
    out_of_date: set[int]
    changes: list[LinkStatus]


@register.simple_tag
def project_loads(project: Project) -> ProjectLoads:
    paths = LoadPaths(project.pk)
    statuses = paths.statuses(paths.calculations)
    outdated = {pk for pk, each in statuses.items() if is_out_of_date(each)}
    return ProjectLoads(outdated, changes_in(statuses))


@register.simple_tag
def out_of_date_now(revision: Revision) -> list[Text]:
    """Of the loads that it was issued with, whatever the calculation has taken since."""
    as_issued = copy(revision.calculation)
    if not as_issued.load_links.exists():
        return []
    as_issued.inputs = json.loads(revision.document_bytes)
    return list(load_paths.out_of_date(as_issued).values())


@register.filter
def takes(calculation: Calculation, what: str) -> bool:
    return what in calculation.capabilities.takes


@register.filter
def in_language(texts: Mapping[str, str]) -> str:
    return texts[current_language()]


@dataclass(frozen=True, slots=True)
class SiteChange:
    """The shelter's buildings as they are, and as a site plan would make them."""

    before: Data
    after: Data
    old: Site | None  # None where it cannot be calculated
    new: Site | None
    warnings: list[Text]

    @property
    def loads(self) -> list[float | None]:
        sites = self.old, self.new
        return [KN_PER_M2.from_base(magnitude(it.load)) if it else None for it in sites]

    @property
    def is_lower(self) -> bool:
        old, new = self.loads
        return old is not None and new is not None and new < old * (1 - 1e-9)

    @property
    def inputs(self) -> list[Pair[InputRow]]:
        """The buildings' inputs that differ."""
        old, new = (
            [row for row in input_rows(as_stored(data)) if not row.path.startswith("site_plan.")]
            for data in (self.before, self.after)
        )
        return changed_inputs(old, new)

    def svg(self) -> SafeString:
        return SafeString(site_plan(self.new).svg(current_language()) if self.new else "")


@register.simple_tag
def site_change(status: LinkStatus) -> SiteChange:
    before = status.link.target.inputs
    after = status.offered.put_in(before) if status.offered else before
    (old, _), (new, warnings) = _site(before), _site(after)
    return SiteChange(before, after, old, new, warnings)


def _site(data: Data) -> tuple[Site | None, list[Text]]:
    preview = KINDS[data["kind"]].site_preview
    assert preview
    try:
        return preview(validate(data))
    except Refused as refused:
        return None, [refused.problems[0].shown]
