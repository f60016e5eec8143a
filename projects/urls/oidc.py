from django.urls import path

from projects.views import oidc

urlpatterns = [
    path("oidc/start/", oidc.start, name="provider-start"),
    path("oidc/callback/", oidc.callback, name="provider-callback"),
]
