import json
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from calculations.documents import examples, to_data
from config.cli import main

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def skyddsrum(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, in a folder with good.json, weak.json and bad.json."""
    monkeypatch.chdir(tmp_path)
    data = to_data(examples()["d03-101"].document)
    weak_bars = {"bottom_main": {"diameter_mm": 10, "spacing_mm": 200}}
    for name, roof in {"good": {}, "weak": weak_bars, "bad": {"thickness_mm": -1}}.items():
        Path(f"{name}.json").write_text(json.dumps(data | {"roof": data["roof"] | roof}))

    def run(*arguments):
        status = main(arguments)
        printed = capsys.readouterr()
        return SimpleNamespace(status=status, out=printed.out, err=printed.err)

    return run


@pytest.fixture
def environment(tmp_path):
    """For a command in a process of its own, with a data folder that does not exist yet."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("DATABASE_URL", "DJANGO_", "SKYDDSRUM_"))
    }
    return kept | {"PYTHONPATH": str(ROOT), "SKYDDSRUM_DATA": str(tmp_path / "data")}
