import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from calculations.documents import examples, to_data
from tests.calculations.figures.reading import dxf_texts
from tests.calculations.ifc.reading import facts


def test_the_schedule_has_real_numbers_and_a_name_is_never_a_formula(skyddsrum):
    data = json.loads(Path("good.json").read_bytes())
    Path("named.json").write_text(json.dumps(data | {"name": "=SUM(A2:A9)"}))
    run = skyddsrum("export", "named.json", "-o", "bars.XLSX")
    assert (run.status, run.err) == (0, "")
    book = load_workbook("bars.XLSX")
    assert book.sheetnames == [
        "Armeringsförteckning",
        "Mängder",
        "Armering per dimension",
        "Anslutningsjärn, utdrag",
    ]
    assert {(sheet["A1"].value, sheet["A1"].data_type) for sheet in book} == {("=SUM(A2:A9)", "s")}
    first = next(row for row in book.worksheets[0].values if row[1] == "A1")
    assert (first[4], *first[9:]) == (16, 5000, 127, pytest.approx(127 * 5 * 1.578, rel=1e-3))


def test_a_failing_design_is_drawn_and_says_so(skyddsrum):
    run = skyddsrum("export", "weak.json", "-o", "weak.dxf", "--language", "en")
    assert (run.status, "a check fails" in run.err) == (1, True)
    titles = dxf_texts(Path("weak.dxf").read_bytes(), "TITLES")
    assert any(line.startswith("A CHECK FAILS") for line in titles)


def test_the_model_says_that_a_check_fails_and_needs_its_extra(skyddsrum, monkeypatch):
    assert skyddsrum("export", "weak.json", "-o", "weak.ifc", "--language", "en").status == 1
    assert facts(Path("weak.ifc").read_bytes())["Standing"].startswith("A CHECK FAILS")
    monkeypatch.setattr("calculations.documents.exporting.find_spec", lambda name: None)
    run = skyddsrum("export", "good.json", "-o", "good.ifc")
    assert (run.status, "install ifc" in run.err, Path("good.ifc").exists()) == (3, True, False)


@pytest.mark.parametrize(
    ("file", "output", "cause"),
    [
        ("bad.json", "out.dxf", "bad.json: roof.thickness_mm"),
        ("slab.json", "out.xlsx", "slab.json: kind: Only a new shelter"),
        ("good.json", "out.dwg", "must end in .pdf or .dxf"),
    ],
)
def test_nothing_is_written_of_what_is_refused(skyddsrum, file, output, cause):
    Path("slab.json").write_text(json.dumps(to_data(examples()["slab-two-way"].document)))
    run = skyddsrum("export", file, "-o", output)
    assert (run.status, cause in run.err, Path(output).exists()) == (2, True, False)
