"""What may follow a report's last signature: document time stamps, and data to validate them by.

Anyone can add those, so they get less room than the difference analysis gives a signer. It would
let them draw in an empty signature field, or give the file another title and author.
"""

import re
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import fromstring

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.decode_limits import DecodePurpose
from pyhanko.pdf_utils.reader import HistoricalResolver
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

_ENDING = re.compile(rb"startxref\s+(\d+)\s+%%EOF(?:\r\n|\r|\n)?")
_OBJECT = re.compile(rb"(?<!\d)(\d{1,10})\s++\d{1,5}\s++obj\b")
_STAMP_KEYS = {"/AP", "/DA", "/F", "/FT", "/Ff", "/MK", "/P", "/Rect", "/Subtype", "/T", "/TU"}
_STAMP_KEYS |= {"/Type", "/V"}
# What a program notes about itself when it saves a file.
_SAVED_IN_INFO = {"/ModDate", "/Producer"}
_SAVED_IN_XMP = {"ModifyDate", "MetadataDate", "Producer", "InstanceID", "DocumentID", "History"}
_SUBJECTS = "*/{http://www.w3.org/1999/02/22-rdf-syntax-ns#}Description"


def is_long_term_validation(
    pdf: bytes, last: EmbeddedPdfSignature, stamps: Sequence[EmbeddedPdfSignature]
) -> bool:
    """Whether all that follows `last` is of this kind. The difference analysis must agree."""
    _, _, last_start, last_length = last.byte_range
    reader, signed_end = last.reader, last_start + last_length
    if signed_end == len(pdf):
        return True
    numbers = range(last.signed_revision, reader.xrefs.total_revisions)
    revisions = [reader.get_historical_resolver(number) for number in numbers]
    stamp_in = {each.signed_revision: each for each in stamps}
    endings = list(_ENDING.finditer(pdf, signed_end))
    if not endings or len(endings) != len(revisions) - 1 or endings[-1].end() != len(pdf):
        return False
    start = signed_end
    for old, new, ending in zip(revisions, revisions[1:], endings, strict=False):
        # An object that is not listed would be seen by a PDF reader that repairs the file.
        written = {int(each) for each in _OBJECT.findall(pdf, start, ending.end())}
        listing = reader.xrefs.get_xref_container_info(new.revision).stream_ref
        listed = reader.xrefs.explicit_refs_in_revision(new.revision)
        if not written <= {each.idnum for each in (*listed, listing) if each}:
            return False
        if not _only_extends_validity(old, new, stamp_in.get(new.revision)):
            return False
        start = ending.end()
    return True


def _only_extends_validity(
    old: HistoricalResolver, new: HistoricalResolver, stamp: EmbeddedPdfSignature | None
) -> bool:
    before, after = _fields(old), _fields(new)
    added = [after.pop(ref) for ref in after.keys() - before.keys()]
    if stamp is None:
        has_purpose = not added and _writes_validation_data(new)
    else:
        has_purpose = len(added) == 1 and _is_invisible(added[0], stamp)
    return has_purpose and after == before and _facts(new) == _facts(old)


def _fields(revision: HistoricalResolver) -> dict[generic.Reference, Any]:
    return {each.reference: each.get_object() for each in revision.root["/AcroForm"]["/Fields"]}


def _writes_validation_data(revision: HistoricalResolver) -> bool:
    if "/DSS" not in revision.root:
        return False
    store = revision.collect_dependencies(revision.root.raw_get("/DSS"))
    return bool(store & revision.reader.xrefs.explicit_refs_in_revision(revision.revision))


def _is_invisible(field: Any, stamp: EmbeddedPdfSignature) -> bool:
    corners = list(field["/Rect"]) if "/Rect" in field else [0, 0, 0, 0]
    return (
        field.keys() <= _STAMP_KEYS
        and field.get("/V") == stamp.sig_field.raw_get("/V")
        and field.get("/Subtype", "/Widget") == "/Widget"
        and corners[:2] == corners[2:]
    )


def _facts(revision: HistoricalResolver) -> tuple[Any, ...]:
    root = revision.root
    # Through the revision: the trailer's own references lead to the file's last state.
    ref = revision.trailer_view.get_value_as_reference("/Info", optional=True)
    info = revision(ref) if ref else {}
    return (
        {key: info[key] for key in info.keys() - _SAVED_IN_INFO},
        _xmp_facts(root.raw_get("/Metadata").get_object()) if "/Metadata" in root else None,
        bool(root["/AcroForm"].get("/NeedAppearances")),
    )


def _xmp_facts(stream: Any) -> set[tuple[str, str]]:
    """Each property and its words, in whichever of XMP's forms they are written."""
    facts: set[tuple[str, str]] = set()
    for subject in fromstring(stream.read_data(DecodePurpose.XMP_METADATA)).iterfind(_SUBJECTS):
        facts.update(subject.items())
        facts.update((each.tag, " ".join(" ".join(each.itertext()).split())) for each in subject)
    return {
        (name, words)
        for name, words in facts
        if words and name.rpartition("}")[2] not in _SAVED_IN_XMP
    }
