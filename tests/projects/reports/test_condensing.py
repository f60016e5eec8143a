"""What is printed once, and that nothing is lost by it."""

import html
import re
from dataclasses import replace
from functools import cache

import pytest

from calculations.documents import examples
from calculations.kinds import calculate
from calculations.sheet import Check, Line, Result, Text, TracedSheet
from calculations.sheet.units import KN, MM
from projects import typeset
from projects.reports import Cover
from projects.reports.check_tables import check_tables
from projects.reports.condensing import condensed, named_together, unprinted_checks
from projects.reports.content import report_html

# One of every kind, with members that are alike, columns out of print, and deviations.
NAMES = ["shelter-120-places", "d04-101", "existing-1974", "new-door", "b05-101", "slab-two-way"]
NAMES += ["d02-101", "blast-wall-70", "overturning-1-storey", "wall-slender"]


@cache
def calculated(name):
    document = examples()[name].document
    return document, replace(calculate(document), appendix=None)


def plain(markup):
    return "".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).lower().split())


@pytest.mark.parametrize("name", NAMES)
def test_every_check_is_in_the_full_report(name, monkeypatch):
    document, result = calculated(name)
    # Each verdict carries its check's key, so that no other check can stand in for it.
    utilisation = typeset.utilisation
    monkeypatch.setattr(typeset, "utilisation", lambda it, to: f"⟨{it.key}⟩{utilisation(it, to)}")
    monkeypatch.setattr("projects.reports.content.assets.printable_html", str)
    body = report_html(result, document, Cover(), "en").partition('id="section-1"')[2]
    printed = set(re.findall("⟨(.*?)⟩", body))
    in_findings = {
        cell.key
        for block in result.chapters[-1].blocks
        for row in getattr(block, "rows", ())
        for cell in row
        if isinstance(cell, Check)
    }
    assert printed | (in_findings & result.deviations.keys()) == {
        *result.checks,
        *result.deviations,
    }


@pytest.mark.parametrize("name", NAMES[:3])
def test_a_line_is_left_out_only_where_its_section_or_the_one_that_is_named_has_its_numbers(name):
    def numbers(line):
        return line.symbol, plain(typeset.equation(line, "en"))

    for part in condensed(calculated(name)[1]):
        kept = {it.key for it in (*part.blocks, *part.rules) if isinstance(it, Line)}
        gone = [it for it in part.section.blocks if isinstance(it, Line) and it.key not in kept]
        there = [*part.blocks, *part.rules, *(part.like.section.blocks if part.like else ())]
        assert set(map(numbers, gone)) <= {numbers(it) for it in there if isinstance(it, Line)}


@pytest.mark.parametrize("name", NAMES[:3])
def test_a_formula_that_is_left_out_stands_where_the_report_says(name):
    parts = condensed(calculated(name)[1])
    in_full = {
        part.number: {
            (it.symbol.partition(",")[0], it.source)
            for it in (*part.blocks, *part.rules)
            if isinstance(it, Line) and it.key not in part.known
        }
        for part in parts
    }
    for part in parts:
        for line in (
            it for it in part.section.blocks if isinstance(it, Line) and it.key in part.known
        ):
            places, like = [part.known[line.key] or part.number], part.like
            while like:
                places += [like.number, *filter(None, like.known.values())]
                like = like.like
            formula = line.symbol.partition(",")[0], line.source
            assert any(formula in in_full[it] for it in places), line.key


def test_members_that_are_alike_refer_to_the_first_and_rules_stand_in_one_table():
    parts = {it.section.key: it for it in condensed(calculated(NAMES[0])[1])}
    pairs = {"opening2": "opening1", "opening4": "opening3", "north_footing": "footing"}
    for later, first in (pairs | {"north_wall": "wall", "shaft4": "shaft3"}).items():
        assert parts[f"design.{later}"].like is parts[f"design.{first}"]
    roof = parts["design.roof"]
    assert not [it for it in roof.blocks if isinstance(it, Check) and it.is_limit]
    assert {"roof.least_steel", "roof.least_thickness"} <= {it.key for it in roof.rules}


def test_a_footing_is_not_said_to_be_like_the_roof():
    assert not [it.number for it in condensed(calculated("d03-101")[1]) if it.like]


def test_an_old_shelter_opens_with_its_own_grades_and_its_deviations():
    document, result = calculated("existing-1974")
    opening = plain(report_html(result, document, Cover(), "en").partition('id="section-1"')[0])
    for wanted in (
        "Concrete: K250",
        "Deviations from today's rules",
        str(result.conclusion)[-200:],
    ):
        assert plain(wanted) in opening
    assert "k500c" not in opening


def posts(*loads, is_printed=True):
    """A member for each load, with a check of that load and six lines that all share."""
    result = Result(Text.verbatim("Posts"))
    for number, load in enumerate(loads, 1):
        name = Text.verbatim(f"Post {number}")
        sheet = TracedSheet(result).at("design").section(f"p{number}", name)
        sheet = sheet.member(f"post{number}", name)
        sheet = sheet if is_printed else sheet.unprinted()
        for side in range(6):
            sheet.tabled(f"side{side}", "b", 200, MM, Text.verbatim("Side"), "")
        force = sheet.line("n", "N", 2 * sheet.constant(load, KN, "F"), KN, Text.verbatim("N"), "")
        sheet.check("axial", force, sheet.constant(100, KN), Text.verbatim("Axial force"), "")
    return result


def test_a_difference_is_printed_and_a_failing_check_always():
    first, same, other, failing, again = condensed(posts(10, 10, 20, 60, 60))[3:8]
    assert (same.like, same.blocks) == (first, [])
    assert [it.key for it in same.same_checks] == ["post2.axial"]
    assert [it.key for it in other.blocks] == ["post3.n", "post3.axial"]
    assert other.known == {"post3.n": ""}
    assert (again.like, [it.key for it in again.blocks]) == (failing, ["post5.axial"])


def test_checks_out_of_print_stand_side_by_side_and_equal_members_once():
    result = posts(10, 10, 60, 10, is_printed=False)
    (table,) = check_tables(result, unprinted_checks(result, condensed(result)), "en")
    ((label, unit, cells),) = table["rows"]
    assert (table["heads"], label, unit) == (["Post 1–2, 4", "Post 3"], "Axial force", "kN")
    assert [plain(" ".join(it)) for it in cells] == ["20≤1000.20ok", "120>1001.20fails"]


def test_names_without_a_number_stay_whole():
    assert named_together(["Roof", "Wall 2", "Wall 3", "Pad 3"]) == "Roof; Wall 2–3; Pad 3"
