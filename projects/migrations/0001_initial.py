import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="E-mail")),
                ("full_name", models.CharField(max_length=64, verbose_name="Full name")),
                (
                    "language",
                    models.CharField(
                        choices=[("sv", "Svenska"), ("en", "English")],
                        default="sv",
                        max_length=2,
                        verbose_name="Language",
                    ),
                ),
                ("is_active", models.BooleanField(default=True)),
                ("is_administrator", models.BooleanField(default=False)),
                ("joined_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Calculation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=40)),
                ("name", models.CharField(max_length=200)),
                ("document_number", models.CharField(max_length=60, unique=True)),
                ("inputs", models.JSONField()),
                ("draft", models.JSONField(blank=True, default=dict)),
                ("has_errors", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=1)),
                ("edition", models.CharField(blank=True, max_length=20)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("pass", "All checks pass"),
                            ("fail", "A check fails"),
                            ("refused", "Cannot be calculated"),
                        ],
                        max_length=10,
                    ),
                ),
                ("utilisation", models.FloatField(null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "updated_at",
                    models.DateTimeField(db_index=True, default=django.utils.timezone.now),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "updated_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Shelter",
            fields=[
                (
                    "calculation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="shelter",
                        serialize=False,
                        to="projects.calculation",
                    ),
                ),
                ("code", models.CharField(max_length=20)),
                ("inner_width_mm", models.FloatField()),
                ("inner_length_mm", models.FloatField()),
                ("inner_height_mm", models.FloatField()),
                ("roof_thickness_mm", models.FloatField()),
                ("wall_thickness_mm", models.FloatField()),
                ("floor_thickness_mm", models.FloatField()),
                ("concrete", models.CharField(max_length=20)),
                ("ground_type", models.PositiveSmallIntegerField()),
                ("places", models.PositiveIntegerField(null=True)),
                ("span_m", models.FloatField(db_index=True, null=True)),
                ("collapse_load_kpa", models.FloatField(db_index=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Firm",
            fields=[
                (
                    "id",
                    models.PositiveSmallIntegerField(default=1, primary_key=True, serialize=False),
                ),
                ("name", models.CharField(max_length=64, verbose_name="Name of the firm")),
                ("logo", models.BinaryField(blank=True, default=b"")),
                ("is_set_up", models.BooleanField(default=False)),
                ("last_document_number", models.PositiveIntegerField(default=0)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_firm")
                ],
            },
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="Project name")),
                (
                    "number",
                    models.CharField(blank=True, max_length=40, verbose_name="Project number"),
                ),
                ("client", models.CharField(blank=True, max_length=200, verbose_name="Client")),
                (
                    "property_designation",
                    models.CharField(
                        blank=True, max_length=200, verbose_name="Property designation"
                    ),
                ),
                (
                    "municipality",
                    models.CharField(blank=True, max_length=100, verbose_name="Municipality"),
                ),
                ("notes", models.TextField(blank=True, max_length=5000, verbose_name="Notes")),
                ("version", models.PositiveIntegerField(default=1)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document_number", models.CharField(blank=True, max_length=60)),
                ("version", models.PositiveIntegerField(null=True)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("action", models.CharField(max_length=30)),
                ("changes", models.JSONField(default=list)),
                (
                    "calculation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="events",
                        to="projects.calculation",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.AddField(
            model_name="calculation",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="calculations",
                to="projects.project",
            ),
        ),
        migrations.CreateModel(
            name="LoadCase",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("name", models.CharField(blank=True, max_length=200)),
                ("on", models.CharField(max_length=20)),
                ("action", models.CharField(max_length=20)),
                ("category", models.CharField(blank=True, max_length=4)),
                ("load_kpa", models.FloatField(null=True)),
                ("bottom_kpa", models.FloatField(null=True)),
                ("load_kn_m", models.FloatField(null=True)),
                (
                    "shelter",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="load_cases",
                        to="projects.shelter",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("shelter", "position"), name="one_load_case_a_place"
                    )
                ],
            },
        ),
    ]
