import json
import re
from dataclasses import replace
from html import unescape

import pytest

from calculations.documents import examples, to_data, validate
from calculations.kinds import KINDS, calculate
from calculations.rules.editions import EDITIONS
from calculations.sheet import Text, refusal
from config.cli import main
from projects.models import Revision
from projects.models.revision import pack
from projects.services.calculations import create_calculation
from projects.services.recheck import Outcome, compare, recheck
from tests.projects.review_steps import approved, issued, one_page_report  # noqa: F401


@pytest.fixture
def correct_the_rules(monkeypatch):
    """As on the day when the steel's strength turns out to have been taken too high."""

    def correct(factor=0.8):
        edition = EDITIONS["SR15-2019"]
        weaker = replace(edition, steel_factor=factor * edition.steel_factor)
        monkeypatch.setitem(EDITIONS, "SR15-2019", weaker)

    return correct


@pytest.fixture
def approve(short_report, with_drawings, one_page_report, project, user, reviewer, document):  # noqa: F811
    return lambda: approved(create_calculation(project, user, document), user, reviewer)


@pytest.fixture
def skyddsrum(monkeypatch, capsys):
    monkeypatch.setattr("config.cli.recheck.open_database", lambda: None)
    return lambda *words: (main(["recheck", *words]), capsys.readouterr().out)


@pytest.mark.parametrize("kind", KINDS)
def test_an_unchanged_engine_finds_no_difference(kind):
    document = next(each.document for each in examples().values() if each.document.kind == kind)
    stored = json.dumps(to_data(document)).encode()
    revision = Revision(document=stored, result=pack(calculate(document)))
    assert (recheck(revision).outcome, recheck(revision).differences) == (Outcome.SAME, ())


def test_given_bars_that_now_fail_come_first(document, correct_the_rules):
    data, bars = to_data(document), calculate(document).layers["roof.bottom_main"]
    data["roof"]["bottom_main"] = {"diameter_mm": bars.diameter_mm, "spacing_mm": bars.spacing_mm}
    before = calculate(validate(data))
    correct_the_rules()
    outcome, (first, *_) = compare(before, calculate(validate(data)))
    assert (outcome, first.part) == (Outcome.NOW_FAILS, "checks")
    assert re.fullmatch(r"passes, 0\.\d+ fails, 1\.\d+", f"{first.approved} {first.today}")


def test_stronger_bars_chosen_today_do_not_hide_the_fault(document, correct_the_rules):
    before = calculate(document)
    correct_the_rules()
    today = calculate(document)
    assert today.passed
    assert compare(before, today)[0] == Outcome.OTHER_BARS


@pytest.mark.parametrize(("factor", "expected"), [(1 - 1e-10, "same"), (1 - 1e-5, "differs")])
def test_noise_is_no_difference_and_a_small_one_shows(
    document, correct_the_rules, factor, expected
):
    before = calculate(document)
    correct_the_rules(factor)
    outcome, differences = compare(before, calculate(document))
    assert outcome == expected
    assert bool(differences) == (expected == "differs")
    assert all(str(each.approved) != str(each.today) for each in differences)


def test_what_is_merely_new_or_reworded_is_not_listed(document):
    before, today = calculate(document), calculate(document)
    before.checks.popitem()
    before.lines.popitem()
    before.warnings.append(
        Text.verbatim("The water stands high, so see to it that the box is tight.")
    )
    today.warnings.append(Text.verbatim("The water stands high, so see that the box is tight."))
    for check in today.checks.values():
        check.advice = check.label = Text("Other words", "Andra ord")
    assert compare(before, today) == (Outcome.SAME, ())


def test_a_new_check_that_fails_is_listed(document):
    before, today = calculate(document), calculate(document)
    key, _ = before.checks.popitem()
    today.checks[key].passed = False
    outcome, differences = compare(before, today)
    assert (outcome, [each.key for each in differences]) == (Outcome.NOW_FAILS, [key])
    assert compare(today, calculate(document))[0] == Outcome.DIFFERS


def test_a_new_warning_is_listed_however_like_a_kept_one(document):
    before, today = calculate(document), calculate(document)
    first, second = (Text.verbatim(f"Opening {n} has no named closure yet.") for n in (1, 2))
    before.warnings.append(first)
    today.warnings += [second, first]
    outcome, (only,) = compare(before, today)
    assert (outcome, only.part, only.today) == (Outcome.NEW_WARNING, "warnings", second)


@pytest.mark.parametrize("error", [refusal("roof", Text("Too thin", "För tunt")), KeyError()])
def test_what_cannot_be_calculated_is_listed(approve, monkeypatch, skyddsrum, error):
    def fail(document):
        raise error

    approve()
    monkeypatch.setitem(KINDS, "shelter", replace(KINDS["shelter"], calculate=fail))
    status, printed = skyddsrum()
    assert (status, "Cannot be calculated today" in printed) == (1, True)
    assert ("roof: Too thin" in printed) != isinstance(error, KeyError)


def test_the_command_covers_all_that_was_ever_approved(
    approve, user, reviewer, restrict, correct_the_rules, skyddsrum
):
    calculation = approve().calculation
    approved(calculation, user, reviewer, note="Second")
    issued(calculation, user, note="Not approved")
    restrict(calculation.project, user)
    assert skyddsrum() == (0, "Approved revisions rechecked: 2. With other results today: 0.\n")
    correct_the_rules()
    status, printed = skyddsrum("--json")
    listed = [(row["revision"], row["status"]) for row in map(json.loads, printed.splitlines())]
    assert (status, listed) == (1, [("A", "superseded"), ("B", "approved")])


def test_the_page_goes_through_them_in_parts(
    approve, signed_in, correct_the_rules, monkeypatch, restrict, user, reader, client_of
):
    monkeypatch.setattr("projects.views.recheck.PART_SECONDS", 0)
    revisions = [approve(), approve()]
    correct_the_rules()
    parts = [signed_in.get("/recheck/").text]
    while following := re.search(r'hx-get="([^"]+)"', parts[-1]):
        parts.append(signed_in.get(unescape(following[1])).text)
    assert [str(each) in part for each, part in zip(revisions, parts[1:], strict=True)] == [1, 1]
    assert "rechecked: 2. With other results today: 2." in parts[-1]
    assert "roof.bottom_main" in signed_in.get(f"/revisions/{revisions[0].pk}/recheck/").text
    restrict(revisions[0].calculation.project, user)
    assert "rechecked: 0." in client_of(reader).get("/recheck/part/").text
