"""Keeps a child process running."""

import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

_POLL_SECONDS = 0.2
_FIRST_PAUSE_SECONDS = 0.5
_LONGEST_PAUSE_SECONDS = 30
_GRACE_SECONDS = 4


@contextmanager
def supervised(command: Sequence[str]) -> Iterator[None]:
    """Restarts the command whenever it ends. Closing its standard input asks it to stop."""
    stop = threading.Event()
    thread = threading.Thread(target=_keep_running, args=(command, stop), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def _keep_running(command: Sequence[str], stop: threading.Event) -> None:
    pause = _FIRST_PAUSE_SECONDS
    while not stop.is_set():
        started = time.monotonic()
        status = _run_once(command, stop)
        if stop.is_set():
            return
        if time.monotonic() - started > _LONGEST_PAUSE_SECONDS:
            pause = _FIRST_PAUSE_SECONDS
        print(f"The worker ended with status {status}, and is started again.", file=sys.stderr)
        stop.wait(pause)
        pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


def _run_once(command: Sequence[str], stop: threading.Event) -> int:
    # In a session of its own, the child does not get the terminal's Ctrl-C.
    child = subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True)
    while child.poll() is None and not stop.wait(_POLL_SECONDS):
        pass
    try:
        child.communicate(timeout=_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        child.kill()  # an unfinished report is taken up again later
    return child.wait()
