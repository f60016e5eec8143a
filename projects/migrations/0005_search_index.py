"""On PostgreSQL, an index that finds any part of a word. SQLite reads the whole table."""

from typing import Any

from django.db import migrations


def create(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
        # A list of pending entries would have to be read through by every search.
        editor.execute(
            "CREATE INDEX search_trigrams ON projects_searchtext "
            "USING gin (text gin_trgm_ops) WITH (fastupdate = off)"
        )


def drop(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP INDEX search_trigrams")


class Migration(migrations.Migration):
    dependencies = [("projects", "0004_people_and_archive")]
    operations = [migrations.RunPython(create, drop)]
