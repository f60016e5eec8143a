"""Whether a file's coordinates are metres on the ground."""

import re

import numpy as np

from calculations.collapse.importing.outline import FileGeometry, tidy_name
from calculations.sheet import Refused, Text, refusal

# By EPSG's and Esri's codes.
_MERCATOR_CODES = {3395, 3587, 3785, 3857, 41001, 54004, 102100, 102113, 900913}
_RT90_CODES = {2400, *range(3019, 3031), *range(3845, 3851)}
_METRE_CODES = {
    *range(3006, 3019),  # SWEREF 99
    *range(5845, 5858),  # the same, with heights in RH 2000
    *(3152, 3854),  # Stockholm's local grids
    *_RT90_CODES,
    *range(3040, 3050),  # UTM, in ETRS89, ED50 and WGS 84
    *range(23028, 23039),
    *range(25828, 25839),
    *range(32601, 32661),
    *(3067, *range(3873, 3886), *range(5105, 5131)),  # Finland and Norway
}
_DEGREE_CODES = {4124, 4230, 4258, 4269, 4326, 4619, 4937, 4977, 4979}
_CODE = re.compile(r"(?<![0-9.])[0-9]{4,6}(?![0-9]|\.[0-9]*[1-9])")
_MERCATOR = re.compile(r"(?<!TRANSVERSE[ _-])(?<!TRANSVERSE)MERCATOR|=(WEB)?MERC\b|GOOGLE")
_FEET = re.compile(r"FOOT|FEET|FTUS|\bFT\b")
_RT90 = re.compile(r"RT[ _]?90")
_METRES = re.compile(r"SWEREF[ _-]?99[ _-]?(TM|[12][0-9])|RT[ _]?90|UTM|TRANSVERSE|=TMERC")
_DATUM = re.compile(r"SWEREF[ _-]?(99)?")
_DEGREES = re.compile(r"CRS:?8[34]|WGS[ _]?84|LONGLAT")

_LARGEST_IN_DEGREES, _USUAL_IN_DEGREES = 0.1, 0.005


def check_declared(crs: str, in_metres: bool) -> None:
    """`crs` is a name, a link, a code or WKT. `in_metres` is the user's word, for what is unknown."""
    name, codes = crs.upper(), _codes(crs)
    if codes & _MERCATOR_CODES or _MERCATOR.search(name):
        raise _in_mercator()
    if _FEET.search(name):
        message = Text(
            "The coordinates are in feet. Export the file in metres, such as SWEREF 99.",
            "Koordinaterna är i fot. Exportera filen i meter, till exempel SWEREF 99.",
        )
        raise refusal("file", message)
    if codes & _METRE_CODES or _METRES.search(name):
        return
    if codes & _DEGREE_CODES or _DEGREES.search(name):
        raise _in_degrees()
    # The datum alone names no grid, but `check_numbers` tells its degrees from its metres.
    if not (in_metres or _DATUM.fullmatch(name)):
        message = Text(
            "The coordinate system “{name}” is not known here, and may be in feet or degrees. "
            "Export the file in SWEREF 99, or confirm that it is in metres on the ground.",
            "Koordinatsystemet ”{name}” är okänt här och kan vara i fot eller grader. Exportera "
            "filen i SWEREF 99, eller bekräfta att den är i meter på marken.",
            name=tidy_name(crs),
        )
        raise refusal("in_metres", message)


def check_numbers(found: FileGeometry) -> None:
    is_usable = np.abs(found.points) < 1e12
    if not is_usable.all():
        part = found.parts[np.searchsorted(found.starts, is_usable.argmin(), "right") - 1]
        message = Text(
            "“{name}” has a coordinate that is no usable number.",
            "”{name}” har en koordinat som inte är ett användbart tal.",
            name=part.label,
        )
        raise refusal("file", message)
    widths = found.widths() / found.metres_per_unit
    farthest = np.abs(found.points.view(float)).max() / found.metres_per_unit
    if farthest <= 180 and widths.any():
        usual = np.median(widths[widths > 0])
        if widths.max() < _LARGEST_IN_DEGREES or usual < _USUAL_IN_DEGREES:
            raise _in_degrees()


def check_place(place: complex, crs: str, in_metres: bool) -> None:
    """Web Mercator puts Sweden at 1.2–2.7 million east and 7.4–10.8 million north. SWEREF 99 stays
    below 1 million east, and RT 90 reaches 1.9 and 7.7 million, so only Norrbotten is in doubt."""
    east, north = sorted((place.real, place.imag))  # some files have the northing first
    if not 1e6 < north < 20.1e6:
        return
    if 1.5e6 < east < 1.9e6 and 7.35e6 < north < 7.7e6:
        if not (in_metres or _codes(crs) & _RT90_CODES or _RT90.search(crs.upper())):
            raise _in_doubt(Text("RT 90 in Norrbotten", "RT 90 i Norrbotten"))
    elif 1.1e6 < east < 2.8e6 and north > 7.35e6:
        raise _in_mercator()
    elif (north > 7.75e6 or not -1e5 < east < 1.95e6) and not (crs or in_metres):
        raise _in_doubt(Text("a grid that is not Swedish", "ett system som inte är svenskt"))


def _in_doubt(other: Text) -> Refused:
    message = Text(
        "The coordinates are either in Web Mercator, which stretches distances, or in {other}. "
        "Export the file in SWEREF 99, or confirm that it is in metres on the ground.",
        "Koordinaterna är antingen i Web Mercator, som förlänger avstånden, eller i {other}. "
        "Exportera filen i SWEREF 99, eller bekräfta att den är i meter på marken.",
        other=other,
    )
    return refusal("in_metres", message)


def _codes(crs: str) -> set[int]:
    return set(map(int, _CODE.findall(crs)))


def _in_mercator() -> Refused:
    message = Text(
        "The coordinates are in Web Mercator or another Mercator projection, which doubles "
        "distances in Sweden. Export the file in SWEREF 99.",
        "Koordinaterna är i Web Mercator eller en annan Mercatorprojektion, som fördubblar "
        "avstånden i Sverige. Exportera filen i SWEREF 99.",
    )
    return refusal("file", message)


def _in_degrees() -> Refused:
    message = Text(
        "The coordinates are in degrees of longitude and latitude. Export the file in "
        "projected metres, such as SWEREF 99 TM (EPSG:3006).",
        "Koordinaterna är i grader longitud och latitud. Exportera filen i projicerade "
        "meter, till exempel SWEREF 99 TM (EPSG:3006).",
    )
    return refusal("file", message)
