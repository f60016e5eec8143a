from django.urls import path

from projects.views import revisions

urlpatterns = [
    path("calculations/<int:pk>/draft.pdf", revisions.draft, name="draft"),
    path(
        "calculations/<int:pk>/draft/progress/",
        revisions.draft,
        {"is_poll": True},
        name="draft-progress",
    ),
    path("calculations/<int:pk>/issue/", revisions.issue, name="issue"),
    path("calculations/<int:pk>/revisions/", revisions.revision_list, name="revisions"),
    path("revisions/<int:pk>/", revisions.revision_detail, name="revision"),
    path("revisions/<int:pk>/progress/", revisions.progress, name="revision-progress"),
    path("revisions/<int:pk>/retry/", revisions.retry, name="revision-retry"),
    path("revisions/<int:pk>/report.pdf", revisions.signed_pdf, name="revision-pdf"),
    path("revisions/<int:pk>/document.json", revisions.issued_document, name="revision-document"),
]
