"""Asking for a password link, and following one."""

from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy

from projects import lockout
from projects.forms.accounts import ChosenPasswordForm, ForgottenPasswordForm
from projects.guards import rate_limits
from projects.language import render_outcome
from projects.models import Firm, User
from projects.services import api_tokens, mail, password_links


def origin_of(request: HttpRequest) -> str:
    """For links that leave the page. The public address goes before what the request claims."""
    return settings.PUBLIC_ORIGIN or request.build_absolute_uri("/").removesuffix("/")


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not the address has an account."""
    form, has_mail = ForgottenPasswordForm(request.POST or None), mail.is_set_up()
    has_passwords = Firm.load().has_passwords
    context = {"form": form, "has_mail": has_mail, "has_passwords": has_passwords}
    if has_passwords and has_mail and form.is_valid():
        try:
            rate_limits.PASSWORD_LINKS.spend(rate_limits.network_of(request))
        except rate_limits.RateLimited as rate_limited:
            form.add_error(None, rate_limited.message)
            return rate_limited.marked(render(request, "accounts/forgotten.html", context))
        password_links.ask_for(form.cleaned_data["email"], origin_of(request))
        return render_outcome(request, "accounts/forgotten.html", context | {"is_asked": True})
    return render(request, "accounts/forgotten.html", context)


class ChoosePassword(PasswordResetConfirmView):
    template_name = "accounts/choose_password.html"
    form_class = ChosenPasswordForm
    token_generator = password_links.TOKENS
    post_reset_login = True
    post_reset_login_backend = "django.contrib.auth.backends.ModelBackend"
    success_url = reverse_lazy("projects")

    def get_user(self, uidb64: str) -> User | None:
        person = super().get_user(uidb64) if Firm.load().has_passwords else None
        return person if isinstance(person, User) and person.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        lockout.unlock(form.user.email)
        api_tokens.revoke(form.user, form.user.api_tokens.all())
        return super().form_valid(form)
