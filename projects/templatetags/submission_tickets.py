"""Built into every template, in place of Django's own tag, so that no form can be without it."""

import secrets

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from projects.duplicate_submissions import TICKET
from projects.language import PAGE, page_of

register = template.Library()
_HIDDEN = '<input type="hidden" name="{}" value="{}">'


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """Also the ticket that has the form acted on once, and the page that the form is on."""
    request = context.get("request")
    return format_html(
        "{}{}{}",
        CsrfTokenNode().render(context),
        format_html(_HIDDEN, TICKET, secrets.token_hex(16)),
        format_html(_HIDDEN, PAGE, page_of(request) if request else ""),
    )
