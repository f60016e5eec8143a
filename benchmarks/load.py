"""50 engineers, each making an edit every two seconds, while reports render.

Run as `python -m benchmarks.load [seconds [engineers]]`, on Linux. It starts PostgreSQL, with fsync
on, and docker-compose.yml's two web processes and worker, on 127.0.0.1. Each engineer changes the
width of their own D03-101, at a random moment of every two seconds. An edit's time counts from that
moment, so a server that falls behind is not spared. A lone edit is the median on the idle system,
before and after. Memory is each process's peak at the end, over that after a third.
"""

import json
import os
import random
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from statistics import median, quantiles

import django
from django.conf import settings
from django.test import Client

from benchmarks.timing import verdict
from calculations.documents import examples
from scripts.postgres import temporary_postgres

ENGINEERS, PACE_S, SECONDS = 50, 2, 120
MOST_RATIO, MOST_GROWTH = 5, 1.1
_SKYDDSRUM = (sys.executable, "-m", "config")
_TOKEN = "t" * 32


@dataclass
class Engineer:
    pk: int
    typed: dict[str, str]
    cookies: str
    port: int
    edits: int = 0
    errors: int = 0

    @property
    def width(self) -> int:
        return 4000 + self.edits % 500

    def edit(self) -> None:
        self.edits += 1
        typed = self.typed | {"geometry.inner_width_mm": str(self.width)}
        sent = {"typed": typed, "version": self.edits, "editor": "load", "sequence": self.edits}
        headers = {"Content-Type": "application/json", "X-CSRFToken": _TOKEN}
        headers["Cookie"] = self.cookies
        try:
            with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as http:
                http.request("POST", f"/calculations/{self.pk}/edit/", json.dumps(sent), headers)
                reply = http.getresponse()
                self.errors += reply.status != 200 or not json.load(reply)["parts"]
        except OSError:
            self.errors += 1

    def work(self, start: float, rounds: int) -> list[float]:
        chance, times = random.Random(self.pk), []
        for number in range(rounds):
            moment = start + PACE_S * (number + chance.random())
            time.sleep(max(0, moment - time.perf_counter()))
            self.edit()
            times.append(time.perf_counter() - moment)
        return times

    def lost_edits(self) -> int:
        from projects.models import Calculation

        stored = Calculation.objects.get(pk=self.pk)
        is_last = stored.inputs["geometry"]["inner_width_mm"] == self.width
        return max(abs(1 + self.edits - stored.version), not is_last)


def hire(number: int, port: int) -> Engineer:
    from projects.forms.draft import typed_in
    from projects.models import Project, User
    from projects.services.calculations import create_calculation

    user = User.objects.create(email=f"{number}@example.com", full_name=f"Designer {number}")
    project = Project.objects.create(name=f"Project {number}", created_by=user)
    calculation = create_calculation(project, user, examples()["d03-101"].document)
    client, name = Client(), settings.SESSION_COOKIE_NAME
    client.force_login(user)
    cookies = f"{name}={client.cookies[name].value}; {settings.CSRF_COOKIE_NAME}={_TOKEN}"
    return Engineer(calculation.pk, typed_in(calculation, "sv"), cookies, port)


def queue_reports(engineer: Engineer, count: int) -> None:
    from projects.models import Calculation
    from projects.services.issuing import issue

    it = Calculation.objects.get(pk=engineer.pk)
    for number in range(count):
        issue(it, it.created_by, version=it.version, language="sv", note=str(number))


def lone_edits(engineer: Engineer) -> Iterator[float]:
    for _ in range(40):
        time.sleep(0.05)
        start = time.perf_counter()
        engineer.edit()
        yield time.perf_counter() - start


def peak_megabytes(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def children_of(pid: int) -> list[int]:
    return list(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))


@contextmanager
def running(*command: str, pass_fds: tuple[int, ...] = ()) -> Iterator[int]:
    with subprocess.Popen(command, pass_fds=pass_fds, stdout=subprocess.DEVNULL) as process:
        try:
            yield process.pid
        finally:
            process.terminate()


def measure(port: int, web: int, seconds: int = SECONDS, count: int = ENGINEERS) -> bool:
    from projects.models import Job

    lone, *engineers = (hire(number, port) for number in range(count + 1))
    with ThreadPoolExecutor(8) as warming:
        list(warming.map(Engineer.edit, engineers))
    alone = list(lone_edits(lone))
    queue_reports(lone, seconds // 4)
    with running(*_SKYDDSRUM, "worker", "--nice=19") as worker:
        while not Job.objects.filter(state=Job.State.DONE).exists():
            time.sleep(0.5)
        watched, start = [*children_of(web), worker], time.perf_counter()
        with ThreadPoolExecutor(count) as pool:
            work = [pool.submit(each.work, start, seconds // PACE_S) for each in engineers]
            time.sleep(seconds / 3)
            early = list(map(peak_megabytes, watched))
        late = list(map(peak_megabytes, watched))
        states = list(Job.objects.values_list("state", flat=True))
    alone += lone_edits(lone)

    times = [taken for each in work for taken in each.result()]
    errors = sum(each.errors for each in (lone, *engineers)) + states.count(Job.State.FAILED)
    lost, slow = sum(each.lost_edits() for each in engineers), quantiles(times, n=20)[-1]
    print(f"{len(times)} edits and {states.count(Job.State.DONE) - 1} reports in {seconds} s")
    print(f"{errors} errors, {lost} lost edits, {states.count(Job.State.WAITING)} reports waiting")
    print(f"a lone edit {1000 * median(alone):.0f} ms")
    print(f"under load: median {1000 * median(times):.0f} ms, 95th percentile {1000 * slow:.0f} ms")
    pairs = list(zip(early, late, strict=True))
    print("MB, the worker last:", ", ".join(f"{a:.0f} to {b:.0f}" for a, b in pairs))
    held = [
        verdict("95th percentile over a lone edit", slow / median(alone), most=MOST_RATIO),
        verdict("memory, late over early", max(b / a for a, b in pairs), most=MOST_GROWTH),
    ]
    return all(held) and not errors and not lost and Job.State.WAITING in states


def main() -> int:
    with ExitStack() as stack:
        os.environ.pop("SKYDDSRUM_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings",
            DATABASE_URL=stack.enter_context(temporary_postgres(fsync="on")),
            SKYDDSRUM_DATA=stack.enter_context(tempfile.TemporaryDirectory()),
            SKYDDSRUM_WEB_PROCESSES="2",
        )
        subprocess.run([*_SKYDDSRUM, "migrate"], check=True, stdout=subprocess.DEVNULL)
        django.setup()
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        gunicorn = (sys.executable, "-m", "gunicorn", "--config", "python:config.web_server")
        bound = ("--bind", f"fd://{listener.fileno()}", "--log-level", "warning")
        web = stack.enter_context(running(*gunicorn, *bound, pass_fds=(listener.fileno(),)))
        return 0 if measure(listener.getsockname()[1], web, *map(int, sys.argv[1:3])) else 1


if __name__ == "__main__":
    sys.exit(main())
