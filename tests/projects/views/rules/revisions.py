from tests.projects.views.rules import DESIGNERS, READERS, REVIEWERS, Rule

RULES = {
    "draft": Rule(READERS, of="calculation"),
    "draft-progress": Rule(READERS, of="calculation"),
    "issue": Rule(DESIGNERS, of="calculation"),
    "revisions": Rule(READERS, of="calculation"),
    "revision": Rule(READERS, of="revision"),
    "revision-progress": Rule(READERS, of="revision"),
    "revision-retry": Rule(DESIGNERS | REVIEWERS, of="revision", method="post"),
    "revision-pdf": Rule(READERS, of="revision"),
    "revision-document": Rule(READERS, of="revision"),
}
