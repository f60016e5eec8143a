import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calculations.sheet import Result, Text, TracedSheet
from calculations.sheet.printing import evaluate
from calculations.sheet.units import KN_PER_M2, KNM_PER_M, MM, M
from projects import typeset

LABEL = Text("Label", "Etikett")
SIGNS = str.maketrans(
    {"−": "-", "·": "*", "π": "pi", "√": "sqrt", "⌈": "ceil(", "⌊": "floor(", "⌉": ")", "⌋": ")"}
)


def flattened(element):
    """What a reader sees: a bar, a radical and a raised exponent each group what they hold."""
    kind = element.get("class", "")
    if kind.startswith("frac"):
        return f"(({flattened(element[0])})/({flattened(element[1])}))"
    text = (element.text or "") + "".join(flattened(each) + (each.tail or "") for each in element)
    if element.tag == "sup":
        return f"**({text})"
    return f"({text})" if kind.startswith("root") else text


def read_back(html, language):
    text = re.sub(r"\s", "", flattened(ElementTree.fromstring(html))).translate(SIGNS)
    if language == "sv":
        assert "." not in text
        text = text.replace(",", ".").replace(";", ",")
    text = re.sub(r"(^|[-+*(,])\|", r"\1abs(", text)
    while "(|" in text:
        text = text.replace("(|", "(abs(")
    text = re.sub(r"[\d.]+", lambda number: repr(float(number[0])), text.replace("|", ")"))
    return eval(text, vars(math) | {"ln": math.log})


def seen(html):
    return " ".join(re.sub(r"<[^>]*>", "", html).split())


def compound(trees):
    terms = st.one_of(trees, st.tuples(st.just("minus"), trees))
    return st.one_of(
        st.tuples(st.just("sum"), trees, terms, terms),
        st.tuples(st.sampled_from(["product", "fraction", "power", "min", "max"]), trees, trees),
        st.tuples(st.sampled_from(["negative", "sqrt", "abs", "exp", "log", "ceil"]), trees),
    )


NUMBERS = st.sampled_from(["2", "3", "0.5", "1.25", "-2", "-0.75", "7", "2.5e-3", "-1.5e1"])
LEAVES = st.one_of(
    st.tuples(st.just("number"), NUMBERS, st.just("key")),
    st.sampled_from([("pi",), ("ten", -3), ("ten", 2)]),
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.recursive(LEAVES, compound, max_leaves=8), st.sampled_from(["sv", "en"]), st.booleans())
def test_a_typeset_expression_reads_back_to_its_value(tree, language, linked):
    try:
        value = evaluate(tree)
    except (ArithmeticError, ValueError):
        value = math.nan
    assume(math.isfinite(value))
    html = typeset.expression(tree, language, linked=linked)
    assert read_back(html, language) == pytest.approx(value, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "html"),
    [
        ("M_Ed,a", "M<sub>Ed,a</sub>"),
        ("gamma_d", "γ<sub>d</sub>"),
        ("lambda_lim", "λ<sub>lim</sub>"),
        ("K_phi", "K<sub>φ</sub>"),
        ("Deltac_dev", "Δc<sub>dev</sub>"),
        ("theta_i", "θ<sub>i</sub>"),
        ("q_number", "q<sub>number</sub>"),
        ("g_<b>", "g<sub>&lt;b&gt;</sub>"),
    ],
)
def test_symbols(name, html):
    assert typeset.symbol(name) == f'<span class="math">{html}</span>'


@pytest.fixture
def sheet():
    return TracedSheet(Result(LABEL))


def test_an_equation_reads_symbol_formula_substitution_result(sheet):
    load = sheet.given("q", "q", 2.5, KN_PER_M2, LABEL, "q")
    span = sheet.given("l", "l", 4, M, LABEL, "l")
    moment = sheet.line("m", "M", load * span * span, KNM_PER_M, LABEL, "")
    assert seen(typeset.equation(moment, "sv")) == "M = q · l · l = 2,5 · 4 · 4 = 40 kNm/m"
    assert "data-line" not in typeset.equation(moment, "sv")
    assert typeset.equation(moment, "sv", linked=True).count('data-line="l"') == 4
    assert re.search(r"<br>\s*=", typeset.equation(moment, "sv", width_em=8))


def test_a_part_that_repeats_its_neighbour_is_left_out(sheet):
    span = sheet.given("l", "l", 4, M, LABEL, "l")
    assert seen(typeset.equation(span, "en")) == "l = 4 m"
    assert seen(typeset.equation(sheet.line("a", "a", span, M, LABEL, ""), "en")) == "a = l = 4 m"


def test_a_check_shows_the_sign_that_is_true(sheet):
    thickness = sheet.given("h", "h", 300, MM, LABEL, "h")
    sheet.at_least("enough", thickness, sheet.constant(200, MM), LABEL, "")
    sheet.at_least("thin", thickness, sheet.constant(350, MM), LABEL, "")
    enough, thin = sheet.result.checks.values()
    assert seen(typeset.comparison(enough, "sv")) == "h = 300 mm ≥ 200 mm"
    assert seen(typeset.comparison(thin, "sv")) == "h = 300 mm &lt; 350 mm"
    assert seen(typeset.verdict(enough, "sv")) == "0,67 OK"
    assert seen(typeset.cell(thin, "en")) == "1.17 Fails"


def test_a_near_miss_gets_the_digits_that_show_it(sheet):
    demand = sheet.solved("x", "x", 200.004, MM, LABEL, "")
    sheet.check("near", demand, sheet.constant(200, MM), LABEL, "")
    assert seen(typeset.comparison(sheet.result.checks["near"], "en")) == (
        "x = 200.004 mm &gt; 200 mm"
    )


def test_text_in_a_cell_stays_text():
    assert typeset.cell(Text.verbatim("<i>&"), "sv") == "&lt;i&gt;&amp;"
