"""The engineer's pictures: their limits, and how any PNG or JPEG becomes one fit for a report.

A document that travels holds a picture as a data URL. One that stays holds only its key.
"""

import io
import re
import warnings
from base64 import b64decode, b64encode
from contextlib import suppress
from functools import lru_cache
from hashlib import sha256
from typing import TYPE_CHECKING

from calculations.sheet import Refused, Text, refusal

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PICTURES = 12  # in a document
MOST_FILE_BYTES = 10_000_000
MOST_PIXELS = 25_000_000
MOST_PIXELS_IN_DOCUMENT = 4_000_000  # one request may bring twelve, and has no rate limit
LONGEST_SIDE = 1600  # pixels, of what is kept
MOST_KEPT_BYTES = 300_000

KEY = re.compile("[0-9a-f]{32}")
_DATA_URL = re.compile("data:image/(?:png|jpeg);base64,([A-Za-z0-9+/]*={0,2})")

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_QUALITIES = (85, 70)
_SHRINKING = 0.8


def media_type(picture: bytes) -> str:
    return "image/png" if picture.startswith(_PNG) else "image/jpeg"


def data_url(picture: bytes) -> str:
    return f"data:{media_type(picture)};base64,{b64encode(picture).decode()}"


def key_of(picture: bytes) -> str:
    return sha256(picture).hexdigest()[:32]


def key_in(field: str) -> str:
    """Of a note's `picture`, in either form."""
    return key_of(bytes_in(field)) if field.startswith("data:") else field


def bytes_in(url: str) -> bytes:
    found = _DATA_URL.fullmatch(url)
    if not found or len(found[1]) % 4:
        raise _refusal(
            "Give the picture as data:image/png;base64,… or data:image/jpeg;base64,…",
            "Ange bilden som data:image/png;base64,… eller data:image/jpeg;base64,…",
        )
    if len(picture := b64decode(found[1])) > MOST_KEPT_BYTES:
        raise _refusal(
            "A picture in a document has at most {n} kB. The workbench shrinks a larger one.",
            "En bild i ett dokument får ha högst {n} kB. Arbetsytan förminskar en större.",
            n=MOST_KEPT_BYTES // 1000,
        )
    return picture


@lru_cache(maxsize=MOST_PICTURES)
def picture_in(url: str) -> bytes:
    """Kept, since a document is validated several times on its way. Raises `Refused`."""
    return rewritten(bytes_in(url), MOST_PIXELS_IN_DOCUMENT)


def rewritten(file: bytes, most_pixels: int = MOST_PIXELS) -> bytes:
    """Upright sRGB pixels on white, within the limits and with nothing else of the file."""
    from PIL import Image

    picture = _decoded(file, most_pixels)
    if file.startswith(_PNG) and len(written := _written(picture, "PNG")) <= MOST_KEPT_BYTES:
        return written
    while True:
        for quality in _QUALITIES:
            written = _written(picture, "JPEG", quality=quality, subsampling=0)
            if len(written) <= MOST_KEPT_BYTES:
                return written
        side = int(max(picture.size) * _SHRINKING)
        picture.thumbnail((side, side), Image.Resampling.LANCZOS)


def _written(picture: "Image", kind: str, **options: int) -> bytes:
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def _decoded(file: bytes, most_pixels: int) -> "Image":
    from PIL import Image, ImageFile, ImageOps

    if not file:
        raise _refusal("The file is empty.", "Filen är tom.")
    if len(file) > MOST_FILE_BYTES:
        megabytes = MOST_FILE_BYTES // 1_000_000
        raise _refusal("The file is larger than {n} MB.", "Filen är större än {n} MB.", n=megabytes)
    if not file.startswith((_PNG, _JPEG)):
        raise _refusal(
            "The file is neither PNG nor JPEG, whatever its name. Save the picture as one of them.",
            "Filen är varken PNG eller JPEG, vad den än heter. Spara bilden som något av dem.",
        )
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint switches it on
    try:
        with warnings.catch_warnings(action="ignore"):  # of sizes and of metadata
            opened: Image.Image = Image.open(io.BytesIO(file), formats=("PNG", "JPEG"))
            if opened.width * opened.height > most_pixels:
                raise Image.DecompressionBombError
            opened.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
            ImageOps.exif_transpose(opened, in_place=True)
            return _on_paper(opened)
    except Image.DecompressionBombError:
        raise _refusal(
            "The picture has more than {n} million pixels. Make it smaller.",
            "Bilden har fler än {n} miljoner bildpunkter. Förminska den.",
            n=most_pixels // 1_000_000,
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise _refusal(
            "The picture is damaged or cut short. Save it again.",
            "Bilden är skadad eller ofullständig. Spara den igen.",
        ) from None


def _on_paper(picture: "Image") -> "Image":
    from PIL import Image, ImageCms

    profile = picture.info.get("icc_profile")
    if picture.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
        picture = picture.point(lambda level: level / 257).convert("L")
        picture.info.clear()
    if picture.has_transparency_data or picture.mode in ("1", "P"):
        picture = picture.convert("RGBA")
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    mask = picture.getchannel("A") if picture.mode == "RGBA" else None
    if profile:
        with suppress(ImageCms.PyCMSError):  # a profile that does not fit is passed over
            standard = ImageCms.createProfile("sRGB")
            converted = ImageCms.profileToProfile(
                picture, io.BytesIO(profile), standard, outputMode="RGB"
            )
            picture = converted or picture
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture.convert("RGB"), mask=mask)
    return paper


def _refusal(english: str, swedish: str, **parts: int) -> Refused:
    return refusal("", Text(english, swedish, **parts))
