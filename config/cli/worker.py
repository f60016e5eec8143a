"""skyddsrum worker"""

import os
import sys
import threading
from argparse import SUPPRESS, ArgumentParser, Namespace

from config.cli.database import open_database
from config.cli.status import Status


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--supervised", action="store_true", help=SUPPRESS)


def run(options: Namespace) -> Status:
    stop = threading.Event()
    if options.supervised:
        threading.Thread(target=_stop_with_supervisor, args=(stop,), daemon=True).start()
    open_database()

    from projects.services import worker

    worker.run(stop)
    return Status.PASS


def _stop_with_supervisor(stop: threading.Event) -> None:
    """The supervisor holds standard input open, so even a killed one leaves no worker behind."""
    os.read(sys.stdin.fileno(), 1)
    stop.set()
