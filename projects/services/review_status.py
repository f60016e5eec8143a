"""Where a calculation's revisions stand, and who may move them on.

Every step of a review holds its calculation's row, so steps come one after another on both
databases, and each sees what the one before it did.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects import access
from projects.models import Approval, Calculation, Comment, Event, Review, Revision, Status, User

CHANGES_INPUTS = (
    Event.Action.CREATED,
    Event.Action.INPUTS_CHANGED,
    Event.Action.INPUTS_COPIED,
    Event.Action.LEFT_UNFINISHED,
)


class ReviewStepRefused(Exception):
    """The step is refused, in words for the user. Nothing was written."""


@contextmanager
def locked_review(revision: Revision) -> Iterator[Review]:
    """A transaction, and the review as it stands in it."""
    with transaction.atomic():
        Calculation.objects.filter(pk=revision.calculation_id).update(version=F("version"))
        yield Review.objects.get(pk=revision.pk)


def set_status(review: Review, status: Status) -> None:
    review.status, review.changed_at = status, timezone.now()
    review.save()
    update_statuses(review.revision.calculation_id)


def update_statuses(calculation_id: int) -> None:
    """An approved revision stands until a later is approved; any other, until a later is issued."""
    reviews = Review.objects.filter(revision__calculation=calculation_id)
    rows = reviews.order_by("-revision__number").values_list("pk", "status", "revision__approval")
    (_latest, status, _approval), *earlier = rows
    has_successor, superseded = status == Status.APPROVED, []
    for pk, its_status, approval in earlier:
        if has_successor or approval is None:
            superseded.append(pk)
        has_successor |= its_status == Status.APPROVED
    Review.objects.filter(pk__in=superseded).exclude(status=Status.SUPERSEDED).update(
        status=Status.SUPERSEDED, changed_at=timezone.now()
    )
    Calculation.objects.filter(pk=calculation_id).update(status=status)


def why_closed(review: Review) -> str:
    """Empty while the revision can still be reviewed."""
    if approval := Approval.objects.filter(pk=review.pk).first():
        return _("%(name)s has already approved this revision.") % {"name": approval.name}
    if review.status == Status.SUPERSEDED:
        return _("A later revision has been issued. The review goes on there.")
    return ""


def refuse_if(*reasons: str) -> None:
    for reason in filter(None, reasons):
        raise ReviewStepRefused(reason)


def authorship_events(calculation: int | OuterRef, version: int | OuterRef) -> QuerySet[Event]:
    """The events that keep their users from reviewing the revision of that version."""
    issued = Event.objects.filter(
        calculation=OuterRef("calculation"),
        action=Event.Action.ISSUED,
        version=OuterRef(version) if isinstance(version, OuterRef) else version,
        fingerprint=OuterRef("fingerprint"),
    )
    gave_inputs = Q(action__in=CHANGES_INPUTS, version__lte=version)
    is_unchanged = Q(Exists(issued), action=Event.Action.ORIGINAL_COPIED)
    return Event.objects.filter(gave_inputs | is_unchanged, calculation=calculation)


def authors(revision: Revision) -> QuerySet[User]:
    """Who issued it, gave any of its inputs, or designed what it is an unchanged copy of."""
    parts = authorship_events(revision.calculation_id, revision.calculation_version)
    return User.objects.filter(Q(pk=revision.issued_by_id) | Q(pk__in=parts.values("user")))


def independent_reviewers(revision: Revision) -> QuerySet[User]:
    people = access.people_who_see(revision.calculation.project).filter(is_reviewer=True)
    return people.exclude(pk__in=authors(revision))


def own_designers(review: Review) -> QuerySet[User]:
    """Who issued or submitted it, and can still work on it."""
    people = access.people_who_see(review.revision.calculation.project)
    sent = Q(pk=review.submitted_by_id) | Q(pk=review.revision.issued_by_id)
    return people.filter(sent, is_designer=True)


def sent_back_to(review: Review) -> QuerySet[User]:
    """Its own designers, or else any designer, or else those who can find one."""
    people = access.people_who_see(review.revision.calculation.project)
    return (
        own_designers(review)
        or people.filter(is_designer=True)
        or people.filter(is_administrator=True)
    )


def why_not_reviewer(revision: Revision, user: User) -> str:
    """Empty if they may decide on it."""
    if independent_reviewers(revision).filter(pk=user.pk).exists():
        return ""
    if user.pk == revision.issued_by_id:
        return _("You issued this revision, so someone else must review it.")
    if not (access.may_review(user) and access.can_see(user, revision.calculation.project)):
        return _("Only a reviewer can do this.")
    parts = authorship_events(revision.calculation_id, revision.calculation_version)
    if parts.filter(user=user, action__in=CHANGES_INPUTS).exists():
        return _("You gave or changed inputs of this revision, so someone else must review it.")
    return _(
        "You gave or changed inputs of the original, or issued it. "
        "This is an unchanged copy, so someone else must review it."
    )


def comments_up_to(revision: Revision) -> QuerySet[Comment]:
    return Comment.objects.filter(
        revision__calculation=revision.calculation_id, revision__number__lte=revision.number
    )


def open_comments(revision: Revision) -> QuerySet[Comment]:
    return comments_up_to(revision).filter(resolved_at=None)
