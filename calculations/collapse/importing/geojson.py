"""The polygons and lines of a GeoJSON file."""

import json
from collections.abc import Callable, Iterator
from itertools import chain, pairwise
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np

from calculations.collapse.importing.coordinates import check_declared
from calculations.collapse.importing.notes import Note, Notes
from calculations.collapse.importing.outline import (
    FileGeometry,
    Indices,
    Part,
    PartKind,
    Points,
    tidy_name,
    too_large,
)
from calculations.sheet import Refused, Text, refusal

MOST_LEVELS = 20
MOST_SHAPES = 100_000
MOST_VALUES = 2_000_000

_NAMES = ("name", "namn", "byggnadsnamn", "beteckning", "id")
_CRS_KEYS = {"crs", "coordRefSys", "spatialReference", "srs", "srid", "srsName"}
_MOST_SYSTEMS, _LONGEST_SYSTEM = 20, 5000
_EMPTY: tuple[Any, ...] = (None, [], [[]])
_STEPS = np.array([(sign in b"[{") - (sign in b"]}") for sign in range(256)], np.int8)
_OTHER_SIGNS = bytes(sign for sign in range(256) if sign not in b'[]{}"')

_Shape: TypeAlias = tuple[PartKind | None, Any]  # with its rings; only an area or a line has a form


def read_geojson(
    text: str, in_metres: bool, check_size: Callable[[FileGeometry], None]
) -> FileGeometry:
    """`check_size` is shown the geometry before names and properties are read, which takes longer."""
    # One of these signs comes before each value.
    if sum(map(text.count, ",[{")) > MOST_VALUES:
        raise too_large()
    _check_nesting(text)
    systems, features, shapes = list[Any](), list[Any](), list[_Shape]()
    _add_features([_parsed(text)], features, systems)
    starts = [0]
    for feature in features:
        _add_shapes(feature.get("geometry"), shapes, systems)
        starts.append(len(shapes))
    if len(shapes) > MOST_SHAPES:
        raise too_large()
    notes, parts = Notes(), []
    crs = _checked_system(systems, in_metres, notes)
    drawn = [(form, rings) for form, rings in shapes if form is not None and rings not in _EMPTY]
    if geometry := _geometry([rings for _, rings in drawn]):
        nameless = {form: Part(form) for form in PartKind}
        check_size(FileGeometry([nameless[form] for form, _ in drawn], *geometry, crs=crs))
    for number, (feature, (start, end)) in enumerate(zip(features, pairwise(starts), strict=True)):
        properties = _properties(feature)
        name = _name(properties) or f"#{number + 1}"
        for place, (form, rings) in enumerate(shapes[start:end], 1):
            title = name if end - start == 1 else f"{name} ({place})"
            if form is None or rings in _EMPTY:
                notes.add(Note.NO_POLYGON, title)
            elif geometry or _geometry([rings]):
                parts.append(Part(form, "", title, properties, len(rings) > 1))
            else:
                raise _no_ring(title)
    assert geometry  # or one of its rings has been refused
    if any(len(rings[0][0]) > 2 for _, rings in drawn):
        notes.say(
            Text(
                "The third coordinate is a level, and was not used as a height.",
                "Den tredje koordinaten är en nivå och användes inte som höjd.",
            )
        )
    return FileGeometry(parts, *geometry, notes, crs=crs)


def _parsed(text: str) -> Any:
    try:
        return json.loads(text, parse_int=float)
    except json.JSONDecodeError as error:
        message = Text(
            "The file is not valid JSON at line {line}, column {column}.",
            "Filen är inte giltig JSON på rad {line}, kolumn {column}.",
            line=str(error.lineno),
            column=str(error.colno),
        )
        raise refusal("file", message) from None


def _check_nesting(text: str) -> None:
    """By the brackets that stand outside strings."""
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    signs = np.frombuffer(unescaped.translate(None, _OTHER_SIGNS), np.uint8)
    outside = signs[~np.logical_xor.accumulate(signs == ord('"'))]
    if _STEPS[outside].cumsum(dtype=np.int32).max(initial=0) > MOST_LEVELS:
        raise _too_deep()


def _too_deep() -> Refused:
    message = Text(
        "The file is nested too deeply: more than {n} levels.",
        "Filen har för många nivåer: fler än {n}.",
        n=MOST_LEVELS,
    )
    return refusal("file", message)


def _checked_system(systems: list[Any], in_metres: bool, notes: Notes) -> str:
    """A collection, a feature or a geometry may each name one."""
    distinct = list({repr(each): each for each in systems}.values())
    if len(distinct) > _MOST_SYSTEMS:
        raise too_large()
    names = [name for each in distinct if (name := " ".join(_words(each))[:_LONGEST_SYSTEM])]
    for name in names:
        check_declared(name, in_metres)
    if not names:
        notes.say(
            Text(
                "The file names no coordinate system. Its coordinates were taken as metres.",
                "Filen anger inget koordinatsystem. Koordinaterna togs som meter.",
            )
        )
    return " ".join(names)


def _words(system: Any) -> Iterator[str]:
    match system:
        case dict():
            yield from _words([entry for key, entry in system.items() if key != "type"])
        case list():
            for entry in system[:_MOST_SYSTEMS]:
                yield from _words(entry)
        case float() | str() if system:
            yield str(system).removesuffix(".0").encode(errors="replace").decode()


def _systems_of(item: dict[str, Any]) -> list[Any]:
    return [item[key] for key in item if key in _CRS_KEYS]


def _add_features(items: list[Any], features: list[Any], systems: list[Any]) -> None:
    """A geometry that stands alone is made a feature."""
    for item in items:
        given = item if type(item) is dict else {"features": item}
        if not _CRS_KEYS.isdisjoint(given):
            systems += _systems_of(given)
        if type(members := given.get("features")) is list:
            _add_features(members, features, systems)
        elif "geometry" in given or given.get("type") == "Feature":
            features.append(given)
        else:
            features.append({"geometry": item})
        if len(features) > MOST_SHAPES:
            raise too_large()


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    """By lower-case names."""
    given, named = feature.get("properties"), {"id": feature.get("id")}
    if isinstance(given, dict):
        named |= {key.strip().lower(): entry for key, entry in given.items()}
    return named


def _add_shapes(geometry: Any, shapes: list[_Shape], systems: list[Any]) -> None:
    given = geometry if type(geometry) is dict else {}
    if not _CRS_KEYS.isdisjoint(given):
        systems += _systems_of(given)
    kind = str(given.get("type")).strip().lower()
    inside = given["coordinates"] if "coordinates" in given else given.get("geometries")
    if kind == "polygon":
        shapes.append((PartKind.OUTLINE, inside))
    elif kind == "linestring":
        shapes.append((PartKind.LINE, [inside]))
    elif type(inside) is not list or not inside:
        shapes.append((None, None))
    elif len(shapes) + len(inside) > MOST_SHAPES:
        raise too_large()
    elif kind == "multipolygon":
        shapes += [(PartKind.OUTLINE, rings) for rings in inside]
    elif kind == "multilinestring":
        shapes += [(PartKind.LINE, [line]) for line in inside]
    elif kind == "geometrycollection":
        for member in inside:
            _add_shapes(member, shapes, systems)
    else:
        shapes.append((None, None))


def _geometry(shapes: list[Any]) -> tuple[Indices, Points] | None:
    """The outer rings' sizes and points, or None. Some programs write the numbers in quotes."""
    try:
        rings = [each[0] for each in shapes]
        corners = list(chain.from_iterable(rings))
        if not all(rings) or set(map(type, corners)) - {list}:
            return None
        points = np.empty(len(corners), complex)
        points.real = np.fromiter(map(float, map(itemgetter(0), corners)), float, len(corners))
        points.imag = np.fromiter(map(float, map(itemgetter(1), corners)), float, len(corners))
    except (TypeError, LookupError, ValueError):
        return None
    return np.fromiter(map(len, rings), np.intp, len(rings)), points


def _no_ring(name: str) -> Refused:
    message = Text(
        "The coordinates of “{name}” are not a ring of pairs of numbers.",
        "Koordinaterna för ”{name}” är inte en ring av talpar.",
        name=name,
    )
    return refusal("file", message)


def _name(properties: dict[str, Any]) -> str:
    for key in _NAMES:
        given = properties.get(key)
        if isinstance(given, str | float) and (name := tidy_name(given)):
            return name.removesuffix(".0") if isinstance(given, float) else name
    return ""
