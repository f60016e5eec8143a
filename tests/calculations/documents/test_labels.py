"""No message for the browser shows a key or a value as the document spells it."""

import json
import re
from copy import deepcopy
from random import Random

import pytest

from calculations.documents import blank, read_document, start_values, validate
from calculations.documents.labels import labelled, located
from calculations.documents.tables import column_heading, column_specs, read_table
from calculations.inputs.editing import change_data
from calculations.inputs.fields import specs
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from tests.calculations.documents.tables.files import every_list
from tests.calculations.results import without_remedies

CODE_NAME = re.compile(r"[a-z]{2}_[a-z0-9]|[a-z]{3}\.[a-z0-9]")


def fields_of(model, prefix=""):
    for name, spec in specs(model).items():
        yield prefix + name, spec
        if spec.model:
            yield from fields_of(
                spec.model, prefix + name + (".0." if spec.shape == "list" else ".")
            )


def with_every_list(model, data):
    for name, spec in specs(model).items():
        if spec.shape == "list":
            data[name] = [with_every_list(spec.model, start_values(spec.model))]
        elif spec.model and isinstance(data.get(name), dict):
            with_every_list(spec.model, data[name])
    return data


def strange_values(spec):
    limits = [each for each in (spec.ask.least, spec.ask.most) if each is not None]
    return [None, "x", *spec.options[:8], *limits]


def assert_no_code_names(texts):
    for text in texts:
        for language in ("sv", "en"):
            assert not CODE_NAME.search(text.to(language))


@pytest.mark.parametrize("kind", KINDS)
@without_remedies
def test_any_change_of_a_document_is_refused_in_the_forms_words(kind):
    model, random, refusals = KINDS[kind].inputs, Random(1), 0
    starts = [blank(kind, "A"), with_every_list(model, blank(kind, "A"))]
    for path, spec in fields_of(model):
        changes = [{path: value} for value in strange_values(spec)] + [{f"{path}x": 1}]
        for start, change in ((start, change) for start in starts for change in changes):
            try:
                data = change_data(deepcopy(start), change)
            except (IndexError, KeyError, TypeError):  # it lacks the list
                continue
            try:
                document = validate(data)
                if random.random() < 0.01:
                    calculate(document)
            except Refused as refused:
                refusals += 1
                assert_no_code_names(labelled(each, kind) for each in refused.problems)
    assert refusals > 20


@every_list
def test_any_table_is_refused_in_the_forms_words(spec):
    random, columns, refusals = Random(1), column_specs(spec.model), 0
    head = ";".join(str(column_heading(each)) for each in columns)
    for _ in range(60):
        cells = [
            random.choice(["", "1", *(str(c.ask.choices.get(o, o)) for o in c.options)])
            for c in columns
        ]
        try:
            said = read_table(spec, f"{head}\n{';'.join(cells)}".encode()).notes
        except Refused as refused:
            said, refusals = [problem.message for problem in refused.problems], refusals + 1
        assert_no_code_names(said)
    assert refusals


def test_a_files_author_is_told_the_line_and_the_command_line_the_keys():
    data = blank("shelter", "A") | {"load_cases": [{"action": "snow", "on": "tak", "load_kpa": 1}]}
    data["geometry"]["inner_heihgt_mm"] = data["geometry"].pop("inner_height_mm")
    text = json.dumps(data, indent=2)
    with pytest.raises(Refused) as caught:
        read_document(text.encode())
    problems = caught.value.problems

    def line_of(key):
        return text[: text.index(f'"{key}"')].count("\n") + 1

    kind, (missing, unknown, choice) = located(text.encode("utf-16"), problems)
    assert kind == "shelter"
    assert str(missing).startswith(f"Line {line_of('geometry')}, column 3. ")
    assert str(unknown).startswith(f"Line {line_of('inner_heihgt_mm')}, column 5. ")
    assert str(choice).startswith(f"Line {line_of('on')}, column 7. Load case 1 › Acts on: Choose")
    assert "Top of the wall" in str(choice)
    assert_no_code_names([missing, unknown, choice])
    assert (problems[2].field, "wall_top" in str(problems[2].message)) == ("load_cases.0.on", True)
