"""The report's templates, styles, fonts and logo."""

import io
import re
import unicodedata
from functools import cache
from html import escape
from pathlib import Path

from fontTools.ttLib import TTFont
from PIL import Image, ImageFile, ImageOps

from calculations.sheet import Text, refusal

_TOP = Path(__file__).parents[2]
# An installed package keeps them inside config/.
_ROOT = _TOP if (_TOP / "templates" / "report").is_dir() else _TOP / "config"
TEMPLATES = _ROOT / "templates"
STATIC = _ROOT / "static"

LOGO_URL = "report:logo"
_LOGO_PIXELS = (900, 300)
_UNREADABLE_LOGO = Text(
    "The firm's logo cannot be read. An administrator must replace or remove it.",
    "Företagets logotyp går inte att läsa. En administratör måste byta eller ta bort den.",
)
_TEXT_FONTS = ("Sans-Regular", "Serif-Regular", "Math-Regular")
_LOOKALIKES = {"⌀": "Ø", "∅": "Ø", "ϕ": "φ"}
_BEYOND_ASCII = re.compile(r"[^\n -~]")


def stylesheet() -> str:
    names = ("fonts.css", "math.css", "report.css")
    styles = "".join((STATIC / "css" / name).read_text(encoding="utf-8") for name in names)
    return styles.replace("../fonts/", "report:")


def fonts() -> dict[str, bytes]:
    """By the address that the stylesheet gives them."""
    return {f"report:{font.name}": font.read_bytes() for font in (STATIC / "fonts").glob("*.ttf")}


def printable_logo(logo: bytes | None) -> bytes | None:
    """The logo as a small RGB PNG, which PDF/A always allows. Raises `Refused` if it is none."""
    if not logo:
        return None
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint switches it on
    try:
        with Image.open(io.BytesIO(logo), formats=("PNG", "JPEG", "WEBP", "GIF")) as opened:
            opened.thumbnail((max(_LOGO_PIXELS),) * 2)
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise refusal("", _UNREADABLE_LOGO) from None
    picture.thumbnail(_LOGO_PIXELS)
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    written = io.BytesIO()
    paper.save(written, "PNG")
    return written.getvalue()


def within_fonts(html: str) -> str:
    """With a stand-in for each character that our fonts lack, so that no other font is used."""
    return _BEYOND_ASCII.sub(lambda found: _stand_in(found[0]), unicodedata.normalize("NFC", html))


def _stand_in(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Cf", "Mn", "Me"):  # invisible, or an accent that found no letter
        return ""
    if category in ("Cc", "Zl", "Zp"):
        return " "
    plain = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    for candidate in (character, plain):
        if _characters().issuperset(map(ord, candidate)):
            return escape(candidate)
    return "?"


@cache
def _characters() -> frozenset[int]:
    found: set[int] = set()
    for name in _TEXT_FONTS:
        with TTFont(STATIC / "fonts" / f"Skyddsrum{name}.ttf", lazy=True) as font:
            found.update(font.getBestCmap())
    return frozenset(found)
