"""The examples. One is NAME.json in calculations/examples, described by NAME.toml beside it."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from types import MappingProxyType

from calculations.documents.reading import read_document
from calculations.inputs.fields import Document
from calculations.kinds import KINDS
from calculations.sheet import Text


@dataclass(frozen=True, slots=True)
class Example:
    key: str
    title: Text
    description: Text
    document: Document


@cache
def examples() -> Mapping[str, Example]:
    """By key. They come in the order of the kinds, so shelters first, and then by `place`."""
    folder = files("calculations") / "examples"
    names = (file.name for file in folder.iterdir())
    found, places = {}, {}
    for key in sorted(name.removesuffix(".json") for name in names if name.endswith(".json")):
        about = tomllib.loads((folder / f"{key}.toml").read_text(encoding="utf-8"))
        title, description = (
            Text(about[part]["en"], about[part]["sv"]) for part in ("title", "description")
        )
        document = read_document((folder / f"{key}.json").read_bytes())
        found[key] = Example(key, title, description, document)
        places[key] = list(KINDS).index(document.kind), about.get("place", 0)
    return MappingProxyType({key: found[key] for key in sorted(found, key=places.__getitem__)})
