"""The files that a command reads and writes."""

import os
import sys
from pathlib import Path

from calculations.sheet import Language, Refused, Text, refusal
from config.cli.status import CommandFailed, Status


def read_file(name: str, most_bytes: int) -> bytes:
    """At most one byte over the limit, so the caller can refuse it. "-" is standard input."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(most_bytes + 1)
        with Path(name).open("rb") as file:
            return file.read(most_bytes + 1)
    except FileNotFoundError:
        message = Text("There is no such file.", "Filen finns inte.")
    except IsADirectoryError:
        message = Text("This is a folder, not a file.", "Detta är en mapp, inte en fil.")
    except OSError as error:
        message = Text(
            "The file cannot be read: {cause}.",
            "Filen kan inte läsas: {cause}.",
            cause=str(error.strerror),
        )
    raise refusal("", message)


def check_output(output: Path, source: str) -> None:
    """Refuses, before any slow work, an output that cannot or must not be written."""
    if output.is_dir():
        cause = "This is a folder, not a file."
    elif not output.parent.is_dir():
        cause = "Its folder does not exist."
    elif output.exists() and Path(source).exists() and output.samefile(source):
        cause = "This would overwrite the document."
    else:
        return
    raise CommandFailed(f"{output}: {cause}", Status.REFUSED)


def write_file(output: Path, data: bytes) -> None:
    """A failure leaves the earlier file as it was."""
    try:
        if output.exists() and not output.is_file():
            output.write_bytes(data)  # a pipe or a device
        else:
            _replace(output.resolve(), data)
    except OSError as error:
        raise CommandFailed(f"{output}: The file cannot be written: {error.strerror}.") from None


def _replace(target: Path, data: bytes) -> None:
    partial = target.with_name(f".skyddsrum-{os.getpid()}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def refusal_lines(name: str, refused: Refused, language: Language = "en") -> str:
    return "\n".join(
        ": ".join(part for part in (name, problem.field, problem.message.to(language)) if part)
        for problem in refused.problems
    )
