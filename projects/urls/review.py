from django.urls import path

from projects.views import compare, review, review_panel, signatures

urlpatterns = [
    path("inbox/", review.show_inbox, name="inbox"),
    path("revisions/<int:pk>/submit/", review.submit, name="revision-submit"),
    path(
        "revisions/<int:pk>/request-changes/",
        review.request_changes,
        name="revision-request-changes",
    ),
    path("revisions/<int:pk>/approve/", review.approve, name="revision-approve"),
    path("revisions/<int:pk>/comments/", review_panel.comment, name="revision-comment"),
    path(
        "revisions/<int:pk>/comments/<int:comment_pk>/", review_panel.reply, name="revision-reply"
    ),
    path("revisions/<int:pk>/compare/", compare.side_by_side, name="revision-compare"),
    path("verify/", signatures.verify, name="verify"),
    path("authority/", signatures.authority, name="authority"),
    path("authority.crt", signatures.authority_certificate, name="authority-certificate"),
    path("firm/signing/", signatures.signing, name="signing"),
]
