from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from projects import access
from projects.forms.base import PlainForm
from projects.forms.concurrent_edits import EditForm
from projects.models import Project, User
from projects.models.project import FACTS
from projects.sorting import AlphabeticalChoices, alphabetical


def _restriction() -> forms.BooleanField:
    return forms.BooleanField(
        label=_("Restrict the project to its members"),
        help_text=_("Nobody else can find or open it, not even an administrator."),
        required=False,
    )


class ProjectForm(PlainForm, forms.Form):
    """Not a model form, which would write on the project before its version is checked."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        notes = forms.Textarea(attrs={"rows": 4})
        self.fields |= forms.fields_for_model(Project, FACTS, widgets={"notes": notes})

    @property
    def facts(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in FACTS}


class NewProjectForm(ProjectForm):
    is_restricted = _restriction()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order_fields(FACTS)


class ProjectChangeForm(ProjectForm, EditForm):
    def __init__(self, project: Project, *args: Any) -> None:
        facts = {name: getattr(project, name) for name in FACTS}
        super().__init__(*args, initial=facts, version=project.version)


class _People(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    iterator = AlphabeticalChoices

    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except OverflowError:  # a key that is too large for SQLite
            raise forms.ValidationError(self.error_messages["invalid_list"]) from None

    def label_from_instance(self, obj: User) -> str:
        label = f"{obj.full_name} ({obj.email})"
        return label if obj.is_active else f"{label} – {_('Deactivated')}"


class AccessForm(EditForm):
    """A change that shuts people out is valid only once the page has named them."""

    is_restricted = _restriction()
    warned_of = forms.CharField(
        required=False, max_length=100_000, widget=forms.HiddenInput, initial=""
    )
    losing_access: Sequence[User] = ()

    def __init__(self, project: Project, user: User, *args: Any, **kwargs: Any) -> None:
        members = list(project.members.exclude(pk=user.pk).values_list("pk", flat=True))
        kwargs["initial"] = {"is_restricted": project.is_restricted, "members": members}
        super().__init__(*args, version=project.version, **kwargs)
        self.project, self.user = project, user
        others = User.objects.filter(Q(is_active=True) | Q(pk__in=members)).exclude(pk=user.pk)
        self.fields["members"] = _People(
            others,
            label=_("Members besides you"),
            help_text=_("Each keeps their role. A reviewer must be a member to review."),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )

    def is_valid(self) -> bool:
        if not super().is_valid():
            return False
        given = self.cleaned_data
        if not given["is_restricted"] or "warned_of" not in self.data:  # a program is not asked
            return True
        staying = [person.pk for person in (self.user, *given["members"])]
        leaving = access.people_who_see(self.project).exclude(pk__in=staying)
        self.losing_access = alphabetical(leaving)
        keys = " ".join(sorted(str(person.pk) for person in self.losing_access))
        self._fill("warned_of", keys)
        return set(keys.split()) <= set(given["warned_of"].split())
