import json
import unicodedata
from datetime import UTC, datetime
from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from calculations.documents import blank, validate
from calculations.kinds import KINDS
from projects import signing
from projects.models import Calculation, SearchText
from projects.services import comments, first_start, reviews
from projects.services.accounts import change_account
from projects.services.calculations import create_calculation, delete_calculation
from projects.services.projects import create_project
from projects.views.files import file_name
from tests.projects.review_steps import (  # noqa: F401
    WEAK_ROOF,
    approved,
    edit,
    issued,
    one_page_report,
)
from tests.projects.services.test_calculations import geometry, save

pytestmark = pytest.mark.usefixtures("short_report", "with_drawings", "one_page_report")

FACTS = {
    "name": "Kvarteret Älgen",
    "number": "P-77",
    "client": "=Bostäder 100%",
    "property_designation": "Östra Ängen 1:23",
    "municipality": "Åmål",
    "notes": "Pålad\r\ngrund",
}


@pytest.fixture
def wanted(calculation, colleague, document):
    """Beside `calculation`, which no search here should find."""
    return create_calculation(create_project(colleague, FACTS), colleague, document)


def test_one_search_covers_every_fact_in_any_letter_case(wanted, found):
    searches = ["älgen", "ÄLGEN", "p–77", "BOSTÄDER", "östra, 1:23", "åMÅL", '"pålad grund"', "%"]
    searches += [
        "designer TWO",
        wanted.document_number.lower(),
        unicodedata.normalize("NFD", "Åmål"),
    ]
    assert {search: found(search) for search in searches} == dict.fromkeys(searches, [wanted])  # noqa: RUF024
    for search in ("amal", "åmål nowhere", '"grund pålad"', "_lgen", "\\", "x\x00"):
        assert found(search) == [], search


def test_the_search_follows_every_change(wanted, found, signed_in, colleague, reviewer, client_of):
    save(wanted, colleague, name="Norra rummet")
    assert found("norra") == [wanted]
    approved(wanted, colleague, reviewer, note="Bygglov")
    assert found("bygglov reviewer") == [wanted]
    renamed = FACTS | {"version": 1, "property_designation": "Nya 2:2"}
    signed_in.post(f"/projects/{wanted.project_id}/edit/", renamed)
    change_account(colleague, full_name="Ny")
    assert found("nya") == found('"östra ängen"') == [wanted]  # the report says the latter
    assert "ny" in SearchText.objects.get(calculation=wanted).text.split("\n")


def test_whoever_edited_is_found(wanted, found, colleague, make_user):
    save(wanted, make_user("visitor"), geometry=geometry(4000))
    save(wanted, colleague, geometry=geometry(4100))
    assert found("visitor") == [wanted]


def test_what_is_not_indexed_is_at_the_next_start(wanted, found):
    SearchText.objects.all().delete()
    first_start.prepare()
    assert found("åmål") == [wanted]


def test_a_six_metre_roof_above_a_load(wanted, found, calculation, colleague):
    save(wanted, colleague, geometry=geometry(5650))  # 6 m between the walls' centres
    load = 50.0  # SR 15's least collapse load, so both have at least this
    assert found(span_from="6,0", span_to="6 m", load_from=load) == [wanted]
    assert found(span_to="5.9") == [calculation]
    assert found(load_to=load - 1) == found(load_from=wanted.collapse_load_kpa + 1) == []


def test_status_edition_result_and_year(wanted, found, calculation, colleague, reviewer):
    issued(wanted, colleague)
    save(wanted, colleague, rules={"shelter": "SR15-2024", "code": "EKS"})
    approved(wanted, colleague, reviewer)
    new_years_night = datetime(2019, 12, 31, 23, 30, tzinfo=UTC)
    Calculation.objects.filter(pk=wanted.pk).update(created_at=new_years_night, verdict="fail")
    assert found(status="approved") == found(status="superseded") == [wanted]
    assert found(edition="SR15-2024") == found(year=2020) == found(verdict="fail") == [wanted]
    assert found(status="draft") == [calculation]


def test_every_kind_is_listed_filtered_read_and_exported(project, user, found, reader, client_of):
    made = {kind: create_calculation(project, user, validate(blank(kind, kind))) for kind in KINDS}
    client = client_of(reader)
    for kind, calculation in made.items():
        assert found(kind=kind) == [calculation]
        page = client.get(calculation.get_absolute_url()).text
        assert ("Read only" in page, "wb-sheet" in page, "wb-form" in page) == (True, True, False)
    assert len(sheet_of(client.get("/archive/list.xlsx").content)) == len(KINDS)


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"span_from": "six"}, "span_from"),
        ({"load_from": 9, "load_to": 1}, "load_to"),
        ({"year": 1}, "year"),
    ],
)
def test_a_bad_filter_is_named_and_finds_nothing(signed_in, calculation, given, field):
    for path in ("/archive/", "/archive/list.xlsx"):
        context = signed_in.get(path, given).context
        assert (list(context["form"].errors), context["page"].rows) == ([field], [])


def test_paging_shows_each_once_in_as_many_queries(signed_in, project, user, document, monkeypatch):
    monkeypatch.setattr("projects.listing.PAGE_SIZE", 3)
    made = [create_calculation(project, user, document) for _ in range(7)]
    seen, counts = [], set()
    for number, told in enumerate(("1–3 of <", "4–6 of <", "7–7 of 7"), 1):
        with CaptureQueriesContext(connection) as queries:
            response = signed_in.get("/archive/", {"q": "block", "page": number})
        counts.add(len(queries))
        seen += response.context["page"].rows
        assert told in response.text
        assert (f"?q=block&amp;page={number + 1}" in response.text) == (number < 3)
    assert (seen, len(counts)) == (made[::-1], 1)
    assert signed_in.get("/archive/count/", {"q": "block"}).text == "7"
    for number in ("9", "0", "-1", "x", "9" * 15, "9" * 30):
        assert signed_in.get("/archive/", {"page": number}).context["page"].number == 1


def sheet_of(content, title="Calculations"):
    head, *rows = load_workbook(BytesIO(content))[title].iter_rows()
    return [{name.value: cell for name, cell in zip(head, row, strict=True)} for row in rows]


def test_the_spreadsheet_has_the_search_with_text_as_text(wanted, signed_in):
    (row,) = sheet_of(signed_in.get("/archive/list.xlsx", {"q": "åmål"}).content)
    assert (row["Client"].value, row["Client"].data_type) == ("=Bostäder 100%", "s")
    assert row["Span (m)"].value == 5.35
    assert row["Started"].is_date


def test_the_spreadsheet_leaves_out_a_restricted_project(wanted, signed_in, restrict, colleague):
    restrict(wanted.project, colleague)
    (row,) = sheet_of(signed_in.get("/archive/list.xlsx").content)
    assert row["Project name"].value == "Example block"


def test_a_finding_is_never_listed_as_an_approved_design(calculation, user, reviewer, signed_in):
    edit(calculation, user, roof=WEAK_ROOF)
    approved(calculation, user, reviewer)
    edit(calculation, user, roof={"bottom_main": {"diameter_mm": 16, "spacing_mm": 100}})
    assert Calculation.objects.get().verdict == "pass"
    project = calculation.project.get_absolute_url()
    for path in ("/archive/", project):
        assert "Approved as a finding" in signed_in.get(path).text
    index = ZipFile(BytesIO(signed_in.get(project + "export.zip").getvalue())).read("index.xlsx")
    for sheet in ("Calculations", "Revisions"):
        assert [row["Status"].value for row in sheet_of(index, sheet)] == ["Approved as a finding"]


def test_a_list_too_long_is_refused_and_not_cut(wanted, signed_in, monkeypatch):
    monkeypatch.setattr("projects.views.archive.MOST_EXPORTED", 1)
    assert "Narrow the search" in signed_in.get("/archive/list.xlsx").text
    assert signed_in.get("/archive/list.xlsx", {"q": "åmål"}).status_code == 200


def test_a_new_calculation_starts_from_an_old_revision(calculation, user, signed_in):
    revision = issued(calculation, user)
    save(calculation, user, geometry=geometry(4000))
    given = {"name": "Again", "project": calculation.project_id, "revision": revision.pk}
    signed_in.post(f"/calculations/{calculation.pk}/copy/", given)
    assert Calculation.objects.get(name="Again").inputs["geometry"]["inner_width_mm"] == 5000


def test_a_project_exports_as_documents_and_signed_reports(wanted, colleague, reviewer, signed_in):
    approved(wanted, colleague, reviewer)
    save(wanted, colleague, geometry=geometry(4000))
    issued(wanted, colleague)
    archive = ZipFile(
        BytesIO(signed_in.get(f"/projects/{wanted.project_id}/export.zip").getvalue())
    )
    stem = f"{wanted.document_number}/{wanted.document_number}"
    files = {stem + end for end in (".json", "-A.json", "-A.pdf", "-B.json", "-B.pdf")}
    sums = {line[66:]: line[:64] for line in archive.read("SHA256SUMS").decode().splitlines()}
    assert sums == {name: sha256(archive.read(name)).hexdigest() for name in {*files, "index.xlsx"}}
    assert json.loads(archive.read(stem + "-A.json"))["geometry"]["inner_width_mm"] == 5000
    reports = [signing.verify(archive.read(f"{stem}-{letter}.pdf")) for letter in "AB"]
    assert [(len(each.signatures), each.is_whole) for each in reports] == [(2, True), (1, True)]
    index = archive.read("index.xlsx")
    assert [row["Reviewer"].value for row in sheet_of(index, "Revisions")] == ["Reviewer", None]
    assert "5000 mm" in [row["Before"].value for row in sheet_of(index, "History")]


def test_numbers_that_look_alike_get_a_folder_each(calculation, user, document, signed_in):
    other = create_calculation(calculation.project, user, document)
    for each, number in ((calculation, "../Å-1"), (other, "../Ö-1")):
        Calculation.objects.filter(pk=each.pk).update(document_number=number, inputs={"old": 1})
    content = signed_in.get(f"/projects/{other.project_id}/export.zip").getvalue()
    assert ZipFile(BytesIO(content)).namelist()[:2] == [
        "1/1.json",
        f"1_{other.pk}/1_{other.pk}.json",
    ]


@pytest.mark.parametrize("number", ["K-2026-0001", "Ö/26.7", "K 12 X"])
def test_a_number_and_revision_are_found_as_they_are_printed(
    number, project, user, colleague, signed_in, found, restrict
):
    slab, other = (
        create_calculation(project, user, validate(blank("slab", name)))
        for name in ("Ny vägg 2", "B")
    )
    Calculation.objects.filter(pk=other.pk).update(document_number=number + "0")
    Calculation.objects.filter(pk=slab.pk).update(document_number=number)
    issued(other, user)
    issued(slab, user)
    revision = issued(slab, user, "Again")
    packed = ZipFile(BytesIO(signed_in.get(f"/projects/{project.pk}/export.zip").getvalue()))
    printed = [
        str(revision),
        f'"{revision}"',
        f"example {revision}",
        f"{revision} · Ny vägg 2",
        f"{number} Ny vägg 2",
        f"{number} rev. B, {revision.cover['date']}",
        f"{number} Revision B",
        f"{number} Revidering B",
        f"{number} A → B",
        revision.file_name,
        revision.file_name.removesuffix(".pdf"),
        revision.file_name.replace(".pdf", " (1).pdf"),
        file_name(number, "B", "bar schedule", extension="xlsx"),
        file_name(number, "utkast", extension="pdf"),
        file_name(number, slab.name, extension="json"),
        *packed.namelist()[:5],
    ]
    assert [text for text in printed if found(text) != [slab]] == []
    assert found(f"{number} C") == found(f"{revision} nowhere") == []
    restrict(project, colleague)
    assert [text for text in printed if found(text)] == []


def test_a_project_without_a_calculation_is_found(signed_in, colleague, document, restrict):
    def listed(q="ÅMÅL älgen", **filters):
        page = signed_in.get("/archive/", {"q": q, **filters})
        assert ("Nothing matches" in page.text) != ("Kvarteret Älgen" in page.text)
        return page.context["empty_projects"]

    project = create_project(colleague, FACTS)
    assert listed() == listed("p-77", kind="") == [project]
    assert listed("åmål nowhere") == listed(kind="slab") == []
    calculation = create_calculation(project, colleague, document)
    assert listed() == []
    delete_calculation(calculation, colleague)
    assert listed() == [project]
    restrict(project, colleague)
    assert listed() == []


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", ["Not issued", "Issued", "Approved as a finding"]),
        ("sv", ["Inte utgiven", "Utgiven", "Godkänd som utlåtande"]),
    ],
)
def test_pages_filters_and_exports_have_the_same_words(
    language, words, project, user, reviewer, document, signed_in, found
):
    made = [create_calculation(project, user, document) for _ in words]
    issued(made[1], user)
    edit(made[2], user, roof=WEAK_ROOF)
    approved(made[2], user, reviewer)
    type(user).objects.update(language=language)
    for status, word, each in zip(("not_issued", "issued", "finding"), words, made, strict=True):
        page = signed_in.get("/archive/", {"status": status})
        assert page.context["page"].rows == [each]
        assert f"selected>{word}</option>" in page.text
        assert f">{word}</span>" in page.text
        content = signed_in.get("/archive/list.xlsx", {"status": status}).content
        head, row = load_workbook(BytesIO(content)).active.values
        assert row[head.index("Status")] == word
    assert (found(status="draft"), found(status="approved")) == (made[1::-1], [made[2]])


def test_the_zip_has_the_review_as_text(calculation, user, reviewer, signed_in):
    revision = issued(calculation, user)
    reviews.submit(revision, user, message="@Look at the roof")
    comment = comments.add(revision, reviewer, '=HYPERLINK("x")', "input:roof.thickness_mm")
    comments.answer(revision, comment, user, "+50 mm\n<b>på</b> _x0041_")
    comments.answer(revision, comment, reviewer, "", resolved=True)
    reviews.request_changes(revision, reviewer, "0012")
    content = signed_in.get(f"/projects/{calculation.project_id}/export.zip").getvalue()
    rows = sheet_of(ZipFile(BytesIO(content)).read("index.xlsx"), "Comments")
    told = [[row[name].value for name in ("Number", "What", "Who", "Status")] for row in rows]
    assert told == [
        [None, "Message to the reviewer", "Designer One", None],
        [1, "Comment", "Reviewer", "Resolved"],
        [1, "Answer", "Designer One", "Resolved"],
        [1, "Resolved", "Reviewer", "Resolved"],
        [2, "Comment", "Reviewer", "Unanswered"],
    ]
    texts = [row["Text"] for row in rows if row["Text"].value]
    assert [(unescape(cell.value), cell.data_type) for cell in texts] == [
        (text, "s")
        for text in ("@Look at the roof", comment.text, "+50 mm\n<b>på</b> _x0041_", "0012")
    ]
    assert rows[1]["About"].value == "Roof slab › Thickness: 300\N{NO-BREAK SPACE}mm"
