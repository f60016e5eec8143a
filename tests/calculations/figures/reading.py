"""An SVG read back as geometry."""

import io
import re
from collections import Counter
from itertools import pairwise
from xml.etree import ElementTree

import ezdxf
import shapely

from calculations.figures.lettering import width_of
from calculations.figures.sheet_svg import sheet_svg
from calculations.figures.title_block import TitleBlock, pages_of

SVG = "{http://www.w3.org/2000/svg}"


def parsed(picture, language="en"):
    return ElementTree.fromstring(picture.svg(language))


def texts(root):
    return [each.text for each in root.iter(f"{SVG}text")]


def paths(root, **attributes):
    return [
        each
        for each in root.iter(f"{SVG}path")
        if all(each.get(name) == value for name, value in attributes.items())
    ]


def corners(path):
    """The points that a path gives in absolute terms."""
    return [(float(x), float(y)) for x, y in re.findall(r"[ML]([-\d.]+) ([-\d.]+)", path.get("d"))]


def size(points):
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def text_boxes(root):
    """Each text with its left, top, right and bottom."""
    for each in root.iter(f"{SVG}text"):
        scale = float(each.get("font-size", 11)) / 11
        width = scale * width_of(each.text or "")
        before = width * {None: 0, "middle": 0.5, "end": 1}[each.get("text-anchor")]
        if turned := each.get("transform"):
            x, y, _ = map(float, re.findall(r"[-\d.]+", turned))
            yield each.text, (x - 4.5, y - width + before, x + 5.5, y + before)
        else:
            x, y = float(each.get("x")), float(each.get("y"))
            yield each.text, (x - before, y - 8 * scale, x - before + width, y + 2 * scale)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def assert_legible(root):
    _, _, width, height = map(float, root.get("viewBox").split())
    boxes = list(text_boxes(root))
    assert boxes
    for place, (text, box) in enumerate(boxes):
        assert min(box) >= 0, text
        assert box[2] <= width, text
        assert box[3] <= height, text
        for other, beside in boxes[:place]:
            assert not overlap(box, beside), (text, other)
    for path in paths(root):
        assert all(0 <= x <= width and 0 <= y <= height for x, y in corners(path))


def _lines(root):
    for path in paths(root):
        for part in path.get("d").split("M")[1:]:
            points = [tuple(map(float, it.split())) for it in re.split("[Ll]", part.rstrip("Z"))]
            if "l" in part:  # a row of dots
                points[1] = points[0][0] + points[1][0], points[0][1] + points[1][1]
            yield from pairwise(points + points[:1] * part.endswith("Z"))


def assert_sheets_are_clear(exports, language="sv"):
    """No text touches a line or another text, and all lies within the frame."""
    pages = list(pages_of(exports, TitleBlock(subject="A name"), language))
    assert sum(len(page.drawings) for page in pages) == len(exports["drawings"])
    for page in pages:
        root = ElementTree.fromstring(sheet_svg(page, language))
        words, boxes = zip(*(it for it in text_boxes(root) if it[0]), strict=True)
        boxes, lines = shapely.box(*zip(*boxes, strict=True)), shapely.linestrings([*_lines(root)])
        crossed = shapely.STRtree(lines).query(boxes, "intersects")[0]
        assert [words[it] for it in crossed] == [], page.title
        pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
        assert [(words[a], words[b]) for a, b in pairs if a < b] == [], page.title
        left, top, right, bottom = shapely.total_bounds([*boxes, *lines]) * 0.35
        frame = 20, 10, page.size[0] - 10, page.size[1] - 10
        assert tuple(round(it) for it in (left, top, right, bottom)) == frame


def counted_on(drawings):
    """The bars that the keys of exported drawings count, by mark and diameter."""
    counted = Counter()
    for drawing in drawings:
        words = [shape[2]["en"] for shape in drawing["shapes"] if shape[0] == "text"]
        for mark, line in pairwise(words):
            if found := re.match(r"(\d+) φ(\d+)", line):
                counted[mark, int(found[2])] += int(found[1])
    return counted


def dxf_of(content):
    return ezdxf.read(io.StringIO(content.decode()))


def dxf_texts(content, layer):
    """As CAD shows them."""
    return [it.plain_text() for it in dxf_of(content).query(f'TEXT[layer=="{layer}"]')]
