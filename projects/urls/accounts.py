from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from projects.views import accounts

urlpatterns = [
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign-out"),
    path("welcome/<str:token>/", accounts.first_account, name="first-account"),
    path("language/", accounts.switch_language, name="language"),
    path("account/", accounts.account, name="account"),
    path("firm/", accounts.firm, name="firm"),
    path("firm/logo.png", accounts.firm_logo, name="firm-logo"),
]
