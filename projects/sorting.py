"""Swedish alphabetical order.

Names are sorted here and never by the database, whose order follows its server's locale.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from django.forms.models import ModelChoiceIterator

T = TypeVar("T")

# The three signs after z stand for å, ä and ö. The other letters go where a Swedish reader looks.
_PLACES = str.maketrans(
    dict(zip("åäæöøőüűðđłı", "{||}}}yyddli", strict=True))
    | {"þ": "th", "œ": "oe"}
    | dict.fromkeys("{|}~", "!")
)
_DIGITS = re.compile("[0-9]+")


def alphabetical_key(name: str) -> tuple[str, str]:
    """Letter case and accents, as in é, only break ties. House 2 comes before House 10."""
    placed = unicodedata.normalize("NFKC", name).casefold().translate(_PLACES)
    plain = "".join(
        sign if sign.isascii() or sign.isalpha() else "!"
        for sign in unicodedata.normalize("NFD", " ".join(placed.split()))
        if not unicodedata.combining(sign)
    )
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), plain), name


def alphabetical(named: Iterable[T]) -> list[T]:
    """By what each prints as."""
    return sorted(named, key=lambda each: alphabetical_key(str(each)))


class AlphabeticalChoices(ModelChoiceIterator):  # type: ignore[type-arg]
    """The `iterator` of a field that chooses among people or projects."""

    def __iter__(self) -> Iterator[Any]:
        if self.field.empty_label is not None:
            yield "", self.field.empty_label
        choices = map(self.choice, self.queryset.all())
        yield from sorted(choices, key=lambda choice: alphabetical_key(str(choice[1])))
