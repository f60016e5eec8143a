"""The installation's secrets: from the environment, or made once in the data folder."""

import base64
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from config.paths import make_data_folder


def read_key(variable: str, file_name: str) -> str:
    if given := os.environ.get(variable):
        return given
    path = make_data_folder() / file_name
    if not path.exists():
        _create(path)
    key = path.read_text(encoding="ascii").strip()
    if not key:
        raise RuntimeError(f"{path} is empty. Restore it from a backup.")
    return key


def _create(path: Path) -> None:
    """Written whole and then linked into place, so that racing processes agree on one key."""
    descriptor, scratch = tempfile.mkstemp(dir=path.parent)  # mode 600
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(base64.urlsafe_b64encode(secrets.token_bytes(48)) + b"\n")
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileExistsError):
            os.link(scratch, path)
    finally:
        Path(scratch).unlink()
