"""The polygons of a GeoJSON file."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from calculations.collapse.importing.outline import Found, Outline, in_degrees, tidy_name, too_much
from calculations.collapse.inputs import LOWEST_M, TALLEST_M
from calculations.figures.shapes import XY
from calculations.sheet import Refused, Text, refusal

MOST_LEVELS = 20
MOST_SHAPES = 100_000
MOST_VALUES = 2_000_000

_NAMES = ("name", "namn", "byggnadsnamn", "beteckning", "id")
_HEIGHTS = ("height_m", "height", "höjd", "hojd", "byggnadshöjd", "byggnadshojd")
_GEOGRAPHIC = re.compile(r"CRS:?84$|:(4326|4258|4619|4979)$")
_MERCATOR = re.compile(r":(3857|3395|900913)$")
_METRES = re.compile(r"\s*([0-9]{1,4}(?:[.,][0-9]*)?)\s*m?\s*")


def read_geojson(text: str) -> Found:
    if sum(map(text.count, ",[{")) > MOST_VALUES:  # one of these comes before each value
        raise too_much()
    try:
        top = json.loads(text, parse_int=float)
        _check_nesting(top)
        _check_projection(json.dumps(top.get("crs")) if isinstance(top, dict) else "")
        features = list(islice(_features(top), MOST_SHAPES + 1))
        shapes = [list(_polygons(geometry)) for geometry, _ in features]
    except json.JSONDecodeError as error:
        message = Text(
            "The file is not valid JSON at line {line}, column {column}.",
            "Filen är inte giltig JSON på rad {line}, kolumn {column}.",
            line=error.lineno,
            column=error.colno,
        )
        raise refusal("file", message) from None
    except RecursionError:
        raise _too_deep() from None
    if max(len(features), sum(map(len, shapes))) > MOST_SHAPES:
        raise too_much()
    found = Found()
    for number, ((_, properties), polygons) in enumerate(zip(features, shapes, strict=True), 1):
        name = _name(properties) or f"#{number}"
        for part, rings in enumerate(polygons, 1):
            title = name if len(polygons) == 1 else f"{name} ({part})"
            corners = _corners(rings, title)
            found.outlines.append(Outline(title, corners, "", _height(properties), len(rings) > 1))
    if others := sum(not polygons for polygons in shapes):
        found.notes.append(
            Text(
                "Objects that are no polygons were left out: {n}.",
                "Objekt som inte är polygoner utelämnades: {n}.",
                n=others,
            )
        )
    return found


def _check_nesting(top: Any) -> None:
    level = [top] if isinstance(top, dict | list) else []
    for _ in range(MOST_LEVELS):
        inside = (each.values() if isinstance(each, dict) else each for each in level)
        level = [entry for entries in inside for entry in entries if type(entry) in (dict, list)]
    if level:
        raise _too_deep()


def _too_deep() -> Refused:
    message = Text(
        "The file is nested too deeply: more than {n} levels.",
        "Filen har för många nivåer: fler än {n}.",
        n=MOST_LEVELS,
    )
    return refusal("file", message)


def _check_projection(crs: str) -> None:
    names = re.findall(r'"([^"]*)"', crs.upper())
    if any(map(_GEOGRAPHIC.search, names)):
        raise in_degrees()
    if any(map(_MERCATOR.search, names)):
        message = Text(
            "The file is in a Mercator projection, which doubles distances in Sweden. Export it "
            "in SWEREF 99.",
            "Filen är i en Mercatorprojektion, som fördubblar avstånden i Sverige. Exportera den "
            "i SWEREF 99.",
        )
        raise refusal("file", message)


def _features(item: Any) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each one's geometry, and its properties by lower-case names."""
    match item:
        case {"type": "FeatureCollection", "features": list(features)} | list(features):
            for feature in features:
                yield from _features(feature)
        case {"type": "Feature"}:
            given = item.get("properties")
            named = {key.lower(): v for key, v in given.items()} if isinstance(given, dict) else {}
            yield item.get("geometry"), {"id": item.get("id")} | named
        case _:
            yield item, {}


def _polygons(geometry: Any) -> Iterator[Any]:
    match geometry:
        case {"type": "Polygon"}:
            yield geometry.get("coordinates")
        case {"type": "MultiPolygon", "coordinates": list(polygons)}:
            yield from polygons
        case {"type": "LineString", "coordinates": [first, _, _, *_, last]} if first == last:
            yield [geometry["coordinates"]]
        case {"type": "GeometryCollection", "geometries": list(parts)}:
            for part in parts:
                yield from _polygons(part)


def _corners(rings: Any, name: str) -> list[XY]:
    ring = rings[0] if isinstance(rings, list) and rings else None
    if isinstance(ring, list) and all(map(_is_position, ring)):
        return [(position[0], position[1]) for position in ring]
    message = Text(
        "The coordinates of “{name}” are not a ring of pairs of numbers.",
        "Koordinaterna för ”{name}” är inte en ring av talpar.",
        name=name,
    )
    raise refusal("file", message)


def _is_position(position: Any) -> bool:
    match position:
        case [float(), float(), *_]:
            return True
    return False


def _name(properties: dict[str, Any]) -> str:
    for key in _NAMES:
        given = properties.get(key)
        if isinstance(given, str | float) and (name := tidy_name(given)):
            return name.removesuffix(".0") if isinstance(given, float) else name
    return ""


def _height(properties: dict[str, Any]) -> float | None:
    for key in _HEIGHTS:
        given = properties.get(key)
        if isinstance(given, str) and (written := _METRES.fullmatch(given)):
            given = float(written[1].replace(",", "."))
        if isinstance(given, float) and LOWEST_M <= given <= TALLEST_M:
            return given
    return None
