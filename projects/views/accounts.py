"""Signing in, the first account, one's own account and the firm."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from projects import access
from projects.forms.accounts import AccountForm, FirstAccountForm, NewPasswordForm, SignInForm
from projects.forms.api_tokens import TokenForm
from projects.forms.concurrent_edits import locked_rows
from projects.forms.firm import FirmForm, NumberingForm
from projects.language import PAGE, as_language, current_language
from projects.models import User
from projects.services import accounts, api_tokens
from projects.services.numbering import formatted
from projects.views.account_history import history_page
from projects.views.api_tokens import created
from projects.views.sign_in import LimitedSignIn

_YEAR_S = 365 * 24 * 3600

sign_in = LimitedSignIn.as_view(
    template_name="accounts/sign_in.html",
    authentication_form=SignInForm,
    extra_context={"awaits_first_account": accounts.awaits_first_account},
)


@login_not_required
@never_cache
def first_account(request: HttpRequest, token: str) -> HttpResponse:
    if not accounts.opens_first_account(token):
        return _used_link(request)
    form = FirstAccountForm(request.POST or None)
    if form.is_valid():
        user = form.save(commit=False)
        user.language = current_language()
        try:
            accounts.create_first_account(user, form.cleaned_data["firm_name"])
        except accounts.AlreadySetUp:
            return _used_link(request)
        login(request, user, backend="django.contrib.auth.backends.ModelBackend")
        return redirect("projects")
    return render(request, "accounts/first_account.html", {"form": form})


def _used_link(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/used_link.html", status=404)


@login_not_required
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    language = as_language(request.POST.get("language"))
    if isinstance(request.user, User):
        accounts.change_account(request.user, language=language)
    back = request.POST.get("next") or request.POST.get(PAGE) or request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(back, {request.get_host()})
    response = HttpResponseRedirect(back if is_ours else reverse("projects"))
    response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, max_age=_YEAR_S, samesite="Lax")
    return response


def account(request: HttpRequest) -> HttpResponse:
    user = access.user_of(request)
    sent = request.POST.get("form")
    with locked_rows(request, user):
        details = AccountForm(
            request.POST if sent == "details" else None, initial={"language": user.language}
        )
        if details.is_valid():
            accounts.change_account(user, **details.cleaned_data)
            with translation.override(user.language):
                messages.success(request, _("Your details are saved."))
            return redirect("account")
    password = NewPasswordForm(request, request.POST if sent == "password" else None)
    if password.is_valid():
        update_session_auth_hash(request, password.save())
        api_tokens.revoke(user, user.api_tokens.all())
        messages.success(request, _("Your password is changed."))
        return redirect("account")
    new_token = TokenForm(request, request.POST if sent == "token" else None)
    if new_token.is_valid():
        return created(request, new_token)
    context = {
        "details": details,
        "new_token": new_token,
        "tokens": [(it, api_tokens.awaits_sign_in(it)) for it in api_tokens.held_by(user)],
        "password": password,
        "firm": access.firm(request),
        **history_page(request, user.account_events.all()),
    }
    return render(request, "accounts/account.html", context, status=details.status)


def firm(request: HttpRequest) -> HttpResponse:
    firm = access.firm_to_change(request)
    is_numbering = request.POST.get("form") == "numbering"
    sent = (request.POST, request.FILES) if request.POST and not is_numbering else ()
    with locked_rows(request, firm):
        form = FirmForm(firm, *sent)
        numbering = NumberingForm(firm, request.POST if is_numbering else None)
        if form.is_valid():
            given = form.cleaned_data
            logo = given["logo"] or (b"" if given.get("remove_logo") else None)
            accounts.change_firm(access.user_of(request), firm, given["name"], logo)
        if numbering.is_valid():
            accounts.change_numbering(firm, **numbering.cleaned_data)
    if form.is_valid() or numbering.is_valid():
        messages.success(request, _("The firm's details are saved."))
        return redirect("firm")
    upcoming = formatted(firm.number_pattern, firm.number_digits, firm.last_document_number + 1)
    context = {"form": form, "firm": firm, "numbering": numbering, "upcoming": upcoming}
    return render(request, "accounts/firm.html", context, status=max(form.status, numbering.status))


@require_safe
@never_cache
def firm_logo(request: HttpRequest) -> HttpResponse:
    logo = access.firm(request).logo
    if not logo:
        raise Http404
    return HttpResponse(bytes(logo), content_type="image/png")
