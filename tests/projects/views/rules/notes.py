from projects.services import pictures
from tests.projects.views.rules import DESIGNERS, READERS, Rule


def _picture(fixture):
    calculation = fixture("calculation")
    return [calculation.pk, pictures.keep(calculation.project_id, b"a picture")]


RULES = {
    "workbench-pictures": Rule(DESIGNERS, of="calculation", method="post"),
    "note-picture": Rule(READERS, of=_picture),
}
