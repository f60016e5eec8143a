"""The database itself refuses to change a revision, except to give it its PDF once.

SQLite has no trigger against deleting, since Django empties its tables that way between tests.
"""

from typing import Any

from django.db import migrations

FROZEN = (
    "id", "calculation_id", "number", "calculation_version", "language", "passed", "utilisation",
    "engine_version", "issued_by_id", "issued_at", "cover", "logo", "document", "result",
)  # fmt: skip


def forbidden(differs: str) -> str:
    changes = (f'OLD."{column}" {differs} NEW."{column}"' for column in FROZEN)
    return " OR ".join(("OLD.signed_at IS NOT NULL", *changes))


CREATE = {
    "sqlite": [
        f"""CREATE TRIGGER revision_is_final BEFORE UPDATE ON projects_revision
        WHEN {forbidden("IS NOT")} BEGIN SELECT RAISE(ABORT, 'a revision is final'); END"""
    ],
    "postgresql": [
        """CREATE FUNCTION refuse_revision_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        RAISE integrity_constraint_violation USING MESSAGE = 'a revision is final'; END $$""",
        f"""CREATE TRIGGER revision_is_final BEFORE UPDATE ON projects_revision FOR EACH ROW
        WHEN ({forbidden("IS DISTINCT FROM")}) EXECUTE FUNCTION refuse_revision_change()""",
        """CREATE TRIGGER revision_is_kept BEFORE DELETE ON projects_revision FOR EACH ROW
        EXECUTE FUNCTION refuse_revision_change()""",
    ],
}
DROP = {
    "sqlite": ["DROP TRIGGER revision_is_final"],
    "postgresql": ["DROP FUNCTION refuse_revision_change CASCADE"],
}


def create(apps: Any, editor: Any) -> None:
    for statement in CREATE[editor.connection.vendor]:
        editor.execute(statement, None)


def drop(apps: Any, editor: Any) -> None:
    for statement in DROP[editor.connection.vendor]:
        editor.execute(statement, None)


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_revisions")]
    operations = [migrations.RunPython(create, drop)]
