"""A gunicorn worker that leaves a request in the shared queue until it can give it a whole core.

gunicorn's threaded worker accepts all that comes. Threads then share the interpreter's lock, and
each edit waits for the others, perhaps beside a process that is idle. Its synchronous worker does
not, but there a slow upload stops the process. This one uses its threads only past a slow request.
"""

import threading
import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker


class TurnTakingWorker(ThreadWorker):  # type: ignore[misc]
    turn_seconds = 0.25  # longer than an edit, and shorter than anyone minds waiting

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._in_turn: object = None
        self._turn_ends = 0.0
        self._is_answered = threading.Event()

    def accept(self, *listener: Any) -> None:
        self._is_answered.wait(self._turn_ends - time.monotonic())
        super().accept(*listener)  # does nothing if another process has taken it meanwhile

    def enqueue_req(self, connection: object) -> None:
        self._in_turn, self._turn_ends = connection, time.monotonic() + self.turn_seconds
        self._is_answered.clear()
        super().enqueue_req(connection)

    def handle(self, connection: object) -> Any:
        try:
            return super().handle(connection)
        finally:
            if connection is self._in_turn:
                self._is_answered.set()
