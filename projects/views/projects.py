"""The list of projects, and one project with its calculations."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Max
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.documents import examples
from projects import access
from projects.forms.projects import AccessForm, NewProjectForm, ProjectChangeForm
from projects.listing import listed
from projects.models.project import FACTS
from projects.services.calculations import StaleSave
from projects.services.projects import change_access, change_project, create_project

PROJECTS_A_PAGE = 50


@require_safe
def project_list(request: HttpRequest) -> HttpResponse:
    last_edit = Coalesce(Max("calculations__updated_at"), "created_at")
    projects = access.projects(request).annotate(
        calculation_count=Count("calculations"), changed_at=last_edit
    )
    pages = Paginator(projects.order_by("-changed_at", "-pk"), PROJECTS_A_PAGE)
    context = {"page": pages.get_page(request.GET.get("page")), "examples": examples().values()}
    return render(request, "projects/list.html", context)


@require_safe
def project_detail(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.project(request, pk)
    calculations = list(listed(project.calculations.order_by("pk")))
    editions = sorted({each.edition for each in calculations if each.edition})
    context = {
        "project": project,
        "calculations": calculations,
        "editions": editions,
        "may_let_in": access.may_let_in(access.user_of(request)),
    }
    return render(request, "projects/detail.html", context)


def project_new(request: HttpRequest) -> HttpResponse:
    user = access.designer(request)
    form = NewProjectForm(request.POST or None)
    if form.is_valid():
        is_restricted = form.cleaned_data["is_restricted"]
        return redirect(create_project(user, form.facts, is_restricted=is_restricted))
    return render(request, "projects/form.html", {"form": form})


def project_edit(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.project_to_change(request, pk)
    saved = {name: getattr(project, name) for name in (*FACTS, "version")}
    form = ProjectChangeForm(request.POST or None, initial=saved)
    context = {"form": form, "project": project}
    if not form.is_valid():
        return render(request, "projects/form.html", context)
    try:
        change_project(project, access.user_of(request), form.cleaned_data["version"], form.facts)
    except StaleSave:
        project.refresh_from_db()
        message = _(
            "Someone changed the project while you were editing, so nothing was saved. "
            "Their details are shown below; save again to replace them with yours."
        )
        form.refuse_as_stale(message, project.version)
        return render(request, "projects/form.html", context | {"is_stale": True}, status=409)
    return redirect(project)


def project_access(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = access.project_to_share(request, pk), access.user_of(request)
    form = AccessForm(project, user, request.POST or None)
    context = {"form": form, "project": project}
    if not form.is_valid():
        return render(request, "projects/access.html", context)
    given = form.cleaned_data
    # Whoever decides stays a member, so nobody shuts themselves out.
    members = [user, *given["members"]]
    try:
        change_access(project, user, given["version"], given["is_restricted"], members)
    except StaleSave:
        project.refresh_from_db()
        message = _(
            "Someone changed the project while you were editing, so nothing was saved. "
            "Its history tells what; save again to apply your choices."
        )
        form.refuse_as_stale(message, project.version)
        return render(request, "projects/access.html", context, status=409)
    messages.success(request, _("Access to the project is saved."))
    return redirect(project)
