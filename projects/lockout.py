"""Lock-out after repeated wrong passwords. django-axes counts them, for each e-mail address."""

from collections.abc import Mapping

from axes.models import AccessAttempt
from axes.utils import reset
from django.conf import settings
from django.db.models import Sum
from django.http import HttpRequest
from django.utils import timezone


def address_of(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """In one letter case, or each spelling would have attempts of its own."""
    return str((credentials or request.POST).get("username") or "").strip().lower()


def locked_addresses() -> set[str | None]:
    recent = AccessAttempt.objects.filter(
        attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME
    )
    counted = recent.values("username").annotate(failures=Sum("failures_since_start"))
    return {row["username"] for row in counted.filter(failures__gte=settings.AXES_FAILURE_LIMIT)}


def unlock(address: str) -> None:
    reset(username=address)
