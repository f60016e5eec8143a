import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest

from tests.config.cli.conftest import ROOT, environment, skyddsrum
from tests.projects.review_steps import one_page_report

__all__ = ["environment", "one_page_report", "skyddsrum"]

RELEASES = sorted(path.parent for path in (ROOT / "tests" / "releases").glob("*/backup.zip"))
SERVER = os.environ.get("DATABASE_URL", "")
HAS_POSTGRES = SERVER.startswith("postgres")


class Installation:
    """With a data folder and a database of its own. Each command is a new process."""

    def __init__(self, variables):
        self.variables = variables
        self.folder = Path(variables["SKYDDSRUM_DATA"])

    def python(self, *arguments, status=0):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, env=self.variables, capture_output=True, text=True, timeout=300, check=False
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def run(self, *arguments, status=0):
        return self.python("-m", "config", *arguments, status=status)


@pytest.fixture
def install(environment, tmp_path):
    databases = []

    def on_server(statement):
        with psycopg.connect(SERVER, autocommit=True) as server:
            server.execute(statement)

    def new(vendor="postgresql" if HAS_POSTGRES else "sqlite", **variables):
        name = f"restored_{uuid4().hex}"
        if vendor == "postgresql":
            if not HAS_POSTGRES:
                pytest.skip("runs under scripts/postgres.py")
            on_server(f"CREATE DATABASE {name}")
            databases.append(name)
            variables["DATABASE_URL"] = urlsplit(SERVER)._replace(path=f"/{name}").geturl()
        return Installation(environment | {"SKYDDSRUM_DATA": str(tmp_path / name)} | variables)

    yield new
    for name in databases:
        on_server(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def in_this_process(monkeypatch):
    """The commands use the tests' database, which is migrated already."""
    for command in ("audit", "backup", "restore"):
        monkeypatch.setattr(f"config.cli.{command}.open_database", lambda: None)
    monkeypatch.setattr("config.cli.restore.start_django", lambda: None)
