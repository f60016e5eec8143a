from django.urls import path

from projects.views import provider

urlpatterns = [
    path("oidc/start/", provider.start, name="provider-start"),
    path("oidc/callback/", provider.callback, name="provider-callback"),
]
