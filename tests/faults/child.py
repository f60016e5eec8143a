"""A web server or a worker that can be told to die, or to pause once, after a given call.

python -m tests.faults.child web|worker [die|pause DOTTED.NAME]
"""

import logging
import os
import pickle
import pkgutil
import signal
import sys
from pathlib import Path
from unittest.mock import patch

import waitress

from config.wsgi import application


def interrupt(how, name):
    real = pkgutil.resolve_name(name)

    def interrupted(*args, **kwargs):
        patched.stop()
        outcome = real(*args, **kwargs)
        # To this thread, which could run on for a moment after a signal to the process.
        signal.raise_signal({"die": signal.SIGKILL, "pause": signal.SIGSTOP}[how])
        return outcome

    patched = patch(name, interrupted)
    patched.start()


def serve():
    server = waitress.create_server(application, listen="127.0.0.1:0", threads=10)
    print(server.effective_port, flush=True)
    server.run()


def work():
    from projects.services import worker

    worker.logger.addHandler(logging.StreamHandler(sys.stdout))
    print("working", flush=True)
    worker.run()


def render_one_page():
    """The test has laid it out, so that this process need not load WeasyPrint."""
    rendered = pickle.loads(Path(os.environ["ONE_PAGE_REPORT"]).read_bytes())

    def render(result, document, cover, language, progress):
        print("rendering", cover.document_number, flush=True)
        progress(0.5)
        return rendered

    patch("projects.reports.render_report", render).start()
    patch("projects.signing.stamp._Stamp._render_inner_content", lambda _: []).start()


def main(role, *fault):
    if role == "worker":
        render_one_page()
    if fault:
        interrupt(*fault)
    {"web": serve, "worker": work}[role]()


if __name__ == "__main__":
    main(*sys.argv[1:])
