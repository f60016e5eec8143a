"""The engineer's own notes in a report."""

from collections.abc import Iterator

from calculations.inputs.fields import Document
from calculations.inputs.pictures import KEY, key_in, picture_in
from calculations.sheet import Language, Result, Text
from calculations.sheet.result import Paragraph, Section
from projects.reports.blocks import Item

_OWN = Text("The engineer's own note", "Konstruktörens egen anteckning")
_MISSING = Text("The picture is not in the document.", "Bilden finns inte i dokumentet.")


def pictures_in(document: Document) -> dict[str, bytes]:
    """By the address that the report gives them."""
    held = (it.picture for it in document.notes if it.picture and not KEY.fullmatch(it.picture))
    return {_address(key_in(url)): picture_in(url) for url in held}


def note_items(section: Section, pictures: dict[str, bytes], language: Language) -> Iterator[Item]:
    for note in section.notes:
        title, address = _OWN, _address(note.picture)
        if note.written_under:
            title = Text(
                "{own}, written under “{title}”",
                "{own}, skriven under ”{title}”",
                own=_OWN,
                title=note.written_under,
            )
        yield {
            "template": "report/note.html",
            "title": title.to(language),
            "lines": note.text.strip("\r\n").splitlines(),
            "caption": note.caption if note.picture else "",
            "picture": address if address in pictures else "",
            "missing": _MISSING.to(language),
        }


def where_notes_are(result: Result) -> list[Paragraph]:
    """For a brief report, which has no room for them."""
    numbers = ", ".join(number for number, section in result.outline() if section.notes)
    text = Text(
        "The engineer's own notes are in the attached document, and in the full report under {at}.",
        "Konstruktörens egna anteckningar finns i det bifogade dokumentet, och i den fullständiga "
        "rapporten under {at}.",
        at=numbers,
    )
    return [Paragraph(text)] if numbers else []


def _address(key: str) -> str:
    return f"report:picture-{key}"
