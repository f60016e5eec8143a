"""Who may see and do what. Every view gets its objects here, so a rule is written once.

What a user may not see is answered exactly as what does not exist, whatever their role.
"""

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.models import ApiToken, Calculation, Firm, Project, Revision, User


def may_design(user: User) -> bool:
    return user.is_active and user.is_designer


def may_review(user: User) -> bool:
    return user.is_active and user.is_reviewer


def may_comment(user: User) -> bool:
    """In a review, by comments."""
    return may_design(user) or may_review(user)


def may_grant_access(user: User) -> bool:
    """To a project that they see themselves."""
    return user.is_active and (user.is_designer or user.is_administrator)


def visible_to(user: User, path: str = "") -> Q:
    """Keeps the rows whose project, reached by `path` such as "calculation__project", they see.

    A restricted project is for its members alone; being an administrator opens nothing.
    """
    prefix = f"{path}__" if path else ""
    joined = Project.members.through.objects.filter(user=user).values("project")
    return Q(**{f"{prefix}is_restricted": False}) | Q(**{f"{prefix}pk__in": joined})


def can_see(user: User, project: Project) -> bool:
    return people_who_see(project).filter(pk=user.pk).exists()


def people_who_see(project: Project) -> QuerySet[User]:
    people = project.members.all() if project.is_restricted else User.objects.all()
    return people.filter(is_active=True)


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def designer(request: HttpRequest) -> User:
    user = user_of(request)
    return _only_if(may_design(user), user)


def reviewer(request: HttpRequest) -> User:
    user = user_of(request)
    return _only_if(may_review(user), user)


def participant(request: HttpRequest) -> User:
    user = user_of(request)
    return _only_if(may_comment(user), user)


def administrator(request: HttpRequest) -> User:
    user = user_of(request)
    return _only_if(user.is_administrator, user)


def _only_if(is_allowed: bool, user: User) -> User:
    if not is_allowed:
        raise PermissionDenied
    return user


def projects(request: HttpRequest) -> QuerySet[Project]:
    return Project.objects.filter(visible_to(user_of(request)))


def calculations(request: HttpRequest) -> QuerySet[Calculation]:
    return Calculation.objects.filter(visible_to(user_of(request), "project"))


def revisions(request: HttpRequest) -> QuerySet[Revision]:
    return Revision.objects.filter(visible_to(user_of(request), "calculation__project"))


def revisions_to_verify(request: HttpRequest) -> QuerySet[Revision]:
    """Whoever holds a report may learn whether it still stands, unless its project is restricted."""
    if isinstance(request.user, User):
        return revisions(request)
    return Revision.objects.filter(calculation__project__is_restricted=False)


def project(request: HttpRequest, pk: int) -> Project:
    return get_object_or_404(projects(request), pk=pk)


def calculation(request: HttpRequest, pk: int) -> Calculation:
    return get_object_or_404(calculations(request), pk=pk)


def revision(request: HttpRequest, pk: int) -> Revision:
    return get_object_or_404(revisions(request), pk=pk)


def project_to_change(request: HttpRequest, pk: int) -> Project:
    found = project(request, pk)
    designer(request)
    return found


def project_to_share(request: HttpRequest, pk: int) -> Project:
    found, user = project(request, pk), user_of(request)
    _only_if(may_grant_access(user), user)
    return found


def calculation_to_change(request: HttpRequest, pk: int) -> Calculation:
    found = calculation(request, pk)
    designer(request)
    return found


def api_token(request: HttpRequest, pk: int) -> ApiToken:
    return get_object_or_404(user_of(request).api_tokens, pk=pk)


def firm(request: HttpRequest) -> Firm:
    user_of(request)
    return Firm.load()


def firm_to_change(request: HttpRequest) -> Firm:
    administrator(request)
    return Firm.load()


def people_to_change(request: HttpRequest) -> QuerySet[User]:
    administrator(request)
    return User.objects.all()


def person_to_change(request: HttpRequest, pk: int) -> User:
    return get_object_or_404(people_to_change(request), pk=pk)
