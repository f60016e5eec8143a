"""The manual's links lead somewhere, and it names what the product offers."""

import json
import re
from pathlib import Path

import pytest

from calculations.documents import validate
from calculations.kinds import calculate
from config.cli import COMMANDS

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
PAGES = {page: page.read_text("utf-8") for page in (ROOT / "README.md", *sorted(DOCS.glob("*.md")))}
MANUAL = "\n".join(PAGES.values())
CODE = ("benchmarks", "calculations", "config", "projects", "scripts", "templates", "tests")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def links(page):
    for target in re.findall(r"\]\(([^)\s]+)\)", PAGES[page]):
        path, _, anchor = target.partition("#")
        yield ((page.parent / path).resolve() if path else page), anchor


def anchors(page):
    headings = re.findall(r"^#+ (.+)", PAGES[page], re.MULTILINE)
    return {re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in headings}


def found_in(pattern, files):
    return {it for file in files for it in re.findall(pattern, file.read_text("utf-8"))}


@each_page
def test_links_and_pictures_lead_somewhere(page):
    broken = [
        (target, anchor)
        for target, anchor in links(page)
        if not target.is_file() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


@each_page
def test_the_paths_that_a_page_names_exist(page):
    named = re.findall(rf"`((?:{'|'.join(CODE)})/[a-z0-9_./-]*)`", PAGES[page])
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_the_contents_list_every_page_and_every_picture_is_shown():
    contents = DOCS / "README.md"
    assert set(DOCS.glob("*.md")) - {target for target, _ in links(contents)} == {contents}
    shown = {target for page in PAGES for target, _ in links(page)}
    assert set(DOCS.rglob("*.png")) - shown == set()


def test_the_pages_that_the_code_names_exist():
    files = [
        it for name in CODE for end in ("py", "html") for it in ROOT.glob(f"{name}/**/*.{end}")
    ]
    named = found_in(r"docs/[\w.-]+\.md", [*files, ROOT / "docker-compose.yml"])
    assert named
    assert [path for path in named if not (ROOT / path).is_file()] == []


def test_every_command_flag_and_setting_is_documented():
    flags = found_in(r'"(--[a-z-]+)"', ROOT.glob("config/cli/*.py")) - {"--supervised", "--output"}
    settings = found_in(r"SKYDDSRUM_[A-Z_]+", ROOT.glob("config/**/*.py"))
    names = [*(f"`{command}" for command in COMMANDS), *flags, *settings]
    assert [name for name in names if name not in MANUAL] == []


def test_the_documents_in_the_manual_pass():
    blocks = map(json.loads, re.findall(r"```json\n(.*?)```", MANUAL, re.DOTALL))
    documents = [block for block in blocks if "kind" in block]
    assert documents
    assert [it["name"] for it in documents if not calculate(validate(it)).passed] == []
