"""gunicorn's settings: gunicorn --config python:config.web_server"""

import gc
import os
import sys
from importlib import import_module
from typing import Any

from config.addresses import listening_address

wsgi_app = "config.wsgi:application"
bind = listening_address()
workers = int(os.environ.get("SKYDDSRUM_WEB_PROCESSES") or 2)
worker_class = "config.turn_taking.TurnTakingWorker"
threads = 4  # each may hold a connection to the database
keepalive = 0  # a kept connection would tie the proxy's next request to one process, busy or not
timeout = 120
control_socket_disable = True


def pre_fork(server: Any, worker: Any) -> None:
    """Gives each process a core of its own, where they are as many as the cores.

    Linux otherwise often wakes two on one core, while a report renders on the other.
    """
    cores = os.sched_getaffinity(0) if sys.platform == "linux" else set()
    free = cores - {other.core for other in server.WORKERS.values()}
    worker.core = min(free) if free and len(cores) == server.num_workers else None


def post_fork(_server: object, worker: Any) -> None:
    if sys.platform == "linux" and worker.core is not None:
        os.sched_setaffinity(0, {worker.core})


def post_worker_init(_worker: object) -> None:
    """Keeps the loaded code out of garbage collection, which would stall an edit to walk it."""
    import_module("config.urls")
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)  # an edit's objects are freed when it ends, without a collection
