from typing import Any

import django.db.models.functions.comparison
from django.db import migrations, models


def create_statistics(apps: Any, editor: Any) -> None:
    """A load that is usual on a wall is rare on a roof, which PostgreSQL must know to find it."""
    if editor.connection.vendor == "postgresql":
        editor.execute(
            'CREATE STATISTICS load_case_values (mcv) ON "on", action, largest_kpa '
            "FROM projects_loadcase"
        )
        editor.execute("ALTER STATISTICS load_case_values SET STATISTICS 1000")
        editor.execute("ANALYZE projects_loadcase")


def drop_statistics(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP STATISTICS load_case_values")


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0017_shelter_search"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="loadcase",
            name="load_case_by_value",
        ),
        migrations.RemoveField(
            model_name="loadcase",
            name="largest",
        ),
        migrations.AddField(
            model_name="loadcase",
            name="largest_kpa",
            field=models.GeneratedField(
                db_persist=True,
                expression=django.db.models.functions.comparison.Greatest(
                    "load_kpa",
                    django.db.models.functions.comparison.Coalesce("bottom_kpa", "load_kpa"),
                ),
                output_field=models.FloatField(null=True),
            ),
        ),
        migrations.AlterField(
            model_name="shelter",
            name="ground_type",
            field=models.PositiveSmallIntegerField(db_index=True),
        ),
        migrations.AddIndex(
            model_name="loadcase",
            index=models.Index(fields=["on", "largest_kpa"], name="area_loads"),
        ),
        migrations.AddIndex(
            model_name="loadcase",
            index=models.Index(fields=["on", "load_kn_m"], name="line_loads"),
        ),
        migrations.AlterField(
            model_name="calculation",
            name="collapse_load_kpa",
            field=models.FloatField(null=True),
        ),
        migrations.AddIndex(
            model_name="calculation",
            index=models.Index(
                fields=["collapse_load_kpa", "status", "project", "id"], name="collapse_loads"
            ),
        ),
        migrations.RunPython(create_statistics, drop_statistics),
    ]
