"""The pages about the API. Its own routes are in projects.api."""

from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.generic import RedirectView, TemplateView

from projects.views import api_tokens

_DOCS = TemplateView.as_view(template_name="api/docs.html")
_TO_DOCS = RedirectView.as_view(pattern_name="api-docs")

urlpatterns = [
    path("account/tokens/<int:pk>/revoke/", api_tokens.revoke, name="token-revoke"),
    path("api/v1/", login_not_required(_TO_DOCS), name="api"),
    path("api/v1/docs", login_not_required(_DOCS), name="api-docs"),
]
