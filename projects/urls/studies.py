from django.urls import path

from projects.views import studies

urlpatterns = [
    path("calculations/<int:pk>/best/", studies.search, name="best-design"),
    path("calculations/<int:pk>/best/apply/", studies.apply, name="best-design-apply"),
    path("calculations/<int:pk>/plot/", studies.plot, name="plot"),
    path("calculations/<int:pk>/study/progress/", studies.progress, name="study-progress"),
    path("firm/prices/", studies.prices, name="prices"),
]
