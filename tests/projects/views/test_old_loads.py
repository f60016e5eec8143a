"""Loads that are out of date, in every output and when a report is issued."""

import io
import re
import subprocess
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from calculations.documents import read_document
from calculations.kinds import calculate
from projects import triggers
from projects.models import Calculation, Revision
from projects.services.audit import Audit
from projects.services.calculations import delete_calculation, save_inputs
from projects.services.load_links import update_loads
from projects.services.worker import run_pending
from tests.projects.load_path_steps import building, change, fresh, hidden_in

MARK = "LOADS OUT OF DATE"
REASON = "The <b>slab</b> is only a study."


@pytest.fixture
def house(project, user, calculation):
    return building(project, user, calculation)


def get(client, route, of):
    return client.get(reverse(route, args=[of.pk]))


def sheets(content):
    return [list(sheet.values) for sheet in load_workbook(io.BytesIO(content))]


def pages(pdf):
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    return [" ".join(page.split()) for page in text.stdout.decode().split("\f")[:-1]]


def issue(client, calculation, **more):
    url = reverse("issue", args=[calculation.pk])
    return client.post(url, hidden_in(client.get(url)) | {"language": "en"} | more)


def marks(client, shelter):
    """Whether each output of the working copy has it."""
    drawings = re.findall(
        '<figure data-figure="(?!shapes).*?</figure>', get(client, "drawings", shelter).text
    )
    document = read_document(get(client, "calculation-download", shelter).content)
    head, *rows = sheets(client.get(reverse("archive-export")).content)[0]
    (row,) = (each for each in rows if each[0] == shelter.document_number)
    listed = client.get(reverse("archive")).text.partition(shelter.document_number)[2]
    return {
        *(MARK in each for each in drawings),
        *(MARK in str(each) for each in sheets(get(client, "schedule", shelter).content)),
        "are out of date" in str(calculate(document).warnings),
        "data-out-of-date" in get(client, "drawings", shelter).text,
        "data-out-of-date" in get(client, "workbench", shelter).text,
        "Loads out of date" in listed.partition("</tr>")[0],
        row[head.index("Loads out of date")] == "Yes",
    }


def test_loads_that_are_up_to_date_leave_no_mark(house, signed_in):
    assert marks(signed_in, house.shelter) == {False}
    assert 'name="reason"' not in get(signed_in, "issue", house.upper).text
    issue(signed_in, house.upper, reason="Not needed")
    assert Revision.objects.get().cover["reason"] == ""


@pytest.mark.parametrize("fate", ["changed", "invalid", "deleted"])
@pytest.mark.sqlite_only
def test_every_output_tells_of_a_source_far_above(house, signed_in, user, fate):
    if fate == "changed":
        change(house.slab, user, thickness_mm=300)
    elif fate == "invalid":
        save_inputs(house.slab, user, house.slab.version, {}, None, None)
    else:
        delete_calculation(house.slab, user)
    assert marks(signed_in, house.shelter) == {True}


@pytest.mark.sqlite_only
def test_a_draft_is_made_anew_with_the_mark(house, signed_in, user):
    found = []
    for thickness in (220, 300):
        change(house.slab, user, thickness_mm=thickness)
        get(signed_in, "draft", house.upper)
        run_pending()
        found.append({MARK in page for page in pages(get(signed_in, "draft", house.upper).content)})
    assert found == [{False}, {True}]


def test_issuing_needs_a_reason_for_the_loads_that_were_shown(house, signed_in, user):
    url = reverse("issue", args=[house.lower.pk])
    sent = hidden_in(signed_in.get(url)) | {"language": "en"}
    for thickness, reason in ((300, ""), (300, " "), (320, REASON)):
        change(house.slab, user, thickness_mm=thickness)
        page = signed_in.post(url, sent | {"reason": reason})
        assert (page.status_code, Revision.objects.count()) == (409, 0)
        sent |= hidden_in(page)
    assert "only a study" in page.text
    for _click in range(2):
        assert signed_in.post(url, sent | {"reason": REASON}).status_code == 302
    assert Revision.objects.get().cover["reason"] == REASON


def test_the_revision_keeps_the_mark_and_the_reason(
    house, signed_in, user, project, reviewer, client_of
):
    change(house.slab, user, thickness_mm=300)
    issue(signed_in, house.shelter, reason=REASON)
    update_loads(project.pk, None, user)
    revision, theirs = Revision.objects.get(), client_of(reviewer)
    for route in ("revision", "revision-drawings"):
        assert "The &lt;b&gt;slab&lt;/b&gt; is only a study." in get(theirs, route, revision).text
    for page in (get(theirs, "revisions", house.shelter), theirs.get(reverse("archive"))):
        assert "Issued with loads out of date" in page.text
    dxf = get(theirs, "revision-dxf", revision).content.decode()
    assert dxf.count(MARK) == dxf.count("BASIS FOR CONSTRUCTION") > 5
    assert REASON in dxf
    assert REASON in str(sheets(get(theirs, "revision-schedule", revision).content)[0])
    archive = ZipFile(
        io.BytesIO(b"".join(get(theirs, "project-export", project).streaming_content))
    )
    assert [REASON in str(each) for each in sheets(archive.read("index.xlsx"))[1:3]] == [True, True]


def test_the_signed_report_gives_the_reason_and_the_audit_misses_it(house, signed_in, user):
    change(house.slab, user, thickness_mm=300)
    issue(signed_in, house.upper, reason=REASON)
    run_pending()
    revision = Revision.objects.get()
    first = pages(revision.pdf_bytes)[0]
    assert f"taken from {house.slab.document_number} south are out of date" in first
    assert REASON in first
    assert list(Audit().faults()) == []
    triggers.remove()
    Revision._base_manager.update(cover=revision.cover | {"reason": ""})
    assert ["reason" in str(fault.message) for fault in Audit().faults()] == [True]


def test_the_reviewer_sees_that_a_source_has_changed_since(house, signed_in, user, project):
    issue(signed_in, house.upper)
    told, revision = "do not agree with their sources", Revision.objects.get()
    assert told not in get(signed_in, "revision", revision).text
    change(house.slab, user, thickness_mm=300)
    update_loads(project.pk, None, user)
    assert told in get(signed_in, "revision", revision).text


def test_a_marked_file_comes_back_as_a_copy(house, signed_in, user, project):
    change(house.slab, user, thickness_mm=300)
    file = SimpleUploadedFile(
        "wall.json", get(signed_in, "calculation-download", house.upper).content
    )
    signed_in.post(reverse("calculation-new", args=[project.pk]), {"form": "upload", "file": file})
    copy = Calculation.objects.latest("pk")
    assert (copy != house.upper, copy.inputs) == (True, fresh(house.upper).inputs)


def test_the_issue_page_does_not_say_that_old_loads_have_been_updated(house, signed_in, user):
    change(house.slab, user, thickness_mm=300)
    issue(signed_in, house.shelter, reason=REASON)
    page = get(signed_in, "issue", house.shelter).text
    assert "are the same as in revision A" in page
