"""Even if markup got into a report's HTML, the renderer would open no connection and no file."""

import socket
from io import BytesIO

import pytest
from PIL import Image
from pyhanko.pdf_utils.reader import PdfFileReader

from projects.reports import pdf

USES = (
    '<link rel="stylesheet" href="{0}"><link rel="attachment" href="{0}">'
    "<style>@import '{0}'; @font-face {{ font-family: f; src: url({0}) }}"
    "p {{ font-family: f; background: url({0}) }}</style>"
    '<p>Text</p><img src="{0}"><object data="{0}"></object><embed src="{0}">'
    '<a rel="attachment" href="{0}">link</a>'
    '<svg width="9" height="9"><image href="{0}" width="9" height="9"/><use href="{0}#a"/></svg>'
)


def rendered(address, logo=None):
    return pdf.archival_pdf(pdf.lay_out(USES.format(address), logo), b"{}", "Inputs")


def test_it_opens_no_connection():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        rendered(f"http://127.0.0.1:{listener.getsockname()[1]}/a.png")
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):  # a connection would be waiting here
            listener.accept()


def test_it_opens_no_file(tmp_path):
    Image.new("RGB", (9, 9), "red").save(file := tmp_path / "a.png")
    for address in (file.as_uri(), file):
        written = rendered(address)
        assert b"/Image" not in written
        attached = PdfFileReader(BytesIO(written)).root["/AF"]
        assert {each.get_object()["/EF"]["/F"].data for each in attached} == {b"{}"}
    given = pdf.lay_out('<img src="report:logo">', file.read_bytes())
    assert b"/Image" in pdf.archival_pdf(given, b"{}", "Inputs")
