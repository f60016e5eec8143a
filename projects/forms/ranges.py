"""A range of numbers to search by. Either end may be left open."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.documents import parse_number
from calculations.sheet import Refused
from calculations.sheet.units import Unit
from projects.language import current_language


class Limit(forms.CharField):
    """One end, read as the workbench reads a number."""

    def __init__(
        self, label: Any, unit: Unit, *, is_whole: bool = False, help_text: Any = ""
    ) -> None:
        widget = forms.TextInput(attrs={"inputmode": "numeric" if is_whole else "decimal"})
        super().__init__(label=label, help_text=help_text, required=False, widget=widget)
        self.unit, self.is_whole = unit, is_whole

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        if not text:
            return None
        try:
            number = parse_number(text, self.unit)
        except Refused as refused:
            message = refused.problems[0].message
            raise forms.ValidationError(message.to(current_language())) from None
        if self.is_whole and not number.is_integer():
            raise forms.ValidationError(_("Give a whole number."))
        return number


@dataclass(frozen=True)
class Range:
    label: Any
    ends: tuple[forms.BoundField, forms.BoundField]

    def __post_init__(self) -> None:
        for end, word in zip(self.ends, (_("from"), _("up to")), strict=True):
            end.field.widget.attrs["placeholder"] = word

    @property
    def is_given(self) -> bool:
        return any(end.data for end in self.ends)
