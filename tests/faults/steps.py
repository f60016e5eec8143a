"""Editing over HTTP, waiting, and what must hold afterwards."""

import json
import time
from contextlib import closing
from dataclasses import dataclass, field
from hashlib import sha256
from http.client import HTTPConnection
from uuid import uuid4

from django.conf import settings

from projects import signing
from projects.models import Calculation, Event, Job, Shelter
from projects.services import certificates


@dataclass
class Page:
    pk: int
    version: int
    typed: dict
    session: str
    editor: str = field(default_factory=lambda: uuid4().hex)
    sequence: int = 0

    def type_width(self, server, width):
        """Gives the status of the reply."""
        self.sequence += 1
        sent = {
            "typed": self.typed | {"geometry.inner_width_mm": str(width)},
            "version": self.version,
            "editor": self.editor,
            "sequence": self.sequence,
        }
        token = "t" * 32
        cookies = {settings.SESSION_COOKIE_NAME: self.session, settings.CSRF_COOKIE_NAME: token}
        headers = {
            "Content-Type": "application/json",
            "X-CSRFToken": token,
            "Cookie": "; ".join(map("=".join, cookies.items())),
        }
        with closing(HTTPConnection("127.0.0.1", int(server.greeting), timeout=60)) as http:
            http.request("POST", f"/calculations/{self.pk}/edit/", json.dumps(sent), headers)
            return http.getresponse().status


def wait_until(is_so):
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def queue_is_empty():
    return not Job.objects.exclude(state=Job.State.DONE).exists()


def assert_saved(calculation, width, saves):
    """The document, its columns, its version and its history tell the same story."""
    stored = Calculation.objects.get(pk=calculation.pk)
    assert stored.inputs["geometry"]["inner_width_mm"] == width
    assert Shelter.objects.get(calculation=stored).inner_width_mm == width
    assert stored.version == 1 + saves
    changes = Event.objects.filter(calculation=stored, action=Event.Action.INPUTS_CHANGED)
    assert changes.count() == saves


def assert_signed(holder, *names):
    pdf = bytes(type(holder).objects.get(pk=holder.pk).pdf)
    found = signing.verify(pdf, certificates.trusted_certificates())
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert tuple(signature.name for signature in found.signatures) == names
    assert type(holder).objects.get(pk=holder.pk).pdf_sha256 == sha256(pdf).hexdigest()
