"""Every module here holds the `urlpatterns` of one area."""

from pkgutil import iter_modules

from django.urls import include, path

# Tried in order, and most requests are edits.
_AREAS = sorted(
    (area.name for area in iter_modules(__path__)), key=lambda name: name != "workbench"
)

urlpatterns = [path("", include(f"{__name__}.{area}")) for area in _AREAS]
