"""The backup file: a ZIP archive of a manifest, the keys, and a line of JSON for each row."""

import json
import os
import re
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from hashlib import file_digest, sha256
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel

import calculations

FORMAT = 1
MANIFEST = "manifest.json"
KEYS = "keys.json"
NEWER = "It was made by a newer release of Skyddsrum ({what}). Upgrade this installation first."
_DAMAGED = "The file is damaged, cut short or not a backup"
_MOST_MANIFEST_BYTES = 10_000_000
# A damaged header can read as an unknown compression, a password or a place outside the file.
_DAMAGE = (BadZipFile, zlib.error, EOFError, LookupError, ValueError, RuntimeError, OSError)


class BackupRefused(Exception):
    """Says why. Nothing was changed."""


class Table(BaseModel):
    columns: list[str]
    rows: int
    last_id: int | None  # the highest ever given out, also to a row since deleted


class Manifest(BaseModel):
    format: int
    release: str
    made_at: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    sha256: dict[str, str]  # of every other member

    def rows_in(self, table: str) -> int:
        return self.tables[table].rows if table in self.tables else 0


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


class Writer:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self.checksums: dict[str, str] = {}

    def add(self, member: str, values: Iterable[str]) -> int:
        """Writes each on a line, and counts them."""
        digest, count = sha256(), 0
        with self._archive.open(member, "w", force_zip64=True) as stream:
            for value in values:
                line = f"{value}\n".encode()
                stream.write(line)
                digest.update(line)
                count += 1
        self.checksums[member] = digest.hexdigest()
        return count


@contextmanager
def private_file(target: Path) -> Iterator[Path]:
    """Gives a file for its owner alone, which takes the name only once it is whole on the disk."""
    descriptor, name = tempfile.mkstemp(".partial", ".skyddsrum-", target.parent)  # mode 600
    partial = Path(name)
    try:
        with os.fdopen(descriptor, "wb"):
            yield partial
            os.fsync(descriptor)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
    with suppress(OSError):  # not every system lets a folder be flushed
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def writing(target: Path) -> Iterator[Writer]:
    with (
        private_file(target) as partial,
        ZipFile(partial, "w", ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        yield Writer(archive)


class Reader:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        with _as_damage():
            with archive.open(MANIFEST) as stream:
                stated = json.loads(stream.read(_MOST_MANIFEST_BYTES))
            # Before the rest is read, which a later format may lay out otherwise.
            if isinstance(stated, dict) and isinstance(number := stated.get("format"), int):
                _refuse_newer(number, str(stated.get("release")))
            self.manifest = Manifest.model_validate(stated)

    def check(self) -> None:
        """Reads the whole file."""
        for member in (KEYS, *map(member_of, self.manifest.tables)):
            with _as_damage(member), self._archive.open(member) as stream:
                found = file_digest(stream, "sha256").hexdigest()  # type: ignore[call-overload]
                if found != self.manifest.sha256[member]:
                    raise BadZipFile

    def keys(self) -> dict[str, str]:
        """By the name of their variable."""
        return dict(json.loads(self._archive.read(KEYS)))

    def lines(self, table: str) -> Iterator[bytes]:
        with self._archive.open(member_of(table)) as stream:
            yield from stream


@contextmanager
def reading(source: Path) -> Iterator[Reader]:
    try:
        file = source.open("rb")
    except OSError as error:
        raise BackupRefused(f"The file cannot be read: {error.strerror}.") from None
    with file:
        with _as_damage():
            archive = ZipFile(file)
        yield Reader(archive)


@contextmanager
def _as_damage(member: str = "") -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        detail = f": {member} does not match its checksum" if member else ""
        raise BackupRefused(f"{_DAMAGED}{detail}.") from None


def _refuse_newer(format_number: int, release: str) -> None:
    theirs, ours = (
        [int(part) for part in re.findall(r"\d+", each)[:3]]
        for each in (release, calculations.__version__)
    )
    if format_number > FORMAT or theirs > ours:
        raise BackupRefused(NEWER.format(what=f"{release}, format {format_number}"))
