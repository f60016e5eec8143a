"""The app asks a kind what it can do, so that a new kind needs no change here."""

import ast
import re

import pytest

from calculations.documents import blank, validate
from calculations.kinds import KINDS, calculate
from config import paths

ROOT = paths.LOCALE.parent
DOCUMENTS = {kind.inputs.__name__ for kind in KINDS.values()}
QUOTED = rf"""["'](?:{"|".join(KINDS)})["']"""
COMPARED = re.compile(
    rf"kind\w*\s*(?:[=!]==?|(?:not )?in)\s*\[?{QUOTED}|{QUOTED}\s*[=!]==?\s*[\w.]*kind"
)


def asked_in_python(source):
    """The lines that compare a kind's name, look it up, or test for its class of document."""
    tree, classes = ast.parse(source), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("calculations"):
            classes |= {each.asname or each.name for each in node.names if each.name in DOCUMENTS}
    lines = []
    for node in ast.walk(tree):
        match node:
            case ast.Compare():
                asked = [node.left, *node.comparators]
            case ast.MatchValue(value=one) | ast.MatchClass(cls=one):
                asked = [one]
            case ast.Subscript(value=ast.Name("KINDS"), slice=one):
                asked = [one]
            case ast.Call(func=ast.Name("isinstance"), args=[_, one]):
                asked = [one]
            case ast.keyword(arg=str(name), value=one) if "kind" in name:
                asked = [one]
            case _:
                continue
        lines += [
            part.lineno
            for each in asked
            for part in ast.walk(each)
            if (isinstance(part, ast.Constant) and part.value in KINDS)
            or (isinstance(part, ast.Name) and part.id in classes)
        ]
    return lines


def asked_in_page(source):
    return [n for n, line in enumerate(source.splitlines(), 1) if COMPARED.search(line)]


def test_no_view_service_command_template_or_script_asks_which_kind_it_is():
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for pattern, asked in (
            ("projects/**/*.py", asked_in_python),
            ("config/**/*.py", asked_in_python),
            ("templates/**/*.html", asked_in_page),
            ("static/js/**/*.js", asked_in_page),
        )
        for path in ROOT.glob(pattern)
        if "migrations" not in path.parts
        for line in asked(path.read_text(encoding="utf-8"))
    ]
    assert found == []


@pytest.mark.parametrize(
    ("asked", "source"),
    [
        (asked_in_python, 'calculation.kind == "shelter"'),
        (asked_in_python, 'kind not in ("slab", "bridge")'),
        (asked_in_python, 'found.filter(target__kind="wall")'),
        (asked_in_python, 'KINDS["blast_wall"]'),
        (asked_in_python, "from calculations.x import Shelter as S; isinstance(it, S | None)"),
        (asked_in_page, '{% if calculation.kind == "shelter" %}'),
        (asked_in_page, "if ('slab' !== page.dataset.kind) {"),
    ],
)
def test_each_way_of_asking_is_noticed(asked, source):
    assert asked(source) == [1]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_kind_can_do_what_it_says(kind):
    result = calculate(validate(blank(kind.name, "New")))
    assert kind.has_drawings == (result.appendix is not None)
    assert bool(kind.loads_passed_down) == bool({"edge_load", "wall_load"} & {*kind.gives})
    assert bool(kind.roof_load_passed_on) == bool(kind.walls_to_open) == ("roof_load" in kind.gives)
    assert bool(kind.capacity_passed_on) == ("capacity" in kind.gives)
    assert bool(kind.site_plan_passed_on) == ("site_plan" in kind.gives)
    assert bool(kind.site_preview) == ("site_plan" in kind.takes)
