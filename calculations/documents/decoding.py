"""From the bytes of a text file, however it was saved, to its text."""

import codecs
import json
import re
from typing import NamedTuple

from calculations.sheet import Text, refusal

MOST_BYTES = 1_000_000

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")  # å, ä, ö and their like
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


class Decoded(NamedTuple):
    text: str  # every line ends in \n
    is_legacy: bool  # what is not Unicode was taken for Windows-1252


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
        return Decoded(_tidied(_legacy(data)), is_legacy=True)
    except UnicodeDecodeError:
        return None


def _legacy(data: bytes) -> str:
    """A file that two programs have written in may be UTF-8 but for some bytes."""
    if not _UTF8_LETTER.search(data):
        return data.decode("cp1252")
    text = data.decode(errors="surrogateescape")
    return _STRAY_BYTES.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252"), text
    )


def _tidied(text: str) -> str:
    """Also without the end-of-file mark that old Windows tools leave."""
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
