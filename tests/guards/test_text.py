"""What people type stays text. The fields are found from the forms, models and documents."""

import dataclasses
import html
import subprocess
from email.header import decode_header, make_header
from io import StringIO
from xml.etree import ElementTree

import ezdxf
import pytest
from django import forms
from django.db import models
from django.urls import get_resolver, reverse

from calculations.documents import examples, to_data, validate, write_document
from calculations.documents.exporting import drawings_file
from calculations.inputs.fields import specs
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from calculations.sheet.result import Figure
from projects.forms.archive import SearchForm
from projects.forms.base import PlainForm
from projects.models import Firm, Project, User
from projects.reports import Cover, content, render_report
from projects.services import comments, reviews, worker
from projects.services.calculations import create_calculation
from tests.projects.review_steps import issued
from tests.projects.views.rules import areas

TAG = "<x-y a='"
MARKUP = f"\"'>{TAG}'>&lt;{{{{7|add:7}}}}{{0}}%s%%c\\P"  # fits the shortest field that is typed in


def text_fields(model, data):
    """Each as the group's data, its name and its greatest length."""
    for name, spec in specs(model).items():
        if spec.shape == "text":
            yield data, name, spec.ask.longest
        elif spec.model and (inner := data.get(name)):
            for group in inner[:2] if isinstance(inner, list) else [inner]:
                yield from text_fields(spec.model, group)


def groups(model):
    yield model
    for spec in specs(model).values():
        if spec.model:
            yield from groups(spec.model)


def is_valid(data):
    try:
        validate(data)
    except Refused:
        return False
    return True


def marked_up(example):
    """With markup, as long as is allowed, in every text field that takes free text."""
    data = to_data(example.document)
    for number, (group, name, longest) in enumerate(text_fields(type(example.document), data)):
        before = dict(group)
        group[name] = f"{MARKUP}{number}".ljust(longest, "W")[:longest]
        if not is_valid(data):
            group.clear()
            group.update(before)
    assert data["name"].startswith(MARKUP)
    return validate(data)


def fullest_example(kind):
    def count(example):
        return len(list(text_fields(KINDS[kind].inputs, to_data(example.document))))

    return max((each for each in examples().values() if each.document.kind == kind), key=count)


def marked_cover():
    texts = [each.name for each in dataclasses.fields(Cover) if each.type is str]
    return Cover(**dict.fromkeys(texts, MARKUP))


def assert_only_text(page):
    assert TAG[:4] not in page
    assert MARKUP in html.unescape(page)


@pytest.mark.parametrize("kind", KINDS)
def test_a_documents_texts_are_bounded_and_refuse_control_characters(kind):
    model = KINDS[kind].inputs
    declared = [spec for group in groups(model) for spec in specs(group).values()]
    assert [each.name for each in declared if each.shape == "text" and not each.ask.longest] == []
    data = to_data(fullest_example(kind).document)
    for group, name, longest in text_fields(model, data):
        before = dict(group)
        for text in ("a\0", "a\x1b[2J", "a\ud800", "W" * (longest + 1)):
            group[name] = text
            with pytest.raises(Refused) as caught:
                validate(data)
            assert caught.value.problems[0].field.endswith(name)
        group.clear()
        group.update(before)


@pytest.mark.parametrize("kind", KINDS)
def test_a_documents_texts_in_the_page_the_figures_and_the_report(kind, signed_in, project, user):
    document = marked_up(fullest_example(kind))
    calculation = create_calculation(project, user, document)
    assert_only_text(signed_in.get(calculation.get_absolute_url()).text)
    result = calculate(document)
    assert_only_text(content.report_html(result, document, marked_cover(), "en", has_logo=False))
    for _, section in result.outline():
        for figure in (each for each in section.blocks if isinstance(each, Figure)):
            drawn = ElementTree.fromstring(figure.draw().svg("en"))
            assert not [each for each in drawn.iter() if each.tag.endswith("x-y")]


def test_the_pdf_prints_them_as_typed():
    document = marked_up(fullest_example("blast_stability"))
    pdf = render_report(calculate(document), write_document(document), marked_cover(), "en").pdf
    read = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True
    )
    assert "".join(MARKUP.split()) in "".join(read.stdout.decode().split())


def test_the_dxf_gets_no_entity_and_no_code_from_them():
    def entities(heading):
        written = drawings_file(exports, ["Title", heading], "en").decode()
        return list(ezdxf.read(StringIO(written)).modelspace())

    exports = calculate(marked_up(examples()["d03-101"])).appendix().exports()
    plain, marked = entities("Plain"), entities(f"{MARKUP}\n0\nCIRCLE\r\0")
    assert [each.dxftype() for each in marked] == [each.dxftype() for each in plain]
    [text] = [each.dxf.text for each in marked if TAG in getattr(each.dxf, "text", "")]
    assert "{{7|add:7}}" in text
    assert "%%c" not in text


def subclasses(base):
    for each in base.__subclasses__():
        yield each
        yield from subclasses(each)


def test_every_forms_texts_are_bounded_and_refuse_control_characters():
    assert get_resolver().url_patterns  # which imports every form
    posted = {each for each in subclasses(forms.BaseForm) if each.__module__.startswith("projects")}
    free = [
        (form, name, field)
        for form in posted
        for name, field in getattr(form, "base_fields", {}).items()
        if type(field) is forms.CharField
        and not isinstance(field.widget, forms.PasswordInput)
        and field.widget.attrs.get("inputmode") != "decimal"  # read as a number
    ]
    assert len(free) > 10
    assert [(form, name) for form, name, field in free if not field.max_length] == []
    lenient = {form for form, _, _ in free if not issubclass(form, PlainForm)}
    assert lenient == {SearchForm}  # which stores nothing


@pytest.mark.parametrize("name", ["archive", "archive-export", "projects"])
def test_any_text_can_be_searched_for(signed_in, project, name):
    for text in (MARKUP, "a\0", "a\x1b\uffff", "W" * 5000):
        response = signed_in.get(reverse(name), {"q": text})
        assert response.status_code < 500
        assert TAG.encode()[:4] not in response.content


def mark_up_rows(*kinds):
    for model in kinds:
        texts = {
            each.name: MARKUP.ljust(each.max_length or 5000, "W")
            for each in model._meta.fields
            if type(each) in (models.CharField, models.TextField)
            and not each.choices
            and (each.max_length or 5000) >= len(MARKUP)
            and each.name not in ("password", "work_account")
        }
        model.objects.update(**texts)


def test_the_records_texts_on_every_page_in_mail_and_in_file_names(
    short_report, with_drawings, one_page_report, mail_server, project, user, reviewer, client_of
):
    mark_up_rows(Firm, User, Project)
    for each in (project, user, reviewer):
        each.refresh_from_db()
    calculation = create_calculation(project, user, marked_up(examples()["d03-101"]))
    revision = issued(calculation, user, note=MARKUP)
    reviews.submit(revision, user, message=MARKUP)
    comments.answer(revision, comments.add(revision, reviewer, MARKUP), user, MARKUP)
    worker.run_pending()

    [letter] = mail_server.received
    assert MARKUP in str(make_header(decode_header(letter["Subject"])))
    assert letter.get_content_type() == "text/plain"

    keys = {"project": project.pk, "calculation": calculation.pk, "revision": revision.pk}
    client, showing, files = client_of(user), 0, 0
    for name, rule in (each for area in areas().values() for each in area.items()):
        if rule.method != "get" or (rule.of and rule.of not in keys):
            continue
        response = client.get(reverse(name, args=[keys[rule.of]] if rule.of else []), rule.data)
        if disposition := response.get("Content-Disposition"):
            assert not set(disposition.partition("=")[2].strip('"')) & set('<>"\\/{}&;'), name
            assert len(disposition) < 255, name
            files += 1
        elif response["Content-Type"].startswith("text/html"):
            assert TAG[:4] not in response.text, name
            showing += MARKUP in html.unescape(response.text)
    assert showing > 20
    assert files > 4
