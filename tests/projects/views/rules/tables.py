from tests.projects.views.rules import DESIGNERS, READERS, Rule


def load_cases(fixture):
    return [fixture("calculation").pk, "load_cases"]


RULES = {
    "table-preview": Rule(DESIGNERS, of=load_cases, method="post"),
    "table-workbook": Rule(READERS, of=load_cases, data={"filled": "1"}),
}
