from django.urls import path

from projects.views import workbench

urlpatterns = [
    path("calculations/<int:pk>/", workbench.workbench, name="workbench"),
    path("calculations/<int:pk>/edit/", workbench.edit, name="workbench-edit"),
]
