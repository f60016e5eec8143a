"""Notes and their pictures on their way through the record, and a project's collected reports."""

import io
import json
import re
from hashlib import sha256
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pyhanko.pdf_utils.reader import PdfFileReader

from calculations.documents import examples, read_document, to_data, validate
from calculations.inputs.pictures import bytes_in, data_url, rewritten
from projects.fingerprints import fingerprint
from projects.models import Picture, Project
from projects.services.calculations import create_calculation
from projects.services.copies import create_copy
from projects.services.restoring import inputs_at, restore
from tests.calculations.test_notes import noise, noted, pictured, saved, sketch
from tests.projects.api.conftest import caller_for
from tests.projects.review_steps import approved, issued
from tests.projects.signing.samples import poppler
from tests.projects.views.test_workbench import Editor

MARKUP = '<b onclick="x">{{ 7 }} & ={fet}</b>'
PHOTOGRAPH = saved(noise(200), "JPEG")


@pytest.fixture
def wall(project, user):
    note = pictured(data_url(PHOTOGRAPH), MARKUP) | {"text": f"First line\n{MARKUP}"}
    return create_calculation(project, user, validate(noted("wall-plain", note)))


def picture_of(document):
    return bytes_in(json.loads(document)["notes"][0]["picture"])


def download(client, calculation):
    return client.get(reverse("calculation-download", args=[calculation.pk])).content


def upload(client, calculation, content):
    url = reverse("workbench-pictures", args=[calculation.pk])
    return client.post(url, {"file": SimpleUploadedFile("sketch.png", content)})


def test_no_edit_or_event_carries_a_picture_but_every_file_does(signed_in, wall, user):
    editor = Editor(signed_in, wall)
    reply = editor.send({"notes.0.text": "Changed"}, sheet=True)
    wall.refresh_from_db()
    carried = [editor.typed, wall.inputs, wall.draft, [it.changes for it in wall.events.all()]]
    assert "base64" not in reply.text + json.dumps(carried)
    assert wall.inputs["notes"][0]["text"] == "Changed"
    as_typed = signed_in.get(reverse("workbench-as-typed", args=[wall.pk])).content
    assert picture_of(download(signed_in, wall)) == picture_of(as_typed) == rewritten(PHOTOGRAPH)

    other = Project.objects.create(name="Other", number="1002", created_by=user)
    copy = create_copy(other, user, validate(wall.inputs), wall)
    imported = create_calculation(other, user, read_document(download(signed_in, wall)))
    assert copy.inputs["notes"] == imported.inputs["notes"] == wall.inputs["notes"]
    assert picture_of(download(signed_in, copy)) == rewritten(PHOTOGRAPH)


def test_the_history_brings_back_a_removed_note(signed_in, wall, user):
    Editor(signed_in, wall).send({"notes": "0"})
    wall.refresh_from_db()
    assert "notes" not in wall.inputs
    restore(wall, user, wall.version, inputs_at(wall, 1))
    assert picture_of(download(signed_in, wall)) == rewritten(PHOTOGRAPH)


def test_the_api_takes_and_gives_large_documents_whole(user, project):
    notes = [pictured(data_url(sketch().ljust(300_000, b"\0")))] * 12
    api = caller_for(user)
    made = api.post(f"projects/{project.pk}/calculations", noted("wall-plain", *notes)).json()
    assert picture_of(json.dumps(made["document"])) == rewritten(sketch())
    assert api.put(f"calculations/{made['id']}?version=1", made["document"]).json()["version"] == 1


def test_a_note_makes_no_other_design(wall):
    assert fingerprint(wall.inputs) == fingerprint(to_data(examples()["wall-plain"].document))


def test_a_picture_is_served_only_in_its_own_project(signed_in, wall, user):
    other = Project.objects.create(name="Other", number="1002", created_by=user)
    elsewhere = create_calculation(other, user, examples()["wall-plain"].document)
    key = upload(signed_in, wall, sketch()).json()["picture"]
    own, foreign = (
        signed_in.get(reverse("note-picture", args=[it.pk, key])) for it in (wall, elsewhere)
    )
    assert (own.content, own["Content-Type"]) == (rewritten(sketch()), "image/png")
    assert foreign.status_code == 404


def test_a_refused_upload_names_the_cause_and_stores_nothing(signed_in, calculation):
    assert "neither PNG nor JPEG" in upload(signed_in, calculation, b"%PDF").json()["refused"][0]
    assert not Picture.objects.exists()


def test_revisions_hold_and_compare_their_notes(signed_in, wall, user, one_page_report):
    first, old = issued(wall, user), wall.inputs["notes"][0]["picture"]
    new = upload(signed_in, wall, sketch()).json()["picture"]
    Editor(signed_in, wall).send({"notes.0.text": "Second thoughts", "notes.0.picture": new})
    second = issued(wall, user)
    assert picture_of(first.document_bytes) == rewritten(PHOTOGRAPH)
    page = signed_in.get(first.get_absolute_url()).text
    compared = signed_in.get(reverse("revision-compare", args=[second.pk])).text
    assert "First line\n&lt;b onclick" in page
    assert "Second thoughts" not in page
    assert "First line" in compared
    assert "Second thoughts" in compared
    assert re.findall(r'rv-picture" src="[^"]*/(\w+)"', compared) == [old, new]
    assert "<b onclick" not in page + compared


def test_the_collected_pdf_has_each_latest_revision_and_no_signature(
    signed_in, wall, project, user, reviewer, tmp_path, request
):
    revisions = [approved(wall, user, reviewer)]
    request.getfixturevalue("one_page_report")
    plain = examples()["wall-plain"].document
    twice, unissued = (create_calculation(project, user, plain) for _ in range(2))
    revisions.append([issued(twice, user, note) for note in "12"][-1])

    response = signed_in.get(reverse("project-reports-zip", args=[project.pk]))
    archive = ZipFile(io.BytesIO(b"".join(response.streaming_content)))
    *originals, name, sums = archive.namelist()
    assert [archive.read(it) for it in originals] == [it.final_pdf for it in revisions]
    for line in archive.read(sums).decode().splitlines():
        assert sha256(archive.read(line[66:])).hexdigest() == line[:64]

    pdf = archive.read(name)
    text = poppler(tmp_path, pdf, "pdftotext", "-layout", after=["-"])
    cover, contents, *pages = (" ".join(it.split()) for it in text.split("\f")[:-1])
    assert "Unsigned copy" in cover
    assert all("UNSIGNED COPY" in it for it in pages)
    assert re.search(rf"{wall.document_number} .*? A, \S+ Approved 3 ", contents)
    assert re.search(rf"{twice.document_number} .*? B, \S+ Issued {len(pages) + 2} ", contents)
    assert f"Not issued {unissued.document_number}" in contents.replace("• ", "")
    assert f"own note First line {MARKUP} {MARKUP}" in " ".join(pages)
    assert re.search(r" 200 +200 ", poppler(tmp_path, pdf, "pdfimages", "-list"))

    reader = PdfFileReader(io.BytesIO(pdf))
    assert not reader.embedded_signatures
    assert b"/ByteRange" not in pdf
    assert b"/Widget" not in pdf
    first, leaves = reader.root["/Outlines"]["/First"]["/Next"], reader.root["/Pages"]["/Kids"]
    assert first["/Title"].endswith("(Approved)")
    assert first["/First"]["/Dest"][0]["/Type"] == "/Page"
    assert first["/Next"]["/Dest"][0] == leaves[-1]
    links = {it["/Dest"].raw_get(0).idnum for it in leaves[1]["/Annots"]}
    assert links == {leaves.raw_get(at).idnum for at in (2, -1)}


def test_a_project_without_reports_says_so(signed_in, project):
    response = signed_in.get(reverse("project-reports-pdf", args=[project.pk]), follow=True)
    assert "no issued report yet" in response.text
