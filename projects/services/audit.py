"""Checks every stored revision against its hash and its signatures. Nothing is written."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256

from django.conf import settings
from django.db.models import CharField, Exists, OuterRef
from django.db.models.functions import Cast

from calculations.inputs.origins import unmarked
from calculations.sheet import Text
from projects import signing
from projects.models import Approval, Authority, Event, Job, Revision, Status
from projects.models.revision import letter_of
from projects.services import certificates, issuing, reviews, time_stamps
from projects.signing.findings import printable
from projects.signing.key_encryption import WrongSecret, decrypt_key
from projects.signing.reading import Reader

KEY_IS_WRONG = Text(
    "The signing keys cannot be decrypted with this key-encryption.key or "
    "SKYDDSRUM_KEY_ENCRYPTION_KEY. Use the same settings as the server.",
    "Signeringsnycklarna går inte att dekryptera med denna key-encryption.key eller "
    "SKYDDSRUM_KEY_ENCRYPTION_KEY. Använd samma inställningar som servern.",
)
_ISSUED = Text("Issued PDF", "Utgiven PDF")
_APPROVED = Text("Approved PDF", "Godkänd PDF")
_HASH = Text("It does not match its stored hash.", "Den stämmer inte med sin lagrade hash.")
_LOST = Text("It is not signed, and no job will sign it.", "Den är osignerad och står inte i kö.")
_NOT_TRUSTED = Text(
    "A signer is not certified by this installation.",
    "En undertecknare är inte certifierad av den här installationen.",
)
_SIGNERS = Text(
    "It is not signed by those whom the record names.",
    "Den är inte signerad av dem som arkivet anger.",
)
_NOT_BUILT_ON = Text("It does not continue the issued PDF.", "Den bygger inte på utgiven PDF.")
_SHARED = Text("Another revision has the same PDF.", "En annan revision har samma PDF.")
_DOCUMENT = Text(
    "The stored document differs from the one attached to the PDF.",
    "Det lagrade dokumentet skiljer sig från det som är bifogat i PDF-filen.",
)
_RESULT = Text("The stored result cannot be read.", "Det lagrade resultatet går inte att läsa.")
_NO_REASON = Text(
    "Its document has loads that were out of date, but the reason for issuing it is missing.",
    "Dess dokument har laster som var inaktuella, men skälet till att ge ut den saknas.",
)
_NO_APPROVAL = Text(
    "It is marked as approved, but has no signed approval.",
    "Den är markerad som godkänd men saknar signerat godkännande.",
)
_UNCHECKED = signing.Verification(signing.Finding.UNCHECKED).summary
_MISSING = {
    Event.Action.ISSUED: Text(
        "The history says that it was issued, but it is missing.",
        "Enligt historiken är den utgiven, men den saknas.",
    ),
    Event.Action.APPROVED: Text(
        "The history says that it was approved, but the approval is missing.",
        "Enligt historiken är den godkänd, men godkännandet saknas.",
    ),
}


@dataclass(frozen=True, slots=True)
class Fault:
    document_number: str  # empty if it is the installation's
    letter: str
    message: Text


def key_is_wrong() -> bool:
    if authority := Authority.objects.filter(is_current=True).first():
        own, secret = certificates.own_certificate(authority), str(settings.KEY_ENCRYPTION_KEY)
        try:
            decrypt_key(bytes(authority.encrypted_key), own, secret)
        except WrongSecret:
            return True
    return False


class Audit:
    def __init__(self) -> None:
        self.checked = 0
        self.waiting = 0
        self.unchecked = 0  # PDFs; each is told as a fault is, but is none

    def faults(self) -> Iterator[Fault]:
        """With one revision in memory at a time."""
        if key_is_wrong():
            yield Fault("", "", KEY_IS_WRONG)
        # One query for each, so that a signature made meanwhile is seen whole or not at all.
        revisions = Revision.objects.defer(None).select_related("calculation", "review", "approval")
        queued = revisions.annotate(
            awaits_issue=_queued(issuing.JOB), awaits_approval=_queued(reviews.JOB)
        ).order_by("pk")
        after = 0
        while revision := queued.filter(pk__gt=after).first():
            self.checked, after = self.checked + 1, revision.pk
            for message in self._check(revision, revision.awaits_issue, revision.awaits_approval):
                yield Fault(revision.calculation.document_number, revision.letter, message)
        yield from _missing()

    def _check(
        self, revision: Revision, awaits_issue: bool, awaits_approval: bool
    ) -> Iterator[Text]:
        signers = [("designer", revision.cover.get("designer"))]
        yield from self._named(_ISSUED, revision, signers, awaits_issue)
        if revision.is_signed:
            if Revision.objects.filter(pdf_sha256=revision.pdf_sha256).count() > 1:
                yield _SHARED
            if _attachment(revision.pdf_bytes) not in (None, revision.document_bytes):
                yield _DOCUMENT
        try:
            revision.thawed()
        except Exception:  # damaged bytes can fail in any way
            yield _RESULT
        if _hides_outdated_loads(revision):
            yield _NO_REASON
        if approval := getattr(revision, "approval", None):
            signers.append(("reviewer", approval.name))
            yield from self._named(_APPROVED, approval, signers, awaits_approval)
            if approval.is_signed and not approval.pdf_bytes.startswith(revision.pdf_bytes):
                yield Text.joined([_APPROVED, _NOT_BUILT_ON], ": ")
        review = getattr(revision, "review", None)
        if review and review.status == Status.APPROVED and not revision.signed_approval:
            yield _NO_APPROVAL

    def _named(
        self, name: Text, row: Revision | Approval, signers: list[tuple[str, str]], is_queued: bool
    ) -> list[Text]:
        if not row.is_signed and is_queued:
            self.waiting += 1
            return []
        found = list(_pdf_faults(row, signers)) if row.is_signed else [_LOST]
        self.unchecked += _UNCHECKED in found
        return [Text.joined([name, each], ": ") for each in found]


def _hides_outdated_loads(revision: Revision) -> bool:
    try:
        document = json.loads(revision.document_bytes)
        return document != unmarked(document) and not revision.cover.get("reason")
    except Exception:  # damage is told by the comparison with the PDF
        return False


def _queued(kind: str) -> Exists:
    """A failed job counts, since it can be tried again."""
    jobs = Job.objects.filter(kind=kind, subject=Cast(OuterRef("pk"), CharField()))
    return Exists(jobs.exclude(state=Job.State.DONE))


def _pdf_faults(row: Revision | Approval, signers: list[tuple[str, str]]) -> Iterator[Text]:
    if sha256(row.pdf_bytes).hexdigest() != row.pdf_sha256:
        yield _HASH
    found = signing.verify(
        row.pdf_bytes, certificates.trusted_certificates(), time_stamps.trusted_certificates()
    )
    if not found.is_whole:
        yield found.summary
        return
    if not found.is_trusted:
        yield _NOT_TRUSTED
    named = [(role, printable(name).split()) for role, name in signers]
    if [(each.field, each.name.split()) for each in found.signatures] != named:
        yield _SIGNERS


def _attachment(pdf: bytes) -> bytes | None:
    """None if there is none to be read; the signatures then tell whether the file is damaged."""
    try:
        _name, attached = Reader(pdf).root["/Names"]["/EmbeddedFiles"]["/Names"]
        return bytes(attached.get_object()["/EF"]["/F"].data)
    except Exception:
        return None


def _missing() -> Iterator[Fault]:
    """A row that is gone leaves no hash to check, but the history remembers it."""
    for action, message in _MISSING.items():
        for event in Event.objects.filter(action=action).iterator():
            rows = Revision.objects.filter(calculation=event.calculation_id)
            if action == Event.Action.APPROVED:
                rows = rows.filter(approval__isnull=False)
            stored = {letter_of(number) for number in rows.values_list("number", flat=True)}
            for _field, _before, letter in event.changes:
                if letter not in stored:
                    yield Fault(event.document_number, letter, message)
