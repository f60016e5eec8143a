import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from calculations.figures.drawing import Drawing, View
from calculations.figures.interaction import interaction_diagram
from calculations.figures.shapes import Dimension, Label, Leader
from calculations.sheet import Text
from calculations.shelter.figures import loads, plan, section
from tests.calculations.figures.reading import SVG, parsed, texts
from tests.calculations.figures.samples import pressure_impulse, wall_curves
from tests.calculations.figures.shelters import model

ELEMENTS = {SVG + name for name in ("svg", "title", "g", "path", "circle", "text")}


def drawing(*shapes, title="Title"):
    return Drawing(Text.verbatim(title), 100, [View(0.1, (50, 50), list(shapes))])


@pytest.mark.parametrize(
    "draw",
    [
        lambda it: plan(it.built),
        lambda it: section(it.built, it.bars),
        lambda it: loads(it.built, 50, 8, 10, 61),
        lambda it: interaction_diagram(wall_curves()),
    ],
)
def test_a_picture_stands_alone_and_has_a_name(draw):
    picture = draw(model("real"))
    root = parsed(picture)
    assert root.get("role") == "img"
    assert root.get("viewBox").startswith("0 0 600 ")
    assert root[0].tag == f"{SVG}title"
    assert root[0].text != parsed(picture, "sv")[0].text
    assert {each.tag for each in root.iter()} <= ELEMENTS
    assert not {name for each in root.iter() for name in each.attrib} & {"id", "class", "style"}
    assert "url(" not in picture.svg("en")


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(st.text(st.characters(exclude_categories=()), max_size=30))
@example("</text><script>alert(1)</script>")
@example("\x00\x1b\ud800\uffff ]]> &amp; {name} %s")
def test_any_text_stays_text(name):
    text = Text.verbatim(name)
    notes = drawing(Label(text, (0, 0)), Leader(text, [text], (0, 0), (5, 5)), title=name)
    for picture in (notes, pressure_impulse(name)):
        root = parsed(picture)
        picture.svg("sv").encode()
        assert {each.tag for each in root.iter()} <= ELEMENTS


def test_text_reads_back_without_its_control_characters():
    label = Label(Text.verbatim('<b>"Å" & {x}\x00\u202e\nö'), (0, 0))
    assert texts(parsed(drawing(label))) == ['<b>"Å" & {x} ö']


def test_a_dimension_measures_itself():
    picture = drawing(Dimension((0, 0), (300.3, 400.4), 10))
    assert texts(parsed(picture, "en")) == ["500.5"]
    assert texts(parsed(picture, "sv")) == ["500,5"]
