"""Every way of giving inputs keeps the one who took it from approving them."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.documents import blank, validate
from projects.models import Approval, Calculation
from projects.services import inbox
from projects.services.calculations import delete_calculation
from projects.services.load_links import link_load
from projects.services.projects import create_project
from projects.services.worker import run_pending
from tests.conftest import PASSWORD
from tests.projects.load_path_steps import LOADS, change, fresh, new
from tests.projects.review_steps import approved, issued, one_page_report, submitted  # noqa: F401
from tests.projects.views.test_studies import QUICK, apply
from tests.projects.views.test_tables import preview
from tests.projects.views.test_workbench import Editor

pytestmark = pytest.mark.usefixtures("one_page_report")
HEAVIER = [{"action": "permanent", "load_kpa": 1.5}]


@pytest.fixture
def both(make_user, reviewer):
    """Designs and reviews. Another reviewer is there, so that revisions can be submitted."""
    return make_user("both", is_designer=True, is_reviewer=True, is_administrator=True)


@pytest.fixture
def theirs(client_of, both):
    return client_of(both)


@pytest.fixture
def slab(project, user):
    return new(project, user, "slab", "Floor", load_cases=LOADS)


@pytest.fixture
def may_approve(user, both, theirs):
    """Once somebody else has issued and submitted it. The inbox must agree."""

    def tries(calculation):
        revision = submitted(calculation, user)
        is_listed = inbox.to_review(both).filter(pk=revision.pk).exists()
        sent = {"password": PASSWORD} | ({} if revision.passed else {"as_finding": "on"})
        page = theirs.post(revision.get_absolute_url() + "approve/", sent)
        is_approved = Approval.objects.filter(pk=revision.pk).exists()
        assert is_approved == is_listed != ("You gave or changed inputs" in page.text)
        return is_approved

    return tries


def copied(client, original, **more):
    sent = {"name": "Copy", "project": original.project_id, **more}
    assert client.post(f"/calculations/{original.pk}/copy/", sent).status_code == 302
    return Calculation.objects.latest("pk")


def uploaded(client, original, project=None):
    content = client.get(reverse("calculation-download", args=[original.pk])).content
    return upload(client, content, project or original.project_id)


def upload(client, content, project):
    sent = {"form": "upload", "file": SimpleUploadedFile("slab.json", content)}
    page = client.post(reverse("calculation-new", args=[project]), sent)
    assert page.status_code == 302
    return Calculation.objects.latest("pk")


def test_rows_from_a_spreadsheet_count_once_they_are_taken(slab, theirs, may_approve):
    (row,) = preview(theirs, slab, "Typ;Last\nSnö;1,6").json()["rows"]
    assert may_approve(slab)
    Editor(theirs, fresh(slab)).send({f"load_cases.1.{name}": row[name] for name in row})
    assert fresh(slab).inputs["load_cases"][1]["action"] == "snow"
    assert not may_approve(slab)


def test_applying_a_proposal(short_report, calculation, signed_in, theirs, may_approve):
    address = signed_in.post(reverse("best-design", args=[calculation.pk]), QUICK).url
    run_pending()
    assert "is applied" in apply(theirs, address).text
    assert not may_approve(calculation)


def test_updating_a_linked_load(slab, project, user, theirs, may_approve):
    wall = new(project, user, "wall", "Wall")
    link_load(wall, slab, user, "south")
    change(slab, user, load_cases=LOADS[:1])
    theirs.post(reverse("load-links-update", args=[wall.pk]))
    assert (may_approve(slab), may_approve(wall)) == (True, False)


@pytest.mark.parametrize("start", [copied, uploaded])
def test_starting_it_from_another(start, slab, theirs, may_approve):
    assert not may_approve(start(theirs, slab))


@pytest.mark.parametrize("start", [copied, uploaded])
def test_a_part_in_the_original_follows_copies_until_it_is_approved(
    start, slab, user, both, reviewer, signed_in, may_approve
):
    change(slab, both, load_cases=LOADS[:1])
    second_hand = start(signed_in, start(signed_in, slab))
    assert not may_approve(second_hand)
    history = signed_in.get(f"/projects/{slab.project_id}/history/").text
    assert "Had a part in the inputs that it started from" in history

    change(slab, both, load_cases=LOADS[1:])
    approved(slab, user, reviewer)
    reused = start(signed_in, slab)
    change(reused, user, load_cases=HEAVIER)
    assert may_approve(reused)


def test_a_copy_of_a_revision_has_no_part_of_later_edits(slab, user, both, signed_in, may_approve):
    earlier = issued(slab, user)
    change(slab, both, load_cases=LOADS[:1])
    assert may_approve(copied(signed_in, slab, revision=earlier.pk))


@pytest.fixture
def original(project, both, reviewer):
    """Designed by `both`, and approved."""
    slab = new(project, both, "slab", "Floor", load_cases=LOADS)
    approved(slab, both, reviewer)
    return slab


@pytest.fixture
def elsewhere(user):
    return create_project(user, {"name": "Elsewhere"}).pk


@pytest.mark.parametrize("start", [copied, uploaded])
@pytest.mark.sqlite_only
def test_the_designer_of_an_original_does_not_approve_its_unchanged_copy(
    start, original, elsewhere, user, reviewer, signed_in, may_approve
):
    copy = start(signed_in, original, project=elsewhere)
    assert not may_approve(copy)
    change(copy, user, name="Other", load_cases=[each | {"name": "X"} for each in LOADS[::-1]])
    assert not may_approve(copy)
    approved(copy, user, reviewer, "By another")
    second_hand = start(signed_in, copy)
    assert not may_approve(second_hand)
    change(second_hand, user, load_cases=HEAVIER)
    assert may_approve(second_hand)
    third_hand = start(signed_in, second_hand)
    change(third_hand, user, load_cases=LOADS)
    assert not may_approve(third_hand)


def test_a_renaming_in_the_workbench_changes_nothing(original, signed_in, may_approve):
    copy = copied(signed_in, original)
    Editor(signed_in, copy).send({"name": "Renamed"})
    assert fresh(copy).name == "Renamed"
    assert not may_approve(copy)


def test_a_file_is_known_with_its_defaults_written_out(original, elsewhere, signed_in, may_approve):
    whole = validate(original.inputs).model_dump(exclude_none=True) | {"name": "Mine"}
    assert whole.keys() > original.inputs.keys()
    assert not may_approve(upload(signed_in, json.dumps(whole).encode(), elsewhere))


def test_a_file_is_known_after_its_original_is_edited_hidden_and_deleted(
    project, both, user, elsewhere, restrict, signed_in, may_approve
):
    slab = new(project, both, "slab", "Floor", load_cases=LOADS)
    content = json.dumps(slab.inputs).encode()
    change(slab, both, load_cases=LOADS[:1])
    restrict(project, both)
    delete_calculation(fresh(slab), both)
    copy = upload(signed_in, content, elsewhere)
    change(copy, user, load_cases=HEAVIER)  # nobody has approved the rest of it
    assert not may_approve(copy)


@pytest.mark.parametrize("own", [{}, {"load_cases": LOADS}], ids=["supplied", "the firm's"])
def test_using_the_same_template_does_not_bind(own, project, user, theirs, signed_in, may_approve):
    content = json.dumps(blank("slab", "Template") | own).encode()
    if own:
        upload(signed_in, content, project.pk)
    upload(theirs, content, project.pk)
    mine = upload(signed_in, content, project.pk)
    change(mine, user, load_cases=HEAVIER)
    assert may_approve(mine)
