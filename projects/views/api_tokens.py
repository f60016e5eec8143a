"""The tokens on the account's page."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects import access
from projects.forms.api_tokens import TokenForm
from projects.language import render_outcome
from projects.services import api_tokens


def created(request: HttpRequest, form: TokenForm) -> HttpResponse:
    """Makes the token of a valid form, and shows it this once."""
    name, scope, days = (form.cleaned_data[field] for field in ("name", "scope", "days"))
    secret = api_tokens.create(form.owner, name, may_write=scope == "write", days=days)
    response = render_outcome(request, "api/new_token.html", {"name": name, "secret": secret})
    add_never_cache_headers(response)
    return response


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token, user = access.api_token(request, pk), access.user_of(request)
    api_tokens.revoke(user, user.api_tokens.filter(pk=token.pk))
    messages.success(request, _("The token %(name)s is revoked.") % {"name": token.name})
    return redirect("account")
