"""A kind that writes a numeric analysis needs nothing of its own in the pages or the report."""

from dataclasses import replace
from html import escape

import pytest

from calculations.kinds import KINDS, calculate
from calculations.sheet import Result, Text, TracedSheet
from projects.reports import Cover
from projects.reports.content import report_html
from tests.calculations.sheet.plates import WALLS, write_plate
from tests.projects.review_steps import edit, issued
from tests.projects.views.test_workbench import Editor

FIXED = Text("The edges are <b>fixed</b>.", "Kanterna är <b>inspända</b>.")


@pytest.fixture(autouse=True)
def plate_for_shelter(monkeypatch):
    """A roof of 400 mm gets other supports, and a mesh that is too coarse."""

    def as_plate(shelter):
        sheet = TracedSheet(Result(Text("Plate", "Platta")))
        other = {"parts": 2, "support": FIXED} if shelter.roof.thickness_mm == 400 else {}
        write_plate(sheet, **other)
        return sheet.result

    monkeypatch.setitem(KINDS, "shelter", replace(KINDS["shelter"], calculate=as_plate))


WORDS = {
    "en": [
        "Plate analysis",
        "Halved mesh",
        "Equilibrium, accidental load",
        "Convergence of section",
    ],
    "sv": ["Plattanalys", "Halverat nät", "Jämvikt, olyckslast", "Konvergens för snittkrafter"],
}


def missing(html, language):
    return [it for it in (*WORDS[language], WALLS.to(language)) if it not in html]


@pytest.mark.parametrize("language", WORDS)
def test_it_is_in_the_report(document, language):
    assert not missing(report_html(calculate(document), document, Cover(), language), language)


@pytest.mark.parametrize("language", WORDS)
@pytest.mark.usefixtures("one_page_report")
def test_it_is_in_the_workbench_the_revision_and_the_comparison(
    calculation, user, signed_in, language
):
    user.language = language
    user.save()
    workbench = Editor(signed_in, calculation).send({}, sheet=True).json()["parts"]["sheet"]
    calculation.refresh_from_db()
    for page in (workbench, signed_in.get(issued(calculation, user).get_absolute_url()).text):
        assert not missing(page, language)
        assert 'data-defines="plate.m_x_span_halved"' in page

    edit(calculation, user, roof={"thickness_mm": 400})
    compared = signed_in.get(issued(calculation, user).get_absolute_url() + "compare/")
    assert [row["anchor"] for row in compared.context["new_verdicts"]] == [
        "check:plate.convergence_forces"
    ]
    assert escape(FIXED.to(language)) in compared.text
