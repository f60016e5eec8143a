"""Which section each of the engineer's notes stands under.

A member's number changes when an earlier one is removed. So a note on such a member also says where
that stands, in `about`, and follows it. static/js/notes/places.js reads and writes the same text.
"""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar

from calculations.inputs.fields import Document, Inputs, Note
from calculations.inputs.pictures import key_in
from calculations.sheet import Result, Text
from calculations.sheet.numbers import as_typed
from calculations.sheet.result import UNPLACED, OwnNote, Paragraph, Section

Kind = TypeVar("Kind", bound=Document)


class Rows(NamedTuple):
    name: str  # of the list
    place: tuple[str, ...]  # the fields that tell a row from the others


_OPENINGS = Rows("openings", ("wall", "offset_mm", "sill_mm"))
_COLUMNS = Rows("columns", ("at_mm",))
# By the word before the number in a section's key.
NUMBERED: Mapping[str, Rows] = {
    "opening": _OPENINGS,
    "shaft": _OPENINGS,
    "inner": Rows("inner_walls", ("centre_mm", "from_mm", "to_mm")),
    "column": _COLUMNS,
    "pad": _COLUMNS,
    "cap": _COLUMNS,
    "beam": Rows("beams", ("from_mm", "to_mm")),
    "slab": Rows("escape_slabs", ("name", "span_mm")),
}
_NUMBER = re.compile(rf"({'|'.join(NUMBERED)}|side)([0-9]+)")
_EXPLAINED = Text(
    "The sections that these were written for are no longer in the calculation, or their members "
    "have been moved or removed.",
    "Avsnitten som de här skrevs till finns inte längre i beräkningen, eller så har deras "
    "byggdelar flyttats eller tagits bort.",
)


def without_notes(document: Kind) -> Kind:
    return document.model_copy(update={"notes": []}) if document.notes else document


def place_notes(result: Result, document: Document) -> None:
    sections = {section.key: section for _, section in result.outline()}
    title = Text("Notes without a section", "Anteckningar utan avsnitt")
    unplaced = Section(UNPLACED, title, [Paragraph(_EXPLAINED)])
    for note in document.notes:
        if note.text.strip() or note.picture:
            section = sections.get(_section_of(note, document), unplaced)
            was = (note.heading or note.section) if section is unplaced else ""
            section.notes.append(OwnNote(note.text, key_in(note.picture), note.caption, was))
    if unplaced.notes:
        result.chapters[-1].subsections.append(unplaced)


def pinned(note: Note, document: Document) -> Note:
    """With `about` filled in where a file left it out, so that later edits cannot mislead it."""
    if note.about or not (found := _NUMBER.search(note.section)):
        return note
    about = _places(found[1], document).get(int(found[2]), "none")
    return note.model_copy(update={"about": about})


def _section_of(note: Note, document: Document) -> str:
    if not note.about or not (found := _NUMBER.search(note.section)):
        return note.section
    places, number = _places(found[1], document), int(found[2])
    if places.get(number) == note.about:
        return note.section
    same = [n for n, place in places.items() if place == note.about]
    return _NUMBER.sub(f"{found[1]}{same[0]}", note.section, 1) if len(same) == 1 else ""


def _places(word: str, document: Document) -> dict[int, str]:
    """By the member's number. The sides are numbered anew when a corner comes or goes."""
    if word == "side":
        corners = getattr(getattr(document, "geometry", None), "outline_mm", None) or ()
        return dict.fromkeys(range(1, len(corners) + 1), f"corners={len(corners)}")
    rows = NUMBERED[word]
    listed = getattr(document, rows.name, None) or ()
    return {number: _place(row, rows.place) for number, row in enumerate(listed, 1)}


def _place(row: Inputs, fields: tuple[str, ...]) -> str:
    texts = ((name, _as_text(getattr(row, name))) for name in fields)
    return " ".join(f"{name}={text}" for name, text in texts if text not in ("", "0"))


def _as_text(value: Any) -> str:
    if isinstance(value, list):
        return ";".join(map(_as_text, value))
    return as_typed(value) if isinstance(value, int | float) else (value or "").strip()
