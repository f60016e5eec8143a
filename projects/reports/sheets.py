"""The drawing sheets as pages: last in the report, or as a PDF of their own."""

from collections.abc import Sequence
from html import escape
from typing import Any

from calculations.documents.exporting import WRITERS, Exports, drawings_file, model_file
from calculations.figures.sheet_svg import sheet_svg
from calculations.figures.title_block import TitleBlock, pages_of
from calculations.sheet import Language, Text
from projects.reports.cover import Cover

EXTENSIONS = ("pdf", *WRITERS, "ifc")
_OLD_LOADS = "Issued with loads out of date: {why}", "Utgiven med inaktuella laster: {why}"


class NoSheets(Exception):
    """The revision was issued before drawings had sheets."""


def title_block(cover: Cover, language: Language) -> TitleBlock:
    return TitleBlock(
        firm=cover.firm_name,
        project=", ".join(filter(None, (cover.project_name, cover.project_number, cover.client))),
        site=", ".join(filter(None, (cover.property_designation, cover.municipality))),
        subject=cover.subject,
        document_number=cover.document_number,
        revision="" if cover.is_draft else cover.revision,
        date=cover.date.isoformat(),
        designer=cover.designer,
        remark=Text(*_OLD_LOADS, why=cover.reason).to(language) if cover.reason else "",
    )


def sheet_pages(exports: Exports, cover: Cover, language: Language) -> list[Any]:
    """WeasyPrint's pages, each the size of its paper."""
    return list(_laid_out(exports, cover, language).pages) if exports.get("sheets") else []


def sheets_pdf(exports: Exports, cover: Cover, language: Language) -> bytes:
    if not exports.get("sheets"):
        raise NoSheets
    return bytes(_laid_out(exports, cover, language).write_pdf(pdf_variant="pdf/a-3b"))


def file_of(
    extension: str, exports: Exports, cover: Cover, heading: Sequence[str], language: Language
) -> bytes:
    """One of `EXTENSIONS`. `heading` stands first in a workbook, and in the DXF's model space."""
    if extension == "pdf":
        return sheets_pdf(exports, cover, language)
    if extension == "dxf":
        return drawings_file(exports, heading, language, title_block(cover, language))
    if extension == "ifc":
        return model_file(exports, title_block(cover, language), language)
    return WRITERS[extension](exports, heading, language)


def _laid_out(exports: Exports, cover: Cover, language: Language) -> Any:
    from projects.reports import assets, pdf  # WeasyPrint takes a second to load

    styles, body = ["body { margin: 0 } svg { display: block }"], []
    for page in pages_of(exports, title_block(cover, language), language):
        name, (width, height) = f"sheet{page.number}", page.size
        styles.append(
            f"@page {name} {{ size: {width}mm {height}mm; margin: 0 }}"
            f".{name} {{ page: {name}; bookmark-level: 2; bookmark-label: attr(title) }}"
            f".{name} svg {{ width: {width}mm; height: {height}mm }}"
        )
        title = escape(f"{page.number} {page.title}")
        body.append(f'<div class="{name}" title="{title}">{sheet_svg(page, language)}</div>')
    title = escape(" ".join(filter(None, (cover.document_number, cover.subject))))
    html = f'<html lang="{language}"><title>{title}</title><body>{"".join(body)}</body></html>'
    return pdf.lay_out(
        assets.printable_html(html), styles=assets.stylesheet("fonts.css") + "".join(styles)
    )
