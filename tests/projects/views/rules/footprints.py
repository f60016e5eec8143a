from tests.projects.views.rules import DESIGNERS, Rule

RULES = {
    name: Rule(DESIGNERS, of="calculation", method="post")
    for name in ("workbench-footprints", "workbench-outlines")
}
