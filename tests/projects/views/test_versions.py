"""A page never acts on a state that it did not show."""

import html
import json
import re
from io import BytesIO
from urllib.parse import parse_qs

import pytest
from django.urls import reverse
from django.utils.html import escape
from PIL import Image

from calculations.documents import examples, input_rows
from calculations.kinds import KINDS
from calculations.optimise.found import Tally
from projects.models import Calculation, DraftReport, Firm, Project, Revision, Study, User
from projects.services.calculations import create_calculation, save_inputs
from tests.projects.review_steps import edit, issued
from tests.projects.views.test_duplicate_submissions import hidden
from tests.projects.views.test_studies import QUICK

ROOF = "Roof slab › Thickness: 300 mm → <b>450 mm</b>"


@pytest.fixture
def home(calculation):
    return calculation.get_absolute_url()


@pytest.fixture
def moved(calculation, colleague):
    edit(calculation, colleague, roof={"thickness_mm": 450})


@pytest.mark.parametrize(
    "file",
    [
        "document.json?",
        "draft.pdf?language=sv&",
        "as-typed.json?",
        "drawings.dxf?",
        "schedule.xlsx?",
        "lists/load_cases/workbook/?filled=1&",
    ],
)
def test_a_download_of_another_version_says_what_changed_and_leads_on(signed_in, home, moved, file):
    refused = signed_in.get(f"{home}{file}version=1")
    assert (refused.status_code, DraftReport.objects.count()) == (409, 0)
    assert ROOF in refused.text
    assert "Designer Two" in refused.text
    assert escape(f"?{file.partition('?')[2]}version=2") in refused.text
    assert signed_in.get(f"{home}{file}version=2").status_code in (200, 202)


@pytest.mark.parametrize("version", ["0", "99", "x", "9" * 400, "-1"])
def test_a_version_that_never_was_is_not_current(signed_in, home, version):
    assert signed_in.get(f"{home}document.json?version={version}").status_code == 409


@pytest.mark.parametrize("page", ["", "issue/", "drawings/", "delete/"])
def test_every_link_to_a_file_of_the_working_copy_names_its_version(signed_in, home, moved, page):
    links = re.findall(rf'href="{home}[\w/]+\.\w+([^"]*)"', signed_in.get(home + page).text)
    assert {parse_qs(html.unescape(it)[1:]).get("version", [""])[0] for it in links} == {"2"}


@pytest.mark.parametrize(
    ("page", "typed", "model", "before", "after"),
    [
        ("copy/", {"name": "Mine"}, Calculation, 1, 2),
        ("delete/", {}, Calculation, 1, 0),
        ("best/", QUICK, Study, 0, 1),
        ("plot/", {"path": "roof.thickness_mm"}, Study, 0, 1),
    ],
)
def test_a_form_acts_only_on_the_version_that_it_showed(
    signed_in, calculation, colleague, home, page, typed, model, before, after
):
    path, typed = f"{home}{page}?version=1", typed | {"project": calculation.project_id}
    opened = signed_in.get(path)
    assert "has changed" not in opened.text
    edit(calculation, colleague, roof={"thickness_mm": 450})
    assert ROOF in signed_in.get(path).text
    refused = signed_in.post(path, hidden(opened) | typed)
    assert (refused.status_code, model.objects.count()) == (409, before)
    assert ROOF in refused.text
    assert signed_in.post(path, hidden(refused) | typed).status_code == 302
    assert model.objects.count() == after


def logo():
    file = BytesIO()
    Image.new("RGB", (4, 4), "red").save(file, "PNG")
    return file.getvalue()


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda it: edit(it, it.created_by, roof={"thickness_mm": 450}), ROOF),
        (lambda _: Project.objects.update(client="<New>"), "Client: – → <b>&lt;New&gt;</b>"),
        (lambda _: Firm.objects.update(name="Other"), "Example Engineering → <b>Other</b>"),
        (lambda _: Firm.objects.update(logo=logo()), "Logo: – → <b>Yes</b>"),
        (lambda _: User.objects.update(full_name="Renamed"), "Designer One → <b>Renamed</b>"),
        (lambda it: issued(it, it.created_by), "Revision: A → <b>B</b>"),
    ],
)
def test_only_what_was_shown_is_signed(
    short_report, one_page_report, signed_in, calculation, home, change, told
):
    path, typed = home + "issue/", {"language": "en", "note": "For the permit"}
    opened = hidden(signed_in.get(path))
    change(calculation)
    count = Revision.objects.count()
    refused = signed_in.post(path, opened | typed)
    assert (refused.status_code, Revision.objects.count()) == (409, count)
    assert told in refused.text
    assert 'value="For the permit"' in refused.text
    assert signed_in.post(path, hidden(refused) | typed).status_code == 302
    assert Revision.objects.count() == count + 1


def test_the_note_outlasts_inputs_that_became_invalid(signed_in, calculation, user, home):
    path = home + "issue/"
    opened = hidden(signed_in.get(path)) | {"language": "en", "note": "For the permit"}
    save_inputs(calculation, user, 1, {"typed": {"name": ""}}, None, None)
    waiting = signed_in.post(path, opened)
    edit(calculation, user, roof={"thickness_mm": 450})
    again = signed_in.post(path, hidden(waiting))
    assert (again.status_code, again.context["form"]["note"].value()) == (409, "For the permit")
    assert ROOF in again.text


def test_the_page_tells_what_changed_since_the_last_revision(
    short_report, one_page_report, signed_in, calculation, user, home
):
    issued(calculation, user, note="First")
    assert "the same as in revision A" in signed_in.get(home + "issue/").text
    Project.objects.update(municipality="Umeå")
    edit(calculation, user, roof={"thickness_mm": 450})
    found = signed_in.get(home + "issue/").context["since_latest"]
    assert [(each.label, each.before, each.after) for each in found] == [
        ("Municipality", "", "Umeå"),
        ("Roof slab › Thickness", "300 mm", "450 mm"),
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_every_input_of_every_kind_is_on_the_page(signed_in, project, user, kind):
    document = next(it.document for it in examples().values() if it.document.kind == kind)
    page = signed_in.get(reverse("issue", args=[create_calculation(project, user, document).pk]))
    main, rows = page.context["main_inputs"], input_rows(document)
    assert {row.path for row in main + page.context["other_inputs"]} == {row.path for row in rows}
    assert len(main) > 5
    assert all(escape(row.label.to("en")) in page.text for row in rows)


@pytest.mark.parametrize("shown", ["[]", "7", '{"client": [1]}', "{", r'{"client": "\ud800"}'])
def test_a_cover_that_cannot_be_read_signs_nothing(signed_in, home, shown):
    sent = {"version": 1, "language": "en", "shown_cover": shown}
    assert signed_in.post(home + "issue/", sent).status_code in (200, 409)
    assert not Revision.objects.exists()


def test_a_search_that_only_an_earlier_release_took_says_why(signed_in, calculation, home):
    address = signed_in.post(home + "best/", QUICK).url
    refused = json.loads(json.dumps(calculation.inputs))
    refused["roof"]["thickness_mm"] = 1
    tally = dict.fromkeys(Tally.__dataclass_fields__, 0)
    Study.objects.update(
        inputs=refused, answer={"designs": [refused], "tally": tally, "obstacle": None}
    )
    page = signed_in.get(address)
    assert "now refused" in page.text
    assert "Thickness" in page.context["causes"][0]
    applied = signed_in.post(address.replace("?", "apply/?"), {"proposal": 1}, follow=True)
    assert "no longer passes" in applied.text
