"""The size of text, known without a font file, and text made safe for markup."""

import re
from functools import lru_cache
from html import escape
from itertools import zip_longest

from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES, Language, localised, significant
from calculations.sheet.scalars import one_number

# The bundled cut of Source Sans 3. WeasyPrint does not trim a space after the comma.
FONT = "Skyddsrum Sans,sans-serif"
SIZE = 11.0  # 8.3 pt when the page's 600 units are 160 mm
LINE = 13.0

# Advances in ems, a little over the font's own. Any other character counts as a whole em.
_ADVANCES = {
    character: advance
    for characters, advance in (
        (" ", 0.21),
        ("ijlI.,:;'|·", 0.27),
        ("frt()[]/-!²³₁₂", 0.37),
        ("cszJ", 0.47),
        ("0123456789aåäeéEFgkLvxyY+−=<>–", 0.52),
        ("bdhnoöpquAÅÄBCKPRSTVXZ", 0.58),
        ("DGHNOÖQUφ&", 0.69),
        ("mwMW%", 0.84),
    )
    for character in characters
}
# Controls, lone surrogates, non-characters and the marks that reverse reading order.
_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


@lru_cache(maxsize=1024)
def width_of(text: str) -> float:
    return SIZE * sum(_ADVANCES.get(character, 1.0) for character in text)


def widest(text: Text) -> float:
    """A layout serves both languages."""
    return max(width_of(text.to(language)) for language in LANGUAGES)


def printable(text: str) -> str:
    """On one line."""
    return _UNPRINTABLE.sub("", " ".join(text.split()))


@lru_cache(maxsize=1024)
def escaped(text: str) -> str:
    return escape(printable(text))


def shortened(text: str, width: float) -> str:
    """The text, cut with an ellipsis if it is wider than the width."""
    if width_of(text) <= width:
        return text
    used = SIZE
    for place, character in enumerate(text):
        used += width_of(character)
        if used > width:
            return text[:place].rstrip() + "…"
    return text


def lines_of(text: str, width: float) -> list[str]:
    """Broken between words. A word that is wider than a line is cut."""
    lines: list[str] = []
    for word in text.split():
        if lines and width_of(lines[-1]) + width_of(f" {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, width))
    return lines


def wrapped(text: Text, width: float) -> list[Text]:
    """As many lines as the longer language needs."""
    english, swedish = (lines_of(text.to(language), width) for language in ("en", "sv"))
    return [Text(*pair) for pair in zip_longest(english, swedish, fillvalue="")]


def number_text(number: float, language: Language, digits: int = 4) -> str:
    return localised(significant(one_number(number), digits), language)
