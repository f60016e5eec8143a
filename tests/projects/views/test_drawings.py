import json
import zlib
from io import BytesIO
from unittest.mock import patch

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calculations.documents import examples
from calculations.kinds import KINDS
from projects.models import Calculation, Revision
from projects.services.calculations import create_calculation
from tests.calculations.figures.reading import dxf_texts
from tests.calculations.ifc.reading import facts
from tests.projects.review_steps import WEAK_ROOF, edit, issued


def get(client, name, owner):
    return client.get(reverse(name, args=[owner.pk]))


def rows(response, sheet=0):
    return list(load_workbook(BytesIO(response.content)).worksheets[sheet].values)


def test_a_calculations_files_are_drafts_with_its_names_as_text(signed_in, calculation):
    Calculation.objects.update(name="=1+1 50%%d\n{\\fArial;å}")
    response = get(signed_in, "drawings-dxf", calculation)
    assert response["Content-Disposition"].endswith('-draft-drawings.dxf"')
    written = dxf_texts(response.content, "TITLES")
    assert f"{calculation.document_number}, =1+1 50% %d {{\\fArial;å}}" in written
    assert any(line.startswith("Draft, not issued") for line in written)
    assert set(dxf_texts(response.content, "STATUS")) == {"DRAFT, NOT ISSUED"}
    assert rows(get(signed_in, "schedule", calculation))[2][0].startswith("Draft, not issued")


def test_a_revision_gives_what_was_issued_without_calculating(
    signed_in, calculation, user, one_page_report
):
    before = rows(get(signed_in, "schedule", calculation))
    revision = issued(calculation, user)
    edit(calculation, user, geometry={"inner_length_mm": 9000})
    assert "9700" in get(signed_in, "drawings", calculation).text
    with patch.dict(KINDS, clear=True):
        kept = rows(get(signed_in, "revision-schedule", revision))
        page = get(signed_in, "revision-drawings", revision).text
        dxf = get(signed_in, "revision-dxf", revision).content
    assert (kept[2][0][:10], kept[3:]) == ("Revision A", before[3:])
    assert ("12700" in page, "9700" in page) == (True, False)
    assert "Roof slab, plan" in dxf_texts(dxf, "TITLES")
    block = set(dxf_texts(dxf, "TITLE_BLOCK"))
    assert {"ISSUED", "A", calculation.document_number} <= block
    assert not dxf_texts(dxf, "STATUS")


def test_a_revision_from_before_the_sheets_keeps_its_dxf(
    signed_in, calculation, user, one_page_report, monkeypatch
):
    revision = issued(calculation, user)
    stored = json.loads(zlib.decompress(revision.result))
    del stored["appendix"]["exports"]["sheets"]
    monkeypatch.setattr(Revision, "_unpacked", lambda _: stored)
    assert "Drawings (PDF)" not in get(signed_in, "revision-drawings", revision).text
    assert "issued without sheets" in get(signed_in, "revision-sheets", revision).text
    assert "Roof slab, plan" in dxf_texts(
        get(signed_in, "revision-dxf", revision).content, "TITLES"
    )


def test_a_revision_from_before_the_drawings_says_so(
    signed_in, calculation, user, one_page_report, monkeypatch
):
    revision = issued(calculation, user)
    stored = json.loads(zlib.decompress(revision.result))
    del stored["appendix"]
    monkeypatch.setattr(Revision, "_unpacked", lambda _: stored)
    for name in ("revision-drawings", "revision-sheets", "revision-dxf", "revision-schedule"):
        response = get(signed_in, name, revision)
        assert response.status_code == 404
        assert "never recalculated" in response.text


def test_the_model_is_a_draft_or_what_was_issued(signed_in, calculation, user, one_page_report):
    assert reverse("model", args=[calculation.pk]) in get(signed_in, "drawings", calculation).text
    draft = get(signed_in, "model", calculation)
    assert draft["Content-Disposition"].endswith('-draft-model.ifc"')
    assert facts(draft.content)["Status"] == "Draft, not issued"
    revision = issued(calculation, user)
    with patch.dict(KINDS, clear=True):
        found = facts(get(signed_in, "revision-model", revision).content)
    assert (found["DocumentNumber"], found["Revision"]) == (calculation.document_number, "A")

    stored = json.loads(zlib.decompress(revision.result))
    del stored["appendix"]["exports"]["model"]
    with patch.object(Revision, "_unpacked", lambda _: stored):
        response = get(signed_in, "revision-model", revision)
    assert (response.status_code, "without a 3D model" in response.text) == (404, True)


def test_without_the_extra_the_page_says_how_to_get_it(signed_in, calculation):
    with patch("calculations.documents.exporting.find_spec", return_value=None):
        page, file = (get(signed_in, name, calculation) for name in ("drawings", "model"))
    assert (page.status_code, file.status_code, "model.ifc" in page.text) == (200, 409, False)
    assert all("scripts/run install ifc" in it.text for it in (page, file))


def test_a_failing_design_is_marked_on_the_page_and_in_the_files(signed_in, calculation, user):
    edit(calculation, user, roof=WEAK_ROOF)
    page = get(signed_in, "drawings", calculation).text
    assert "Nothing may be built" in page
    assert "BASIS FOR CONSTRUCTION DRAWINGS" not in page
    assert rows(get(signed_in, "schedule", calculation))[3][0].startswith("A CHECK FAILS")


@pytest.mark.parametrize("name", ["drawings", "drawings-pdf", "drawings-dxf", "schedule"])
def test_there_are_none_for_invalid_inputs_or_another_kind(signed_in, calculation, user, name):
    slab = create_calculation(calculation.project, user, examples()["slab-two-way"].document)
    assert "Only a new shelter" in get(signed_in, name, slab).text
    Calculation.objects.update(has_errors=True)
    response = get(signed_in, name, calculation)
    assert (response.status_code, "Correct the marked" in response.text) == (409, True)
