"""Rows that are there get no value: they show as incomplete, and the worker recalculates them."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0018_load_indexes"),
    ]

    operations = [
        migrations.AddField(
            model_name="calculation",
            name="is_complete",
            field=models.BooleanField(null=True),
        ),
        migrations.AddField(
            model_name="calculation",
            name="to_confirm",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="revision",
            name="is_complete",
            field=models.BooleanField(null=True),
        ),
        migrations.AddField(
            model_name="revision",
            name="to_confirm",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
