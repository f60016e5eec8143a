"""Binds reports into one PDF as they are read, so that only one of them is in memory.

Only pages, links and bookmarks are taken. Signatures, their stamps and attachments stay behind.
"""

import gc
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader

FRONT_LINK = "report:number-"  # and a report's index: how the front matter links to it
_PRINTED_AND_LOCKED = 4 | 64 | 128
_MARK_MARGIN = 8  # points from the top of the page


@dataclass(frozen=True, slots=True)
class _Number:
    """Of an object in the new file."""

    number: int


@dataclass(slots=True)
class _Bookmark:
    title: str
    destination: Any
    below: list["_Bookmark"] = field(default_factory=list)


class Binder:
    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._offsets = file, [0]
        self._tree, self._mark = self.reserve(), self.reserve()
        self._pages: list[_Number] = []
        self._starts: list[_Number] = []
        # Each report's own bookmark. Those below it are written at once.
        self._bookmarks: list[tuple[_Number, dict[str, Any]]] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, pdf: bytes, title: str) -> int:
        """Gives its number of pages."""
        source = _Source(self, pdf)
        pages = list(map(partial(source.copy_page, tree=self._tree, mark=self._mark), source.pages))
        self._pages += pages
        self._starts.append(pages[0])
        self._bookmarks.append(self._bookmark(_Bookmark(title, _whole(pages[0]), source.outline())))
        del source
        gc.collect()  # a reader and its objects hold each other, so they would pile up
        return len(pages)

    def finish(self, front: bytes, contents: str, title: str, language: str) -> None:
        """The last page of `front` is no page, but the mark that all the reports' pages get."""
        source = _Source(self, front, {f"{FRONT_LINK}{n}": it for n, it in enumerate(self._starts)})
        *own, mark = source.pages
        pages = [source.copy_page(page, self._tree, None) for page in own]
        source.copy_as_form(mark, self._mark)
        outline, catalog, about = (self.reserve() for _ in range(3))
        tops = [self._bookmark(_Bookmark(contents, _whole(pages[0]))), *self._bookmarks]
        self.write(outline, self._write_level(outline, tops) | {"/Count": len(tops)})
        pages += self._pages
        self.write(self._tree, {"/Type": _name("Pages"), "/Kids": pages, "/Count": len(pages)})
        root = {"/Type": _name("Catalog"), "/Pages": self._tree, "/Outlines": outline}
        self.write(catalog, root | {"/PageMode": _name("UseOutlines"), "/Lang": language})
        self.write(about, {"/Title": title, "/Creator": "Skyddsrum"})
        start, count = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        self._file.write(b"trailer\n")
        _as_pdf({"/Size": count, "/Root": catalog, "/Info": about}).write_to_stream(self._file)
        self._file.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)

    def reserve(self) -> _Number:
        self._offsets.append(0)
        return _Number(len(self._offsets) - 1)

    def write(self, place: _Number, value: Any, stream: bytes | None = None) -> None:
        self._offsets[place.number] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % place.number)
        if stream is None:
            _as_pdf(value).write_to_stream(self._file)
        else:
            _as_pdf(value | {"/Length": len(stream)}).write_to_stream(self._file)
            self._file.writelines((b"\nstream\n", stream, b"\nendstream"))
        self._file.write(b"\nendobj\n")

    def _bookmark(self, bookmark: _Bookmark) -> tuple[_Number, dict[str, Any]]:
        """Folded, and still without its neighbours."""
        place, entry = self.reserve(), {"/Title": bookmark.title, "/Dest": bookmark.destination}
        if below := [self._bookmark(it) for it in bookmark.below]:
            entry |= self._write_level(place, below) | {"/Count": -len(below)}
        return place, entry

    def _write_level(
        self, parent: _Number, level: Sequence[tuple[_Number, dict[str, Any]]]
    ) -> dict[str, Any]:
        for index, (place, entry) in enumerate(level):
            before = {"/Prev": level[index - 1][0]} if index else {}
            after = {"/Next": level[index + 1][0]} if index + 1 < len(level) else {}
            self.write(place, entry | {"/Parent": parent} | before | after)
        return {"/First": level[0][0], "/Last": level[-1][0]}


class _Reader(PdfFileReader):
    """pyHanko reads an object stream's index anew for each object, which takes most of the time."""

    def __init__(self, pdf: bytes) -> None:
        self._streams: dict[int, tuple[io.BytesIO, list[int]]] = {}
        super().__init__(io.BytesIO(pdf), strict=False)

    def _get_object_from_stream(self, idnum: int, stmnum: int, idx: int) -> Any:
        if stmnum not in self._streams:
            stream: Any = generic.Reference(stmnum, 0, self).get_object()
            first, data = stream["/First"], stream.data
            starts = [first + int(offset) for offset in data[:first].split()[1::2]]
            self._streams[stmnum] = io.BytesIO(data + b"\n"), starts
        objects, starts = self._streams[stmnum]
        objects.seek(starts[idx])
        return generic.read_object(objects, generic.Reference(idnum, 0, self))


class _Source:
    """A PDF that this program has written."""

    def __init__(self, binder: Binder, pdf: bytes, links: Mapping[str, _Number] = {}) -> None:
        self._binder, self._links = binder, links
        self._root = _Reader(pdf).root
        self.pages = list(_leaves(self._root.raw_get("/Pages")))
        self._numbers = {page.idnum: binder.reserve() for page in self.pages}
        names = _entry(self._root, "/Names")
        listed = list(names["/Dests"]["/Names"]) if "/Dests" in names else []
        self._named = dict(zip(listed[::2], listed[1::2], strict=True))

    def copy_page(self, reference: Any, tree: _Number, mark: _Number | None) -> _Number:
        page, place = reference.get_object(), self._numbers[reference.idnum]
        found = (it.get_object() for it in _entry(page, "/Annots"))
        annotations = [link for it in found if (link := self._link(it))]
        if mark:
            annotations.append(_marking(mark, *map(float, list(page["/MediaBox"])[2:])))
        kept = ("/Type", "/MediaBox", "/Resources", "/Contents")
        copied = {key: self._copy(page.raw_get(key)) for key in kept}
        self._binder.write(place, copied | {"/Parent": tree, "/Annots": annotations})
        return place

    def copy_as_form(self, reference: Any, place: _Number) -> None:
        page = reference.get_object()
        form = {"/Subtype": _name("Form"), "/BBox": self._copy(page["/MediaBox"])}
        form["/Resources"] = self._copy(page.raw_get("/Resources"))
        self._binder.write(place, form, page["/Contents"].data)
        self._binder.write(self._numbers[reference.idnum], generic.NullObject())

    def outline(self, parent: Any = None) -> list[_Bookmark]:
        if parent is None:
            parent = _entry(self._root, "/Outlines")
        found, (item, step) = [], (parent, "/First")
        while step in item:
            item, step = item[step], "/Next"
            found.append(_Bookmark(str(item["/Title"]), self._target(item), self.outline(item)))
        return found

    def _link(self, annotation: Any) -> dict[str, Any] | None:
        if annotation["/Subtype"] != "/Link" or not (target := self._target(annotation)):
            return None
        link = {"/Subtype": _name("Link"), "/Rect": self._copy(annotation["/Rect"])}
        return link | {"/Border": [0, 0, 0], "/Dest": target}

    def _target(self, item: Any) -> Any:
        if "/Dest" not in item:
            page = self._links.get(item["/A"].get("/URI")) if "/A" in item else None
            return page and _whole(page)
        target = item["/Dest"]  # names would clash between the reports
        return self._copy(target if isinstance(target, list) else self._named.get(target))

    def _copy(self, value: Any) -> Any:
        if isinstance(value, generic.IndirectObject):
            if value.idnum not in self._numbers:
                place = self._numbers[value.idnum] = self._binder.reserve()
                whole = value.get_object()  # type: ignore[no-untyped-call]
                stream = whole.encoded_data if isinstance(whole, generic.StreamObject) else None
                self._binder.write(place, self._copy(whole), stream)
            return self._numbers[value.idnum]
        if isinstance(value, dict):
            return {key: self._copy(entry) for key, entry in dict.items(value)}
        if isinstance(value, list):
            return [self._copy(entry) for entry in list.__iter__(value)]
        return value


def _entry(dictionary: Any, key: str) -> Any:
    """Empty where it is missing."""
    return dictionary.get(key, generic.DictionaryObject()).get_object()  # type: ignore[no-untyped-call]


def _leaves(reference: Any) -> Iterator[Any]:
    if "/Kids" not in (node := reference.get_object()):
        yield reference
        return
    for kid in list.__iter__(node["/Kids"]):
        yield from _leaves(kid)


def _marking(mark: _Number, width: float, height: float) -> dict[str, Any]:
    """Across the top margin. The mark is 400 by 14 points."""
    left, top = round(width / 2 - 200), round(height - _MARK_MARGIN)
    stamp = {"/Subtype": _name("Stamp"), "/F": _PRINTED_AND_LOCKED, "/AP": {"/N": mark}}
    return stamp | {"/Rect": [left, top - 14, left + 400, top]}


def _whole(page: _Number) -> list[Any]:
    return [page, _name("Fit")]


def _name(name: str) -> generic.NameObject:
    return generic.NameObject(f"/{name}")


def _as_pdf(value: Any) -> generic.PdfObject:
    match value:
        case generic.PdfObject():
            return value
        case _Number():
            return generic.IndirectObject(value.number, 0, None)  # type: ignore[no-untyped-call]
        case dict():
            return generic.DictionaryObject(  # type: ignore[no-untyped-call]
                {generic.NameObject(key): _as_pdf(entry) for key, entry in value.items()}
            )
        case list():
            return generic.ArrayObject(map(_as_pdf, value))
        case int():
            return generic.NumberObject(value)  # type: ignore[no-untyped-call]
        case str():
            return generic.TextStringObject(value)
    return generic.NullObject()
