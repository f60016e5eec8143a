"""How a command ends."""

from enum import IntEnum


class Status(IntEnum):
    PASS = 0
    FAIL = 1
    REFUSED = 2
    COULD_NOT_RUN = 3
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class CommandFailed(Exception):
    """Ends the command with a plain message on standard error."""

    def __init__(self, message: str, status: Status = Status.COULD_NOT_RUN) -> None:
        super().__init__(message)
        self.status = status
