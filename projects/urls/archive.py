from django.urls import path

from projects.views import archive, recheck

urlpatterns = [
    path("archive/", archive.archive, name="archive"),
    path("archive/count/", archive.count, name="archive-count"),
    path("archive/list.xlsx", archive.spreadsheet, name="archive-export"),
    path("projects/<int:pk>/history/", archive.history, name="project-history"),
    path("projects/<int:pk>/export.zip", archive.project_zip, name="project-export"),
    path("recheck/", recheck.page, name="recheck"),
    path("recheck/part/", recheck.part, name="recheck-part"),
    path("revisions/<int:pk>/recheck/", recheck.of_revision, name="revision-recheck"),
    *(
        path(
            f"projects/<int:pk>/reports.{it}",
            archive.project_reports,
            {"extension": it},
            name=f"project-reports-{it}",
        )
        for it in ("pdf", "zip")
    ),
]
