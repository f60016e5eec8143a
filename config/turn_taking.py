"""A gunicorn worker that leaves a request in the shared queue until it can give it a whole core.

gunicorn's threaded worker accepts all that comes. Threads then share the interpreter's lock, and
each edit waits for the others, perhaps beside a process that is idle. Its synchronous worker does
not, but there a slow upload stops the process. This one uses its threads only past a slow request.
"""

import socket
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

_SILENT_SECONDS = 60


class TurnTakingWorker(ThreadWorker):  # type: ignore[misc]
    turn_seconds = 0.25  # longer than an edit, and shorter than anyone minds waiting

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._in_turn: object = None
        self._turn_ends = 0.0
        self._is_answered = threading.Event()

    def run(self) -> None:
        """Linux keeps a connection that has sent nothing, so that it takes no turn or thread."""
        if sys.platform == "linux":
            for listener in self.sockets:
                with suppress(OSError):  # not TCP
                    listener.setsockopt(socket.SOL_TCP, socket.TCP_DEFER_ACCEPT, _SILENT_SECONDS)
        super().run()

    def set_accept_enabled(self, enabled: bool) -> None:
        """A process that stops takes in what waits, since the queue ends with the server."""
        if not self.alive:
            for listener in self.sockets:
                before = -1
                while before < self.nr_conns < self.worker_connections:
                    before = self.nr_conns
                    super().accept(listener)
        super().set_accept_enabled(enabled)

    def accept(self, *listener: Any) -> None:
        self._is_answered.wait(self._turn_ends - time.monotonic())
        super().accept(*listener)  # does nothing if another process has taken it meanwhile

    def enqueue_req(self, connection: object) -> None:
        self._in_turn, self._turn_ends = connection, time.monotonic() + self.turn_seconds
        self._is_answered.clear()
        super().enqueue_req(connection)

    def handle(self, connection: Any) -> Any:
        try:
            is_kept = super().handle(connection)
        finally:
            if connection is self._in_turn:
                self._is_answered.set()
        if not is_kept:
            # It waits for the client to close, which in the main thread would stop the process.
            connection.close(graceful=True)
        return is_kept

    def finish_request(self, connection: Any, handled: object) -> None:
        if connection.sock.fileno() == -1:
            self.nr_conns -= 1
        else:
            super().finish_request(connection, handled)
