import io
import re
from dataclasses import replace

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

from calculations.documents import examples
from calculations.kinds import calculate
from calculations.sheet.failures import failures
from projects import signing
from projects.reports import Cover, pdf, rendering
from projects.reports.brief import EXTENTS, Extent
from projects.reports.content import report_html
from projects.reports.rendering import rare_garbage_collection
from tests.projects.reports.conftest import COVER, MARKUP, report_of
from tests.projects.signing import samples


def test_the_example_keeps_within_its_pages(example):
    assert len(example.pages + example.sheets) == example.rendered.page_count <= 28


def test_the_complete_shelter_keeps_within_its_pages():
    document = examples()["shelter-120-places"].document
    result = replace(calculate(document), appendix=None)
    with rare_garbage_collection():
        pages = pdf.lay_out(report_html(result, document, COVER, "sv")).pages
    assert len(pages) <= 50


@pytest.mark.parametrize("name", ["example", "brief"])
def test_the_first_two_pages_are_enough_to_decide_from(name, request):
    report = request.getfixturevalue(name)
    result = report.result
    spread = report.poppler("pdftotext", "-", "-raw", "-l", "2").replace("-\n", "-")
    wanted = ["Figur 1. Plan", "Antaganden", "C25/30" if name == "example" else "C30/37"]
    wanted += [it.to("sv") for it in (*result.not_covered, *result.warnings)]
    wanted += [it.message.to("sv") for it in result.open_items]
    for layer in result.layers.values():
        used = result.governing(layer.member).printed.replace(".", ",")
        wanted += [layer.notation, result.members[layer.member].size.to("sv"), f"{used} OK"]
    assert not [it for it in wanted if "".join(it.split()) not in "".join(spread.split())]


def test_the_brief_report_says_what_it_is_and_keeps_the_chapters(brief):
    assert brief.rendered.page_count <= 12
    assert "Kortfattad beräkningsrapport" in brief.pages[0]
    assert all("kortfattad rapport" in page for page in brief.pages)
    for number, chapter in enumerate(brief.result.chapters, 1):
        assert f"{number} {chapter.title.to('sv')}" in " ".join(brief.pages)


def test_a_brief_report_that_is_too_long_is_cut_and_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr(rendering, "MOST_PAGES", 2)
    monkeypatch.setattr(rendering, "EXTENTS", (EXTENTS[0], Extent((), 1, 1, 2)))
    document = examples()["d03-101"].document
    cut = report_of(document, Cover(is_brief=True), "en", tmp_path)
    assert cut.rendered.page_count == 2
    assert "… and 2 more, which the full report has." in " ".join(cut.pages)
    assert str(cut.result.governing().label) in cut.pages[1]


def test_every_page_has_the_running_title_and_the_foot(example):
    pages = example.pages
    for number, page in enumerate(pages, 1):
        assert page.startswith(example.result.title.to("sv"))
        for part in ("K-001", "rev. B, 2026-03-04", f"{number} ({len(pages)})", "Byrån AB"):
            assert part in page
        assert "UTKAST" not in page


def test_the_full_report_ends_with_its_sheets(example, brief):
    assert (len(example.sheets), brief.sheets) == (
        len(example.result.appendix().exports()["sheets"]),
        [],
    )
    for sheet in example.sheets:
        assert all(it in sheet for it in ("K-001", "UTGIVEN", "2026-03-04", "Byrån AB", "1:50"))


def test_a_draft_says_so_on_every_page(awkward):
    assert (
        sum("DRAFT" in page for page in awkward.pages + awkward.sheets)
        == awkward.rendered.page_count
    )


def test_the_first_page_gives_the_verdict_and_the_governing_check(example):
    first = example.pages[0]
    assert "Alla kontroller är uppfyllda" in first
    assert example.result.governing().label.to("sv") in first


def test_the_first_page_says_how_to_verify_all_but_a_draft(example, awkward):
    assert "Verifiera denna PDF-fil på https://example.com/verify/ eller" in example.pages[0]
    assert "Verify this" not in awkward.pages[0]


def test_the_logo_does_not_ask_to_be_smoothed_which_pdf_a_forbids(awkward):
    _, _, *images = awkward.poppler("pdfimages", "-list").splitlines()
    assert {row.split()[9] for row in images} == {"no"}


def test_a_failing_report_says_so_on_its_first_page(awkward):
    first = awkward.pages[0]
    assert "The requirements are not met" in first
    assert "can stand only as a finding" in first
    assert "approved only as a finding" in first
    assert str(failures(awkward.result)[0].advice[0]) in first


def test_each_piece_of_advice_stands_once_after_the_first_page(awkward):
    rest = " ".join(awkward.pages[1:])
    advice = [str(text) for group in failures(awkward.result) for text in group.advice]
    assert {rest.count(text) for text in advice} == {1}


def test_the_contents_give_each_sections_page(example):
    pages = example.pages
    for number, section in example.result.outline():
        heading = f"{number} {section.title.to('sv')}"
        page = re.search(rf"{re.escape(heading)}[ .]+(\d+)", pages[1])[1]
        assert heading in pages[int(page) - 1]


def test_users_text_stays_text(awkward):
    assert MARKUP.replace("＜b＞", "<b>") + " ? Ø16 Łódź" in awkward.pages[0]
    assert "Name: the report has no font for ? (U+E000)" in " ".join(awkward.pages)


def test_every_font_is_ours_and_embedded(report):
    fonts = report.poppler("pdffonts").splitlines()[2:]
    assert fonts
    for font in fonts:
        assert re.match(r"\w{6}\+Skyddsrum-.* yes +yes +yes ", font)


def test_it_is_pdf_a_3b_with_the_document_and_bookmarks(report):
    root = PdfFileReader(io.BytesIO(report.rendered.pdf)).root
    metadata = root["/Metadata"].data.decode()
    assert re.search(r'part(="|>)3', metadata)
    assert re.search(r'conformance(="|>)B', metadata)
    attachment = root["/AF"][0]
    assert attachment["/AFRelationship"] == "/Source"
    assert attachment["/EF"]["/F"].data == report.document_bytes
    assert root["/Outlines"]["/First"]["/Title"].split() in (
        ["1", "Förutsättningar"],
        ["1", "Conditions"],
    )


def test_the_signature_boxes_are_empty_room_on_the_first_page(report):
    boxes = report.rendered.signature_boxes
    assert boxes["designer"].x2 < boxes["reviewer"].x1
    for page, x1, y1, x2, y2 in boxes.values():
        assert page == 0
        assert x2 - x1 > 200
        assert y2 - y1 > 45
        area = {"-x": x1, "-y": 842 - y2, "-W": x2 - x1, "-H": y2 - y1, "-l": 1}
        options = [text for flag, value in area.items() for text in (flag, str(round(value)))]
        assert set(report.poppler("pdftotext", "-", *options).strip()) <= set("DRAFT \n")


@pytest.mark.parametrize("name", ["example", "brief"])
def test_the_whole_report_takes_both_signatures(name, request, tmp_path):
    rendered = request.getfixturevalue(name).rendered
    unsigned = signing.add_signature_fields(rendered.pdf, rendered.signature_boxes, "sv")
    signed = samples.signed_by("Designer One", unsigned)
    approved = samples.signed_by("Reviewer One", signed, "reviewer")
    assert signing.verify(approved).is_whole
    assert samples.pdfsig(tmp_path, approved).count("Signature is Valid.") == 2


def test_progress_rises_to_one(example):
    assert example.progress == sorted(example.progress)
    assert len(set(example.progress)) > example.rendered.page_count / 2
    assert example.progress[-1] == 1
