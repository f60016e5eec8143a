from typing import Any

import django.db.models.functions.comparison
from django.db import migrations, models


def leave_to_the_worker(apps: Any, schema_editor: Any) -> None:
    """The weapon load takes a calculation, which 0.1.0's shelters are already waiting for."""
    shelters = apps.get_model("projects", "Calculation").objects.filter(shelter__isnull=False)
    shelters.exclude(engine_version="0.1.0").update(engine_version="")


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0016_account_history"),
    ]

    operations = [
        migrations.AddField(
            model_name="loadcase",
            name="largest",
            field=models.GeneratedField(
                db_persist=True,
                expression=django.db.models.functions.comparison.Greatest(
                    django.db.models.functions.comparison.Coalesce("load_kpa", "load_kn_m"),
                    django.db.models.functions.comparison.Coalesce("bottom_kpa", 0.0),
                ),
                output_field=models.FloatField(),
            ),
        ),
        migrations.AddField(
            model_name="shelter",
            name="weapon_load_kpa",
            field=models.FloatField(db_index=True, null=True),
        ),
        migrations.AlterField(
            model_name="shelter",
            name="inner_length_mm",
            field=models.FloatField(null=True),
        ),
        migrations.AlterField(
            model_name="shelter",
            name="inner_width_mm",
            field=models.FloatField(null=True),
        ),
        migrations.AlterField(
            model_name="shelter",
            name="places",
            field=models.PositiveIntegerField(db_index=True, null=True),
        ),
        migrations.AddIndex(
            model_name="loadcase",
            index=models.Index(fields=["on", "largest"], name="load_case_by_value"),
        ),
        migrations.RunPython(leave_to_the_worker, migrations.RunPython.noop),
    ]
