"""Links loads between calculations, brings them up to date, and removes links.

Each is an ordinary edit of the target's document. A page passes the `version` that it showed and
the fingerprint of the numbers that it `shown`; where either no longer holds, nothing is written.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.building.slab.inputs import EDGES
from calculations.collapse.taken import Placing
from calculations.documents import to_data, validate
from calculations.inputs.fields import Point
from calculations.inputs.origins import Data
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from calculations.shelter.inputs import WALL_NAMES
from projects.forms.draft import typed_in
from projects.forms.field_texts import document_from
from projects.forms.layout import label_at
from projects.language import current_language
from projects.models import Calculation, LoadLink, Project, User
from projects.services.calculations import StaleSave, save_inputs
from projects.services.link_contents import LineLoads, content_in
from projects.services.load_paths import (
    LoadPaths,
    changes_in,
    fingerprint,
    offer,
    with_changes,
)

_PARTS: dict[str | None, Collection[str]] = {"edge_load": EDGES, "roof_load": WALL_NAMES}


class LinkRefused(Exception):
    """Its text is for the user. Nothing was written."""


class StalePage(LinkRefused):
    def __init__(self) -> None:
        super().__init__(
            _(
                "Nothing was changed, because the page no longer showed how things stand. "
                "Look over the numbers, and try again."
            )
        )


@transaction.atomic
def link_load(
    target: Calculation,
    source: Calculation,
    user: User,
    edge: str = "",
    *,
    spread: bool = False,
    side: str | None = None,
    ends: Sequence[Point] = (),
    placing: Placing | None = None,
    version: int | None = None,
    shown: Collection[str] | None = None,
) -> LoadLink:
    """A wall's design force gives way to load cases, and a shelter's buildings to a site plan.

    `side` names the one wall of the target that takes the load. With `ends` it stands on the roof.
    """
    paths, gives = (
        _locked_paths(target.project_id, target),
        KINDS[source.kind].passes_to(KINDS[target.kind]),
    )
    fits = gives and source.project_id == target.project_id
    if not fits or edge not in _PARTS.get(gives, ("",)):
        raise LinkRefused(_("This calculation cannot take load from that one."))
    if gives != "capacity" and paths.would_loop(target.pk, source.pk):
        message = _("%(source)s already carries the load of %(target)s, so this would make a loop.")
        raise LinkRefused(message % {"source": source, "target": target})
    new = offer(target, source, edge, spread=spread, placing=placing)
    if new.offered is None:
        raise LinkRefused(f"{source}: {new.cause and new.cause.to(current_language())}")
    origin, content = new.link.origin, new.offered
    if isinstance(content, LineLoads):
        line = dict(zip(("from_mm", "to_mm"), ends, strict=False))
        content = content.placed(line or ({"side": side} if side else {}))
    if present := next((it for it in paths.links[target.pk] if it.origin == origin), None):
        is_repeated = shown is not None and new.state != "changed" and content == new.offered
        if is_repeated:
            return present
        if isinstance(content, LineLoads):  # the others replace, and cannot be doubled
            raise LinkRefused(_("The load from %(origin)s is already taken.") % {"origin": origin})
    if version not in (None, target.version) or not (shown is None or fingerprint([new]) in shown):
        raise StalePage
    _edit(target, user, content.put_in)
    columns = {"source": source, "edge": edge, "is_spread": new.link.is_spread}
    return LoadLink.objects.update_or_create(columns, target=target, origin=origin)[0]


@transaction.atomic
def update_loads(
    project_pk: int,
    pks: Iterable[int] | None,
    user: User,
    *,
    versions: Iterable[tuple[int, int]] = (),
    shown: str | None = None,
) -> list[Calculation]:
    """Updates these, or the whole project, and all above them. Gives those that changed.

    A link whose source gives no load keeps its numbers, and stays out of date.
    """
    paths = _locked_paths(project_pk)
    statuses = paths.statuses(paths.calculations if pks is None else pks)
    if not (changes := changes_in(statuses)):
        return []
    known = paths.calculations
    is_stale = any(pk in known and known[pk].version != version for pk, version in versions)
    if is_stale or shown not in (None, fingerprint(changes)):
        raise StalePage
    updated = list(dict.fromkeys(each.link.target for each in changes))
    for calculation in updated:
        _edit(calculation, user, partial(with_changes, statuses=statuses[calculation.pk]))
    return updated


@transaction.atomic
def unlink_load(
    link: LoadLink, user: User, *, keep_numbers: bool, version: int | None = None
) -> None:
    """The row stays, idle, so that taking the edit back brings the link back."""
    if version not in (None, link.target.version):
        raise StalePage

    def unlinked(data: Data) -> Data:
        return content_in(data, link.origin).unlinked(data, keep_numbers=keep_numbers)

    _edit(link.target, user, unlinked)


def _locked_paths(project_pk: int, shown: Calculation | None = None) -> LoadPaths:
    """One change of links at a time in a project, or two could close a loop together."""
    Project.objects.select_for_update(no_key=True).get(pk=project_pk)
    if shown:
        shown.refresh_from_db()
    return LoadPaths(project_pk, shown)


def _edit(target: Calculation, user: User, change: Callable[[Data], Data]) -> None:
    try:
        document = validate(change(_as_typed(target)))
    except Refused as refused:
        problem, language = refused.problems[0], current_language()
        field = label_at(KINDS[target.kind].inputs, problem.field, language)
        message = _(
            "Nothing was changed, because %(name)s would not be valid. %(field)s: %(cause)s"
        )
        cause = problem.shown.to(language)
        raise LinkRefused(message % {"name": target, "field": field, "cause": cause}) from None
    try:
        result = calculate(document)
    except Refused:
        result = None
    try:
        save_inputs(target, user, target.version, {}, document, result)
    except StaleSave:
        raise StalePage from None


def _as_typed(target: Calculation) -> Data:
    """Raises `Refused` rather than lose what was typed and is not yet valid."""
    if not target.has_errors:
        return dict(target.inputs)
    typed = dict(typed_in(target, current_language()))
    if "n_ed_kn_m" in typed:  # a wall may be waiting for this very load
        typed["n_ed_kn_m"] = "0" if typed.get("load_cases", "0") == "0" else ""
    return to_data(document_from(target.kind, typed, target.inputs))
