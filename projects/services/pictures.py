"""Takes the pictures out of a document that arrives, and puts them into one that leaves."""

from collections.abc import Mapping
from typing import Any

from calculations.inputs.fields import Document
from calculations.inputs.notes import pinned
from calculations.inputs.pictures import bytes_in, data_url, key_of, picture_in
from projects.models import Picture


def keep(project_id: int, picture: bytes) -> str:
    """Gives its key. `picture` has been rewritten."""
    key = key_of(picture)
    Picture.objects.only("pk").get_or_create({"content": picture}, project_id=project_id, key=key)
    return key


def to_store(project_id: int, document: Document) -> Document:
    """With a key in the place of each picture, which the project now holds."""
    notes = []
    for note in document.notes:
        stored = pinned(note, document)
        if note.picture.startswith("data:"):
            given = bytes_in(note.picture)
            # One that was written here stays as it is, or each copy would be another picture.
            is_ours = Picture.objects.filter(key=key_of(given)).exists()
            key = keep(project_id, given if is_ours else picture_in(note.picture))
            stored = stored.model_copy(update={"picture": key})
        notes.append(stored)
    return document.model_copy(update={"notes": notes}) if notes else document


def with_pictures(project_id: int, inputs: Mapping[str, Any]) -> dict[str, Any]:
    keys = [note["picture"] for note in inputs.get("notes", ()) if note.get("picture")]
    if not keys:
        return dict(inputs)
    rows = Picture.objects.filter(project=project_id, key__in=keys).values_list("key", "content")
    urls = {key: data_url(bytes(content)) for key, content in rows}
    notes = [
        note | {"picture": urls[note["picture"]]} if note.get("picture") in urls else note
        for note in inputs["notes"]
    ]
    return {**inputs, "notes": notes}
