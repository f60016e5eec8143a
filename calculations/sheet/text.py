"""Words in both languages.

They stand beside the formula that they describe, so no label can lack its translation, and a
stored revision reads in either language without a catalogue that may since have changed.
"""

from __future__ import annotations

from collections.abc import Callable

from calculations.sheet.numbers import Language, localised, significant
from calculations.sheet.scalars import one_number


class Text:
    """Plain text, never markup. `{name}` takes a keyword's text, number or user's string."""

    __slots__ = ("_english", "_fillings", "_swedish")

    def __init__(self, english: str, swedish: str, /, **fillings: Text | str | float) -> None:
        self._english = english
        self._swedish = swedish
        self._fillings = fillings or None  # most have none, and a calculation makes a thousand

    @classmethod
    def verbatim(cls, text: str) -> Text:
        """What reads the same in both languages, such as a name that a user typed."""
        return cls(text, text)

    @classmethod
    def joined(cls, parts: list[Text], separator: str = ", ") -> Text:
        return cls(
            separator.join(part.to("en") for part in parts),
            separator.join(part.to("sv") for part in parts),
        )

    def lowered(self) -> Text:
        """As it reads inside a sentence."""
        return _Recased(self, str.lower)

    def capitalised(self) -> Text:
        return _Recased(self, str.upper)

    def with_ending(self, ending: Text | str) -> Text:
        return Text("{a}{b}", "{a}{b}", a=self, b=ending)

    def to(self, language: Language) -> str:
        pattern = self._swedish if language == "sv" else self._english
        if not self._fillings:
            return pattern
        return pattern.format_map(
            {name: _written(filling, language) for name, filling in self._fillings.items()}
        )

    def __str__(self) -> str:
        return self.to("en")

    def __repr__(self) -> str:
        return f"Text({self.to('en')!r}, {self.to('sv')!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))


class _Recased(Text):
    """Lazy, like the fillings: a search makes thousands of texts that nobody reads."""

    __slots__ = ("_case", "_text")

    def __init__(self, text: Text, case: Callable[[str], str]) -> None:
        self._text = text
        self._case = case

    def to(self, language: Language) -> str:
        written = self._text.to(language)
        return self._case(written[:1]) + written[1:]


def _written(filling: Text | str | float, language: Language) -> str:
    if isinstance(filling, Text):
        return filling.to(language)
    if isinstance(filling, str):
        return filling
    return localised(significant(one_number(filling)), language)
