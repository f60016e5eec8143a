"""A form that is sent twice is acted on once, and both get the same answer.

Every form holds a random ticket. The answer may hold a password link or a session, so it is kept
encrypted with a key made from the ticket, which the server does not keep.
"""

import json
import time
from base64 import b64decode, b64encode, urlsafe_b64encode
from collections.abc import Callable
from datetime import timedelta
from hashlib import sha256
from http import HTTPStatus

from cryptography.fernet import Fernet
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from projects.models import Submission, User

TICKET = "ticket"
_KEPT = timedelta(minutes=10)
_MOST_WAIT_S = 60
_LOOK_EVERY_S = 0.05
_FIRST = "skyddsrum.first_submission"


def _digest(file: "UploadedFile[bytes]") -> str:
    digest = sha256(str(file.name).encode(errors="replace"))
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return digest.hexdigest()


def _sign_in_of(user: object) -> list[object] | None:
    """It changes when their sessions are ended."""
    return [user.pk, user.get_session_auth_hash()] if isinstance(user, User) else None


class _Repeated(HttpResponse):
    first_cookies: list[str]


class _Sent:
    """One form as it was filled in. Other content, or another button, is another act."""

    def __init__(self, request: HttpRequest) -> None:
        files = [(name, *map(_digest, sent)) for name, sent in request.FILES.lists()]
        content = json.dumps([request.get_full_path(), sorted(request.POST.lists()), files])
        secret = salted_hmac(__name__, content, algorithm="sha256").digest()
        self.key = sha256(secret).hexdigest()
        self.row = Submission.objects.filter(key=self.key)
        self.cipher = Fernet(urlsafe_b64encode(secret))
        names = (settings.CSRF_COOKIE_NAME, settings.SESSION_COOKIE_NAME)
        self.browser = {name: request.COOKIES.get(name, "") for name in names}

    def keep(self, response: HttpResponse, user: object) -> None:
        # Signing in renews them.
        renewed = {name: it.value for name, it in response.cookies.items() if name in self.browser}
        answer = {
            "browsers": [self.browser, self.browser | renewed],
            "sign_in": _sign_in_of(user),
            "status": response.status_code,
            "headers": dict(response.headers),
            "cookies": [cookie.OutputString() for cookie in response.cookies.values()],
            "content": b64encode(response.content).decode(),
        }
        self.row.update(answer=self.cipher.encrypt(json.dumps(answer).encode()))

    def repeated(self, kept: bytes) -> HttpResponse | None:
        """None for another browser, or an ended session, which the usual checks go on to judge."""
        answer = json.loads(self.cipher.decrypt(kept))
        if self.browser not in answer["browsers"]:
            return None
        if (sign_in := answer["sign_in"]) and sign_in != _sign_in_of(
            User.objects.filter(pk=sign_in[0], is_active=True).first()
        ):
            return None
        content = b64decode(answer["content"])
        response = _Repeated(content, status=answer["status"], headers=answer["headers"])
        response.first_cookies = answer["cookies"]
        return response


class DuplicateSubmissionMiddleware:
    """It must come before the sessions, to keep the cookies that they set."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if isinstance(response, _Repeated):
            # Last, since the sessions delete the cookie of a session that the first click renewed.
            response.cookies.clear()
            for cookie in response.first_cookies:
                response.cookies.load(cookie)
        elif sent := request.META.pop(_FIRST, None):
            if response.status_code < HTTPStatus.BAD_REQUEST and not response.streaming:
                sent.keep(response, request.user)
            else:  # it was refused, and may be tried again
                sent.row.delete()
        return response

    def process_view(self, request: HttpRequest, *_view: object) -> HttpResponse | None:
        if request.method != "POST" or not request.POST.get(TICKET):
            return None
        sent, now = _Sent(request), timezone.now()
        Submission.objects.filter(ends_at__lte=now).delete()
        for _ in range(round(_MOST_WAIT_S / _LOOK_EVERY_S)):
            first, is_new = Submission.objects.get_or_create({"ends_at": now + _KEPT}, key=sent.key)
            if is_new:
                request.META[_FIRST] = sent
                return None
            if kept := bytes(first.answer):
                return sent.repeated(kept)
            time.sleep(_LOOK_EVERY_S)
        return render(request, "already_sent.html", status=HTTPStatus.CONFLICT)
