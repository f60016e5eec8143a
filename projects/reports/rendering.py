"""The two ways to a report."""

import dataclasses
import gc
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from calculations.documents import as_stored, write_document
from calculations.inputs.fields import Document
from calculations.kinds import calculate
from calculations.sheet import Language, Result
from projects.reports.brief import EXTENTS, MOST_PAGES
from projects.reports.cover import Cover, Rendered
from projects.reports.progress import watching_pages
from projects.reports.sheets import sheet_pages
from projects.reports.words import words

_ROWS_PER_PAGE = 34
_USUAL_THRESHOLDS = gc.get_threshold()
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


@contextmanager
def rare_garbage_collection() -> Iterator[None]:
    """Nearly all of a layout lives until the end, so frequent garbage collection finds nothing."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*_USUAL_THRESHOLDS)


@rare_garbage_collection()
def render_report(
    result: Result,
    document_bytes: bytes,
    cover: Cover,
    language: Language,
    progress: Callable[[float], None] | None = None,
) -> Rendered:
    """The unsigned report. `progress` is told the share that is done, from 0 to 1."""
    # WeasyPrint takes a second to load, and most processes never need it.
    from projects.reports import assets, content, notes, pdf

    tell = progress or (lambda share: None)
    tell(0.0)
    appendix = result.appendix and cache(result.appendix)  # its pages and its sheets both read it
    result = dataclasses.replace(result, appendix=appendix)
    logo = assets.printable_logo(cover.logo)
    document = as_stored(json.loads(document_bytes))  # it may have been issued before an upgrade
    expected_pages, reached = 1.0, 0

    def begin_page(number: int) -> None:
        nonlocal reached
        if number > reached:  # the first page is laid out again when the contents are known
            reached = number
            tell(0.15 + 0.55 * min(number / expected_pages, 1))

    for extent in EXTENTS:
        html = content.report_html(
            result, document, cover, language, has_logo=logo is not None, extent=extent
        )
        expected_pages = max(expected_pages, 1 + html.count("<tr") / _ROWS_PER_PAGE)
        with watching_pages(begin_page):
            pages = pdf.lay_out(html, logo, pictures=notes.pictures_in(document))
        if not cover.is_brief or len(pages.pages) <= MOST_PAGES:
            break
    if appendix and not cover.is_brief:
        pages = pages.copy([*pages.pages, *sheet_pages(appendix().exports(), cover, language)])
    tell(0.75)
    written = pdf.archival_pdf(pages, document_bytes, words(language)["attachment"])
    tell(1.0)
    return Rendered(written, pdf.signature_boxes(pages), len(pages.pages))


def render_draft(document: Document, language: Language, cover: Cover | None = None) -> bytes:
    """Raises `Refused` if the document cannot be calculated."""
    draft = dataclasses.replace(cover or Cover(), is_draft=True)
    return render_report(calculate(document), write_document(document), draft, language).pdf
