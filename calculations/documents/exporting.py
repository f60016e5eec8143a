"""A result's appendix as files: its drawings as DXF, and its lists as a workbook."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from calculations.documents.workbook import Column, Worksheet, write_workbook
from calculations.figures.title_block import TitleBlock, pages_of
from calculations.sheet import Language

Exports = Mapping[str, Any]  # what `Appendix.exports` gives
_NARROWEST, _WIDEST = 8, 30


def drawings_file(
    exports: Exports, heading: Sequence[str], language: Language, block: TitleBlock | None = None
) -> bytes:
    from calculations.figures.dxf import write_dxf  # ezdxf is slow to import

    notes = exports["drawings_notes"][language]
    pages = list(pages_of(exports, block or TitleBlock(subject=", ".join(heading[:1])), language))
    return write_dxf(exports["drawings"], [*heading, *notes], language, pages)


def lists_file(exports: Exports, heading: Sequence[str], language: Language) -> bytes:
    def read(entry: Any) -> Any:
        return entry[language] if isinstance(entry, Mapping) else entry

    preamble = [*([line] for line in (*heading, *exports["lists_notes"][language])), []]
    worksheets = []
    for listing in exports["lists"]:
        rows = [[read(entry) for entry in row] for row in listing["rows"]]
        columns = []
        for place, (name, decimals) in enumerate(listing["head"]):
            longest = max(
                (len(row[place]) for row in rows if isinstance(row[place], str)), default=0
            )
            width = min(max(_NARROWEST, len(read(name)) + 5, longest + 2), _WIDEST)
            columns.append(
                Column(read(name), width, "" if decimals is None else f"{0:.{decimals}f}")
            )
        worksheets.append(Worksheet(read(listing["title"]), columns, rows, preamble))
    return write_workbook(*worksheets)


# By the file's extension. `heading` is what names the calculation: a title, then any more lines.
WRITERS: dict[str, Callable[[Exports, Sequence[str], Language], bytes]] = {
    "dxf": drawings_file,
    "xlsx": lists_file,
}
