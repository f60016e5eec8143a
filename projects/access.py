"""Who may see what. Every view gets its objects here, so a rule is written once.

What a user may not see is answered exactly as what does not exist.
"""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.models import Calculation, Firm, Project, Revision, User


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def projects(request: HttpRequest) -> QuerySet[Project]:
    """Everyone in the firm sees every project."""
    user_of(request)
    return Project.objects.all()


def calculations(request: HttpRequest) -> QuerySet[Calculation]:
    """Those of `projects`."""
    user_of(request)
    return Calculation.objects.all()


def project(request: HttpRequest, pk: int) -> Project:
    return get_object_or_404(projects(request), pk=pk)


def calculation(request: HttpRequest, pk: int) -> Calculation:
    return get_object_or_404(calculations(request), pk=pk)


def revisions(request: HttpRequest) -> QuerySet[Revision]:
    """Those of `calculations`."""
    user_of(request)
    return Revision.objects.all()


def revision(request: HttpRequest, pk: int) -> Revision:
    return get_object_or_404(revisions(request), pk=pk)


def firm(request: HttpRequest) -> Firm:
    user_of(request)
    return Firm.load()


def firm_to_change(request: HttpRequest) -> Firm:
    if not user_of(request).is_administrator:
        raise PermissionDenied
    return Firm.load()
