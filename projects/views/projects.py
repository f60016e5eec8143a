"""The list of projects, and one project with its calculations."""

from django.core.paginator import Paginator
from django.db.models import Count, Max, OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.documents import examples
from projects import access
from projects.forms.projects import FACTS, ProjectChangeForm, ProjectForm
from projects.services.calculations import StaleSave
from projects.services.projects import change_project, create_project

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
    latest = access.revisions(request).filter(calculation=OuterRef("pk")).order_by("-number")[:1]
    calculations = list(
        access.calculations(request)
        .filter(project=project)
        .select_related("updated_by")
        .defer("inputs", "draft")
        .annotate(
            revision_pk=Subquery(latest.values("pk")),
            revision_number=Subquery(latest.values("number")),
            revision_version=Subquery(latest.values("calculation_version")),
        )
        .order_by("pk")
    )
    editions = sorted({each.edition for each in calculations if each.edition})
    context = {"project": project, "calculations": calculations, "editions": editions}
    return render(request, "projects/detail.html", context)


def project_new(request: HttpRequest) -> HttpResponse:
    form = ProjectForm(request.POST or None)
    if form.is_valid():
        return redirect(create_project(access.user_of(request), form.facts))
    return render(request, "projects/form.html", {"form": form})


def project_edit(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.project(request, pk)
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
