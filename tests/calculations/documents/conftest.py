import json
from importlib.resources import files

import pytest


@pytest.fixture
def text():
    return (files("calculations") / "examples" / "d03-101.json").read_text(encoding="utf-8")


@pytest.fixture
def data(text):
    return json.loads(text)
