"""skyddsrum serve [--port N]"""

import errno
import logging
import signal
import socket
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress

from waitress import create_server

from config.cli.database import open_database
from config.cli.status import CommandFailed, Status
from config.cli.supervisor import supervised
from projects.guards.sizes import MOST_REQUEST_BYTES

HOST = "127.0.0.1"
DEFAULT_PORT = 8000

_THREADS = 8
_WORKER = (sys.executable, "-P", "-m", "config", "worker", "--supervised", "--nice=10")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=_port,
        default=DEFAULT_PORT,
        metavar="N",
        help="default: %(default)s; 0 takes a free one",
    )


def run(options: Namespace) -> Status:
    with _listen(options.port) as listener:
        open_database()

        from config.wsgi import application
        from projects.services.first_start import prepare

        first_account = prepare()
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no fault
        server = create_server(
            application,
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=MOST_REQUEST_BYTES,
        )
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt), supervised(_WORKER):
            _announce(f"http://{HOST}:{listener.getsockname()[1]}", first_account)
            server.run()
    return Status.PASS


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("give a whole number from 0 to 65535")
    return int(text)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "may not be used"
        raise CommandFailed(f"Port {port} {cause}. Choose another with: serve --port N") from None


def _announce(address: str, first_account: str | None) -> None:
    print(f"Skyddsrum is running at {address}/ (Ctrl-C stops it).")
    if first_account:
        print(
            f"Create the first account with this link, which works once:\n\n  {address}{first_account}\n"
        )
    sys.stdout.flush()
