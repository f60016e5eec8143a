from django.urls import path

from projects.views import drawings

_PDF, _DXF, _XLSX, _IFC = ({"extension": it} for it in ("pdf", "dxf", "xlsx", "ifc"))

urlpatterns = [
    path("calculations/<int:pk>/drawings/", drawings.of_calculation, name="drawings"),
    path("calculations/<int:pk>/drawings.pdf", drawings.of_calculation, _PDF, name="drawings-pdf"),
    path("calculations/<int:pk>/drawings.dxf", drawings.of_calculation, _DXF, name="drawings-dxf"),
    path("calculations/<int:pk>/schedule.xlsx", drawings.of_calculation, _XLSX, name="schedule"),
    path("calculations/<int:pk>/model.ifc", drawings.of_calculation, _IFC, name="model"),
    path("revisions/<int:pk>/drawings/", drawings.of_revision, name="revision-drawings"),
    path("revisions/<int:pk>/drawings.pdf", drawings.of_revision, _PDF, name="revision-sheets"),
    path("revisions/<int:pk>/drawings.dxf", drawings.of_revision, _DXF, name="revision-dxf"),
    path("revisions/<int:pk>/schedule.xlsx", drawings.of_revision, _XLSX, name="revision-schedule"),
    path("revisions/<int:pk>/model.ifc", drawings.of_revision, _IFC, name="revision-model"),
]
