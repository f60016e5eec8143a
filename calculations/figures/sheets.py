"""Drawings laid out on paper. Sizes are millimetres on the sheet, from its top left corner."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from calculations.figures.drawing import PAPER_UNIT, Drawing
from calculations.figures.flat import in_both
from calculations.figures.placing import Box
from calculations.sheet import Text

BINDING, MARGIN = 20, 10
COLUMN, COLUMN_HEIGHT = 120, 230  # of the corner that has the title block and the notes
HEADING = 44  # page units over a drawing
_GAP = 5
_PAPERS = {"A3": (420, 297), "A1": (841, 594), "A0": (1189, 841)}


class Subject(NamedTuple):
    """Drawings that begin a sheet, and go on to more if they must and may."""

    title: Text
    drawings: Mapping[str, Drawing]
    is_one_sheet: bool = False


def _size(drawing: Drawing) -> tuple[float, float]:
    return drawing.width * PAPER_UNIT + _GAP, (drawing.height + HEADING) * PAPER_UNIT + _GAP


def _area(paper: Sequence[float]) -> Box:
    return Box(BINDING + 2, MARGIN + 4, paper[0] - MARGIN - 2, paper[1] - MARGIN)


def _corner(area: Box) -> Box:
    return Box(area.right - COLUMN, area.bottom - COLUMN_HEIGHT, area.right, area.bottom)


def _packed(drawings: Mapping[str, Drawing], area: Box) -> dict[str, Box]:
    """Those that there is room for, each as high up as it goes, and then as far left."""
    placed: dict[str, Box] = {}
    for key, drawing in drawings.items():
        (width, height), taken = _size(drawing), [*placed.values(), _corner(area)]
        boxes = (
            Box(x, y, x + width, y + height)
            for y in sorted({area.top, *(it.bottom for it in taken)})
            for x in sorted({area.left, *(it.right for it in taken)})
            if x + width <= area.right and y + height <= area.bottom
        )
        if box := next((it for it in boxes if not any(map(it.meets, taken))), None):
            placed[key] = box
    return placed


def _spread(placed: Mapping[str, Box], area: Box) -> dict[str, Box]:
    """With some of the room that is left shared between them."""

    def moved(box: Box, wider: float, taller: float) -> Box:
        right, down = (box.centre[0] - area.left) * wider, (box.top - area.top) * taller
        return Box(box.left + right, box.top + down, box.right + right, box.bottom + down)

    for shares in sorted(product((0, 0.02, 0.05, 0.1, 0.15), repeat=2), key=sum, reverse=True):
        boxes = {key: moved(it, *shares) for key, it in placed.items()}
        if not any(
            it.right > area.right or it.bottom > area.bottom or it.meets(_corner(area))
            for it in boxes.values()
        ):
            return boxes
    return dict(placed)


def _holds(paper: Sequence[float], subject: Subject) -> bool:
    drawings = subject.drawings
    sets = [drawings] if subject.is_one_sheet else [{key: it} for key, it in drawings.items()]
    return all(len(_packed(each, _area(paper))) == len(each) for each in sets)


def _paper_for(subject: Subject) -> tuple[str, Sequence[float]]:
    """The scale never gives way: for a very large shelter the paper grows."""
    name, paper = "A1", _PAPERS["A1"]
    while not _holds(paper, subject):
        if name == "A1":
            name, paper = "A0", _PAPERS["A0"]
        else:
            paper = paper[0] + 210, math.ceil((paper[0] + 210) / math.sqrt(2))
            name = f"{paper[0]} × {paper[1]}"
    return name, paper


def laid_out(subjects: Sequence[Subject]) -> list[dict[str, Any]]:
    """As plain data, which revisions keep. A place is a drawing's key and its top left corner."""
    is_small = all(_holds(_PAPERS["A3"], it) for it in subjects)
    sheets = []
    for subject in subjects:
        left = dict(subject.drawings)
        while left:
            rest = subject._replace(drawings=left)
            name, paper = ("A3", _PAPERS["A3"]) if is_small else _paper_for(rest)
            boxes = _spread(_packed(left, _area(paper)), _area(paper))
            places = [
                [key, round(it.left + _GAP / 2, 2), round(it.top + HEADING * PAPER_UNIT, 2)]
                for key, it in boxes.items()
            ]
            left = {key: it for key, it in left.items() if key not in boxes}
            title = in_both(subject.title)
            sheets.append({"title": title, "paper": name, "size": list(paper), "places": places})
    return sheets
