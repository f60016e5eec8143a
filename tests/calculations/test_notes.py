"""The engineer's notes: where they stand, and what becomes of their pictures."""

import io
import json
import random
import struct
import zlib

import pytest
from PIL import Image

from calculations.documents import examples, read_document, to_data, validate, write_document
from calculations.inputs.notes import pinned
from calculations.inputs.pictures import data_url, rewritten
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from calculations.sheet.public import result_json
from calculations.sheet.storage import freeze, thaw

RED, WHITE = (255, 0, 0), (255, 255, 255)
OPENINGS = [
    {"wall": "south", "offset_mm": offset, "width_mm": 800, "height_mm": 800, "sill_mm": 900}
    for offset in (1500, 5500)
]


def saved(picture, kind="PNG", **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def sketch(colour=RED):
    return saved(Image.new("RGB", (40, 20), colour))


def noise(side, seed=1):
    return Image.frombytes("RGB", (side, side), random.Random(seed).randbytes(3 * side**2))


def kept(file):
    return Image.open(io.BytesIO(rewritten(file)))


def noted(name, *notes, **more):
    return to_data(examples()[name].document) | {"notes": list(notes), **more}


def placed(result):
    return {note.text: section.key for _, section in result.outline() for note in section.notes}


@pytest.mark.parametrize("kind", KINDS)
def test_a_note_on_any_section_changes_no_result(kind):
    document = next(it.document for it in examples().values() if it.document.kind == kind)
    plain = calculate(document)
    keys = [section.key for _, section in plain.outline()]
    notes = [{"section": key, "text": key} for key in keys]
    result = calculate(validate(to_data(document) | {"notes": notes}))
    assert placed(result) == {key: key for key in keys}
    assert result_json(result, "en") == result_json(plain, "en")


def test_notes_are_stored_with_a_result():
    notes = [{"section": "loads", "text": "a\nb"}, {"section": "design.roof", "text": "lost"}]
    result = thaw(json.loads(json.dumps(freeze(calculate(validate(noted("wall-plain", *notes)))))))
    assert placed(result) == {"a\nb": "loads", "lost": "unplaced_notes"}


@pytest.mark.parametrize(
    ("openings", "first", "second"),
    [
        (OPENINGS[1:], "unplaced_notes", "design.opening1"),
        (OPENINGS[::-1], "design.opening2", "design.opening1"),
        ([OPENINGS[0] | {"width_mm": 700}], "design.opening1", "unplaced_notes"),
    ],
)
def test_a_note_follows_its_member_or_is_set_apart(openings, first, second):
    notes = [{"section": f"design.opening{n}", "text": str(n)} for n in (1, 2)]
    document = validate(noted("d03-101", *notes, openings=OPENINGS))
    notes = [pinned(note, document).model_dump() for note in document.notes]
    result = calculate(validate(noted("d03-101", *notes, openings=openings)))
    assert placed(result) == {"1": first, "2": second}


@pytest.mark.parametrize(
    ("file", "colour"),
    [
        (saved(Image.new("RGBA", (8, 8), (0, 0, 0, 0))), WHITE),
        (saved(Image.new("LA", (8, 8), (0, 0))), WHITE),
        (saved(Image.new("P", (8, 8), 0), transparency=0), WHITE),
        (saved(Image.new("RGB", (8, 8), RED), transparency=RED), WHITE),
        (saved(Image.new("I;16", (8, 8), 257 * 100)), (100, 100, 100)),
        (saved(Image.new("1", (8, 8), 0)), (0, 0, 0)),
        (saved(Image.new("CMYK", (8, 8), (0, 255, 255, 0)), "JPEG"), RED),
        (saved(Image.new("RGB", (8, 8), RED), icc_profile=b"no profile"), RED),
    ],
    ids=range(8),
)
def test_any_mode_becomes_rgb_on_white(file, colour):
    picture = kept(file)
    assert picture.mode == "RGB"
    assert picture.getpixel((4, 4)) == pytest.approx(colour, abs=2)


def test_a_photograph_is_turned_upright_and_loses_its_metadata():
    photograph, exif = Image.new("RGB", (40, 20), "white"), Image.Exif()
    photograph.paste(RED, (0, 0, 20, 20))
    exif.update({0x0112: 6, 0x013B: "Secret"})  # to be turned clockwise; the artist
    file = saved(photograph, "JPEG", exif=exif, comment="Secret") + b"Secret"
    assert b"Secret" not in rewritten(file)
    assert kept(file).size == (20, 40)
    assert kept(file).getpixel((10, 5)) == pytest.approx(RED, abs=5)


def test_a_large_picture_is_shrunk_to_the_limits():
    assert kept(saved(Image.new("L", (3200, 100)))).size == (1600, 50)
    assert len(rewritten(saved(noise(650)))) <= 300_000


def of_size(width, height):
    head = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    return sketch()[:12] + head + struct.pack(">I", zlib.crc32(head)) + sketch()[33:]


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (b"", "empty"),
        (b"<svg/>", "neither PNG nor JPEG"),
        (saved(Image.new("P", (8, 8)), "GIF"), "neither PNG nor JPEG"),
        (saved(noise(50))[:2000], "cut short"),
        (saved(noise(50), "JPEG")[:1000], "cut short"),
        (of_size(5001, 5000), "25 million pixels"),
        (of_size(60_000, 60_000), "25 million pixels"),
        (sketch() + bytes(10_000_000), "larger than 10 MB"),
    ],
    ids=range(8),
)
def test_a_refused_file_is_told_why(file, cause):
    with pytest.raises(Refused, match=cause):
        rewritten(file)


def pictured(picture, caption="Sketch"):
    return {"section": "loads", "picture": picture, "caption": caption}


@pytest.mark.parametrize(
    ("notes", "field", "cause"),
    [
        ([pictured(data_url(sketch()), " ")], "notes.0.caption", "caption"),
        ([pictured("sketch.png")], "notes.0.picture", "data:image/png"),
        ([pictured(data_url(b"GIF89a"))], "notes.0.picture", "neither PNG"),
        ([pictured(data_url(bytes(300_001)))], "notes.0.picture", "300 kB"),
        ([pictured(data_url(sketch()))] * 13, "notes.12.picture", "at most 12"),
    ],
)
def test_a_document_s_pictures_are_checked(notes, field, cause):
    with pytest.raises(Refused, match=cause) as refused:
        validate(noted("wall-plain", *notes))
    assert [it.field for it in refused.value.problems] == [field]


def test_the_largest_document_can_be_read_back():
    note = pictured(data_url(sketch().ljust(300_000, b"\0")))
    notes = [note] * 12 + [{"section": "loads"}] * 38
    document = validate(noted("wall-plain", *(it | {"text": "字" * 4000} for it in notes)))
    assert read_document(write_document(document)) == document
