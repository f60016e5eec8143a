from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0019_completeness"),
    ]

    operations = [
        migrations.AddField(
            model_name="loadcase",
            name="load_kn",
            field=models.FloatField(null=True),
        ),
        migrations.AddIndex(
            model_name="loadcase",
            index=models.Index(
                condition=models.Q(("load_kn__isnull", False)),
                fields=["load_kn"],
                name="point_loads",
            ),
        ),
    ]
