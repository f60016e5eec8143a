"""From the bytes of a text file, however it was saved, to its text."""

import codecs
import json
from typing import NamedTuple

from calculations.sheet import Text, refusal

MOST_BYTES = 1_000_000

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


class Decoded(NamedTuple):
    text: str  # every line ends in \n
    is_legacy: bool  # not Unicode, so taken for Windows-1252


def check_size(data: bytes) -> None:
    if len(data) > MOST_BYTES:
        raise refusal("", Text("The file is larger than 1 MB.", "Filen är större än 1 MB."))


def decoded(data: bytes) -> Decoded | None:
    """None if it is no text."""
    if data.startswith((b"%PDF", ZIP, OLE)):
        return None
    try:
        return Decoded(_tidied(data.decode(json.detect_encoding(data))), is_legacy=False)
    except UnicodeDecodeError:
        if data.startswith(_MARKS) or b"\0" in data:
            return None
    try:
        return Decoded(_tidied(data.decode("cp1252")), is_legacy=True)
    except UnicodeDecodeError:
        return None


def _tidied(text: str) -> str:
    """Also without the end-of-file mark that old Windows tools leave."""
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
