"""From a drawing to its points in metres."""

from collections import Counter
from itertools import compress

import numpy as np

from calculations.collapse.importing.dxf.blocks import BlockReader, expand
from calculations.collapse.importing.dxf.tags import Block, Drawing, name_of
from calculations.collapse.importing.notes import Note, Notes, listed
from calculations.collapse.importing.outline import FileGeometry
from calculations.sheet import Refused, Text, refusal

METRES_PER_UNIT = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1.0, "in": 0.0254, "ft": 0.3048}
METRES_PER_UNIT |= {"yd": 0.9144, "US ft": 1200 / 3937}

_BY_HEADER = {"1": "in", "2": "ft", "4": "mm", "5": "cm", "6": "m", "10": "yd", "14": "dm"}
_BY_HEADER |= {"21": "US ft"}
_CURVE_TOLERANCE_M = 0.005
_SAMPLE = 500  # of the entities, to tell the unit by
_WIDEST_IN_METRES, _NARROWEST_IN_MILLIMETRES = 200, 3000


def read_dxf(data: bytes | str, unit: str, layer: str) -> FileGeometry:
    """Bytes are a binary drawing. `unit` is one of `METRES_PER_UNIT`, or empty for what it says."""
    drawing = Drawing(data)
    stated, chosen = _stated_unit(drawing), unit if unit in METRES_PER_UNIT else ""
    if not (chosen or stated) and drawing.header:
        raise _no_unit()
    unit = chosen or stated or _unit_by_size(drawing)
    found = _found(drawing, layer, METRES_PER_UNIT[unit])
    _tell_of_unit(found.notes, unit, chosen, stated)
    if layer.strip().casefold() in drawing.frozen | drawing.off:
        found.notes.say(
            Text(
                "The layer is off or frozen, and was read because you named it.",
                "Lagret är släckt eller fryst, och lästes eftersom du angav det.",
            )
        )
    return found


def _stated_unit(drawing: Drawing) -> str:
    # The oldest format has no unit, whatever its header is filled up with.
    is_oldest = drawing.header.get("$ACADVER", "AC1015") <= "AC1009"
    return "" if is_oldest else _BY_HEADER.get(drawing.header.get("$INSUNITS", ""), "")


def _unit_by_size(drawing: Drawing) -> str:
    """A file without a header has no place for its unit, and a building's size tells m from mm."""
    entities = drawing.model.entities
    sample = Block("", entities=entities[:: len(entities) // _SAMPLE + 1])
    parts, sizes, points = expand(
        BlockReader(drawing, "").content(sample, "0", _CURVE_TOLERANCE_M * 1000)
    )
    widths = _usable(FileGeometry(parts, np.array(sizes, np.intp), points)).widths()
    usual = np.median(widths) if widths.size else 0
    if _WIDEST_IN_METRES < usual < _NARROWEST_IN_MILLIMETRES:
        raise _no_unit()
    return "m" if usual <= _WIDEST_IN_METRES else "mm"


def _found(drawing: Drawing, layer: str, scale: float) -> FileGeometry:
    content = BlockReader(drawing, layer).content(drawing.model, "0", _CURVE_TOLERANCE_M / scale)
    notes = Notes()
    for (note, name), count in content.left_out.items():
        notes.add(note, name, count)
    for key, block in drawing.blocks.items():
        if key[1:].startswith("paper_space"):
            for kind, count in Counter(drawing.kinds[each] for each in block.entities).items():
                notes.add(Note.PAPER, name_of(kind), count)
    if not content.points and notes.total(Note.OTHER_LAYER):
        message = Text(
            "That layer has nothing to read. These have: {layers}.",
            "Det lagret har inget att läsa. Dessa har: {layers}.",
            layers=listed(notes.counts[Note.OTHER_LAYER]),
        )
        raise refusal("layer", message)
    parts, sizes, points = expand(content)
    return _usable(FileGeometry(parts, np.array(sizes, np.intp), points * scale, notes, scale))


def _usable(found: FileGeometry) -> FileGeometry:
    is_finite = np.isfinite(found.points)
    if not is_finite.all():
        is_whole = np.logical_and.reduceat(is_finite, found.starts)
        found.notes.add_all(Note.UNREAD, (part.layer for part in compress(found.parts, ~is_whole)))
        found.parts = list(compress(found.parts, is_whole))
        found.points = found.points[is_whole.repeat(found.sizes)]
        found.sizes = found.sizes[is_whole]
    return found


def _tell_of_unit(notes: Notes, unit: str, chosen: str, stated: str) -> None:
    if not (chosen or stated):
        english = "The drawing states no unit. By its size it was read in {unit}. Check that."
        swedish = (
            "Ritningen anger ingen enhet. Efter storleken lästes den i {unit}. Kontrollera det."
        )
    elif stated and unit != stated:
        english = "The drawing says that it is in {stated}, and was read in {unit}, as you chose."
        swedish = "Ritningen anger enheten {stated} och lästes i {unit}, som du valde."
    elif not chosen and unit not in ("mm", "m"):
        english = "The drawing says that it is in {unit}, and was converted to metres. Check that."
        swedish = "Ritningen anger enheten {unit} och räknades om till meter. Kontrollera det."
    else:
        return
    notes.say(Text(english, swedish, unit=unit, stated=stated), is_warning=not chosen)


def _no_unit() -> Refused:
    message = Text(
        "The drawing does not say that it is in mm or in m. Choose its unit.",
        "Ritningen anger inte om den är i mm eller i m. Välj dess enhet.",
    )
    return refusal("unit", message)
