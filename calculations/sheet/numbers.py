"""How numbers are written."""

import math
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from calculations.sheet.scalars import one_number

Language = Literal["sv", "en"]
LANGUAGES: tuple[Language, ...] = ("sv", "en")

DIGITS = 4
# Floating-point noise, far below any engineering difference: 0.1 + 0.2 must not exceed 0.3.
NOISE = 1e-12


@lru_cache(maxsize=4096)
def significant(number: float, digits: int = DIGITS) -> str:
    """The number to so many significant digits, though whole digits are never dropped."""
    if type(number) is not float:
        number = one_number(number)
    if number == 0:
        return "0"
    if digits < 12:
        number *= 1 + NOISE  # a half rounds up, as on paper
    if 10.0 ** (digits - 1) <= abs(number) < 1e12:
        return f"{number:.0f}"
    return f"{number:.{digits}g}".replace("e-0", "e-").replace("e+", "e")


def as_typed(number: float) -> str:
    """The shortest text that reads back as exactly this number."""
    number = one_number(number)
    if number == 0:
        return "0"
    text = str(number)
    if "e" in text and 1e-9 <= abs(number) < 1e18:
        text = f"{Decimal(text):f}"
    return text.removesuffix(".0")


def whole_if_near(number: float) -> float:
    """Keeps noise from tipping a step: 0.3 / 0.1 is 3, and its floor is not 2."""
    whole = round(number)
    return whole if abs(number - whole) <= NOISE * abs(number) else number


def rounded_up(utilisation: float) -> str:
    """A utilisation with two decimals, never lower than it is, so 1.001 does not read 1.00."""
    if utilisation > 99:
        return "> 99"
    return f"{math.ceil(utilisation * 100 * (1 - NOISE)) / 100:.2f}"


def localised(number: str, language: Language) -> str:
    """A printed number with the language's decimal sign and a typographic minus."""
    number = number.replace("-", "\N{MINUS SIGN}")
    return number.replace(".", ",") if language == "sv" else number
