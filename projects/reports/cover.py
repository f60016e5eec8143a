"""What goes into a report besides the calculation, and what comes out."""

import datetime
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.sheet import Text

LABELS = {
    "firm_name": Text("The firm's name", "Företagets namn"),
    "project_name": Text("Project name", "Projektnamn"),
    "project_number": Text("Project number", "Uppdragsnummer"),
    "client": Text("Client", "Beställare"),
    "property_designation": Text("Property designation", "Fastighetsbeteckning"),
    "municipality": Text("Municipality", "Kommun"),
    "document_number": Text("Document number", "Dokumentnummer"),
    "designer": Text("The designer's name", "Konstruktörens namn"),
    "note": Text("Revision note", "Revisionen avser"),
    "reason": Text("Reason for the old loads", "Skäl till de gamla lasterna"),
}


@dataclass(frozen=True, kw_only=True)
class Cover:
    """Whose report it is. What is left empty is left out."""

    firm_name: str = ""
    logo: bytes | None = None  # PNG, JPEG or WebP
    project_name: str = ""
    project_number: str = ""
    client: str = ""
    property_designation: str = ""
    municipality: str = ""
    subject: str = ""  # the calculation's own name
    document_number: str = ""
    revision: str = ""
    date: datetime.date = field(default_factory=datetime.date.today)
    designer: str = ""
    note: str = ""
    is_draft: bool = False
    is_brief: bool = False  # the brief report, and not the full one
    # Why each origin's loads are out of date, in each language, and why it is issued all the same.
    out_of_date: dict[str, dict[str, str]] = field(default_factory=dict, hash=False)
    reason: str = ""
    verify_at: str = ""  # the address of the page that verifies the report


class SignatureBox(NamedTuple):
    """Room for a stamp, in PDF points from the page's lower left corner."""

    page: int
    x1: float
    y1: float
    x2: float
    y2: float


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    signature_boxes: dict[str, SignatureBox]  # "designer" and "reviewer"
    page_count: int
