"""Files that are handed to the browser."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from calculations.documents import workbook

_CONTENT_TYPES = {
    "dxf": "image/vnd.dxf",
    "ifc": "application/x-step",
    "json": "application/json",
    "pdf": "application/pdf",
    "xlsx": workbook.CONTENT_TYPE,
}
_LONGEST_STEM = 80


def file_name(*parts: str, extension: str) -> str:
    """Only letters, digits and hyphens, whatever a user has typed."""
    stem = re.sub(r"[\W_]+", "-", " ".join(parts))[:_LONGEST_STEM].strip("-")
    return f"{stem}.{extension}"


def file_response(content: bytes, name: str) -> HttpResponse:
    return HttpResponse(
        content,
        content_type=_CONTENT_TYPES[name.rpartition(".")[2]],
        headers={
            "Content-Disposition": content_disposition_header(True, name),
            "Cache-Control": "private, no-store",
        },
    )
