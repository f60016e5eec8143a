"""Comments on a revision's lines and inputs. Each step raises `NotNow` if it is refused."""

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.sheet.numbers import LANGUAGES
from projects.anchors import Anchors
from projects.models import Comment, Reply, Revision, User
from projects.services import standing
from projects.services.standing import refuse_if


def add(revision: Revision, user: User, text: str, anchor: str = "") -> Comment:
    quotes = {}
    if anchor:
        quote = Anchors(revision.thawed(), revision.input_rows()).quote(anchor)
        if quote is None:
            raise standing.NotNow(_("This revision has no such line or input."))
        quotes = {language: quote.to(language) for language in LANGUAGES}
    with standing.holding(revision) as review:
        refuse_if(standing.why_closed(review))
        same = {"revision": revision, "author": user, "text": text, "anchor": anchor}
        twin = Comment.objects.filter(**same, resolved_at=None).first()  # of a second click
        return twin or Comment.objects.create(**same, quotes=quotes)


def answer(
    revision: Revision, comment: Comment, user: User, text: str, resolved: bool | None = None
) -> None:
    """Replies, resolves or reopens, or both. `revision` is the one under review."""
    with standing.holding(revision) as review:
        refuse_if(standing.why_closed(review))
        comment.refresh_from_db()
        if resolved is not None and resolved == comment.is_open:
            if not may_resolve(comment, user, not standing.why_not_reviewer(revision, user)):
                refuse_if(_("Only its author or an independent reviewer can resolve a comment."))
            comment.resolved_by = user if resolved else None
            comment.resolved_at = timezone.now() if resolved else None
            comment.save()
        last = comment.replies.values_list("author", "text").last()
        if text and last != (user.pk, text):
            Reply.objects.create(comment=comment, author=user, text=text)


def may_resolve(comment: Comment, user: User, is_independent: bool) -> bool:
    """Never the designer whom it is about, or a comment would block nothing."""
    return is_independent or comment.author_id == user.pk
