"""The choice of where a load comes from."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calculations.building.slab.inputs import EDGES, LONG_EDGES
from projects.language import current_language
from projects.models import Calculation
from projects.services.load_paths import SOURCES


class LinkForm(forms.Form):
    source = forms.ChoiceField(label=_("Take the load from"))
    reaction = forms.ChoiceField(
        label=_("A slab's edge gives"),
        choices=(("peak", _("Its peak reaction")), ("mean", _("Its mean reaction"))),
        initial="peak",
        required=False,
        widget=forms.RadioSelect,
        help_text=_(
            "The peak is on the safe side. The mean suits a wall that can spread the load along "
            "its length, and keeps the total right."
        ),
    )

    def __init__(self, target: Calculation, visible: QuerySet[Calculation], data: Any) -> None:
        super().__init__(data)
        others = visible.filter(project=target.project_id, kind__in=SOURCES.get(target.kind, ()))
        self.sources: dict[str, tuple[Calculation, str]] = {}
        choices = []
        for source in others.exclude(pk=target.pk).defer("draft").order_by("kind", "pk"):
            for edge, label in _parts(source):
                self.sources[f"{source.pk}:{edge}"] = source, edge
                choices.append((f"{source.pk}:{edge}", label))
        self.fields["source"].choices = choices  # type: ignore[attr-defined]
        if not any(edge for _source, edge in self.sources.values()):
            del self.fields["reaction"]


def _parts(source: Calculation) -> list[tuple[str, str]]:
    if source.kind != "slab":
        return [("", str(source))]
    edges = LONG_EDGES if source.inputs.get("one_way") else tuple(EDGES)
    return [
        (
            edge,
            f"{source}, {EDGES[edge].lowered().to(current_language())} "
            f"({_('long') if edge in LONG_EDGES else _('short')})",
        )
        for edge in edges
    ]
