from tests.projects.views.rules import DESIGNERS, Rule

RULES = {"workbench-footprints": Rule(DESIGNERS, of="calculation", method="post")}
