"""What a comment is about, quoted from a revision."""

from calculations.sheet.locations import Quoter
from projects.language import current_language
from projects.models import Comment, Revision


class CommentQuotes:
    """Reads each revision once, for the comments on one calculation."""

    def __init__(self) -> None:
        self._read: dict[int, Quoter] = {}

    def at(self, revision: Revision, target: str) -> str:
        if revision.pk not in self._read:
            self._read[revision.pk] = Quoter(revision.thawed(), revision.input_rows())
        quote = self._read[revision.pk].quote(target)
        return quote.to(current_language()) if quote else ""

    def of(self, comment: Comment) -> str:
        """From its revision, since the quote that an earlier release stored may name no member."""
        return comment.anchor and (self.at(comment.revision, comment.anchor) or comment.quote)
