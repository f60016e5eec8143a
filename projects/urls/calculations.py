from django.urls import path

from projects.views import calculations, proposals
from projects.views.document_keys import document_keys

urlpatterns = [
    path("documents/<str:kind>/keys/", document_keys, name="document-keys"),
    path("examples/", calculations.try_example, name="try-example"),
    path("projects/<int:pk>/calculations/new/", calculations.new, name="calculation-new"),
    path("projects/<int:pk>/calculations/propose/", proposals.propose, name="calculation-propose"),
    path("calculations/<int:pk>/copy/", calculations.copy, name="calculation-copy"),
    path("calculations/<int:pk>/document.json", calculations.download, name="calculation-download"),
    path("calculations/<int:pk>/delete/", calculations.delete, name="calculation-delete"),
]
