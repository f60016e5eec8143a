"""Starts the calculation of something that is already built."""

from django.db import transaction

from calculations.inputs.fields import Document
from projects.forms.field_texts import typed_from
from projects.forms.layout import spec_at
from projects.language import current_language
from projects.models import Calculation, Project, User
from projects.services.calculations import create_calculation, save_inputs


@transaction.atomic
def create_as_built(project: Project, user: User, document: Document) -> Calculation:
    """The form lacks the usual sizes too, so that none is taken for the drawing's."""
    model, language = type(document), current_language()
    calculation, typed = (
        create_calculation(project, user, document),
        typed_from(model, document, language),
    )
    for path in typed_from(model, document, language, only_in_use=True):
        spec = spec_at(model, path)
        if spec and spec.shape == "number" and spec.ask.start is not None:
            typed[path] = ""
    save_inputs(calculation, user, calculation.version, {"typed": typed}, None, None)
    return calculation
