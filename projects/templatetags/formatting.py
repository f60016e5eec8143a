"""The engine's words and numbers, in the language of the page."""

from django import template

from calculations.sheet import Text
from calculations.sheet.numbers import localised, rounded_up, significant
from projects.language import current_language
from projects.models.revision import letter_of
from projects.sorting import alphabetical

register = template.Library()
register.filter("revision_letter", letter_of)
register.filter("alphabetical", alphabetical)


@register.filter
def translated(text: Text) -> str:
    return text.to(current_language())


@register.filter
def utilisation(value: float | None) -> str:
    return "–" if value is None else localised(rounded_up(value), current_language())


@register.filter
def number(value: float | None) -> str:
    return "–" if value is None else localised(significant(value), current_language())


@register.filter
def changed_to(before: float, after: float) -> str:
    """A number that reads the same afterwards stands once."""
    return " → ".join(dict.fromkeys((number(before), number(after))))
