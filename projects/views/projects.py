"""The list of projects, and one project with its calculations."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Max
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculations.documents import examples
from projects import access
from projects.collected_reports import has_reports
from projects.forms.base import VersionedForm
from projects.forms.concurrent_edits import locked_rows
from projects.forms.projects import AccessForm, NewProjectForm, ProjectChangeForm
from projects.listing import listed
from projects.services.calculations import StaleSave
from projects.services.projects import (
    NotEmpty,
    change_access,
    change_project,
    create_project,
    delete_project,
)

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
        "has_reports": has_reports(project),
        "may_grant_access": access.may_grant_access(access.user_of(request)),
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
    with locked_rows(request, project):
        form = ProjectChangeForm(project, request.POST or None)
        if form.is_valid():
            change_project(project, access.user_of(request), project.version, form.facts)
            return redirect(project)
    context = {"form": form, "project": project}
    return render(request, "projects/form.html", context, status=form.status)


def project_access(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = access.project_to_share(request, pk), access.user_of(request)
    with locked_rows(request, project):
        form = AccessForm(project, user, request.POST or None)
        if form.is_valid():
            given = form.cleaned_data
            # Whoever decides stays a member, so nobody shuts themselves out.
            members = [user, *given["members"]]
            change_access(project, user, project.version, given["is_restricted"], members)
            messages.success(request, _("Access to the project is saved."))
            return redirect(project)
    context = {"form": form, "project": project}
    return render(request, "projects/access.html", context, status=form.status)


@never_cache
def project_delete(request: HttpRequest, pk: int) -> HttpResponse:
    project, is_sent = access.project_to_change(request, pk), request.method == "POST"
    form = VersionedForm(request.POST if is_sent else None, initial={"version": project.version})
    if form.is_valid():
        try:
            delete_project(project, access.user_of(request), form.cleaned_data["version"])
        except (StaleSave, NotEmpty):
            project = access.project(request, pk)
            message = _(
                "The project has changed since you opened this page, so it was not deleted."
            )
            form.refuse_as_stale(message, project.version)
        else:
            messages.success(request, _("%(name)s is deleted.") % {"name": project})
            return redirect("projects")
    context = {
        "form": form,
        "project": project,
        "calculations": project.calculations.order_by("pk"),
    }
    return render(request, "projects/delete.html", context, status=409 if is_sent else 200)
