"""The pictures of the engineer's notes, and what the workbench needs to write notes."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from calculations.inputs.fields import LONGEST_CAPTION, MOST_NOTES
from calculations.inputs.notes import NUMBERED
from calculations.inputs.pictures import MOST_FILE_BYTES, MOST_PICTURES, media_type, rewritten
from calculations.sheet import Refused
from projects import access
from projects.guards import rate_limits
from projects.language import current_language
from projects.models import Calculation
from projects.services import pictures


def pictures_url(calculation: Calculation) -> str:
    """A picture's own address is this and its key."""
    return reverse("workbench-pictures", args=[calculation.pk])


def note_settings(calculation: Calculation) -> dict[str, Any]:
    return {
        "pictures": pictures_url(calculation),
        "numbered": NUMBERED,
        "mostNotes": MOST_NOTES,
        "mostPictures": MOST_PICTURES,
        "mostBytes": MOST_FILE_BYTES,
        "longestCaption": LONGEST_CAPTION,
    }


@require_POST
def add_picture(request: HttpRequest, pk: int) -> HttpResponse:
    """The page then types the key into a note."""
    calculation, file = access.calculation_to_change(request, pk), request.FILES.get("file")
    try:
        rate_limits.PICTURES.spend(request.user.pk)
        picture = rewritten(file.read(MOST_FILE_BYTES + 1) if file else b"")
    except rate_limits.RateLimited as limited:
        return limited.marked(JsonResponse({"field": "file", "refused": [limited.message]}))
    except Refused as refused:
        cause = refused.problems[0].message.to(current_language())
        return JsonResponse({"field": "file", "refused": [cause]}, status=422)
    return JsonResponse({"picture": pictures.keep(calculation.project_id, picture)})


@require_safe
def picture(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    held = access.calculation(request, pk).project.pictures
    content = bytes(get_object_or_404(held, key=key).content)
    # The calculation is drawn anew at each edit, and a key never means another picture.
    headers = {"Cache-Control": "private, max-age=3600, immutable"}
    return HttpResponse(content, media_type(content), headers=headers)
