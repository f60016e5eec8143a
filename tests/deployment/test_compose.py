"""The container files. No container engine is needed: the commands run as plain processes."""

import os
import re
import secrets
import socket
import subprocess
import sys
import time
import tomllib
from contextlib import ExitStack

import psycopg
import pytest
import requests
from ruamel.yaml import YAML

from scripts import postgres, prepare

COMPOSE = prepare.ROOT / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE)["services"]
DOCKERFILE = (prepare.ROOT / "Dockerfile").read_text()
PUBLIC = "https://skyddsrum.example.com"


def test_the_compose_file_follows_the_specification():
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema=vendor.compose-spec"]
    assert subprocess.call([*command, COMPOSE]) == 0


def test_no_secret_has_a_default():
    variables = [each for service in SERVICES.values() for each in service["environment"].items()]
    secret = [each for each in variables if re.search("KEY|PASSWORD|SECRET|DATABASE_URL", each[0])]
    assert secret
    for name, value in secret:
        assert value is None or re.search(r"\$\{\w+:\?", value), name


def test_the_image_has_what_the_product_needs_and_is_not_run_by_root():
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.MULTILINE) == ["10001"]
    assert set(prepare.REPORT_LIBRARIES.values()) <= set(DOCKERFILE.split())
    project = tomllib.loads((prepare.ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    let_in = re.findall(r"^!(.*)", (prepare.ROOT / ".dockerignore").read_text(), re.MULTILINE)
    needed = {*wheel["packages"], *wheel["force-include"], "pyproject.toml"}
    needed |= {"requirements/run.txt", "requirements/ifc.txt"}
    assert set(let_in) == needed


class Container:
    """A service's own command and health check, with a /tmp of its own."""

    def __init__(self, service, variables, folder, stack):
        folder.mkdir()
        self.service, self.folder = SERVICES[service], folder
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.address = f"127.0.0.1:{free.getsockname()[1]}"
        assert variables.keys() <= self.service["environment"].keys()
        self.variables = variables | {
            "PYTHONPATH": str(prepare.ROOT),
            "SKYDDSRUM_DATA": str(folder / "data"),
            "SKYDDSRUM_BIND": self.address,
        }
        self.process = self.start(self.service["command"], stdout=subprocess.PIPE, text=True)
        stack.enter_context(self.process)
        stack.callback(self.process.terminate)

    def start(self, command, **options):
        program = {"skyddsrum": ["-m", "config"], "gunicorn": ["-m", "gunicorn"], "python": []}
        words = [word.replace("/tmp", str(self.folder)) for word in command[1:]]
        command = [sys.executable, *program[command[0]], *words]
        return subprocess.Popen(command, env=self.variables, cwd=self.folder, **options)

    def is_healthy(self):
        return self.start(self.service["healthcheck"]["test"][1:]).wait() == 0

    def await_health(self):
        deadline = time.monotonic() + 180
        while not self.is_healthy():
            assert self.process.poll() is None
            assert time.monotonic() < deadline
            time.sleep(1)

    def ask(self, path, cookies=None, data=None):
        """As the TLS proxy does."""
        headers = {"Host": "skyddsrum.example.com", "X-Forwarded-Proto": "https", "Origin": PUBLIC}
        with requests.Session() as session:
            session.trust_env = False
            return session.request(
                "POST" if data else "GET",
                f"http://{self.address}{path}",
                headers=headers,
                cookies=cookies,
                data=data,
                allow_redirects=False,
                timeout=120,
            )


@pytest.mark.database
@pytest.mark.skipif(
    not os.environ.get("DATABASE_URL", "").startswith("postgres"),
    reason="runs under scripts/postgres.py",
)
def test_several_of_each_service_share_one_database(tmp_path):
    with ExitStack() as containers, ExitStack() as database:
        url = database.enter_context(postgres.temporary_postgres())
        variables = {
            "DATABASE_URL": url,
            "SKYDDSRUM_URL": PUBLIC,
            "SKYDDSRUM_SECRET_KEY": secrets.token_hex(32),
            "SKYDDSRUM_KEY_ENCRYPTION_KEY": secrets.token_hex(32),
            "SKYDDSRUM_WEB_PROCESSES": "1",
        }

        def two(service):
            folders = [tmp_path / f"{service}-{number}" for number in range(2)]
            return [Container(service, variables, folder, containers) for folder in folders]

        migrations, workers = two("migrate"), two("worker")  # all at once, on an empty database
        (printed,) = {each.process.communicate(timeout=300)[0] for each in migrations}
        assert [each.process.returncode for each in migrations] == [0, 0]
        link = re.search(rf"{PUBLIC}(/\S+)", printed)[1]
        first, second = two("web")
        for each in (first, second, *workers):
            each.await_health()
        assert os.getpriority(os.PRIO_PROCESS, workers[0].process.pid) == 19

        token = first.ask(link).cookies["csrftoken"]
        account = {"firm_name": "Example", "full_name": "Designer One", "email": "a@example.com"}
        account |= dict.fromkeys(("password1", "password2"), secrets.token_hex(8))
        made = second.ask(link, {"csrftoken": token}, account | {"csrfmiddlewaretoken": token})
        assert [cookie.secure for cookie in made.cookies] == [True, True]
        page = first.ask("/account/", made.cookies.get_dict())
        assert "Designer One" in page.text
        assert page.headers["Strict-Transport-Security"].startswith("max-age=31536000")
        assert first.ask("/static/css/base.css").status_code == 200
        with psycopg.connect(url) as connection:
            assert connection.execute("SELECT count(*) FROM projects_authority").fetchone() == (1,)
        assert {path.name for path in tmp_path.glob("*/data/*")} <= {"migrate.lock"}

        database.close()
        assert first.ask("/health/").status_code == 503
        assert not first.is_healthy()
        for each in (first, second, *workers):
            each.process.terminate()
        assert [each.process.wait(120) for each in (first, second, *workers)] == [0] * 4
