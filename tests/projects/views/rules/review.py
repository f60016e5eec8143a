from projects.models import Comment
from tests.projects.views.rules import ADMINISTRATORS, ANYONE, DESIGNERS, READERS, REVIEWERS, Rule


def a_comment(fixture):
    revision = fixture("revision")
    comment = Comment.objects.create(revision=revision, author=fixture("user"), text="Why?")
    return [revision.pk, comment.pk]


WRITERS = DESIGNERS | REVIEWERS
RULES = {
    "inbox": Rule(READERS),
    "revision-submit": Rule(DESIGNERS, of="revision"),
    "revision-request-changes": Rule(REVIEWERS, of="revision"),
    "revision-approve": Rule(REVIEWERS, of="revision"),
    "revision-comment": Rule(WRITERS, of="revision", method="post", data={"text": "Why?"}),
    "revision-reply": Rule(WRITERS, of=a_comment, method="post", data={"text": "Because."}),
    "revision-compare": Rule(READERS, of="revision"),
    "verify": Rule(ANYONE),
    "authority": Rule(ANYONE),
    "authority-certificate": Rule(ANYONE),
    "signing": Rule(ADMINISTRATORS),
}
