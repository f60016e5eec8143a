"""A container's health check: python -m config.health web | worker FILE

It does not start Django, since it runs every few seconds.
"""

import sys
import time
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from config.addresses import listening_address

PULSE_SECONDS = 10
_MISSED_PULSES = 6


def web_fault() -> str | None:
    address = listening_address().replace("0.0.0.0", "127.0.0.1")
    with closing(HTTPConnection(address, timeout=5)) as connection:
        connection.request("GET", "/health/")
        status = connection.getresponse().status
    return None if status == 200 else f"The web server answers {status}."


def worker_fault(pulse: Path) -> str | None:
    age = time.time() - pulse.stat().st_mtime
    is_recent = age < PULSE_SECONDS * _MISSED_PULSES
    return None if is_recent else f"The worker last reached the database {age:.0f} s ago."


def fault(arguments: list[str]) -> str | None:
    try:
        match arguments:
            case ["web"]:
                return web_fault()
            case ["worker", file]:
                return worker_fault(Path(file))
    except (OSError, HTTPException) as error:
        return f"No sign of life: {error}"
    return __doc__


if __name__ == "__main__":
    sys.exit(fault(sys.argv[1:]))
