"""Verifying a report, which its recipients may do without an account, and what it is signed with."""

from datetime import timedelta
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from projects import access
from projects.forms.signatures import AuthorityForm, TimeStampForm, VerifyForm
from projects.guards import rate_limits
from projects.language import current_language, render_outcome
from projects.models import Authority
from projects.services import certificates, time_stamps, verifying
from projects.signing.credentials import read_certificates
from projects.signing.isolated import VerifierBusy
from projects.signing.time_stamps import NoTimeStamp

_WARN_BEFORE = timedelta(days=90)


@login_not_required
@never_cache
def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    answer, status = None, 200
    if form.is_valid():
        try:
            rate_limits.VERIFYING.spend(rate_limits.requester(request))
            answer = verifying.check(form.cleaned_data["file"], access.revisions_to_verify(request))
        except rate_limits.RateLimited as rate_limited:
            form.add_error(None, rate_limited.message)
            return rate_limited.marked(render(request, "review/verify.html", {"form": form}))
        except VerifierBusy:
            busy = _("Could not check the file: others are being checked. Try again in a moment.")
            form.add_error(None, busy)
            status = 503
        except (OperationalError, InterfaceError):  # the archive is away
            answer = verifying.UNCHECKED
    context = {"form": form, "answer": answer, "file": request.FILES.get("file")}
    if answer and not answer.verification.is_checked:
        status = 503
    elif answer:
        return render_outcome(request, "review/verify.html", context)
    return render(request, "review/verify.html", context, status=status)


@login_not_required
@require_safe
def authority(request: HttpRequest) -> HttpResponse:
    current, *former = map(_described, _authorities())
    context = {
        "current": current,
        "former": former,
        "clocks": list(map(_described, _time_stamp_certificates())),
    }
    return render(request, "review/authority.html", context)


@login_not_required
@require_safe
def authority_certificate(request: HttpRequest) -> HttpResponse:
    """The current authority's, or the one whose fingerprint is `sha256`."""
    wanted = request.GET.get("sha256")
    for certificate in (*_authorities(), *_time_stamp_certificates()):
        if wanted in (None, fingerprint := _fingerprint(certificate)):
            name = f"skyddsrum-{fingerprint[:8]}.crt"
            return HttpResponse(
                certificate.public_bytes(Encoding.PEM),
                content_type="application/x-pem-file",
                headers={"Content-Disposition": content_disposition_header(True, name)},
            )
    raise Http404


@sensitive_post_parameters()
@never_cache
def signing(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    sent, service = request.POST.get("form"), time_stamps.current_service()

    def given(name: str) -> tuple[Any, ...]:
        return (request.POST, request.FILES) if sent == name else ()

    initial = {"url": service.url, "username": service.username} if service else {}
    current = certificates.current_authority()
    authority_form = AuthorityForm(
        request, *given("authority"), auto_id="authority_%s", beside={"file": str(current.pk)}
    )
    stamp_form = TimeStampForm(request, *given("stamps"), auto_id="stamps_%s", initial=initial)
    if authority_form.is_valid():
        certificates.use_authority(authority_form.authority)
        messages.success(request, _("Reports are signed under the new authority from now on."))
        return redirect("signing")
    if stamp_form.is_valid() and _try_to_save_service(request, stamp_form):
        return redirect("signing")
    context = {
        "authority_form": authority_form,
        "stamp_form": stamp_form,
        "current": _described(certificates.own_certificate(current)),
        "is_supplied": current.is_supplied,
        "expires_soon": current.expires_at < timezone.now() + _WARN_BEFORE,
        "service": service,
    }
    return render(
        request,
        "review/signing.html",
        context,
        status=max(authority_form.status, stamp_form.status),
    )


def _try_to_save_service(request: HttpRequest, form: TimeStampForm) -> bool:
    given = form.cleaned_data
    if not given["url"]:
        time_stamps.use_no_service()
        messages.success(request, _("Signatures get no time stamp from now on."))
        return True
    try:
        time_stamps.use_service(
            given["url"], given["username"], given["service_password"], given["certificate"]
        )
    except NoTimeStamp as missing:
        form.add_error("url", missing.message.to(current_language()))
        return False
    messages.success(request, _("The service works. Signatures get its time stamp from now on."))
    return True


def _authorities() -> list[x509.Certificate]:
    """The current one first."""
    certificates.current_authority()
    rows = Authority.objects.order_by("-is_current", "-pk")
    return list(dict.fromkeys(map(certificates.own_certificate, rows)))


def _time_stamp_certificates() -> list[x509.Certificate]:
    files = time_stamps.trusted_certificates()
    return list(dict.fromkeys(each for pem in files for each in read_certificates(pem)))


def _fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def _described(certificate: x509.Certificate) -> dict[str, Any]:
    names = certificate.subject.get_attributes_for_oid(x509.OID_COMMON_NAME)
    return {
        "name": names[0].value if names else certificate.subject.rfc4514_string(),
        "fingerprint": _fingerprint(certificate),
        "start": certificate.not_valid_before_utc,
        "end": certificate.not_valid_after_utc,
    }
