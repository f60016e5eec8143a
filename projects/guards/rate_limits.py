"""How often something costly may be asked for. The counts are in the database, so shared."""

import math
import re
from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus
from ipaddress import IPv6Address, IPv6Network, ip_address

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from projects.models import Tally

_WITH_PORT = re.compile(r"([\d.]+|\[.+\]):\d+")  # as some proxies write an address


class RateLimited(Exception):
    def __init__(self, seconds_left: int) -> None:
        self.seconds_left = seconds_left

    @property
    def message(self) -> str:
        minutes = math.ceil(self.seconds_left / 60)
        return ngettext(
            "This has been asked for too often, so nothing was done. Try again in %(n)s minute.",
            "This has been asked for too often, so nothing was done. Try again in %(n)s minutes.",
            minutes,
        ) % {"n": minutes}

    def marked(self, response: HttpResponse) -> HttpResponse:
        response.status_code = HTTPStatus.TOO_MANY_REQUESTS
        response.headers["Retry-After"] = str(self.seconds_left)
        return response


@dataclass(frozen=True)
class RateLimit:
    name: str
    most: int
    minutes: int  # counted from the first time

    def spend(self, who: object) -> None:
        """Raises `RateLimited` instead, which does not prolong the wait."""
        now = timezone.now()
        key = salted_hmac(self.name, str(who), algorithm="sha256").hexdigest()
        Tally.objects.filter(ends_at__lte=now).delete()
        fresh = {"ends_at": now + timedelta(minutes=self.minutes)}
        tally = Tally.objects.get_or_create(fresh, key=key)[0]
        # One conditional update, so that two servers cannot both take the last turn.
        if not Tally.objects.filter(key=key, count__lt=self.most).update(count=F("count") + 1):
            raise RateLimited(math.ceil((tally.ends_at - now).total_seconds()))


SIGNING_IN = RateLimit("signing in", 100, minutes=5)  # a whole office may share the address
PASSWORD_LINKS = RateLimit("password links", 10, minutes=15)
VERIFYING = RateLimit("verifying", 30, minutes=10)
RENDERING = RateLimit("rendering", 30, minutes=10)
PROPOSING = RateLimit("proposing", 60, minutes=10)
PICTURES = RateLimit("pictures", 60, minutes=10)
EXPORTING = RateLimit("exporting", 30, minutes=10)  # files that are made when asked for


def requester(request: HttpRequest) -> str:
    """The person who is signed in, or else the network address."""
    return f"user {request.user.pk}" if request.user.is_authenticated else network_of(request)


def network_of(request: HttpRequest) -> str:
    given = request.META.get("REMOTE_ADDR", "")
    if settings.SECURE_PROXY_SSL_HEADER:
        # Only the last entry is the proxy's own word.
        given = request.headers.get("X-Forwarded-For", given).rpartition(",")[2].strip()
        if with_port := _WITH_PORT.fullmatch(given):
            given = with_port[1].strip("[]")
    try:
        address = ip_address(given)
    except ValueError:
        return "unknown"
    if isinstance(address, IPv6Address):  # one subscriber has a whole /64
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return str(address)
