"""gunicorn with our settings, around a small application that tells where and how it ran."""

import json
import os
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from dataclasses import dataclass
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest

from config import web_server
from scripts import prepare

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the deployment is for Linux")

GTHREAD = "from gunicorn.workers import gthread; gthread"  # to make its waits outlast a test's
APPLICATION = """
import json, os, threading, time

entered, released, running = threading.Event(), threading.Event(), []

def application(request, respond):
    path = request["PATH_INFO"]
    running.append(path)
    if path == "/hold":
        entered.set()
        released.wait(100)
    elif path == "/release":
        entered.wait(100)
    else:
        time.sleep(0.02)
    told = {"running": sorted(running), "cores": sorted(os.sched_getaffinity(0))}
    if path == "/release":
        released.set()
    running.remove(path)
    respond("200 OK", [])
    return [json.dumps(told).encode()]
"""


@dataclass
class Server:
    process: subprocess.Popen
    address: tuple
    stack: ExitStack

    def connect(self):
        http = self.stack.enter_context(closing(HTTPConnection(*self.address, timeout=60)))
        http.connect()
        return http

    def send(self, path):
        http = self.connect()
        http.request("GET", path)
        return http

    def ask(self, *paths):
        return [answer_to(http) for http in list(map(self.send, paths))]


def answer_to(http):
    return json.load(http.getresponse())


@pytest.fixture
def serve(tmp_path):
    def start(processes=1, turn_seconds=None, cores=None, more=()):
        settings = ["from config.web_server import *", "del post_worker_init", *more]
        if turn_seconds:
            settings.append("from config.turn_taking import TurnTakingWorker")
            settings.append(f"TurnTakingWorker.turn_seconds = {turn_seconds}")
        if cores:
            settings.append(f"os.sched_setaffinity(0, {cores})")
        (tmp_path / "settings.py").write_text("\n".join(settings))
        (tmp_path / "small.py").write_text(APPLICATION)
        listener = socket.create_server(("127.0.0.1", 0))
        command = [sys.executable, "-m", "gunicorn", "--config=settings.py", "small:application"]
        process = subprocess.Popen(
            [*command, f"--bind=fd://{listener.fileno()}", f"--workers={processes}"],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(prepare.ROOT)},
            pass_fds=[listener.fileno()],
        )
        stack.enter_context(process)
        stack.callback(process.terminate)
        with listener:
            return Server(process, listener.getsockname(), stack)

    with ExitStack() as stack:
        yield start


def test_requests_that_come_together_take_turns(serve):
    answers = serve(turn_seconds=100).ask(*["/"] * 12)
    assert [each["running"] for each in answers] == [["/"]] * 12


def test_a_slow_request_does_not_stop_its_process(serve):
    _, release = serve().ask("/hold", "/release")
    assert release["running"] == ["/hold", "/release"]


def test_a_server_that_is_stopped_answers_what_waits(serve):
    server = serve(turn_seconds=100)
    server.ask("/")
    waiting = [server.send("/") for _ in range(30)]
    server.process.terminate()
    assert all("/" in answer_to(http)["running"] for http in waiting)
    assert server.process.wait(20) == 0  # and not after the 30 s that a miscount would take


def test_a_connection_that_sends_nothing_takes_no_turn(serve):
    server = serve(turn_seconds=100, more=[f"{GTHREAD}.DEFAULT_WORKER_DATA_TIMEOUT = 100"])
    server.ask("/")
    silent = server.connect()
    assert server.ask("/")[0]["running"] == ["/"]
    silent.request("GET", "/late")
    assert answer_to(silent)["running"] == ["/late"]


def test_a_client_that_does_not_close_does_not_stop_the_process(serve):
    server = serve(more=[f"{GTHREAD}.util.close_graceful.__defaults__ = (100, 65536)"])
    lingering = server.send("/").sock
    while lingering.recv(4096):
        pass
    assert server.ask("/")[0]["running"] == ["/"]


def test_a_process_keeps_to_the_core_that_it_is_given(serve):
    cores = sorted(os.sched_getaffinity(0))[:2]
    answers = serve(processes=len(cores), cores=cores).ask(*["/"] * 12)
    assert all(each["cores"] in [[core] for core in cores] for each in answers)


@pytest.mark.parametrize(
    ("processes", "taken", "given"),
    [
        (2, [], 3),
        (2, [3], 7),
        (2, [7], 3),  # in place of one that died
        (2, [3, 7], None),  # beside the old ones, in a reload
        (1, [], None),
        (3, [], None),
    ],
)
def test_cores_are_shared_out_only_where_they_are_as_many(monkeypatch, processes, taken, given):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3, 7})
    others = {core: SimpleNamespace(core=core) for core in taken}
    worker = SimpleNamespace()
    web_server.pre_fork(SimpleNamespace(num_workers=processes, WORKERS=others), worker)
    assert worker.core == given
