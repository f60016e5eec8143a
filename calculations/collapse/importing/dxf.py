"""The closed polylines of a DXF drawing, also inside blocks."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import islice

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.polyline import Polyline
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.path.converter import make_path

from calculations.collapse.importing.outline import MOST_POINTS, Found, Outline, tidy_name, too_much
from calculations.collapse.inputs import MOST_CORNERS
from calculations.sheet import Refused, Text, refusal

BINARY = b"AutoCAD Binary DXF"
METRES_PER_UNIT = {"mm": 0.001, "m": 1.0}

_BY_HEADER = {4: 0.001, 5: 0.01, 6: 1.0}
_MOST_ENTITIES, _DEEPEST_BLOCK = 200_000, 8
_ARC_TOLERANCE_M = 0.005
_CLOSING_GAP_M = 0.001


def read_dxf(data: bytes, unit: str) -> Found:
    """`unit` is "mm", "m", or empty for what the drawing says."""
    try:
        if data.startswith(BINARY):
            drawing = Drawing.load(binary_tags_loader(data))
        else:
            drawing, _ = recover.read(BytesIO(data))
        return _outlines(drawing, _scale(drawing, unit))
    except Refused:
        raise
    except Exception as error:  # a damaged drawing raises nearly anything in ezdxf
        message = Text(
            "The drawing is damaged. Save it as DXF again.",
            "Ritningen är skadad. Spara den som DXF igen.",
        )
        raise refusal("file", message) from error


def _scale(drawing: Drawing, unit: str) -> float:
    # The oldest format has no unit, whatever its header is filled up with.
    stated = drawing.header.get("$INSUNITS", 0) if drawing.dxfversion > "AC1009" else 0
    if scale := METRES_PER_UNIT.get(unit) or _BY_HEADER.get(stated):
        return scale
    message = Text(
        "The drawing does not say that it is in mm or in m. Choose its unit.",
        "Ritningen anger inte om den är i mm eller i m. Välj dess enhet.",
    )
    raise refusal("unit", message)


def _outlines(drawing: Drawing, scale: float) -> Found:
    found, on_layer, points, unclosed = Found(metres_per_unit=scale), Counter[str](), 0, 0
    if _count(drawing.modelspace(), {}, 0) > _MOST_ENTITIES:
        raise too_much()
    for count, (entity, layer) in enumerate(_entities(drawing.modelspace(), "0", 0)):
        if count > _MOST_ENTITIES or points > MOST_POINTS:
            raise too_much()
        if not _is_line(entity):
            continue
        along = make_path(entity).flattening(_ARC_TOLERANCE_M / scale, segments=2)
        corners = [(at.x * scale, at.y * scale) for at in islice(along, 20 * MOST_CORNERS)]
        points += len(corners)
        if getattr(entity, "is_closed", False) or (
            len(corners) > 3 and math.dist(corners[0], corners[-1]) <= _CLOSING_GAP_M
        ):
            on_layer[layer] += 1
            name = f"#{on_layer[layer]}" if layer == "0" else f"{layer} {on_layer[layer]}"
            found.outlines.append(Outline(name, corners, layer))
        else:
            unclosed += 1
    if unclosed:
        found.notes.append(
            Text(
                "Polylines that are not closed were left out: {n}.",
                "Polylinjer som inte är slutna utelämnades: {n}.",
                n=unclosed,
            )
        )
    return found


def _count(entities: Iterable[DXFGraphic], by_block: dict[str, int], depth: int) -> int:
    """With the blocks' contents, without the copying that would take long for too many."""
    if depth > _DEEPEST_BLOCK:
        raise too_much()
    count = 0
    for entity in entities:
        if isinstance(entity, Insert) and (block := entity.block()) is not None:
            if block.name not in by_block:
                by_block[block.name] = _count(block, by_block, depth + 1)
            count += max(entity.mcount, 1) * (1 + by_block[block.name])
        else:
            count += 1
    return count


def _is_line(entity: DXFGraphic) -> bool:
    if isinstance(entity, Polyline):
        return entity.is_2d_polyline or entity.is_3d_polyline
    return isinstance(entity, LWPolyline)


def _entities(
    entities: Iterable[DXFGraphic], outer_layer: str, depth: int
) -> Iterator[tuple[DXFGraphic, str]]:
    """Each with its layer. In a block, layer 0 stands for that of the block's reference."""
    if depth > _DEEPEST_BLOCK:
        raise too_much()
    for entity in entities:
        own = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = outer_layer if own == "0" else tidy_name(decode_dxf_unicode(own))
        yield entity, layer
        if isinstance(entity, Insert) and entity.mcount > 1:
            yield from _entities(entity.multi_insert(), layer, depth + 1)
        elif isinstance(entity, Insert):
            yield from _entities(entity.virtual_entities(), layer, depth + 1)
