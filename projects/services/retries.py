"""A program that got no answer sends its request again. That must not create twice."""

import json
from datetime import timedelta
from hashlib import sha256

from django.db import transaction
from django.utils import timezone

from calculations.documents import to_data
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from projects.models import Calculation, Project, Submission, User
from projects.services.copies import create_from_file

_KEPT_BY_KEY = timedelta(days=1)
_KEPT_BY_CONTENT = timedelta(minutes=10)


class KeyReused(Exception):
    """The key came before with another document, or for another project."""


def create_once(
    project: Project, user: User, document: Document, key: str
) -> tuple[Calculation, bool]:
    """The calculation, and whether it is new. Raises `Refused` if it cannot be calculated."""
    calculate(document)
    content, now = _digest(project.pk, to_data(document)), timezone.now()
    ends = {"ends_at": now + (_KEPT_BY_KEY if key else _KEPT_BY_CONTENT)}
    Submission.objects.filter(ends_at__lte=now).delete()
    # One transaction: a second try waits for the row, and a failed one leaves none.
    with transaction.atomic():
        rows = Submission.objects.select_for_update()
        sent, is_first = rows.get_or_create(ends, key=_digest(user.pk, key or content))
        if not is_first:
            first_content, pk = json.loads(bytes(sent.answer))
            if first_content != content:
                raise KeyReused
            first = project.calculations.filter(pk=pk).first()
            # Whoever has edited the first got its answer, and now wants another.
            if first and (key or first.version == 1):
                return first, False
        calculation = create_from_file(project, user, document)
        rows.filter(pk=sent.pk).update(
            answer=json.dumps([content, calculation.pk]).encode(), **ends
        )
    return calculation, True


def _digest(*parts: object) -> str:
    return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
