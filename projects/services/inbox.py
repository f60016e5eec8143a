"""What waits for someone in review.

It is worked out from who has a role and access today, so work follows when someone leaves.
"""

from datetime import timedelta
from functools import lru_cache
from typing import Any

from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.lookups import Exact
from django.utils import timezone

from projects import access
from projects.models import Comment, Review, Status, User
from projects.services.review_status import authorship_events

_RECENT = timedelta(days=30)
_PROJECT = "revision__calculation__project"
_ROLES = ("is_active", "is_designer", "is_reviewer", "is_administrator")
_UNDECIDED = Q(status=Status.SUBMITTED, revision__approval=None)


def to_review(user: User) -> QuerySet[Review]:
    """Asked of them, of anyone, or of someone who can no longer do it."""
    asked = _people().filter(is_reviewer=True, pk=OuterRef("reviewer"))
    return _open_to(user).filter(Q(reviewer=user) | ~Exists(asked))


def with_others(user: User) -> QuerySet[Review]:
    """They may step in."""
    return _open_to(user).exclude(pk__in=to_review(user).values("pk"))


def to_change(user: User) -> QuerySet[Review]:
    return _with_designers(user).filter(_sent_by(user), status=Status.CHANGES_REQUESTED)


def to_answer(user: User) -> QuerySet[Review]:
    """A reviewer has the last word in a comment, and has not sent the revision back."""
    return _with_designers(user).filter(_sent_by(user)).exclude(status=Status.CHANGES_REQUESTED)


def to_take_over(user: User) -> QuerySet[Review]:
    """Waiting for a designer who can no longer work on it."""
    return _with_designers(user).filter(~Exists(_senders()))


def with_nobody_to_act(user: User) -> QuerySet[Review]:
    """Nobody with the role is left. Shown to those who can give it, or ask for it."""
    parts = authorship_events(
        OuterRef(OuterRef("revision__calculation")),
        OuterRef(OuterRef("revision__calculation_version")),
    )
    reviewers = _people().filter(~Exists(parts.filter(user=OuterRef("pk"))), is_reviewer=True)
    no_reviewer = _UNDECIDED & ~Exists(reviewers.exclude(pk=OuterRef("revision__issued_by")))
    no_designer = _needs_designer() & ~Exists(_people().filter(is_designer=True))
    found = _visible(user).filter(no_reviewer | no_designer)
    if user.is_administrator:
        return found
    is_member = Q(**{f"{_PROJECT}__is_restricted": True})
    return found.filter(_sent_by(user) | Q(reviewer=user) | is_member)


def waiting(user: User) -> QuerySet[Review]:
    own = _visible(user).filter(_sent_by(user), status=Status.SUBMITTED)
    return own.exclude(pk__in=(to_answer(user) | with_nobody_to_act(user)).values("pk"))


def lately_approved(user: User) -> QuerySet[Review]:
    involved = _sent_by(user) | Q(revision__approval__approved_by=user)
    recent = {"status": Status.APPROVED, "changed_at__gt": timezone.now() - _RECENT}
    return _visible(user).filter(involved, **recent).order_by("-changed_at")


def count(user: User) -> int:
    roles = {name: getattr(user, name) for name in _ROLES}
    with connection.cursor() as cursor:
        cursor.execute(*_asked_of(user.pk, **roles))
        return len(cursor.fetchall())


@lru_cache(maxsize=1000)
def _asked_of(pk: int, **roles: bool) -> tuple[str, tuple[Any, ...]]:
    """Every page shows the count, and its SQL takes longer to write than to run."""
    user = User(pk=pk, **roles)
    theirs = _with_designers(user).filter(_sent_by(user) | ~Exists(_senders()))
    found = to_review(user) | theirs | with_nobody_to_act(user)
    return found.order_by().values("pk").query.sql_with_params()


def _open_to(user: User) -> QuerySet[Review]:
    if not access.may_review(user):
        return Review.objects.none()
    parts = authorship_events(
        OuterRef("revision__calculation"), OuterRef("revision__calculation_version")
    )
    undecided = _visible(user).filter(_UNDECIDED)
    return undecided.filter(~Exists(parts.filter(user=user))).exclude(revision__issued_by=user)


def _with_designers(user: User) -> QuerySet[Review]:
    if not access.may_design(user):
        return Review.objects.none()
    return _visible(user).filter(_needs_designer())


def _needs_designer() -> Q:
    unanswered = Comment.objects.filter(resolved_at=None, awaits_designer=True)
    return Q(status=Status.CHANGES_REQUESTED) | Q(
        status__in=(Status.DRAFT, Status.SUBMITTED),
        revision__calculation__in=unanswered.values("revision__calculation"),
    )


def _people() -> QuerySet[User]:
    """Who see the project of the outer query's review."""
    is_open = Q(Exact(OuterRef(f"{_PROJECT}__is_restricted"), False))
    return User.objects.filter(is_open | Q(projects=OuterRef(_PROJECT)), is_active=True)


def _senders() -> QuerySet[User]:
    sent = Q(pk=OuterRef("submitted_by")) | Q(pk=OuterRef("revision__issued_by"))
    return _people().filter(sent, is_designer=True)


def _sent_by(user: User) -> Q:
    return Q(submitted_by=user) | Q(revision__issued_by=user)


def _visible(user: User) -> QuerySet[Review]:
    return Review.objects.filter(access.visible_to(user, _PROJECT)).order_by("changed_at")
