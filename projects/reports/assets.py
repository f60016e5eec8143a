"""The report's templates, styles, fonts and logo."""

import io
from html import escape
from pathlib import Path

from PIL import Image, ImageFile, ImageOps

from calculations.sheet import Text, refusal
from projects.fonts import FOLDER, printable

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


def stylesheet(*only: str) -> str:
    names = only or ("fonts.css", "math.css", "report.css")
    styles = "".join((STATIC / "css" / name).read_text(encoding="utf-8") for name in names)
    return styles.replace("../fonts/", "report:")


def fonts() -> dict[str, bytes]:
    """By the address that the stylesheet gives them."""
    return {f"report:{font.name}": font.read_bytes() for font in FOLDER.glob("*.ttf")}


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


def printable_html(html: str) -> str:
    return printable(html, escape)
