"""A result's appendix as files: its drawings as DXF, its lists as a workbook, its model as IFC."""

from collections.abc import Callable, Mapping, Sequence
from importlib.util import find_spec
from typing import Any

from calculations.documents.workbook import Column, Worksheet, write_workbook
from calculations.figures.title_block import TitleBlock, pages_of
from calculations.sheet import Language, Text

Exports = Mapping[str, Any]  # what `Appendix.exports` gives
_NARROWEST, _WIDEST = 8, 30
_DRAFT = Text("Draft, not issued", "Utkast, inte utgivet")
_ISSUED = Text("Issued", "Utgiven")
NO_IFC = Text(
    "The IFC export needs IfcOpenShell, which is not installed. Whoever runs Skyddsrum adds it with "
    "the command “scripts/run install ifc”. With Docker, put SKYDDSRUM_IFC=yes in .env and build the "
    "image again.",
    "IFC-exporten kräver IfcOpenShell, som inte är installerat. Den som driver Skyddsrum lägger till "
    "det med kommandot ”scripts/run install ifc”. Med Docker: skriv SKYDDSRUM_IFC=yes i .env och bygg "
    "om avbildningen.",
)
_NO_MODEL = Text(
    "This revision was issued without a 3D model, and a revision is never recalculated. Issue a new "
    "one, or use the model of the calculation as it stands.",
    "Den här revisionen gavs ut utan 3D-modell, och en revision räknas aldrig om. Ge ut en ny, eller "
    "använd modellen för beräkningen som den är nu.",
)


class NoModel(Exception):
    def __init__(self, why: Text) -> None:
        self.why = why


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


def why_no_model(exports: Exports) -> Text | None:
    if "model" not in exports:
        return _NO_MODEL
    return None if find_spec("ifcopenshell") else NO_IFC


def model_file(exports: Exports, block: TitleBlock, language: Language) -> bytes:
    """Its GlobalIds follow the document number, or the subject where there is none."""
    if why := why_no_model(exports):
        raise NoModel(why)
    from calculations.ifc.writing import write_ifc

    standing, *notes = exports["lists_notes"][language]
    facts = {
        "DocumentNumber": block.document_number,
        "Revision": block.revision or _DRAFT.to(language),
        "Status": (_ISSUED if block.revision else _DRAFT).to(language),
        "Date": block.date,
        "Subject": block.subject,
        "Project": block.project,
        "Site": block.site,
        "Firm": block.firm,
        "Designer": block.designer,
        "Standing": standing,
        "Remark": block.remark,
        "Notes": " ".join(it if it.endswith(".") else f"{it}." for it in notes),
    }
    title = " ".join(filter(None, (block.document_number, block.subject)))
    identity = block.document_number or block.subject
    return write_ifc(exports["model"], title, facts, identity, language)


# By the file's extension. `heading` is what names the calculation: a title, then any more lines.
WRITERS: dict[str, Callable[[Exports, Sequence[str], Language], bytes]] = {
    "dxf": drawings_file,
    "xlsx": lists_file,
}
