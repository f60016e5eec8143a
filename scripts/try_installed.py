"""Uses the installed product as a newcomer would. Run by the Python that it is installed in."""

import json
import os
import re
import subprocess
import sys
from http.cookiejar import CookieJar
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

COMMAND = Path(sys.executable).with_name("skyddsrum")
EXAMPLE = str(files("calculations") / "examples" / "d03-101.json")


def try_calculating() -> None:
    output = subprocess.check_output([COMMAND, "calc", "--json", EXAMPLE])
    assert json.loads(output)["values"], "the result has no values"


def try_reporting(folder: Path) -> None:
    subprocess.check_call([COMMAND, "report", EXAMPLE, "-o", folder / "report.pdf"])
    text = subprocess.check_output(["pdftotext", folder / "report.pdf", "-"], text=True)
    assert "Förutsättningar" in text, "the report lacks its first chapter"


def try_serving(folder: Path) -> None:
    environment = os.environ | {"SKYDDSRUM_DATA": str(folder / "data")}
    command = [str(COMMAND), "serve", "--port", "0"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            links = (word for line in server.stdout for word in line.split() if "://" in word)
            next(links)
            first_account = next(links)
            assert "lösenord" in fetch(first_account, "sv").lower(), "the page is not in Swedish"
            page = fetch(first_account, "en")
            assert "lösenord" not in page.lower(), "the page is not in English"
            styles = re.findall(r'href="([^"]+\.css)[^"]*"', page)
            assert styles, "the page has no styles"
            for style in styles:
                assert "{" in fetch(urljoin(first_account, style), "en"), f"{style} is empty"
        finally:
            server.terminate()
    assert server.returncode == 0, f"the server ended with status {server.returncode}"


def fetch(url: str, language: str) -> str:
    opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
    with opener.open(
        Request(url, headers={"Cookie": f"skyddsrum_language={language}"}), timeout=60
    ) as reply:
        return str(reply.read().decode())


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        try_calculating()
        try_reporting(Path(scratch))
        try_serving(Path(scratch))
    print("The installed product calculates, writes a report, and serves styled, translated pages.")
