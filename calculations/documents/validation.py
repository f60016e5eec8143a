"""From plain data to a document, or to the problems that the data has."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from pydantic import ValidationError

from calculations.documents.wording import MISSING, one_of, one_of_labels, problem_of
from calculations.inputs.editing import problems_between_fields
from calculations.inputs.fields import YES_OR_NO, Document, Inputs, Spec, specs
from calculations.kinds import KINDS
from calculations.sheet import Problem, Refused, Text, refusal

Group = TypeVar("Group", bound=Inputs)

FORMAT = 1
MOST_PROBLEMS = 100

# What a database, a terminal or a PDF cannot hold: control characters and half surrogate pairs.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_KIND = Text("Kind of calculation", "Typ av beräkning")
_WRONG = object()  # no field takes it, so it gets the field's own message


def validate(data: Any) -> Document:
    """Raises `Refused`, with a problem for each field that is wrong. `data` is left as it is."""
    return validate_group(_model_of(data), data)


def validate_group(model: type[Group], data: Any) -> Group:
    """The same for a part of a document, such as one entry of a list."""
    group = validate_fields(model, data)
    if problems := list(problems_between_fields(group)):
        raise Refused(*problems[:MOST_PROBLEMS])
    return group


def validate_fields(model: type[Group], data: Any) -> Group:
    """Each field on its own. What comes back may be drawn, but not calculated."""
    try:
        return model.model_validate(_prepared(model, data))
    except ValidationError as error:
        errors = error.errors(include_url=False, include_context=False)[:MOST_PROBLEMS]
        raise Refused(*(problem_of(each, model) for each in errors)) from None


def as_stored(data: Mapping[str, Any]) -> Document:
    """A document that was valid when it was stored. Today's rules may refuse it, so it is only
    to be shown and edited, never calculated."""
    return _unchecked(KINDS[data["kind"]].inputs, data)


def _unchecked(model: type[Group], data: Mapping[str, Any]) -> Group:
    values = dict(data)
    for name, spec in specs(model).items():
        if spec.model and isinstance(values.get(name), list):
            values[name] = [_unchecked(spec.model, entry) for entry in values[name]]
        elif spec.model and isinstance(values.get(name), dict):
            values[name] = _unchecked(spec.model, values[name])
        elif spec.may_be_absent and spec.model and values.get(name, {}) is None:
            values[name] = spec.model.absent()
    return cast(Group, model.model_construct(**values))


def _model_of(data: Any) -> type[Document]:
    if not isinstance(data, dict):
        message = Text(
            "A document is a JSON object with format, kind and name.",
            "Ett dokument är ett JSON-objekt med format, kind och name.",
        )
        raise refusal("", message)
    _check_format(data.get("format"))
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        start = [MISSING] if kind is None else []
        labels = one_of_labels(*(each.label for each in KINDS.values()))
        in_labels = Text.joined([_KIND, Text.joined([*start, labels], " ")], ": ")
        raise Refused(Problem("kind", Text.joined([*start, one_of(KINDS)], " "), in_labels))
    return KINDS[kind].inputs


def _check_format(given: Any) -> None:
    is_number = type(given) in (int, float)
    if is_number and given == FORMAT:
        return
    if is_number and given > FORMAT:
        message = Text(
            "The document has a newer format than {n}. Update Skyddsrum to open it.",
            "Dokumentet har ett nyare format än {n}. Uppdatera Skyddsrum för att öppna det.",
            n=FORMAT,
        )
    else:
        message = Text(
            'A calculation document has "format": {n}, as a number.',
            'Ett beräkningsdokument har "format": {n}, som ett tal.',
            n=FORMAT,
        )
    raise refusal("format", message)


def _prepared(model: type[Inputs], data: Any) -> Any:
    """Settles what pydantic sees otherwise than JSON does: 2.0 is 2, and true is not 1."""
    if not isinstance(data, dict):
        return data
    known = specs(model)
    return {
        key: _prepared_value(known[key], value) if key in known else value
        for key, value in data.items()
    }


def _prepared_value(spec: Spec, value: Any) -> Any:
    if isinstance(value, bool):
        return value if spec.shape == "flag" or spec.options is YES_OR_NO else _WRONG
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, str):
        return _WRONG if _UNWRITABLE.search(value) else value
    if spec.model is None:
        return value
    if isinstance(value, list):
        if spec.ask.longest is not None and len(value) > spec.ask.longest:
            return [None] * len(value)  # refused for its length, whatever it holds
        return [_prepared(spec.model, entry) for entry in value]
    return _prepared(spec.model, value)
