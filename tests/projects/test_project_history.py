from dataclasses import astuple

import pytest
from django.utils import translation

from calculations.documents import examples
from projects import project_history
from projects.models import Event
from projects.services import history
from projects.services.calculations import create_calculation, delete_calculation
from tests.projects.services.test_calculations import geometry, loads, save


@pytest.fixture
def told(project):
    def tell(language="en"):
        with translation.override(language):
            entries = list(project_history.entries(project, project_history.events_of(project)))
        return [(each.event.user, each.title, list(map(astuple, each.changes))) for each in entries]

    return tell


def test_typing_a_number_reads_as_one_change_by_one_person(calculation, user, colleague, told):
    for who, width in ((user, 4000), (user, 4500), (user, 4550.5), (colleague, 4600)):
        save(calculation, who, geometry=geometry(width))
    theirs, mine, created = told()
    assert (mine[0], mine[2][0][1:]) == (user, ("5000 mm", "4550.5 mm"))
    assert (theirs[0], theirs[2][0][1:]) == (colleague, ("4550.5 mm", "4600 mm"))
    assert "width" in mine[2][0][0].lower()
    assert created == (user, "Created the calculation", [])
    assert told("sv")[1][2][0][2] == "4550,5 mm"


def test_a_change_that_is_taken_back_still_shows(calculation, user, told):
    for width in (4000, 5000):
        save(calculation, user, geometry=geometry(width))
    assert [changes[0][2] for _, _, changes in told()[:2]] == ["5000 mm", "4000 mm"]


def test_a_deleted_calculation_keeps_its_history_in_words(calculation, user, told):
    save(calculation, user, load_cases=calculation.inputs["load_cases"] + loads(1, 2.5))
    delete_calculation(calculation, user)
    deleted, added, _created = told()
    assert deleted[1] == "Deleted the calculation"
    assert ("Load case 7 › Characteristic load", "", "2.5 kN/m²") in added[2]


@pytest.mark.parametrize("key", examples())
def test_every_input_of_every_example_has_words(project, user, told, key):
    calculation = create_calculation(project, user, examples()[key].document)
    given = {
        name: value for name, value in calculation.inputs.items() if name not in ("format", "kind")
    }
    history.record(calculation, user, "inputs_changed", list(history.differences({}, given)))
    changes = told()[0][2]
    assert changes
    assert [label for label, _, after in changes if "_" in label or "{" in after] == []


def test_every_action_has_words(calculation, user, told):
    for action in set(Event.Action) - {Event.Action.DELETED}:
        history.record(calculation, user, action, [("revision", None, "B")])
    assert {title[0].isupper() for _, title, _ in told()} == {True}
