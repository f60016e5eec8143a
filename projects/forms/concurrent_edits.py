"""Forms that edit something stored, which someone else may have changed meanwhile."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from http import HTTPStatus
from typing import Any

from django import forms
from django.core.exceptions import ObjectDoesNotExist
from django.db import models, transaction
from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from projects.forms.base import PlainForm

Value = str | bool | list[str]


@contextmanager
def locked_rows(request: HttpRequest, *rows: models.Model) -> Iterator[None]:
    """For a form that is sent, reads the rows anew and keeps others from writing until the end."""
    if request.method != "POST":
        yield
        return
    with transaction.atomic():
        for row in rows:
            model = row._meta.model
            try:
                row.refresh_from_db(
                    from_queryset=model._default_manager.select_for_update(no_key=True)
                )
            except ObjectDoesNotExist:
                raise Http404 from None
        yield


class EditForm(PlainForm, forms.Form):
    """Its initial values are what is stored, and it remembers those that it showed.

    If they have changed it is not valid. It then holds the changes of both, and says what the
    other's were, so that sending it again is a deliberate choice.
    """

    shown = forms.CharField(
        required=False, max_length=200_000, widget=forms.HiddenInput(attrs={"id": False})
    )
    is_stale = False

    def __init__(
        self,
        *args: Any,
        version: int | None = None,
        beside: Mapping[str, str] | None = None,
        **kwargs: Any,
    ) -> None:
        """A program may name the `version` instead. `beside` holds a mark of what is stored for
        each field that cannot show it, such as a file's."""
        super().__init__(*args, **kwargs)
        self.version, self.beside = version, beside or {}
        self.fields["shown"].initial = lambda: json.dumps(self._stored())
        if version is not None:
            self.fields["version"] = forms.IntegerField(
                initial=version, min_value=1, widget=forms.HiddenInput
            )

    @property
    def status(self) -> int:
        return HTTPStatus.CONFLICT if self.is_stale else HTTPStatus.OK

    def full_clean(self) -> None:
        remarks = self._take_in_changes() if self.is_bound else []
        super().full_clean()
        if self.is_bound:
            self.cleaned_data.pop("shown", None)
        if remarks:
            self.is_stale = True
            message = _(
                "This was changed while you were editing, so nothing was saved. "
                "The form now holds those changes and yours. Look it over, and save again."
            )
            remarks = [(None, message), *remarks]
            remarks += [(name, _("Choose the file again.")) for name in self.files]
        for name, remark in remarks:
            self.add_error(name if name in self.fields else None, remark)

    def comparable(self, name: str, value: Any) -> Value:
        field = self.fields[name]
        if isinstance(field, forms.BooleanField):
            return bool(value)
        if getattr(field.widget, "allow_multiple_selected", False):
            return sorted(map(str, value or ()))
        return "" if value is None else str(value).replace("\r\n", "\n").strip()

    def _stored(self) -> dict[str, Value]:
        return {
            name: self.comparable(name, self.get_initial_for_field(field, name))
            for name, field in self.fields.items()
            if not field.widget.is_hidden
        } | dict(self.beside)

    def _shown(self, stored: Mapping[str, Value]) -> Mapping[str, Any]:
        with suppress(ValueError, RecursionError):
            if isinstance(shown := json.loads(self.data.get("shown") or ""), dict):
                return {**stored, **shown}
        named = self.data.get("version")
        is_current = self.version is None or named in (None, str(self.version))
        return stored if is_current else {}

    def _take_in_changes(self) -> list[tuple[str | None, str]]:
        stored, remarks = self._stored(), []
        shown, self.data = self._shown(stored), copy(self.data)
        for name, theirs in stored.items():
            if shown.get(name) != theirs and (remark := self._merge(name, shown.get(name), theirs)):
                remarks.append(remark)
        self._fill("shown", json.dumps(stored))
        if "version" in self.data and self.version is not None:
            self._fill("version", str(self.version))
        return remarks

    def _merge(self, name: str, shown: Any, theirs: Value) -> tuple[str | None, str] | None:
        label = self[name].label
        if name in self.beside:
            return None, _("%(label)s is changed.") % {"label": label}
        mine = self.comparable(name, self[name].data)
        if mine == theirs:
            return None
        if isinstance(mine, list) and isinstance(theirs, list) and isinstance(shown, list):
            kept = [each for each in theirs if each in mine or each not in shown]
            self._fill(name, kept + [each for each in mine if each not in shown])
        elif mine == shown:
            self._fill(name, theirs)
        else:
            clash = _("“%(value)s” has been saved here. Save again to replace it with yours.")
            return name, clash % {"value": self._as_text(name, theirs)}
        return None, f"{label}: {self._as_text(name, shown)} → {self._as_text(name, theirs)}"

    def _fill(self, name: str, value: Value) -> None:
        data: Any = self.data
        if isinstance(value, bool):
            value = ["on"] * value
        data.setlist(name, value if isinstance(value, list) else [value])

    def _as_text(self, name: str, value: Any) -> str:
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        labels = {str(key): str(it) for key, it in getattr(self.fields[name], "choices", ())}
        values = map(str, value if isinstance(value, list) else [value])
        return ", ".join(labels.get(each, each) for each in values) or "–"
