"""Which font prints a letter: one of ours, else one of the machine's, else none.

PDF/A forbids a missing glyph, so a letter that no font has becomes a question mark.
"""

import os
import re
import subprocess
import unicodedata
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont, TTLibError

_TOP = Path(__file__).resolve().parents[1]
# An installed package keeps them inside config/.
FOLDER = _TOP / ("static/fonts" if (_TOP / "static/fonts").is_dir() else "config/static/fonts")
STAND_IN = "?"

_TEXT_FONTS = ("Sans-Regular", "Serif-Regular", "Math-Regular")
_LOOKALIKES = {"⌀": "Ø", "∅": "Ø", "ϕ": "φ"}
_BEYOND_ASCII = re.compile(r"[^\n -~]")
JOINERS = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"  # part of Persian and Indic spelling
_FC_MATCH = (
    "fc-match",
    "--all",
    "--format",
    "%{file}\t%{index}\t%{color}\t%{charset}\n",
    "sans-serif",
)
_FC_SECONDS = 30
_MAY_NOT_BE_EMBEDDED = 0x0302  # of fsType: restricted, no subsets, or only bitmaps


@dataclass(frozen=True)
class Font:
    path: Path
    index: int = 0  # in a collection

    def opened(self) -> TTFont:
        return TTFont(self.path, fontNumber=self.index, lazy=True)


def bundled_font(name: str) -> Font:
    return Font(FOLDER / f"Skyddsrum{name}.ttf")


@cache
def letters_of(font: Font) -> frozenset[str]:
    with font.opened() as opened:
        return frozenset(map(chr, opened.getBestCmap()))


def font_for(letter: str) -> Font | None:
    return _own_font(letter) or _borrowed_font(letter)


def printable(text: str, quote: Callable[[str], str] = str) -> str:
    """With a stand-in, passed through `quote`, for each character that no font has."""

    def shown(found: re.Match[str]) -> str:
        plain = _in_our_fonts(found[0])
        if plain is not None:
            return quote(plain)
        return found[0] if _borrowed_font(found[0]) else STAND_IN

    return _BEYOND_ASCII.sub(shown, unicodedata.normalize("NFC", text))


def foreign_letters(text: str) -> list[str]:
    """Those that our own fonts lack, once each."""
    letters = dict.fromkeys(_BEYOND_ASCII.findall(unicodedata.normalize("NFC", text)))
    return [letter for letter in letters if _in_our_fonts(letter) is None]


def _in_our_fonts(letter: str) -> str | None:
    category = unicodedata.category(letter)
    if letter in JOINERS:
        return letter
    if category == "Cf" or "VARIATION SELECTOR" in unicodedata.name(letter, ""):  # invisible
        return ""
    if category in ("Cc", "Zl", "Zp"):
        return " "
    plain = _LOOKALIKES.get(letter) or unicodedata.normalize("NFKC", letter)
    return next((each for each in (letter, plain) if all(map(_own_font, each))), None)


def _own_font(letter: str) -> Font | None:
    return next(
        (font for font in map(bundled_font, _TEXT_FONTS) if letter in letters_of(font)), None
    )


@lru_cache(maxsize=4096)
def _borrowed_font(letter: str) -> Font | None:
    """The pages are laid out by Pango, which also asks fontconfig, but prefers coloured emoji."""
    if unicodedata.category(letter) == "Co":  # private use: another font has another sign there
        return None
    found = [each for each in _installed() if each.has(letter)]
    if not found or any(each.is_coloured for each in found):
        return None
    return found[0].font if _can_be_embedded(found[0].font) else None


@dataclass(frozen=True)
class _Installed:
    font: Font
    is_coloured: bool
    starts: list[int]  # of its ranges of characters
    ends: list[int]

    def has(self, letter: str) -> bool:
        place = bisect_right(self.starts, ord(letter))
        return place > 0 and ord(letter) <= self.ends[place - 1]


@cache
def _installed() -> list[_Installed]:
    """The likeliest first. None on a machine without fontconfig's programs."""
    try:
        listing = subprocess.run(_FC_MATCH, capture_output=True, check=True, timeout=_FC_SECONDS)
    except (OSError, subprocess.SubprocessError):
        return []
    found = []
    for line in os.fsdecode(listing.stdout).splitlines():
        path, index, colour, charset = line.rsplit("\t", 3)
        if path.lower().endswith((".ttf", ".otf", ".ttc", ".otc")):
            ranges = [each.split("-") for each in charset.split()]
            starts, ends = ([int(each[side], 16) for each in ranges] for side in (0, -1))
            # The index's upper half names an instance of a variable font.
            font = Font(Path(path), int(index) & 0xFFFF)
            found.append(_Installed(font, colour == "True", starts, ends))
    return found


@cache
def _can_be_embedded(font: Font) -> bool:
    try:
        with font.opened() as opened:
            has_outlines = "glyf" in opened or "CFF " in opened
            return has_outlines and not opened["OS/2"].fsType & _MAY_NOT_BE_EMBEDDED
    except (OSError, KeyError, TTLibError):
        return False
