import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.calculations.collapse.test_importing import EAST, MAP, NORTH


@pytest.fixture
def send(signed_in, calculation):
    def post(**fields):
        sent = {"file": SimpleUploadedFile("a.geojson", MAP), "easting": EAST, "northing": NORTH}
        return signed_in.post(reverse("workbench-footprints", args=[calculation.pk]), sent | fields)

    return post


def test_a_footprint_comes_back_as_the_form_holds_it_and_no_height_is_invented(send):
    reply = send(easting="673 999,5 m", bearing="90°").json()
    corners = "20.5; 0\n30.5; 0\n30.5; 15\n20.5; 15"
    assert reply["rows"] == [{"name": "#1", "footprint_m": corners, "height_m": ""}]
    assert reply["notes"] == ["1 building was added.", "Give each building its height."]


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"file": ""}, "file"),
        ({"northing": "north"}, "northing"),
        ({"bearing": "400"}, "bearing"),
        ({"height_m": "0"}, "height_m"),
        ({"present": "200"}, "within_m"),
    ],
)
def test_a_refusal_names_its_field(send, sent, field):
    response = send(**sent)
    assert (response.status_code, response.json()["field"]) == (422, field)
