from datetime import datetime
from io import BytesIO
from zoneinfo import ZoneInfo

import pytest
from PIL import Image, ImageChops
from pyhanko.sign.general import SigningError

from projects.signing import verify
from projects.signing.event_loop import wait_for
from tests.projects.signing import samples
from tests.projects.signing.samples import pdfsig, poppler, signed_by

LONG_NAME = "Åke Östen Ängel " * 6 + "Sist"


def test_pdfsig_calls_both_signatures_valid(tmp_path):
    text = pdfsig(tmp_path, samples.approved())
    assert text.count("Signature is Valid.") == 2
    assert text.count("ETSI.CAdES.detached") == 2
    assert "Common Name: Konstruktör Åäö" in text
    assert "Total document signed" in text.split("Signature #2")[1]


def test_pdfsig_notices_a_changed_byte(tmp_path):
    changed = samples.signed().replace(b"%PDF-1.7", b"%PDF-1.6")
    assert "Digest Mismatch" in pdfsig(tmp_path, changed)


def test_a_signature_only_appends():
    assert samples.signed().startswith(samples.rendered())
    assert samples.approved().startswith(samples.signed())


def test_a_field_is_signed_once():
    with pytest.raises(SigningError):
        signed_by("Designer Two", samples.signed())


def test_the_pdf_a_declaration_is_kept_and_every_font_is_embedded(tmp_path):
    metadata = poppler(tmp_path, samples.approved(), "pdfinfo", "-meta")
    assert "pdfaid" in metadata
    assert metadata == poppler(tmp_path, samples.rendered(), "pdfinfo", "-meta")
    fonts = poppler(tmp_path, samples.approved(), "pdffonts").splitlines()[2:]
    assert any("SkyddsrumSans" in font for font in fonts)
    assert {tuple(font.split()[-5:-2]) for font in fonts} == {("yes", "yes", "yes")}


@pytest.mark.parametrize(
    ("language", "heading"), [("sv", "Digitalt signerad av"), ("en", "Digitally signed by")]
)
def test_the_stamp_shows_the_name_and_the_recorded_time(tmp_path, language, heading):
    moment = datetime(2031, 7, 1, 14, 30, tzinfo=ZoneInfo("Europe/Stockholm"))
    pdf = signed_by("Konstruktör Åäö", language=language, moment=moment)
    text = poppler(tmp_path, pdf, "pdftotext", after=["-"])
    assert f"{heading}\nKonstruktör Åäö\n2031-07-01 14:30 CEST" in text.replace("\n\n", "\n")
    assert verify(pdf).signatures[0].signed_at == moment


@pytest.mark.parametrize("name", [LONG_NAME, "W" * 64, r"(a) \ <b>{x}</b> %(ts)s 李"])
def test_any_name_is_certified_in_full_and_drawn_inside_its_box(tmp_path, name):
    pdf = signed_by(name)
    assert verify(pdf).signatures[0].name == name

    def picture(file):
        poppler(tmp_path, file, "pdftoppm", "-r", "72", "-singlefile", after=[tmp_path / "page"])
        return Image.open(BytesIO((tmp_path / "page.ppm").read_bytes()))

    left, _, right, _ = ImageChops.difference(picture(pdf), picture(samples.unsigned())).getbbox()
    _, x1, _, x2, _ = samples.BOXES["designer"]
    assert x1 < left < x1 + 60 < right < x2


def test_it_works_where_an_event_loop_is_running():
    async def inside():
        return verify(signed_by("Designer One"))

    assert wait_for(inside()).is_whole
