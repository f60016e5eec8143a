from typing import Any

from django import template

from projects import changes
from projects.models import Calculation
from projects.views.versions import stale_version

register = template.Library()


@register.inclusion_tag("calculation/changed.html", takes_context=True)
def changed_since_shown(context: template.Context, calculation: Calculation) -> dict[str, Any]:
    request = context["request"]
    if (version := stale_version(request, calculation)) is None:
        return {}
    return {
        "calculation": calculation,
        "changes": changes.since_version(calculation, version),
        "was_refused": request.method == "POST",
    }
