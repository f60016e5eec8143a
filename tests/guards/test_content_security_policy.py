import re

import pytest

from config import paths


@pytest.mark.parametrize(
    ("path", "status"),
    [("/", 200), ("/nowhere/", 404), ("/static/mark.svg", 200), ("/authority", 301)],
)
def test_every_response_allows_only_this_servers_files(signed_in, path, status):
    response = signed_in.get(path)
    assert response.status_code == status
    policy = response["Content-Security-Policy"]
    assert "default-src 'self';" in policy
    assert "form-action 'self';" in policy  # which does not fall back on default-src
    assert "unsafe" not in policy


def test_no_template_has_inline_script_or_style():
    inline = re.compile(r"<script(?![^>]* src=)|<style|\s(style|on[a-z]+|hx-on[\w:-]*)=[\"']")
    # The report is never sent to a browser as HTML.
    pages = [each for each in paths.TEMPLATES.rglob("*.*") if each.parent.name != "report"]
    assert pages
    assert [each.name for each in pages if inline.search(each.read_text("utf-8"))] == []
