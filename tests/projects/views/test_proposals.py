import re
from dataclasses import replace

import pytest

from projects.guards import rate_limits
from projects.models import Calculation

NEED = {
    "kind": "shelter",
    "name": "<b>Norra</b>",
    "places": "40",
    "rules": "SR15-2025",
    "fixings": "none",
    "height_m": "8,5",
    "concrete": "on",
    "south": "outdoors",
    "north": "outdoors",
    "west": "outdoors",
    "east": "outdoors",
    "ground_type": "2",
    "bearing_kpa": "200",
    "outdoor_m": "12",
}


@pytest.fixture
def propose(project):
    return f"/projects/{project.pk}/calculations/propose/"


def test_what_is_shown_is_created_once_however_often_it_is_sent(signed_in, propose):
    shown = signed_in.get(propose, NEED)
    assert "&lt;b&gt;Norra" in shown.text
    assert "<b>Norra" not in shown.text
    assert not Calculation.objects.exists()

    form = shown.text.partition('class="card proposal"')[2].partition("</form>")[0]
    sent = dict(re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', form))
    answers = [signed_in.post(propose, sent | {"name": NEED["name"]}) for _ in range(2)]

    made = Calculation.objects.get()
    assert {it["Location"] for it in answers} == {made.get_absolute_url()}
    assert made.inputs["building_above"] == {"height_m": 8.5, "concrete": True}
    assert (
        type(shown.context["proposal"].document)(**made.inputs)
        == shown.context["proposal"].document
    )


@pytest.mark.parametrize(
    ("typed", "field", "cause"),
    [
        ({"places": "121"}, "places", "120"),
        ({"places": "sixty"}, "places", "number"),
        ({"ground_type": "4"}, "ground_type", "4"),
        ({"name": "a\x07"}, "name", "control character"),
        ({"outdoor_m": "101"}, "outdoor_m", "too long"),
    ],
)
def test_a_bad_need_is_answered_at_its_field_and_kept(signed_in, propose, typed, field, cause):
    response = signed_in.post(propose, NEED | typed)
    errors = response.context["form"].errors
    assert (response.status_code, list(errors)) == (400, [field])
    assert cause in errors[field][0]
    assert 'value="8,5"' in response.text
    assert not Calculation.objects.exists()


def test_it_answers_in_swedish(signed_in, user, propose):
    user.language = "sv"
    user.save()
    page = signed_in.get(propose, NEED).text
    assert "Antaget, för dig att kontrollera" in page
    assert "Inget är infäst" in page


def test_too_many_proposals_are_refused_with_the_need_kept(signed_in, propose, monkeypatch):
    monkeypatch.setattr(rate_limits, "PROPOSING", replace(rate_limits.PROPOSING, most=0))
    response = signed_in.get(propose, NEED)
    assert response.status_code == 429
    assert 'value="8,5"' in response.text


def test_a_kind_that_proposes_nothing_has_no_page(signed_in, propose):
    assert signed_in.get(propose, {"kind": "slab"}).status_code == 404
