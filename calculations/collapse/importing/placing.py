"""From a file's coordinates to the shelter's, keeping the footprints that can be used."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calculations.collapse.importing.geojson import read_geojson
from calculations.collapse.importing.outline import Found, Outline, in_degrees
from calculations.collapse.inputs import MOST_CORNERS, MOST_NEIGHBOURS, outline_fault
from calculations.figures.shapes import XY
from calculations.sheet import Refused, Text, refusal

MOST_BYTES = 10_000_000

_LARGEST_BUILDING_M = 2000
_LARGEST_IN_DEGREES = 0.1
_MOST_NAMED = 10
_DXF_START = re.compile(r"^ *0\nSECTION$", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Placing:
    """Where the roof's outer south-west corner is, in the file's coordinates, in metres."""

    easting: float = 0
    northing: float = 0
    bearing: float = 90  # of the roof's length, in degrees clockwise from grid north
    within_m: float = 200  # of that corner
    unit: str = ""  # of a drawing: "mm", "m", or empty for what it says
    layer: str = ""  # of a drawing; empty for all

    def local(self, point: XY) -> XY:
        east, north = point[0] - self.easting, point[1] - self.northing
        sin, cos = math.sin(math.radians(self.bearing)), math.cos(math.radians(self.bearing))
        return round(east * sin + north * cos, 3) + 0.0, round(north * sin - east * cos, 3) + 0.0


@dataclass(slots=True)
class Imported:
    buildings: list[Outline] = field(default_factory=list)  # in the shelter's coordinates
    refused: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


def import_footprints(data: bytes, placing: Placing, room: int = MOST_NEIGHBOURS) -> Imported:
    """Raises `Refused`, with "file" or a name in `Placing` as the field, if nothing can be used."""
    found = _read(data, placing.unit)
    outlines = _on_layer(found.outlines, placing.layer)
    _check_coordinates(outlines, found.metres_per_unit)
    near = [each for each in outlines if _gap(each, placing) <= placing.within_m]
    if not near:
        raise _none_near(outlines, placing)
    imported = Imported(notes=found.notes)
    for outline in near:
        corners = _without_repeats([placing.local(corner) for corner in outline.corners])
        if fault := _fault(corners):
            imported.refused.append(
                Text("“{name}” {fault}.", "”{name}” {fault}.", name=outline.name, fault=fault)
            )
        else:
            imported.buildings.append(replace(outline, corners=corners))
    if len(imported.buildings) > room:
        raise _too_many(imported.buildings, room)
    imported.notes += _notes(imported.buildings, len(outlines) - len(near), placing)
    return imported


def _read(data: bytes, unit: str) -> Found:
    from calculations.collapse.importing.dxf import BINARY, read_dxf  # ezdxf is slow to load

    if len(data) > MOST_BYTES:
        message = Text(
            "The file is larger than {n} MB.", "Filen är större än {n} MB.", n=MOST_BYTES / 1e6
        )
        raise refusal("file", message)
    if data.startswith(BINARY):
        return read_dxf(data, unit)
    text, is_unicode = _decoded(data)
    if not text:
        raise refusal("file", Text("The file is empty.", "Filen är tom."))
    if text.startswith(("{", "[")):
        found = read_geojson(text)
        if not is_unicode:
            found.notes.append(
                Text(
                    "The file is not in UTF-8 and was read as Windows-1252. Check the names.",
                    "Filen är inte i UTF-8 och lästes som Windows-1252. Kontrollera namnen.",
                )
            )
        return found
    if not _DXF_START.search(text[:4000]):
        message = Text(
            "The file is neither DXF nor GeoJSON. Export a DWG, a shapefile or a PDF as one of them.",
            "Filen är varken DXF eller GeoJSON. Exportera en DWG, en shapefil eller en PDF till något av dem.",
        )
        raise refusal("file", message)
    if not text.rstrip("\x1a\0 \t\n").endswith("EOF"):
        message = Text("The drawing is cut short.", "Ritningen är avkortad.")
        raise refusal("file", message)
    # ezdxf decodes by the drawing's version, but an editor may have saved it anew. Escapes suit all.
    escaped = re.sub(r"[^\x00-\x7f]", lambda sign: f"\\U+{min(ord(sign[0]), 0xFFFD):04X}", text)
    return read_dxf(escaped.encode(), unit)


def _decoded(data: bytes) -> tuple[str, bool]:
    """With plain line ends and no padding, and whether it was Unicode."""
    try:
        text, is_unicode = data.decode(json.detect_encoding(data)), True
    except UnicodeDecodeError:
        text, is_unicode = data.decode("cp1252", "replace"), False
    lines = (line.rstrip(" \t") for line in re.split(r"\r\n?|\n", text))
    return "\n".join(lines).lstrip("\ufeff \t\n"), is_unicode


def _on_layer(outlines: list[Outline], layer: str) -> list[Outline]:
    if not outlines:
        message = Text(
            "The file has no closed polylines and no polygons.",
            "Filen har inga slutna polylinjer och inga polygoner.",
        )
        raise refusal("file", message)
    wanted = layer.strip().casefold()
    if not wanted or not outlines[0].layer:
        return outlines
    if chosen := [each for each in outlines if each.layer.casefold() == wanted]:
        return chosen
    message = Text(
        "That layer has no closed polylines. These have: {layers}.",
        "Det lagret har inga slutna polylinjer. Dessa har: {layers}.",
        layers=_listed([each.layer for each in outlines]),
    )
    raise refusal("layer", message)


def _check_coordinates(outlines: list[Outline], metres_per_unit: float) -> None:
    for outline in outlines:
        if not all(abs(x) < 1e12 and abs(y) < 1e12 for x, y in outline.corners):
            message = Text(
                "“{name}” has a coordinate that is no usable number.",
                "”{name}” har en koordinat som inte är ett användbart tal.",
                name=outline.name,
            )
            raise refusal("file", message)
    farthest = max((abs(n) for each in outlines for at in each.corners for n in at), default=0)
    largest = max(_size(each.corners) for each in outlines)
    if farthest <= 180 * metres_per_unit and 0 < largest < _LARGEST_IN_DEGREES * metres_per_unit:
        raise in_degrees()


def _size(corners: Sequence[XY]) -> float:
    return max((max(along) - min(along) for along in zip(*corners, strict=True)), default=0)


def _gap(outline: Outline, placing: Placing) -> float:
    """From the shelter's corner to the box around the outline, which is never too much."""
    spans = zip(
        zip(*outline.corners, strict=True), (placing.easting, placing.northing), strict=False
    )
    return math.hypot(*(max(min(along) - at, at - max(along), 0) for along, at in spans))


def _without_repeats(corners: list[XY]) -> list[XY]:
    return [at for at, after in zip(corners, corners[1:] + corners[:1], strict=True) if at != after]


def _fault(corners: list[XY]) -> Text | None:
    if len(corners) < 3:
        return Text("has no area", "saknar area")
    if len(corners) > MOST_CORNERS:
        return Text("has more than {n} corners", "har fler än {n} hörn", n=MOST_CORNERS)
    if _size(corners) > _LARGEST_BUILDING_M:
        return Text(
            "is more than {n} km across. Check the unit",
            "är mer än {n} km tvärs över. Kontrollera enheten",
            n=_LARGEST_BUILDING_M / 1000,
        )
    return outline_fault(corners)


def _none_near(outlines: list[Outline], placing: Placing) -> Refused:
    swapped = replace(placing, easting=placing.northing, northing=placing.easting)
    if any(_gap(each, swapped) <= placing.within_m for each in outlines):
        hint = Text(
            "Easting and northing seem to be swapped.", "Öst och nord verkar vara omkastade."
        )
    elif (
        10 < min(placing.easting, placing.northing) < 25
        and 55 < max(placing.easting, placing.northing) < 70
    ):
        hint = Text(
            "The corner seems to be in degrees. Give it in the file's metres.",
            "Hörnet verkar vara angivet i grader. Ange det i filens meter.",
        )
    else:
        east, north = min(outlines, key=lambda each: _gap(each, placing)).corners[0]
        hint = Text(
            "The nearest is at easting {east}, northing {north}. Check the corner and the unit.",
            "Den närmaste ligger vid öst {east}, nord {north}. Kontrollera hörnet och enheten.",
            east=round(east),
            north=round(north),
        )
    message = Text(
        "No footprint lies within {n} m of the shelter's corner. {hint}",
        "Ingen kontur ligger inom {n} m från skyddsrummets hörn. {hint}",
        n=placing.within_m,
        hint=hint,
    )
    return refusal("easting", message)


def _too_many(buildings: list[Outline], room: int) -> Refused:
    message = Text(
        "The file has {n} footprints that near, and there is room for {room}. Shorten the distance.",
        "Filen har {n} konturer så nära, och det finns plats för {room}. Minska avståndet.",
        n=len(buildings),
        room=room,
    )
    if len({each.layer for each in buildings}) > 1:
        layers = _listed([each.layer for each in buildings])
        ending = Text(" Or name a layer: {all}.", " Eller ange ett lager: {all}.", all=layers)
        message = message.with_ending(ending)
    return refusal("within_m", message)


def _notes(buildings: list[Outline], distant: int, placing: Placing) -> list[Text]:
    notes = []
    if distant:
        notes.append(
            Text(
                "Footprints more than {m} m away were left out: {n}.",
                "Konturer längre bort än {m} m utelämnades: {n}.",
                m=placing.within_m,
                n=distant,
            )
        )
    if courtyards := [each.name for each in buildings if each.has_holes]:
        notes.append(
            Text(
                "Courtyards were filled in, which is on the safe side: {names}.",
                "Gårdar fylldes igen, vilket är på säker sida: {names}.",
                names=_listed(courtyards),
            )
        )
    if any(each.height_m for each in buildings):
        notes.append(
            Text(
                "Heights were taken from the file. Check that they count from the top of the shelter's roof.",
                "Höjder hämtades ur filen. Kontrollera att de räknas från skyddsrumstakets överkant.",
            )
        )
    return notes


def _listed(names: list[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_MOST_NAMED]) + (", …" if len(distinct) > _MOST_NAMED else "")
