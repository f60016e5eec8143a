from tests.projects.views.rules import ADMINISTRATORS, DESIGNERS, READERS, Rule

RULES = {
    "best-design": Rule(READERS, of="calculation"),
    "best-design-apply": Rule(DESIGNERS, of="calculation", method="post", status=400),
    "plot": Rule(READERS, of="calculation"),
    "study-progress": Rule(READERS, of="calculation", status=400),
    "prices": Rule(ADMINISTRATORS),
}
