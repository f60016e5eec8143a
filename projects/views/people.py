"""The administrator's pages about people."""

from collections import Counter

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from projects import access, lockout, oidc, reauthentication
from projects.forms.concurrent_edits import locked_rows
from projects.forms.people import PasswordsForm, PersonChangeForm, PersonForm
from projects.language import current_language, render_outcome
from projects.models import AccountEvent, Firm, User
from projects.oidc_vendors import vendor
from projects.services import accounts, mail, password_links, people
from projects.sorting import alphabetical
from projects.views.account_history import history_page
from projects.views.passwords import origin_of


@require_safe
def people_list(request: HttpRequest) -> HttpResponse:
    everyone = sorted(
        alphabetical(access.people_to_change(request)), key=lambda one: not one.is_active
    )
    names = Counter(people.plain_name(each.full_name) for each in everyone)
    context = {
        "people": everyone,
        "locked": lockout.locked_addresses(),
        "namesakes": {each for each in everyone if names[people.plain_name(each.full_name)] > 1},
    }
    return render(request, "people/list.html", context)


@never_cache
def invite(request: HttpRequest) -> HttpResponse:
    administrator = access.administrator(request)
    form = PersonForm(request.POST or None, initial={"language": current_language()})
    if form.is_valid():
        try:
            return _hand_out_link(request, people.invite(administrator, **form.cleaned_data))
        except people.AddressTaken:
            form.refuse_address()
        except people.NameTaken as taken:
            form.refuse_name(taken.namesake, may_insist=True)
    return render(request, "people/invite.html", {"form": form, "firm": access.firm(request)})


def person(request: HttpRequest, pk: int) -> HttpResponse:
    found, firm = access.person_to_change(request, pk), access.firm(request)
    with locked_rows(request, firm, found):  # in the order that the service locks them
        form = PersonChangeForm(found, request.POST or None)
        if form.is_valid() and _try_to_save(request, found, form):
            messages.success(request, _("%(name)s is saved.") % {"name": form["full_name"].data})
            has_resigned = found == request.user and not form.cleaned_data["is_administrator"]
            return redirect("projects" if has_resigned else "people")
    context = {"form": form, "person": found, "firm": firm, "locked": lockout.locked_addresses()}
    context |= history_page(request, found.account_events.all())
    return render(request, "people/person.html", context, status=form.status)


def _try_to_save(request: HttpRequest, person: User, form: PersonForm) -> bool:
    try:
        people.change_person(access.user_of(request), person.pk, **form.cleaned_data)
    except people.AddressTaken:
        form.refuse_address()
    except people.NameTaken as taken:
        form.refuse_name(taken.namesake, may_insist=person != request.user)
    except people.SelfChangeRefused as refused:
        form.refuse_own(refused.fields)
    except people.LastAdministrator:
        form.add_error("is_administrator", _last_administrator())
    return not form.errors


@require_POST
def change_access(request: HttpRequest, pk: int, **change: bool | str) -> HttpResponse:
    found = access.person_to_change(request, pk)
    try:
        people.change_person(access.user_of(request), pk, is_namesake=False, **change)
    except people.LastAdministrator:
        messages.error(request, _last_administrator())
        return redirect("person", pk)
    found.refresh_from_db()
    if "work_account" in change:
        done = _("%(name)s is signed out, and the work account is disconnected.")
        messages.success(request, done % {"name": found})
    else:
        messages.success(request, _sign_in_status(found) % {"name": found})
    return redirect("people")


@require_POST
def unlock(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.person_to_change(request, pk)
    people.unlock(access.user_of(request), found)
    messages.success(request, _sign_in_status(found) % {"name": found})
    return redirect("people")


def _sign_in_status(person: User) -> str:
    if not person.is_active:
        return _("%(name)s is deactivated.")
    if person.email in lockout.locked_addresses():
        return _("%(name)s is active, but locked out after too many wrong passwords.")
    if person.has_usable_password() or oidc.is_set_up():
        return _("%(name)s can sign in again.")
    return _("%(name)s is active, but needs a new password link to sign in.")


@require_POST
@never_cache
def new_link(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.person_to_change(request, pk)
    return _hand_out_link(request, found) if found.is_active else redirect("person", pk)


def _hand_out_link(request: HttpRequest, person: User) -> HttpResponse:
    """Whoever holds the link can sign as its person, so it is shown only if it cannot be sent."""
    origin, by, firm = origin_of(request), access.user_of(request), Firm.load()
    failure = None
    if mail.is_set_up() and not (failure := password_links.send(person, origin)):
        accounts.record(by, person, AccountEvent.Action.LINK_SENT)
        messages.success(request, _("A link is sent to %(address)s.") % {"address": person.email})
        return redirect("people")
    if firm.has_passwords:
        accounts.record(by, person, AccountEvent.Action.LINK_SHOWN)
    # A mail that was not confirmed may arrive, so its link is not cancelled.
    path = password_links.present_path(person) if failure else password_links.path_for(person)
    context = {
        "person": person,
        "firm": firm,
        "link": origin + path,
        "mail_failure": failure,
    }
    return render_outcome(request, "people/link.html", context)


@never_cache
def signing_in(request: HttpRequest) -> HttpResponse:
    """Only someone whom the provider has let in turns passwords off, so a way in remains."""
    firm, user = access.firm_to_change(request), access.user_of(request)
    sent = request.POST if request.method == "POST" else None
    form = PasswordsForm(request, sent, initial={"has_passwords": not firm.has_passwords})
    may_switch = reauthentication.signed_in_with_oidc(request)
    if may_switch and form.is_valid():
        has_passwords = form.cleaned_data["has_passwords"]
        people.allow_passwords(user, has_passwords)
        user.refresh_from_db()
        update_session_auth_hash(request, user)
        messages.success(
            request, _("Passwords are on.") if has_passwords else _("Passwords are off.")
        )
        return redirect("people")
    context = {
        "firm": firm,
        "form": form if may_switch else None,
        "can_reauthenticate": vendor().can_reauthenticate,
        "unconnected": alphabetical(User.objects.filter(is_active=True, work_account="")),
    }
    return render(request, "people/signing_in.html", context)


def _last_administrator() -> str:
    return _("The firm needs an administrator who can sign in. Give someone else the role first.")
