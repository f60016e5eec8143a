"""Every page reads in Swedish, and what is compiled is what is written."""

import ast
import re
from io import BytesIO

from babel.messages.extract import extract
from babel.messages.mofile import read_mo
from babel.messages.pofile import read_po
from django.utils.translation.template import templatize

from config import paths

CATALOGUE = paths.LOCALE / "sv" / "LC_MESSAGES" / "django.po"
KEYWORDS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop")),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), (1, 2)),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ((1, "c"), 2)),
}


def as_tuple(texts):
    return (texts,) if isinstance(texts, str) else tuple(texts)


def entries(path, read=read_po):
    with path.open("rb") as file:
        messages = [each for each in read(file) if each.id and not each.fuzzy]
    return {
        (
            each.context.decode() if isinstance(each.context, bytes) else each.context,
            as_tuple(each.id)[0],
        ): as_tuple(each.string)
        for each in messages
    }


def strings_in(path):
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".html":
        source = "\n".join(line.strip() for line in templatize(source).splitlines())
    else:  # call by call, since Babel does not look inside an f-string
        calls = (each for each in ast.walk(ast.parse(source)) if isinstance(each, ast.Call))
        source = "\n".join(ast.unparse(it) for it in calls if ast.unparse(it.func) in KEYWORDS)
    found = extract("python", BytesIO(source.encode()), KEYWORDS)
    return {(context, as_tuple(message)[0]) for _, message, _, context in found}


def test_the_catalogue_translates_every_string_and_no_other():
    sources = [*paths.TEMPLATES.rglob("*.html"), *(paths.LOCALE.parent / "projects").rglob("*.py")]
    used = set().union(*map(strings_in, sources))
    translated = {key for key, texts in entries(CATALOGUE).items() if all(texts)}
    assert {(None, "Sign out"), (None, "Project name")} <= used
    assert used - translated == set()
    assert translated - used == set()


def test_the_compiled_catalogue_matches_its_source():
    assert entries(CATALOGUE.with_suffix(".mo"), read_mo) == entries(CATALOGUE)


def test_a_translation_keeps_its_placeholders():
    placeholder = re.compile(r"%\(\w+\)[sd]")
    for (_, english), swedish in entries(CATALOGUE).items():
        assert set(placeholder.findall(english)) <= set(placeholder.findall(swedish[-1])), english
