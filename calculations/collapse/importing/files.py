"""Which kind of file it is, however it was saved."""

import json
import re
from collections.abc import Callable

from calculations.collapse.importing.dxf import BINARY, read_dxf
from calculations.collapse.importing.geojson import read_geojson
from calculations.collapse.importing.outline import FileGeometry
from calculations.sheet import Text, refusal

MOST_BYTES = 10_000_000

_DXF_START = re.compile(r"^[ \t]*0[ \t]*\n[ \t]*SECTION[ \t]*$", re.MULTILINE)
_DXF_END = re.compile(r"\n[ \t]{0,9}0[ \t]{0,9}\n[ \t]{0,9}EOF\b")


def read_file(
    data: bytes, unit: str, layer: str, in_metres: bool, check_size: Callable[[FileGeometry], None]
) -> FileGeometry:
    _check_length(data)
    if data.startswith(BINARY):
        return read_dxf(data, unit, layer)
    text, is_unicode = _decoded(data)
    if text.startswith(("{", "[")):
        found = read_geojson(text, in_metres, check_size)
        if not is_unicode:
            found.notes.say(
                Text(
                    "The file is not in UTF-8 and was read as Windows-1252. Check the names.",
                    "Filen är inte i UTF-8 och lästes som Windows-1252. Kontrollera namnen.",
                )
            )
        return found
    neither = Text(
        "The file is neither DXF nor GeoJSON. Export a DWG, a shapefile or a PDF as one of them.",
        "Filen är varken DXF eller GeoJSON. Exportera en DWG, en shapefil eller en PDF till något av dem.",
    )
    return read_dxf(_drawing_in(text, neither), unit, layer)


def read_drawing(data: bytes, unit: str, layer: str) -> FileGeometry:
    """Where only DXF will do."""
    _check_length(data)
    other = Text(
        "The file is not a DXF drawing. Export a DWG, an IFC model or a PDF as DXF.",
        "Filen är ingen DXF-ritning. Exportera en DWG, en IFC-modell eller en PDF till DXF.",
    )
    drawing = data if data.startswith(BINARY) else _drawing_in(_decoded(data)[0], other)
    return read_dxf(drawing, unit, layer)


def _check_length(data: bytes) -> None:
    if len(data) > MOST_BYTES:
        message = Text(
            "The file is larger than {n} MB.", "Filen är större än {n} MB.", n=MOST_BYTES / 1e6
        )
        raise refusal("file", message)


def _drawing_in(text: str, if_none: Text) -> str:
    if not text:
        raise refusal("file", Text("The file is empty.", "Filen är tom."))
    if not _DXF_START.search(text[:4000]):
        raise refusal("file", if_none)
    if not (end := _DXF_END.search(text)):
        raise refusal("file", Text("The drawing is cut short.", "Ritningen är avkortad."))
    return text[: end.end()]


def _decoded(data: bytes) -> tuple[str, bool]:
    """With plain line ends and no padding, and whether it was Unicode."""
    try:
        text, is_unicode = data.decode(json.detect_encoding(data)), True
    except UnicodeDecodeError:
        text, is_unicode = data.decode("cp1252", "replace"), False
    if "\r" in text:
        text = text.replace("\r", "" if "\n" in text else "\n")
    return text.strip("\ufeff\x1a\0 \t\n"), is_unicode
