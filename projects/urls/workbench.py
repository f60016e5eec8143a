from django.urls import path

from projects.views import footprints, workbench

urlpatterns = [
    path("calculations/<int:pk>/", workbench.workbench, name="workbench"),
    path("calculations/<int:pk>/edit/", workbench.edit, name="workbench-edit"),
    path(
        "calculations/<int:pk>/footprints/", footprints.read_footprints, name="workbench-footprints"
    ),
]
