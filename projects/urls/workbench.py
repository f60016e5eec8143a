from django.urls import path

from projects.views import footprints, notes, plan_editor, restoring, workbench

urlpatterns = [
    path("calculations/<int:pk>/", workbench.workbench, name="workbench"),
    path("calculations/<int:pk>/edit/", workbench.edit, name="workbench-edit"),
    path("calculations/<int:pk>/bars/", workbench.bars, name="workbench-bars"),
    path("calculations/<int:pk>/sketch/", plan_editor.sketch, name="workbench-sketch"),
    path("calculations/<int:pk>/outlines/", plan_editor.outlines, name="workbench-outlines"),
    path("calculations/<int:pk>/pictures/", notes.add_picture, name="workbench-pictures"),
    path("calculations/<int:pk>/pictures/<slug:key>", notes.picture, name="note-picture"),
    path("calculations/<int:pk>/as-typed.json", workbench.as_typed, name="workbench-as-typed"),
    path("calculations/<int:pk>/restore/", restoring.restore, name="calculation-restore"),
    path(
        "calculations/<int:pk>/footprints/", footprints.read_footprints, name="workbench-footprints"
    ),
]
