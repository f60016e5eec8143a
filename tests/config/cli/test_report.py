import json
import subprocess
import sys
from pathlib import Path

import pytest

from calculations.documents import examples, to_data


def test_a_failing_draft_is_written_with_no_data_folder(skyddsrum, environment):
    slab = to_data(examples()["slab-two-way"].document)  # far fewer pages than a shelter
    Path("slab.json").write_text(json.dumps(slab | {"thickness_mm": 100}))
    arguments = ["report", "slab.json", "-o", "out.pdf", "--language", "en", "--brief"]
    done = subprocess.run(
        [sys.executable, "-m", "config", *arguments],
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stderr) == (1, "out.pdf is written, but a check fails.\n")
    text = subprocess.check_output(["pdftotext", "out.pdf", "-"], text=True)
    assert "DRAFT" in text
    assert "Brief calculation report" in text
    assert not Path(environment["SKYDDSRUM_DATA"]).exists()
    verified = skyddsrum("verify", "out.pdf")
    assert (verified.status, verified.out) == (1, "The file is not signed.\n")


@pytest.mark.parametrize(
    ("source", "output", "cause"),
    [
        ("bad.json", "weak.json", "roof.thickness_mm"),
        ("good.json", "./good.json", "overwrite the document"),
        ("good.json", "none/out.pdf", "folder does not exist"),
        ("good.json", ".", "a folder"),
    ],
)
def test_a_refused_report_touches_no_file(skyddsrum, source, output, cause):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = skyddsrum("report", source, "-o", output)
    assert done.status == 2
    assert cause in done.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
