"""What the API takes and gives. Documents and results are the engine's, and pass as they are."""

from datetime import datetime
from typing import Annotated, Any, Generic, Literal, TypeVar

from ninja import Schema
from pydantic import Field

from projects import models
from projects.models.calculation import engine_version
from projects.models.revision import letter_of

MOST = 1_000_000_000
Number = Annotated[int, Field(ge=1, le=MOST)]
Item = TypeVar("Item")

_VERDICT = "pass, fail, no_check or refused"
_UTILISATION = "Of the governing check"


class Page(Schema, Generic[Item]):
    items: list[Item]
    page: int
    next_page: int | None = Field(description="null on the last page")


class Project(Schema):
    id: int
    name: str
    number: str
    client: str
    property_designation: str
    municipality: str
    notes: str
    is_restricted: bool


class CalculationSummary(Schema):
    """Made from a row of `listing.listed`."""

    id: int
    project_id: int
    project_name: str = Field(validation_alias="project.name")
    document_number: str
    name: str
    kind: str
    version: int
    has_errors: bool = Field(description="What is typed in the browser gives no result")
    verdict: str | None = Field(
        description=f"{_VERDICT}; null while the inputs have errors or await recalculation"
    )
    utilisation: float | None = Field(description=_UTILISATION)
    is_complete: bool | None = Field(description="Of a submission")
    span_m: float | None
    collapse_load_kpa: float | None
    revision: str | None = Field(description="The letter of the latest revision")
    status: str = Field(description="not_issued, or the status of the latest revision")
    updated_at: datetime
    updated_by: str = Field(validation_alias="updated_by.full_name")

    @staticmethod
    def resolve_verdict(row: models.Calculation) -> str | None:
        is_refused = row.verdict == models.Verdict.REFUSED
        return row.verdict if is_refused or _is_fresh(row) else None

    @staticmethod
    def resolve_utilisation(row: models.Calculation) -> float | None:
        return row.utilisation if _is_fresh(row) else None

    @staticmethod
    def resolve_is_complete(row: models.Calculation) -> bool | None:
        return row.is_complete if row.is_submission and _is_fresh(row) else None

    @staticmethod
    def resolve_revision(row: Any) -> str | None:
        return letter_of(row.revision_number) if row.revision_number else None

    @staticmethod
    def resolve_status(row: Any) -> str:
        return _status(row.status) if row.revision_number else "not_issued"


class Calculation(CalculationSummary):
    document: dict[str, Any] = Field(description="The last valid document")


class Revision(Schema):
    id: int
    calculation_id: int
    calculation_version: int
    letter: str
    note: str
    language: str
    verdict: str = Field(description=_VERDICT)
    utilisation: float | None = Field(description=_UTILISATION)
    status: str = Field(description="issued, submitted, changes_requested, approved or superseded")
    is_brief: bool
    is_signed: bool = Field(description="Its report can be fetched")
    issued_at: datetime
    issued_by: str

    @staticmethod
    def resolve_status(revision: models.Revision) -> str:
        return _status(revision.status)

    @staticmethod
    def resolve_issued_by(revision: models.Revision) -> str:
        return str(revision.cover["designer"])


class Result(Schema):
    """What `skyddsrum calc --json` prints."""

    status: Literal["pass", "fail"]
    values: dict[str, dict[str, Any]]
    checks: dict[str, dict[str, Any]]
    bars: dict[str, Any]
    warnings: list[str]
    not_covered: list[str]
    open_items: list[dict[str, str]]


class Progress(Schema):
    status: Literal["pending"]
    stage: str
    percent: int


class Error(Schema):
    field: str = Field(description="A dotted path in the document, a parameter, or empty")
    message: str


class Refusal(Schema):
    status: str
    errors: list[Error]
    version: int | None = Field(None, description="The current one, if a stale one was named")


def _is_fresh(row: models.Calculation) -> bool:
    return not row.has_errors and row.engine_version == engine_version()


def _status(status: str) -> str:
    """In the words that the archive is searched by."""
    return "issued" if status == models.Status.DRAFT else str(status)
