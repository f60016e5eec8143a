"""A project's issued reports as one unsigned PDF, alone or in a zip with the signed originals."""

from collections.abc import Callable
from hashlib import file_digest, sha256
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db.models import OuterRef, Subquery
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.language import current_language
from projects.models import Firm, Project, Revision
from projects.models.status import status_label

_ORIGINALS = "signed"


def has_reports(project: Project) -> bool:
    return Revision.objects.filter(calculation__project=project, signed_at__isnull=False).exists()


def write_pdf(
    project: Project, file: IO[bytes], keep: Callable[[str, bytes], None] | None = None
) -> None:
    """`keep` is handed each original's name and bytes, as they are bound."""
    from projects.reports.binding import Binder  # pyHanko is slow to load

    signed = Revision.objects.filter(calculation=OuterRef("pk"), signed_at__isnull=False)
    calculations = project.calculations.annotate(issued=Subquery(signed.values("pk")[:1]))
    binder, reports, not_issued, names = Binder(file), [], [], set()
    for number, name, pk in calculations.order_by("pk").values_list(
        "document_number", "name", "issued"
    ):
        if pk is None:
            not_issued.append(f"{number} {name}")
            continue
        revision = Revision.objects.select_related("review").get(pk=pk)
        row, original, file_name = _row(revision), revision.final_pdf, revision.file_name
        while file_name.lower() in names:  # Å-1 and Ö-1, say
            file_name = file_name.replace(".pdf", f"_{pk}.pdf")
        names.add(file_name.lower())
        pages = binder.add(original, f"{revision} {row['subject']} ({row['status']})")
        reports.append(
            row | {"pages": pages, "file": file_name, "sum": sha256(original).hexdigest()}
        )
        if keep:
            keep(file_name, original)
    title = f"{_('Issued reports')}: {project.name}"
    front = _front(project, reports, not_issued)
    binder.finish(front, _("Contents"), title, current_language())


def write_zip(project: Project, file: IO[bytes], pdf_name: str) -> None:
    """`sha256sum -c SHA256SUMS` checks the unpacked files."""
    sums = []
    with ZipFile(file, "w", ZIP_DEFLATED) as archive, TemporaryFile() as collected:

        def keep(name: str, original: bytes) -> None:
            archive.writestr(f"{_ORIGINALS}/{name}", original)
            sums.append(f"{sha256(original).hexdigest()}  {_ORIGINALS}/{name}\n")

        write_pdf(project, collected, keep)
        collected.seek(0)
        sums.append(f"{file_digest(collected, 'sha256').hexdigest()}  {pdf_name}\n")
        collected.seek(0)
        with archive.open(pdf_name, "w", force_zip64=True) as entry:
            copyfileobj(collected, entry)
        archive.writestr("SHA256SUMS", "".join(sums))


def _row(revision: Revision) -> dict[str, Any]:
    approval, cover = revision.signed_approval, revision.cover
    return {
        "number": cover["document_number"],
        "letter": revision.letter,
        "subject": cover["subject"],
        "date": cover["date"],
        "is_brief": cover.get("is_brief"),
        "status": status_label(revision.status, is_finding=not revision.passed),
        "verdict": str(revision.verdict.label),
        "passed": revision.passed,
        "is_edited": revision.calculation_version != revision.calculation.version,
        "designer": cover["designer"],
        "reviewer": approval.name if approval else "",
    }


def _front(project: Project, reports: list[dict[str, Any]], not_issued: list[str]) -> bytes:
    # WeasyPrint takes a second to load, and most processes never need it.
    from projects.reports import assets, binding, pdf

    context = {
        "project": project,
        "firm": Firm.load(),
        "date": timezone.localdate().isoformat(),
        "reports": reports,
        "not_issued": not_issued,
        "link": binding.FRONT_LINK,
    }
    own_pages = 2
    while True:  # the page numbers depend on how long the contents are
        page = own_pages + 1
        for report in reports:
            report["page"], page = page, page + report["pages"]
        html = assets.printable_html(render_to_string("report/collected.html", context))
        laid_out = pdf.lay_out(html)
        if (found := len(laid_out.pages) - 1) == own_pages:
            return bytes(laid_out.write_pdf())
        own_pages = found
