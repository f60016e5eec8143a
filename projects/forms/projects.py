from typing import Any

from django import forms

from projects.forms.plain import PlainForm, VersionedForm
from projects.models import Project

FACTS = ("name", "number", "client", "property_designation", "municipality", "notes")


class ProjectForm(PlainForm, forms.Form):
    """Not a model form, which would write on the project before its version is checked."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        notes = forms.Textarea(attrs={"rows": 4})
        self.fields |= forms.fields_for_model(Project, FACTS, widgets={"notes": notes})

    @property
    def facts(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in FACTS}


class ProjectChangeForm(ProjectForm, VersionedForm):
    pass
