"""The visible part of a signature: who signed, and when."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from itertools import groupby
from operator import itemgetter
from typing import Any

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from fontTools.ttLib.scaleUpem import scale_upem
from pyhanko.pdf_utils.content import ResourceType
from pyhanko.pdf_utils.font.api import ShapeResult
from pyhanko.pdf_utils.font.opentype import GlyphAccumulator
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp.base import BaseStamp, BaseStampStyle

from calculations.sheet import Language, Text
from projects import fonts

_HEADING = Text("Digitally signed by", "Digitalt signerad av")
_FINDING = Text(
    "Approved as a finding, not as a design", "Godkänd som utlåtande, inte som konstruktion"
)
_REGULAR, _SEMIBOLD = fonts.bundled_font("Sans-Regular"), fonts.bundled_font("Sans-Semibold")
_BETWEEN_WORDS = re.compile(rf"(?<=.)[ .,'{fonts.JOINERS}-]+(?=.)")
_INK, _GREY = b"0.09 0.2 0.36", b"0.33 0.36 0.4"
_UNITS_PER_EM = 1000
_HEIGHT = 44.0  # the stamp is drawn this high, and shrunk if its box is lower
_REMARK_HEIGHT = 9.5  # and this much higher for each remark
_TEXT_LEFT = 32.0
_NAME_SIZE, _WRAPPED_NAME_SIZE, _SMALL_SIZE = 11.5, 8.0, 7.5
# A ring around a pen stroke. A tick would claim a validity that only a check can show.
_EMBLEM = (
    b"0.9 w 1 J 1 j 26 22 m 26 28.08 21.08 33 15 33 c 8.92 33 4 28.08 4 22 c "
    b"4 15.92 8.92 11 15 11 c 21.08 11 26 15.92 26 22 c S "
    b"8.5 19 m 12 21 15.5 26.5 14 27.5 c 12 28.5 11.5 18 13.5 18.5 c "
    b"15 19 16 22.5 17 22 c 17.8 21.5 17 19 18.3 19 c 19.3 19 20.5 20 21.5 21 c S"
)


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """What a reviewer's signature says besides the name. The pages cannot: they are signed."""

    expert_certificate: str = ""
    is_finding: bool = False

    @property
    def remarks(self) -> list[Text]:
        expert = Text(
            "Shelter expert, certificate {number}",
            "Skyddsrumssakkunnig, certifikat {number}",
            number=self.expert_certificate,
        )
        return [_FINDING] * self.is_finding + [expert] * bool(self.expert_certificate)


@dataclass(frozen=True, kw_only=True)
class StampStyle(BaseStampStyle):
    name: str
    moment: datetime
    language: Language
    capacity: Capacity
    border_width: int = 0

    def create_stamp(
        self, writer: BasePdfFileWriter, box: BoxConstraints, text_params: dict[str, Any]
    ) -> BaseStamp:
        return _Stamp(writer, self, box)


class _Stamp(BaseStamp):
    def _render_inner_content(self) -> list[bytes]:
        style: StampStyle = self.style
        remarks = [_drawable(each.to(style.language)) for each in style.capacity.remarks]
        height = _HEIGHT + _REMARK_HEIGHT * len(remarks)
        scale = min(1.0, float(self.box.height) / height)
        room = float(self.box.width) / scale - _TEXT_LEFT - 2
        heading, moment = _HEADING.to(style.language), f"{style.moment:%Y-%m-%d %H:%M %Z}"
        name = _drawable(style.name)
        small, bold = (
            _Lettering(self, _REGULAR, heading + moment),
            _Lettering(self, _SEMIBOLD, " ".join([name, *remarks])),
        )

        rows, size = [name], min(_NAME_SIZE, room / bold.width(name))
        if size < _WRAPPED_NAME_SIZE:
            rows = _in_two_lines(name)
            size = min(_WRAPPED_NAME_SIZE, room / max(bold.width(row) for row in rows))
        above, *baselines, below = (31.0, 18.5, 7.5) if len(rows) == 1 else (34, 24.5, 15, 5)

        lift = (float(self.box.height) + height * scale) / 2 - _HEIGHT * scale
        return [
            b"%.4f 0 0 %.4f 0 %.2f cm %s RG" % (scale, scale, lift, _INK),
            _EMBLEM,
            _GREY + b" rg",
            small.row(heading, _SMALL_SIZE, above),
            small.row(moment, _SMALL_SIZE, below),
            _INK + b" rg",
            *(bold.row(row, size, y) for row, y in zip(rows, baselines, strict=True)),
            *(
                bold.row(
                    remark,
                    min(_SMALL_SIZE, room / bold.width(remark)),
                    below - _REMARK_HEIGHT * place,
                )
                for place, remark in enumerate(remarks, 1)
            ),
        ]


class _Lettering:
    """Text in one font, and in others where that lacks a letter. Each is embedded when it is used."""

    def __init__(self, stamp: BaseStamp, font: fonts.Font, letters: str) -> None:
        self._stamp, self._font, self._letters = stamp, font, letters
        self._embedded: dict[fonts.Font, tuple[str, GlyphAccumulator]] = {}

    def width(self, text: str) -> float:
        return sum(shaped.x_advance for _, shaped in self._shaped(text))

    def row(self, text: str, size: float, baseline: float) -> bytes:
        left, drawn = _TEXT_LEFT, []
        for name, shaped in self._shaped(text):
            place = b"%.3f 0 0 %.3f %.2f %.2f cm" % (size, size, left, baseline)
            drawn.append(b"q %s BT %s 1 Tf %s ET Q" % (place, name.encode(), shaped.graphics_ops))
            left += size * shaped.x_advance
        return b" ".join(drawn)

    def _shaped(self, text: str) -> Iterator[tuple[str, ShapeResult]]:
        for font, run in groupby(zip(self._fonts_for(text), text, strict=True), itemgetter(0)):
            if font not in self._embedded:
                self._embedded[font] = self._embed(font)
            name, glyphs = self._embedded[font]
            yield name, glyphs.shape("".join(letter for _, letter in run))

    def _fonts_for(self, text: str) -> list[fonts.Font]:
        own = fonts.letters_of(self._font)
        chosen = [self._font if it in own else fonts.font_for(it) or self._font for it in text]
        # What stands between words of one font joins them, or right-to-left words would swap.
        for gap in _BETWEEN_WORDS.finditer(text):
            start, end = gap.span()
            if (font := chosen[start - 1]) == chosen[end] and fonts.letters_of(font) >= set(
                gap[0]
            ) - set(fonts.JOINERS):
                chosen[start:end] = [font] * (end - start)
        return chosen

    def _embed(self, font: fonts.Font) -> tuple[str, GlyphAccumulator]:
        assert self._stamp.writer is not None
        glyphs = GlyphAccumulator(self._stamp.writer, _font_file(font, self._letters), font_size=1)
        name = f"/{self._font.path.stem}{len(self._embedded)}"
        self._stamp.set_resource(ResourceType.FONT, pdf_name(name), glyphs.as_resource())
        return name, glyphs


def _in_two_lines(name: str) -> list[str]:
    width = len(name) // 2 + 1
    while len(rows := textwrap.wrap(name, width)) > 2:
        width += 1
    return rows


def _drawable(name: str) -> str:
    """The certificate holds the name as it was written."""
    return " ".join(fonts.printable(name).split()).strip(fonts.JOINERS) or fonts.STAND_IN


def _font_file(font: fonts.Font, letters: str) -> BytesIO:
    """pyHanko takes no collection, and gets the widths right only at 1000 units to the em."""
    written = BytesIO()
    with TTFont(font.path, fontNumber=font.index) as opened:
        if opened["head"].unitsPerEm != _UNITS_PER_EM:
            subsetter = Subsetter(Options(notdef_outline=True, hinting=False))
            subsetter.populate(text=letters)  # or scaling would take long
            subsetter.subset(opened)
            scale_upem(opened, _UNITS_PER_EM)
        opened.save(written, reorderTables=None)
    written.seek(0)
    return written
