from django.urls import path

from projects.views import passwords, people

urlpatterns = [
    path("people/", people.people_list, name="people"),
    path("people/invite/", people.invite, name="person-invite"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/link/", people.new_link, name="person-link"),
    path("people/<int:pk>/unlock/", people.unlock, name="person-unlock"),
    path(
        "people/<int:pk>/deactivate/",
        people.set_active,
        {"is_active": False},
        name="person-deactivate",
    ),
    path(
        "people/<int:pk>/reactivate/",
        people.set_active,
        {"is_active": True},
        name="person-reactivate",
    ),
    path("password/forgotten/", passwords.forgotten, name="password-forgotten"),
    path("password/<uidb64>/<token>/", passwords.ChoosePassword.as_view(), name="password-set"),
]
