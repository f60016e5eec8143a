"""An edit as the workbench sends it: one JSON body, so that no limit on fields is met."""

import json
import re
from dataclasses import dataclass

from projects.forms.typed import Typed

# No database keeps these in JSON. Their stand-in is a control character that validation refuses.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_SUBSTITUTE = "\x1a"
_LONGEST_EDITOR = 64
_LARGEST_COUNT = 2**31 - 1


@dataclass(frozen=True, slots=True)
class Edit:
    typed: Typed
    version: int  # the version that was edited
    editor: str  # the open page that sent it
    sequence: int  # rises with each request from that page
    wants_sheet: bool = False


def read_edit(body: bytes) -> Edit:
    """Raises `ValueError` for what no workbench would send."""
    try:
        sent = json.loads(body)
    except RecursionError as error:
        raise ValueError("nested too deeply") from error
    match sent:
        case {
            "typed": dict(typed),
            "version": int(version),
            "editor": str(editor),
            "sequence": int(sequence),
        } if (
            0 <= version < _LARGEST_COUNT
            and 0 <= sequence < _LARGEST_COUNT
            and 0 < len(editor) <= _LONGEST_EDITOR
            and all(isinstance(text, str) for text in typed.values())
        ):
            if _UNSTORABLE.search("".join((*typed, *typed.values()))):
                typed = {_storable(path): _storable(text) for path, text in typed.items()}
            return Edit(typed, version, _storable(editor), sequence, bool(sent.get("sheet")))
    raise ValueError("an edit has typed, version, editor and sequence")


def _storable(text: str) -> str:
    return _UNSTORABLE.sub(_SUBSTITUTE, text)
