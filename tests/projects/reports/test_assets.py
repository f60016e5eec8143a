import io

import pytest
from PIL import Image

from calculations.sheet import Refused
from projects.reports.assets import printable_html, printable_logo
from projects.reports.pdf import BundleFetcher


def test_the_fetcher_gives_only_what_it_holds(tmp_path):
    file = tmp_path / "note.txt"
    file.write_text("on disk")
    fetcher = BundleFetcher({"report:logo": b"held"})
    assert fetcher.fetch("report:logo").read() == b"held"
    for url in (file.as_uri(), "data:text/plain,inline"):
        with pytest.raises(ValueError, match="fetches nothing"):
            fetcher.fetch(url)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Åsa Øst, Łódź, φ16 ≤ Київ", "Åsa Øst, Łódź, φ16 ≤ Київ"),
        ("a\u030a", "å"),
        ("⌀16", "Ø16"),
        ("\ue000", "?"),
        ("a\u202eb\x07c", "ab c"),
        ("＜b＞", "&lt;b&gt;"),
    ],
)
def test_characters_that_the_fonts_lack_get_stand_ins(typed, printed):
    assert printable_html(typed) == printed


def test_a_logo_becomes_small_and_rgb():
    photo = io.BytesIO()
    Image.new("CMYK", (3000, 1000)).save(photo, "JPEG")
    logo = Image.open(io.BytesIO(printable_logo(photo.getvalue())))
    assert (logo.mode, logo.size) == ("RGB", (900, 300))


def test_a_logo_that_is_no_picture_is_refused():
    with pytest.raises(Refused, match="logo cannot be read"):
        printable_logo(b"<svg/>")
