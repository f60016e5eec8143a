"""The database itself refuses to change or delete a revision, an approval or an event.

The triggers are put in place after every `migrate`, and not by a migration: SQLite alters a table
by building it anew, which drops its triggers in silence. They follow the columns that the table
has, so a new column is final too.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

_PREFIX = "final_"
_PDF = ("pdf", "pdf_sha256", "signed_at")
_INSTALLED = {
    "sqlite": "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname, relname FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid "
    "WHERE pg_table_is_visible(tgrelid)",
}
_REFUSE = """CREATE OR REPLACE FUNCTION refuse_final_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation USING MESSAGE = 'the record is final'; END $$"""
_LOCK = 0x5C7DD5  # any number that is ours


@dataclass(frozen=True)
class _Rule:
    table: str
    writable: tuple[str, ...]
    unless: str  # when not even those may be written


_RULES = (
    _Rule("projects_revision", _PDF, "OLD.signed_at IS NOT NULL"),
    _Rule("projects_approval", _PDF, "OLD.signed_at IS NOT NULL"),
    # An event lets go of a calculation that is deleted.
    _Rule("projects_event", ("calculation_id",), "NEW.calculation_id IS NOT NULL"),
    _Rule("projects_accountevent", (), "TRUE"),
)


def install(using: str = "default", **_: Any) -> None:
    """Touches nothing that is already right, since every start of a server comes here."""
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])
        wanted, installed = dict(_wanted(connection)), _installed(connection)
        _drop(connection, {name: on for name, on in installed.items() if name not in wanted})
        missing = [name for name in wanted if name not in installed]
        if missing and connection.vendor == "postgresql":
            cursor.execute(_REFUSE)
        for name in missing:
            cursor.execute(f"CREATE TRIGGER {name} {wanted[name]}")


def remove(using: str = "default") -> None:
    _drop(connections[using], _installed(connections[using]))


def remove_before_migrating(using: str, plan: list[Any], **_: Any) -> None:
    """Neither database alters a column that a trigger names."""
    if any(migration.app_label == "projects" for migration, _backwards in plan):
        remove(using)


def _wanted(connection: BaseDatabaseWrapper) -> Iterator[tuple[str, str]]:
    """Each is named after its text, so one that is out of date is seen by its name."""
    tables = connection.introspection.table_names()
    for rule in _RULES:
        if rule.table in tables:
            for text in _triggers(connection, rule):
                yield _PREFIX + sha256(text.encode()).hexdigest()[:16], text


def _triggers(connection: BaseDatabaseWrapper, rule: _Rule) -> Iterator[str]:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {rule.table} LIMIT 0")
        columns = [column[0] for column in cursor.description]
    is_sqlite = connection.vendor == "sqlite"
    differs = "IS NOT" if is_sqlite else "IS DISTINCT FROM"
    frozen = sorted(name for name in columns if name not in rule.writable)
    changes = " OR ".join(f'OLD."{name}" {differs} NEW."{name}"' for name in frozen)
    refuse = (
        "BEGIN SELECT RAISE(ABORT, 'the record is final'); END"
        if is_sqlite
        else "EXECUTE FUNCTION refuse_final_change()"
    )
    yield f"BEFORE UPDATE ON {rule.table} FOR EACH ROW WHEN ({rule.unless} OR {changes}) {refuse}"
    yield f"BEFORE DELETE ON {rule.table} FOR EACH ROW {refuse}"
    if not is_sqlite:
        yield f"BEFORE TRUNCATE ON {rule.table} {refuse}"


def _installed(connection: BaseDatabaseWrapper) -> dict[str, str]:
    with connection.cursor() as cursor:
        cursor.execute(_INSTALLED[connection.vendor])
        return {name: table for name, table in cursor.fetchall() if name.startswith(_PREFIX)}


def _drop(connection: BaseDatabaseWrapper, triggers: dict[str, str]) -> None:
    with connection.cursor() as cursor:
        for name, table in triggers.items():
            on = f" ON {table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}{on}")
