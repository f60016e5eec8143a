"""The exports of a calculation or a revision."""

from typing import TYPE_CHECKING, Literal

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from calculations.documents.exporting import NoModel
from calculations.sheet import Result
from projects.api.errors import ApiError
from projects.reports import Cover
from projects.reports.sheets import EXTENSIONS, NoSheets
from projects.views.drawings import exported, no_model, no_sheets

if TYPE_CHECKING:
    Format = str
else:
    Format = Literal[EXTENSIONS]


def export_response(
    request: HttpRequest, result: Result, cover: Cover, extension: str
) -> HttpResponse:
    if result.appendix is None:
        raise ApiError(404, _("This has no drawings or bar schedule."))
    try:
        return exported(request, result.appendix, cover, extension)
    except NoSheets:
        raise ApiError(404, no_sheets()) from None
    except NoModel as error:
        why, status = no_model(error)
        raise ApiError(status, why) from None
