import json

import pytest
from hypothesis import given, reject

from calculations.figures.drawing import Drawing
from calculations.sheet import Text
from calculations.sheet.public import result_json
from calculations.sheet.storage import freeze, thaw
from calculations.sheet.units import KN, MM
from tests.calculations.sheet.expressions import NAME, formulas, seeded, traced, worked

TYPED = Text("Load {name}", "Last {name}", name="<b>{0} å</b>")


def stored(result):
    """Sorted keys stand for a database that does not keep their order."""
    return json.dumps(freeze(result), allow_nan=False, sort_keys=True)


def everything():
    top = traced()
    top.result.rules, top.result.conclusion = [NAME], TYPED
    sheet = top.at("design").section("roof", NAME).member("roof", NAME, TYPED)
    h = sheet.given("h", "h", 300.125, MM, TYPED, "roof.thickness_mm")
    c = sheet.unlisted().tabled("c", "c", 25, MM, NAME, "4.4.1", [h])
    d = sheet.line("d", "d", h - c, MM, NAME, "6.1")
    force = sheet.solved("n", "N_Rd", -1.0, KN, NAME, "6.1", [d])
    sheet.say(TYPED, "6:22")
    sheet.heading(NAME)
    sheet.check("axial", sheet.constant(2, KN), force, NAME, "6.1", TYPED)
    sheet.at_least("depth", d, sheet.constant(200, MM, "d_min"), NAME, "6:21")
    sheet.bars("bottom", NAME, 16, 100, chosen=True)
    sheet.bars("strip", NAME, 12, None, count=4, chosen=False)
    sheet.table(NAME, [NAME] * 4, [[TYPED, c, 0.5, None]])
    sheet.figure("plan", NAME, lambda: Drawing(TYPED, 10, []), live=True)
    sheet.summary(NAME, [d])
    sheet.warn(TYPED)
    sheet.not_covered(NAME)
    return top.result


@pytest.mark.parametrize("language", ["sv", "en"])
def test_a_thawed_result_reads_as_the_original(language):
    result = everything()
    back = thaw(json.loads(stored(result)))
    assert stored(back) == stored(result)
    assert result_json(back, language) == result_json(result, language)
    assert back.title == result.title
    assert (back.rules, back.conclusion) == (result.rules, result.conclusion)
    assert (back.members, back.layers) == (result.members, result.layers)
    assert [(key, line.made_from) for key, line in back.lines.items()] == [
        ("roof.h", []),
        ("roof.c", ["roof.h"]),
        ("roof.d", ["roof.h", "roof.c"]),
        ("roof.n", ["roof.d"]),
    ]
    assert back.figures["plan"].draw().svg(language) == Drawing(TYPED, 10, []).svg(language)
    assert [(n, list(map(type, s.blocks))) for n, s in back.outline()] == [
        (n, list(map(type, s.blocks))) for n, s in result.outline()
    ]
    assert back.checks["roof.depth"].demand.symbol == "d_min"
    assert back.checks["roof.depth"].capacity is back.lines["roof.d"]


@seeded
@given(formulas())
def test_any_formula_survives_storage(case):
    sheet = traced()
    try:
        sheet.line("result", "r", worked(case[0], sheet, {}), case[1], NAME, "")
    except ZeroDivisionError:
        reject()
    assert result_json(thaw(json.loads(stored(sheet.result)))) == result_json(sheet.result)


def test_a_newer_format_is_refused_by_name():
    with pytest.raises(ValueError, match="format 2"):
        thaw(freeze(everything()) | {"format": 2})
