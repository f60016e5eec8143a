import json
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("files", "statuses", "status"),
    [
        (["good.json"], ["pass"], 0),
        (["weak.json", "good.json"], ["fail", "pass"], 1),
        (["good.json", "bad.json", "weak.json"], ["pass", "invalid", "fail"], 2),
    ],
)
def test_each_file_gets_a_line_and_the_highest_status_is_returned(
    skyddsrum, files, statuses, status
):
    done = skyddsrum("calc", "--json", *files)
    assert [json.loads(line)["status"] for line in done.out.splitlines()] == statuses
    assert done.status == status


def test_a_refusal_names_the_field_and_the_cause(skyddsrum):
    done = skyddsrum("calc", "bad.json", "--json")
    message = "Give a number from 100 to 2000 mm."
    assert json.loads(done.out)["errors"] == [{"field": "roof.thickness_mm", "message": message}]
    assert done.err == f"bad.json: roof.thickness_mm: {message}\n"


@pytest.mark.parametrize(("name", "cause"), [("none.json", "no such file"), (".", "a folder")])
def test_what_cannot_be_read_is_refused(skyddsrum, name, cause):
    done = skyddsrum("calc", name)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


def test_the_summary_gives_members_bars_and_the_verdict(skyddsrum):
    good = skyddsrum("calc", "good.json").out
    assert "φ16s100" in good
    assert "checks pass." in good
    assert "FAILS" not in good
    weak = skyddsrum("calc", "weak.json", "--language", "sv").out
    assert "Ej uppfyllda kontroller\n  - Takplatta" in weak
    assert "φ10s200" in weak


def test_a_crash_cannot_be_taken_for_a_failing_check(skyddsrum, monkeypatch):
    monkeypatch.setattr("config.cli.calc.calculate", lambda document: 1 / 0)
    assert skyddsrum("calc", "good.json").status == 3


def test_it_reads_standard_input_without_django_on_an_ascii_terminal(skyddsrum, environment):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "config", "calc", "-"],
        input=Path("good.json").read_bytes(),
        env=environment | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert b"16s100" in done.stdout
    assert b"pydantic" in done.stderr
    assert b"django" not in done.stderr


def test_the_schema_is_printed_as_json(skyddsrum):
    assert "Shelter" in json.loads(skyddsrum("schema").out)["$defs"]
