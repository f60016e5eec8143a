"""The keys that a backup carries, and how they get their place in another installation."""

import os
from collections.abc import Mapping
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from config.keys import read_key
from config.paths import data_folder
from projects.backup.file import BackupRefused, private_file

KEY_FILES = {
    "SKYDDSRUM_SECRET_KEY": "secret.key",
    "SKYDDSRUM_KEY_ENCRYPTION_KEY": "key-encryption.key",
}


def current_keys() -> dict[str, str]:
    return {variable: read_key(variable, name) for variable, name in KEY_FILES.items()}


class RestoredKeys:
    """Refuses at once those that cannot be used here. A key in the environment gets no file."""

    def __init__(self, keys: Mapping[str, str]) -> None:
        self._wanted: dict[Path, str] = {}
        self._written: list[Path] = []
        self.set_aside: dict[Path, Path] = {}
        for variable, key in keys.items():
            path = data_folder() / KEY_FILES[variable]
            if given := os.environ.get(variable):
                if given != key:
                    raise BackupRefused(
                        f"{variable} differs from the backup's key. "
                        "Unset it, or set it to the value in the backup's keys.json."
                    )
            elif not key.isascii() or key != key.strip():
                raise BackupRefused(
                    f"The backup's {variable} cannot be kept in a file. "
                    "Set that variable to the value in the backup's keys.json."
                )
            elif not path.exists() or path.read_bytes().strip() != key.encode():
                _refuse_if_in_use(path)
                self._wanted[path] = key

    def write(self) -> None:
        """An earlier key is renamed, never lost."""
        for path, key in self._wanted.items():
            if path.exists():
                kept = path.with_name(f"{path.name}.before-{timezone.now():%Y%m%dT%H%M%S%f}")
                self.set_aside[path] = path.rename(kept)
            self._written.append(path)
            with private_file(path) as partial:
                partial.write_text(f"{key}\n", encoding="ascii")

    def undo(self) -> None:
        for path in self._written:
            path.unlink(missing_ok=True)
        for path, kept in self.set_aside.items():
            kept.replace(path)


def _refuse_if_in_use(key: Path) -> None:
    beside = key.with_name("skyddsrum.sqlite3")
    if (
        key.exists()
        and beside.exists()
        and str(beside) != str(settings.DATABASES["default"]["NAME"])
    ):
        raise BackupRefused(
            f"{key} differs from the backup's key, and belongs to the database beside it. "
            "Name a new folder in SKYDDSRUM_DATA."
        )
