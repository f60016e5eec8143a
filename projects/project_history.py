"""A project's history in words."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.inputs.fields import Spec, typed_number
from calculations.kinds import KINDS
from projects.forms.field_texts import choice_text
from projects.forms.layout import label_at, option_labels, spec_at
from projects.language import current_language
from projects.models import Event, Project
from projects.models.project import FACTS

Action = Event.Action
_TITLES: Mapping[str, Any] = {
    Action.PROJECT_CREATED: gettext_lazy("Created the project"),
    Action.PROJECT_CHANGED: gettext_lazy("Changed the project"),
    Action.PROJECT_DELETED: gettext_lazy("Deleted the project"),
    Action.CREATED: gettext_lazy("Created the calculation"),
    Action.INPUTS_CHANGED: gettext_lazy("Changed inputs"),
    Action.INPUTS_COPIED: gettext_lazy("Had a part in the inputs that it started from"),
    Action.ORIGINAL_COPIED: gettext_lazy(
        "Had a part in an original, and cannot approve it unchanged"
    ),
    Action.DELETED: gettext_lazy("Deleted the calculation"),
    Action.LEFT_UNFINISHED: gettext_lazy("Left unfinished inputs, which someone else took over"),
    Action.ISSUED: gettext_lazy("Issued revision %(revision)s"),
    Action.SUBMITTED: gettext_lazy("Submitted revision %(revision)s for review"),
    Action.CHANGES_REQUESTED: gettext_lazy("Requested changes to revision %(revision)s"),
    Action.APPROVED: gettext_lazy("Approved revision %(revision)s"),
}
_LONGEST_PAUSE = timedelta(seconds=10)
_Run = tuple[list[Event], list[list[Any]]]  # the newest first, and what they changed together


@dataclass(frozen=True, slots=True)
class Change:
    label: str
    before: str  # empty where there was nothing
    after: str


@dataclass(frozen=True, slots=True)
class Entry:
    event: Event
    title: str
    changes: list[Change]
    on_the_way: list[tuple[Event, str]]  # of a run of edits that reads as one: each earlier value


def events_of(project: Project) -> QuerySet[Event]:
    return project.events.select_related("user").order_by("-pk")


def entries(project: Project, newest_first: Iterable[Event]) -> Iterator[Entry]:
    kinds = dict(project.calculations.values_list("document_number", "kind"))
    for deleted in project.events.filter(action=Action.DELETED):
        kinds[deleted.document_number] = deleted.changes[0][1]["kind"]
    for (event, *earlier), changes in _without_keystrokes(newest_first):
        letter = next((after for field, _old, after in changes if field == "revision"), "")
        title = str(_TITLES.get(event.action, event.action)) % {"revision": letter}
        kind = kinds.get(event.document_number, "")
        if event.action == Action.INPUTS_CHANGED:
            shown = [_input(kind, *leaf) for change in changes for leaf in _leaves(*change)]
        elif event.action in (Action.PROJECT_CREATED, Action.PROJECT_CHANGED):
            shown = [_fact(*change) for change in changes]
        else:
            shown = []
        shown = [change for change in shown if change.before or change.after]
        yield Entry(
            event, title, shown, [(it, _input(kind, *it.changes[0]).after) for it in earlier]
        )


def _without_keystrokes(newest_first: Iterable[Event]) -> Iterator[_Run]:
    """Typing 4500 saves 4, 45 and 450 on the way. Such a run reads as one change."""
    run: list[Event] = []
    for event in newest_first:
        if run and not _leads_to(event, run[-1]):
            yield from _joined(run)
            run = []
        run.append(event)
    yield from _joined(run)


def _leads_to(earlier: Event, later: Event) -> bool:
    def author_and_fields(event: Event) -> tuple[Any, ...]:
        fields = [change[0] for change in event.changes]
        return event.action, event.user_id, event.document_number, fields

    is_typing = later.action == Action.INPUTS_CHANGED and len(later.changes) == 1
    return (
        is_typing
        and author_and_fields(earlier) == author_and_fields(later)
        and later.at - earlier.at <= _LONGEST_PAUSE
    )


def _joined(run: list[Event]) -> Iterator[_Run]:
    """A run that ends where it began is told in full, so that no edit goes unseen."""
    if len(run) > 1:
        (field, _old, after), before = run[0].changes[0], run[-1].changes[0][1]
        if before != after:
            yield run, [[field, before, after]]
            return
    for event in run:
        yield [event], event.changes


def _leaves(path: str, before: Any, after: Any) -> Iterator[tuple[str, Any, Any]]:
    """A group or a row that came or went, field by field."""
    old, new = _parts(before), _parts(after)
    if not (old or new):
        yield path, before, after
    for key in old | new:
        yield from _leaves(f"{path}.{key}", old.get(key), new.get(key))


def _parts(value: Any) -> dict[Any, Any]:
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        return dict(enumerate(value))
    return value if isinstance(value, dict) else {}


def _input(kind: str, path: str, before: Any, after: Any) -> Change:
    spec = spec_at(KINDS[kind].inputs, path) if kind in KINDS else None
    label = label_at(KINDS[kind].inputs, path, current_language()) if spec else path
    if spec and spec.shape in ("point", "points"):
        places = (int(key) for key in path.partition(f"{spec.name}.")[2].split(".") if key)
        levels = [("x", "y")] if spec.shape == "point" else [(), ("x", "y")]
        for place, names in zip(places, levels, strict=False):
            label += f" {names[place] if names else place + 1}"
    return Change(label, _as_text(before, spec), _as_text(after, spec))


def _fact(field: str, before: Any, after: Any) -> Change:
    labels = {
        str(each.name): str(each.verbose_name)
        for each in Project._meta.fields
        if each.name in FACTS
    }
    labels |= {"is_restricted": _("Restricted"), "member": _("Member")}
    return Change(labels.get(field, field), _as_text(before), _as_text(after))


def _as_text(value: Any, spec: Spec | None = None) -> str:
    language = current_language()
    if value == [] and spec and (spec.nullable or spec.may_be_absent):
        return _("There are none")
    if value is None or value == []:
        return ""
    if spec and spec.shape == "choice":
        return option_labels(spec, language).get(choice_text(value), str(value))
    if isinstance(value, bool | dict):
        return _("No") if value is False else _("Yes")
    if isinstance(value, list):
        return f"({'; '.join(_as_text(each, spec) for each in value)})"
    if isinstance(value, int | float):
        return typed_number(value, spec.unit if spec else None).to(language)
    return str(value)
