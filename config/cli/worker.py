"""skyddsrum worker"""

import os
import sys
import threading
from argparse import SUPPRESS, ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from django.db import connections

from config.cli.database import open_database
from config.cli.status import CommandFailed, Status
from config.health import PULSE_SECONDS
from projects.health import reaches_database


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--supervised", action="store_true", help=SUPPRESS)
    parser.add_argument(
        "--nice",
        type=int,
        choices=range(20),
        default=0,
        metavar="N",
        help="lower the CPU priority by 0 to 19, so that edits stay quick while reports render",
    )
    parser.add_argument(
        "--pulse",
        type=Path,
        metavar="FILE",
        help=f"touch this file every {PULSE_SECONDS} s while the database is reached",
    )


def run(options: Namespace) -> Status:
    stop = threading.Event()
    if options.supervised:
        threading.Thread(target=_stop_with_supervisor, args=(stop,), daemon=True).start()
    open_database()

    from projects.services import worker

    if sys.platform != "win32":
        os.nice(options.nice)
    if options.pulse:
        try:
            options.pulse.touch()
        except OSError as error:
            raise CommandFailed(f"--pulse cannot be written: {error}") from None
        threading.Thread(target=_pulse, args=(options.pulse, stop), daemon=True).start()
    worker.run(stop)
    return Status.PASS


def _pulse(file: Path, stop: threading.Event) -> None:
    """From a thread, since one job may take minutes."""
    while not stop.wait(PULSE_SECONDS):
        if reaches_database():
            with suppress(OSError):  # a disk that is full now may have room later
                file.touch()
        connections.close_all()


def _stop_with_supervisor(stop: threading.Event) -> None:
    """The supervisor holds standard input open, so even a killed one leaves no worker behind."""
    os.read(sys.stdin.fileno(), 1)
    stop.set()
