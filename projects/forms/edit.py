"""An edit as the workbench sends it: one JSON body, so that no limit on fields is met."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from projects.forms.field_texts import Typed
from projects.forms.row_keys import Keys, indexed

Read = TypeVar("Read")

# No database keeps these in JSON. Their stand-in is a control character that validation refuses.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_SUBSTITUTE = "\x1a"
_KEY = re.compile("[0-9]{1,20}")
_LONGEST_EDITOR = 64
_LARGEST_COUNT = 2**31 - 1


@dataclass(frozen=True, slots=True)
class Edit:
    typed: Typed
    version: int  # the version that was edited
    editor: str  # the open page that sent it
    sequence: int  # rises with each request from that page
    wants_sheet: bool = False
    keys: Keys | None = None  # none where `typed` was sent in place of `form`
    clashes: tuple[str, ...] = ()  # paths that the page could not merge, and wants in words
    is_behind: bool = False  # its results are older than the last valid inputs


def read_edit(body: bytes) -> Edit:
    """Raises `ValueError` for what no workbench would send."""
    return _read(body, _edit)


def read_typed(body: bytes) -> Typed:
    """The same for a form that is sent alone."""
    return _read(body, _inputs)[0]


def _read(body: bytes, reader: Callable[[Any], Read]) -> Read:
    try:
        return reader(json.loads(body))
    except RecursionError as error:
        raise ValueError("nested too deeply") from error


def _edit(sent: Any) -> Edit:
    match sent:
        case {"version": int(version), "editor": str(editor), "sequence": int(sequence)} if (
            0 <= version < _LARGEST_COUNT
            and 0 <= sequence < _LARGEST_COUNT
            and 0 < len(editor) <= _LONGEST_EDITOR
            and _are_texts(clashes := sent.get("clashes", []))
        ):
            typed, keys = _inputs(sent)
            return Edit(
                typed,
                version,
                _storable(editor),
                sequence,
                wants_sheet=bool(sent.get("sheet")),
                keys=keys,
                clashes=tuple(clashes),
                is_behind=bool(sent.get("behind")),
            )
    raise ValueError("an edit has a version, an editor and a sequence")


def _inputs(sent: Any) -> tuple[Typed, Keys | None]:
    match sent:
        case {"form": dict(form)} if all(isinstance(v, str) or _are_keys(v) for v in form.values()):
            return indexed(_all_storable(form))
        case {"typed": dict(typed)} if _are_texts([*typed.values()]):
            return _all_storable(typed), None
    raise ValueError("an edit has a form, or what is typed")


def _are_texts(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(text, str) for text in value)


def _are_keys(value: Any) -> bool:
    return _are_texts(value) and all(map(_KEY.fullmatch, value)) and len({*value}) == len(value)


def _all_storable(values: dict[str, Any]) -> dict[str, Any]:
    if not _UNSTORABLE.search("".join((*values, *map("".join, values.values())))):
        return values
    return {
        _storable(path): _storable(value) if isinstance(value, str) else value
        for path, value in values.items()
    }


def _storable(text: str) -> str:
    return _UNSTORABLE.sub(_SUBSTITUTE, text)
