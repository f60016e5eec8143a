"""Where a calculation's load comes from and goes to, for any page that shows the calculation."""

from dataclasses import dataclass

from django import template

from calculations.sheet.numbers import localised, significant
from projects.language import current_language
from projects.models import Calculation, Project
from projects.services.load_paths import LoadPaths, Standing, is_out_of_date, out_of_date_in

register = template.Library()


@dataclass(frozen=True, slots=True)
class Path:
    taken: list[Standing]
    below: list[tuple[Calculation, bool]]  # and whether each is out of date
    unlinked: list[str]  # origins of load cases that came with a copy or a file

    @property
    def is_out_of_date(self) -> bool:
        return is_out_of_date(self.taken)

    @property
    def can_update(self) -> bool:
        return any(each.state in ("changed", "waiting") for each in self.taken)


@register.simple_tag
def load_path(calculation: Calculation) -> Path:
    paths, pk = LoadPaths(calculation.project_id), calculation.pk
    below = paths.below(pk)
    standings = paths.standings({pk, *below})
    origins = (case.get("origin") for case in calculation.inputs.get("load_cases", ()))
    linked = {link.origin for link in paths.links[pk]}
    return Path(
        standings.get(pk, []),
        [
            (paths.calculations[each], is_out_of_date(standings[each]))
            for each in standings
            if each in below
        ],
        [origin for origin in dict.fromkeys(origins) if origin and origin not in linked],
    )


@register.simple_tag
def loads_out_of_date(project: Project) -> set[int]:
    return out_of_date_in(project.pk)


@register.filter
def line_load(value: float) -> str:
    return localised(significant(value), current_language())
