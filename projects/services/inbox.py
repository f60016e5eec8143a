"""What waits for someone in review."""

from datetime import timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from projects import access
from projects.models import Event, Project, Review, Status, User
from projects.services.standing import CHANGES_INPUTS

_RECENT = timedelta(days=30)


def to_review(user: User) -> QuerySet[Review]:
    """Asked of them, of anyone, or of someone who can no longer do it."""
    is_member = Project.members.through.objects.filter(
        user=OuterRef("reviewer"), project=OuterRef("revision__calculation__project")
    )
    is_shut_out = Q(revision__calculation__project__is_restricted=True) & ~Exists(is_member)
    has_left = Q(reviewer__is_active=False) | Q(reviewer__is_reviewer=False) | is_shut_out
    return _open_to(user).filter(Q(reviewer=user) | Q(reviewer=None) | has_left)


def with_others(user: User) -> QuerySet[Review]:
    """They may step in."""
    return _open_to(user).exclude(pk__in=to_review(user).values("pk"))


def to_change(user: User) -> QuerySet[Review]:
    return _own(user).filter(status=Status.CHANGES_REQUESTED)


def waiting(user: User) -> QuerySet[Review]:
    return _own(user).filter(status=Status.SUBMITTED)


def lately_approved(user: User) -> QuerySet[Review]:
    involved = _sent_by(user) | Q(revision__approval__approved_by=user)
    recent = {"status": Status.APPROVED, "changed_at__gt": timezone.now() - _RECENT}
    return _visible(user).filter(involved, **recent).order_by("-changed_at")


def count(user: User) -> int:
    return (to_review(user) | to_change(user)).count()


def _open_to(user: User) -> QuerySet[Review]:
    if not access.may_review(user):
        return Review.objects.none()
    gave_inputs = Event.objects.filter(
        user=user,
        action__in=CHANGES_INPUTS,
        calculation=OuterRef("revision__calculation"),
        version__lte=OuterRef("revision__calculation_version"),
    )
    undecided = _visible(user).filter(status=Status.SUBMITTED, revision__approval=None)
    return undecided.filter(~Exists(gave_inputs)).exclude(revision__issued_by=user)


def _own(user: User) -> QuerySet[Review]:
    return _visible(user).filter(_sent_by(user))


def _sent_by(user: User) -> Q:
    return Q(submitted_by=user) | Q(revision__issued_by=user)


def _visible(user: User) -> QuerySet[Review]:
    visible = access.visible_to(user, "revision__calculation__project")
    return Review.objects.filter(visible).order_by("changed_at")
