"""Running a document, and reading its public result."""

import copy
import json
import math
import re
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import pytest

from calculations.advice import search
from calculations.documents import examples, to_data, validate
from calculations.kinds import calculate
from calculations.sheet.public import result_json
from calculations.shelter.existing import proposing

FUNCTIONS = {"min": min, "max": max, "abs": abs} | {
    name: getattr(math, name) for name in ("sqrt", "ceil", "floor", "exp", "log", "pi")
}
ARITHMETIC = re.compile(rf"(?:{'|'.join(FUNCTIONS)}|(?<=\d)e|[\d\s.,+\-*/()])+")


@contextmanager
def no_search_for_remedies():
    """The search calculates a failing document again, up to hundreds of times.

    It changes no value and no verdict, so a test that reads no remedy can do without it.
    """
    with (
        patch.object(search._Search, "endings", lambda *_: ()),
        patch.object(proposing, "_propose", lambda *_: ()),
    ):
        yield


without_remedies = pytest.mark.usefixtures("without_remedies")


def run(data):
    return result_json(calculate(validate(data)))


def example(name):
    return to_data(examples()[name].document)


def box_for_120():
    """With an inner wall, two plain openings and two neighbours, and nothing of the submission."""
    path = Path(__file__).parents[1] / "releases/0.1.0/documents/shelter-120-places.json"
    return json.loads(path.read_text(encoding="utf-8"))


def case(name):
    """A document that release 0.1.0 got wrong."""
    return json.loads((Path(__file__).parents[1] / "cases" / "rules" / f"{name}.json").read_text())


def changed(data, **changes):
    """A copy in which `roof__thickness_mm=350` sets that path."""
    data = copy.deepcopy(data)
    for path, value in changes.items():
        *groups, name = path.split("__")
        place = data
        for group in groups:
            place = place.setdefault(group, {})
        place[name] = value
    return data


def value(result, key):
    return result["values"][key]["value"]


def failing(result):
    return {key for key, check in result["checks"].items() if check["status"] == "fail"}


def remedies(result):
    """The changes that are advised, each once."""
    found = [
        it["changes"] for check in result["checks"].values() for it in check.get("remedies", ())
    ]
    return [each for place, each in enumerate(found) if each not in found[:place]]


def assert_sound(result):
    """Finite numbers, verdicts that agree, and arithmetic that gives what is printed."""
    for key, line in result["values"].items():
        assert math.isfinite(line["value"]), key
        assert math.isclose(float(line["printed"]), line["value"], rel_tol=1e-3), key
        if (text := line["substitution"]) is not None:
            assert ARITHMETIC.fullmatch(text), (key, text)
            typed_in = eval(text, {"__builtins__": {}}, FUNCTIONS)
            assert math.isclose(typed_in, line["value"], rel_tol=2e-3, abs_tol=1e-9), (key, text)
    for key, check in result["checks"].items():
        assert check["utilisation"] >= 0, key
        assert (check["utilisation"] <= 1) == (check["status"] == "pass"), key
        assert ("advice" in check) == (check["status"] == "fail"), key
    assert (result["status"] == "fail") == bool(failing(result))
