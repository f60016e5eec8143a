"""The archive's list as a spreadsheet, and a project as a zip."""

import json
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from hashlib import sha256
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db.models import Prefetch, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.documents import validate, write_document
from calculations.documents.workbook import Column, Value, Worksheet, write_workbook
from calculations.inputs.origins import marked
from calculations.sheet import Refused
from projects import project_history
from projects.comment_quotes import CommentQuotes
from projects.listing import listed
from projects.models import Calculation, Comment, Project, Review, Revision
from projects.models.project import FACTS
from projects.models.revision import letter_of
from projects.models.status import NOT_ISSUED, status_label
from projects.services import comments, review_status
from projects.services.load_paths import out_of_date, out_of_date_among
from projects.services.pictures import with_pictures

_MOMENT = "yyyy-mm-dd hh:mm"


def document_of(calculation: Calculation) -> bytes:
    """Also one that today's program would refuse. Loads that are out of date are marked."""
    inputs = with_pictures(calculation.project_id, calculation.inputs)
    inputs = marked(inputs, out_of_date(calculation))
    try:
        return write_document(validate(inputs))
    except Refused:
        return json.dumps(inputs, ensure_ascii=False, indent=2).encode()


def calculation_sheet(
    calculations: QuerySet[Calculation], found_load_cases: Sequence["Prefetch[Any]"] = ()
) -> Worksheet:
    shelter = _shelter_columns()
    columns = [
        Column(_("Document number"), 18),
        Column(_("Calculation"), 36),
        Column(_("Kind of calculation"), 24),
        Column(_("Project number")),
        Column(_("Project name"), 30),
        Column(_("Client"), 26),
        Column(_("Property designation"), 24),
        Column(_("Municipality"), 16),
        Column(_("Rules"), 12),
        Column(_("Span (m)"), 14, "0.00"),
        Column(_("Collapse load (kN/m²)"), 22, "0.0"),
        Column(_("Result"), 40),
        Column(_("Utilisation"), 16, "0.000"),
        Column(_("Revision"), 10),
        Column(_("Status"), 18),
        Column(_("Edited since")),
        Column(_("Started"), 17, _MOMENT),
        Column(_("Last changed"), 17, _MOMENT),
        Column(_("Changed by"), 24),
        Column(_("Loads out of date"), 20),
        Column(_("Issued with loads out of date"), 36),
        *shelter.values(),
    ]
    if found_load_cases:
        columns.append(Column(_("Load cases found"), 70))
    late = out_of_date_among(calculations)

    def row(calculation: Calculation) -> list[Value]:
        cells = _calculation_row(calculation, is_out_of_date=calculation.pk in late)
        facts = getattr(calculation, "shelter", None)
        cells += (getattr(facts, name) if facts else None for name in shelter)
        if facts and found_load_cases:
            cells.append("; ".join(map(str, facts.found)))
        return cells

    found = listed(calculations).prefetch_related(*found_load_cases).iterator(chunk_size=500)
    return Worksheet(_("Calculations"), columns, map(row, found))


def _shelter_columns() -> dict[str, Column]:
    """By the field of `Shelter`."""
    return {
        "places": Column(_("Places"), 10, "0"),
        "ground_type": Column(_("Ground type"), 14, "0"),
        "weapon_load_kpa": Column(_("Weapon load (kN/m²)"), 22, "0.0"),
        "inner_width_mm": Column(_("Inner width (mm)"), 22, "0"),
        "inner_length_mm": Column(_("Inner length (mm)"), 22, "0"),
        "inner_height_mm": Column(_("Inner height (mm)"), 20, "0"),
        "roof_thickness_mm": Column(_("Roof (mm)"), 13, "0"),
        "wall_thickness_mm": Column(_("Wall (mm)"), 13, "0"),
        "floor_thickness_mm": Column(_("Floor (mm)"), 13, "0"),
        "concrete": Column(_("Concrete"), 12),
        "code": Column(_("Building code"), 20),
    }


def _calculation_row(calculation: Calculation, *, is_out_of_date: bool) -> list[Value]:
    project, latest = calculation.project, vars(calculation)
    is_edited = latest["revision_version"] not in (None, calculation.version)
    return [
        calculation.document_number,
        calculation.name,
        calculation.kind_label,
        project.number,
        project.name,
        project.client,
        project.property_designation,
        project.municipality,
        calculation.edition,
        calculation.span_m,
        calculation.collapse_load_kpa,
        calculation.verdict_warning or _result(calculation.get_verdict_display(), calculation),
        None if calculation.verdict_warning else calculation.utilisation,
        letter_of(latest["revision_number"]) if latest["revision_number"] else None,
        _status(calculation.status, passed=latest["revision_passed"]),
        _("Yes") if is_edited else None,
        _local(calculation.created_at),
        _local(calculation.updated_at),
        calculation.updated_by.full_name,
        _("Yes") if is_out_of_date else None,
        latest["revision_reason"] or None,
    ]


def _result(verdict: str, of: Calculation | Revision) -> str:
    """In one cell, so that no filter or hidden column parts the two."""
    return f"{verdict}. {of.completeness}" if of.completeness else verdict


def _status(status: str, *, passed: bool | None) -> str:
    """`passed` is the revision's, and None where there is no revision."""
    return str(NOT_ISSUED) if passed is None else status_label(status, is_finding=not passed)


def write_project(project: Project, file: IO[bytes]) -> None:
    """One report at a time is in memory. `sha256sum -c SHA256SUMS` checks the unpacked files."""
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        sums = ""
        for name, content in _files(project):
            archive.writestr(name, content)
            sums += f"{sha256(content).hexdigest()}  {name}\n"
        archive.writestr("SHA256SUMS", sums)


def _files(project: Project) -> Iterator[tuple[str, bytes]]:
    calculations = project.calculations.order_by("pk")
    folders: set[str] = set()
    revision_rows = []
    for calculation in calculations.iterator(chunk_size=50):
        stem = re.sub(r"[^A-Za-z0-9]+", "-", calculation.document_number).strip("-")
        while stem.lower() in folders:  # Å-1 and Ö-1, say
            stem += f"_{calculation.pk}"
        folders.add(stem.lower())
        yield f"{stem}/{stem}.json", document_of(calculation)
        for pk in calculation.revisions.order_by("number").values_list("pk", flat=True):
            revision = Revision.objects.get(pk=pk)
            name = f"{stem}/{stem}-{revision.letter}"
            yield f"{name}.json", revision.document_bytes
            if revision.is_signed:
                yield f"{name}.pdf", revision.final_pdf
            revision_rows.append(_revision_row(revision, f"{name}.pdf"))
    sheets = (
        _project_sheet(project),
        calculation_sheet(calculations),
        _revision_sheet(revision_rows),
        _comment_sheet(calculations),
        _history_sheet(project),
    )
    yield "index.xlsx", write_workbook(*sheets)


def _project_sheet(project: Project) -> Worksheet:
    fields = [field for field in Project._meta.fields if field.name in FACTS]
    columns = [Column(str(field.verbose_name), 28) for field in fields]
    return Worksheet(_("Project"), columns, [[getattr(project, field.name) for field in fields]])


def _revision_sheet(rows: list[list[Value]]) -> Worksheet:
    columns = [
        Column(_("Document number"), 18),
        Column(_("Revision"), 10),
        Column(_("Status"), 18),
        Column(_("Result"), 40),
        Column(_("Issued"), 17, _MOMENT),
        Column(_("Issued by"), 24),
        Column(_("Reviewer"), 24),
        Column(_("Revision note"), 36),
        Column(_("Signed report"), 40),
        Column(_("Issued with loads out of date"), 36),
    ]
    return Worksheet(_("Revisions"), columns, rows)


def _revision_row(revision: Revision, file_name: str) -> list[Value]:
    approval = revision.signed_approval
    return [
        revision.cover["document_number"],
        revision.letter,
        _status(revision.status, passed=revision.passed),
        _result(str(revision.verdict.label), revision),
        _local(revision.issued_at),
        revision.cover["designer"],
        approval.name if approval else None,
        revision.note,
        file_name if revision.is_signed else _("Not signed yet"),
        revision.cover.get("reason") or None,
    ]


def _comment_sheet(calculations: QuerySet[Calculation]) -> Worksheet:
    columns = [
        Column(_("Document number"), 18),
        Column(_("Revision"), 10),
        Column(_("Number"), 10),
        Column(_("About"), 50),
        Column(_("What"), 24),
        Column(_("Who"), 24),
        Column(_("When"), 17, _MOMENT),
        Column(_("Text"), 80),
        Column(_("Status")),
    ]
    issued = calculations.filter(revisions__number=1).defer("inputs", "draft")
    rows = (row for each in issued for row in _comment_rows(each))
    return Worksheet(_("Comments"), columns, rows)


def _comment_rows(calculation: Calculation) -> Iterator[list[Value]]:
    """A thread's rows have its number, and the revision where it began."""
    sent = Review.objects.filter(revision__calculation=calculation).exclude(message="")
    for review in sent.order_by("pk"):
        start = [calculation.document_number, review.revision.letter, None, None]
        yield [
            *start,
            _("Message to the reviewer"),
            str(review.submitted_by),
            None,
            review.message,
            None,
        ]
    latest = calculation.revisions.latest("number")
    quotes, authors = CommentQuotes(), set(review_status.authors(latest))
    threads = review_status.comments_up_to(latest).prefetch_related(
        "author", "replies__author", "revision"
    )
    for number, comment in enumerate(threads, 1):
        about = quotes.of(comment) or _("The whole calculation")
        place: list[Value] = [calculation.document_number, comment.revision.letter, number, about]
        state = _("Answered") if comments.is_answered(comment, authors) else _("Unanswered")
        for what, who, when, text in _messages_in(comment):
            yield [
                *place,
                what,
                who,
                _local(when),
                text,
                state if comment.is_open else _("Resolved"),
            ]


def _messages_in(comment: Comment) -> Iterator[tuple[str, str, datetime, str | None]]:
    yield _("Comment"), str(comment.author), comment.created_at, comment.text
    for reply in comment.replies.all():
        yield _("Answer"), str(reply.author), reply.created_at, reply.text
    if comment.resolved_at:
        yield _("Resolved"), str(comment.resolved_by), comment.resolved_at, None


def _history_sheet(project: Project) -> Worksheet:
    texts = (_("Who"), _("Document number"), _("What"), _("Field"), _("Before"), _("After"))
    columns = [Column(_("When"), 17, _MOMENT), *(Column(text, 28) for text in texts)]
    rows: Iterator[list[Value]] = (
        [
            _local(entry.event.at),
            entry.event.user.full_name,
            entry.event.document_number,
            entry.title,
            change.label,
            change.before,
            change.after,
        ]
        for entry in project_history.entries(project, project_history.events_of(project).iterator())
        for change in entry.changes or [project_history.Change("", "", "")]
    )
    return Worksheet(_("History"), columns, rows)


def _local(moment: datetime) -> datetime:
    return timezone.localtime(moment).replace(microsecond=0)
