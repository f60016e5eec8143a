"""A few renders serve every test: the published example, and a shelter that is awkward in all ways."""

import datetime
import io
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pytest
from PIL import Image

from calculations.documents import examples, to_data, validate, write_document
from calculations.kinds import calculate
from calculations.sheet import Result
from projects.reports import Cover, Rendered, pdf, render_report

MARKUP = '<img src="x"> & {{ 7 }} ＜b＞'
NO_FONT = "\ue000"  # for private use, so no machine's font is taken to have it
LONG = "Bostadsrättsföreningen" * 5


@dataclass
class Report:
    result: Result
    document_bytes: bytes
    rendered: Rendered
    layout: Any
    path: Path
    progress: list[float]

    def poppler(self, tool, *arguments):
        command = [tool, self.path, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    @property
    def pages(self):
        return self._texts[: len(self.layout.pages)]

    @property
    def sheets(self):
        return self._texts[len(self.layout.pages) :]

    @property
    def _texts(self):
        pages = self.poppler("pdftotext", "-", "-layout").split("\f")[:-1]
        return [" ".join(page.split()) for page in pages]


def report_of(document, cover, language, folder):
    result, document_bytes = calculate(document), write_document(document)
    layouts, progress, lay_out = [], [], pdf.lay_out

    def keeping_the_layout(*arguments, **options):
        if "styles" in options:  # the sheets
            return lay_out(*arguments, **options)
        layouts.append(lay_out(*arguments, **options))
        return layouts[-1]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pdf, "lay_out", keeping_the_layout)
        rendered = render_report(result, document_bytes, cover, language, progress.append)
    path = folder / "report.pdf"
    path.write_bytes(rendered.pdf)
    return Report(result, document_bytes, rendered, layouts[-1], path, progress)


COVER = Cover(
    firm_name="Byrån AB",
    project_name="Kvarteret Exemplet",
    document_number="K-001",
    revision="B",
    date=datetime.date(2026, 3, 4),
    designer="Designer One",
    verify_at="https://example.com/verify/",
)


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    return report_of(examples()["d03-101"].document, COVER, "sv", tmp_path_factory.mktemp("sv"))


@pytest.fixture(scope="session")
def brief(tmp_path_factory):
    document, cover = examples()["shelter-120-places"].document, replace(COVER, is_brief=True)
    return report_of(document, cover, "sv", tmp_path_factory.mktemp("brief"))


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    """A failing draft in English, with long names, markup, a lost letter and many loads."""
    data = to_data(examples()["d03-101"].document)
    data["name"] = f"{MARKUP} {NO_FONT} ⌀16 Łódź"
    data["geometry"]["inner_width_mm"] = 9000
    first = data["load_cases"][0]
    data["load_cases"] += [first | {"name": f"{place} {LONG}"[:80]} for place in range(14)]
    logo = io.BytesIO()
    Image.new("RGBA", (2400, 500), (20, 80, 140, 200)).save(logo, "PNG")
    names = ("firm_name", "project_name", "client", "property_designation", "designer")
    cover = Cover(
        **dict.fromkeys(names, LONG),
        logo=logo.getvalue(),
        document_number="K-2026-" + "0123456789" * 3,
        revision="AB",
        note=f"{MARKUP} {LONG} " * 3,
        is_draft=True,
    )
    return report_of(validate(data), cover, "en", tmp_path_factory.mktemp("en"))


@pytest.fixture(params=["example", "awkward", "brief"])
def report(request):
    return request.getfixturevalue(request.param)
