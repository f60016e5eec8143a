"""Flattened drawings as one DXF file: at full size in model space, and a layout for each sheet."""

import io
import math
import re
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from ezdxf import colors, const, units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import Vec2

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import PAPER_UNIT
from calculations.figures.flat import TITLES, headings
from calculations.figures.layers import INK
from calculations.figures.lettering import printable
from calculations.figures.sheets import HEADING
from calculations.figures.title_block import Flat, Page
from calculations.sheet import Language

_STYLE, _VIEWPORTS = "SKYDDSRUM", "VIEWPORTS"
_CAPITALS = 7.0  # their height, in page units
_PEN = 27  # hundredths of a millimetre to a page unit
_GRID = 1000  # each drawing's origin lies on it
_LONGEST_LINE = 110
_ALIGNMENTS = {
    "start": TextEntityAlignment.MIDDLE_LEFT,
    "middle": TextEntityAlignment.MIDDLE_CENTER,
    "end": TextEntityAlignment.MIDDLE_RIGHT,
}
_DIMENSIONS = {
    "dimtxsty": _STYLE,
    "dimtxt": _CAPITALS,
    "dimtsz": 2.2,
    "dimdle": 3,
    "dimexe": 3,
    "dimexo": 3,
    "dimgap": 3,
    "dimtad": 1,
    "dimtih": 0,
    "dimtoh": 0,
    "dimdec": 1,
    "dimzin": 8,
    "dimlfac": 1,
}
# Where CAD would begin to read a code: %%d, %<field>%, \U+00C5 and \M+18140.
_CODE = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")
_NOT_IN_A_NAME = re.compile(r"[^\w -]")


def as_text(text: str) -> str:
    """For a TEXT entity, which unlike MTEXT has no formatting.

    No escape for its few codes is read alike by every program, so a space parts them.
    """
    return _CODE.sub(r"\g<0> ", printable(text)).replace("^", "^ ")


def write_dxf(
    drawings: Sequence[Flat], heading: Sequence[str], language: Language, pages: Sequence[Page] = ()
) -> bytes:
    """`heading` is a title and paragraphs, which stand above the first drawing."""
    writer = _Writer(language)
    unit = drawings[0]["unit"]
    left, top = drawings[0]["corner"]
    writer.heading(heading, Vec2(left, top + 70 * unit), unit)
    first, level = drawings[0], top
    origins = {}
    for drawing in drawings:
        room = 0 if drawing is first else 70 * max(drawing["unit"], unit)
        rise = math.floor((level - room - drawing["corner"][1]) / _GRID) * _GRID
        origins[drawing.get("key", "")] = origin = Vec2(0, rise)
        writer.draw(drawing, [*headings(drawing), *drawing["shapes"]], origin)
        level = rise + drawing["corner"][1] - drawing["height"]
    for page in pages:
        writer.layout(page, origins)
    return writer.written(Vec2(left + PAGE_WIDTH * unit / 2, top), 3 * first["height"])


class _Writer:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._file = file = new("R2013", units=units.MM)
        self._space: Any = file.modelspace()
        file.header["$LWDISPLAY"] = 1
        file.header["$PSLTSCALE"] = 0  # the dashes have their size in the model
        file.styles.add(_STYLE, font="arial.ttf")
        file.layers.add(TITLES)
        separator = ord("," if language == "sv" else ".")
        file.dimstyles.add(_STYLE, dxfattribs=_DIMENSIONS | {"dimdsep": separator})

    def heading(self, paragraphs: Sequence[str], foot: Vec2, unit: float) -> None:
        title, *rest = (textwrap.wrap(printable(each), _LONGEST_LINE) for each in paragraphs)
        lines = [(line, 1.4) for line in title] + [(line, 1.0) for each in rest for line in each]
        for place, (line, size) in enumerate(reversed(lines)):
            self._text(line, TITLES, foot + Vec2(0, 15 * unit * place), size * unit, "start")

    def layout(self, page: Page, origins: Mapping[str, Vec2]) -> None:
        """With a locked viewport for each drawing, at its scale."""
        layouts, name = self._file.layouts, f"{page.number} {page.title}"
        self._space = paper = layouts.new(_NOT_IN_A_NAME.sub("", name))
        paper.page_setup((page.size[0], page.size[1]), (0, 0, 0, 0), "mm", scale=(1, 1))
        paper.dxf.layout_flags = 0  # its own PSLTSCALE, as in the header
        if page.number == 1:
            layouts.delete("Layout1")
            self._file.layers.add(_VIEWPORTS).dxf.plot = 0
        self.draw(page.furniture, page.furniture["shapes"], Vec2())
        for drawing, x, y in page.drawings:
            unit, above = drawing["unit"], HEADING * drawing["unit"]
            ratio, height = unit / PAPER_UNIT, drawing["height"] + above
            middle = Vec2(drawing["width"] / 2, above - height / 2)
            viewport = paper.add_viewport(
                Vec2(x, page.size[1] - y) + middle / ratio,
                (drawing["width"] / ratio, height / ratio),
                origins[drawing["key"]] + Vec2(drawing["corner"]) + middle,
                height,
                dxfattribs={"layer": _VIEWPORTS},
            )
            viewport.dxf.flags |= const.VSF_VIEWPORT_ZOOM_LOCKING

    def draw(self, drawing: Flat, shapes: Sequence[Sequence[Any]], origin: Vec2) -> None:
        unit, space = drawing["unit"], self._space
        for layer in drawing["layers"]:
            self._add_layer(*layer[:4])
        for kind, layer, *rest in shapes:
            if kind == "text":
                words, at, anchor, upright, *style = rest
                size = unit * (style[1] if style else 1)
                if text := words[self._language]:
                    self._text(text, layer, origin + at, size, anchor, 90 * upright)
            elif kind == "circles":
                first, step, count, radius = rest
                for place in range(count):
                    space.add_circle(
                        origin + Vec2(first) + Vec2(step) * place, radius, {"layer": layer}
                    )
            elif kind == "dimension":
                self._dimension(layer, unit, *(origin + Vec2(point) for point in rest))
            else:
                self._line(kind, layer, unit, [origin + Vec2(point) for point in rest[0]])

    def written(self, centre: Vec2, height: float) -> bytes:
        self._file.set_modelspace_vport(height, centre)
        stream = io.StringIO()
        self._file.write(stream)
        return self._file.encode(stream.getvalue())

    def _add_layer(self, name: str, colour: str, width: float, dashes: Sequence[float]) -> None:
        if name in self._file.layers:
            return
        weight = min(const.VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - width * _PEN))
        layer = self._file.layers.add(name, lineweight=weight)
        if colour != INK:  # which is left to follow the background
            layer.rgb = colors.RGB.from_hex(colour)
        if dashes:
            pattern = [-each if place % 2 else each for place, each in enumerate(dashes)]
            self._file.linetypes.add(name, [sum(dashes), *pattern])
            layer.dxf.linetype = name

    def _line(self, kind: str, layer: str, unit: float, points: Sequence[Vec2]) -> None:
        if kind == "mask":
            self._space.add_wipeout(points, {"layer": layer}).dxf.layer = layer
        elif kind == "solid":
            self._space.add_hatch(const.BYLAYER, {"layer": layer}).paths.add_polyline_path(points)
        attributes = {"layer": layer, "ltscale": unit}
        self._space.add_lwpolyline(points, "xy", close=kind != "line", dxfattribs=attributes)

    def _text(
        self, text: str, layer: str, at: Vec2, unit: float, anchor: str, angle: float = 0
    ) -> None:
        attributes = {"layer": layer, "style": _STYLE}
        entity = self._space.add_text(
            as_text(text), height=_CAPITALS * unit, rotation=angle, dxfattribs=attributes
        )
        entity.set_placement(at, align=_ALIGNMENTS[anchor])

    def _dimension(
        self, layer: str, unit: float, start: Vec2, end: Vec2, line: Vec2, number: Vec2
    ) -> None:
        self._space.add_linear_dim(
            line,
            start,
            end,
            location=number,
            angle=(end - start).angle_deg,
            dimstyle=_STYLE,
            override={"dimscale": unit, "dimtad": 0, "dimtmove": 2},
            dxfattribs={"layer": layer},
        ).render()
