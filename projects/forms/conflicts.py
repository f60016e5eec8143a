"""Where two people's forms disagree, in words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.inputs.fields import Inputs
from calculations.sheet.numbers import Language
from projects.forms.layout import label_at, option_labels, spec_at
from projects.forms.row_keys import Form


@dataclass(frozen=True, slots=True)
class Conflict:
    label: str
    mine: str
    theirs: str


def conflicting_paths(mine: Form, theirs: Form) -> Iterator[str]:
    """The paths that both have, with different values. A decimal sign is no difference."""
    for path, value in mine.items():
        if path in theirs and str(value).replace(",", ".") != str(theirs[path]).replace(",", "."):
            yield path


def describe_conflicts(
    model: type[Inputs], paths: Iterable[str], mine: Form, theirs: Form, language: Language
) -> list[Conflict]:
    return [
        Conflict(
            _label(model, path, mine if path in mine else theirs, language),
            _shown(model, path, mine, language),
            _shown(model, path, theirs, language),
        )
        for path in paths
        if path in mine or path in theirs
    ]


def _label(model: type[Inputs], path: str, form: Form, language: Language) -> str:
    """A row goes by its name too, since its number may differ between the two."""
    parts, name = path.split("."), ""
    numbered = parts.copy()
    for place, key in enumerate(parts):
        if isinstance(keys := form.get(list_path := ".".join(parts[:place])), list):
            numbered[place] = str(keys.index(key))
            name = str(form.get(f"{list_path}.{key}.name", name))
    label = label_at(model, ".".join(numbered), language)
    return f"{label} ({name})" if name else label


def _shown(model: type[Inputs], path: str, form: Form, language: Language) -> str:
    spec, value = spec_at(model, path), form.get(path)
    if value is None:
        return _("The row is removed")
    if isinstance(value, list):
        return str(len(value))
    if spec is None:
        return value
    if spec.shape in ("flag", "group"):
        return _("Yes") if value else _("No")
    return option_labels(spec, language).get(value, value) or "–"
