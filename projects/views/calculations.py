"""Starting, copying, downloading and deleting a calculation."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import examples, to_data, validate
from calculations.inputs.fields import Document
from calculations.kinds import KINDS
from projects import access
from projects.exports import document_of
from projects.forms.calculations import AsBuiltForm, BlankForm, CopyForm, UploadForm
from projects.forms.concurrent_edits import locked_rows
from projects.language import current_language
from projects.services.as_built import create_as_built
from projects.services.calculations import create_calculation, delete_calculation
from projects.services.copies import create_copy, create_from_file
from projects.services.load_paths import dependants
from projects.services.projects import create_project
from projects.views import versions
from projects.views.files import file_name, file_response


def new(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = access.project_to_change(request, pk), access.user_of(request)
    if "example" in request.POST:
        return redirect(create_calculation(project, user, _example(request)))
    sent = request.POST.get("form")
    blank = BlankForm(request.POST if sent == "blank" else None)
    upload = UploadForm(request.POST, request.FILES) if sent == "upload" else UploadForm()
    as_built = AsBuiltForm(request.POST if sent == "as_built" else None)
    if as_built.is_valid():
        return redirect(create_as_built(project, user, as_built.document))
    if blank.is_valid():
        return redirect(create_calculation(project, user, blank.document))
    if upload.is_valid():
        return redirect(create_from_file(project, user, upload.document))
    context = {
        "project": project,
        "blank": blank,
        "upload": upload,
        "as_built": as_built,
        "examples": examples().values(),
        "proposing_kinds": [kind for kind in KINDS.values() if kind.proposer],
    }
    return render(request, "calculation/new.html", context)


@require_POST
def try_example(request: HttpRequest) -> HttpResponse:
    """Opens it in the user's own project of examples, away from real work."""
    user, document = access.designer(request), _example(request)
    own = access.projects(request).filter(created_by=user, name__in=("Examples", "Exempel"))
    project = own.first() or create_project(user, {"name": _("Examples")})
    return redirect(create_calculation(project, user, document))


def _example(request: HttpRequest) -> Document:
    example = examples().get(request.POST.get("example", ""))
    if example is None:
        raise Http404
    return validate(to_data(example.document) | {"name": example.title.to(current_language())})


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    original = access.calculation_to_change(request, pk)
    initial = {
        "name": _("%(name)s (copy)") % {"name": original.name[:190]},
        "project": original.project_id,
        "revision": request.GET.get("revision"),
    }
    form = CopyForm(original, access.projects(request), request.POST or None, initial=initial)
    # A revision is the same whatever has been saved since.
    if form.is_valid() and (
        form.cleaned_data.get("revision") or versions.is_current(request, original)
    ):
        project, revision = form.cleaned_data["project"], form.cleaned_data.get("revision")
        user = access.user_of(request)
        return redirect(create_copy(project, user, form.document, original, revision))
    context = {"calculation": original, "form": form}
    return render(
        request, "calculation/copy.html", context, status=versions.status(request, original)
    )


@require_safe
def download(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    if not versions.is_current(request, calculation):
        return versions.not_downloaded(request, calculation)
    name = file_name(calculation.document_number, calculation.name, extension="json")
    return file_response(document_of(calculation), name)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation_to_change(request, pk)
    is_sent = request.method == "POST"
    with locked_rows(request, calculation):
        is_issued = calculation.revisions.exists()
        if not is_sent or is_issued or not versions.is_current(request, calculation):
            context = {"calculation": calculation, "is_issued": is_issued}
            return render(
                request, "calculation/delete.html", context, status=409 if is_sent else 200
            )
        below = ", ".join(map(str, dependants(calculation)))
        delete_calculation(calculation, access.user_of(request))
    messages.success(request, _("%(name)s is deleted.") % {"name": calculation})
    if below:
        messages.warning(
            request, _("The loads are now out of date in %(names)s.") % {"names": below}
        )
    return redirect(calculation.project)
