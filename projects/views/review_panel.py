"""The panel beside a revision: where its review stands, and its comments."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects import access
from projects.comment_quotes import CommentQuotes
from projects.forms.review import LONGEST_TEXT, CommentForm, ReplyForm
from projects.models import Comment, Review, Revision, Status
from projects.services import comments, review_status, reviews
from projects.views.passwords import origin_of


def panel(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    """For review/panel.html."""
    user, review = access.user_of(request), Review.objects.get(pk=revision.pk)
    is_open = not review_status.why_closed(review)
    not_reviewer = review_status.why_not_reviewer(revision, user)
    threads = _threads(revision)
    for thread in threads:
        thread["may_resolve"] = comments.may_resolve(thread["comment"], user, not not_reviewer)
    may_decide = not reviews.why_no_decision(review, user)
    is_submitted = is_open and review.status == Status.SUBMITTED
    return {
        "revision": revision,
        "review": review,
        "approval": getattr(revision, "approval", None),
        "may_submit": is_open and access.may_design(user),
        "may_write": is_open and access.may_comment(user),
        "may_decide": may_decide,
        "obstacle": reviews.why_no_approval(review, user) if may_decide else "",
        "not_reviewer": not_reviewer if is_submitted and access.may_review(user) else "",
        "who_has_left": _who_has_left(review) if is_open else "",
        "open_threads": [each for each in threads if each["comment"].is_open],
        "resolved_threads": [each for each in threads if not each["comment"].is_open],
        "longest_text": LONGEST_TEXT,
    }


def _who_has_left(review: Review) -> str:
    if review.status == Status.SUBMITTED:
        left = review_status.independent_reviewers(review.revision)
        if not left:
            return _(
                "Nobody who may review it is left. An administrator gives the role, and a restricted project's members are chosen under Access."
            )
        if review.reviewer and review.reviewer not in left:
            return _("%(name)s can no longer review it, so any reviewer may.") % {
                "name": review.reviewer
            }
    if review.status != Status.DRAFT and not review_status.own_designers(review):
        return _("%(name)s can no longer work on it, so any designer may take it over.") % {
            "name": review.submitted_by or review.revision.issued_by
        }
    return ""


def _threads(revision: Revision) -> list[dict[str, Any]]:
    found = (
        review_status.comments_up_to(revision)
        .select_related("author", "resolved_by")
        .prefetch_related("replies__author", "revision")
    )
    quotes, authors = CommentQuotes(), set(review_status.authors(revision))
    return [
        {
            "comment": comment,
            "quote": quotes.of(comment),
            "is_answered": comments.is_answered(comment, authors),
            **(_what_became_of(comment, revision, quotes) if comment.anchor else {}),
        }
        for comment in found
    ]


def _what_became_of(comment: Comment, revision: Revision, quotes: CommentQuotes) -> dict[str, Any]:
    """What stands in this revision where an earlier one was commented on."""
    then, now = quotes.of(comment), quotes.at(revision, comment.anchor)
    if not now:
        return {"is_gone": True}
    name, _colon, value = now.rpartition(": ")
    return {} if then == now else {"now": value if then.startswith(f"{name}: ") else now}


@require_POST
def comment(request: HttpRequest, pk: int) -> HttpResponse:
    revision, user = access.revision(request, pk), access.participant(request)
    form = CommentForm(request.POST)
    if form.is_valid():
        try:
            comments.add(revision, user, **form.cleaned_data)
        except review_status.ReviewStepRefused as refused:
            form.add_error(None, str(refused))
    return _answer(request, revision, form, "new")


@require_POST
def reply(request: HttpRequest, pk: int, comment_pk: int) -> HttpResponse:
    revision, user = access.revision(request, pk), access.participant(request)
    found = get_object_or_404(review_status.comments_up_to(revision), pk=comment_pk)
    form = ReplyForm(request.POST)
    if form.is_valid():
        try:
            comments.answer(
                revision, found, user, **form.cleaned_data, site=f"{origin_of(request)}/"
            )
        except review_status.ReviewStepRefused as refused:
            form.add_error(None, str(refused))
    return _answer(request, revision, form, comment_pk)


def _answer(
    request: HttpRequest, revision: Revision, form: CommentForm | ReplyForm, sent: str | int
) -> HttpResponse:
    """A refused text is shown again, even where nothing more can be written."""
    is_part = "HX-Request" in request.headers
    if not (form.errors or is_part):
        return redirect(revision)
    context = panel(request, revision) | {"sent": sent, "calculation": revision.calculation}
    if form.errors:
        context["problems"] = [error for errors in form.errors.values() for error in errors]
        context["typed"] = request.POST.get("text", "")
        context["typed_anchor"] = request.POST.get("anchor", "")
    if is_part:
        return render(request, "review/panel.html", context)
    return render(request, "review/not_saved.html", context, status=409)
