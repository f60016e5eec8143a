"""The inbox, and the steps from submitting to approving."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from calculations.sheet import Text
from projects import access
from projects.forms.review import ApprovalForm, ChangesForm, SubmitForm
from projects.models import Approval, Review, Revision, User
from projects.models.revision import HEAVY
from projects.reports.unprintable_text import unprintable_text, written_in
from projects.services import covers, inbox, review_status, reviews
from projects.views.passwords import origin_of


@require_safe
@never_cache
def show_inbox(request: HttpRequest) -> HttpResponse:
    user = access.user_of(request)
    lists = (
        (_("For you to review"), inbox.to_review(user)),
        (_("Changes requested of you"), inbox.to_change(user)),
        (_("Comments for you to answer"), inbox.to_answer(user)),
        (_("For any designer to take over"), inbox.to_take_over(user)),
        (_("Nobody is left to take these"), inbox.with_nobody_to_act(user)),
        (_("Yours, waiting for review"), inbox.waiting(user)),
        (_("With other reviewers"), inbox.with_others(user)),
        (_("Approved in the last 30 days"), inbox.lately_approved(user)),
    )
    shown = [(title, rows) for title, found in lists if (rows := _for_listing(found))]
    return render(request, "review/inbox.html", {"lists": shown})


def _for_listing(found: QuerySet[Review]) -> QuerySet[Review]:
    related = found.select_related(
        "submitted_by", "reviewer", "revision__calculation__project", "revision__approval"
    )
    unread = (*HEAVY, "approval__pdf", "calculation__inputs", "calculation__draft")
    return related.defer(*(f"revision__{name}" for name in unread))


@never_cache
def submit(request: HttpRequest, pk: int) -> HttpResponse:
    revision, user = access.revision(request, pk), access.designer(request)
    form = SubmitForm(revision, _posted(request), initial={"reviewer": _last_reviewer(revision)})
    obstacle = review_status.why_closed(revision.review)
    if not obstacle and not review_status.independent_reviewers(revision).exists():
        obstacle = _(
            "Nobody can review this revision. A reviewer must see the project, and must not have "
            "issued the revision or changed its inputs. An administrator gives the role, and a "
            "restricted project's members are chosen under Access."
        )
    return _step(
        request,
        revision,
        form,
        lambda **given: reviews.submit(revision, user, **given),
        "review/submit.html",
        obstacle,
    )


def _last_reviewer(revision: Revision) -> int | None:
    asked = Review.objects.filter(
        revision__calculation=revision.calculation_id, reviewer__isnull=False
    )
    return asked.order_by("revision__number").values_list("reviewer", flat=True).last()


@never_cache
def request_changes(request: HttpRequest, pk: int) -> HttpResponse:
    revision, user = access.revision(request, pk), access.reviewer(request)
    return _step(
        request,
        revision,
        ChangesForm(_posted(request)),
        lambda **given: reviews.request_changes(revision, user, **given),
        "review/request_changes.html",
        reviews.why_no_decision(revision.review, user),
    )


@sensitive_post_parameters()
@never_cache
def approve(request: HttpRequest, pk: int) -> HttpResponse:
    revision, user = access.revision(request, pk), access.reviewer(request)
    obstacle = reviews.why_no_approval(revision.review, user)
    if Approval.objects.filter(pk=pk, approved_by=user).exists():  # a second click
        return redirect(revision)

    def act(site: str, as_finding: bool = False, **_password: None) -> None:
        reviews.approve(revision, user, as_finding=as_finding, site=site)

    form = ApprovalForm(revision, request, _posted(request))
    return _step(
        request,
        revision,
        form,
        act,
        "review/approve.html",
        obstacle,
        unprintable_text=_unprintable_text(revision, user),
    )


def _unprintable_text(revision: Revision, reviewer: User) -> list[Text]:
    """The pages have the fonts of their day, and the reviewer's stamp gets today's."""
    pages = written_in(revision.input_rows(), covers.frozen_cover(revision))
    stamp = [
        (Text("The reviewer's name", "Granskarens namn"), reviewer.full_name),
        (Text("Certificate number", "Certifikatnummer"), reviewer.expert_certificate),
    ]
    return unprintable_text(pages, revision.borrowed_letters()) + unprintable_text(stamp)


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def _step(
    request: HttpRequest,
    revision: Revision,
    form: forms.Form,
    act: Callable[..., None],
    template: str,
    obstacle: str,
    **shown: object,
) -> HttpResponse:
    status = 409 if obstacle and form.is_bound else 200
    if not obstacle and form.is_valid():
        try:
            act(**form.cleaned_data, site=f"{origin_of(request)}/")
        except review_status.ReviewStepRefused as refused:
            form.add_error(None, str(refused))
            status = 409
        else:
            return redirect(revision)
    context = {
        "revision": revision,
        "calculation": revision.calculation,
        "form": form,
        "obstacle": obstacle,
        "typed": request.POST.get("message", ""),
        "open_count": review_status.open_comments(revision).count(),
    }
    return render(request, template, context | shown, status=status)
