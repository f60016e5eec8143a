"""The history of people's accounts, in words."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from projects import access
from projects.models import AccountEvent, Firm, User
from projects.models.people import LANGUAGES
from projects.project_history import Change

EVENTS_A_PAGE = 50
Action = AccountEvent.Action
_TITLES: dict[str, Any] = {
    Action.CREATED: gettext_lazy("Created the account"),
    Action.LINK_SENT: gettext_lazy("Sent a link by e-mail"),
    Action.LINK_SHOWN: gettext_lazy("Was shown a password link"),
    Action.UNLOCKED: gettext_lazy("Lifted the lock"),
    Action.TOKEN_CREATED: gettext_lazy("Made an API token"),
    Action.TOKEN_REVOKED: gettext_lazy("Revoked an API token"),
}
_LABELS: dict[str, Any] = {
    **{field.name: field.verbose_name for field in (*Firm._meta.fields, *User._meta.fields)},
    "is_active": gettext_lazy("Active"),
    "namesake": gettext_lazy("Another person with the same name"),
    "token": gettext_lazy("Token"),
    "token_may_write": gettext_lazy("May save"),
}


@require_safe
def everyone(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    context = history_page(request, AccountEvent.objects.all())
    return render(request, "people/history.html", context)


def history_page(request: HttpRequest, events: QuerySet[AccountEvent]) -> dict[str, Any]:
    """What people/events.html shows."""
    pages = Paginator(events.select_related("by", "person").order_by("-pk"), EVENTS_A_PAGE)
    page = pages.get_page(request.GET.get("page"))
    entries = [
        (event, _TITLES.get(event.action), [_change(*each) for each in event.changes])
        for event in page.object_list
    ]
    return {"page": page, "entries": entries}


def _change(field: str, before: Any, after: Any) -> Change:
    return Change(str(_LABELS.get(field, field)), _as_text(field, before), _as_text(field, after))


def _as_text(field: str, value: Any) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if field == "work_account" and value:
        return _("Connected")
    return dict(LANGUAGES).get(value, "") if field == "language" else str(value or "")
