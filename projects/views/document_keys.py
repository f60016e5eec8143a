"""The keys and values of a kind's JSON document, beside the labels that messages use."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.inputs.fields import Inputs, specs
from calculations.kinds import KINDS
from projects.forms.field_texts import choice_text
from projects.forms.layout import label_at, option_labels
from projects.language import current_language


class Key(NamedTuple):
    label: str
    path: str
    values: list[tuple[str, str]]  # as JSON, and as the form shows it


@require_safe
def document_keys(request: HttpRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    context = {
        "kind": KINDS[kind],
        "kinds": KINDS.values(),
        "keys": _keys(KINDS[kind].inputs, KINDS[kind].inputs, ""),
    }
    return render(request, "calculation/keys.html", context)


def _keys(document: type[Inputs], group: type[Inputs], prefix: str) -> Iterator[Key]:
    language = current_language()
    for name, spec in specs(group).items():
        path = prefix + name
        if spec.model:
            yield from _keys(document, spec.model, path + (".0." if spec.shape == "list" else "."))
        else:
            labels = option_labels(spec, language)
            values = [(json.dumps(each), labels[choice_text(each)]) for each in spec.options]
            yield Key(label_at(document, path, language), path, values)
