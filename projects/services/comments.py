"""Comments on a revision's lines and inputs. Each step raises `ReviewStepRefused` if it is refused."""

from collections.abc import Container

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.sheet.locations import Quoter
from calculations.sheet.numbers import LANGUAGES
from projects.models import Comment, Reply, Review, Revision, User
from projects.services import notifications, review_status
from projects.services.review_status import refuse_if


def add(revision: Revision, user: User, text: str, anchor: str = "") -> Comment:
    quotes = {}
    if anchor:
        quote = Quoter(revision.thawed(), revision.input_rows()).quote(anchor)
        if quote is None:
            raise review_status.ReviewStepRefused(_("This revision has no such line or input."))
        quotes = {language: quote.to(language) for language in LANGUAGES}
    with review_status.locked_review(revision) as review:
        refuse_if(review_status.why_closed(review))
        same = {"revision": revision, "author": user, "text": text, "anchor": anchor}
        duplicate = Comment.objects.filter(**same, resolved_at=None).first()  # of a second click
        return duplicate or Comment.objects.create(
            **same, quotes=quotes, awaits_designer=not _is_author(user, revision)
        )


def answer(
    revision: Revision,
    comment: Comment,
    user: User,
    text: str,
    resolved: bool | None = None,
    site: str = "",
) -> None:
    """Replies, resolves or reopens, or both. `revision` is the one under review."""
    with review_status.locked_review(revision) as review:
        refuse_if(review_status.why_closed(review))
        comment.refresh_from_db()
        was_waiting = comment.is_open and comment.awaits_designer
        is_toggled = resolved is not None and resolved == comment.is_open
        if is_toggled:
            if not may_resolve(comment, user, not review_status.why_not_reviewer(revision, user)):
                refuse_if(_("Only its author or an independent reviewer can resolve a comment."))
            comment.resolved_by = user if resolved else None
            comment.resolved_at = timezone.now() if resolved else None
        last = comment.replies.values_list("author", "text").last()
        if is_new := text and last != (user.pk, text):
            Reply.objects.create(comment=comment, author=user, text=text)
        if is_new or is_toggled:
            comment.awaits_designer = _speaks_as_reviewer(user, comment, review)
            comment.save()
        if comment.is_open and comment.awaits_designer and not was_waiting:
            notifications.notify(
                review_status.sent_back_to(review), revision, notifications.REPLIED, user, site
            )


def _speaks_as_reviewer(user: User, comment: Comment, review: Review) -> bool:
    """One who has both roles speaks as a designer when the work has come back to them."""
    if _is_author(user, review.revision):
        return False
    if user.pk in (comment.author_id, review.reviewer_id):
        return True
    return user.is_reviewer and not (
        user.is_designer and user in review_status.sent_back_to(review)
    )


def _is_author(user: User, revision: Revision) -> bool:
    return review_status.authors(revision).filter(pk=user.pk).exists()


def is_answered(comment: Comment, authors: Container[User]) -> bool:
    """The other side has the last word. `authors` are those of the revision under review."""
    if comment.author not in authors:
        return not comment.awaits_designer
    replies = list(comment.replies.all())
    return bool(replies) and replies[-1].author != comment.author


def may_resolve(comment: Comment, user: User, is_independent: bool) -> bool:
    """Never the designer whom it is about, or a comment would block nothing."""
    return is_independent or comment.author_id == user.pk
