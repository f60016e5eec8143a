"""Real processes on the test's own database."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from django.db import connection

from projects.forms.draft import typed_in
from projects.reports import Rendered
from tests.faults.steps import Page
from tests.projects.signing import samples


def database_url():
    it = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"sqlite:///{it['NAME']}"
    return f"postgresql://{it['USER']}:{it['PASSWORD']}@{it['HOST']}:{it['PORT']}/{it['NAME']}"


@pytest.fixture
def start(transactional_db, settings, tmp_path):
    """Starts `child.py`, and gives its process once it is ready."""
    children, report = [], tmp_path / "report.pickle"
    report.write_bytes(pickle.dumps(Rendered(samples.rendered(), samples.BOXES, 1)))

    def start(*arguments):
        environment = os.environ | {
            "DATABASE_URL": database_url(),
            "ONE_PAGE_REPORT": str(report),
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
