"""From the report's HTML to pages and a PDF/A file."""

import io
from collections.abc import Mapping
from typing import Any

from weasyprint import CSS, HTML, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from projects.reports import assets
from projects.reports.cover import SignatureBox

ATTACHMENT_NAME = "calculation.json"
_ROLES = ("designer", "reviewer")
_POINTS_PER_PIXEL = 0.75


class BundleFetcher(URLFetcher):  # type: ignore[misc]
    """Hands out the bytes that it was given. It opens no file and no connection."""

    def __init__(self, bundle: dict[str, bytes]) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=False)
        self._bundle = bundle

    def fetch(self, url: str, headers: object = None) -> Any:
        if url not in self._bundle:
            raise ValueError(f"a report fetches nothing: {url}")
        return URLFetcherResponse(url, self._bundle[url])


def lay_out(
    html: str, logo: bytes | None = None, styles: str = "", pictures: Mapping[str, bytes] = {}
) -> Any:
    """WeasyPrint's pages."""
    fetcher = BundleFetcher(
        assets.fonts() | dict(pictures) | ({assets.LOGO_URL: logo} if logo else {})
    )
    fonts = FontConfiguration()
    css = CSS(string=styles or assets.stylesheet(), font_config=fonts, url_fetcher=fetcher)
    return HTML(string=html, url_fetcher=fetcher).render(
        font_config=fonts, stylesheets=[css], pdf_variant="pdf/a-3b"
    )


def archival_pdf(pages: Any, document_bytes: bytes, description: str) -> bytes:
    attachment = Attachment(
        file_obj=io.BytesIO(document_bytes),
        name=ATTACHMENT_NAME,
        description=description,
        relationship="Source",
    )
    return bytes(pages.write_pdf(pdf_variant="pdf/a-3b", attachments=[attachment]))


def signature_boxes(pages: Any) -> dict[str, SignatureBox]:
    boxes = {}
    for index, page in enumerate(pages.pages):
        for role in _ROLES:
            if anchor := page.anchors.get(f"signature-{role}"):
                left, top, right, bottom = anchor
                corners = (left, page.height - bottom, right, page.height - top)
                points = (round(each * _POINTS_PER_PIXEL, 2) for each in corners)
                boxes[role] = SignatureBox(index, *points)
    return boxes
