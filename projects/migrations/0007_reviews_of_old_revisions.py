"""Every revision gets its review, and projects.triggers takes over from migration 0003."""

from importlib import import_module
from typing import Any

from django.db import migrations
from django.db.models import Max

EARLIER = import_module("projects.migrations.0003_final_revisions")
DROP = {
    "sqlite": "DROP TRIGGER IF EXISTS revision_is_final",
    "postgresql": "DROP FUNCTION IF EXISTS refuse_revision_change CASCADE",
}


def forwards(apps: Any, editor: Any) -> None:
    editor.execute(DROP[editor.connection.vendor], None)
    Review = apps.get_model("projects", "Review")
    revisions = apps.get_model("projects", "Revision").objects.filter(review=None)
    rows = revisions.annotate(latest=Max("calculation__revisions__number"))
    Review.objects.bulk_create(
        Review(revision_id=pk, status="draft" if number == latest else "superseded")
        for pk, number, latest in rows.values_list("pk", "number", "latest")
    )


class Migration(migrations.Migration):
    dependencies = [("projects", "0006_review")]
    operations = [migrations.RunPython(forwards, EARLIER.create)]
