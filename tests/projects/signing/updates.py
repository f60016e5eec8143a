"""Incremental updates as other programs write them, and changes to hide in them."""

from datetime import UTC, datetime
from functools import cache
from io import BytesIO

from asn1crypto import keys
from asn1crypto import x509 as asn1
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, NumberObject, StreamObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import PageObject
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext
from weasyprint import HTML, Attachment

from projects.signing import add_signature_fields, certify, sign
from projects.signing.event_loop import wait_for
from projects.signing.signatures import _signer
from tests.projects.servers import clock, clock_root
from tests.projects.signing.samples import AUTHORITY, BOXES

PERSON = certify(AUTHORITY, "Designer One")


@cache
def signed_report(pages=2, drawings=2):
    """Built as a real one: its pages and their see-through drawings share one list of resources."""
    page = '<h1 style="break-before: page">Tak</h1><h2><a href="#end">350 mm</a></h2>'
    page += '<span style="opacity: 0.5">ø16</span>' * drawings
    pdf = HTML(string=f"<html lang=sv><title>Tak</title>{page * pages}<p id=end>Slut").write_pdf(
        pdf_variant="pdf/a-3b", attachments=[Attachment(file_obj=BytesIO(b"{}"), name="a.json")]
    )
    return sign(add_signature_fields(pdf, BOXES, "sv"), "designer", PERSON, "sv", datetime.now(UTC))


def _asn1(credential):
    return asn1.Certificate.load(credential.certificate.public_bytes(Encoding.DER))


@cache
def _stamper():
    key = clock().key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return DummyTimeStamper(_asn1(clock()), keys.PrivateKeyInfo.load(key))


def _writer(pdf, change):
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    if change:
        writer._update_meta = lambda: None  # it would write over a change to the metadata
        change(writer)
    return writer


def saved(pdf, change=None):
    _writer(pdf, change).write(output := BytesIO())
    return output.getvalue()


def countersigned(pdf, change=None):
    metadata = signers.PdfSignatureMetadata("reviewer", subfilter=fields.SigSeedSubFilter.PADES)
    signing = signers.PdfSigner(metadata, _signer(PERSON)).async_sign_pdf(_writer(pdf, change))
    return wait_for(signing).getvalue()


def time_stamped(pdf, change=None, *, field=None, with_validation_data=False):
    context = ValidationContext([_asn1(clock_root())]) if with_validation_data else None
    stamper = signers.PdfTimeStamper(_stamper(), field)
    return wait_for(stamper.async_timestamp_pdf(_writer(pdf, change), "sha256", context)).getvalue()


def with_validation_data(pdf, change=None):
    def add(writer):
        DocumentSecurityStore.supply_dss_in_writer(writer, b"signature", certs=[_asn1(AUTHORITY)])
        if change:
            change(writer)

    return saved(pdf, add)


def _page(writer, index=0):
    return writer.root["/Pages"]["/Kids"][index]


def _field(writer, index):
    return writer.root["/AcroForm"]["/Fields"][index]


def _first(dictionary):
    return next(iter(dictionary.values())).get_object()


def _box(*corners):
    return ArrayObject(map(NumberObject, corners))


def _drawing(writer):
    form = {"/Subtype": generic.pdf_name("/Form"), "/BBox": _box(0, 0, 99, 99)}
    return writer.add_object(StreamObject(form, stream_data=b"0 0 99 99 re f"))


def _looks(writer):
    return DictionaryObject({"/N": _drawing(writer)})


def _script(_):
    script = {"/S": generic.pdf_name("/JavaScript"), "/JS": generic.pdf_string("1")}
    return DictionaryObject(script)


def _setting(find, key, make):
    def change(writer):
        target = find(writer)
        target[key] = make(writer) if callable(make) else make
        writer.update_container(target)

    return change


def _rewriting(find, edit=lambda _: b"0 0 99 99 re f"):
    def change(writer):
        old = find(writer)
        kept = {key: value for key, value in old.items() if key not in ("/Filter", "/Length")}
        ref = old.container_ref
        writer.objects[ref.generation, ref.idnum] = StreamObject(kept, stream_data=edit(old.data))

    return change


def _annotating(subtype, *, is_field=False, **more):
    def change(writer):
        names = {"/Subtype": subtype, **{f"/{key}": value for key, value in more.items()}}
        annotation = DictionaryObject({k: generic.pdf_name(v) for k, v in names.items()})
        annotation["/Rect"], annotation["/T"] = _box(0, 0, 99, 99), generic.pdf_string("new")
        ref = writer.add_object(annotation)
        writer.register_annotation(writer.root["/Pages"]["/Kids"].raw_get(0), ref)
        if is_field:
            writer.root["/AcroForm"]["/Fields"].append(ref)
            writer.update_container(writer.root["/AcroForm"])

    return change


def _resources(writer):
    return _page(writer)["/Resources"]


def _font(writer):
    return _first(_resources(writer)["/Font"])


def _last_page_dropped(writer):
    writer.root["/Pages"]["/Kids"].pop()
    _setting(lambda w: w.root["/Pages"], "/Count", NumberObject(1))(writer)


def _attachment(writer):
    return writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"]["/F"]


def _posing_as(key):
    """A page's contents are rewritten, and offered as something that may be."""

    def change(writer):
        contents = _page(writer).raw_get("/Contents")
        _rewriting(lambda _: contents.get_object())(writer)
        if key == "/CRLs":
            store = DictionaryObject({key: ArrayObject([contents])})
            _setting(lambda w: w.root, "/DSS", writer.add_object(store))(writer)
        else:
            _setting(lambda w: _field(w, 1), key, DictionaryObject({"/N": contents}))(writer)

    return change


TEXT = generic.pdf_string("Another")
TAMPERINGS = {
    "first page's text": _rewriting(lambda w: _page(w)["/Contents"]),
    "last page's text": _rewriting(lambda w: _page(w, -1)["/Contents"]),
    "other contents": _setting(_page, "/Contents", _drawing),
    "cropped page": _setting(_page, "/CropBox", _box(0, 0, 99, 99)),
    "new page": lambda w: w.insert_page(PageObject(_drawing(w), (0, 0, 99, 99))),
    "dropped page": _last_page_dropped,
    "turned pages": _setting(lambda w: w.root["/Pages"], "/Rotate", NumberObject(90)),
    "drawing": _rewriting(lambda w: _first(_resources(w)["/XObject"])),
    "resources": _setting(_resources, "/XObject", DictionaryObject()),
    "font": _setting(_font, "/Encoding", generic.pdf_name("/Identity-V")),
    "font's letters": _rewriting(lambda w: _font(w)["/ToUnicode"]),
    "attachment": _rewriting(_attachment),
    "bookmark": _setting(lambda w: w.root["/Outlines"]["/Last"], "/Title", TEXT),
    "link": _setting(lambda w: _page(w)["/Annots"][0], "/Dest", TEXT),
    "no links": _setting(_page, "/Annots", lambda _: ArrayObject()),
    "comment": _annotating("/FreeText"),
    "text field": _annotating("/Widget", is_field=True, FT="/Tx"),
    "signature field": _annotating("/Widget", is_field=True, FT="/Sig"),
    "script": _setting(lambda w: w.root, "/OpenAction", _script),
    "permissions": _setting(lambda w: w.root, "/Perms", DictionaryObject()),
    "designer's stamp": _rewriting(lambda w: _field(w, 0)["/AP"]["/N"]),
    "designer's other stamp": _setting(lambda w: _field(w, 0), "/AP", _looks),
    "hidden stamp": _setting(lambda w: _field(w, 0), "/F", NumberObject(2)),
    "moved field": _setting(lambda w: _field(w, 1), "/Rect", _box(0, 0, 595, 842)),
    "designer's reason": _setting(lambda w: _field(w, 0)["/V"], "/Reason", TEXT),
    "contents as validation data": _posing_as("/CRLs"),
}
# pyHanko lets a signer do these, or writes over them as it signs.
SIGNERS_LIBERTIES = {
    "contents as a stamp": _posing_as("/AP"),
    "reviewer's stamp": _setting(lambda w: _field(w, 1), "/AP", _looks),
    "field's flags": _setting(lambda w: _field(w, 1), "/Ff", NumberObject(1)),
    "author": _setting(lambda w: w.trailer["/Info"], "/Author", TEXT),
    "title": _rewriting(lambda w: w.root["/Metadata"], lambda xml: xml.replace(b"Tak", b"Golv")),
}
REDRAWN_FIELDS = _setting(
    lambda w: w.root["/AcroForm"], "/NeedAppearances", generic.BooleanObject(True)
)
