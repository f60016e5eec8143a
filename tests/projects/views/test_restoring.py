"""The history leads back to every earlier state."""

import random

import pytest
from django.urls import reverse

from calculations.documents import examples, to_data, validate
from projects.forms.draft import typed_in, undo_steps_of
from projects.models import Calculation, Event
from projects.services.calculations import create_calculation, save_inputs
from projects.services.restoring import inputs_at
from tests.projects.load_path_steps import fresh
from tests.projects.review_steps import edit


def restore(client, calculation, to, version):
    url = reverse("calculation-restore", args=[calculation.pk])
    return client.post(f"{url}?to={to}&version={version}", follow=True).text


def test_every_state_comes_back_whatever_came_and_went(project, user):
    shelters = [to_data(it.document) for it in examples().values() if it.document.kind == "shelter"]
    dice, states = random.Random(1), [shelters[0]]
    calculation = create_calculation(project, user, validate(states[0]))
    for _ in range(25):
        data = dict(dice.choice(shelters))
        corners = [[50, 0], [60, 0], [60, 9], [55, 12], [50, 9]][: dice.randint(3, 5)]
        data["neighbours"] = [{"footprint_m": corners, "height_m": 9}] * dice.randrange(4)
        save_inputs(calculation, user, calculation.version, {}, validate(data), None)
        states.append(calculation.inputs)
    found = [inputs_at(calculation, version) for version in range(1, 27)]
    assert [*map(validate, found)] == [*map(validate, states)]


def test_restoring_is_one_new_edit_by_the_one_who_restores(client_of, calculation, user, colleague):
    first, client = calculation.inputs, client_of(colleague)
    edit(calculation, user, roof={"thickness_mm": 450})
    for _ in range(2):
        assert "are restored" in restore(client, calculation, 1, 2)
    calculation = fresh(calculation)
    assert (calculation.inputs, calculation.version) == (first, 3)
    event = calculation.events.last()
    assert (event.user, event.changes) == (colleague, [["roof.thickness_mm", 450, 300]])
    (step,) = undo_steps_of(colleague, calculation)
    assert [step["before"], step["after"]] == [{"roof.thickness_mm": it} for it in ("450", "300")]


@pytest.mark.parametrize(
    ("to", "version", "said"),
    [(1, 1, "just been changed"), (3, 2, "does not hold"), ("x", 2, "does not hold")],
)
def test_nothing_is_restored_from_an_old_page_or_to_no_state(
    signed_in, calculation, user, to, version, said
):
    edit(calculation, user, roof={"thickness_mm": 450})
    assert said in restore(signed_in, calculation, to, version)
    assert fresh(calculation).version == 2


def changed_by_an_earlier_release(calculation, user, *change):
    Calculation.objects.update(version=2)
    about = {"project": calculation.project, "calculation": calculation, "user": user}
    Event.objects.create(**about, version=2, action="inputs_changed", changes=[change])


def test_events_that_do_not_lead_to_todays_inputs_restore_nothing(signed_in, calculation, user):
    changed_by_an_earlier_release(calculation, user, "roof.thickness_mm", 400, 500)
    assert "does not hold" in restore(signed_in, calculation, 1, 2)


def test_a_state_that_is_refused_today_goes_into_the_form(signed_in, calculation, user):
    changed_by_an_earlier_release(calculation, user, "roof.thickness_mm", 1, 300)
    restore(signed_in, calculation, 1, 2)
    after = fresh(calculation)
    assert (after.has_errors, after.inputs) == (True, calculation.inputs)
    assert typed_in(after, "en")["roof.thickness_mm"] == "1"
