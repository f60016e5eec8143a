"""The visible part of a signature: who signed, and when."""

import textwrap
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTFont
from pyhanko.pdf_utils.content import ResourceType
from pyhanko.pdf_utils.font.opentype import GlyphAccumulator
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp.base import BaseStamp, BaseStampStyle

from calculations.sheet import Language, Text

_HEADING = Text("Digitally signed by", "Digitalt signerad av")
_FINDING = Text(
    "Approved as a finding, not as a design", "Godkänd som utlåtande, inte som konstruktion"
)
_ROOT = Path(__file__).resolve().parents[2]
_FONT_FOLDERS = (_ROOT / "config/static/fonts", _ROOT / "static/fonts")  # a wheel's, a checkout's
_INK, _GREY = b"0.09 0.2 0.36", b"0.33 0.36 0.4"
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
        small, bold = self._font("Regular"), self._font("Semibold")

        rows, size = [name], min(_NAME_SIZE, room / bold.shape(name).x_advance)
        if size < _WRAPPED_NAME_SIZE:
            rows = _in_two(name)
            size = min(_WRAPPED_NAME_SIZE, room / max(bold.shape(row).x_advance for row in rows))
        above, *baselines, below = (31.0, 18.5, 7.5) if len(rows) == 1 else (34, 24.5, 15, 5)

        lift = (float(self.box.height) + height * scale) / 2 - _HEIGHT * scale
        return [
            b"%.4f 0 0 %.4f 0 %.2f cm %s RG" % (scale, scale, lift, _INK),
            _EMBLEM,
            _GREY + b" rg",
            _row(small, "Regular", heading, _SMALL_SIZE, above),
            _row(small, "Regular", moment, _SMALL_SIZE, below),
            _INK + b" rg",
            *(_row(bold, "Semibold", row, size, y) for row, y in zip(rows, baselines, strict=True)),
            *(
                _row(
                    bold,
                    "Semibold",
                    remark,
                    min(_SMALL_SIZE, room / bold.shape(remark).x_advance),
                    below - _REMARK_HEIGHT * place,
                )
                for place, remark in enumerate(remarks, 1)
            ),
        ]

    def _font(self, weight: str) -> GlyphAccumulator:
        assert self.writer is not None
        font = GlyphAccumulator(self.writer, _font_file(weight), font_size=1)
        self.set_resource(ResourceType.FONT, pdf_name(f"/{weight}"), font.as_resource())
        return font


def _row(font: GlyphAccumulator, weight: str, text: str, size: float, baseline: float) -> bytes:
    place = b"%.3f 0 0 %.3f %.2f %.2f cm" % (size, size, _TEXT_LEFT, baseline)
    return b"q %s BT /%s 1 Tf %s ET Q" % (place, weight.encode(), font.shape(text).graphics_ops)


def _in_two(name: str) -> list[str]:
    width = len(name) // 2 + 1
    while len(rows := textwrap.wrap(name, width)) > 2:
        width += 1
    return rows


def _drawable(name: str) -> str:
    """PDF/A forbids a missing glyph. The certificate holds the name as it was written."""
    known = _letters()
    letters = unicodedata.normalize("NFC", " ".join(name.split()))
    return "".join(each if ord(each) in known else "?" for each in letters) or "?"


@cache
def _letters() -> frozenset[int]:
    return frozenset(TTFont(_font_file("Semibold")).getBestCmap())


def _font_file(weight: str) -> BytesIO:
    folder = next(each for each in _FONT_FOLDERS if each.is_dir())
    return BytesIO((folder / f"SkyddsrumSans-{weight}.ttf").read_bytes())
