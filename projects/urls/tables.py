from django.urls import path

from projects.views import tables

urlpatterns = [
    path("calculations/<int:pk>/lists/<str:path>/preview/", tables.preview, name="table-preview"),
    path(
        "calculations/<int:pk>/lists/<str:path>/workbook/", tables.workbook, name="table-workbook"
    ),
]
