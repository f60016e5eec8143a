"""pyHanko's reader, without the two steps whose time grows faster than a report's pages.

The difference analysis asks by which paths a rewritten object could be reached, and pyHanko answers
by listing every path to every object. All pages share one list of resources, so those are
pages × drawings × fonts. Here its own walk is run, but only towards the object asked about.

It also reads an object stream's index anew for each object in it. Here that is read once.

Both are pyHanko's internals, so its version is bounded, and tests compare the two readers.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.decode_limits import DecodePurpose
from pyhanko.pdf_utils.generic import Reference
from pyhanko.pdf_utils.misc import PdfReadError
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader, RawPdfPath

_PLAIN_INDEX = re.compile(rb"(?:[0-9]++[ \r\n]++)*+")
_LEAST_STEPS, _STEPS_PER_OBJECT = 5000, 10
_NEVER_APPROVED = RawPdfPath()  # no rule approves a use by this path


class Reader(PdfFileReader):
    def __init__(self, pdf: bytes) -> None:
        self._indexes: dict[int, tuple[bytes, dict[int, tuple[int, int]]]] = {}
        super().__init__(BytesIO(pdf), strict=True)

    def get_historical_resolver(self, revision: int) -> HistoricalResolver:
        if revision not in self._historical_resolver_cache:
            self._historical_resolver_cache[revision] = _Revision(self, revision)
        return self._historical_resolver_cache[revision]

    def _get_object_from_stream(self, idnum: int, stmnum: int, idx: int) -> Any:
        if stmnum not in self._indexes:
            self._indexes[stmnum] = _indexed(Reference(stmnum, 0, self).get_object())
        data, index = self._indexes[stmnum]
        place, start = index.get(idnum, (None, 0))
        if place == idx:
            stream = BytesIO(data)
            stream.seek(start)
            with suppress(PdfReadError):
                found = generic.read_object(stream, Reference(idnum, 0, self))
                if not isinstance(found, generic.StreamObject | generic.IndirectObject):
                    return found
        # Whatever is out of the ordinary is pyHanko's to judge.
        return super()._get_object_from_stream(idnum, stmnum, idx)  # type: ignore[no-untyped-call]


def _indexed(stream: Any) -> tuple[bytes, dict[int, tuple[int, int]]]:
    """An object stream's data, and each object's first place in the index and start in the data."""
    data, first = stream.read_data(DecodePurpose.OBJECT_STREAM), stream["/First"]
    if stream["/Type"] != "/ObjStm" or first < 0 or not _PLAIN_INDEX.fullmatch(data[:first]):
        return data, {}
    numbers = [int(each) for each in data[:first].split()]
    index: dict[int, tuple[int, int]] = {}
    for place in range(min(stream["/N"], len(numbers) // 2)):
        index.setdefault(numbers[2 * place], (place, first + numbers[2 * place + 1]))
    return data, index


class _TooManyPaths(Exception):
    pass


class _Revision(HistoricalResolver):
    def __init__(self, reader: PdfFileReader, revision: int) -> None:
        super().__init__(reader, revision)
        self._paths: dict[Reference, set[RawPdfPath]] = {}
        self._has_given_up = False

    def _load_reverse_xref_cache(self) -> None:
        """Paths are found when they are asked for."""

    def _get_usages_of_ref(self, ref: Reference) -> set[RawPdfPath]:
        """As pyHanko's answer, or a stricter one once something that all pages share is asked for.

        No signature rewrites such a thing, and listing its paths would only put off the refusal.
        """
        if ref not in self._referrers:
            return set()
        if ref not in self._paths and not self._has_given_up:
            steps = _LEAST_STEPS + _STEPS_PER_OBJECT * len(self._referrers)
            try:
                self._paths |= _PathsTo(self, self._leading_to(ref), steps).paths()
            except _TooManyPaths:
                self._has_given_up = True
        return self._paths.get(ref, {_NEVER_APPROVED})

    def _leading_to(self, ref: Reference) -> set[Reference]:
        found, waiting = {ref}, [ref]
        while waiting:
            new = self._referrers[waiting.pop()] - found
            found |= new
            waiting += new
        return found

    @cached_property
    def _referrers(self) -> dict[Reference, set[Reference]]:
        """Of every object that can be reached."""
        waiting = list(_references(self.trailer_view))
        referrers = defaultdict[Reference, set[Reference]](set, {each: set() for each in waiting})
        while waiting:
            holder = waiting.pop()
            for ref in _references(self.get_object(holder)):
                if ref not in referrers:
                    waiting.append(ref)
                referrers[ref].add(holder)
        return dict(referrers)


class _PathsTo(HistoricalResolver):
    """A revision in which the objects that are not `wanted` hold nothing."""

    def __init__(self, whole: HistoricalResolver, wanted: set[Reference], steps: int) -> None:
        super().__init__(whole.reader, whole.revision)
        self._whole, self._wanted, self._steps_left = whole, wanted, steps

    def paths(self) -> dict[Reference, set[RawPdfPath]]:
        self._load_reverse_xref_cache()  # type: ignore[no-untyped-call]
        return {ref: self._get_usages_of_ref(ref) for ref in self._wanted}

    def get_object(self, ref: Reference, as_metadata_stream: bool = False) -> Any:
        return self._whole.get_object(ref, as_metadata_stream)

    def __call__(self, ref: Reference) -> Any:
        """The walk takes each step through this."""
        self._steps_left -= 1
        if self._steps_left < 0:
            raise _TooManyPaths
        return self.get_object(ref) if ref in self._wanted else generic.NullObject()


def _references(value: Any) -> Iterator[Reference]:
    """All but /Parent, which pyHanko's walk never follows."""
    if isinstance(value, generic.IndirectObject):
        yield value.reference
    elif isinstance(value, generic.DictionaryObject):
        for key, each in value.items():
            if key != "/Parent":
                yield from _references(each)
    elif isinstance(value, generic.ArrayObject):
        for each in value:
            yield from _references(each)
