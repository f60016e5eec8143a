"""A table's rows as lines of JSON that mean the same to both databases."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.migrations.state import ProjectState
from django.db.models.functions import Cast

from projects.backup.file import BackupRefused

Model = type[models.Model]

_ROWS_AT_ONCE = 500
_HEAVY_ROWS_AT_ONCE = 4
_BYTES_AT_ONCE = 2_000_000


def models_of(state: ProjectState) -> dict[str, Model]:
    """By table, as the migrations describe them: today's classes may have other columns."""
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if not model._meta.proxy}


def fields_of(model: Model) -> dict[str, Any]:
    """By column, the key first."""
    fields = sorted(model._meta.local_fields, key=lambda field: not field.primary_key)
    return {field.column: field for field in fields if field.column and not field.generated}


def dump(model: Model) -> Iterator[str]:
    fields = fields_of(model).values()
    # A JSON column goes as its text, which tells JSON's null from SQL's.
    columns = [
        Cast(field.attname, models.TextField()) if _is_json(field) else field.attname
        for field in fields
    ]
    is_heavy = any(isinstance(field, models.BinaryField) for field in fields)
    rows = model._base_manager.order_by("pk").values_list(*columns)
    for row in rows.iterator(_HEAVY_ROWS_AT_ONCE if is_heavy else _ROWS_AT_ONCE):
        yield json.dumps(row, default=_as_text, separators=(",", ":"))


def load(model: Model, columns: Sequence[str], lines: Iterable[bytes]) -> None:
    """By plain SQL, since saving a model would set its times to now."""
    table, quoted = model._meta.db_table, connection.ops.quote_name
    fields = [fields_of(model)[column] for column in columns]
    names, places = ", ".join(map(quoted, columns)), ", ".join(["%s"] * len(columns))
    insert = f"INSERT INTO {quoted(table)} ({names}) VALUES ({places})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quoted(table)}")  # what a migration may have put there
        for batch in _batches(lines):
            rows = [list(map(_as_stored, fields, json.loads(line))) for line in batch]
            try:
                with transaction.atomic():
                    cursor.executemany(insert, rows)
            except (DataError, IntegrityError):
                _name_refused_row(table, insert, rows)
                raise


def last_id(model: Model) -> int | None:
    if (key := model._meta.auto_field) is None:
        return None
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(query, [table, key.column])
        given = cursor.fetchone()[0]
    stored = model._base_manager.aggregate(last=models.Max("pk"))["last"]
    return max(given or 0, stored or 0) or None


def set_last_id(model: Model, last: int | None) -> None:
    """Jobs and links name rows by id, so that of a deleted row must not be given out again."""
    if last is None or (key := model._meta.auto_field) is None:
        return
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last])
        else:
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(query, [table, key.column, last])


def _is_json(field: Any) -> bool:
    return isinstance(field, models.JSONField)


def _as_text(value: object) -> str:
    """As the field's `to_python` reads it. A time keeps its microseconds."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _as_stored(field: Any, value: Any) -> Any:
    if value is None or _is_json(field):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size >= _BYTES_AT_ONCE or len(batch) == _ROWS_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _name_refused_row(table: str, insert: str, rows: list[list[Any]]) -> None:
    """SQLite takes what PostgreSQL does not, such as a text longer than its column."""
    with connection.cursor() as cursor:
        for row in rows:
            try:
                cursor.execute(insert, row)
            except (DataError, IntegrityError) as error:
                cause = str(error).partition("\n")[0]
                raise BackupRefused(
                    f"The database does not take row {row[0]} of {table}: {cause}."
                ) from None
