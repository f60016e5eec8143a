from copy import deepcopy

from calculations.documents import input_rows, to_data, validate
from calculations.kinds import calculate
from calculations.sheet import Text
from calculations.sheet.comparison import changed_inputs, compare


def compared(before, after):
    return compare(calculate(before), input_rows(before), calculate(after), input_rows(after))


def with_roof(document, **fields):
    data = to_data(document)
    return validate(data | {"roof": data["roof"] | fields})


def test_nothing_differs_between_equals(document):
    found = compared(document, document)
    assert found.inputs == found.new_verdicts == found.checks == found.lines == found.layers == []
    assert found.unchanged_lines == len(calculate(document).lines)


def test_an_input_and_all_that_follows_from_it(document):
    thicker = with_roof(document, thickness_mm=400)
    found, before, after = compared(document, thicker), calculate(document), calculate(thicker)
    assert [(old.path, str(old.value), str(new.value)) for old, new in found.inputs] == [
        ("roof.thickness_mm", "300", "400")
    ]
    listed = {new.key: new for _, new in found.lines if new is not None}
    for key in before.lines.keys() & after.lines.keys():
        if before.lines[key].printed != after.lines[key].printed:
            assert key in listed
    assert not any(line.field == "geometry.inner_width_mm" for line in listed.values())
    causes = {cause.field for line in listed.values() for cause in found.causes(line)}
    assert "roof.thickness_mm" in causes


def test_a_verdict_changes_both_ways(document):
    weak = with_roof(document, bottom_main={"diameter_mm": 10, "spacing_mm": 200})
    failing = {key for key, check in calculate(weak).checks.items() if not check.passed}
    assert failing
    assert {new.key for _, new in compared(document, weak).new_verdicts} == failing
    assert {old.key for old, _ in compared(weak, document).new_verdicts} == failing
    assert "φ10s200" in [new.notation for _, new in compared(document, weak).layers]


def test_a_removed_load_case_does_not_change_those_after_it(document):
    data = deepcopy(to_data(document))
    del data["load_cases"][0]
    data["load_cases"][-1]["name"] = "Renamed"
    pairs = changed_inputs(input_rows(document), input_rows(validate(data)))
    assert [str(new.value) for _, new in pairs if new] == ["Renamed"]
    assert {old.path.rpartition(".")[0] for old, new in pairs if not new} == {"load_cases.0"}


def test_a_new_formula_shows_although_its_value_is_the_same(document):
    before, after = calculate(document), calculate(document)
    first, second = [line for line in after.lines.values() if line.formula][:2]
    first.restore(second.formula, second.substitution)
    after.warnings.append(Text("New", "Ny"))
    found = compare(before, [], after, [])
    assert [new.key for _, new in found.lines] == [first.key]
    assert found.remarks == [(None, Text("New", "Ny"))]
