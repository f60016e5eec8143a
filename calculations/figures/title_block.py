"""A sheet as it is handed out: its drawings, and the frame, notes, scale bars and title block."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.figures.drawing import PAPER_UNIT, PLANS
from calculations.figures.layers import INK, RED
from calculations.figures.lettering import SIZE, lines_of, printable, shortened, width_of
from calculations.figures.sheets import BINDING, COLUMN, COLUMN_HEIGHT, MARGIN
from calculations.sheet import Language, Text

Flat = Mapping[str, Any]  # a drawing, as `flattened` gives it
DRAFT = Text("DRAFT, NOT ISSUED", "UTKAST, INTE UTGIVET")
_ISSUED = Text("ISSUED", "UTGIVEN")
_LAYERS = [
    ["FRAME", INK, 2.0, [], "none"],
    ["TITLE_BLOCK", INK, 0.7, [], "none"],
    ["SCALE_BAR", INK, 0.5, [], INK],
    ["STATUS", RED, 0.7, [], "none"],
]
_ROW, _PADDING, _NOTE_LINE, _SCALE_BAR = 11.0, 2.0, 4.6, 14.0  # mm


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """Whose drawings they are. With no revision they are a draft."""

    firm: str = ""
    project: str = ""
    site: str = ""
    subject: str = ""
    document_number: str = ""
    revision: str = ""
    date: str = ""
    designer: str = ""
    remark: str = ""


class Page(NamedTuple):
    number: int
    title: str
    paper: str
    size: Sequence[float]
    drawings: Sequence[tuple[Flat, float, float]]  # each with its top left corner
    furniture: Flat  # in millimetres on the paper, with y upwards from its bottom


def pages_of(exports: Mapping[str, Any], block: TitleBlock, language: Language) -> Iterator[Page]:
    """None for a revision that was issued before there were sheets."""
    sheets = exports.get("sheets", ())
    for number, sheet in enumerate(sheets, 1):
        by_key = {it["key"]: it for it in exports["drawings"]}
        drawings = [(by_key[key], x, y) for key, x, y in sheet["places"]]
        ratios = sorted({it["scale"] for it, _, _ in drawings if it["scale"]}, reverse=True)
        title, column = sheet["title"][language], _Column(sheet["size"], language)
        standing, *notes = exports["drawings_notes"][language]
        scale = ", ".join(f"1:{it}" for it in ratios) or "–"
        column.title_block(block, title, f"{scale} ({sheet['paper']})", f"{number} / {len(sheets)}")
        column.status(standing, is_draft=not block.revision)
        for ratio in ratios:
            column.scale_bar(ratio)
        column.notes([*filter(None, [block.remark]), *notes])
        furniture = {"unit": PAPER_UNIT, "corner": [0, sheet["size"][1]], "layers": _LAYERS}
        furniture["shapes"] = column.shapes
        yield Page(number, title, sheet["paper"], sheet["size"], drawings, furniture)


class _Column:
    """Filled from the bottom up."""

    def __init__(self, size: Sequence[float], language: Language) -> None:
        self._language = language
        self._right, self._top = size[0] - MARGIN, size[1] - MARGIN
        self._left, self._level = self._right - COLUMN, float(MARGIN)
        self.shapes: list[list[Any]] = []
        self._box("outline", "FRAME", BINDING, MARGIN, self._right, self._top)

    def _box(self, kind: str, layer: str, x: float, y: float, to_x: float, to_y: float) -> None:
        self.shapes.append([kind, layer, [[x, y], [to_x, y], [to_x, to_y], [x, to_y]]])

    def _text(
        self,
        text: str,
        at: Sequence[float],
        size: float = 1,
        *,
        bold: bool = False,
        anchor: str = "start",
        layer: str = "TITLE_BLOCK",
    ) -> None:
        if text:
            words = {self._language: text}
            self.shapes.append(["text", layer, words, list(at), anchor, False, bold, size])

    def _row(self, *cells: tuple[Text, str, float], size: float = 1.15, bold: bool = False) -> None:
        """Each cell has a caption, a value and a share. A long value shrinks before it is cut."""
        x, y = self._left, self._level
        for caption, value, share in cells:
            self._box("outline", "TITLE_BLOCK", x, y, x + share * COLUMN, y + _ROW)
            self._text(caption.to(self._language).upper(), (x + _PADDING, y + _ROW - 2.2), 0.6)
            room, text = (share * COLUMN - 2 * _PADDING) / PAPER_UNIT / 1.06, printable(value)
            own = max(min(size, room / (width_of(text) + SIZE)), 0.65)
            self._text(shortened(text, room / own), (x + _PADDING, y + 3.9), own, bold=bold)
            x += share * COLUMN
        self._level += _ROW

    def title_block(self, block: TitleBlock, title: str, scale: str, number: str) -> None:
        self._row(
            (Text("Document number", "Dokumentnummer"), block.document_number, 0.6),
            (Text("Sheet", "Blad"), number, 0.22),
            (Text("Revision", "Revision"), block.revision or "–", 0.18),
            size=1.4,
            bold=True,
        )
        self._row(
            (Text("Designer", "Konstruktör"), block.designer, 0.45),
            (Text("Date", "Datum"), block.date, 0.23),
            (Text("Scale", "Skala"), scale, 0.32),
        )
        self._row((Text("Content", "Innehåll"), title, 1), size=1.4, bold=True)
        self._row((Text("Calculation", "Beräkning"), block.subject, 1))
        self._row((Text("Property", "Fastighet"), block.site, 1))
        self._row((Text("Project", "Projekt"), block.project, 1))
        self._row((Text("Firm", "Företag"), block.firm, 1), size=1.4, bold=True)

    def _lines(self, text: str) -> list[str]:
        return lines_of(printable(text), (COLUMN - 4 * _PADDING) / PAPER_UNIT)

    def status(self, standing: str, *, is_draft: bool) -> None:
        x, bottom = self._left + _PADDING, self._level
        for line in reversed(self._lines(standing)):
            self._text(line, (x, self._level + 3.5))
            self._level += _NOTE_LINE
        state, layer = (DRAFT, "STATUS") if is_draft else (_ISSUED, "TITLE_BLOCK")
        self._text(state.to(self._language), (x, self._level + 5), 1.5, bold=True, layer=layer)
        self._level += 13
        self._text("STATUS", (x, self._level - 2.2), 0.6)
        self._box("outline", "TITLE_BLOCK", self._left, bottom, self._right, self._level)

    def scale_bar(self, ratio: int) -> None:
        x, y, metres = self._left + 22, self._level + 5, 1 if ratio >= PLANS else 0.5
        part = 1000 * metres / ratio
        parts = int(80 // part)
        self._text(f"1:{ratio}", (self._left + _PADDING, y + 1), bold=True)
        for place in range(parts + 1):
            text = Text("{n}{m}", "{n}{m}", n=place * metres, m=" m" * (place == parts))
            self._text(text.to(self._language), (x + part * place, y + 5), 0.85, anchor="middle")
        self._box("outline", "TITLE_BLOCK", x, y, x + parts * part, y + 2)
        for place in range(0, parts, 2):
            self._box("solid", "SCALE_BAR", x + part * place, y, x + part * (place + 1), y + 2)
        self._level += _SCALE_BAR

    def notes(self, paragraphs: Sequence[str]) -> None:
        """They shrink if they are more than the corner holds."""
        lines = [line for each in paragraphs for line in self._lines(each)]
        step = min(_NOTE_LINE, (MARGIN + COLUMN_HEIGHT - self._level - 14) / len(lines))
        x, y = self._left + _PADDING, self._level + 6 + len(lines) * step
        self._text(Text("NOTES", "ANVISNINGAR").to(self._language), (x, y + 1), 1.15, bold=True)
        for place, line in enumerate(lines, 1):
            self._text(line, (x, y - place * step), step / _NOTE_LINE)
        self._box("outline", "TITLE_BLOCK", self._left, MARGIN, self._right, y + 6)
