"""Read from WeasyPrint's boxes, which know what each piece of text belongs to."""

from django.template.loader import render_to_string
from weasyprint.formatting_structure import boxes

from projects.reports import pdf

HEADINGS = {"h1", "h2", "h3", "h4", "thead"}


def texts(box, ancestors=()):
    if isinstance(box, boxes.TextBox):
        if box.text.strip():
            yield box, ancestors
    elif box.element is None or box.element.get("class") != "watermark":
        for child in getattr(box, "children", ()):
            yield from texts(child, (*ancestors, box))


def bodies(report):
    for number, page in enumerate(report.layout.pages, 1):
        yield number, page._page_box, list(texts(page._page_box.children[0]))


def test_no_text_leaves_its_cell_or_the_page(report):
    for number, page, found in bodies(report):
        assert found, f"page {number} is empty"
        for text, ancestors in found:
            cells = [box for box in ancestors if isinstance(box, boxes.TableCellBox)]
            where = f"{text.text!r} on page {number}"
            for frame in (page, *cells):
                assert text.position_x >= frame.border_box_x() - 1, where
                right = frame.border_box_x() + frame.border_width()
                assert text.position_x + text.width <= right + 1, where
            assert text.position_y + text.height <= page.content_box_y() + page.height + 2, where


def test_no_heading_is_left_at_the_foot_of_a_page(report):
    for number, _, found in bodies(report):
        text, ancestors = found[-1]
        names = {box.element_tag for box in ancestors}
        classes = {box.element.get("class") for box in ancestors if box.element is not None}
        assert not names & HEADINGS, f"{text.text!r} on page {number}"
        assert not {"group", "lead", "overview-title"} & classes, f"{text.text!r} on page {number}"


def test_no_page_before_the_appendices_is_half_empty(report):
    for number, page, found in list(bodies(report))[:-1]:
        if any(
            box.element.get("class") == "further" for box in found[-1][1] if box.element is not None
        ):
            break
        lowest = max(text.position_y + text.height for text, _ in found)
        assert lowest - page.content_box_y() > 0.6 * page.height, f"page {number}"


def test_no_row_is_cut_by_a_page_break(report):
    pages_of_rows = {}
    for number, _, found in bodies(report):
        for _, ancestors in found:
            if not any(box.element_tag == "thead" for box in ancestors):
                for row in (box for box in ancestors if isinstance(box, boxes.TableRowBox)):
                    pages_of_rows.setdefault(row.element, set()).add(number)
    assert len(pages_of_rows) > 100
    assert all(len(pages) == 1 for pages in pages_of_rows.values())


def test_a_line_that_only_its_last_space_overfills_is_not_broken_after_its_first_word():
    item = {"text": "Relativ strålning, hela skyddsrummet", "source": "SR 15 6:32"}
    paragraph = render_to_string("report/paragraph.html", {"item": item})
    html = "".join(f'<div style="width: {px}px">{paragraph}</div>' for px in range(185, 225, 2))
    without_margins = [page._page_box.children[0] for page in pdf.lay_out(html).pages]
    found = [text.text for body in without_margins for text, _ in texts(body)]
    assert {it.strip() for it in found} == {
        *("Relativ strålning, hela", "skyddsrummet"),
        "Relativ strålning, hela skyddsrummet",
        "[SR 15 6:32]",
    }
