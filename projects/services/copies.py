"""Calculations that start from another's inputs.

Copying must not be a way to approve one's own work. Nobody who had a part in the original approves
the copy while it is unchanged. Whoever gave inputs that nobody has approved has a part in the copy
for good. Approved inputs do not bind so, or a firm of two could never reuse its archive.
"""

from functools import cache
from typing import Any

from django.db import transaction
from django.db.models import Exists, Max, OuterRef, QuerySet

from calculations.documents import as_stored, blank, examples, to_data, validate
from calculations.inputs.fields import Document
from calculations.inputs.origins import as_received
from calculations.kinds import KINDS
from projects.fingerprints import fingerprint
from projects.models import Calculation, Event, Project, Revision, User
from projects.services import history
from projects.services.calculations import create_calculation
from projects.services.pictures import with_pictures
from projects.services.review_status import CHANGES_INPUTS


@transaction.atomic
def create_copy(
    project: Project,
    user: User,
    document: Document,
    original: Calculation,
    revision: Revision | None = None,
) -> Calculation:
    """`document` was read from the revision, or else from the original as it stands."""
    if original.project.is_restricted and project != original.project:
        document = _without_sources(document, original.project)
    if project != original.project:  # what was confirmed was true of another site and its drawings
        document = as_stored({k: v for k, v in to_data(document).items() if k != "confirmations"})
    document = as_stored(with_pictures(original.project_id, to_data(document)))
    version = revision.calculation_version if revision else original.version
    past = original.events.filter(version__lte=version)
    return _create(project, user, document, past, _unapproved(original.document_number, past))


@transaction.atomic
def create_from_file(project: Project, user: User, document: Document) -> Calculation:
    """A file with inputs that a calculation has had, in any project, is a copy of that one."""
    inputs = fingerprint(to_data(document))
    states = Event.objects.filter(fingerprint=inputs).exclude(action=Event.Action.ORIGINAL_COPIED)
    led_there = states.filter(
        document_number=OuterRef("document_number"), version__gte=OuterRef("version")
    )
    past = Event.objects.filter(Exists(led_there), project__in=states.values("project"))
    # Only the first to have them gave these inputs, or a shared template would bind all its users.
    unapproved: QuerySet[Event] = Event.objects.none()
    if (first := states.first()) and inputs not in _built_in_fingerprints():
        own = past.filter(document_number=first.document_number)
        unapproved = _unapproved(first.document_number, own)
    return _create(project, user, document, past, unapproved)


def _create(
    project: Project,
    user: User,
    document: Document,
    past: QuerySet[Event],
    unapproved: QuerySet[Event],
) -> Calculation:
    """`past` is the history of the originals, up to the inputs that are copied."""
    bound = set(unapproved.values_list("user", flat=True))
    designed = past.filter(action__in=(*CHANGES_INPUTS, Event.Action.ISSUED))
    designers = set(designed.values_list("user", flat=True))
    handed_down = past.filter(action=Event.Action.ORIGINAL_COPIED)
    originals = set(handed_down.values_list("user", "fingerprint"))
    # A copy follows no source, so nothing could ever lift a mark.
    calculation = create_calculation(project, user, as_stored(as_received(to_data(document))))
    inputs = fingerprint(calculation.inputs)
    originals |= {(pk, inputs) for pk in designers}
    people = User.objects.exclude(pk=user.pk).in_bulk([pk for pk, _inputs in originals])
    for pk, copied in sorted(originals):
        if pk in people and pk not in bound:
            history.record(calculation, people[pk], Event.Action.ORIGINAL_COPIED, [], copied)
    for pk in sorted(bound & people.keys()):
        history.record(calculation, people[pk], Event.Action.INPUTS_COPIED, [])
    return calculation


def _unapproved(document_number: str, past: QuerySet[Event]) -> QuerySet[Event]:
    approved = Revision.objects.filter(
        calculation__document_number=document_number,
        approval__isnull=False,
        calculation_version__in=past.filter(action=Event.Action.ISSUED).values("version"),
    ).aggregate(last=Max("calculation_version", default=0))
    return past.filter(action__in=CHANGES_INPUTS, version__gt=approved["last"])


@cache
def _built_in_fingerprints() -> frozenset[str]:
    """The inputs that come with the program, which are nobody's own."""
    documents = [each.document for each in examples().values()]
    documents += [validate(blank(kind, kind)) for kind in KINDS]
    return frozenset(fingerprint(to_data(each)) for each in documents)


def _without_sources(document: Document, project: Project) -> Document:
    """A load that was linked is named after its source, which the user did not choose to show."""
    events = project.events.exclude(document_number="").order_by()
    numbers = tuple(events.values_list("document_number", flat=True).distinct())
    inputs: dict[str, Any] = to_data(document)
    for case in inputs.get("load_cases", ()):
        for field in ("name", "origin"):
            if (case.get(field) or "").startswith(numbers):
                del case[field]
    inputs.pop("site_plan", None)
    return as_stored(inputs)
