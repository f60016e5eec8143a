"""Bars as a drawing has them, turned into the texts of a layer's fields."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.inputs.bar_notation import parse_bars
from calculations.inputs.fields import EXISTING, Inputs, specs
from calculations.sheet import Refused
from calculations.sheet.numbers import Language
from projects.forms.field_texts import number_text
from projects.forms.layout import spec_at


def read_bars(
    model: type[Inputs], path: str, text: str, steel: str, language: Language
) -> dict[str, Any] | None:
    """`steel` is the grade in the form. None where the path is no layer of an existing structure."""
    layer, grades = spec_at(model, path), spec_at(model, f"{EXISTING}.steel")
    if not (layer and layer.model and layer.may_be_absent and grades):
        return None
    try:
        noted = parse_bars(text)
    except Refused as refused:
        return {"message": refused.problems[0].shown.to(language)}
    fields = specs(layer.model)
    if not noted.sizes.keys() <= fields.keys():
        spaced = _("Give these bars with their spacing, such as φ12 c150.")
        counted = _("Give these bars with their number, such as 4φ16.")
        return {"message": spaced if "spacing_mm" in fields else counted}
    sizes = {name: number_text(it, fields[name].unit, language) for name, it in noted.sizes.items()}
    is_known, message = noted.steel in grades.options, ""
    if noted.steel and not is_known:
        message = _("The grade %(noted)s is not known here. Give its yield strength as measured.")
    elif noted.steel and steel not in ("", noted.steel):
        message = _(
            "These bars are %(noted)s, but all bars are calculated as %(steel)s. Choose the "
            "weakest grade for the shelter."
        )
    return {
        "sizes": sizes,
        "steel": noted.steel if is_known else None,
        "message": message % {"noted": noted.steel, "steel": steel},
    }
