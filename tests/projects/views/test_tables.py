import json
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from calculations.documents import MOST_BYTES, blank, to_data
from projects.forms.draft import typed_in
from projects.forms.field_texts import document_from
from projects.services.load_links import update_loads
from projects.services.load_paths import out_of_date_in
from tests.calculations.documents.tables.files import SLABS, read, refused
from tests.projects.load_path_steps import building, change, fresh, on_top


def preview(client, calculation, body, path="load_cases"):
    url = reverse("table-preview", args=[calculation.pk, path])
    return client.post(url, body, content_type="application/octet-stream")


def download(client, calculation, path, **query):
    return client.get(reverse("table-workbook", args=[calculation.pk, path]), query)


def test_a_preview_shows_text_as_text_and_saves_nothing(signed_in, calculation):
    before = calculation.version, calculation.inputs
    reply = preview(signed_in, calculation, "Namn;Typ;Verkar på;Last\n<i>;Snö;Tak;1,6").json()
    (row,) = reply["rows"]
    assert (row["name"], row["action"], row["load_kpa"]) == ("<i>", "snow", "1.6")
    assert "<td>&lt;i&gt;</td>" in reply["html"]
    calculation.refresh_from_db()
    assert (calculation.version, calculation.inputs) == before


@pytest.mark.parametrize(
    ("body", "shown"),
    [("Typ;On;Last\nSnö;Tak;1\nSnö;Tak;<b>", "“&lt;b&gt;”"), ("x" * 4 * MOST_BYTES, "1 MB")],
    ids=["a bad cell", "too large"],
)
def test_a_refused_table_gives_no_rows(signed_in, calculation, body, shown):
    reply = preview(signed_in, calculation, body).json()
    assert reply["rows"] == []
    assert shown in reply["html"]


@pytest.mark.parametrize("path", ["roof", "name", "nothing", "7", "load_cases.0.name"])
def test_only_a_list_takes_a_table(signed_in, calculation, path):
    assert preview(signed_in, calculation, "", path).status_code == 404
    assert download(signed_in, calculation, path).status_code == 404


def test_the_workbook_is_empty_or_holds_the_saved_rows(signed_in, calculation):
    path = "building_above.slabs"
    empty = download(signed_in, calculation, path)
    assert empty["Content-Disposition"] == 'attachment; filename="Take-down-slabs.xlsx"'
    assert "no rows" in refused(empty.content, SLABS)[""]
    filled = read(download(signed_in, calculation, path, filled=1).content, SLABS)
    saved = calculation.inputs["building_above"]["slabs"]
    assert len(filled) == len(saved) > 0
    assert all(slab.items() <= row.items() for slab, row in zip(saved, filled, strict=True))


@pytest.mark.parametrize("has_links", [True, False], ids=["downloaded", "without the column"])
def test_linked_loads_that_are_brought_back_count_once(
    signed_in, project, user, calculation, has_links
):
    house = building(project, user, calculation)
    book = load_workbook(BytesIO(download(signed_in, calculation, "load_cases", filled=1).content))
    if not has_links:
        book.active.delete_cols(book.active.max_column)
    book.save(file := BytesIO())
    reply = preview(signed_in, calculation, file.getvalue()).json()
    assert "Linked loads keep their links" in reply["html"]

    before = fresh(calculation).inputs["load_cases"]
    typed = dict(typed_in(fresh(calculation), "en"))
    for place, row in enumerate(reply["rows"]):
        typed |= {f"load_cases.{place}.{name}": text for name, text in row.items()}
    change(calculation, user, **to_data(document_from("shelter", typed)))
    assert fresh(calculation).inputs["load_cases"] == before
    assert out_of_date_in(project.pk) == set()

    change(house.slab, user, thickness_mm=300)
    update_loads(project.pk, None, user)
    assert len(fresh(calculation).inputs["load_cases"]) == len(before)
    assert on_top(calculation)[-2:] == [("permanent", 48.25), ("imposed", 5)]


def test_a_refused_upload_leads_to_the_keys_and_values_of_its_kind(signed_in, project):
    data = json.dumps(blank("blast_wall", "A") | {"response": "stiff"}).encode()
    sent = {"form": "upload", "file": SimpleUploadedFile("a.json", data)}
    page = signed_in.post(reverse("calculation-new", args=[project.pk]), sent).text
    assert "Response: Choose one of: Must stay elastic; May go plastic." in page
    url = reverse("document-keys", args=["blast_wall"])
    assert url in page
    keys = signed_in.get(url).text
    assert "<code>loads.0.pressure_kpa</code>" in keys
    assert "<code>&quot;plastic&quot;</code>" in keys
    assert signed_in.get(reverse("document-keys", args=["bridge"])).status_code == 404
