from tests.projects.views.rules import READERS, Rule

RULES = {
    "archive": Rule(READERS),
    "archive-count": Rule(READERS),
    "archive-export": Rule(READERS),
    "project-history": Rule(READERS, of="project"),
    "project-export": Rule(READERS, of="project"),
    "project-reports-pdf": Rule(READERS, of="project"),
    "project-reports-zip": Rule(READERS, of="project"),
    "recheck": Rule(READERS),
    "recheck-part": Rule(READERS),
    "revision-recheck": Rule(READERS, of="revision"),
}
