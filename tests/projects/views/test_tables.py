import pytest
from django.urls import reverse

from calculations.documents import MOST_BYTES
from tests.calculations.documents.tables.files import SLABS, read, refused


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
