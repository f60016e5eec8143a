"""Rebuilds static/fonts from Source Sans 3 and Source Serif 4.

Needs fontpkg-source-sans-3 and fontpkg-source-serif-4. Static subsets load many times faster
than the variable originals. The Open Font License reserves the name "Source", hence the new names.
"""

import unicodedata
from importlib.resources import files
from pathlib import Path
from typing import Any

from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

FOLDER = Path(__file__).parents[1] / "static" / "fonts"
SANS, SERIF = files("fontpkg_source_sans_3"), files("fontpkg_source_serif_4")
RANGES = ((0x20, 0x24F), (0x370, 0x45F), (0x1E00, 0x1EFF), (0x2000, 0x22FF), (0x2713, 0x2713))
# Ascent and descent make exactly one em. Only then do WeasyPrint and browsers agree on where an
# inline border lies, and the bar of a radical is such a border.
SERIF_METRICS = {"ascent": 780, "descent": -220, "lineGap": 300}
BAR_TOP = 1000
STROKE = 48

Outline = list[tuple[float, float]]
Drawn = tuple[Any, int]  # a glyph and its advance


def instance(source: Any, name: str, **axes: float) -> Any:
    font = TTFont(str(source / "files" / name))
    options = subset.Options(layout_features=["kern", "tnum"], name_IDs=[0, 1, 2, 13, 14])
    options.notdef_outline = True
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=[code for low, high in RANGES for code in range(low, high + 1)])
    subsetter.subset(font)
    return instantiateVariableFont(font, axes)


def polygons(advance: int, *outlines: Outline) -> Drawn:
    pen = TTGlyphPen(None)
    for outline in outlines:
        pen.moveTo(outline[0])
        for point in outline[1:]:
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph(), advance


def bracket(low: int, high: int, mirrored: bool) -> Drawn:
    def at(x: float, y: float) -> tuple[float, float]:
        return (440 - x if mirrored else x), low + y * (high - low)

    pen = TTGlyphPen(None)
    pen.moveTo(at(370, 0))
    pen.qCurveTo(at(90, 0.18), at(90, 0.82), at(370, 1))
    pen.lineTo(at(395, 0.99))
    pen.qCurveTo(at(165, 0.8), at(165, 0.2), at(395, 0.01))
    pen.closePath()
    return pen.glyph(), 440


def fences(low: int, high: int, bar: int) -> dict[str, Drawn]:
    """A radical that meets a bar at that height, and the straight fences."""
    hook = low + min(620, (bar - low) * 0.5)
    radical: Outline = [
        *((40, hook - 70), (190, hook + 20), (350, low + 150), (590, bar), (660, bar)),
        *((660, bar - STROKE), (635, bar - STROKE), (360, low), (310, low), (125, hook - 70)),
        (58, hook - 102),
    ]
    signs = {"√": polygons(640, radical)}
    signs["|"] = polygons(300, [(126, low), (126, high), (174, high), (174, low)])
    for sign, foot, head in (("⌈", low, high), ("⌊", high, low)):
        inner = head - STROKE if head > foot else head + STROKE
        left: Outline = [(120, foot), (120, head), (340, head), (340, inner), (168, inner)]
        left.append((168, foot))
        signs[sign] = polygons(380, left)
        signs[chr(ord(sign) + 1)] = polygons(380, [(380 - x, y) for x, y in left])
    return signs


def copied(font: Any) -> dict[str, Drawn]:
    glyphs, signs = font.getGlyphSet(), {}
    for code, name in font.getBestCmap().items():
        recording, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
        glyphs[name].draw(recording)
        recording.replay(pen)
        signs[chr(code)] = pen.glyph(), glyphs[name].width
    return signs


def assembled(signs: dict[str, Drawn]) -> Any:
    named = {".notdef": polygons(500)} | {f"uni{ord(s):04X}": each for s, each in signs.items()}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(sign): f"uni{ord(sign):04X}" for sign in signs})
    builder.setupGlyf({name: glyph for name, (glyph, _) in named.items()})
    builder.setupHorizontalMetrics(
        {name: (advance, getattr(glyph, "xMin", 0)) for name, (glyph, advance) in named.items()}
    )
    builder.setupHorizontalHeader()
    builder.setupNameTable({})
    builder.setupOS2(version=4, fsType=0, fsSelection=0x40, usWinAscent=1036, usWinDescent=335)
    builder.setupPost()
    return builder.font


def save(font: Any, family: str, style: str, notice: str) -> None:
    name = f"Skyddsrum{family}-{style}"
    font["name"].names = []
    licence = "Licensed under the SIL Open Font License, Version 1.1."
    names = {0: notice, 1: f"Skyddsrum {family}", 2: style, 3: name, 4: name, 6: name, 13: licence}
    for number, text in names.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    if "STAT" in font:
        del font["STAT"]
    if family != "Sans":
        for metric, value in SERIF_METRICS.items():
            setattr(font["hhea"], metric, value)
        os2 = font["OS/2"]
        os2.sTypoAscender, os2.sTypoDescender, os2.sTypoLineGap = SERIF_METRICS.values()
        os2.fsSelection |= 1 << 7
    font.save(FOLDER / f"{name}.ttf")


def main() -> None:
    for style, weight in (("Regular", 400), ("Semibold", 600), ("Bold", 700)):
        sans = instance(SANS, "SourceSans3[wght].ttf", wght=weight)
        save(sans, "Sans", style, "Copyright 2010-2020 Adobe")
    notice = "Copyright 2014 The Source Serif 4 Project Authors"
    upright = instance(SERIF, "SourceSerif4[opsz,wght].ttf", wght=400, opsz=12)
    italic = instance(SERIF, "SourceSerif4-Italic[opsz,wght].ttf", wght=400, opsz=12)
    letters = {
        sign: drawn
        for sign, drawn in copied(italic).items()
        if unicodedata.category(sign) == "Ll" or (sign.isascii() and sign.isalpha())
    }
    save(
        assembled(copied(upright) | letters | fences(-200, 780, BAR_TOP)), "Math", "Regular", notice
    )
    save(upright, "Serif", "Regular", notice)
    for family, low, high in (("Tall", -850, 1400), ("Taller", -2150, 2750)):
        brackets = {"(": bracket(low, high, False), ")": bracket(low, high, True)}
        signs = fences(low, high, high + 250) | brackets | {" ": polygons(230)}
        save(assembled(signs), family, "Regular", notice)
    licences = (source.joinpath("LICENSE").read_text() for source in (SANS, SERIF))
    origin = "These fonts are modified versions of Source Sans 3 and Source Serif 4.\n\n"
    (FOLDER / "OFL.txt").write_text(origin + "\n\n".join(licences))


if __name__ == "__main__":
    main()
