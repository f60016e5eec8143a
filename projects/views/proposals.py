"""Starting a calculation from the need."""

from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from calculations.kinds import KINDS
from calculations.sheet import Refused
from projects import access
from projects.forms.proposals import NeedForm
from projects.guards import rate_limits
from projects.language import current_language
from projects.services.calculations import create_calculation
from projects.views.workbench_results import overview


@require_http_methods(("GET", "HEAD", "POST"))
def propose(request: HttpRequest, pk: int) -> HttpResponse:
    """Asking stores nothing, so it is a GET. The same need gives the same proposal again."""
    project, user = access.project_to_change(request, pk), access.user_of(request)
    is_creating = request.method == "POST"
    sent = request.POST if is_creating else request.GET
    proposers = {name: kind.proposer for name, kind in KINDS.items() if kind.proposer}
    if (kind := sent.get("kind", next(iter(proposers)))) not in proposers:
        raise Http404
    form = NeedForm(proposers[kind], sent if sent.keys() - {"kind"} else None)
    context: dict[str, Any] = {"project": project, "kind": kind, "form": form}
    limited = None
    if form.is_valid():
        try:
            rate_limits.PROPOSING.spend(user.pk)
            proposal = form.proposer.propose(form.need, current_language())
        except rate_limits.RateLimited as rate_limited:
            limited = rate_limited
            form.add_error(None, limited.message)
        except Refused as refused:
            form.refuse(refused)
        else:
            if is_creating:
                return redirect(create_calculation(project, user, proposal.document))
            context |= {"proposal": proposal} | overview(proposal.result)
    status = HTTPStatus.BAD_REQUEST if is_creating else HTTPStatus.OK
    response = render(request, "calculation/propose.html", context, status=status)
    return limited.marked(response) if limited else response
