"""Where a calculation's revisions stand, and who may move them on.

Every step of a review holds its calculation's row, so steps come one after another on both
databases, and each sees what the one before it did.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F, Q, QuerySet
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


class NotNow(Exception):
    """The step is refused, in words for the user. Nothing was written."""


@contextmanager
def holding(revision: Revision) -> Iterator[Review]:
    """A transaction, and the review as it stands in it."""
    with transaction.atomic():
        Calculation.objects.filter(pk=revision.calculation_id).update(version=F("version"))
        yield Review.objects.get(pk=revision.pk)


def move(review: Review, status: Status) -> None:
    review.status, review.changed_at = status, timezone.now()
    review.save()
    settle(review.revision.calculation_id)


def settle(calculation_id: int) -> None:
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
        raise NotNow(reason)


def independent_reviewers(revision: Revision) -> QuerySet[User]:
    """Neither issued it nor gave any of its inputs, in this revision or an earlier one."""
    authors = Event.objects.filter(
        calculation=revision.calculation_id,
        action__in=CHANGES_INPUTS,
        version__lte=revision.calculation_version,
    )
    people = access.people_who_see(revision.calculation.project).filter(is_reviewer=True)
    return people.exclude(Q(pk=revision.issued_by_id) | Q(pk__in=authors.values("user")))


def why_not_reviewer(revision: Revision, user: User) -> str:
    """Empty if they may decide on it."""
    if independent_reviewers(revision).filter(pk=user.pk).exists():
        return ""
    if user.pk == revision.issued_by_id:
        return _("You issued this revision, so someone else must review it.")
    if access.may_review(user) and access.can_see(user, revision.calculation.project):
        return _("You gave or changed inputs of this revision, so someone else must review it.")
    return _("Only a reviewer can do this.")


def comments_up_to(revision: Revision) -> QuerySet[Comment]:
    return Comment.objects.filter(
        revision__calculation=revision.calculation_id, revision__number__lte=revision.number
    )


def open_comments(revision: Revision) -> QuerySet[Comment]:
    return comments_up_to(revision).filter(resolved_at=None)
