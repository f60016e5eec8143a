import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Authority",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("certificates", models.TextField()),
                ("encrypted_key", models.BinaryField()),
                ("expires_at", models.DateTimeField()),
                ("is_current", models.BooleanField(default=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("is_current", True)),
                        fields=("is_current",),
                        name="one_authority",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("organisation", models.TextField(blank=True)),
                ("certificate", models.TextField()),
                ("encrypted_key", models.BinaryField()),
                ("expires_at", models.DateTimeField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "authority",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="issued",
                        to="projects.authority",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="certificates",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=40)),
                ("subject", models.CharField(max_length=200)),
                ("arguments", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("due_at", models.DateTimeField()),
                ("claim", models.UUIDField(null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("stage", models.CharField(blank=True, max_length=40)),
                ("share", models.FloatField(default=0)),
                ("checkpoint", models.BinaryField(default=b"")),
                ("error", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "indexes": [models.Index(fields=["state", "due_at"], name="jobs_due")],
                "constraints": [
                    models.UniqueConstraint(fields=("kind", "subject"), name="one_job_each")
                ],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("calculation_version", models.PositiveIntegerField()),
                (
                    "language",
                    models.CharField(choices=[("sv", "Svenska"), ("en", "English")], max_length=2),
                ),
                ("passed", models.BooleanField()),
                ("utilisation", models.FloatField(null=True)),
                ("engine_version", models.CharField(max_length=40)),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("cover", models.JSONField()),
                ("logo", models.BinaryField(default=b"")),
                ("document", models.BinaryField()),
                ("result", models.BinaryField()),
                ("pdf", models.BinaryField(default=b"")),
                ("pdf_sha256", models.CharField(blank=True, db_index=True, max_length=64)),
                ("signed_at", models.DateTimeField(null=True)),
                (
                    "calculation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="projects.calculation",
                    ),
                ),
                (
                    "issued_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("-number",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("calculation", "number"), name="one_revision_a_letter"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("pdf_sha256", ""), ("signed_at", None)),
                            models.Q(
                                ("signed_at__isnull", False),
                                models.Q(("pdf_sha256", ""), _negated=True),
                            ),
                            _connector="OR",
                        ),
                        name="signed_revision_has_a_hash",
                    ),
                ],
            },
        ),
    ]
