"""gunicorn's settings: gunicorn --config python:config.web_server"""

import gc
import os
from importlib import import_module

from config.addresses import listening_address

wsgi_app = "config.wsgi:application"
bind = listening_address()
workers = int(os.environ.get("SKYDDSRUM_WEB_PROCESSES") or 2)
threads = 4  # each may hold a connection to the database
timeout = 120
control_socket_disable = True


def post_worker_init(_worker: object) -> None:
    """Keeps the loaded code out of garbage collection, which would stall an edit to walk it."""
    import_module("config.urls")
    gc.collect()
    gc.freeze()
