"""Follows the user guide in Chromium, in English and in Swedish, and takes its pictures.

python -m scripts.make_pictures [en] [sv]
"""

import io
import os
import re
import shutil
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from gettext import NullTranslations, translation
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import requests
from PIL import Image
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright
from requests.adapters import HTTPAdapter
from urllib3 import Retry

ROOT = Path(__file__).resolve().parent.parent
PASSWORD = "only for the pictures"
PATIENCE_MS = 240_000  # a report takes a while to render
TYPED = {
    "Example Engineering": "Exempelbyrån",
    "Example block": "Kvarteret Exemplet",
    "Shelter 1": "Skyddsrum 1",
    "Earth pressure": "Jordtryck",
    "Drawing A-01": "Ritning A-01",
    "The architect's drawing shows 350 mm.": "Arkitektens ritning visar 350 mm.",
    "Changed to 350 mm.": "Ändrat till 350 mm.",
}


@dataclass
class Person:
    """Someone at a browser. Words are given in English, and looked up for the language."""

    page: Page
    language: str
    catalogue: NullTranslations

    def word(self, english: str, context: str = "") -> str:
        if context:
            return self.catalogue.pgettext(context, english)
        if self.language == "sv" and english in TYPED:
            return TYPED[english]
        return self.catalogue.gettext(english)

    def press(self, name: str, role: Literal["button", "link", "tab"] = "button") -> None:
        label = re.compile(rf"^{re.escape(self.word(name))}( \(\d+\))?$")
        self.page.get_by_role(role, name=label).first.click()

    def field(self, name: str) -> Locator:
        return self.page.locator(f'[name="{name}"]')

    def fill(self, **texts: str) -> None:
        for name, text in texts.items():
            self.field(name).fill(self.word(text))

    def add_row(self, path: str, **values: str) -> None:
        rows = self.page.locator(f'.wb-list[data-path="{path}"]')
        rows.locator("[data-add]").last.click()
        last_name = rows.locator(f'[name^="{path}."]').last.get_attribute("name") or ""
        row = last_name.split(".")[1]
        for name, value in values.items():
            field = self.field(f"{path}.{row}.{name}")
            if field.evaluate("it => it.tagName") == "SELECT":
                field.select_option(value)
            else:
                field.fill(self.word(value))

    def wait_until_saved(self) -> None:
        self.page.locator('.wb[data-state="saved"]').wait_for()

    def scroll_to(self, selector: str) -> None:
        self.page.locator(selector).first.evaluate("it => it.scrollIntoView()")

    def picture(self, name: str, height: int = 900) -> None:
        self.page.mouse.move(0, 0)
        shot = self.page.screenshot(clip={"x": 0, "y": 0, "width": 1440, "height": height})
        save(shot, self.language, name)


def save(png: bytes, language: str, name: str) -> None:
    target = ROOT / "docs" / "images" / language / f"{name}.png"
    target.parent.mkdir(parents=True, exist_ok=True)
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(256, Image.Quantize.MEDIANCUT).save(target, optimize=True)
    print(target.relative_to(ROOT), flush=True)


def person(browser: Browser, language: str) -> Person:
    catalogue = translation("django", ROOT / "locale", [language], fallback=True)
    page = browser.new_page(locale=language, viewport={"width": 1440, "height": 900})
    page.set_default_timeout(PATIENCE_MS)
    return Person(page, language, catalogue)


@contextmanager
def new_installation() -> Iterator[str]:
    """Serves from an empty data folder, and gives the link for the first account.

    The worker of `serve` has a low priority, and would take minutes on a busy machine.
    """
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    with ExitStack() as stack:
        environment = {
            name: value
            for name, value in os.environ.items()
            if name != "DATABASE_URL" and not name.startswith("SKYDDSRUM_")
        } | {"SKYDDSRUM_DATA": stack.enter_context(TemporaryDirectory())}
        python = [sys.executable, "-m"]
        said = subprocess.check_output(
            [*python, "config", "migrate"], cwd=ROOT, env=environment, text=True
        )
        for command in (
            ["waitress", f"--listen={address}", "config.wsgi:application"],
            ["config", "worker"],
        ):
            process = subprocess.Popen([*python, *command], cwd=ROOT, env=environment)
            stack.enter_context(process)
            stack.callback(process.terminate)
        patient = requests.Session()
        patient.trust_env = False
        patient.mount("http://", HTTPAdapter(max_retries=Retry(12, backoff_factor=0.1)))
        patient.get(f"http://{address}/health/", timeout=60).raise_for_status()
        yield f"http://{address}{said.split()[-1]}"


def make_accounts(designer: Person, reviewer: Person, first_link: str) -> None:
    open_in_own_language(designer, first_link)
    designer.fill(firm_name="Example Engineering", full_name="Designer")
    designer.fill(email="designer@example.com", password1=PASSWORD, password2=PASSWORD)
    designer.press("Create the account")
    designer.press("People", "link")
    designer.press("Invite someone", "link")
    designer.fill(full_name="Reviewer", email="reviewer@example.com")
    designer.field("is_reviewer").check()
    designer.press("Invite")
    open_in_own_language(reviewer, designer.page.locator(".secret").inner_text())
    reviewer.fill(new_password1=PASSWORD, new_password2=PASSWORD)
    reviewer.press("Save and sign in")
    open_in_own_language(reviewer, reviewer.page.url)


def open_in_own_language(who: Person, address: str) -> None:
    who.page.goto(address)
    switch = who.page.locator(f'#language [value="{who.language}"]')
    if switch.count():
        switch.click()
    expect(who.page.locator("html")).to_have_attribute("lang", who.language)


def design(designer: Person) -> None:
    page = designer.page
    designer.press("Projects", "link")
    designer.press("New project", "link")
    designer.fill(name="Example block", number="1001")
    designer.press("Create the project")
    designer.press("New calculation", "link")
    page.locator('[name=example][value="d03-101-sr2025"]').click()
    designer.wait_until_saved()
    designer.fill(name="Shelter 1")
    designer.wait_until_saved()
    expect(page.locator('[data-member="roof"]')).to_contain_text("φ16s110")
    designer.picture("workbench")

    for number, tool in enumerate(["Door", *["Emergency exit"] * 3], 1):
        page.locator("[data-tool]", has_text=designer.word(tool)).click()
        page.locator(f'[data-member="opening{number}"]').wait_for()
        designer.wait_until_saved()
    designer.picture("plan")
    designer.add_row(
        "load_cases",
        name="Earth pressure",
        action="permanent",
        on="wall_face",
        side="north",
        load_kpa="15",
    )
    designer.wait_until_saved()
    expect(page.locator(".wb-failing")).to_have_count(0)
    designer.scroll_to('[data-member="roof"]')
    designer.picture("loads")

    page.locator('[data-path="roof"] summary').first.click()
    designer.field("roof.bottom_main.diameter_mm").fill("16")
    designer.field("roof.bottom_main.spacing_mm").fill("150")
    designer.wait_until_saved()
    designer.scroll_to('[data-path="roof"]')
    page.locator(".wb-failing").scroll_into_view_if_needed()
    designer.picture("failing")
    designer.press(designer.word("Apply", "a remedy"))
    expect(page.locator(".wb-failing")).to_have_count(0)
    designer.wait_until_saved()

    designer.press("Calculation", "tab")
    designer.scroll_to('[data-defines="roof.m_accidental"]')
    page.locator('[data-defines="roof.m_accidental"] [data-line="roof.m_accidental"]').last.click()
    expect(page.locator(".wb-trace [data-part=sources] button").first).to_be_visible()
    designer.picture("trace")

    page.keyboard.press("Escape")
    designer.press("Checklist", "tab")
    row = page.locator('[data-item="peacetime_use"]')
    row.get_by_role("checkbox").check()
    row.get_by_role("textbox").fill(designer.word("Drawing A-01"))
    expect(row.locator(".is-confirmed")).to_be_visible()
    designer.wait_until_saved()
    designer.picture("checklist")

    designer.press("Drawings", "link")
    page.wait_for_url("**/drawings/*")
    designer.picture("drawings")
    designer.press("Back to the calculation", "link")


def issue_and_submit(designer: Person) -> None:
    designer.wait_until_saved()
    designer.press("Issue the report", "link")
    designer.field("language").last.select_option(designer.language)
    designer.press("Issue and sign")
    signed_pdf(designer)
    designer.press("Submit for review", "link")
    designer.press("Submit")


def signed_pdf(who: Person) -> Path:
    link = who.page.get_by_role("link", name=who.word("Download the signed PDF"))
    with who.page.expect_download() as download:
        link.click()
    return download.value.path()


def review(designer: Person, reviewer: Person) -> Path:
    reviewer.press("Inbox", "link")
    reviewer.page.get_by_role("link", name=re.compile(r"0001 A")).click()
    reviewer.press("Inputs", "tab")
    thickness = reviewer.page.locator('[data-anchor="input:roof.thickness_mm"]')
    thickness.get_by_role("button").click()
    reviewer.page.keyboard.type(reviewer.word("The architect's drawing shows 350 mm."))
    reviewer.press("Add the comment")
    expect(thickness.get_by_role("button")).to_have_text("1")
    reviewer.picture("comment")
    reviewer.press("Request changes", "link")
    reviewer.press("Send it back to the designer")

    designer.press("Inbox", "link")
    designer.page.get_by_role("link", name=re.compile(r"0001 A")).first.click()
    designer.page.get_by_label(designer.word("Your answer")).fill(
        designer.word("Changed to 350 mm.")
    )
    designer.press(designer.word("Answer", "verb"))
    expect(designer.page.locator(".rv-thread .badge")).to_have_text(designer.word("Answered"))
    designer.press("Back to the calculation", "link")
    designer.field("roof.thickness_mm").fill("350")
    issue_and_submit(designer)

    reviewer.press("Inbox", "link")
    reviewer.press("What has changed", "link")
    expect(reviewer.page.locator("#inputs tbody td")).to_have_text(["300 mm", "350 mm"])
    reviewer.picture("changes")
    reviewer.press("Resolve")
    expect(reviewer.page.locator(".rv-thread .badge")).to_have_text(reviewer.word("Resolved"))
    reviewer.press("Approve", "link")
    reviewer.page.get_by_label(reviewer.word("Your password")).fill(PASSWORD)
    reviewer.press("Approve and sign")
    return signed_pdf(reviewer)


def find_again(who: Person, report: Path) -> None:
    first_page = ["pdftoppm", "-png", "-r", "80", "-l", "1", str(report)]
    save(subprocess.run(first_page, capture_output=True, check=True).stdout, who.language, "report")
    who.press("Archive", "link")
    who.field("q").fill(who.word("Example block"))
    who.page.keyboard.press("Enter")
    who.page.wait_for_url("**/archive/?*")
    expect(who.page.locator("tbody")).to_contain_text(who.word("Approved", "review status"))
    who.picture("archive", 700)
    who.press("Verify", "link")
    who.page.get_by_label(who.word("Report"), exact=True).set_input_files(report)
    who.press("Verify")
    expect(who.page.locator("#answer .badge")).to_have_text([who.word("Valid")] * 2)


def main(languages: list[str]) -> None:
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium-headless-shell") or shutil.which("chromium")
        )
        for language in languages:
            with new_installation() as first_link:
                designer, reviewer = person(browser, language), person(browser, language)
                make_accounts(designer, reviewer, first_link)
                design(designer)
                issue_and_submit(designer)
                find_again(designer, review(designer, reviewer))


if __name__ == "__main__":
    main(sys.argv[1:] or ["en", "sv"])
