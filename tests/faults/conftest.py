"""Real processes on the test's own database."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.db import connection

from projects.forms.draft import typed_in
from tests.faults.steps import Page


def database_url():
    it = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"sqlite:///{it['NAME']}"
    return f"postgresql://{it['USER']}:{it['PASSWORD']}@{it['HOST']}:{it['PORT']}/{it['NAME']}"


@pytest.fixture
def start(transactional_db, settings):
    """Starts `child.py`, and gives its process once it is ready."""
    children = []

    def start(*arguments):
        environment = os.environ | {
            "DATABASE_URL": database_url(),
            "SKYDDSRUM_SECRET_KEY": str(settings.SECRET_KEY),
            "SKYDDSRUM_KEY_ENCRYPTION_KEY": str(settings.KEY_ENCRYPTION_KEY),
        }
        child = subprocess.Popen(
            [sys.executable, "-m", "tests.faults.child", *arguments],
            cwd=Path(__file__).parents[2],
            env=environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        children.append(child)
        child.greeting = child.stdout.readline().strip()
        assert child.greeting
        return child

    yield start
    for child in children:
        child.kill()
        child.wait()
        child.stdout.close()


@pytest.fixture
def open_page(transactional_db, signed_in, calculation, settings):
    """Each call is one more tab with the calculation as it is now."""
    session = signed_in.cookies[settings.SESSION_COOKIE_NAME].value
    return lambda: Page(calculation.pk, calculation.version, typed_in(calculation, "en"), session)
