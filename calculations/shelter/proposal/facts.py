"""A proposed shelter in a few rows."""

from collections.abc import Iterator

from calculations.sheet import Result, Text
from calculations.shelter.inputs import WALL_NAMES, Opening, Shelter


def facts_of(shelter: Shelter, result: Result) -> Iterator[tuple[Text, Text]]:
    box, pattern = shelter.geometry, "{b} × {l} × {h} mm"
    size = Text(pattern, pattern, b=box.width, l=box.length, h=box.inner_height_mm)
    yield Text("Inner size", "Invändiga mått"), size
    yield Text("Concrete", "Betong"), Text.verbatim(shelter.materials.concrete)
    for key, member in result.members.items():
        if key.startswith("opening"):
            yield member.label, _opening(shelter.openings[int(key.removeprefix("opening")) - 1])
        elif member.size:
            bars = dict.fromkeys(it.notation for it in result.layers.values() if it.member == key)
            listed = [Text.verbatim(", ".join(bars))] if bars else []
            yield member.label, Text.joined([member.size, *listed], "; ")


def _opening(opening: Opening) -> Text:
    parts = [WALL_NAMES[opening.wall], Text.verbatim(opening.closure or "")]
    if not opening.closure:
        parts[-1] = Text("open, {b} mm wide", "öppen, {b} mm bred", b=opening.width)
    if opening.escape:
        parts.append(Text("class {c}", "alternativ {c}", c=opening.escape))
    return Text.joined(parts)
