"""The administrator's page about mail."""

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from projects import access
from projects.language import current_language
from projects.listing import PAGE_SIZE
from projects.models import Job
from projects.services import jobs, mail, outbox


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    page = Paginator(outbox.stuck(), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "is_set_up": mail.is_set_up(),
        "server": f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}",
        "encryption": "STARTTLS" if settings.EMAIL_USE_TLS else "TLS" * settings.EMAIL_USE_SSL,
        "account": _shown(settings.EMAIL_HOST_USER),
        "sender": _shown(settings.DEFAULT_FROM_EMAIL),
        "page": page,
        "stuck": outbox.described(list(page)),
        "any_waits": outbox.stuck().filter(state=Job.State.WAITING).exists(),
    }
    return render(request, "mail/page.html", context)


def _shown(variable: str) -> str:
    """The environment may hold bytes that are not UTF-8."""
    return variable.encode(errors="replace").decode()


@require_POST
def send_test(request: HttpRequest) -> HttpResponse:
    person = access.administrator(request)
    if mail.is_set_up():
        try:
            outbox.send_test(person)
        except (jobs.JobFailed, jobs.ServiceUnavailable) as failure:
            cause = failure.message.to(current_language())
            messages.error(request, _("The test failed. %(cause)s") % {"cause": cause})
        else:
            done = _("The mail server has accepted a test mail to %(address)s.")
            messages.success(request, done % {"address": person.email})
    return redirect("mail")


@require_POST
def retry_waiting(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    return _back(request, outbox.retry_waiting() > 0, _("The mail is tried again now."))


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    _check_access(request, pk)
    return _back(request, outbox.retry(pk), _("The mail is tried again now."))


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    _check_access(request, pk)
    return _back(request, outbox.discard(pk), _("The mail is discarded."))


def _check_access(request: HttpRequest, pk: int) -> None:
    access.administrator(request)
    get_object_or_404(Job.objects.only("pk"), pk=pk, kind__in=outbox.KINDS)


def _back(request: HttpRequest, is_done: bool, done: str) -> HttpResponse:
    if is_done:
        messages.success(request, done)
    else:
        messages.warning(request, _("Nothing was changed: that mail is no longer waiting."))
    return redirect("mail")
