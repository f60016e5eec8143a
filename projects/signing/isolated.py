"""Verifying a file in a process of its own, with bounds on its time and memory."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress

from projects.signing.findings import Finding, Verification
from projects.signing.verification import verify

SECONDS = 40
_MOST_MEMORY = 1_000_000_000
_WAIT_SECONDS = 5
_places = threading.BoundedSemaphore(2)


class VerifierBusy(Exception):
    """Too many files are being verified at once."""


def verify_in_subprocess(
    pdf: bytes, trusted: Sequence[bytes], time_stamp_roots: Sequence[bytes]
) -> Verification:
    """A file that outgrows the bounds is unchecked, as it is if the process fails."""
    if not _places.acquire(timeout=_WAIT_SECONDS):
        raise VerifierBusy
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(_MOST_MEMORY)],
            input=pickle.dumps((pdf, trusted, time_stamp_roots)),
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            timeout=SECONDS,
            check=True,
        )
    except (subprocess.SubprocessError, OSError):
        return Verification(Finding.UNCHECKED)
    finally:
        _places.release()
    found: Verification = pickle.loads(done.stdout)
    return found


def _answer(most_memory: int) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # it is lower already, or the system has none
            resource.setrlimit(resource.RLIMIT_DATA, (most_memory, most_memory))
    pickle.dump(verify(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)


if __name__ == "__main__":
    _answer(int(sys.argv[1]))
